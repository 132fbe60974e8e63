//===- Rows.h - Examples as a goal sees them ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_ROWS_H
#define SWATHE_SEARCH_ROWS_H

#include "swathe/Eval/Evaluator.h"
#include "llvm/ADT/bit.h"

namespace swathe::search {

/// A value for each variable of a scope.
using Row = SmallVector<const Value *, 12>;

/// One bit for each row of a scope.
using RowSet = uint64_t;

/// The positions of the rows in \p Rows, ascending.
inline SmallVector<unsigned, 16> listRows(RowSet Rows) {
  SmallVector<unsigned, 16> Positions;
  for (; Rows; Rows &= Rows - 1)
    Positions.push_back(llvm::countr_zero(Rows));
  return Positions;
}

/// Whether \p V is *unknown*: the result of a recursive call that no example
/// gives, which may turn out to be anything.
inline bool isUnknown(const Value *V) {
  return V->getKind() == Value::Kind::Stuck;
}
inline bool hasUnknown(const Value *V) {
  return V->contains(Value::Kind::Stuck);
}
/// Whether \p V waits, somewhere, for a hole or for code that cannot be run.
inline bool isOpen(const Value *V) {
  return hasUnknown(V) || V->contains(Value::Kind::Blocked);
}

/// Whether \p Expected stands for a *claim*: a property or a blind example that
/// can judge a value in its row, but does not show the right one.
inline bool isClaim(const Value *Expected) { return isUnknown(Expected); }

/// Walks two values in step, and hands \p Visit each Stuck or Blocked part of
/// the first with its counterpart. False if they differ elsewhere.
bool align(const Value *Actual, const Value *Expected,
           function_ref<void(const Value *, const Value *)> Visit);

/// Whether \p Actual may be \p Expected, once its unknown parts are known.
inline bool mayEqual(const Value *Actual, const Value *Expected) {
  return Actual == Expected ||
         (hasUnknown(Actual) &&
          align(Actual, Expected, [](const Value *, const Value *) {}));
}

/// A value with open parts, and what it must become; null if that is not known.
struct Equation {
  const Value *Actual = nullptr;
  const Value *Expected = nullptr;
};

/// What an example shows when it is run with the holes open. A hole then
/// evaluates to its *call*: a Stuck value whose operands are the values of the
/// hole's locals, and then its arguments.
struct Sighting : Equation {
  /// The outermost open parts of the result, each with its counterpart.
  SmallVector<Equation, 1> Parts;
  /// False if the result differs from the expected one outside those.
  bool Agrees = true;
};

Sighting observe(Evaluator &Eval, const Example &E);

} // namespace swathe::search

#endif // SWATHE_SEARCH_ROWS_H
