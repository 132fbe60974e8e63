module Pets (Pet, Age, ageOf) where

newtype Pet = Pet Int deriving Show

newtype Age = Age Int

ageOf :: Pet -> Age
ageOf (Pet years) = Age years
