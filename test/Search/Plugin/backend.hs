-- RUN: swathe --load-plugin=%{plugins}/ExamplePlugin.so --check --strict %s
-- RUN: not swathe --load-plugin=%{plugins}/ExamplePlugin.so --solver=no-givens \
-- RUN:   --check --strict %s 2>&1 | FileCheck %s --implicit-check-not=error:
{-# LANGUAGE GADTs #-}
module Givens where

data Rep a where
  Flag :: Rep Bool

plain :: Rep a -> Bool
plain Flag = True

refined :: Rep a -> a
refined Flag = True
-- CHECK: backend.hs:[[@LINE-1]]:{{[0-9]+}}: error:
