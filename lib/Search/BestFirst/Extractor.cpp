//===- Extractor.cpp - From the goal graph to answers ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Extractor.h"
#include "swathe/IR/Printer.h"
#include <numeric>

using namespace swathe;
using namespace swathe::bestfirst;

/// A term may be built a little later than its rank says.
static constexpr unsigned LateTerm = 2;
/// The slack lost by each further choice that confirms no more examples than an
/// earlier one did, and so is probably the same function.
static constexpr int RepeatCharge = 3;

/// An answer that costs more than this for each example may be just a table.
static constexpr unsigned CostPerExample = 5;
/// The same for a single example.
static constexpr unsigned TableCost = 20;

/// A goal that is yet to be filled, and the ones after it.
struct Extractor::Open {
  Goal *G = nullptr;
  Plan *Slot = nullptr;
  unsigned Reach = 0;
  /// The variables that later goals can still use.
  VarSet Shared = 0;
  const Open *Next = nullptr;
  /// A lower bound on the cost of this goal and the later ones.
  unsigned Estimate = 0;
  /// Filling it finishes a hole.
  bool EndsHole = false;
  /// The variables that its earlier siblings' uses do not count for.
  VarSet Forgotten = 0;
  /// Those of them that the path to it has used.
  VarSet Inherited = 0;
  /// For each set of used variables, the costs with which it was reached and
  /// then completed unhindered. Coming again at no less cannot do better.
  mutable llvm::SmallDenseMap<VarSet, SmallVector<unsigned, 1>, 2> Visits{0};
};

/// What the choices so far add up to.
struct Extractor::Progress {
  unsigned Cost = 0;
  /// The largest penalty for an unused variable.
  unsigned Penalty = 0;
  VarSet Used = 0;
  unsigned Confirmed = 0;
  /// How much more than the least the later choices may cost, in all.
  int Slack = 0;
  bool IsRecursive = false;
};

std::string bestfirst::describe(const Filling &Terms) {
  std::string Text;
  for (const Term *T : Terms)
    Text += toString(T) + ";";
  return Text;
}

Extractor::Extractor(Workspace &W, GoalGraph &Graph, ArrayRef<Goal *> Roots,
                     unsigned MaxResults, llvm::StringSet<> &Refused,
                     function_ref<void(const Answer &)> OnAnswer)
    : W(W), Graph(Graph), Plans(Roots.size()), Roots(Roots),
      Runner(W, Graph, Plans), MaxResults(MaxResults), Refused(Refused),
      OnAnswer(OnAnswer), Order(W.P.Examples.size()) {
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
                                    G->getScope().getAllVars());
    if (Least >= cost::Infinite)
      return;
    Slot.For = G;
    O = {G, &Slot, Reach, 0, Next, Least + (Next ? Next->Estimate : 0), true};
    Next = &O;
  }
  // A hole in the middle of a recursive function is run more than once.
  Progress Start;
  Start.IsRecursive = !W.Examples.areResultsCalls();
  Start.Slack = FullSlack;
  fill(Next, Start);
}

