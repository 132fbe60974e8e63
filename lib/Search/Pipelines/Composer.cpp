//===- Composer.cpp - Pipelines that give the expected values -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Composer.h"
#include "Table.h"
#include "swathe/IR/Printer.h"
#include "llvm/ADT/StringSet.h"

using namespace swathe;
using namespace swathe::search;
using native::Datum;

namespace {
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

  void runRound();
  void extend(Pool &From, Datum Input, unsigned Spent);
  void verify(unsigned Price);
  bool mayImprove(VarSet Uses) const;

  Workshop &Shop;
  Frame &Where;
  ArrayRef<const Value *> Expected;
  /// The rows of the table, most telling first, and what they expect.
  SmallVector<unsigned> Rows;
  SmallVector<Datum> Wanted;
  std::optional<Table> Stored;
  Pool *Goal = nullptr;
  unsigned Bound = 0;

  /// The pipeline at hand.
  const Piece *Start = nullptr;
  SmallVector<Stage> Path;

  SmallVector<const Candidate *, 0> Fresh;
  /// The price and the variables of each pipeline that has been found.
  SmallVector<std::pair<unsigned, VarSet>> Hits;
  llvm::StringSet<> Texts;
};

class Composer : public Bank {
public:
  explicit Composer(Workspace &W)
      : Bank(W),
        Shop{W, *this,
             native::Machine(W.Ctx, W.Eval, W.Examples.getBulkySize())} {}

  SmallVector<const Candidate *, 0> compose(Scope &Where, const Type *T,
                                            ArrayRef<const Value *> Expected,
                                            unsigned Bits) override;

  ArrayRef<const Candidate *> draw(Scope &Where, const Type *T,
                                   unsigned Level) override {
    return Bank::draw(Where, T, Level <= budget::ComposerLevel ? Level : 0);
  }
  void forEachCallee(Scope &Where, const Type *T, unsigned Level,
                     function_ref<void(const Callee &)> Visit) override {
    if (Level <= budget::ComposerLevel + 1)
      Bank::forEachCallee(Where, T, Level, Visit);
  }

private:
  Workshop Shop;
  /// By the space, the goal, and the last local function.
  llvm::DenseMap<std::tuple<TypeSpace *, const Type *, const Term *>,
                 Catalogue *>
      Catalogues;
  llvm::DenseMap<std::tuple<Scope *, const Type *, ArrayRef<const Value *>>,
                 Finder *>
      Finders;
};
} // namespace

/// About how unlikely a wrong term is to give \p V, in bits, up to a point past
/// which a larger value only takes longer.
static unsigned getSurprise(const Value *V) {
  constexpr unsigned Enough = 8;
  bool IsWhole =
      V->getKind() == Value::Kind::Int || V->getKind() == Value::Kind::Integer;
  uint64_t Bits = V->getBits();
  return std::min<unsigned>(
      IsWhole ? llvm::bit_width(V->getBits() < 0 ? -Bits : Bits) : V->getSize(),
      Enough);
}

Finder::Finder(Workshop &Shop, Catalogue &Links, Frame &Where, const Type *T,
               ArrayRef<const Value *> Expected)
    : Shop(Shop), Where(Where), Expected(Expected) {
  for (auto [Row, Want] : llvm::enumerate(Expected))
    if (Want)
      Rows.push_back(Row);
  auto GetMerit = [&](unsigned Row) {
    int Size = 0;
    for (const Value *V : Where.getRows()[Row])
      Size += std::min(V->getSize(), budget::MaxValueSize);
    bool IsUnique = llvm::count(Expected, Expected[Row]) == 1;
    return std::tuple(IsUnique, getSurprise(Expected[Row]), -Size);
  };
  std::iter_swap(Rows.begin(),
                 llvm::max_element(Rows, [&](unsigned A, unsigned B) {
                   return GetMerit(A) < GetMerit(B);
                 }));
  size_t Count = std::min(Rows.size(), budget::TableRows);
  for (size_t Index = 0; Index < Count; ++Index)
    Rows[Index] = Rows[Index * Rows.size() / Count];
  Rows.truncate(Count);

  native::Machine::Region Scratch(Shop.Machine);
  for (unsigned Row : Rows)
    if (!Wanted.emplace_back(
            Shop.Machine.import(Expected[Row]).copy(Shop.Memory)))
      return;
  Goal = &Stored.emplace(Shop, Links, Where, Rows, nullptr).getPool(T);
}

/// A dearer pipeline may be the better answer if it is a near tie, or uses a
/// variable that the others ignore.
bool Finder::mayImprove(VarSet Uses) const {
  size_t NumRivals = 0;
  for (auto [Price, Used] : Hits)
    if ((Uses & ~Used) == 0 &&
        (Price + budget::NearTie < Bound || ++NumRivals == budget::MaxTies))
      return false;
  return true;
}

