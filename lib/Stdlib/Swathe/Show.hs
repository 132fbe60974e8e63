{-# LANGUAGE NoImplicitPrelude #-}

-- | Conversion to text.
module Swathe.Show where

import Swathe.Base
import Swathe.Floating
import Swathe.List
import Swathe.Number
import Swathe.Prim

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = primSeq xs (showsBetween '[' ']' (map shows xs) rest)

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar = (:)

showString :: String -> ShowS
showString = (++)

showParen :: Bool -> ShowS -> ShowS
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

-- * Building blocks, also of derived instances

showsSeparated :: String -> [ShowS] -> ShowS
showsSeparated _ [] rest = rest
showsSeparated separator (item : items) rest =
  item (foldrList (\next after -> separator ++ next after) rest items)

showsBetween :: Char -> Char -> [ShowS] -> ShowS
showsBetween open close items rest = open : showsSeparated "," items (close : rest)

showsConstructor :: Int -> String -> [ShowS] -> ShowS
showsConstructor _ name [] = showString name
showsConstructor context name fields =
  showParen (context > 10) (showsSeparated " " (showString name : fields))

showsInfix :: Int -> Int -> String -> ShowS -> ShowS -> ShowS
showsInfix context precedence operator left right =
  showParen (context > precedence) (showsSeparated " " [left, showString operator, right])

showsRecord :: Int -> String -> [(String, ShowS)] -> ShowS
showsRecord context name fields =
  showParen (context > 10) (\rest ->
    name ++ " {" ++ showsSeparated ", " (map field fields) ('}' : rest))
  where
    field (label, value) rest = label ++ " = " ++ value rest

-- | A number's text, in parentheses if its minus sign needs them.
showsNumber :: Int -> String -> ShowS
showsNumber context text = showParen (context > 6 && head text == '-') (text ++)

-- * Characters

-- | The escapes of code points 0 to 31.
controlNames :: [String]
controlNames =
  words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI"
    ++ words "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"

showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c <= '~' = c : rest
  | c == '\DEL' = "\\DEL" ++ rest
  | c > '\DEL' = '\\' : shows code (apartFrom isDigit rest)
  | c >= '\a' && c <= '\r' = '\\' : "abtnvfr" !! (code - 7) : rest
  | c == '\SO' = "\\SO" ++ apartFrom (== 'H') rest
  | otherwise = '\\' : controlNames !! code ++ rest
  where
    code = primCharToInt c

-- | Adds an empty escape if the text would otherwise extend the one before it.
apartFrom :: (Char -> Bool) -> ShowS
apartFrom extends text = if anyList extends (take 1 text) then "\\&" ++ text else text

showsQuoted :: Char -> String -> ShowS
showsQuoted quote text rest = quote : foldrList escape (quote : rest) text
  where
    escape c after = if c == quote then '\\' : c : after else showLitChar c after

instance Show Char where
  showsPrec _ c = primSeq c (showsQuoted '\'' [c])
  showList = showsQuoted '"'

-- * Other types

instance Show Int where
  showsPrec context n = showsNumber context (show n)
  show n = primIntegerShow (primIntToInteger n)

instance Show Integer where
  showsPrec context n = showsNumber context (show n)
  show = primIntegerShow

instance Show Double where
  showsPrec context x = showsNumber context (show x)
  show = primDoubleShow

instance Show Float where
  showsPrec context (Float x) = showsNumber context (primDoubleShowAsFloat x)

instance Show a => Show (Ratio a) where
  showsPrec context (n :% d) = showsInfix context 7 "%" (showsPrec 8 n) (showsPrec 8 d)

instance Show () where
  show () = "()"

instance Show Bool where
  show b = if b then "True" else "False"

instance Show Ordering where
  show LT = "LT"
  show EQ = "EQ"
  show GT = "GT"

instance Show a => Show [a] where
  showsPrec _ = showList

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing = showString "Nothing"
  showsPrec context (Just x) = showsConstructor context "Just" [showsPrec 11 x]

instance (Show a, Show b) => Show (Either a b) where
  showsPrec context (Left x) = showsConstructor context "Left" [showsPrec 11 x]
  showsPrec context (Right y) = showsConstructor context "Right" [showsPrec 11 y]

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showsBetween '(' ')' [shows a, shows b]

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showsBetween '(' ')' [shows a, shows b, shows c]

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showsBetween '(' ')' [shows a, shows b, shows c, shows d]

instance (Show a, Show b, Show c, Show d, Show e)
    => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) =
    showsBetween '(' ')' [shows a, shows b, shows c, shows d, shows e]

instance (Show a, Show b, Show c, Show d, Show e, Show f)
    => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) =
    showsBetween '(' ')' [shows a, shows b, shows c, shows d, shows e, shows f]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g)
    => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) =
    showsBetween '(' ')' [shows a, shows b, shows c, shows d, shows e, shows f, shows g]
