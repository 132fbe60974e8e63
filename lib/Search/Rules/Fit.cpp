//===- Fit.cpp - Names that have the type of the hole ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Where only types speak, a cost model that ranks a shortlist gets to see each
/// name that fits the hole, and each small application, partial ones too.
class HoleFit : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.MayClose = true};
  }

  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    if (!G.IsRoot || G.Where.getParent() || R.hasExamples() ||
        R.Costs.getShortlistSize() == 1)
      return;
    unsigned MaxNames = Cost < R.getSmallLevel() ? 2 : 1;
    for (const Candidate *Term : R.Terms.infer(G.Where, G.Ty, Cost, MaxNames))
      R.addTerm(*Term);
  }
};
} // namespace

static RefinementRegistry::Add<HoleFit>
    X("refine-fit", "Shortlists the names that have the type of the hole");
