-- RUN: swathe --check --strict %s
{-# LANGUAGE ConstraintKinds, DataKinds, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE FunctionalDependencies, GADTs, InstanceSigs, NamedFieldPuns #-}
{-# LANGUAGE OverloadedStrings, RankNTypes, RecordWildCards #-}
{-# LANGUAGE ScopedTypeVariables, TypeApplications, TypeFamilies #-}
{-# LANGUAGE AllowAmbiguousTypes, DefaultSignatures, TypeOperators #-}
module Types where

import Data.Kind (Type)
import Data.String (IsString (..))

data Nat = Z | S Nat

data Vec :: Nat -> Type -> Type where
  Nil :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a
infixr 5 :>

type family m + n where
  'Z + n = n
  'S m + n = 'S (m + n)

-- {@ toList (append (1 :> Nil) (2 :> 3 :> Nil)) = [1, 2, 3] @}
append :: Vec m a -> Vec n a -> Vec (m + n) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

toList :: Vec n a -> [a]
toList Nil = []
toList (x :> xs) = x : toList xs

class Container f where
  type Item f
  type Item f = Int
  items :: f -> [Item f]

instance Container [a] where
  type Item [a] = a
  items :: [a] -> [a]
  items xs = let ys :: [a]
                 ys = xs
             in ys

instance Container Bool where
  items b = [fromEnum b]

-- {@ size [1, 2] = 2
--    size True + sum (items True) = 2 @}
size :: Container f => f -> Int
size = length . items

class Convert a b | a -> b where
  convert :: a -> b

instance Convert Bool Int where
  convert = fromEnum

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe = show

instance Describe Int

-- {@ converted = ("1", "1") @}
converted :: (String, String)
converted = (show (convert True), describe (convert True))

type Printable a = (Show a, Ord a)
data Some = forall a. Printable a => Some a a

-- {@ larger [Some 1 2, Some 'b' 'a'] = ["2", "'b'"] @}
larger :: [Some] -> [String]
larger values = [show (max a b) | Some a b <- values]

newtype Church = Church {runChurch :: forall a. (a -> a) -> a -> a}

both :: (forall a. Show a => a -> r) -> (r, r)
both f = (f 'x', f True)

alias = both

-- {@ rankTwo = (("'x'", "True"), 2) @}
rankTwo :: ((String, String), Int)
rankTwo = (alias $ \x -> show x, runChurch (Church (\f -> f . f)) (+ 1) 0)

-- {@ largest @Bool = "True" @}
largest :: forall a. (Bounded a, Show a) => String
largest = show (maxBound @a)

data Person a = Person {name :: String, age :: Int, extra :: a} deriving (Eq, Show)

-- {@ older (Person "A" 1 ()) = Person {extra = 'A', age = 2, name = "A"} @}
older :: Person a -> Person Char
older p@Person {name, ..} = p {age = age + 1, extra = head name}

-- {@ rebuilt = Person "B" 3 True @}
rebuilt :: Person Bool
rebuilt = Person {extra = age > 2, ..}
  where Person {..} = Person "B" 3 ()

-- {@ gathered = Person "C" 4 'x' @}
gathered :: Person Char
gathered = person
  where
    person = Person {extra = 'x', ..}
    (name, age) = ("C", 4)

newtype Label = Label Int deriving (Eq, Show)
instance IsString Label where
  fromString = Label . length

-- {@ label = Label 3 @}
label :: Label
label = "abc"
