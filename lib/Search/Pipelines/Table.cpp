//===- Table.cpp - The cheapest pipelines of a scope ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Table.h"
#include "../Terms/Sampler.h"

using namespace swathe;
using namespace swathe::search;
using native::Datum;

Table::Table(Workshop &Shop, Catalogue &Links, Frame &Where,
             ArrayRef<unsigned> Rows, Table *Outer)
    : Shop(Shop), W(Shop.W), Machine(Shop.Machine), Links(Links), Where(Where),
      Rows(Rows), Outer(Outer) {
  static constexpr const Piece *Nothing = nullptr;
  Absent.Shelves.push_back({0, 0, 0, Nothing});
  for (const Variable &Var : Where.getVariables())
    if (Var.IsUsable && !isFunction(Var.Ty))
      getPool(Var.Ty);
}

Pool &Table::getPool(const Type *T) {
  if (Pool *Known = ByType.lookup(T))
    return *Known;
  Pool &New = *Pools.emplace_back(ByType[T] = W.Memory.make<Pool>());
  New.Ty = T;
  New.IsList = getHeadDecl(T) && getHeadDecl(T)->Role == Builtin::List;
  New.Levels.resize(Level + 1);
  if (isFunction(T))
    openLambda(New);
  else
    addVariables(New);
  return New;
}

void Table::addAtom(Pool &Into, const Candidate *Term, unsigned At) {
  if (!Term)
    return;
  native::Machine::Region Scratch(Machine);
  auto *Values = Shop.Memory.Allocate<Datum>(Rows.size());
  for (auto [Index, Row] : llvm::enumerate(Rows)) {
    Datum Flat = Machine.import(Term->Values[Row]);
    if (!Flat && !Outer)
      return;
    Values[Index] = Flat ? Flat.copy(Shop.Memory) : Datum::stop();
  }
  Into.Atoms.emplace(At, new (Shop.Memory)
                             Piece{nullptr, {}, Values, Term->Uses, At, Term});
}

void Table::addVariables(Pool &Into) {
  // In a lambda, its own parameters come first.
  size_t NumOuter = Outer ? Outer->Where.getVariables().size() : 0;
  for (auto [Index, Var] : llvm::enumerate(Where.getVariables()))
    if (Var.IsUsable && Var.Ty == Into.Ty)
      addAtom(Into, &Where.getVariable(Index), Index < NumOuter ? 3 : 1);
}

void Table::addConstants(Pool &Into) {
  auto AddConstant = [&](const Head *H) {
    SmallVector<const Type *, 4> Types(H->Vars.size());
    if (!H->Params.empty() || !matchType(H->Result, Into.Ty, H->Vars, Types) ||
        llvm::is_contained(Types, nullptr))
      return;
    // A unit of cost is two bits, and the type is worth four.
    if (const Callee *F = Shop.Terms.specialize(Where, *H, Types, 0))
      addAtom(Into, Shop.Terms.apply(*F, {}), 2 * std::max(H->Cost, 3U) - 4);
  };
  llvm::for_each(W.Heads.getConstructorHeads(Into.Ty), AddConstant);
  llvm::for_each(W.Heads.getConstants(Into.Ty), AddConstant);
  llvm::for_each(W.Heads.getComponents(/*FromLibrary=*/false), AddConstant);
  if (isWholeNumber(Into.Ty))
    for (int Number = 3; Number <= budget::LargestSmallNumber; ++Number)
      addAtom(Into, Shop.Terms.getNumber(Where, Number, Into.Ty), Number + 2);
}

void Table::openLambda(Pool &Functions) {
  Scheme Parts(Functions.Ty);
  Table *&Known = Inner[W.Ctx.getFunctionType(Parts.Params, Parts.Params[0])];
  if (!Known) {
    std::vector<Sampler> Samplers;
    for (unsigned Row : Rows)
      Samplers.emplace_back(W, Where, Where.getRows()[Row]);
    SmallVector<LambdaInput> Inputs;
    SmallVector<unsigned> All;
    for (unsigned Seed = 0; Seed < budget::TableRows; ++Seed) {
      Row Args;
      for (const Type *Param : Parts.Params)
        Args.push_back(Samplers[Seed % Rows.size()].sample(
            Param, mixSeed(Seed, Args.size())));
      Inputs.push_back({Rows[Seed % Rows.size()], W.Memory.copy(Args)});
      All.push_back(Seed);
    }
    const Type *Result = Functions.Ty;
    Known = W.Memory.make<Table>(Shop, Links,
                                 *Where.enterLambda(Result, Inputs), All, this);
  }
  Functions.Inner = Known;
  Functions.Bodies = &Known->getPool(Parts.Result);
}

void Table::addMoves(Pool &From) {
  From.Moves.emplace();
  for (const Link &L : Links.getLinks(From.Ty)) {
    if (Outer && llvm::any_of(L.Params, isFunction))
      continue;
    Move New{&L, &getPool(L.Result)};
    New.Outlook = L.Price + std::max(L.Effort, Links.getDistance(L.Result));
    // The library has many functions, and a lambda has many rows.
    if (L.Function->TheSort == Callee::Library && !L.Native)
      New.Delay += budget::LazyEffort;
    if (Outer && isa<AppType>(L.Result))
      New.Delay += budget::BulkyBody;
    From.Moves->push_back(New);
  }
  llvm::stable_sort(*From.Moves,
                    [](auto &A, auto &B) { return A.Outlook < B.Outlook; });
}

Pool &Table::getArguments(const Type *T) {
  Pool &Source = getPool(T);
  if (!Source.Inner && !std::exchange(Source.HasConstants, true))
    addConstants(Source);
  return Source;
}

void Table::connect(Move &M) {
  W.Clock.spend(budget::PerTerm);
  M.Others[0] = M.Others[1] = &Absent;
  unsigned Next = 0;
  for (auto [Place, Param] : llvm::enumerate(M.Call->Params)) {
    if (Place == M.Call->Input)
      continue;
    M.Places[Next] = Place;
    M.Others[Next++] = &getArguments(Param);
  }
}

bool Table::isNew(Pool &In, ArrayRef<Datum> Values) {
  uint64_t Hash = 0;
  for (Datum D : Values)
    Hash = D.hash(Hash);
  // DenseSet reserves the two largest keys.
  return In.Behaviours.insert(Hash >> 1).second;
}

void Table::addCall(Move &M, const Piece &Input, const Piece *First,
                    const Piece *Second, unsigned Price) {
  ++W.Stats.TermsGenerated;
  native::Machine::Region Scratch(Machine);
  SmallVector<Datum, budget::TableRows> Values;
  // A lambda may fail on samples that it would never be given.
  int FailuresLeft = Outer ? Rows.size() * 3 / 4 : 0;
  for (unsigned Row = 0; Row < Rows.size(); ++Row)
    if (!Values.emplace_back(run(M, Input.Values[Row], First, Second, Row)) &&
        FailuresLeft-- == 0)
      return;
  Machine.addWork(budget::WorkPerPiece);
  if (!isNew(*M.Result, Values)) {
    if (M.NumRepeats)
      ++*M.NumRepeats;
    return;
  }
  M.NumRepeats.reset();
  ++W.Stats.TermsKept;
  Machine.addWork(budget::WorkPerPiece);
  auto *Kept = Shop.Memory.Allocate<Datum>(Values.size());
  for (auto [Index, D] : llvm::enumerate(Values))
    Kept[Index] = D.copy(Shop.Memory);
  VarSet Uses =
      Input.Uses | (First ? First->Uses : 0) | (Second ? Second->Uses : 0);
  M.Result->Fresh.push_back(new (Shop.Memory) Piece{
      &M, {&Input, First, Second}, Kept, Uses & Where.getAllVars(), Price});
}

