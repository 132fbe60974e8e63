//===- Splits.cpp - The ways to split a goal ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Goals.h"
#include "Terms.h"
#include "llvm/ADT/Hashing.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// A scrutinee whose value some example leaves unknown prunes nothing, so only
/// a small one is tried.
static constexpr unsigned MaxUnknownScrutinee = 8;

Split &GoalGraph::addSplit(Goal &G, Split::Sort Sort, unsigned Cost,
                           ArrayRef<const Node *> Args) {
  W.Clock.spend(Effort::PerGoal);
  Split &S = *W.Memory.make<Split>();
  S.TheSort = Sort;
  S.Cost = S.Rank = Cost;
  S.Args = W.Memory.copy(Args);
  unsigned Dropped = 0;
  for (const Node *Arg : Args)
    if (Arg) {
      S.Uses |= Arg->Uses;
      S.IsRecursive |= Arg->IsRecursive;
      if (Arg->TheSort != Node::Variable)
        S.Rank = S.Rank + Arg->Rank - Arg->Cost;
      for (auto [Index, Want] : llvm::enumerate(G.Of->Expected)) {
        if (!(G.getRealRows() >> Index & 1) ||
            !Observations::hasUnknown(Arg->Values[Index]))
          continue;
        IsNeeded[Likely] = S.IsHopeful = true;
        if (!Arg->Values[Index]->getCon())
          Dropped += Want->getSize();
      }
    }
  if (Dropped > 0)
    S.Unexplained =
        cost::Unexplained * std::min(Dropped, TotalExpected) / TotalExpected;
  G.Splits.push_back(&S);
  return S;
}

void GoalGraph::addAbstraction(Goal &G) {
  const Type *Result = G.Of->Ty;
  Scope *Body = G.getScope().enterFunction(Result);
  if (!Body)
    return;
  SmallVector<const Value *> Nothing(Body->getRows().size());
  addSplit(G, Split::Abstract, 0, {})
      .Branches.push_back(
          {&getGoal(*Body, Result, Nothing, Body->getAllRows()), nullptr});
}

void GoalGraph::addConstructions(Goal &G) {
  Scope &Where = G.getScope();
  const ConDecl *Wanted = getExpectedCon(G);
  ArrayRef<const Head *> Heads = W.Heads.getConstructorHeads(G.Of->Ty);
  if (!G.IsConstructed && (G.getRealRows() || Heads.size() != 1))
    return;
  SmallVector<const Production *> Productions;
  for (const Head *H : Heads)
    if (!H->Params.empty() &&
        (!Wanted || Wanted == cast<ConTerm>(H->Function)->Con))
      W.Productions.instantiate(Where.getSpace(), *H, G.Of->Ty, 0, Productions);
  for (const Production *P : Productions) {
    Split &S = addSplit(G, Split::Construct, P->Cost, {});
    S.Callee = &Terms.createUse(Where, *P);
    if (W.Examples.constrainHoles())
      S.Callee->evaluateHead(W);
    for (auto [Field, Ty] : llvm::enumerate(P->Args)) {
      SmallVector<const Value *> Expected;
      for (const Value *Want : G.Of->Expected)
        Expected.push_back(
            Want && Wanted && Want->getCon() == Wanted && !isFunction(Ty)
                ? Want->getOperands()[Wanted->getNumDictionaries() + Field]
                : nullptr);
      S.Branches.push_back({&getGoal(Where, Ty, Expected, G.Rows), nullptr});
    }
  }
}

void GoalGraph::addMatch(Goal &G, const Node &Scrutinee, const Type *T,
                         unsigned Cost) {
  for (unsigned Index = 0; Index < G.Of->Expected.size(); ++Index)
    if ((G.getRealRows() >> Index & 1) && !Scrutinee.Values[Index]->getCon() &&
        Scrutinee.Values[Index] != W.Examples.getUnknown())
      return;
  SmallVector<Split::Branch, 2> Branches;
  for (const ConDecl *Con : *getConstructors(W.P, T))
    if (Scope *Inner = G.getScope().enterBranch(Scrutinee, T, Con))
      Branches.push_back({&continueIn(G, *Inner), Con});
  if (Branches.empty() && !W.P.Names->hasExtension("EmptyCase"))
    return;
  auto IsTested = [](Split::Branch B) { return B.Sub->getRealRows() != 0; };
  if (Scrutinee.TheSort == Node::Variable && Branches.size() > 1 &&
      G.getScope().getVariables()[Scrutinee.Index].Depth > 0 &&
      llvm::count_if(Branches, IsTested) == 1)
    Cost += cost::UntestedCondition;
  // Elements are more often compared or passed on than taken apart.
  if (Scrutinee.TheSort == Node::Variable && G.getRealRows()) {
    const Variable &Var = G.getScope().getVariables()[Scrutinee.Index];
    if (Var.Depth > 0 && !Var.IsSubterm &&
        llvm::any_of(*getConstructors(W.P, T), countRecursiveFields))
      Cost += cost::MatchRecursiveType;
  }
  // Base cases first, so that the others can be run against them.
  llvm::stable_sort(Branches, [](Split::Branch A, Split::Branch B) {
    return countRecursiveFields(A.Con) < countRecursiveFields(B.Con);
  });
  Split &S = addSplit(G, Split::Match, Cost, &Scrutinee);
  S.Branches = Branches;
  if (Branches.size() == 1)
    S.Unexplained = 0;
  if (G.IsRoot && Scrutinee.TheSort == Node::Variable)
    for (const Split::Branch &B : Branches)
      RootMatches.try_emplace(&B.Sub->getScope(), &G, &S);
}

