//===- Conditionals.cpp - Pipelines on both sides of a test ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Finder.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// A piece, with the rows of the table in which it is right, or true.
struct Cover {
  const Piece *Of;
  unsigned Price;
  RowSet Rows;
};
} // namespace

/// The cheapest piece of \p From for each set of rows that \p Holds in, if that
/// has enough of them to be no accident.
static SmallVector<Cover, 0>
listCovers(const Pool &From, size_t NumRows,
           function_ref<bool(native::Datum, size_t)> Holds) {
  SmallVector<Cover, 0> Covers;
  llvm::DenseSet<RowSet> Seen;
  for (const Shelf &S : From.Shelves)
    for (const Piece *P : S.Pieces) {
      RowSet Rows = 0;
      for (size_t Row = 0; Row < NumRows; ++Row)
        Rows |= RowSet{Holds(P->Values[Row], Row)} << Row;
      if (llvm::popcount(Rows) >= budget::RowsPerBranch &&
          Seen.insert(Rows).second)
        Covers.push_back({P, S.Price, Rows});
    }
  return Covers;
}

/// The test and the branches are looked up one by one, so together they may be
/// far dearer than the bound. What limits them is the evidence.
void Finder::findConditional() {
  if (Rows.size() < 3 * budget::RowsPerBranch)
    return;
  Workspace &W = Shop.W;
  Pool &Results = Stored->getArguments(Goal->Ty);
  Pool &Tests = Stored->getPool(W.Ctx.getBuiltinType(Builtin::Bool));
  auto Branches = listCovers(Results, Rows.size(), [&](auto D, size_t Row) {
    return D && isRight(D, Row);
  });
  auto Find = [&](RowSet Needed) {
    Shop.Machine.addWork(Branches.size());
    return llvm::find_if(Branches,
                         [&](Cover C) { return (C.Rows & Needed) == Needed; });
  };
  unsigned Least = 0;
  for (unsigned Row : Rows)
    Least += getSurprise(Expected[Row]);
  SmallVector<const Piece *, 3> Best;
  for (Cover Test : listCovers(Tests, Rows.size(), [&](auto D, size_t) {
         return D == Shop.Machine.getBool(true);
       })) {
    RowSet Rest = llvm::maskTrailingOnes<RowSet>(Rows.size()) & ~Test.Rows;
    const Cover *Then = Find(Test.Rows), *Else = Find(Rest);
    if (Then == Branches.end() || Else == Branches.end() || Then == Else ||
        llvm::popcount(Rest) < budget::RowsPerBranch)
      continue;
    // People test for the special case, and leave the plain one to `else`.
    unsigned Price = Test.Price + Then->Price + Else->Price +
                     (Then->Price < Else->Price ? budget::NearTie : 0);
    if (Price >= Least)
      continue;
    Least = Price;
    Best = {Test.Of, Then->Of, Else->Of};
  }
  SmallVector<const Candidate *, 3> Args;
  for (const Piece *P : Best)
    Args.push_back(Stored->getCandidate(*P));
  if (!Best.empty() && !llvm::is_contained(Args, nullptr))
    offer(Shop.Terms.choose(Where, Args), Bound);
}
