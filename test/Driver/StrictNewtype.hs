-- A strict field is forced through a newtype, and keeps its constructor.
-- RUN: swathe --timeout=120 --check %s 2>&1 | FileCheck %s --implicit-check-not=warning
module StrictNewtype where

newtype Age = Age Int deriving (Show)

data Person = Person !Age deriving (Show)

-- | >>> born (3 + 4)
-- Person (Age 7)
born :: Int -> Person
born n = Person (Age n)

-- | >>> exists (born (1 `div` 0))
-- True
exists :: Person -> Bool
exists (Person _) = True

-- CHECK: StrictNewtype.hs:14:{{[0-9]+}}: warning: this example
