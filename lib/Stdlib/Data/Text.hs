module Data.Text
  ( Text, pack, unpack, length, null, append, words, unwords, lines, unlines, toUpper
  , toLower, reverse, strip, splitOn, intercalate, concat, replace, map, filter, take
  , drop, isPrefixOf, isSuffixOf, isInfixOf, empty, singleton, cons, snoc, uncons, unsnoc
  , head, last, tail, init, any, all, takeWhile, dropWhile, takeEnd, dropEnd, span, break
  , splitAt, split, stripPrefix, stripSuffix, stripStart, stripEnd, count, replicate
  , concatMap, foldr, foldl, foldl', find, partition, index, zip, group, chunksOf
  , breakOn, takeWhileEnd, dropWhileEnd, dropAround, intersperse, justifyLeft
  , justifyRight, inits, tails, elem, maximum, minimum, zipWith, foldl1, foldr1, scanl
  , scanl1, scanr, scanr1
  ) where

import qualified Data.Char as Char
import qualified Data.List as List
import Data.String (IsString (..))
import Prelude ()
import Swathe.Base
import Swathe.Monad
import Swathe.Prim
import Swathe.Show
import Swathe.Sorted (built)

{-# INCOMPLETE #-}
{-# PARTIAL head, last, tail, init, index, splitOn, replace, count, breakOn #-}
{-# PARTIAL maximum, minimum, foldl1, foldr1 #-}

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

justifyLeft, justifyRight :: Int -> Char -> Text -> Text
justifyLeft width c t = append t (pack (List.replicate (width - length t) c))
justifyRight width c t = append (pack (List.replicate (width - length t) c)) t

-- * Queries

null :: Text -> Bool
null = List.null . unpack

length :: Text -> Int
length = List.length . unpack

head, last, maximum, minimum :: Text -> Char
head = List.head . unpack
last = List.last . unpack
maximum = List.maximum . unpack
minimum = List.minimum . unpack

elem :: Char -> Text -> Bool
elem c = List.elem c . unpack

index :: Text -> Int -> Char
index (Text s) n = s List.!! n

any, all :: (Char -> Bool) -> Text -> Bool
any p = List.any p . unpack
all p = List.all p . unpack

find :: (Char -> Bool) -> Text -> Maybe Char
find p = List.find p . unpack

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

foldl1, foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 f = List.foldl1 f . unpack
foldr1 f = List.foldr1 f . unpack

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

toUpper, toLower, reverse :: Text -> Text
toUpper = through (List.concatMap (\c -> if c == '\223' then "SS" else [Char.toUpper c]))
toLower = map Char.toLower
reverse = through List.reverse

replace :: Text -> Text -> Text -> Text
replace needle replacement t = replacement `seq` intercalate replacement (splitOn needle t)

-- * Parts

tail, init, strip, stripStart, stripEnd :: Text -> Text
tail = through List.tail
init = through List.init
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

breakOn :: Text -> Text -> (Text, Text)
breakOn needle t = splitAt (length (List.head (splitOn needle t))) t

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
splitOn (Text []) = error "splitOn: empty separator"
splitOn (Text separator) = pieces (go [])
  where
    go piece [] = [List.reverse piece]
    go piece text@(c : cs) = case List.stripPrefix separator text of
      Just rest -> List.reverse piece : go [] rest
      Nothing -> go (c : piece) cs

chunksOf :: Int -> Text -> [Text]
chunksOf n t = if null t || n <= 0 then [] else take n t : chunksOf n (drop n t)
