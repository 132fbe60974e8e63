//===- Helper.cpp - A local recursive function ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// `let go acc x = ... in go start v`, which recurses on a variable with an
/// accumulator that the signature lacks. Inside a branch it may have none, and
/// is then an inner loop.
class Helper : public RefinementRule {
  RuleTraits getTraits(const CostModel &Costs) const override {
    return {.IsSpeculative = true, .Overhead = Costs.get(Feature::Helper)};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

void Helper::refine(Refiner &R, const Goal &G, unsigned Cost) {
  unsigned Price =
      R.Costs.get(Feature::Helper) + R.Costs.get(Feature::Variable);
  if (!G.Tested || isFunction(G.Ty) || Cost < Price ||
      Cost - Price > R.Costs.get(Feature::CommonLiteral))
    return;
  auto Add = [&](ArrayRef<const Candidate *> Arguments) {
    R.addBinder(R.continueIn(G.Where.enterHelper(Arguments, G.Ty)), Cost);
  };
  SmallVector<const Type *, 2> Accumulators{G.Ty};
  if (const Type *Int = R.Ctx.getBuiltinType(Builtin::Int); Int != G.Ty)
    Accumulators.push_back(Int);
  for (auto [Index, Var] : llvm::enumerate(G.Where.getVariables())) {
    const auto *Cons =
        Var.IsUsable && !Var.IsMatched ? getConstructors(R.P, Var.Ty) : nullptr;
    if (!Cons || llvm::none_of(*Cons, countRecursiveFields) || Var.IsSubterm)
      continue;
    const Candidate *Subject = &G.Where.getVariable(Index);
    if (Cost == Price && (!G.IsRoot || Var.Size.Param < 0))
      Add(Subject);
    if (Cost > Price && G.IsRoot)
      for (const Type *T : Accumulators)
        for (const Candidate *Start : R.Terms.draw(G.Where, T, Cost - Price))
          if (Start->Uses == 0 && Start->Args.empty())
            Add({Start, Subject});
  }
}

static RefinementRegistry::Add<Helper>
    X("refine-helper", "Defines a local function, with an accumulator");
