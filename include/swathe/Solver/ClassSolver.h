//===- ClassSolver.h - Class constraints and their evidence ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_CLASSSOLVER_H
#define SWATHE_SOLVER_CLASSSOLVER_H

#include "swathe/Solver/Solver.h"
#include "llvm/Support/Registry.h"
#include <optional>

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

/// A kind of constraint that is solved by code and not by instances.
class ConstraintRule {
public:
  virtual ~ConstraintRule() = default;
  /// \p Predicate is in normal form, and no given matches it. Returns nothing
  /// to leave it to other rules and to instances.
  virtual std::optional<ClassSolution>
  solve(Solver &S, ArrayRef<ClassGiven> Givens, const Type *Predicate) = 0;
};

/// `static ConstraintRuleRegistry::Add<MyRule> X("Class", "description");`
/// A rule is asked about the classes that have the name it is registered under.
using ConstraintRuleRegistry = llvm::Registry<ConstraintRule>;

} // namespace swathe

#endif // SWATHE_SOLVER_CLASSSOLVER_H
