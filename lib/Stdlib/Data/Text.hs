module Data.Text
  ( Text, pack, unpack, length, null, append, words, unwords, lines, unlines, toUpper
  , toLower, reverse, strip, splitOn, intercalate, concat, replace, map, filter, take, drop
  , isPrefixOf, isSuffixOf, isInfixOf, empty, singleton, cons, snoc, uncons, unsnoc, head
  , last, tail, init, any, all, takeWhile, dropWhile, takeEnd, dropEnd, span, break, splitAt
  , split, stripPrefix, stripSuffix, stripStart, stripEnd, count, replicate, concatMap
  , foldr, foldl, foldl', find, partition, index, zip, group, chunksOf, breakOn
  , takeWhileEnd, dropWhileEnd, dropAround, intersperse, justifyLeft, justifyRight, inits
  , tails, elem, maximum, minimum, zipWith, foldl1, foldr1, scanl, scanl1, scanr, scanr1
  , toTitle, toCaseFold, center, groupBy, findIndex, breakOnEnd, breakOnAll, commonPrefixes
  , transpose, compareLength, mapAccumL, mapAccumR, unfoldr, unfoldrN, foldl1', copy
  ) where

import qualified Data.Char as Char
import qualified Data.List as List
import Data.String (IsString (..))
import Prelude ()
import Swathe.Base
import Swathe.IO (unrunnable)
import Swathe.Monad
import Swathe.Number (div)
import Swathe.Prim
import Swathe.Show
import Swathe.Sorted (built)

