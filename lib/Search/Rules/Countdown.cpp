//===- Countdown.cpp - Recursion on a number ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// `if n <= 0`, with `n - 1` known to be smaller in the other branch.
class Countdown : public RefinementRule {
  RuleTraits getTraits(const CostModel &Costs) const override {
    // Counting down can imitate any arithmetic.
    return {.Overhead = Costs.get(Feature::Match), .Doubt = 2};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;

  /// The test, and the scope where it fails; null if there is none.
  llvm::DenseMap<const Candidate *, std::pair<const Candidate *, Scope *>>
      ByCounter;
};
} // namespace

/// `Counter Operator Number`, if the Prelude's operator may be used.
static const Candidate *combine(Refiner &R, Scope &Where,
                                const Candidate &Counter, StringRef Operator,
                                int64_t Number, const Type *Result) {
  const Callee *F =
      R.Terms.instantiate(Where, R.P.Names->getPreludeValue(Operator),
                          {Counter.Ty, Counter.Ty}, Result);
  return F ? R.Terms.apply(
                 *F, {&Counter, R.Terms.getNumber(Where, Number, Counter.Ty)})
           : nullptr;
}

void Countdown::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (Cost != R.Costs.get(Feature::Countdown) || !G.Tested || isFunction(G.Ty))
    return;
  for (auto [Index, Var] : llvm::enumerate(G.Where.getVariables())) {
    if (!Var.IsUsable || Var.IsMatched || Var.Size.Param < 0 ||
        !isWholeNumber(Var.Ty))
      continue;
    const Candidate &Counter = G.Where.getVariable(Index);
    auto [Known, IsNew] = ByCounter.try_emplace(&Counter);
    auto &[Test, Rest] = Known->second;
    if (IsNew) {
      Test = combine(R, G.Where, Counter, "<=", 0,
                     R.Ctx.getBuiltinType(Builtin::Bool));
      const Candidate *Less = combine(R, G.Where, Counter, "-", 1, Var.Ty);
      if (Test && Less)
        Rest = &G.Where.enterLet({Less, {Var.Size.Param, true}, true, Test});
    }
    if (!Rest)
      continue;
    RowSet Done = 0;
    for (unsigned Row : listRows(G.Rows))
      Done |= RowSet{Test->Values[Row]->getCon() == R.Ctx.getBool(true)} << Row;
    R.addMatch(*Test,
               {Branch{R.Ctx.getBool(true), &R.restrict(Done)},
                Branch{R.Ctx.getBool(false), &R.continueIn(*Rest)}},
               Cost);
  }
}

static RefinementRegistry::Add<Countdown>
    X("refine-countdown", "Tests a number for zero, to recurse on one less");
