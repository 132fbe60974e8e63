module Control.Arrow
  ( Arrow, first, second, (&&&), (***), (>>>), (<<<), arr, returnA
  , ArrowChoice, left, right, (|||), (+++)
  ) where

import Control.Category (Category, (<<<), (>>>))

{-# INCOMPLETE #-}

infixr 3 ***, &&&
infixr 2 +++, |||

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a d e -> a (b, d) (c, e)
  (&&&) :: a b c -> a b d -> a b (c, d)
  first f = f *** returnA
  second f = returnA *** f
  f *** g = first f >>> arr exchange >>> first g >>> arr exchange
  f &&& g = arr (\x -> (x, x)) >>> f *** g

exchange :: (a, b) -> (b, a)
exchange pair = (snd pair, fst pair)

returnA :: Arrow a => a b b
returnA = arr id

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a d e -> a (Either b d) (Either c e)
  (|||) :: a b d -> a c d -> a (Either b c) d
  left f = f +++ returnA
  right f = returnA +++ f
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  f ||| g = f +++ g >>> arr (either id id)

instance Arrow (->) where
  arr = id
  (***) f g pair = (f (fst pair), g (snd pair))
  (&&&) f g x = (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either
