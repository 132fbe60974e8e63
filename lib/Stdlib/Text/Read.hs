module Text.Read (Read (..), ReadS, readMaybe, readEither, read, reads, readParen, lex) where

import Swathe.Read (completeReads)

{-# INCOMPLETE #-}

readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

readEither :: Read a => String -> Either String a
readEither text = case completeReads text of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"
