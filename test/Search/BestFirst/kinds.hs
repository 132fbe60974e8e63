-- A function is not instantiated at a type of another kind.
-- RUN: swathe --timeout=120 --stats %s 2>&1 | FileCheck %s
module Kinds where

import Data.Proxy (Proxy (Proxy))

arity :: Proxy a -> Int
arity _ = 2

-- | {@ slots Proxy = 2; @@; ctx=(arity) @}
slots :: Proxy Either -> Int
slots p = _

-- CHECK: (ok) 2
-- CHECK: {{ 0}}  recheck.refused
