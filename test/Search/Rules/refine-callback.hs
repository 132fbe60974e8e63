-- From types alone, the body of a function argument is a goal like any other.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-callback
{-# LANGUAGE RankNTypes #-}
module Peek where

data Three a b c = One a | Two b | Three c | Other a b

-- | {@ @@ ctx=() @}
relay :: ((Three a b c -> r) -> s) -> (a -> r) -> (b -> r) -> (c -> r) -> s
relay k f g h = _

-- CHECK: refine-callback: k
-- CHECK: refine-case:
