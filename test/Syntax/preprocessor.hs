#!/usr/bin/env runghc
-- Where a condition is a guess, the definitions of its branch are not trusted.
-- RUN: not swathe-parse %s 2>&1 | FileCheck %s

{-# LANGUAGE CPP #-}
#include "config.h"
#define LONG one \
  two (
#ifdef WINDOWS
import Windows
# if 1
import Nested
# endif
#elif MIN_VERSION_base(4,9,0)
import Recent
#else
import Old
#endif

separator :: Char
#if !defined(WINDOWS)
separator = '/'
sketch = _
#else
separator = '\\'
#endif
plain = 1

-- CHECK: (module Main)
-- CHECK-NEXT: (import Recent)
-- CHECK-NEXT: (sig separator Char)
-- CHECK-NEXT: (broken separator)
-- CHECK-NEXT: (fun sketch {= _} +holes)
-- CHECK-NEXT: (fun plain {= 1})
-- CHECK: preprocessor.hs:22:1: error: this definition depends on the preprocessor
