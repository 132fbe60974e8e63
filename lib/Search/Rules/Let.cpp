//===- Let.cpp - A name for a result --------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// `let x = call in ...`, after which each use of the result costs no more than
/// a variable.
class Let : public RefinementRule {
  RuleTraits getTraits(const CostModel &Costs) const override {
    return {.IsSpeculative = true, .Overhead = Costs.get(Feature::Let)};
  }

  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    unsigned Price = R.Costs.get(Feature::Let);
    if (!G.IsRoot || !G.Tested || isFunction(G.Ty) || Cost <= Price)
      return;
    R.Terms.forEachType(G.Where, Cost - Price, [&](const Type *T, bool IsNew) {
      for (unsigned Missed = IsNew ? Price + 1 : Cost;
           Missed <= Cost && !isFunction(T); ++Missed)
        R.forEachScrutinee(T, Missed - Price, [&](const Candidate &Shared) {
          if (!Shared.IsBulky && !Shared.HasUnknown)
            R.addBinder(R.continueIn(G.Where.enterLet(Binding{&Shared})),
                        Missed);
        });
    });
  }
};
} // namespace

static RefinementRegistry::Add<Let> X("refine-let",
                                      "Names a result, to use it again");
