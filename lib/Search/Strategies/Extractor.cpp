//===- Extractor.cpp - From the goal graph to answers ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Extractor.h"
#include "swathe/IR/Printer.h"
#include <numeric>

using namespace swathe;
using namespace swathe::search;

/// A goal that is yet to be filled, and the ones after it.
struct Extractor::Open {
  GoalNode *G = nullptr;
  Plan *Slot = nullptr;
  unsigned Reach = 0;
  Sharing Duty;
  const Open *Next = nullptr;
  /// A lower bound on the cost of this goal and the later ones.
  unsigned Estimate = 0;
  /// Filling it finishes a hole.
  bool EndsHole = false;
  /// For each set of used variables, the costs with which it was reached and
  /// then completed unhindered. Coming again at no less cannot do better.
  mutable llvm::SmallDenseMap<VarSet, SmallVector<unsigned, 1>, 2> Visits{0};
};

/// What the choices so far add up to.
struct Extractor::Progress {
  unsigned Cost = 0;
  VarSet Used = 0;
  unsigned Confirmed = 0;
  /// How much more than the least the later choices may cost, in all.
  int Slack = 0;
  bool IsRecursive = false;
};

std::string search::getKey(const Filling &Terms) {
  std::string Text;
  for (const Term *T : Terms)
    Text += (T ? toString(T) : "_") + ";";
  return Text;
}

Extractor::Extractor(GoalGraph &Graph, ArrayRef<GoalNode *> Roots,
                     unsigned NumWanted, llvm::StringSet<> &Skipped,
                     Consumer OnAnswer)
    : W(Graph.W), Graph(Graph), Plans(Roots.size()), Roots(Roots),
      Runner(W, Graph.Terms, Plans), NumWanted(NumWanted), Skipped(Skipped),
      OnAnswer(std::move(OnAnswer)), Order(W.P.Examples.size()) {
  std::iota(Order.begin(), Order.end(), 0);
}

void Extractor::run(unsigned Reach, unsigned Slack, unsigned Limit,
                    uint64_t MaxEffort) {
  FullSlack = static_cast<int>(Slack);
  MaxSpent = Spent + MaxEffort;
  Bound = Limit;
  IsCutShort = false;
  Options.clear();
  std::vector<Open> Holes(Roots.size());
  const Open *Next = nullptr;
  for (auto [O, G, Slot] : llvm::reverse(llvm::zip(Holes, Roots, Plans))) {
    unsigned Least = Graph.estimate(*G, std::min(Reach, Bound - 1),
                                    G->getFrame().getAllVars());
    if (Least >= budget::Infinite)
      return;
    Slot.For = G;
    O = {G, &Slot, Reach, {}, Next, Least + (Next ? Next->Estimate : 0), true};
    Next = &O;
  }
  // A hole in the middle of a recursive function is run more than once.
  Progress Start;
  Start.IsRecursive = !W.Examples.areResultsCalls() || W.Examples.isBlind();
  Start.Slack = FullSlack;
  fill(Next, Start);
}

ArrayRef<Extractor::Option> Extractor::getOptions(GoalNode &G, unsigned Reach,
                                                  VarSet Due) {
  auto [Entry, IsNew] = Options.try_emplace({&G, Reach, Due});
  std::vector<Option> &All = Entry->second;
  if (!IsNew)
    return All;
  auto AddLeaf = [&](const Candidate &Leaf, const ActiveRule &By,
                     unsigned Charge) {
    Charge += G.getFrame().getPenalty(Due & ~Leaf.Uses);
    All.push_back({Leaf.Cost + Charge, &Leaf, &By, nullptr});
  };
  for (unsigned Level = 1; Level <= Graph.getTermLimit(Reach); ++Level)
    Graph.forEachLeaf(G, Level, AddLeaf);
  Graph.expand(G, Reach);
  for (const Step *S : llvm::to_vector(G.Steps))
    if (unsigned Score = Graph.estimate(G, *S, Reach, Due);
        Score < budget::Infinite)
      All.push_back({Score, nullptr, nullptr, S});
  W.Clock.spend(All.size() * 2);
  llvm::stable_sort(
      All, [](const Option &A, const Option &B) { return A.Score < B.Score; });
  return All;
}

