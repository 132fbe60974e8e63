//===- Structure.cpp - refine-structure -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Structure.h"
#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Writes the whole of a function, if the shape of its data dictates it.
class Structure : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.MayClose = true, .IsCanonical = true};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    if (Cost != 1 || !G.IsRoot || G.Where.getParent())
      return;
    auto IsHere = [&](const Hole &H) {
      ArrayRef<Variable> Vars = G.Where.getVariables();
      return G.Where.normalize(H.Goal) == G.Ty &&
             H.Locals.size() <= Vars.size() &&
             llvm::all_of(llvm::zip(H.Locals, Vars), [](auto Both) {
               return std::get<0>(Both).Var == std::get<1>(Both).Local;
             });
    };
    for (const Hole &H : llvm::make_filter_range(R.P.Holes, IsHere))
      if (const Term *Text = followStructure(R.Ctx, R.P, H, G.Where))
        if (const Candidate *Whole = R.Terms.write(G.Where, Text, G.Ty, Cost))
          R.addTerm(*Whole);
  }
};
} // namespace

static RefinementRegistry::Add<Structure>
    X("refine-structure", "Maps, sums up, compares or combines field by field");