{-# PARTIAL head, last, tail, init, index, splitOn, replace, count, breakOn #-}
{-# PARTIAL maximum, minimum, foldl1, foldl1', foldr1, breakOnEnd, breakOnAll, unfoldr #-}

infixr 5 `cons`

-- | A fully built string.
newtype Text = Text String

instance Eq Text where
  Text s == Text t = s == t

instance Ord Text where
  compare (Text s) (Text t) = compare s t

instance Show Text where
  showsPrec _ (Text s) = shows s

instance IsString Text where
  fromString = pack

instance Semigroup Text where
  (<>) = append

instance Monoid Text where
  mempty = empty
  mconcat = concat

pack :: String -> Text
pack s = Text (built s)

unpack :: Text -> String
unpack (Text s) = s

-- | Applies a function on strings, strictly.
through :: (String -> String) -> Text -> Text
through f (Text s) = s `seq` pack (f s)

-- | The same, from the other end.
backwards :: (String -> String) -> Text -> Text
backwards f = through (List.reverse . f . List.reverse)

halves :: (String -> (String, String)) -> Text -> (Text, Text)
halves f (Text s) = case f $! s of (front, back) -> (pack front, pack back)

pieces :: (String -> [String]) -> Text -> [Text]
pieces f (Text s) = List.map pack (f $! s)

-- | The characters, for a function that needs some. GHC's complaint depends on
-- how the program was optimised.
filled :: Text -> String
filled (Text s) = if List.null s then error unspecifiedResult else s

-- * Building

empty :: Text
empty = Text []

singleton :: Char -> Text
singleton c = pack [c]

cons :: Char -> Text -> Text
cons c = through (c :)

snoc :: Text -> Char -> Text
snoc t c = append t (singleton c)

append :: Text -> Text -> Text
append (Text s) (Text t) = pack (s <> t)

concat, unwords, unlines :: [Text] -> Text
concat = pack . List.concatMap unpack
unwords = pack . List.unwords . List.map unpack
unlines = pack . List.unlines . List.map unpack

intercalate :: Text -> [Text] -> Text
intercalate separator = concat . List.intersperse separator

replicate :: Int -> Text -> Text
replicate n t = t `seq` concat (List.replicate n t)

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr step seed = pack (List.unfoldr step seed)

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN n step seed = pack (List.take n (List.unfoldr step seed))

justifyLeft, justifyRight, center :: Int -> Char -> Text -> Text
justifyLeft width c t = append t (pack (List.replicate (width - length t) c))
justifyRight width c t = append (pack (List.replicate (width - length t) c)) t
center width c t = justifyRight width c (justifyLeft (length t + div (width - length t) 2) c t)

-- * Queries

null :: Text -> Bool
null = List.null . unpack

length :: Text -> Int
length = List.length . unpack

head, last, maximum, minimum :: Text -> Char
head = List.head . filled
last = List.last . filled
maximum = List.maximum . filled
minimum = List.minimum . filled

elem :: Char -> Text -> Bool
elem c = List.elem c . unpack

index :: Text -> Int -> Char
index t n = head (if n < 0 then empty else drop n t)

any, all :: (Char -> Bool) -> Text -> Bool
any p = List.any p . unpack
all p = List.all p . unpack

find :: (Char -> Bool) -> Text -> Maybe Char
find p = List.find p . unpack

findIndex :: (Char -> Bool) -> Text -> Maybe Int
findIndex p = List.findIndex p . unpack

compareLength :: Text -> Int -> Ordering
compareLength t n = compare (length t) n

isPrefixOf, isSuffixOf, isInfixOf :: Text -> Text -> Bool
isPrefixOf (Text s) (Text t) = List.isPrefixOf s $! t
isSuffixOf (Text s) (Text t) = List.isSuffixOf s t
isInfixOf (Text s) (Text t) = List.isInfixOf s t

count :: Text -> Text -> Int
count needle t = List.length (splitOn needle t) - 1

foldr :: (Char -> a -> a) -> a -> Text -> a
foldr f end = List.foldr f end . unpack

foldl, foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl f start = List.foldl f start . unpack
foldl' f start = List.foldl' f start . unpack

foldl1, foldl1', foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 f = List.foldl1 f . filled
foldl1' f = List.foldl1' f . filled
foldr1 f = List.foldr1 f . filled

zip :: Text -> Text -> [(Char, Char)]
zip (Text s) (Text t) = List.zip s $! t

-- * Transforming

map :: (Char -> Char) -> Text -> Text
map f = through (List.map f)

concatMap :: (Char -> Text) -> Text -> Text
concatMap f = through (List.concatMap (unpack . f))

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f (Text s) = s `seq` through (List.zipWith f s)

scanl, scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl f start = through (List.scanl f start)
scanr f end = through (List.scanr f end)

scanl1, scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 f = through (List.scanl1 f)
scanr1 f = through (List.scanr1 f)

intersperse :: Char -> Text -> Text
intersperse c = through (List.intersperse c)

mapAccumL, mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL f start (Text s) = fmap pack (List.mapAccumL f start s)
mapAccumR f start (Text s) = fmap pack (List.mapAccumR f start s)

transpose :: [Text] -> [Text]
transpose = List.map pack . List.transpose . List.map unpack

toUpper, toLower, toCaseFold, toTitle, reverse, copy :: Text -> Text
toUpper = through (List.concatMap (\c -> if c == '\223' then "SS" else [Char.toUpper c]))
toLower = map Char.toLower
toCaseFold = through (List.concatMap fold)
  where
    fold '\181' = "\956"
    fold '\223' = "ss"
    fold c = [Char.toLower (latin c)]
toTitle = through (go False)
  where
    go _ [] = []
    go inWord (c : cs)
      | Char.isSpace c = c : go False cs
      | inWord = Char.toLower (latin c) : go True cs
      | c == '\223' = "Ss" <> go True cs
      | otherwise = Char.toUpper (latin c) : go (Char.isAlpha c) cs
reverse = through List.reverse
copy = id

-- | Past Latin-1, cases map in ways that only Unicode's tables know.
latin :: Char -> Char
latin c = if c <= '\255' || not (Char.isAlpha c) then c else unrunnable

replace :: Text -> Text -> Text -> Text
replace needle replacement t = replacement `seq` intercalate replacement (splitOn needle t)

-- * Parts

tail, init, strip, stripStart, stripEnd :: Text -> Text
tail = pack . List.tail . filled
init = pack . List.init . filled
strip = dropAround Char.isSpace
stripStart = dropWhile Char.isSpace
stripEnd = dropWhileEnd Char.isSpace

uncons :: Text -> Maybe (Char, Text)
uncons t = if null t then Nothing else Just (head t, tail t)

unsnoc :: Text -> Maybe (Text, Char)
unsnoc t = if null t then Nothing else Just (init t, last t)

take, drop, takeEnd, dropEnd :: Int -> Text -> Text
take n = through (List.take n)
drop n = through (List.drop n)
takeEnd n = backwards (List.take n)
dropEnd n = backwards (List.drop n)

filter, takeWhile, dropWhile, takeWhileEnd, dropWhileEnd, dropAround
  :: (Char -> Bool) -> Text -> Text
filter p = through (List.filter p)
takeWhile p = through (List.takeWhile p)
dropWhile p = through (List.dropWhile p)
takeWhileEnd p = backwards (List.takeWhile p)
dropWhileEnd p = backwards (List.dropWhile p)
dropAround p = dropWhile p . dropWhileEnd p

stripPrefix, stripSuffix :: Text -> Text -> Maybe Text
stripPrefix p t = if isPrefixOf p t then Just (drop (length p) t) else Nothing
stripSuffix p t = if isSuffixOf p t then Just (dropEnd (length p) t) else Nothing

span, break, partition :: (Char -> Bool) -> Text -> (Text, Text)
span p = halves (List.span p)
break p = halves (List.break p)
partition p = halves (List.partition p)

splitAt :: Int -> Text -> (Text, Text)
splitAt n = halves (List.splitAt n)

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn needle t = splitAt (length (List.head (splitOn needle t))) t
breakOnEnd needle t = (reverse (snd parts), reverse (fst parts))
  where
    parts = breakOn (reverse needle) (reverse t)

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll needle t = go 0 (splitOn needle t)
  where
    go start (piece : rest@(_ : _)) =
      splitAt (start + length piece) t : go (start + length piece + length needle) rest
    go _ _ = []

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes s t = case List.length (List.takeWhile (uncurry (==)) (zip s t)) of
  0 -> Nothing
  n -> Just (take n s, drop n s, drop n t)

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy same = pieces (List.groupBy same)

words, lines, group, inits, tails :: Text -> [Text]
words = pieces List.words
lines = pieces List.lines
group = pieces List.group
inits = pieces List.inits
tails = pieces List.tails

split :: (Char -> Bool) -> Text -> [Text]
split p t = case break p t of
  (front, back) -> front : if null back then [] else split p (tail back)

splitOn :: Text -> Text -> [Text]
splitOn (Text []) = error unspecifiedResult
splitOn (Text separator) = pieces (go [])
  where
    go piece [] = [List.reverse piece]
    go piece text@(c : cs) = case List.stripPrefix separator text of
      Just rest -> List.reverse piece : go [] rest
      Nothing -> go (c : piece) cs

chunksOf :: Int -> Text -> [Text]
chunksOf n t = if null t || n <= 0 then [] else take n t : chunksOf n (drop n t)
