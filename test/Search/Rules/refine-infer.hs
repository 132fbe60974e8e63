-- Nothing in scope has the functor at which the lens is used.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-infer
{-# LANGUAGE RankNTypes #-}
module Peek where

newtype Tag r x = Tag {untag :: r}

instance Functor (Tag r) where
  fmap _ (Tag r) = Tag r

-- {@ @@ ctx=(untag) @}
peek :: (forall f. Functor f => (a -> f b) -> s -> f t) -> s -> a
peek lens whole = _

-- CHECK: (?) untag (lens Tag whole)
-- CHECK: refine-infer:
