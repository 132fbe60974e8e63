//===- Table.h - The cheapest pipelines of a scope --------------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_SEARCH_PIPELINES_TABLE_H
#define SWATHE_LIB_SEARCH_PIPELINES_TABLE_H

#include "../Terms/Bank.h"
#include "Catalogue.h"

namespace swathe::search {

class Table;
struct Move;
struct Pool;

/// A term of a table. It is far smaller than a candidate, and quicker to make.
struct Piece {
  /// Null for a variable or a constant.
  Move *Via = nullptr;
  /// The input, then the other arguments. A lambda is there as its body.
  const Piece *Args[Catalogue::MaxParams] = {};
  /// One for each row of the table.
  const native::Datum *Values = nullptr;
  VarSet Uses = 0;
  /// Made on demand, unless it is a variable or a constant.
  mutable const Candidate *Term = nullptr;
};

/// Pieces that are equally dear as arguments beside the input.
struct Shelf {
  /// It grows with their rank among the pieces of their type.
  unsigned Price = 0;
  /// The first level that can have them.
  unsigned Since = 0;
  ArrayRef<const Piece *> Pieces;
};

/// A link in one table.
struct Move {
  const Link *Call = nullptr;
  Pool *Result = nullptr;
  /// Where its other arguments come from, and their places among all.
  Pool *Others[2] = {};
  unsigned Places[2] = {};
  /// Its price, with that of the cheapest way on to the goal.
  unsigned Outlook = 0;
  /// For the lazy machine; made on demand.
  const Callee *Function = nullptr;
  /// The steps that went into runs which did not end, from a finite input and
  /// from an endless one.
  uint64_t Waste[2] = {};
};

/// The pieces of one type.
struct Pool {
  const Type *Ty = nullptr;
  bool IsList = false;
  /// The ones that use a variable, by level.
  std::vector<ArrayRef<const Piece *>> Levels;
  /// All but endless ones, by price.
  std::vector<Shelf> Shelves;
  /// For a function type, the table and the pool of the bodies.
  Table *Inner = nullptr;
  Pool *Bodies = nullptr;

private:
  friend class Table;
  /// By outlook; made on demand.
  std::optional<std::vector<Move>> Moves;
  std::vector<const Piece *> Fresh;
  /// The variables and constants that wait for their levels.
  std::multimap<unsigned, const Piece *> Atoms;
  llvm::DenseSet<uint64_t> Behaviours;
  size_t NumShelved = 0;
  /// For a function type, the levels of the bodies that it has looked at.
  size_t NumLevelsSeen = 0;
  llvm::DenseMap<const Piece *, const Candidate *> Lambdas;
};

/// What the tables of one search share.
struct Workshop {
  Workspace &W;
  Bank &Terms;
  native::Machine Machine;
  llvm::BumpPtrAllocator Memory = {};

  /// Counts the work since the last call, and says whether the search is over.
  bool mustStop() {
    W.Clock.spend(Machine.takeSteps());
    return W.Clock.isOver();
  }
};

/// The cheapest piece of each behaviour on some rows of a scope, level by
/// level. A level is a price in bits.
class Table {
public:
  /// \p Outer is the table of the scope around a lambda, and otherwise null.
  Table(Workshop &Shop, Catalogue &Links, Frame &Where, ArrayRef<unsigned> Rows,
        Table *Outer);

  unsigned getLevel() const { return Level; }
  /// Goes up to \p Wanted, unless memory is short.
  void grow(unsigned Wanted);
  /// The list grows as pools are asked for.
  ArrayRef<Pool *> getPools() const { return Pools; }
  Pool &getPool(const Type *T);
  MutableArrayRef<Move> getMoves(Pool &From);

  /// Calls \p Visit on the shelves for the other arguments of \p M that cost
  /// \p Most or less together, with that price and their first level.
  template <typename Visitor>
  void forEachShelves(Move &M, unsigned Most, Visitor Visit) {
    for (Pool *Source : M.Others)
      if (Source->Inner)
        stock(*Source, Most);
    // By position, since visiting may add shelves.
    std::vector<Shelf> &First = M.Others[0]->Shelves;
    std::vector<Shelf> &Second = M.Others[1]->Shelves;
    for (size_t I = 0; I < First.size() && First[I].Price <= Most; ++I)
      for (size_t J = 0;
           J < Second.size() && First[I].Price + Second[J].Price <= Most; ++J)
        Visit(First[I].Pieces, Second[J].Pieces,
              First[I].Price + Second[J].Price,
              std::max(First[I].Since, Second[J].Since));
  }

  /// \name In Execute.cpp
  /// @{
  /// The value of a call in a row; a stop if it fails.
  native::Datum run(Move &M, native::Datum Input, const Piece *First,
                    const Piece *Second, unsigned Row);
  /// These are null for a term that the bank refuses.
  const Candidate *getCandidate(const Piece &P);
  const Candidate *getCandidate(Move &M, const Candidate *Input,
                                const Piece *First, const Piece *Second);
  /// @}

private:
  class Closure;

  void addAtoms(Pool &Into);
  void addAtom(Pool &Into, const Candidate *Term, unsigned At);
  void openLambda(Pool &Functions);
  void addLevel();
  void addCalls(Pool &From, Move &M);
  void addCall(Move &M, const Piece &Input, const Piece *First,
               const Piece *Second);
  bool isNew(Pool &In, ArrayRef<native::Datum> Values);
  void shelve(Pool &Into, ArrayRef<const Piece *> Pieces);
  void stock(Pool &Functions, unsigned Price);

  const Callee *getFunction(Move &M);
  const Candidate *getArgument(Pool &Source, const Piece &P);
  native::Datum call(Move &M, const native::Datum *Args, const Piece *Body,
                     unsigned Row);
  native::Datum callLazily(Move &M, const native::Datum *Args,
                           const Piece *Body, unsigned Row);

  Workshop &Shop;
  Workspace &W;
  native::Machine &Machine;
  Catalogue &Links;
  Frame &Where;
  /// Positions among the rows of the scope. Those of a lambda start with one
  /// for each row of the table around it.
  SmallVector<unsigned, 16> Rows;
  Table *Outer;
  unsigned Level = 0;
  std::vector<Pool *> Pools;
  llvm::DenseMap<const Type *, Pool *> ByType;
  /// The tables of lambdas, by their parameters.
  llvm::DenseMap<const Type *, Table *> Inner;
  /// Stands for an argument that a link does not have.
  Pool Absent;
};

} // namespace swathe::search

#endif // SWATHE_LIB_SEARCH_PIPELINES_TABLE_H
