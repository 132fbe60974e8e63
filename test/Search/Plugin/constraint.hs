-- Only the plugin knows that Metres is apart from Feet, and not from itself.
-- RUN: swathe --load-plugin=%{plugins}/ExamplePlugin.so --max-results=5 %s \
-- RUN:   | FileCheck %s --implicit-check-not='convert metres'
-- RUN: swathe --max-results=5 %s | FileCheck %s --check-prefix=WITHOUT
{-# LANGUAGE MultiParamTypeClasses #-}
module Units where

class Apart a b

data Metres
data Feet
data Length unit = Length

convert :: Apart from to => Length from -> Length to
convert _ = Length

-- | {@
--     @@
--     ctx=(convert)
--   @}
metric :: Length Metres -> Length Feet -> Length Metres
metric metres feet = _

-- CHECK: (?) convert feet
-- WITHOUT: (?) metres
-- WITHOUT-NOT: convert
