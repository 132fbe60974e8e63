//===- Graph.cpp - Goals, their terms and their estimates -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Graph.h"
#include "Runner.h"
#include "swathe/IR/Printer.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::search;

const ConDecl *Goal::getExpectedCon() const {
  const ConDecl *Shared = nullptr;
  for (RowSet Rest = Shown; Rest; Rest &= Rest - 1) {
    const ConDecl *Con = Expected[llvm::countr_zero(Rest)]->getCon();
    if (!Con || (Shared && Shared != Con))
      return nullptr;
    Shared = Con;
  }
  return Shared;
}

void Goal::print(raw_ostream &OS) const {
  OS << toString(Ty) << " |>";
  for (unsigned Row : listRows(Tested))
    OS << " #" << Row << ' ' << toString(Expected[Row]) << ';';
}

LLVM_DUMP_METHOD void Goal::dump() const {
  Where.dump();
  print(llvm::dbgs());
  llvm::dbgs() << '\n';
}

GoalNode &GoalGraph::getGoal(Frame &Where, const Type *T,
                             ArrayRef<const Value *> Expected, RowSet Rows) {
  assert(Expected.size() == Where.getRows().size() && "one for each row");
  Spec *Of = Specs.lookup({&Where, T, Expected});
  if (!Of) {
    Of = W.Memory.make<Spec>(Where, T, W.Memory.copy(Expected));
    for (auto [Index, Want] : llvm::enumerate(Expected))
      Of->Tested |= RowSet{Want != nullptr} << Index;
    Specs[{&Where, T, Of->Expected}] = Of;
  }
  return getGoal(*Of, Rows);
}

GoalNode &GoalGraph::getGoal(Spec &Of, RowSet Rows) {
  GoalNode *&Known = Of.Goals[Rows];
  if (Known)
    return *Known;
  ++NumGoals;
  ++W.Stats.Goals;
  W.Clock.spend(budget::PerGoal);
  Known = W.Memory.make<GoalNode>(
      Goal{Of.Where, Of.Ty, Of.Expected, Rows, Rows & Of.Tested}, Of);
  for (unsigned Row : listRows(Known->Tested))
    Known->Shown |= RowSet{!isClaim(Of.Expected[Row])} << Row;
  Known->NextCost.resize(Rules.size());
  return *Known;
}

/// \p T, its last argument, and its fields if it is a record or a tuple.
static SmallVector<const Type *> getParts(Context &Ctx, const Type *T) {
  SmallVector<const Type *> Parts{T}, Args;
  getHead(T, &Args);
  llvm::append_range(Parts, ArrayRef(Args).take_back());
  const TyConDecl *Data = getDataDecl(T);
  if (!Data || Data->info().Constructors.size() != 1)
    return Parts;
  const ConDecl &Only = *Data->info().Constructors.front();
  if (Only.info().Existentials.empty())
    for (const Type *Field : instantiateCon(Ctx, Only, T, {}).Fields)
      if (!Field->hasForall())
        Parts.push_back(Field);
  return Parts;
}

/// What the open types may all be: left general, or one of the types in scope.
static llvm::SmallSetVector<const Type *, 8> listSettlements(Workspace &W) {
  llvm::SmallSetVector<const Type *, 8> Types;
  Types.insert(nullptr);
  if (W.P.OpenVars.empty())
    return Types;
  for (const Hole &H : W.P.Holes) {
    SmallVector<const Type *> Inputs;
    splitFunction(H.Goal, Inputs);
    for (const ScopeVar &Local : H.Locals)
      if (Local.Var->Ty && Local.IsUsable)
        Inputs.push_back(Local.Var->Ty);
    for (const Type *T : Inputs)
      if (!isFunction(T))
        for (const Type *Part : getParts(W.Ctx, T))
          Types.insert(Part);
  }
  Types.insert(W.Ctx.getBuiltinType(Builtin::Int));
  Types.insert(W.Ctx.getBuiltinType(Builtin::Bool));
  return Types;
}

std::vector<SmallVector<GoalNode *, 1>> GoalGraph::createRoots(bool Diversify) {
  std::vector<SmallVector<GoalNode *, 1>> Sets;
  for (const Type *Settled : listSettlements(W)) {
    SmallVector<const Type *> Choices;
    for (const RigidVar *Open : W.P.OpenVars)
      if (Settled && !occursIn(Open, Settled))
        Choices.push_back(W.Ctx.getEquality(Open, Settled));
    SmallVector<GoalNode *, 1> Roots;
    for (unsigned Index = 0; Index < W.P.Holes.size(); ++Index) {
      Frame *Root = Frame::createRoot(W, Index, Choices, Diversify);
      if (!Root)
        break;
      SmallVector<const Value *> Expected;
      for (int Call : Root->getOrigins())
        if (const Value *Want = Expected.emplace_back(
                Call < 0 ? nullptr : W.Examples.getCalls(Index)[Call].Expected))
          TotalExpected += Want->getSize();
      Roots.push_back(
          &getGoal(*Root, Root->getFocus(), Expected, Root->getAllRows()));
      Roots.back()->IsRoot = true;
    }
    if (Roots.size() == W.P.Holes.size())
      Sets.push_back(std::move(Roots));
  }
  return Sets;
}

