module Data.Functor (Functor, fmap, (<$>), void, (<$), ($>), (<&>)) where

infixl 4 $>
infixl 1 <&>

void :: Functor f => f a -> f ()
void m = () <$ m

($>) :: Functor f => f a -> b -> f b
m $> x = x <$ m

(<&>) :: Functor f => f a -> (a -> b) -> f b
m <&> f = fmap f m
