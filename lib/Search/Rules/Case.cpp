//===- Case.cpp - A match on a variable or a call -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
class Case : public RefinementRule {
  RuleTraits getTraits(const CostModel &Costs) const override {
    return {.Overhead = Costs.get(Feature::Match)};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

static bool isRecursiveType(const Refiner &R, const Type *T) {
  return llvm::any_of(*getConstructors(R.P, T), countRecursiveFields);
}

/// Elements are more often compared or passed on than taken apart, and a nested
/// pattern that all rows go one way through is a guess.
static unsigned chargeNested(const Refiner &R, const Goal &G,
                             const Variable &Var, ArrayRef<Branch> Branches) {
  if (Var.Depth == 0)
    return 0;
  unsigned Charge = 0;
  auto IsTested = [](Branch B) { return B.Body->Tested != 0; };
  if (Branches.size() > 1 && llvm::count_if(Branches, IsTested) == 1)
    Charge += R.Costs.get(Feature::UntestedCondition);
  if (G.Tested && !Var.IsSubterm && isRecursiveType(R, Var.Ty))
    Charge += R.Costs.get(Feature::MatchRecursiveType);
  return Charge;
}

/// Each reachable constructor is a premise, with the rows that take it.
static void match(Refiner &R, const Goal &G, const Candidate &Scrutinee,
                  unsigned Cost) {
  for (unsigned Row : listRows(G.Tested))
    if (!Scrutinee.Values[Row]->getCon() && !isUnknown(Scrutinee.Values[Row]))
      return;
  SmallVector<Branch, 2> Branches;
  for (const ConDecl *Con : *getConstructors(R.P, Scrutinee.Ty))
    if (Scope *Inner = G.Where.enterBranch(Scrutinee, *Con))
      Branches.push_back({Con, &R.continueIn(*Inner)});
  if (Branches.empty() && !R.P.Names->hasExtension("EmptyCase"))
    return;
  if (Scrutinee.TheForm == Candidate::Variable)
    Cost +=
        chargeNested(R, G, G.Where.getVariables()[Scrutinee.Index], Branches);
  llvm::stable_sort(Branches, [](Branch A, Branch B) {
    return countRecursiveFields(A.Con) < countRecursiveFields(B.Con);
  });
  R.addMatch(Scrutinee, Branches, Cost);
}

static void matchCalls(Refiner &R, const Goal &G, const Type *T,
                       unsigned Cost) {
  const auto *Cons = getConstructors(R.P, T);
  // Patterns must bind or prove something.
  if (!Cons || (!Cons->empty() && llvm::all_of(*Cons, isBareConstructor)))
    return;
  unsigned Charge = R.Costs.get(Feature::Match);
  if (isRecursiveType(R, T))
    Charge += R.Costs.get(Feature::MatchRecursiveType);
  for (bool FromLibrary : {false, true}) {
    Charge += FromLibrary ? R.Costs.get(Feature::MatchLibraryCall) : 0;
    if (Cost <= Charge || (FromLibrary && !G.Tested))
      return;
    R.forEachScrutinee(T, Cost - Charge, [&](const Candidate &Call) {
      if (Call.hasHead(Callee::Library) == FromLibrary)
        match(R, G, Call, Cost);
    });
  }
}

void Case::refine(Refiner &R, const Goal &G, unsigned Cost) {
  unsigned Match = R.Costs.get(Feature::Match);
  if (isFunction(G.Ty) || Cost <= Match)
    return;
  unsigned Least = Match + R.Costs.get(Feature::Variable);
  for (auto [Index, Var] : llvm::enumerate(G.Where.getVariables()))
    if (Var.IsUsable && !Var.IsMatched &&
        Cost == Least + Var.Depth * R.Costs.get(Feature::NestedMatch) &&
        getConstructors(R.P, Var.Ty))
      match(R, G, G.Where.getVariable(Index), Cost);
  R.Terms.forEachType(G.Where, Cost - Match, [&](const Type *T, bool IsNew) {
    for (unsigned Missed = IsNew ? Match : Cost; Missed <= Cost; ++Missed)
      matchCalls(R, G, T, Missed);
  });
}

static RefinementRegistry::Add<Case>
    X("refine-case", "Matches on a variable, or binds the fields of a call");