/// The match of a whole hole that \p Where is inside, with each branch that
/// cannot recurse filled by the simplest term that its examples allow.
const Plan *GoalGraph::getBasePlan(const Scope &Where) {
  const Scope *Outer = &Where;
  while (Outer && !RootMatches.contains(Outer))
    Outer = Outer->getParent();
  if (!Outer || W.P.Holes.size() > 1)
    return nullptr;
  auto [Root, Match] = RootMatches.lookup(Outer);
  if (const Plan *Known = BasePlans.lookup(Match))
    return Known;
  SmallVector<Plan, 4> Branches;
  for (const Branch &B : Match->Premises) {
    const GoalNode &G = GoalNode::of(*B.Body);
    Plan &Base = Branches.emplace_back(Plan{&G});
    for (unsigned Level = 1; G.Tested && !G.Where.canRecurse() && !Base.Leaf &&
                             Level < budget::SmallLevel;
         ++Level)
      for (const Fit &Group : classify(G.Of, Level))
        if (!Base.Leaf && (Group.Proven & G.Tested) == G.Tested)
          Base.Leaf = Group.Terms.front();
  }
  return BasePlans[Match] = W.Memory.make<Plan>(Root, nullptr, nullptr, Match,
                                                W.Memory.copy(Branches));
}

Fit GoalGraph::judge(const Spec &Of, const Candidate &Term) {
  W.Clock.spend(1 + Of.Expected.size() / 4);
  Fit Meets;
  Meets.IsConstructed = Term.hasHead(Callee::Constructor);
  Meets.IsPartial = Term.IsPartial;
  for (auto [Index, Want] : llvm::enumerate(Of.Expected)) {
    Verdict Holds =
        Want ? W.Examples.judge(Term.Values[Index], Want) : Verdict::No;
    if (Holds == Verdict::No)
      continue;
    RowSet Bit = RowSet{1} << Index;
    Meets.Possible |= Bit;
    if (Holds == Verdict::Yes)
      Meets.Proven |= Bit;
    else if (const Plan *Base = getBasePlan(Of.Where))
      if (W.Examples.judge(
              PlanRunner(W, Terms, *Base).call(Term, Of.Where.getRows()[Index]),
              Want) == Verdict::No)
        continue;
    Meets.Likely |= Bit;
  }
  IsNeeded[Likely] |= Meets.Likely != Meets.Proven;
  IsNeeded[Possible] |= Meets.Possible != Meets.Likely;
  return Meets;
}

ArrayRef<Fit> GoalGraph::classify(Spec &Of, unsigned Wanted) {
  while (Of.Levels.size() < Wanted) {
    unsigned Level = Of.Levels.size() + 1;
    // A goal that no row tests is there for recursive calls to reach.
    bool KeepsMisses = !Of.Tested || Of.Where.canRecurse() || W.Filter ||
                       2 * Level <= budget::SmallLevel;
    SmallVector<Fit, 8> Groups;
    SmallVector<SmallVector<const Candidate *, 4>, 8> Members;
    llvm::SmallDenseMap<std::tuple<RowSet, RowSet, RowSet, unsigned>, unsigned>
        Positions;
    for (const Candidate *Term : Terms.draw(Of.Where, Of.Ty, Level)) {
      Fit Meets = judge(Of, *Term);
      if (!Meets.Possible && !KeepsMisses)
        continue;
      auto [Entry, IsNew] =
          Positions.try_emplace({Meets.Proven, Meets.Likely, Meets.Possible,
                                 2 * Meets.IsConstructed + Meets.IsPartial},
                                Groups.size());
      if (IsNew) {
        Groups.push_back(Meets);
        Members.emplace_back();
      }
      Members[Entry->second].push_back(Term);
    }
    for (auto [Group, Same] : llvm::zip(Groups, Members))
      Group.Terms = W.Memory.copy(Same);
    assert(Of.Levels.size() + 1 == Level && "judging classified the same spec");
    Of.Levels.push_back(W.Memory.copy(Groups));
  }
  return Of.Levels[Wanted - 1];
}

unsigned GoalGraph::chargeUnexplained(const Goal &G, RowSet Rows,
                                      unsigned Whole) const {
  unsigned Size = 0;
  for (; Rows; Rows &= Rows - 1)
    Size += G.Expected[llvm::countr_zero(Rows)]->getSize();
  return Size ? Whole * std::min(Size, TotalExpected) / TotalExpected : 0;
}

