-- Fields are selected by type, and decimals may be integers.
-- RUN: swathe --strict --check %s
-- RUN: swathe --timeout=300 --emit=module %s | FileCheck %s
{-# LANGUAGE DuplicateRecordFields, NoFieldSelectors, NumDecimals #-}
{-# LANGUAGE OverloadedRecordDot #-}
module RecordDot where

data Pet = Pet {name :: String, age :: Int} deriving Show
data Owner a = Owner {name :: a, pet :: Pet}

-- >>> names [Owner 'o' (Pet "Rex" 3)]
-- ("o",["Rex"])
names :: [Owner a] -> ([a], [String])
names owners = (map (.name) owners, map (\o -> o.pet.name) owners)

-- >>> age (Pet "Rex" 3)
-- Pet {name = "Rex!", age = 1503}
age :: Pet -> Pet
age p = (p {age = succ p.age + 1.5e3 - 1}) {name = p.name ++ "!"}

-- >>> eldest (Pet "a" 1) (Pet "b" 2)
-- "b"
eldest :: Pet -> Pet -> String
eldest p q = (if p.age > q.age then p else _).name
-- CHECK: {{^}}eldest p q = (if p.age > q.age then p else q).name
