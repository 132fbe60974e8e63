module Data.Char
  ( Char, toUpper, toLower, isDigit, isSpace, isUpper, isLower, isAlpha, isAlphaNum
  , ord, chr, digitToInt, intToDigit, isPunctuation, isLetter, isHexDigit, isOctDigit
  , isAscii, isAsciiUpper, isAsciiLower, isLatin1, isControl, isPrint, isNumber
  , isSymbol, isSeparator, isMark, toTitle, showLitChar, readLitChar, lexLitChar
  , GeneralCategory (..), generalCategory
  ) where

import Swathe.IO (unrunnable)
import Swathe.List (isDigit)
import Swathe.Prim
import Swathe.Read (consumed, digitValue, readLitChar)
import Swathe.Show (showLitChar)

{-# PARTIAL chr, digitToInt, intToDigit #-}

ord :: Char -> Int
ord = primCharToInt

chr :: Int -> Char
chr = primIntToChar

toUpper, toLower, toTitle :: Char -> Char
toUpper = primCharToUpper
toLower = primCharToLower
toTitle c = if isLatin1 c then toUpper c else unrunnable

isSpace, isUpper, isLower, isAlpha, isLetter, isAlphaNum, isPrint :: Char -> Bool
isSpace = primCharIsSpace
isUpper = primCharIsUpper
isLower = primCharIsLower
isAlpha = primCharIsAlpha
isLetter = primCharIsAlpha
isAlphaNum = primCharIsAlphaNum
isPrint = primCharIsPrint

isAscii, isLatin1, isAsciiUpper, isAsciiLower, isControl, isOctDigit, isHexDigit :: Char -> Bool
isAscii c = c <= '\DEL'
isLatin1 c = c <= '\255'
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'
isControl c = c < ' ' || c >= '\DEL' && c < '\160'
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = isDigit c || c >= 'a' && c <= 'f' || c >= 'A' && c <= 'F'

digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - 48
  | isHexDigit c = digitValue c
  | otherwise = error "digitToInt: not a digit"

intToDigit :: Int -> Char
intToDigit n = "0123456789abcdef" !! n

lexLitChar :: ReadS String
lexLitChar text = consumed text (readLitChar text)

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Enum, Bounded)

-- | Runs on Latin-1 only.
generalCategory :: Char -> GeneralCategory
generalCategory c
  | not (isLatin1 c) = unrunnable
  | isLower c = LowercaseLetter
  | isUpper c = UppercaseLetter
  | isDigit c = DecimalNumber
  | isControl c = Control
  | otherwise = foldr pick OtherPunctuation latin1Categories
  where
    pick (members, category) other = if c `elem` members then category else other

latin1Categories :: [(String, GeneralCategory)]
latin1Categories =
  [ (" \160", Space), ("_", ConnectorPunctuation), ("-", DashPunctuation)
  , ("([{", OpenPunctuation), (")]}", ClosePunctuation)
  , ("+<=>|~\172\177\215\247", MathSymbol), ("$\162\163\164\165", CurrencySymbol)
  , ("^`\168\175\180\184", ModifierSymbol), ("\166\169\174\176", OtherSymbol)
  , ("\171", InitialQuote), ("\187", FinalQuote), ("\170\186", OtherLetter)
  , ("\178\179\185\188\189\190", OtherNumber), ("\173", Format)
  ]

inCategories :: GeneralCategory -> GeneralCategory -> Char -> Bool
inCategories from to c = let category = generalCategory c in from <= category && category <= to

isPunctuation, isSymbol, isSeparator, isMark, isNumber :: Char -> Bool
isPunctuation c = not (isAlphaNum c) && inCategories ConnectorPunctuation OtherPunctuation c
isSymbol c = not (isAlphaNum c) && inCategories MathSymbol OtherSymbol c
isSeparator c = not (isAlphaNum c) && inCategories Space ParagraphSeparator c
isMark c = not (isAlpha c) && inCategories NonSpacingMark EnclosingMark c
isNumber c = not (isAlpha c) && inCategories DecimalNumber OtherNumber c