void Table::addCalls(Pool &From, Move &M) {
  auto IsFilled = [](ArrayRef<const Piece *> L) { return !L.empty(); };
  unsigned Lowest = llvm::find_if(From.Levels, IsFilled) - From.Levels.begin();
  unsigned Own = M.Call->Price + M.Delay;
  if (Lowest + Own > Level)
    return;
  auto Visit = [&](Shelf Firsts, Shelf Seconds) {
    unsigned Since = std::max(Firsts.Since, Seconds.Since);
    unsigned Price = Firsts.Price + Seconds.Price;
    if (Since > Level)
      return;
    // A new shelf makes up for the levels that it has missed.
    unsigned Last = Level - Own - Price;
    for (unsigned At = Since == Level ? Lowest : Last; At <= Last; ++At)
      for (const Piece *Input : From.Levels[At])
        for (const Piece *First : Firsts.Pieces)
          for (const Piece *Second : Seconds.Pieces)
            if (!Shop.mustStop())
              addCall(M, *Input, First, Second,
                      Input->Price + M.Call->Price + Price);
  };
  forEachShelves(M, Level - Own - Lowest, Visit);
}

/// The price of the next piece on the shelves. It grows faster than the
/// logarithm of the rank, and starts where the odds of all add up to about one.
/// Data is mostly a variable, whereas lambdas vary more.
unsigned Pool::getNextPrice() const {
  unsigned Bits = llvm::Log2_64(NumShelved + 1);
  return Inner ? 2 + Bits * 5 / 4 : 1 + Bits * 3 / 2;
}

void Table::shelve(Pool &Into, ArrayRef<const Piece *> Pieces) {
  for (Pieces = W.Memory.copy(Pieces); !Pieces.empty();) {
    size_t Room = llvm::NextPowerOf2(Into.NumShelved + 1) - 1 - Into.NumShelved;
    Into.Shelves.push_back(
        {Into.getNextPrice(), Level + 1, Shop.Round, Pieces.take_front(Room)});
    Into.NumShelved += Into.Shelves.back().Pieces.size();
    Pieces = Pieces.drop_front(Into.Shelves.back().Pieces.size());
  }
}

/// Shelves the lambdas that cost up to \p Price, and use all their parameters.
void Table::stock(Pool &Functions, unsigned Price) {
  unsigned Most = std::min(Level, Price + budget::LambdaDiscount);
  while (Functions.NumLevelsSeen <= Most && Functions.getNextPrice() <= Price) {
    Table &Body = *Functions.Inner;
    Body.grow(Functions.NumLevelsSeen);
    if (Body.Level < Functions.NumLevelsSeen)
      return;
    VarSet Params = 0;
    for (const Variable &Var : Body.Where.getVariables().slice(
             Where.getVariables().size(), Body.Where.getBound().size()))
      Params |= VarSet{1} << Var.Bit;
    SmallVector<const Piece *> Found;
    for (const Piece *P : Functions.Bodies->Levels[Functions.NumLevelsSeen++])
      if ((P->Uses & Params) == Params)
        Found.push_back(P);
    shelve(Functions, Found);
  }
}

void Table::addLevel() {
  ++Level;
  // By position, since moves add pools.
  for (size_t At = 0; At < Pools.size() && !Shop.mustStop(); ++At) {
    Pool &From = *Pools[At];
    if (From.HasInputs)
      for (Move &M : getMoves(From))
        addCalls(From, M);
  }
  for (Pool *P : Pools) {
    std::vector<const Piece *> All;
    for (; !P->Atoms.empty() && P->Atoms.begin()->first <= Level;
         P->Atoms.erase(P->Atoms.begin())) {
      const Piece *Atom = P->Atoms.begin()->second;
      // On so few rows, a term may well equal a constant by chance.
      if (Rows.size() < 3 || isNew(*P, {Atom->Values, Rows.size()}) ||
          Atom->Uses)
        All.push_back(Atom);
    }
    llvm::append_range(All, std::exchange(P->Fresh, {}));
    SmallVector<const Piece *> Inputs;
    llvm::copy_if(All, std::back_inserter(Inputs),
                  [](const Piece *Each) { return Each->Uses != 0; });
    P->HasInputs |= !Inputs.empty();
    P->Levels.resize(Level + 1);
    P->Levels.back() = W.Memory.copy(Inputs);
    llvm::erase_if(All, [&](const Piece *Each) {
      return P->IsList && Each->Values[0].getBoxed();
    });
    shelve(*P, All);
  }
}

void Table::grow(unsigned Wanted) {
  while (Level < Wanted && !Shop.mustStop() &&
         Shop.Memory.getBytesAllocated() < budget::PieceBytes)
    addLevel();
}
