-- A field that two types have is ambiguous as a function, so answers match.
-- RUN: swathe --timeout=120 --emit=module %s | FileCheck %s
{-# LANGUAGE DuplicateRecordFields #-}
module DuplicateFields where

data Pet = Pet {name :: String, legs :: Int}
data Town = Town {size :: Int, name :: String}

-- {@ petName (Pet "Rex" 4) = "Rex"; petName (Pet "Io" 2) = "Io" @}
petName :: Pet -> String
petName pet = _
-- CHECK: {{^}}petName pet = case pet of Pet [[S:[a-z]+]] _ -> [[S]]

-- {@ townName (Town 9 "Ulm") = "Ulm"; townName (Town 3 "Ay") = "Ay" @}
townName :: Town -> String
townName town = _
-- CHECK: {{^}}townName town = case town of Town _ [[S:[a-z]+]] -> [[S]]
