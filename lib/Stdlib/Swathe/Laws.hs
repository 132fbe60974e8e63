-- | Each exported function is a law of the class of its first constraint, whose
-- variable comes first. Its parameters are generated.
module Swathe.Laws
  ( reflexivity, symmetry, transitivity, negation
  , antisymmetry, orderTransitivity, orderEquality, orderOperators
  , associativity, leftIdentity, rightIdentity, mappendIsAppend
  , fmapIdentity, fmapComposition, bimapIdentity, bimapComposition
  , foldrIsFoldMap, foldlIsFoldMap, lengthIsCount
  , traverseIdentity, traverseIsFmap, traverseIsFoldMap
  , applyIsFmap, homomorphism, interchange, applyComposition
  , emptyLeftIdentity, emptyRightIdentity, choiceAssociativity
  , bindLeftIdentity, bindRightIdentity, bindAssociativity, applyIsAp
  ) where

import Control.Applicative
import Data.Bifunctor
import Data.Functor.Identity
import Swathe.Prim (primCompareHeads, primFields)

-- | What is generated for this type is equality, with functions compared on
-- some inputs.
newtype Same a = Same (a -> a -> Bool)

-- | Equality of data that holds no function.
sameData :: a -> a -> Bool
sameData x y =
  primCompareHeads x y == EQ && and (zipWith sameData (primFields x) (primFields y))

-- | In place of that, for a type with an equality of the user's.
sameByInstance :: Eq a => Same a
sameByInstance = Same (==)

reflexivity :: Eq a => a -> Bool
reflexivity x = x == x

symmetry, negation :: Eq a => a -> a -> Bool
symmetry x y = (x == y) == (y == x)
negation x y = (x /= y) == not (x == y)

transitivity :: Eq a => a -> a -> a -> Bool
transitivity x y z = not (x == y && y == z) || x == z

antisymmetry, orderEquality, orderOperators :: Ord a => a -> a -> Bool
antisymmetry x y = compare x y == compare EQ (compare y x)
orderEquality x y = compare x x == EQ && (compare x y == EQ) == (x == y)
orderOperators x y = (x <= y) == (compare x y /= GT) && (x < y) == (compare x y == LT)

orderTransitivity :: Ord a => a -> a -> a -> Bool
orderTransitivity x y z = not (x <= y && y <= z) || x <= z

associativity :: Semigroup a => Same a -> a -> a -> a -> Bool
associativity (Same same) x y z = same ((x <> y) <> z) (x <> (y <> z))

leftIdentity, rightIdentity :: Monoid a => Same a -> a -> Bool
leftIdentity (Same same) x = same (mempty <> x) x
rightIdentity (Same same) x = same (x <> mempty) x

mappendIsAppend :: Monoid a => Same a -> a -> a -> Bool
mappendIsAppend (Same same) x y = same (mappend x y) (x <> y)

fmapIdentity :: Functor f => Same (f Int) -> f Int -> Bool
fmapIdentity (Same same) x = same (fmap id x) x

fmapComposition
  :: Functor f => Same (f Int) -> (Int -> Int) -> (Int -> Int) -> f Int -> Bool
fmapComposition (Same same) f g x = same (fmap (f . g) x) (fmap f (fmap g x))

bimapIdentity :: Bifunctor p => Same (p Int Int) -> p Int Int -> Bool
bimapIdentity (Same same) x = same (bimap id id x) x

bimapComposition
  :: Bifunctor p => Same (p Int Int) -> (Int -> Int) -> (Int -> Int) -> p Int Int -> Bool
bimapComposition (Same same) f g x = same (bimap f g x) (first f (second g x))

foldrIsFoldMap, foldlIsFoldMap, lengthIsCount :: Foldable t => t Int -> Bool
foldrIsFoldMap x = foldr (:) [] x == foldMap (: []) x
foldlIsFoldMap x = reverse (foldl (flip (:)) [] x) == foldMap (: []) x
lengthIsCount x = length x == length (foldMap (: []) x)

traverseIdentity :: Traversable t => Same (t Int) -> t Int -> Bool
traverseIdentity (Same same) x = same (runIdentity (traverse Identity x)) x

traverseIsFmap :: Traversable t => Same (t Int) -> (Int -> Int) -> t Int -> Bool
traverseIsFmap (Same same) f x = same (runIdentity (traverse (Identity . f) x)) (fmap f x)

traverseIsFoldMap :: Traversable t => t Int -> Bool
traverseIsFoldMap x = fst (traverse (\n -> ([n], n)) x) == foldMap (: []) x

applyIsFmap :: Applicative f => Same (f Int) -> (Int -> Int) -> f Int -> Bool
applyIsFmap (Same same) f x = same (pure f <*> x) (fmap f x) && same (pure id <*> x) x

homomorphism :: Applicative f => Same (f Int) -> (Int -> Int) -> Int -> Bool
homomorphism (Same same) f n = same (pure f <*> pure n) (pure (f n))

interchange :: Applicative f => Same (f Int) -> f (Int -> Int) -> Int -> Bool
interchange (Same same) u n = same (u <*> pure n) (pure ($ n) <*> u)

applyComposition
  :: Applicative f => Same (f Int) -> f (Int -> Int) -> f (Int -> Int) -> f Int -> Bool
applyComposition (Same same) u v w = same (pure (.) <*> u <*> v <*> w) (u <*> (v <*> w))

emptyLeftIdentity, emptyRightIdentity :: Alternative f => Same (f Int) -> f Int -> Bool
emptyLeftIdentity (Same same) x = same (empty <|> x) x
emptyRightIdentity (Same same) x = same (x <|> empty) x

choiceAssociativity :: Alternative f => Same (f Int) -> f Int -> f Int -> f Int -> Bool
choiceAssociativity (Same same) x y z = same ((x <|> y) <|> z) (x <|> (y <|> z))

bindLeftIdentity :: Monad m => Same (m Int) -> Int -> (Int -> m Int) -> Bool
bindLeftIdentity (Same same) n k = same (return n >>= k) (k n)

bindRightIdentity :: Monad m => Same (m Int) -> m Int -> Bool
bindRightIdentity (Same same) m = same (m >>= return) m

bindAssociativity
  :: Monad m => Same (m Int) -> m Int -> (Int -> m Int) -> (Int -> m Int) -> Bool
bindAssociativity (Same same) m k h = same ((m >>= k) >>= h) (m >>= \n -> k n >>= h)

applyIsAp :: Monad m => Same (m Int) -> m (Int -> Int) -> m Int -> Bool
applyIsAp (Same same) u m = same (u <*> m) (u >>= \f -> m >>= \n -> return (f n))
