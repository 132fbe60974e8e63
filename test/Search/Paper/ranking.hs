-- Without examples, answers that use their variables come first.
-- RUN: swathe --strategy=paper --timeout=120  %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120  %s | FileCheck %s
module OrElse where

-- | {@ @@ ctx=() @}
orElse :: Maybe a -> a -> a
orElse m d = _

-- CHECK:      (?) case m of
-- CHECK-NEXT:   Nothing -> d
-- CHECK-NEXT:   Just [[X:[a-z]+]] -> [[X]]
-- CHECK-NOT:  (?)
