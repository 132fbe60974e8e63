//===- Guess.cpp - A term that no row refutes -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
class Guess : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.MayClose = true};
  }

  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    // The rows of such a hole speak of its results, not of the function.
    if (Cost == 0 || (G.IsRoot && !G.Where.getParent() && isFunction(G.Ty)))
      return;
    // A constructor is guessed only where rows, though there are some, do not
    // show it.
    bool MayConstruct =
        R.hasExamples() && (!G.getExpectedCon() || G.Shown != G.Tested);
    for (const Fit &Terms : R.classify(Cost))
      if ((Terms.Possible & G.Tested) == G.Tested &&
          (MayConstruct || !Terms.IsConstructed))
        R.addTerms(Terms);
  }
};
} // namespace

static RefinementRegistry::Add<Guess>
    X("refine-guess", "Draws a term, and keeps it unless a row refutes it");
