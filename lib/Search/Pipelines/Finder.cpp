//===- Finder.cpp - The search for one goal's pipelines -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Finder.h"
#include "swathe/IR/Printer.h"

using namespace swathe;
using namespace swathe::search;
using native::Datum;

/// About how unlikely a wrong term is to give \p V, in bits, up to a point past
/// which a larger value only takes longer.
unsigned Finder::getSurprise(const Value *V) {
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
    return std::tuple(!isClaim(Expected[Row]), IsUnique,
                      getSurprise(Expected[Row]), -Size);
  };
  std::iter_swap(Rows.begin(),
                 llvm::max_element(Rows, [&](unsigned A, unsigned B) {
                   return GetMerit(A) < GetMerit(B);
                 }));
  size_t Count = std::min<size_t>(
      Rows.size(), isa<AppType>(T) ? budget::TableRows / 2 : budget::TableRows);
  for (size_t Index = 0; Index < Count; ++Index)
    Rows[Index] = Rows[Index * Rows.size() / Count];
  Rows.truncate(Count);

  for (const Variable &Var : Where.getVariables())
    if (Var.IsUsable && (Where.getNewVars() >> Var.Bit & 1) &&
        Where.getPenalty(VarSet{1} << Var.Bit) >=
            Shop.W.Costs.get(Feature::UnusedParameter))
      Due |= VarSet{1} << Var.Bit;

  native::Machine::Region Scratch(Shop.Machine);
  for (unsigned Row : Rows)
    if (!Wanted.emplace_back(
            Shop.Machine.import(Expected[Row]).copy(Shop.Memory)) &&
        !isClaim(Expected[Row]))
      return;
  Goal = &Stored.emplace(Shop, Links, Where, Rows, nullptr).getPool(T);
}

bool Finder::isRight(Datum Result, unsigned Row) const {
  if (Wanted[Row] || !Result)
    return Result == Wanted[Row];
  return Shop.W.Examples.judge(Shop.Machine.intern(Result),
                               Expected[Rows[Row]]) == Verdict::Yes;
}

/// A dearer pipeline may be the better answer if it uses a variable that the
/// others ignore, is a near tie, or is not much dearer and has a lower \p Cost
/// by the cost model.
bool Finder::mayImprove(VarSet Uses, unsigned Cost) const {
  size_t NumRivals = 0;
  for (const Hit &Rival : Hits) {
    unsigned Margin = Cost < Rival.Cost ? budget::SecondLook : budget::NearTie;
    if ((Uses & ~Rival.Uses) == 0 &&
        (Rival.Price + Margin < Bound ||
         (Cost >= Rival.Cost && ++NumRivals == budget::MaxTies)))
      return false;
  }
  return true;
}

void Finder::verify(unsigned Price, VarSet Uses) {
  for (unsigned Row = 1; Row < Rows.size(); ++Row) {
    native::Machine::Region Scratch(Shop.Machine);
    Datum Result = Start->Values[Row];
    for (auto [Via, First, Second] : Path)
      Result = Stored->run(*Via, Result, First, Second, Row);
    if (!isRight(Result, Row))
      return;
  }
  if (!mayImprove(Uses, 0))
    return;

  Shop.W.Clock.spend(budget::PerScope);
  const Candidate *Found = Stored->getCandidate(*Start);
  for (auto [Via, First, Second] : Path)
    Found = Stored->getCandidate(*Via, Found, First, Second);
  offer(Found, Price);
}

/// \p Found may be null, and may fail the rows that the table lacks.
void Finder::offer(const Candidate *Found, unsigned Price) {
  for (auto [Row, Want] : llvm::enumerate(Expected))
    if (!Found || (Want && Shop.W.Examples.judge(Found->Values[Row], Want) !=
                               Verdict::Yes))
      return;
  if (mayImprove(Found->Uses, Found->Cost) &&
      Texts.insert(toString(Found->getTerm(Shop.W.Ctx))).second) {
    Hits.push_back({Price, Found->Cost, Found->Uses});
    Fresh.push_back(Found);
  }
}

/// What the lambda of \p M must give, call by call, if that ends the pipeline.
ArrayRef<Datum> Finder::getReturns(const Move &M) const {
  using native::Kernel;
  Kernel::Law Law = M.Call->Native ? M.Call->Native->Obeys : Kernel::Unknown;
  if (!Wanted[0].isList() || Wanted[0].getItems().empty() ||
      !llvm::is_contained({Kernel::Maps, Kernel::Zips, Kernel::Scans}, Law))
    return {};
  return Wanted[0].getItems().drop_front(Law == Kernel::Scans);
}

