-- RUN: not swathe --load-plugin=%{plugins}/ExamplePlugin.so --strategy=hole-fits %s \
-- RUN:   2> %t.err | FileCheck %s
-- RUN: FileCheck %s --check-prefix=ERROR < %t.err
-- RUN: not swathe --strategy=hole-fits %s 2>&1 | FileCheck %s --check-prefix=WITHOUT
-- WITHOUT: hole-fits{{.*}}paper
module Fits where

-- | >>> middle 3 4 5
-- 4
middle :: Int -> Int -> Int -> Int
middle a b c = _
-- CHECK: (ok) b

single :: a -> [a]
single x = _
-- ERROR: strategy.hs:[[@LINE-1]]:{{.*}}exhausted
