-- A match assumes its equalities, in its own branch only.
-- RUN: %{derive} --strategy=paper | FileCheck %s
-- RUN: %{derive} --strategy=enumerate-types | FileCheck %s
-- RUN: %{derive} --strategy=best-first | FileCheck %s
-- RUN: %{without} refine-case
{-# LANGUAGE GADTs #-}
module Witness where

data Shape a where
  Unit :: Shape ()
  Some :: Shape (Maybe Int)

witness :: Shape a -> a
witness s = _

-- CHECK:      refine-case: case s of
-- CHECK:        refine-match: {{.*}}Unit
-- CHECK-NEXT:     | assumes a ~ ()
-- CHECK-NEXT:     refine-unify: () :: a
-- CHECK-NEXT:       refine-data: () :: ()
-- CHECK-NEXT:   refine-match: {{.*}}Some
-- CHECK-NEXT:     | assumes a ~ Maybe Int
-- CHECK-NEXT:     refine-unify: Nothing :: a
