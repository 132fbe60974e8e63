-- RUN: swathe --check --strict %s
{-# LANGUAGE DeriveAnyClass, DeriveTraversable, DerivingStrategies, GADTs #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, StandaloneDeriving #-}
{-# LANGUAGE DerivingVia, UndecidableInstances #-}
module Deriving where

import Control.Monad.State
import Data.Monoid (Sum (..))

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Enum, Bounded)

-- {@ colours = [Red, Green, Blue]
--    map fromEnum colours = [0, 1, 2]
--    (succ Red, pred Blue, toEnum 2, [Green ..], [Blue, Green ..] == reverse colours) =
--      (Green, Green, Blue, [Green, Blue], True)
--    [compare Red c | c <- colours] = [EQ, LT, LT] @}
colours :: [Colour]
colours = [minBound .. maxBound]

infixr 5 :+
data Shape = Circle {radius :: Double, (<+>) :: Maybe Int} | Int :+ Shape
           | Int `By` Int | (:*) Int Int | Dot
  deriving (Eq, Ord, Show)

-- >>> shapes
-- [Circle {radius = -1.5, (<+>) = Just (-2)},1 :+ (2 :+ Dot),3 `By` (-4),(:*) 5 6]
-- >>> Just (head shapes)
-- Just (Circle {radius = -1.5, (<+>) = Just (-2)})
-- >>> (maximum shapes, zipWith (<) shapes (tail shapes), 1 `By` 2 > 1 `By` 1)
-- ((:*) 5 6,[True,True,True],True)
shapes :: [Shape]
shapes = [Circle (-1.5) (Just (-2)), 1 :+ 2 :+ Dot, 3 `By` (-4), (:*) 5 6]

data Rose a = Rose a (Int, a) [Rose a] | Bud Char
  deriving (Eq, Show, Functor, Foldable, Traversable)

-- {@ fmap (* 2) rose = Rose 2 (0, 4) [Bud 'b', Rose 6 (0, 8) []]
--    foldr (:) [] rose = [1, 2, 3, 4]
--    fst (traverse (\n -> ([n], n)) rose) = [1, 2, 3, 4]
--    traverse Just rose = Just rose @}
rose :: Rose Int
rose = Rose 1 (0, 2) [Bud 'b', Rose 3 (0, 4) []]

newtype Later r a = Later ((a -> r) -> r) deriving stock Functor

-- {@ runLater (fmap length (Later ($ "abc"))) = 3 @}
runLater :: Later a a -> a
runLater (Later k) = k id

-- The contexts of mutually recursive types depend on each other.
data Even a b = Zero | Even a (Odd a b) deriving (Eq, Show)
data Odd a b = Odd b (Even a b) deriving (Eq, Show)
data Phantom a = Phantom deriving Show
data Nested a = Flat a | Deeper (Nested (a, a)) deriving Show

-- >>> (alternating, Phantom :: Phantom (Int -> Int), Deeper (Flat (1, 2)))
-- (Odd 'a' (Even True (Odd 'b' Zero)),Phantom,Deeper (Flat (1,2)))
alternating :: Odd Bool Char
alternating = Odd 'a' (Even True (Odd 'b' Zero))

data Term a where
  Number :: Int -> Term Int
  Shown :: Show b => b -> Term String
deriving instance Show (Term a)

-- >>> terms
-- (Number 1,Shown 'c')
terms :: (Term Int, Term String)
terms = (Number 1, Shown 'c')

newtype Fix f = Fix (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)

-- >>> nested
-- Fix (Just (Fix Nothing))
nested :: Fix Maybe
nested = Fix (Just (Fix Nothing))

class Named a where
  name :: a -> String
  name _ = "anonymous"

newtype Metres = Metres Int
  deriving newtype (Eq, Ord, Show, Num, Enum, Real, Integral)
  deriving anyclass Named

-- >>> (distance `divMod` 4, [distance ..  12], name distance)
-- ((2,3),[11,12],"anonymous")
distance :: Metres
distance = 2 * 3 + 5

newtype Score = Score Int
  deriving stock Show
  deriving (Semigroup, Monoid) via (Sum Int)

-- >>> score
-- Score 3
score :: Score
score = mconcat [Score 1, Score 2] <> mempty

newtype Counter a = Counter (State Int a)
  deriving newtype (Functor, Applicative, Monad, MonadState Int)

-- {@ count = (4, 4) @}
count :: (Int, Int)
count = case put 3 >> modify (+ 1) >> get of Counter m -> runState m 0
