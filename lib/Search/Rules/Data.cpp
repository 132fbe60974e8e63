//===- Data.cpp - A constructor, whose fields are premises ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
class Data : public RefinementRule {
  RuleTraits getTraits(const CostModel &Costs) const override {
    return {.MayClose = true, .Overhead = Costs.get(Feature::Constructor)};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

/// What each row expects of a field, where it expects \p Con.
static SmallVector<const Value *> project(const Goal &G, const ConDecl *Con,
                                          unsigned Field) {
  SmallVector<const Value *> Parts;
  for (const Value *Want : G.Expected)
    Parts.push_back(Want && Con && Want->getCon() == Con
                        ? Want->getOperands()[Con->getNumDictionaries() + Field]
                        : nullptr);
  return Parts;
}

void Data::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (Cost != R.Costs.get(Feature::Constructor) || !getDataDecl(G.Ty))
    return;
  // Where other goals have rows, one without any is no place to guess.
  const ConDecl *Wanted = G.getExpectedCon();
  bool HasChoice = getDataDecl(G.Ty)->info().Constructors.size() > 1;
  if (!Wanted && R.hasExamples() && (G.Tested || HasChoice))
    return;
  for (const Callee *Con : R.Terms.getConstructors(G.Where, G.Ty)) {
    if (Wanted && Wanted != cast<ConTerm>(Con->Name)->Con)
      continue;
    SmallVector<Operand, 4> Fields;
    for (auto [Index, T] : llvm::enumerate(Con->Params))
      Fields.push_back(&R.getGoal(
          G.Where, T, project(G, isFunction(T) ? nullptr : Wanted, Index)));
    if (!Fields.empty())
      R.addCall(*Con, Fields, Con->Cost);
    else if (const Candidate *Constant = R.Terms.apply(*Con, {}))
      R.addTerm(*Constant);
  }
}

static RefinementRegistry::Add<Data>
    X("refine-data", "Builds the constructor that the rows expect");
