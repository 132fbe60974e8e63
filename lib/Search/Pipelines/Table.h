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
  /// Its level, but for delays.
  unsigned Price = 0;
  /// Made on demand, unless it is a variable or a constant.
  mutable const Candidate *Term = nullptr;
};

/// Pieces that are equally dear as arguments beside the input.
struct Shelf {
  /// It grows with their rank among the pieces of their type.
  unsigned Price = 0;
  /// The first level that can have them.
  unsigned Since = 0;
  /// The round of the search that made them.
  unsigned Round = 0;
  ArrayRef<const Piece *> Pieces;
};

/// A link in one table.
struct Move {
  const Link *Call = nullptr;
  Pool *Result = nullptr;
  /// Its price, with its effort or that of the cheapest way on to the goal.
  unsigned Outlook = 0;
  /// How much later than by its price the table makes its calls.
  unsigned Delay = 0;
  /// \name Set on demand
  /// @{
  /// Where its other arguments come from, and their places among all.
  Pool *Others[2] = {};
  unsigned Places[2] = {};
  /// For the lazy machine.
  const Callee *Function = nullptr;
  /// @}
  /// Its calls in the table that only gave what cheaper pieces give; none once
  /// one has given something new.
  std::optional<unsigned> NumRepeats = 0;

  /// Whether it seems to be another way to write other moves.
  bool isIdle() const { return NumRepeats >= budget::MaxRepeats; }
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
  unsigned getNextPrice() const;

  /// By outlook; made on demand.
  std::optional<std::vector<Move>> Moves;
  std::vector<const Piece *> Fresh;
  /// The variables and constants that wait for their levels.
  std::multimap<unsigned, const Piece *> Atoms;
  llvm::DenseSet<uint64_t> Behaviours;
  bool HasInputs = false, HasConstants = false;
  size_t NumShelved = 0;
  /// For a function type, the levels of the bodies that it has looked at.
  size_t NumLevelsSeen = 0;
  llvm::DenseMap<const Piece *, const Candidate *> Lambdas;
};

/// What the tables of one search share.
struct Workshop {
  Workspace &W;
  Bank &Terms;
  native::Machine &Machine;
  llvm::BumpPtrAllocator Memory = {};
  /// Of the finder that is at work.
  unsigned Round = 0;
  /// The steps that went into runs which did not end, by function and by
  /// whether the input was endless.
  llvm::DenseMap<std::pair<const Head *, unsigned>, uint64_t> Waste{0};

  /// Counts the work since the last call, and says whether the search is over.
  bool mustStop() {
    if (Machine.hasSteps(budget::PerGoal))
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
  /// The same, with its constants.
  Pool &getArguments(const Type *T);
  MutableArrayRef<Move> getMoves(Pool &From) {
    if (!From.Moves)
      addMoves(From);
    return *From.Moves;
  }

  /// Calls \p Visit on the shelves for the other arguments of \p M that cost
  /// \p Most or less together.
  template <typename Visitor>
  void forEachShelves(Move &M, unsigned Most, Visitor Visit) {
    if (!M.Others[0])
      connect(M);
    for (Pool *Source : M.Others)
      if (Source->Inner)
        stock(*Source, Most);
    // By position, since visiting may add shelves.
    std::vector<Shelf> &First = M.Others[0]->Shelves;
    std::vector<Shelf> &Second = M.Others[1]->Shelves;
    for (size_t I = 0; I < First.size() && First[I].Price <= Most; ++I)
      for (size_t J = 0;
           J < Second.size() && First[I].Price + Second[J].Price <= Most; ++J)
        Visit(First[I], Second[J]);
  }

  /// \name In Execute.cpp
  /// @{
  /// The value of a call in a row. It is a stop if it fails, or once its lambda
  /// gives something other than the next of \p Returns.
  native::Datum run(Move &M, native::Datum Input, const Piece *First,
                    const Piece *Second, unsigned Row,
                    ArrayRef<native::Datum> Returns = {});
  /// These are null for a term that the bank refuses.
  const Candidate *getCandidate(const Piece &P);
  const Candidate *getCandidate(Move &M, const Candidate *Input,
                                const Piece *First, const Piece *Second);
  /// @}

private:
  class Closure;

  void addMoves(Pool &From);
  void connect(Move &M);
  void addVariables(Pool &Into);
  void addConstants(Pool &Into);
  void addAtom(Pool &Into, const Candidate *Term, unsigned At);
  void openLambda(Pool &Functions);
  void addLevel();
  void addCalls(Pool &From, Move &M);
  void addCall(Move &M, const Piece &Input, const Piece *First,
               const Piece *Second, unsigned Price);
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