void GoalGraph::addConditional(Goal &G, const Node &Test,
                               ArrayRef<const ConDecl *> Cons, unsigned Cost) {
  W.Clock.spend(Effort::PerValue);
  SmallVector<RowSet, 4> Parts(Cons.size());
  RowSet Undecided = 0;
  for (unsigned Index = 0; Index < G.Of->Expected.size(); ++Index) {
    const Value *V = Test.Values[Index];
    RowSet Bit = G.Rows & RowSet{1} << Index;
    if (V->getCon() && V->getCon()->Parent == Cons.front()->Parent)
      Parts[V->getCon()->Tag] |= Bit;
    else if (V == W.Examples.getUnknown())
      Undecided |= Bit;
    else if (Bit & G.Of->Real)
      return;
  }
  auto CountParts = [&](RowSet Among) {
    return llvm::count_if(Parts, [&](RowSet Part) { return Part & Among; });
  };
  // A test that no example exercises both ways may yet serve recursive calls.
  if (!G.Of->Expected.empty() && CountParts(G.Of->Real) < 2) {
    bool MayMatter = G.getScope().canRecurse() || W.Examples.isBlind();
    if (!MayMatter || (!Undecided && CountParts(G.Rows) < 2))
      return;
    Cost += cost::UntestedCondition;
  }
  if (!Undecided && !G.Of->Expected.empty()) {
    SmallVector<RowSet, 4> Key = Parts;
    llvm::sort(Key);
    if (!G.Partitions.insert(llvm::hash_value(ArrayRef(Key)) >> 1).second)
      return;
  }
  Split &S = addSplit(G, Split::Match, Cost, &Test);
  for (auto [Con, Part] : llvm::zip(Cons, Parts))
    S.Branches.push_back({&getGoal(*G.Of, Part), Con});
}

static bool isEnumeration(ArrayRef<const ConDecl *> Cons) {
  return Cons.size() > 1 && llvm::all_of(Cons, [](const ConDecl *Con) {
           return Con->info().Fields.empty() && Con->info().Context.empty();
         });
}

/// Whether \p N is a recursive call that does more than descend: it moves a
/// parameter, or passes a matched one on whole.
static bool isOddRecursion(const Node &N) {
  if (!N.hasHead(Head::Recursive))
    return false;
  for (auto [Index, Arg] : llvm::enumerate(N.Args))
    if (Arg->Size.Param >= 0 && Arg->Size.Param != static_cast<int>(Index))
      return true;
  return N.Rank > N.Cost;
}

void GoalGraph::addCallMatches(Goal &G, const Type *T, unsigned Cost) {
  const auto *Cons = getConstructors(W.P, T);
  if (!Cons || (Cons->size() == 1 && Cons->front()->info().Context.empty() &&
                Cons->front()->info().Fields.empty()))
    return;
  bool IsTest = isEnumeration(*Cons);
  unsigned Total = Cost;
  if (!IsTest && llvm::any_of(*Cons, countRecursiveFields))
    Cost -= std::min(Cost, cost::MatchRecursiveType);
  Slot &Source = Terms.getSlot(G.getScope(), T);
  for (bool FromLibrary : {false, true}) {
    unsigned Charge =
        cost::MatchCall + (FromLibrary && !IsTest ? cost::MatchLibraryCall : 0);
    if (Cost <= Charge + cost::Variable || (FromLibrary && !G.getRealRows()))
      continue;
    Terms.grow(Source, Cost - Charge);
    for (const Node *N : Source.getNodes(Cost - Charge).vec()) {
      if (N->hasHead(Head::Library) != FromLibrary || !N->IsFirm ||
          N->hasHead(Head::Constructor) || N->Uses == 0 || W.Clock.isOver() ||
          (N->HasUnknown && N->Cost > MaxUnknownScrutinee) ||
          (N->IsPartial && !G.getRealRows()) || isOddRecursion(*N))
        continue;
      if (IsTest)
        addConditional(G, *N, *Cons, Total);
      else
        addMatch(G, *N, T, Total);
    }
  }
}

