//===- Finder.h - The search for one goal's pipelines -----------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_SEARCH_PIPELINES_FINDER_H
#define SWATHE_LIB_SEARCH_PIPELINES_FINDER_H

#include "Table.h"
#include "llvm/ADT/StringSet.h"

namespace swathe::search {

/// Looks for pipelines with given values. The cheapest are in a table. From
/// each of those it goes on depth first, on one row and storing nothing, and
/// turns to the other rows only when that one comes out right.
class Finder {
public:
  Finder(Workshop &Shop, Catalogue &Links, Frame &Where, const Type *T,
         ArrayRef<const Value *> Expected);

  /// Those that cost up to \p Bits and have not been returned yet.
  SmallVector<const Candidate *, 0> find(unsigned Bits);

private:
  struct Stage {
    Move *Via;
    const Piece *First, *Second;
  };
  /// What the pipeline at hand adds up to.
  struct Progress {
    unsigned Price;
    VarSet Uses;
    /// The last round had all its parts.
    bool IsOld;
  };

  static unsigned getSurprise(const Value *V);
  bool isRight(native::Datum Result, unsigned Row) const;
  void runRound();
  ArrayRef<native::Datum> getReturns(const Move &M) const;
  unsigned getPriceAsLast(const Move &Last, Progress So) const;
  void tryCall(Stage Next, native::Datum Input, Progress So, bool GoesOn);
  /// In Conditionals.cpp.
  void findConditional();
  void offer(const Candidate *Found, unsigned Price);
  void extend(Pool &From, native::Datum Input, Progress So);
  void verify(unsigned Price, VarSet Uses);
  bool mayImprove(VarSet Uses, unsigned Cost) const;

  Workshop &Shop;
  Frame &Where;
  ArrayRef<const Value *> Expected;
  /// The rows of the table, most telling first, and what they expect: none for
  /// a claim.
  SmallVector<unsigned> Rows;
  SmallVector<native::Datum> Wanted;
  std::optional<Table> Stored;
  Pool *Goal = nullptr;
  unsigned Bound = 0;
  /// The variables that a pipeline is expected to use.
  VarSet Due = 0;

  /// The pipeline at hand.
  const Piece *Start = nullptr;
  unsigned StartDelay = 0;
  SmallVector<Stage> Path;

  SmallVector<const Candidate *, 0> Fresh;
  /// A pipeline that has been found.
  struct Hit {
    unsigned Price, Cost;
    VarSet Uses;
  };
  SmallVector<Hit> Hits;
  llvm::StringSet<> Texts;
};

} // namespace swathe::search

#endif // SWATHE_LIB_SEARCH_PIPELINES_FINDER_H