ArrayRef<Extractor::Option> Extractor::getOptions(Goal &G, unsigned Reach,
                                                  VarSet Due) {
  auto [Entry, IsNew] = Options.try_emplace({&G, Reach, Due});
  std::vector<Option> &All = Entry->second;
  if (!IsNew)
    return All;
  for (unsigned Cost = 1; Cost <= Graph.getTermLimit(Reach); ++Cost)
    Graph.forEachLeaf(G, Cost, [&](const Node &Leaf, unsigned Charge) {
      All.push_back(
          {Leaf.Rank + Charge + G.getScope().getPenalty(Due & ~Leaf.Uses),
           &Leaf, nullptr});
    });
  Graph.expand(G, Reach);
  for (const Split *S : std::vector(G.Splits))
    if (unsigned Score = Graph.estimate(G, *S, Reach, Due);
        Score < cost::Infinite)
      All.push_back({Score, nullptr, S});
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
  So.Used = (So.Used & ~Next->Forgotten) | Next->Inherited;
  if (So.Cost + 1 >= Bound ||
      So.Cost + Next->Estimate >= Bound + Graph.getMaxUnexplained())
    return;
  auto IsAsCheap = [&](unsigned Cost) { return Cost <= So.Cost; };
  if (llvm::count_if(Next->Visits.lookup(So.Used), IsAsCheap) >= MaxResults)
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
  const Scope &Where = O.G->getScope();
  const Node &Leaf = *Choice.Leaf;
  *O.Slot = {O.G, &Leaf};
  So.Cost += Leaf.Rank + Where.getPenalty(Due & ~Leaf.Uses);
  for (VarSet Unused = Due & ~Leaf.Uses & ~Where.getRecursionBit(); Unused;
       Unused &= Unused - 1)
    So.Penalty = std::max(So.Penalty, Where.getPenalty(Unused & -Unused));
  So.Used = (So.Used | Leaf.Uses) & O.Shared;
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
  VarSet Due = O.G->getScope().getAllVars() & ~O.Shared & ~So.Used;
  if (Floor >= Bound)
    return;
  unsigned Reach = std::min(O.Reach, Bound - Floor - 1);
  unsigned Least = Graph.estimate(*O.G, Reach, Due);
  if (Least >= cost::Infinite)
    return;
  unsigned Dearest = Least + So.Slack;
  IsCutShort |=
      So.Cost + Later + Dearest + 1 < Bound + Graph.getMaxUnexplained();
  unsigned MostConfirmed = So.Confirmed;
  int NumRepeats = 0;
  for (const Option &Choice :
       getOptions(*O.G, std::min(Reach, Dearest + LateTerm), Due)) {
    if (Choice.Score > Dearest ||
        So.Cost + Later + Choice.Score >= Bound + Graph.getMaxUnexplained() ||
        Spent > MaxSpent || W.Clock.isOver() || Counterexample)
      return;
    W.Clock.spend(Effort::PerTerm);
    Spent += Effort::PerTerm;
    Progress Then = So;
    Then.Slack = static_cast<int>(Dearest - std::max(Choice.Score, Least));
    if (Choice.Step) {
      descend(O, *Choice.Step, Then);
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
      Then.Slack -= RepeatCharge * ++NumRepeats;
    }
    if (O.EndsHole && Then.Slack >= 0)
      Then.Slack = (Then.Slack + FullSlack) / 2;
    if (Then.Slack >= 0)
      fill(O.Next, Then);
  }
}

void Extractor::descend(const Open &O, const Split &S, Progress So) {
  const Scope &Outer = O.G->getScope();
  SmallVector<Plan, 4> Branches(S.Branches.size());
  SmallVector<Open, 2> Goals(S.Branches.size());
  const Open *Next = O.Next;
  VarSet PerPath =
      S.TheSort == Split::Match ? Outer.getPathVars() & ~O.Shared : 0;
  for (size_t Index = Goals.size(); Index-- > 0;) {
    Goal &Sub = *S.Branches[Index].Sub;
    bool IsLast = Index + 1 == Goals.size();
    VarSet Own = &Sub.getScope() == &Outer ? 0 : Sub.getScope().getNewVars();
    unsigned Reach = std::min(O.Reach, Bound - So.Cost - 1);
    unsigned Least = Graph.estimate(Sub, Reach - std::min(Reach, S.Cost), Own);
    if (Least >= cost::Infinite)
      return;
    Branches[Index].For = &Sub;
    Goals[Index] = {&Sub,
                    &Branches[Index],
                    O.Reach - S.Cost,
                    IsLast ? O.Shared : Outer.getAllVars() & ~PerPath,
                    Next,
                    Least + (Next ? Next->Estimate : 0),
                    IsLast && O.EndsHole,
                    PerPath,
                    PerPath & (So.Used | S.Uses)};
    Next = &Goals[Index];
  }
  *O.Slot = {O.G, nullptr, &S, Branches};
  So.Cost += S.Rank;
  So.Used = Goals.empty() ? So.Used & O.Shared : So.Used | S.Uses;
  So.IsRecursive |= S.IsRecursive;
  fill(Next, So);
  *O.Slot = {O.G};
}

