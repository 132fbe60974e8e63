-- Header pragmas, exports and imports.
-- RUN: swathe-parse %s 2>&1 | FileCheck %s

{-# OPTIONS_GHC -Wall -fplugin A.B -fplugin=C -XNoStarIsType #-}
{-# language UnicodeSyntax,
             BlockArguments #-}
module A.B.C
  ( f, (+), T(..), U(A, b), type (+), (:+:)(..), pattern P, M.g,
    module Data.List,
  ) where

import Data.List
import qualified Data.Map as M (Map, insert)
import Data.Set qualified as S
import safe "base" Prelude hiding ((.), Maybe(..))
import Instances ()

type Twice n = 2 * n
f ∷ ∀ a. Eq a ⇒ a → a
g = when p do x ← y; z
h = for xs \x → x

-- CHECK: (module A.B.C (exports (value f) (value +) (type T ..) (type U A b) (type +) (type :+: ..) (value P) (value M.g) (module Data.List)) (plugins A.B C))
-- CHECK-NEXT: (import Data.List)
-- CHECK-NEXT: (import qualified Data.Map (as M) (only (type Map) (value insert)))
-- CHECK-NEXT: (import qualified Data.Set (as S))
-- CHECK-NEXT: (import Prelude (hiding (value .) (type Maybe ..)))
-- CHECK-NEXT: (import Instances (only))
-- CHECK-NEXT: (type Twice n = (* 2 n))
-- CHECK-NEXT: (sig f (forall a (=> (Eq a)) . (-> a a)))
-- CHECK-NEXT: (fun g {= (when p (do (<- x y) z))})
-- CHECK-NEXT: (fun h {= (for xs (\ x x))})
