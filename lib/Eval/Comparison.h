//===- Comparison.h - Results against expectations ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_COMPARISON_H
#define LIB_EVAL_COMPARISON_H

#include "Machine.h"

namespace swathe::eval {

/// Compares two cells structurally, evaluating no more than it must.
ExampleResult compareValues(Machine &M, Runtime &RT, Cell *Actual,
                            Cell *Expected);

/// Compares a list of characters with the result lines of a doctest: trailing
/// blanks do not count, and `...` and `<BLANKLINE>` have their meanings there.
/// A failure is printed as `*** Exception: message`, without a call stack. One
/// that has no message, such as a failed match, blocks unless any would do.
ExampleResult compareText(Machine &M, Runtime &RT, Cell *Actual,
                          StringRef Expected);

} // namespace swathe::eval

#endif // LIB_EVAL_COMPARISON_H
