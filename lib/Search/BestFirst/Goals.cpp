//===- Goals.cpp - Goals, their leaves and their estimates ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Goals.h"
#include "Plan.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// The dearest base case that is guessed before the other branches are known.
static constexpr unsigned MaxBaseCost = 7;
static constexpr unsigned ReachPerTaper = 3;

GoalGraph::GoalGraph(Workspace &W, Bank &Terms)
    : W(W), Terms(Terms),
      Probe(W.Eval.getStuck(W.Ctx.make<GlobalDecl>(W.Ctx.getName("probe")),
                            {})) {}

Goal &GoalGraph::getGoal(Scope &Where, const Type *T,
                         ArrayRef<const Value *> Expected, RowSet Rows) {
  Spec *Of = Specs.lookup({&Where, T, Expected});
  if (!Of) {
    Of = W.Memory.make<Spec>();
    Of->Where = &Where;
    Of->Ty = T;
    Of->Expected.assign(Expected.begin(), Expected.end());
    for (auto [Index, Want] : llvm::enumerate(Expected))
      Of->Real |= RowSet{Want != nullptr} << Index;
    Specs[{&Where, T, Of->Expected}] = Of;
  }
  return getGoal(*Of, Rows);
}

Goal &GoalGraph::getGoal(Spec &Of, RowSet Rows) {
  Goal *&Known = Of.Goals[Rows];
  if (Known)
    return *Known;
  ++NumGoals;
  ++W.Stats.Goals;
  W.Clock.spend(Effort::PerGoal);
  Known = W.Memory.make<Goal>();
  Known->Of = &Of;
  Known->Rows = Rows;
  Known->IsConstructed = !W.Examples.constrainHoles() || getExpectedCon(*Known);
  return *Known;
}

Goal &GoalGraph::getRoot(Scope &Root, unsigned HoleIndex) {
  ArrayRef<Observations::Equation> Calls = W.Examples.getCalls(HoleIndex);
  SmallVector<const Value *> Expected;
  for (int Origin : Root.getOrigins())
    Expected.push_back(Origin < 0 ? nullptr : Calls[Origin].Expected);
  for (const Value *Want : Expected)
    TotalExpected += Want ? Want->getSize() : 0;
  Goal &G = getGoal(Root, Root.getFocus(), Expected, Root.getAllRows());
  G.IsRoot = true;
  return G;
}

Goal &GoalGraph::continueIn(const Goal &G, Scope &Inner) {
  SmallVector<const Value *> Expected;
  RowSet Rows = 0;
  for (auto [Index, Origin] : llvm::enumerate(Inner.getOrigins())) {
    Expected.push_back(Origin < 0 ? nullptr : G.Of->Expected[Origin]);
    Rows |= RowSet{Origin < 0 || (G.Rows >> Origin & 1)} << Index;
  }
  return getGoal(Inner, Inner.normalize(G.Of->Ty), Expected, Rows);
}

const ConDecl *GoalGraph::getExpectedCon(const Goal &G) const {
  const ConDecl *Shared = nullptr;
  for (auto [Index, Want] : llvm::enumerate(G.Of->Expected)) {
    if (!(G.getRealRows() >> Index & 1))
      continue;
    if (!Want->getCon() || (Shared && Shared != Want->getCon()))
      return nullptr;
    Shared = Want->getCon();
  }
  return Shared;
}

/// The match at the root that \p Where is inside, with each branch that cannot
/// recurse filled by the simplest term that its examples allow.
const Plan *GoalGraph::getBasePlan(const Scope &Where) {
  const Scope *Outermost = &Where;
  while (Outermost->getParent() && Outermost->getParent()->getParent())
    Outermost = Outermost->getParent();
  auto [Root, Match] = RootMatches.lookup(Outermost);
  if (!Match || W.P.Holes.size() > 1)
    return nullptr;
  if (const Plan *Known = BasePlans.lookup(Match))
    return Known;
  SmallVector<Plan, 4> Branches;
  for (const Split::Branch &B : Match->Branches) {
    Plan &Base = Branches.emplace_back(Plan{B.Sub});
    RowSet Needed = B.Sub->getRealRows();
    Spec &Of = *B.Sub->Of;
    for (unsigned Cost = 1;
         Needed && !Of.Where->canRecurse() && !Base.Leaf && Cost <= MaxBaseCost;
         ++Cost) {
      classify(Of, Cost);
      for (const Spec::Group &Group : Of.Levels[Cost - 1])
        if (!Base.Leaf && (Group.Meets[Proven] & Needed) == Needed)
          Base.Leaf = Group.Nodes.front();
    }
  }
  return BasePlans[Match] =
             W.Memory.make<Plan>(Root, nullptr, Match, W.Memory.copy(Branches));
}

RowsByTrust GoalGraph::judge(const Spec &Of, const Node &N) {
  W.Clock.spend(1 + Of.Expected.size() / 4);
  RowsByTrust Meets{};
  for (auto [Index, Want] : llvm::enumerate(Of.Expected)) {
    if (!Want || !Observations::mayEqual(N.Values[Index], Want))
      continue;
    RowSet Bit = RowSet{1} << Index;
    Meets[Possible] |= Bit;
    if (N.Values[Index] == Want) {
      Meets[Proven] |= Bit;
    } else if (const Plan *Base = getBasePlan(*Of.Where)) {
      PlanRunner Runner(W, *this, *Base);
      if (!Observations::mayEqual(Runner.call(N, Of.Where->getRows()[Index]),
                                  Want))
        continue;
    }
    Meets[Likely] |= Bit;
  }
  IsNeeded[Likely] |= Meets[Likely] != Meets[Proven];
  IsNeeded[Possible] |= Meets[Possible] != Meets[Likely];
  return Meets;
}

void GoalGraph::classify(Spec &Of, unsigned Cost) {
  while (Of.Levels.size() < Cost) {
    Slot &Source = Terms.getSlot(*Of.Where, Of.Ty);
    unsigned Level = Of.Levels.size() + 1;
    Terms.grow(Source, Level);
    std::vector<Spec::Group> Groups;
    llvm::SmallDenseMap<std::tuple<RowSet, RowSet, RowSet>, unsigned> Positions;
    for (const Node *N : Source.getNodes(Level).vec()) {
      RowsByTrust Meets = judge(Of, *N);
      // A goal with no real row is there for recursive calls to reach.
      if (Meets[Possible] == 0 && Of.Real != 0 && !Of.Where->canRecurse() &&
          Level > cost::LibraryCall)
        continue;
      auto [Entry, IsNew] = Positions.try_emplace(
          {Meets[Proven], Meets[Likely], Meets[Possible]}, Groups.size());
      if (IsNew)
        Groups.push_back({Meets, {}});
      Groups[Entry->second].Nodes.push_back(N);
    }
    Of.Levels.push_back(std::move(Groups));
  }
}

void GoalGraph::forEachLeaf(Goal &G, unsigned Cost,
                            function_ref<void(const Node &, unsigned)> Visit) {
  classify(*G.Of, Cost);
  RowSet Needed = G.getRealRows();
  // Only where examples run it may an answer call a partial function.
  bool MayBePartial = Needed != 0 || W.Examples.isBlind();
  for (const Spec::Group &Group : G.Of->Levels[Cost - 1]) {
    W.Clock.spend(1);
    if ((Group.Meets[Mode] & Needed) != Needed)
      continue;
    W.Clock.spend(Group.Nodes.size());
    unsigned Open = 0;
    for (RowSet Rows = Needed & ~Group.Meets[Proven]; Rows; Rows &= Rows - 1)
      Open += G.Of->Expected[llvm::countr_zero(Rows)]->getSize();
    unsigned Charge = Open ? (cost::Unexplained + Cost) *
                                 std::min(Open, TotalExpected) / TotalExpected
                           : 0;
    for (const Node *N : Group.Nodes)
      if ((MayBePartial || !N->IsPartial) &&
          !(G.IsConstructed && N->hasHead(Head::Constructor) &&
            !N->Args.empty()))
        Visit(*N, Charge);
  }
}