void GoalGraph::forEachLeaf(
    GoalNode &G, unsigned Level,
    function_ref<void(const Candidate &, const ActiveRule &, unsigned)> Visit) {
  for (auto [Index, R] : llvm::enumerate(Rules))
    while (R.Traits.MayClose && G.NextCost[Index] <= Level &&
           (Current.Speculates || !R.Traits.IsSpeculative))
      apply(Index, G);
  // Only where examples run it may an answer call a partial function.
  bool MayBePartial = G.Tested || W.Examples.isBlind();
  auto IsBelow = [&](const GoalNode::Leaves &L) { return L.Level < Level; };
  for (const auto *L = llvm::partition_point(G.Finished, IsBelow);
       L != G.Finished.end() && L->Level == Level; ++L) {
    const Fit &Group = *L->Terms;
    RowSet Meets[] = {Group.Proven, Group.Likely, Group.Possible};
    W.Clock.spend(1);
    if ((Meets[Current.Mode] & G.Tested) != G.Tested ||
        (Group.IsPartial && !MayBePartial))
      continue;
    W.Clock.spend(Group.Terms.size());
    // The terms that leave outputs to unknown values also count twice.
    unsigned Charge = chargeUnexplained(G, G.Tested & ~Group.Proven,
                                        budget::Unexplained + Level);
    for (const Candidate *Term : Group.Terms)
      Visit(*Term, *L->By, Charge);
  }
}

unsigned GoalGraph::getTermLimit(unsigned Reach) const {
  if (!Current.Tapers)
    return std::min(Reach, Current.Cap);
  unsigned Taper =
      (Current.Reach - std::min(Reach, Current.Reach)) / budget::ReachPerLevel;
  return std::min(Reach, Current.Cap - std::min(Current.Cap, Taper));
}

void GoalGraph::start(const Pass &NewPass) {
  assert(NewPass.Cap <= NewPass.Reach && NewPass.Reach <= budget::MaxLevel);
  Current = NewPass;
  ++PassNumber;
}

void GoalGraph::expand(GoalNode &G, unsigned Reach) {
  // Each premise costs something, so a step must leave some reach.
  unsigned Limit = getTermLimit(Reach), First = Reach;
  auto IsDue = [&](unsigned Index, unsigned Cost) {
    const RuleTraits &Traits = Rules[Index].Traits;
    return G.NextCost[Index] == Cost && Cost < Limit + Traits.Overhead &&
           (Current.Speculates || !Traits.IsSpeculative);
  };
  for (auto [Index, Cost] : llvm::enumerate(G.NextCost))
    if (Cost < First && IsDue(Index, Cost))
      First = Cost;
  for (unsigned Cost = First; Cost < Reach && !W.Clock.isOver(); ++Cost)
    for (unsigned Index = 0; Index < Rules.size(); ++Index)
      if (IsDue(Index, Cost))
        apply(Index, G);
}

unsigned GoalGraph::estimate(const GoalNode &G, const Step &S, unsigned Reach,
                             VarSet Due) {
  W.Clock.spend(2);
  if (S.Level >= Reach || (S.IsHopeful && Current.Mode == Proven) ||
      (S.By->Traits.IsSpeculative && !Current.Speculates))
    return budget::Infinite;
  unsigned Sum = S.Cost + S.Unexplained;
  // The last premise is usually the hard one, and so the quickest to fail.
  for (const Branch &B : llvm::reverse(S.Premises)) {
    GoalNode &Sub = GoalNode::of(*B.Body);
    VarSet Owed = Due & ~S.Uses;
    if (S.Premises.size() > 1)
      Owed &= S.TheForm == Step::Match ? G.getFrame().getPathVars() : 0;
    if (&Sub.Where != &G.Where)
      Owed |= Sub.getFrame().getNewVars();
    Sum += estimate(Sub, Reach - S.Level, Owed);
    if (Sum >= budget::Infinite)
      return budget::Infinite;
  }
  return Sum;
}

unsigned GoalGraph::estimate(GoalNode &G, unsigned Reach, VarSet Due) {
  if (std::exchange(G.PassNumber, PassNumber) != PassNumber) {
    G.FailedUpTo = 0;
    G.Estimates.clear();
  }
  if (Reach <= G.FailedUpTo || W.Clock.isOver())
    return budget::Infinite;
  std::pair Key(Reach, Due);
  if (auto Known = G.Estimates.find(Key); Known != G.Estimates.end())
    return Known->second;

  unsigned Best = budget::Infinite;
  auto Consider = [&](const Candidate &Leaf, const ActiveRule &,
                      unsigned Charge) {
    if (Best > Leaf.Cost + Charge)
      Best = std::min(Best, Leaf.Cost + Charge +
                                G.getFrame().getPenalty(Due & ~Leaf.Uses));
  };
  for (unsigned Level = 1; Level <= getTermLimit(Reach) && Level < Best;
       ++Level)
    forEachLeaf(G, Level, Consider);
  // No path of a cheaper solution is as dear as the best so far.
  expand(G, std::min(Reach, Best - 1));
  // By position, since a goal may be its own premise, as the tail of a list is.
  for (size_t At = 0; At < G.Steps.size(); ++At)
    if (const Step &S = *G.Steps[At]; S.Level < std::min(Reach, Best - 1))
      Best = std::min(Best, estimate(G, S, std::min(Reach, Best - 1), Due));
  if (Best == budget::Infinite)
    G.FailedUpTo = std::max(G.FailedUpTo, Reach);
  else
    G.Estimates[Key] = Best;
  return Best;
}