Filling Extractor::makeFilling() const {
  Filling Terms;
  for (const Plan &Root : Plans) {
    const Term *Body = Root.makeTerm(W.Ctx);
    Terms.push_back(Body ? Root.For->getScope().makeLambda(Body) : nullptr);
  }
  return Terms;
}

/// The number of examples that could not be run to the end; none if one fails.
std::optional<unsigned> Extractor::runExamples(const Filling &Terms) {
  ++W.Stats.CandidatesTried;
  unsigned NumBlocked = 0;
  for (unsigned &Index : Order) {
    W.Clock.spend(Effort::PerScope);
    const Example &E = W.P.Examples[Index];
    uint64_t Fuel = W.Eval.setFuel(W.Examples.getFuelForExample());
    ExampleResult Result = W.Eval.check(E, W.P, Terms);
    W.Eval.setFuel(Fuel);
    NumBlocked += Result.Outcome == ExampleResult::Blocked;
    if (Result.Outcome == ExampleResult::Holds ||
        Result.Outcome == ExampleResult::Blocked)
      continue;
    if (!W.Examples.includes(E))
      Counterexample = &E;
    std::rotate(Order.data(), &Index, &Index + 1);
    return std::nullopt;
  }
  return NumBlocked;
}

/// How doubtful it is to leave out a variable that has this penalty.
static unsigned countDoubts(unsigned Penalty) {
  if (Penalty >= cost::FromTypes.UnusedParameter)
    return 4;
  return Penalty == cost::WithExamples.UnusedParameter ? 2 : Penalty > 0;
}

/// Counts the parts of a plan that may be there just to fit one example.
static unsigned countDoubts(const Plan &P, bool IsBelowGuess) {
  bool IsThin = llvm::popcount(P.For->getRealRows()) <= 1;
  if (P.Leaf)
    return 2 * P.Leaf->IsIncidental + P.Leaf->IsPartial +
           (IsBelowGuess && IsThin);
  bool IsGuess = P.Step->TheSort == Split::Match &&
                 (P.Step->Args[0]->TheSort != Node::Variable ||
                  P.Step->Cost > cost::MatchVariable + cost::Variable);
  unsigned Doubts = P.Step->TheSort == Split::Call;
  // Counting down can imitate any arithmetic.
  if (P.Step->IsCountdown)
    Doubts += 2;
  for (const Node *Arg : P.Step->Args)
    Doubts += Arg && Arg->IsIncidental;
  for (const Plan &Branch : P.Branches)
    Doubts += countDoubts(Branch, IsGuess);
  return Doubts;
}

void Extractor::finish(const Progress &So) {
  if (So.Cost >= Bound)
    return;
  W.Clock.spend(Effort::PerScope);
  Answer Found{makeFilling(), So.Cost, countDoubts(So.Penalty)};
  std::optional<unsigned> NumBlocked;
  if (llvm::none_of(Plans,
                    [&](const Plan &P) { return P.hasIdleMatch(W.Ctx); }) &&
      terminates(W.P, Found.Terms))
    NumBlocked = runExamples(Found.Terms);
  std::string Key = NumBlocked ? describe(Found.Terms) : "";
  if (!NumBlocked || Refused.contains(Key)) {
    ++NumRefuted;
    return;
  }
  if (*NumBlocked > 0 && W.Examples.constrainHoles())
    Found.Cost += cost::Unrunnable;
  if (W.P.RecursiveArg >= 0 && !So.IsRecursive) {
    Found.Cost += cost::NotRecursive;
    ++Found.Doubts;
  }
  for (const Plan &P : Plans)
    Found.Doubts += countDoubts(P, false);
  // Many programs fit few examples.
  if (Order.size() == 1)
    Found.Doubts += So.IsRecursive ? 2 : 1 + 2 * (So.Cost >= TableCost);
  else if (!Order.empty() && !So.IsRecursive)
    Found.Doubts +=
        std::min<size_t>(So.Cost / (CostPerExample * Order.size()), 2);
  if (*NumBlocked > 0)
    Found.Doubts += 2 * W.Examples.constrainHoles();
  if (Seen.insert(Key).second)
    OnAnswer(Found);
}