void Extractor::fill(const Open *Next, Progress So) {
  if (!Next) {
    uint64_t Before = W.Clock.getSpent();
    finish(So);
    Spent += W.Clock.getSpent() - Before;
    return;
  }
  So.Used = Next->Duty.enter(So.Used);
  if (So.Cost + 1 >= Bound ||
      So.Cost + Next->Estimate >= Bound + Graph.getMaxUnexplained())
    return;
  auto IsAsCheap = [&](unsigned Cost) { return Cost <= So.Cost; };
  if (llvm::count_if(Next->Visits.lookup(So.Used), IsAsCheap) >= NumWanted)
    return;
  uint64_t RefutedBefore = NumRefuted;
  choose(*Next, So);
  *Next->Slot = {Next->G};
  if (NumRefuted == RefutedBefore)
    Next->Visits[So.Used].push_back(So.Cost);
}

/// Runs the examples on the plans so far, if that can tell anything new.
bool Extractor::verify(const Open &O, Progress &So) {
  if (!W.Examples.constrainHoles())
    return true;
  if (So.IsRecursive) {
    ++W.Stats.CandidatesTried;
    std::optional<unsigned> Confirmed = Runner.countConfirmed();
    if (!Confirmed)
      return false;
    So.Confirmed = *Confirmed;
  }
  if (!W.Examples.isBlind() || !O.EndsHole || !O.Next)
    return true;
  std::optional<unsigned> NumBlocked = runExamples(makeFilling());
  So.Confirmed =
      std::max<size_t>(So.Confirmed, Order.size() - NumBlocked.value_or(0));
  return NumBlocked.has_value();
}

/// Makes a leaf the plan of \p O. False if an example refutes it.
bool Extractor::place(const Open &O, const Option &Choice, VarSet Due,
                      Progress &So) {
  const Candidate &Leaf = *Choice.Leaf;
  *O.Slot = {O.G, &Leaf, Choice.By};
  So.Cost += Leaf.Cost + O.G->getFrame().getPenalty(Due & ~Leaf.Uses);
  So.Used = (So.Used | Leaf.Uses) & O.Duty.Later;
  So.IsRecursive |= Leaf.IsRecursive;
  if (So.Cost >= Bound)
    return false;
  uint64_t Before = W.Clock.getSpent();
  bool Survives = verify(O, So);
  Spent += W.Clock.getSpent() - Before;
  NumRefuted += !Survives;
  return Survives;
}

void Extractor::choose(const Open &O, const Progress &So) {
  unsigned Later = O.Next ? O.Next->Estimate : 0;
  unsigned Floor = So.Cost + Later - std::min(Later, Graph.getMaxUnexplained());
  VarSet Due = O.G->getFrame().getAllVars() & ~O.Duty.Later & ~So.Used;
  if (Floor >= Bound)
    return;
  unsigned Reach = std::min(O.Reach, Bound - Floor - 1);
  unsigned Least = Graph.estimate(*O.G, Reach, Due);
  if (Least >= budget::Infinite)
    return;
  unsigned Dearest = Least + So.Slack;
  IsCutShort |=
      So.Cost + Later + Dearest + 1 < Bound + Graph.getMaxUnexplained();
  unsigned MostConfirmed = So.Confirmed;
  int NumRepeats = 0;
  for (const Option &Choice :
       getOptions(*O.G, std::min(Reach, Dearest + budget::NearTie), Due)) {
    if (Choice.Score > Dearest ||
        So.Cost + Later + Choice.Score >= Bound + Graph.getMaxUnexplained() ||
        Spent > MaxSpent || W.Clock.isOver() || Counterexample)
      return;
    W.Clock.spend(budget::PerTerm);
    Spent += budget::PerTerm;
    Progress Then = So;
    Then.Slack = static_cast<int>(Dearest - std::max(Choice.Score, Least));
    if (Choice.Taken) {
      descend(O, *Choice.Taken, Then);
      continue;
    }
    if (!place(O, Choice, Due, Then))
      continue;
    // New evidence pays for the choices so far, so slack is not summed over
    // branches that the examples settle one by one.
    if (Then.Confirmed > MostConfirmed) {
      MostConfirmed = Then.Confirmed;
      Then.Slack = FullSlack;
    } else if (Then.Confirmed > So.Confirmed && O.Next) {
      Then.Slack -= budget::RepeatedChoice * ++NumRepeats;
    }
    if (O.EndsHole && Then.Slack >= 0)
      Then.Slack = (Then.Slack + FullSlack) / 2;
    if (Then.Slack >= 0)
      fill(O.Next, Then);
  }
}

