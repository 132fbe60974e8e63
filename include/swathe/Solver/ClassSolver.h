//===- ClassSolver.h - Class constraints and their evidence ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_CLASSSOLVER_H
#define SWATHE_SOLVER_CLASSSOLVER_H

#include "swathe/Solver/Solver.h"

namespace swathe {

class Term;

/// A class predicate that holds, with a term for its dictionary.
struct ClassGiven {
  const Type *Predicate = nullptr;
  const Term *Evidence = nullptr;
};

/// The result of solving a class predicate.
struct ClassSolution {
  /// No: no given or instance can ever match. Unknown: that depends on
  /// unification variables, or the depth limit was reached.
  Verdict Holds = Verdict::Unknown;
  /// For Yes, the dictionary. It is not wrapped in an EvidenceTerm.
  const Term *Evidence = nullptr;
  /// Otherwise, the predicate at which solving stopped.
  const Type *Culprit = nullptr;
  bool ReachedDepthLimit = false;
};

/// Appends \p Given and, transitively, its superclasses to \p Givens.
/// Equalities among them are assumed in \p S; No if they are inconsistent.
Verdict assumeClass(Solver &S, ClassGiven Given,
                    SmallVectorImpl<ClassGiven> &Givens);

/// Solves \p Predicate from \p Givens, last first, and from instances. It asks
/// \p S about equalities, so it serves every backend. Functional dependencies
/// may bind variables, even if the result is Unknown.
ClassSolution solveClass(Solver &S, ArrayRef<ClassGiven> Givens,
                         const Type *Predicate);

} // namespace swathe

#endif // SWATHE_SOLVER_CLASSSOLVER_H
