-- | Zipping four to seven lists.
module Swathe.Zip where

infixl 4 `zipApply`

zipApply :: [a -> b] -> [a] -> [b]
zipApply fs xs = zipWith id fs xs

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 f l1 l2 l3 l4 = zipWith3 f l1 l2 l3 `zipApply` l4

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) =
  let (heads, bs, cs, ds) = unzip4 rest
  in (a : heads, b : bs, c : cs, d : ds)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 f l1 l2 l3 l4 l5 = zipWith4 f l1 l2 l3 l4 `zipApply` l5

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) =
  let (heads, bs, cs, ds, es) = unzip5 rest
  in (a : heads, b : bs, c : cs, d : ds, e : es)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zipWith6 :: (a -> b -> c -> d -> e -> f -> g)
  -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 f l1 l2 l3 l4 l5 l6 = zipWith5 f l1 l2 l3 l4 l5 `zipApply` l6

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) =
  let (heads, bs, cs, ds, es, fs) = unzip6 rest
  in (a : heads, b : bs, c : cs, d : ds, e : es, f : fs)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h)
  -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 f l1 l2 l3 l4 l5 l6 l7 = zipWith6 f l1 l2 l3 l4 l5 l6 `zipApply` l7

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) =
  let (heads, bs, cs, ds, es, fs, gs) = unzip7 rest
  in (a : heads, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