/// The function `\n -> n Operator Operand`, if the operator may be used.
const Production *GoalGraph::getStepOnNumber(Scope &Where, StringRef Operator,
                                             const Type *T, int64_t Operand) {
  const Head *Generic = W.Heads.findStandard(Operator);
  if (!Generic || Generic->Vars.size() != 1)
    return nullptr;
  const Production *Binary =
      W.Productions.specialize(Where.getGivens(), *Generic, T);
  const Head *Number =
      W.Heads.getNumber({{Literal::Integer, Operand, {}}, 0}, T);
  if (!Binary || !Number)
    return nullptr;
  const LocalVar *Param = W.Ctx.make<LocalVar>(Name(), T);
  const Term *Body = W.Ctx.makeApp(
      Binary->Function, {W.Ctx.make<LocalTerm>(Param), Number->Function});
  const Head *Unary =
      W.Heads.create(Head::Own, W.Ctx.makeLambda(Param, Body),
                     W.Ctx.getFunctionType(T, Binary->Result), 0U);
  return W.Productions.specialize(Where.getGivens(), *Unary, {});
}

void GoalGraph::addCountdown(Goal &G, unsigned Index) {
  Scope &Where = G.getScope();
  auto [Entry, IsNew] = Countdowns.try_emplace({&Where, Index});
  if (IsNew) {
    const Type *T = Where.getVariables()[Index].Ty;
    const Production *AtMost = getStepOnNumber(Where, "<=", T, 0);
    const Production *Minus = getStepOnNumber(Where, "-", T, 1);
    const Node *Counter = &Where.getNode(Index);
    if (AtMost && Minus)
      Entry->second = {&Terms.makeCall(Where, *AtMost, Counter),
                       &Terms.makeCall(Where, *Minus, Counter)};
  }
  auto [Test, Decrement] = Entry->second;
  if (!Test)
    return;
  RowSet Done = 0;
  const ConDecl *True = W.Ctx.getBool(true);
  for (unsigned At = 0; At < G.Of->Expected.size(); ++At)
    Done |= RowSet{Test->Values[At]->getCon() == True} << At;
  Scope &Rest = Where.enterCountdown(*Test, *Decrement);
  Split &S = addSplit(G, Split::Match, cost::Countdown, Test);
  S.IsCountdown = true;
  if (G.IsRoot)
    RootMatches.try_emplace(&Rest, &G, &S);
  S.Branches = {{&getGoal(*G.Of, G.Rows & Done), True},
                {&continueIn(G, Rest), Rest.getCon()}};
}

void GoalGraph::addVariableMatches(Goal &G, unsigned Cost) {
  Scope &Where = G.getScope();
  for (auto [Index, Var] : llvm::enumerate(Where.getVariables())) {
    const TyConDecl *Con = Var.IsUsable ? getHeadDecl(Var.Ty) : nullptr;
    if (!Con || Var.IsMatched)
      continue;
    if (Con->Role == Builtin::Int || Con->Role == Builtin::Integer) {
      if (Cost == cost::Countdown && Var.Size.Param >= 0 && G.getRealRows())
        addCountdown(G, Index);
    } else if (Cost == cost::MatchVariable + cost::Variable +
                           Var.Depth * cost::NestedMatch &&
               getConstructors(W.P, Var.Ty)) {
      addMatch(G, Where.getNode(Index), Var.Ty, Cost);
    }
  }
}

void GoalGraph::addSplits(Goal &G, unsigned Cost) {
  Scope &Where = G.getScope();
  if (isFunction(G.Of->Ty)) {
    if (Cost == 0)
      addAbstraction(G);
    return;
  }
  if (Cost == cost::Constructor)
    addConstructions(G);
  addVariableMatches(G, Cost);
  if (Cost <= cost::MatchCall + cost::Variable)
    return;

  TypeSpace &Space = Where.getSpace();
  llvm::SmallSetVector<const Type *, 16> Types;
  Types.insert(W.Ctx.getBuiltinType(Builtin::Bool));
  Types.insert(Space.Near.begin(), Space.Near.end());
  for (const Type *T : Types)
    addCallMatches(G, T, Cost);

  // Types one call away are dear to find, so they join late and catch up.
  constexpr unsigned FarLevel =
      cost::MatchCall + cost::LibraryCall + 2 * cost::Variable;
  if (Cost < FarLevel)
    return;
  W.Productions.findSources(Space, 1);
  for (const Type *T : Space.Sources[1])
    if (const TyConDecl *Con = getHeadDecl(T);
        Con && Con->Role != Builtin::List && !Types.contains(T))
      for (unsigned Level = Cost == FarLevel ? cost::MatchCall : Cost;
           Level <= Cost; ++Level)
        addCallMatches(G, T, Level);
}