/// The price of the pipeline at hand if \p Last ends it.
unsigned Finder::getPriceAsLast(const Move &Last, Progress So) const {
  return So.Price + Last.Call->Effort + (Due & ~So.Uses ? budget::Neglect : 0);
}

void Finder::tryCall(Stage Next, Datum Input, Progress So, bool GoesOn) {
  auto [Via, First, Second] = Next;
  So.Uses |= (First ? First->Uses : 0) | (Second ? Second->Uses : 0);
  unsigned AsLast = getPriceAsLast(*Via, So);
  if (!GoesOn && (AsLast > Bound || (AsLast < Bound && So.IsOld)))
    return;
  ++Shop.W.Stats.TermsGenerated;
  native::Machine::Region Scratch(Shop.Machine);
  Datum Result = Stored->run(*Via, Input, First, Second, 0,
                             GoesOn ? ArrayRef<Datum>() : getReturns(*Via));
  bool IsRight = Via->Result == Goal && Result && isRight(Result, 0);
  if (!Result || !(IsRight || GoesOn))
    return;
  Path.push_back(Next);
  if (IsRight)
    verify(So.Price, So.Uses & Where.getAllVars());
  if (Result.isList() && (Result.getItems().empty() || Result == Input))
    So.Price += budget::IdleLink;
  if (GoesOn)
    extend(*Via->Result, Result, So);
  Path.pop_back();
}

void Finder::extend(Pool &From, Datum Input, Progress So) {
  for (Move &M : Stored->getMoves(From)) {
    if (So.Price + M.Outlook > Bound || Shop.mustStop())
      return;
    Shop.Machine.addWork(budget::WorkPerCall);
    MutableArrayRef<Move> Next = Stored->getMoves(*M.Result);
    unsigned Onward = Next.empty() ? budget::Infinite : Next.front().Outlook;
    bool MayEnd =
        M.Result == Goal && (!M.Call->Native || !Wanted[0] ||
                             M.Call->Native->mayGive(Input, Wanted[0]));
    if (M.isIdle() || (!MayEnd && So.Price + M.Call->Price + Onward > Bound))
      continue;
    auto Visit = [&](Shelf Firsts, Shelf Seconds) {
      Progress Then{
          So.Price + M.Call->Price + Firsts.Price + Seconds.Price, So.Uses,
          So.IsOld && std::max(Firsts.Round, Seconds.Round) < Shop.Round};
      // What is in the table has a turn of its own.
      unsigned Level = std::max(
          {Then.Price + StartDelay + M.Delay, Firsts.Since, Seconds.Since});
      bool GoesOn = Then.Price + Onward <= Bound &&
                    (!Path.empty() || Level > Stored->getLevel());
      bool IsDone = Then.IsOld && getPriceAsLast(M, Then) < Bound;
      if (GoesOn || (MayEnd && !IsDone))
        for (const Piece *First : Firsts.Pieces)
          for (const Piece *Second : Seconds.Pieces)
            if (!Shop.mustStop())
              tryCall({&M, First, Second}, Input, Then, GoesOn);
    };
    Stored->forEachShelves(
        M,
        Bound - So.Price -
            std::max(M.Outlook, MayEnd ? 0 : M.Call->Price + Onward),
        Visit);
  }
}

void Finder::runRound() {
  Shop.Round = Bound;
  unsigned OldLevel = Stored->getLevel();
  Stored->grow(std::max(Bound, 2 * budget::LookAhead) - budget::LookAhead);
  for (unsigned Level = 1; Level <= Stored->getLevel(); ++Level)
    // By position, since moves add pools.
    for (size_t At = 0; At < Stored->getPools().size(); ++At) {
      Pool &From = *Stored->getPools()[At];
      for (const Piece *P : From.Levels[Level]) {
        Start = P;
        StartDelay = Level - std::min(Level, P->Price);
        extend(From, P->Values[0], {P->Price, P->Uses, Level <= OldLevel});
      }
    }
  if (Hits.empty() && Stored->getLevel() > OldLevel)
    findConditional();
}

SmallVector<const Candidate *, 0> Finder::find(unsigned Bits) {
  while (Stored && Bound < Bits && !Shop.mustStop()) {
    ++Bound;
    if (mayImprove(Where.getAllVars(), 0))
      runRound();
  }
  return std::exchange(Fresh, {});
}