void Extractor::descend(const Open &O, const Step &S, Progress So) {
  SmallVector<Plan, 4> Premises(S.Premises.size());
  SmallVector<Open, 2> Goals(S.Premises.size());
  const Open *Next = O.Next;
  for (size_t Index = Goals.size(); Index-- > 0;) {
    GoalNode &Sub = GoalNode::of(*S.Premises[Index].Body);
    VarSet Own = &Sub.Where == &O.G->Where ? 0 : Sub.getFrame().getNewVars();
    unsigned Reach = std::min(O.Reach, Bound - So.Cost - 1);
    unsigned Least = Graph.estimate(Sub, Reach - std::min(Reach, S.Level), Own);
    if (Least >= budget::Infinite)
      return;
    Premises[Index].For = &Sub;
    Goals[Index] = {&Sub,
                    &Premises[Index],
                    O.Reach - S.Level,
                    Sharing(*O.G, S, Index, O.Duty.Later, So.Used),
                    Next,
                    Least + (Next ? Next->Estimate : 0),
                    Index + 1 == Goals.size() && O.EndsHole};
    Next = &Goals[Index];
  }
  *O.Slot = {O.G, nullptr, nullptr, &S, Premises};
  So.Cost += S.Cost;
  So.Used = Goals.empty() ? So.Used & O.Duty.Later : So.Used | S.Uses;
  So.IsRecursive |= S.IsRecursive;
  fill(Next, So);
  *O.Slot = {O.G};
}

Filling Extractor::makeFilling() const {
  Filling Terms;
  for (const Plan &Root : Plans) {
    const Term *Body = Root.makeTerm(W.Ctx);
    Terms.push_back(Body ? Root.For->getFrame().wrap(Body) : nullptr);
  }
  return Terms;
}

/// The number of examples that could not be run to the end; none if one fails.
std::optional<unsigned> Extractor::runExamples(const Filling &Terms) {
  if (!Runaways.empty() && Runaways.contains(getKey(Terms)))
    return std::nullopt;
  ++W.Stats.CandidatesTried;
  unsigned NumBlocked = 0;
  for (unsigned &Index : Order) {
    const Example &E = W.P.Examples[Index];
    W.Clock.spend(E.Of ? budget::PerGoal : budget::PerScope);
    uint64_t Fuel = W.Eval.setFuel(W.Examples.getFuelForExample());
    ExampleResult Result = W.Eval.check(E, W.P, Terms);
    W.Eval.setFuel(Fuel);
    NumBlocked += Result.Outcome == ExampleResult::Blocked;
    if (Result.Outcome == ExampleResult::Holds ||
        Result.Outcome == ExampleResult::Blocked)
      continue;
    if (Result.Outcome == ExampleResult::OutOfFuel)
      Runaways.insert(getKey(Terms));
    // Starting over with a new row pays while little has been done, and once
    // many answers have been lost for want of it.
    if (!W.Examples.includes(E) &&
        (!E.Of || W.Clock.getSpent() < budget::EarlyRestart ||
         ++NumUnforeseen >= budget::MaxUnforeseen))
      Counterexample = &E;
    else if (E.Of)
      W.Examples.watch(E);
    std::rotate(Order.data(), &Index, &Index + 1);
    return std::nullopt;
  }
  return NumBlocked;
}

void Extractor::finish(const Progress &So) {
  if (So.Cost >= Bound)
    return;
  W.Clock.spend(budget::PerScope);
  Answer Found{makeFilling(), {}, So.Cost, So.IsRecursive};
  std::optional<unsigned> NumBlocked;
  if (llvm::none_of(Plans,
                    [&](const Plan &P) { return P.hasIdleMatch(W.Ctx); }) &&
      terminates(W.P, Found.Terms) &&
      (!W.P.Examples.empty() || !isRoundabout(W.Task, Found.Terms)))
    NumBlocked = runExamples(Found.Terms);
  if (!NumBlocked || !Skipped.insert(getKey(Found.Terms)).second) {
    ++NumRefuted;
    return;
  }
  assert(So.Cost == getCost(Plans) && "the parts do not add up");
  Found.IsUnrunnable = *NumBlocked > 0 && W.Examples.constrainHoles();
  if (Found.IsUnrunnable)
    Found.Cost += W.Costs.get(Feature::Unrunnable);
  if (W.P.RecursiveArg >= 0 && !So.IsRecursive)
    Found.Cost += W.Costs.get(Feature::NotRecursive);
  for (const Plan &P : Plans)
    Found.Plans.push_back(P.copy(W.Memory));
  Bound = std::min(Bound, OnAnswer(std::move(Found)));
}
