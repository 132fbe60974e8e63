//===- Inverse.cpp - A function that another undoes -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// If another function undoes `f` on the expected values, as `words` undoes
/// `unwords`, its results are what the argument of `f` should be.
class Inverse : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.Doubt = 1};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

static bool isTotalUnary(const Refiner &R, const Callee &F) {
  return F.isComponent() && F.Params.size() == 1 && !isFunction(F.Params[0]) &&
         !F.IsPartial && !F.IsOverloaded && F.Level <= R.getSmallLevel();
}

static void invert(Refiner &R, const Goal &G, const Callee &F,
                   const Callee &Undo) {
  SmallVector<const Value *, 8> Inputs(G.Expected.size());
  bool Changes = false;
  for (unsigned Row : listRows(G.Shown)) {
    const Value *Want = G.Expected[Row];
    const Value *Input = Inputs[Row] = R.Terms.call(Undo, Row, Want);
    if (!Input->isProper() || Input->getSize() > 2 * Want->getSize() ||
        Input->getKind() == Value::Kind::Opaque ||
        R.Terms.call(F, Row, Input) != Want)
      return;
    Changes |= Input != Want;
  }
  if (Changes && R.isNovel(llvm::hash_combine(F.Params[0], ArrayRef(Inputs))))
    R.addCall(F, Operand(&R.getGoal(G.Where, F.Params[0], Inputs)), F.Cost);
}

void Inverse::refine(Refiner &R, const Goal &G, unsigned Cost) {
  // By then, all functions of one argument have appeared.
  if (Cost != R.getSmallLevel() || !G.Shown || isFunction(G.Ty))
    return;
  R.Terms.forEachCallee(G.Where, G.Ty, Cost, [&](const Callee &F) {
    if (isTotalUnary(R, F))
      R.Terms.forEachCallee(
          G.Where, F.Params[0], Cost, [&](const Callee &Undo) {
            if (isTotalUnary(R, Undo) && Undo.Params[0] == G.Ty)
              invert(R, G, F, Undo);
          });
  });
}

static RefinementRegistry::Add<Inverse>
    X("refine-inverse", "Undoes the outermost function on the outputs");
