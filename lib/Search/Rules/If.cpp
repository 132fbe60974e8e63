//===- If.cpp - A test that divides the rows ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// A match on a call of Bool or of another enumeration binds nothing, so its
/// branches stay in the scope of the goal, and share its terms.
class If : public RefinementRule {
  RuleTraits getTraits(const CostModel &Costs) const override {
    return {.Overhead = Costs.get(Feature::Match)};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

static void divide(Refiner &R, const Goal &G, const Candidate &Test,
                   ArrayRef<const ConDecl *> Cons, unsigned Cost) {
  SmallVector<RowSet, 4> Parts(Cons.size());
  RowSet Undecided = 0;
  for (unsigned Row : listRows(G.Rows)) {
    const ConDecl *Outcome = Test.Values[Row]->getCon();
    RowSet Bit = RowSet{1} << Row;
    if (Outcome && Outcome->Parent == Cons.front()->Parent)
      Parts[Outcome->Tag] |= Bit;
    else if (isUnknown(Test.Values[Row]))
      Undecided |= Bit;
    else if (Bit & G.Tested)
      return;
  }
  auto CountParts = [&](RowSet Among) {
    return llvm::count_if(Parts, [&](RowSet Part) { return Part & Among; });
  };
  // A test that no example exercises both ways may yet serve recursive calls.
  if (!G.Expected.empty() && CountParts(G.Tested) < 2) {
    bool MayMatter = G.Where.canRecurse() || R.isBlind();
    if (!MayMatter || (!Undecided && CountParts(G.Rows) < 2))
      return;
    Cost += R.Costs.get(Feature::UntestedCondition);
  }
  // Of the tests that divide the rows alike, the cheapest will do.
  SmallVector<RowSet, 4> Division = Parts;
  llvm::sort(Division);
  if (!Undecided && !G.Expected.empty() &&
      !R.isNovel(llvm::hash_value(ArrayRef(Division))))
    return;
  SmallVector<Branch, 2> Branches;
  for (auto [Con, Part] : llvm::zip(Cons, Parts))
    Branches.push_back({Con, &R.restrict(Part)});
  R.addMatch(Test, Branches, Cost);
}

void If::refine(Refiner &R, const Goal &G, unsigned Cost) {
  unsigned Match = R.Costs.get(Feature::Match);
  if (isFunction(G.Ty) || Cost <= Match)
    return;
  R.Terms.forEachType(G.Where, Cost - Match, [&](const Type *T, bool IsNew) {
    const auto *Cons = getConstructors(R.P, T);
    if (!Cons || Cons->size() < 2 || !llvm::all_of(*Cons, isBareConstructor))
      return;
    for (unsigned Missed = IsNew ? Match + 1 : Cost; Missed <= Cost; ++Missed)
      R.forEachScrutinee(T, Missed - Match, [&](const Candidate &Test) {
        if (G.Tested || !Test.hasHead(Callee::Library))
          divide(R, G, Test, *Cons, Missed);
      });
  });
}

static RefinementRegistry::Add<If>
    X("refine-if", "Divides the rows by the result of a test");