void Finder::verify(unsigned Price) {
  for (unsigned Row = 1; Row < Rows.size(); ++Row) {
    native::Machine::Region Scratch(Shop.Machine);
    Datum Result = Start->Values[Row];
    for (auto [Via, First, Second] : Path)
      Result = Stored->run(*Via, Result, First, Second, Row);
    if (Result != Wanted[Row])
      return;
  }
  VarSet Uses = Start->Uses;
  for (auto [Via, First, Second] : Path)
    Uses |= (First ? First->Uses : 0) | (Second ? Second->Uses : 0);
  Uses &= Where.getAllVars();
  if (!mayImprove(Uses))
    return;

  Shop.W.Clock.spend(budget::PerScope);
  const Candidate *Found = Stored->getCandidate(*Start);
  for (auto [Via, First, Second] : Path)
    Found = Stored->getCandidate(*Via, Found, First, Second);
  for (auto [Row, Want] : llvm::enumerate(Expected))
    if (!Found || (Want && Found->Values[Row] != Want))
      return;
  if (Texts.insert(toString(Found->getTerm(Shop.W.Ctx))).second) {
    Hits.emplace_back(Price, Uses);
    Fresh.push_back(Found);
  }
}

void Finder::extend(Pool &From, Datum Input, unsigned Spent) {
  for (Move &M : Stored->getMoves(From)) {
    if (Spent + M.Outlook > Bound || Shop.mustStop())
      return;
    MutableArrayRef<Move> Next = Stored->getMoves(*M.Result);
    auto Visit = [&](ArrayRef<const Piece *> Firsts,
                     ArrayRef<const Piece *> Seconds, unsigned Price,
                     unsigned Since) {
      Price += Spent + M.Call->Price;
      // What is in the table has a turn of its own.
      bool GoesOn =
          !Next.empty() && Price + Next.front().Outlook <= Bound &&
          (!Path.empty() || std::max(Price, Since) > Stored->getLevel());
      if (!GoesOn && M.Result != Goal)
        return;
      Shop.W.Stats.TermsGenerated += Firsts.size() * Seconds.size();
      for (const Piece *First : Firsts)
        for (const Piece *Second : Seconds) {
          native::Machine::Region Scratch(Shop.Machine);
          Datum Result = Stored->run(M, Input, First, Second, 0);
          bool IsRight = M.Result == Goal && Result == Wanted[0];
          if (!Result || !(IsRight || GoesOn))
            continue;
          Path.push_back({&M, First, Second});
          if (IsRight)
            verify(Price);
          if (GoesOn)
            extend(*M.Result, Result, Price);
          Path.pop_back();
          if (Shop.mustStop())
            return;
        }
    };
    Stored->forEachShelves(M, Bound - Spent - M.Outlook, Visit);
  }
}

void Finder::runRound() {
  Stored->grow(std::max(Bound, 2 * budget::LookAhead) - budget::LookAhead);
  for (unsigned Level = 1; Level <= std::min(Bound, Stored->getLevel());
       ++Level)
    // By position, since moves add pools.
    for (size_t At = 0; At < Stored->getPools().size(); ++At) {
      Pool &From = *Stored->getPools()[At];
      for (const Piece *P : From.Levels[Level]) {
        Start = P;
        extend(From, P->Values[0], Level);
      }
    }
}

SmallVector<const Candidate *, 0> Finder::find(unsigned Bits) {
  while (Stored && Bound < Bits && !Shop.mustStop()) {
    ++Bound;
    if (mayImprove(Where.getAllVars()))
      runRound();
  }
  return std::exchange(Fresh, {});
}

SmallVector<const Candidate *, 0>
Composer::compose(Scope &Where, const Type *T, ArrayRef<const Value *> Expected,
                  unsigned Bits) {
  Finder *Known = Finders.lookup({&Where, T, Expected});
  if (!Known) {
    Frame &In = Frame::of(Where);
    const Term *LastLocal = nullptr;
    for (const Head *H : In.getLocalHeads())
      if (H->TheSort == Callee::Local)
        LastLocal = H->Function;
    Catalogue *&Links = Catalogues[{&In.getSpace(), T, LastLocal}];
    if (!Links)
      Links = W.Memory.make<Catalogue>(W, In, T);
    Expected = W.Memory.copy(Expected);
    Known = Finders[{&Where, T, Expected}] =
        W.Memory.make<Finder>(Shop, *Links, In, T, Expected);
  }
  return Known->find(Bits);
}

std::unique_ptr<Bank> search::createComposer(Workspace &W) {
  return std::make_unique<Composer>(W);
}
