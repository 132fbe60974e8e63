//===- Apart.cpp - A kind of constraint -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Context.h"
#include "swathe/Solver/ClassSolver.h"

using namespace swathe;

namespace {
/// Solves `class Apart a b`, which holds when `a` and `b` can never be equal.
class Apart : public ConstraintRule {
  std::optional<ClassSolution> solve(Solver &S, ArrayRef<ClassGiven>,
                                     const Type *Predicate) override {
    SmallVector<const Type *> Sides;
    getHead(Predicate, &Sides);
    const TyConInfo &Class = getHeadDecl(Predicate)->info();
    if (Sides.size() != 2 || Class.Constructors.front()->getArity() != 0)
      return std::nullopt;
    if (Predicate->hasMeta())
      return ClassSolution{Verdict::Unknown, nullptr, Predicate};
    SolverScope Undo(S);
    S.enter();
    if (S.assume(Sides[0], Sides[1]) != Verdict::No)
      return ClassSolution{Verdict::No, nullptr, Predicate};
    return ClassSolution{
        Verdict::Yes, S.getContext().make<ConTerm>(Class.Constructors.front())};
  }
};
} // namespace

static ConstraintRuleRegistry::Add<Apart> X("Apart", "Types that differ");
