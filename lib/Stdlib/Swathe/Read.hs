{-# LANGUAGE NoImplicitPrelude #-}

-- | Conversion from text.
module Swathe.Read where

import Swathe.Base
import Swathe.Floating
import Swathe.List
import Swathe.Number
import Swathe.Prim
import Swathe.Show

{-# PARTIAL read #-}

type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readList = readsBracketed

reads :: Read a => ReadS a
reads text = readsPrec 0 text

-- | The values that account for the whole text.
completeReads :: Read a => String -> [a]
completeReads text = [x | (x, rest) <- reads text, allList primCharIsSpace rest]

read :: Read a => String -> a
read text = case completeReads text of
  [x] -> x
  _ -> error "Prelude.read: no parse"

readParen :: Bool -> ReadS a -> ReadS a
readParen needed inner text =
  (if needed then [] else inner text)
    ++ [(x, c) | a <- after "(" text, (x, b) <- readParen False inner a, c <- after ")" b]

-- | What follows the given token, if it comes next.
after :: String -> String -> [String]
after token text = [rest | (found, rest) <- lex text, found == token]

-- * Tokens

lex :: ReadS String
lex [] = [([], [])]
lex text@(c : cs)
  | primCharIsSpace c = lex cs
  | isDigit c = consumed text (readsNumber text)
  | c == '\'' = consumed text (readsCharLiteral text)
  | c == '"' = consumed text (readsStringBody cs)
  | primCharIsAlpha c || c == '_' = [span (\x -> primCharIsAlphaNum x || elemList x "_'") text]
  | elemList c "()[]{},;`" = [([c], cs)]
  | symbolic c = [span symbolic text]
  | otherwise = []
  where
    symbolic x = elemList x "!#$%&*+-./:<=>?@\\^|~"

-- | Replaces each result by the text it was read from.
consumed :: String -> [(a, String)] -> [(String, String)]
consumed text results =
  [(take (lengthList text - lengthList rest) text, rest) | (_, rest) <- results]

-- | The value of a digit up to base 16, or 16 for any other character.
digitValue :: Char -> Int
digitValue c = lengthList (takeWhile (/= primCharToLower c) "0123456789abcdef")

readsDigits :: Int -> ReadS Integer
readsDigits base text = case span (\c -> digitValue c < base) text of
  ([], _) -> []
  (digits, rest) ->
    [(foldlList (\n c -> n * toInteger base + toInteger (digitValue c)) 0 digits, rest)]

-- | Digits after a letter that names their base.
readsBased :: ReadS Integer
readsBased (c : text)
  | elemList c "xX" = readsDigits 16 text
  | elemList c "oO" = readsDigits 8 text
readsBased _ = []

-- | An unsigned literal: Left if it is written as an integer.
readsNumber :: ReadS (Either Integer Rational)
readsNumber ('0' : text) | [(n, rest)] <- readsBased text = [(Left n, rest)]
readsNumber text =
  [scaled (fraction n rest) | (n, rest) <- readsDigits 10 text]
  where
    fraction n ('.' : more)
      | [(m, rest)] <- readsDigits 10 more =
          (Right (fromInteger n + m % 10 ^ lengthList (takeWhile isDigit more)), rest)
    fraction n rest = (Left n, rest)
    scaled (x, e : more)
      | elemList e "eE", [(n, rest)] <- power more =
          (Right (either fromInteger id x * 10 ^^ n), rest)
    scaled result = result
    power ('-' : more) = [(negate n, rest) | (n, rest) <- readsDigits 10 more]
    power ('+' : more) = readsDigits 10 more
    power more = readsDigits 10 more

readLitChar :: ReadS Char
readLitChar [] = []
readLitChar ('\\' : text) = take 1 (named ++ numbered)
  where
    named = [(c, drop (lengthList name) text) | (name, c) <- escapes, take (lengthList name) text == name]
    numbered =
      [(primIntToChar (fromInteger n), rest) | (n, rest) <- readsBased text ++ readsDigits 10 text, n <= 1114111]
readLitChar (c : rest) = [(c, rest)]

escapes :: [(String, Char)]
escapes =
  zip (words "a b t n v f r \\ \" ' SP DEL") "\a\b\t\n\v\f\r\\\"' \DEL"
    ++ zip controlNames ['\0' ..]
    ++ zip [['^', c] | c <- ['@' .. '_']] ['\0' ..]

readsCharLiteral :: ReadS Char
readsCharLiteral ('\'' : text)
  | take 1 text /= "'" = [(c, rest) | (c, '\'' : rest) <- readLitChar text]
readsCharLiteral _ = []

-- | A string literal, from just after its opening quote.
readsStringBody :: ReadS String
readsStringBody ('"' : rest) = [([], rest)]
readsStringBody ('\\' : '&' : text) = readsStringBody text
readsStringBody ('\\' : c : gap)
  | primCharIsSpace c, '\\' : text <- dropWhile primCharIsSpace gap = readsStringBody text
readsStringBody text =
  [(c : cs, rest) | (c, more) <- readLitChar text, (cs, rest) <- readsStringBody more]

-- * Building blocks of instances

-- | One token, in any number of parentheses.
readsToken :: (String -> [a]) -> ReadS a
readsToken meaning =
  readParen False (\text -> [(x, rest) | (token, rest) <- lex text, x <- meaning token])

readsNamed :: [(String, a)] -> ReadS a
readsNamed table = readsToken (\token -> [x | (name, x) <- table, name == token])

-- | A number, given the meaning of its unsigned token. A minus sign never needs
-- parentheses.
readsSigned :: Num a => (String -> [a]) -> Int -> ReadS a
readsSigned meaning _ text = readsToken meaning text ++ readParen False negative text
  where
    negative a = [(negate x, c) | b <- after "-" a, (token, c) <- lex b, x <- meaning token]

readsIntegral :: Num a => Int -> ReadS a
readsIntegral = readsSigned (\token -> [fromInteger n | (Left n, _) <- readsNumber token])

readsFloating :: Fractional a => Int -> ReadS a
readsFloating = readsSigned meaning
  where
    meaning "NaN" = [0 / 0]
    meaning "Infinity" = [1 / 0]
    meaning token = [either fromInteger fromRational x | (x, _) <- readsNumber token]

readsApplied :: Read a => String -> (a -> b) -> Int -> ReadS b
readsApplied name build context =
  readParen (context > 10) (\a -> [(build x, c) | b <- after name a, (x, c) <- readsPrec 11 b])

readsAfter :: Read a => String -> ReadS a
readsAfter token text = concatMapList reads (after token text)

readsBracketed :: Read a => ReadS [a]
readsBracketed = readParen False (\a -> [([], c) | b <- after "[" a, c <- after "]" b] ++ items "[" a)
  where
    items opener a =
      [(x : xs, c) | (x, b) <- readsAfter opener a, (xs, c) <- [([], end) | end <- after "]" b] ++ items "," b]

instance Read Int where
  readsPrec = readsIntegral

instance Read Integer where
  readsPrec = readsIntegral

instance Read Double where
  readsPrec = readsFloating

instance Read Float where
  readsPrec = readsFloating

instance (Integral a, Read a) => Read (Ratio a) where
  readsPrec context = readParen (context > 7) (\a ->
    [(n % d, e) | (n, b) <- readsPrec 8 a, c <- after "%" b, (d, e) <- readsPrec 8 c])

instance Read Bool where
  readsPrec _ = readsNamed [("False", False), ("True", True)]

instance Read Ordering where
  readsPrec _ = readsNamed [("LT", LT), ("EQ", EQ), ("GT", GT)]

instance Read Char where
  readsPrec _ = readsToken (map fst . readsCharLiteral)
  readList text =
    readsToken (\token -> [s | '"' : body <- [token], (s, _) <- readsStringBody body]) text
      ++ readsBracketed text

instance Read a => Read [a] where
  readsPrec _ = readList

instance Read a => Read (Maybe a) where
  readsPrec context text =
    readsNamed [("Nothing", Nothing)] text ++ readsApplied "Just" Just context text

instance (Read a, Read b) => Read (Either a b) where
  readsPrec context text =
    readsApplied "Left" Left context text ++ readsApplied "Right" Right context text

instance Read () where
  readsPrec _ = readParen False (\a -> [((), c) | b <- after "(" a, c <- after ")" b])

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readParen False (\a ->
    [((x, y), d) | (x, b) <- readsAfter "(" a, (y, c) <- readsAfter "," b, d <- after ")" c])

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readParen False (\a ->
    [ ((x, y, z), e)
    | (x, b) <- readsAfter "(" a, (y, c) <- readsAfter "," b, (z, d) <- readsAfter "," c
    , e <- after ")" d ])
