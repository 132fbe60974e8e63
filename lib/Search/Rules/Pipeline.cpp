//===- Pipeline.cpp - refine-pipeline -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// A chain of calls from a variable to the outputs, which is far longer than
/// any term that can be drawn. Each unit of cost buys two bits of search.
class Pipeline : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.MayClose = true, .Doubt = 2};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    if (!G.Tested || isFunction(G.Ty) || 2 * Cost <= R.getSmallLevel())
      return;
    SmallVector<const Value *> Expected(G.Expected.size());
    for (unsigned Row : listRows(G.Tested))
      Expected[Row] = G.Expected[Row];
    for (const Candidate *Term :
         R.Terms.compose(G.Where, G.Ty, Expected, 2 * Cost))
      R.addTerm(*Term);
  }
};
} // namespace

static RefinementRegistry::Add<Pipeline>
    X("refine-pipeline", "Chains calls from a variable to the outputs");
