//===- Implication.h - Whole constraints and their conflicts --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_IMPLICATION_H
#define SWATHE_SOLVER_IMPLICATION_H

#include "swathe/Solver/Solver.h"

namespace swathe {

class NameScope;
struct Diagnostic;

using ConstraintList = SmallVector<const Constraint *, 2>;

/// The result of solving a conjunction of constraints.
struct Resolution {
  Verdict Holds = Verdict::Yes;
  /// For No, wanteds that cannot hold together; without any one of them the
  /// rest are not refuted. For Unknown, the wanteds that remain undecided.
  ConstraintList Culprits;
  /// For each implication with contradictory givens, a minimal such set. The
  /// implication holds, whatever its wanteds.
  SmallVector<ConstraintList, 0> Contradictions;
};

/// Solves \p Wanteds under the givens of \p S, retrying the undecided ones
/// until nothing changes. The skolems and unification variables of an
/// implication must have the level of its depth. Only Yes changes the state of
/// \p S.
Resolution solveConstraints(Solver &S, ArrayRef<const Constraint *> Wanteds);

/// A minimal subset of \p Givens that contradicts the givens of \p S, or none.
ConstraintList findContradiction(Solver &S,
                                 ArrayRef<const Constraint *> Givens);

/// Adds a note to \p D for each of \p Conflict that says where it came from.
void explainConflict(Diagnostic &D, ArrayRef<const Constraint *> Conflict,
                     const NameScope *Names = nullptr);

} // namespace swathe

#endif // SWATHE_SOLVER_IMPLICATION_H
