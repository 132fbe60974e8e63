//===- Infer.cpp - refine-infer -------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

/// Whether \p Var works at any type constructor, as a lens does at any functor.
static bool takesAnyConstructor(const Variable &Var) {
  if (!Var.IsUsable || !isa<ForallType>(Var.Ty))
    return false;
  Scheme Parts(Var.Ty);
  SmallVector<const Type *, 2> Applied;
  collectApplied(Parts.Result, Applied);
  return llvm::any_of(Parts.Vars, [&](const RigidVar *Bound) {
    return llvm::is_contained(Applied, Bound);
  });
}

namespace {
/// No type in scope tells which constructor such a variable is to be used at.
/// Inference finds it from the function that takes the result.
class Infer : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.MayClose = true};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    if (!G.IsRoot || isFunction(G.Ty) || Cost > 2 * R.getSmallLevel())
      return;
    for (const Variable &Var : G.Where.getVariables())
      if (takesAnyConstructor(Var)) {
        // The variable, its arguments, and a function around the call.
        unsigned MaxNames = Scheme(Var.Ty).Params.size() + 2;
        for (const Candidate *Term :
             R.Terms.infer(G.Where, G.Ty, Cost, MaxNames))
          if (Term->Uses & Var.Uses)
            R.addTerm(*Term);
      }
  }
};
} // namespace

static RefinementRegistry::Add<Infer>
    X("refine-infer", "Infers the functor at which to use a lens or the like");
