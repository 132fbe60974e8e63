//===- Callback.cpp - A function argument, from types alone ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Where nothing is expected, the body of a function argument may be any goal:
/// of a map, or of a function that the user has put within reach.
class Callback : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

static bool isWorthOpening(const Refiner &R, const Callee &F) {
  bool IsLikely =
      F.MappingParam >= 0 || F.Cost <= R.Costs.get(Feature::OwnCall);
  return IsLikely && (F.isComponent() || F.TheSort == Callee::Local) &&
         llvm::count_if(F.Params, isFunction) == 1;
}

void Callback::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (R.hasExamples() || isFunction(G.Ty) || Cost > R.getSmallLevel())
    return;
  R.Terms.forEachCallee(G.Where, G.Ty, Cost + 1, [&](const Callee &F) {
    if (!isWorthOpening(R, F))
      return;
    unsigned Open = llvm::find_if(F.Params, isFunction) - F.Params.begin();
    R.Terms.forEachArguments(
        F, Cost, Open, [&](ArrayRef<const Candidate *> Args) {
          if (llvm::any_of(Args, [](auto *Arg) { return Arg && !Arg->IsFirm; }))
            return;
          const Type *Result = F.Params[Open];
          Scope *Body = G.Where.enterLambda(Result);
          if (!Body)
            return;
          SmallVector<Operand, 4> Operands(Args.begin(), Args.end());
          Operands[Open] = &R.getGoal(*Body, Result);
          R.addCall(F, Operands, Cost);
        });
  });
}

static RefinementRegistry::Add<Callback>
    X("refine-callback", "Opens a function argument, where only types speak");
