//===- Termination.h - Whether recursion ends -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_TERMINATION_TERMINATION_H
#define SWATHE_TERMINATION_TERMINATION_H

#include "swathe/IR/Problem.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe {

/// A value is equal to, or a strict part of, a parameter of the enclosing
/// function. Dictionaries do not count as parameters.
struct SizeFact {
  /// -1 if nothing is known.
  int Param = -1;
  bool IsSmaller = false;
};

/// A match around a hole: the matched value is `Con Fields`.
struct KnownShape {
  const ConDecl *Con;
  /// As in Alternative: the dictionaries, then the fields. Each is a usable
  /// local of the hole if one has that value.
  SmallVector<const LocalVar *> Fields;
  /// Likewise; null if the matched value is no variable.
  const LocalVar *Whole;
  SizeFact Size;
};

/// What the code around a hole says about the values in scope there.
struct HoleContext {
  /// The parameters that lambdas around the hole have bound.
  unsigned NumParams = 0;
  /// Whether the hole's value is the function's result, so that the lambdas of
  /// an answer bind further parameters.
  bool IsTail = false;
  llvm::DenseMap<const LocalVar *, SizeFact> Sizes;
  /// Outermost first.
  std::vector<KnownShape> Shapes;
  /// The usable locals that a match or a test before the hole has looked at.
  std::vector<const LocalVar *> Tested;
  /// Whether a call in a lazy field of the answer need not descend, because the
  /// goal has no finite values or the examples may want an endless one.
  bool MayBeEndless = false;
};

HoleContext analyzeHole(const Problem &P, const Hole &H,
                        const EnclosingFunction &Function);

/// Whether each cycle of calls through \p Filling, among the functions that
/// hold the holes and their local definitions, meets the size-change principle
/// or has an excuse that the examples may bear out. A null term is left open.
/// The driver checks the rest of the module, and the excuses, for each answer.
bool terminates(const Problem &P, ArrayRef<const Term *> Filling);

/// Why `terminates` is false, as a phrase such as "the calls of 'go' can go
/// on with no argument shrinking"; empty if it is true.
std::string explainLoop(const Problem &P, ArrayRef<const Term *> Filling);

/// The calls of the function whose results the examples only pass on, as in
/// `take 3 (f 1)`. These closed terms are all that can show it to be endless.
std::vector<const Term *> findPartlySeenCalls(const Problem &P);

} // namespace swathe

#endif // SWATHE_TERMINATION_TERMINATION_H
