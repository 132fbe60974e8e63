-- Conditions follow the file's own macros, and uses of macros are expanded.
-- RUN: not swathe-parse %s 2>&1 | FileCheck %s
{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -DLEVEL=2 -DGONE -UGONE #-}
#define AT_LEAST(major, minor) \
  ((major) * 100 + (minor) <= 412) /* a comment */
#define TWICE(x) (x + x)
#define GETTER(name) get/**/name
#define SELF SELF
#define NOTHING
#define GAP _

#if AT_LEAST(4, 13) || defined GONE
first = 1
#elif LEVEL > 1 && !defined(GONE) && (1 << 3) % 5 == 3 && (UNSET ? 0 : -1 < 0)
second = TWICE(TWICE(LEVEL))
#else
third = 3
#endif
#undef LEVEL
#ifndef LEVEL
NOTHING
GETTER(Size) = SELF "TWICE(1)" TWICE
#endif
#if 0 && __GLASGOW_HASKELL__
#else
certain = 1
#endif
gap = GAP

-- CHECK: (module Main)
-- CHECK-NEXT: (fun second {= (+ (+ 2 2) (+ 2 2))})
-- CHECK-NEXT: (fun getSize {= (SELF "TWICE(1)" TWICE)})
-- CHECK-NEXT: (fun certain {= 1})
-- CHECK-NEXT: (broken gap)
-- CHECK: macros.hs:29:7: error: this use of a macro is not supported