unsigned GoalGraph::getTermLimit(unsigned Reach) const {
  // Deep goals are many, so each gets a little less.
  unsigned Taper = (RootReach - std::min(Reach, RootReach)) / ReachPerTaper;
  return std::min(Reach, Cap - std::min(Cap, Taper));
}

void GoalGraph::startPass(unsigned Reach, unsigned NewCap, Trust NewMode) {
  RootReach = Reach;
  ++Pass;
  Cap = NewCap;
  Mode = NewMode;
}

void GoalGraph::expand(Goal &G, unsigned Reach) {
  Reach = std::min(Reach, getTermLimit(Reach) + cost::MatchCall);
  // Each branch costs something, unless there is none.
  for (; G.SplitLevel < Reach && !W.Clock.isOver(); ++G.SplitLevel)
    addSplits(G, G.SplitLevel);
  if (!isFunction(G.Of->Ty) &&
      (G.getRealRows() || !W.Examples.constrainHoles()))
    for (; G.CallLevel < getTermLimit(Reach) && !W.Clock.isOver();
         ++G.CallLevel)
      addCalls(G, G.CallLevel);
}

unsigned GoalGraph::estimate(const Goal &G, const Split &S, unsigned Reach,
                             VarSet Due) {
  W.Clock.spend(2);
  if (S.Cost >= Reach || (S.IsHopeful && Mode == Proven))
    return cost::Infinite;
  unsigned Sum = S.Rank + S.Unexplained;
  // The last branch is usually the hard one, and so the quickest to fail.
  for (const Split::Branch &B : llvm::reverse(S.Branches)) {
    VarSet Owed = Due & ~S.Uses;
    if (S.Branches.size() > 1)
      Owed &= S.TheSort == Split::Match ? G.getScope().getPathVars() : 0;
    if (&B.Sub->getScope() != &G.getScope())
      Owed |= B.Sub->getScope().getNewVars();
    Sum += estimate(*B.Sub, Reach - S.Cost, Owed);
    if (Sum >= cost::Infinite)
      return cost::Infinite;
  }
  return Sum;
}

unsigned GoalGraph::estimate(Goal &G, unsigned Reach, VarSet Due) {
  if (std::exchange(G.Pass, Pass) != Pass) {
    G.FailedUpTo = 0;
    G.Estimates.clear();
  }
  if (Reach <= G.FailedUpTo || W.Clock.isOver())
    return cost::Infinite;
  std::pair Key(Reach, Due);
  if (auto Known = G.Estimates.find(Key); Known != G.Estimates.end())
    return Known->second;

  unsigned Best = cost::Infinite;
  for (unsigned Cost = 1; Cost <= getTermLimit(Reach) && Cost < Best; ++Cost)
    forEachLeaf(G, Cost, [&](const Node &Leaf, unsigned Charge) {
      if (Best > Leaf.Rank + Charge)
        Best = std::min(Best, Leaf.Rank + Charge +
                                  G.getScope().getPenalty(Due & ~Leaf.Uses));
    });
  // No path of a cheaper solution is as dear as the best so far.
  expand(G, std::min(Reach, Best - 1));
  // By position, since a goal may be its own branch, as the tail of a list is.
  for (size_t At = 0; At < G.Splits.size(); ++At) {
    const Split &S = *G.Splits[At];
    if (S.Cost < std::min(Reach, Best - 1))
      Best = std::min(Best, estimate(G, S, std::min(Reach, Best - 1), Due));
  }
  if (Best == cost::Infinite)
    G.FailedUpTo = std::max(G.FailedUpTo, Reach);
  else
    G.Estimates[Key] = Best;
  return Best;
}
