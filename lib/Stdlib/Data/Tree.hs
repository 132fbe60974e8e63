module Data.Tree
  ( Tree (..), Forest, flatten, levels, foldTree, unfoldTree, unfoldForest, drawTree
  , drawForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Data.List (mapAccumL)

{-# PARTIAL unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM #-}
{-# PARTIAL unfoldTreeM_BF, unfoldForestM_BF #-}

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
  deriving (Eq, Show, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> t@(Node x xs) = Node (f x) (map (fmap f) xs ++ map (<*> t) fs)

instance Monad Tree where
  Node x xs >>= f = case f x of Node y ys -> Node y (ys ++ map (>>= f) xs)

flatten :: Tree a -> [a]
flatten t = foldr (:) [] t

levels :: Tree a -> [[a]]
levels t = go [t]
  where
    go [] = []
    go level = map rootLabel level : go (concatMap subForest level)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree step seed = let (x, seeds) = step seed in Node x (unfoldForest step seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest step seeds = map (unfoldTree step) seeds

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM step seed = step seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM step seeds)
unfoldTreeM_BF step seed = fmap head (unfoldForestM_BF step [seed])

unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM step seeds = mapM (unfoldTreeM step) seeds
unfoldForestM_BF _ [] = return []
unfoldForestM_BF step seeds = do
  level <- mapM step seeds
  below <- unfoldForestM_BF step (concatMap snd level)
  return (snd (mapAccumL adopt below level))
  where
    adopt trees (x, own) = (drop (length own) trees, Node x (take (length own) trees))

drawTree :: Tree String -> String
drawTree t = unlines (picture t)

drawForest :: [Tree String] -> String
drawForest trees = unlines (map drawTree trees)

picture :: Tree String -> [String]
picture (Node label children) = lines label ++ branches children
  where
    branches [] = []
    branches [child] = branch "`- " "   " child
    branches (child : rest) = branch "+- " "|  " child ++ branches rest
    branch first others child = "|" : zipWith (++) (first : repeat others) (picture child)
