{-# LANGUAGE TypeFamilies #-}

module Data.String (String, IsString (..), words, unwords, lines, unlines) where

class IsString a where
  fromString :: String -> a

instance a ~ Char => IsString [a] where
  fromString text = text
