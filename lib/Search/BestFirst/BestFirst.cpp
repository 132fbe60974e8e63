//===- BestFirst.cpp - The default strategy -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Extractor.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// The search starts from this many examples, and takes on others only when
/// they refute an answer.
static constexpr size_t InitialExamples = 24;
static constexpr unsigned MaxCost = 96;
/// The space is exhausted when this many rounds in a row add nothing to it.
static constexpr unsigned MaxIdleRounds = 16;
/// How much dearer than the best a further answer may be.
static constexpr unsigned RunnerUpMargin = 8;

static constexpr unsigned InitialSlack = 4;
static constexpr unsigned SlackStep = 2;
/// Until this much effort is spent, terms and splits advance together.
static constexpr uint64_t FreeDepthEffort = 150000;
/// Each kind of pass may spend this fraction of what the graph has cost.
static constexpr unsigned EffortDivisors[NumTrusts] = {2, 2, 8};
/// The effort that a pass may always spend on trying choices.
static constexpr uint64_t FreeEffort = 20000;

/// The effort spent on bettering an answer, by the doubts about it.
static constexpr uint64_t Patience[] = {60'000,    240'000,    1'000'000,
                                        4'000'000, 16'000'000, 80'000'000};
/// An answer found before terms of this cost are built is in further doubt.
static constexpr unsigned ShortTerm = 12;

namespace {
/// One search over some of the examples, with one choice for each open type.
class Attempt {
public:
  Attempt(const SearchTask &Task, ArrayRef<const Example *> Examples,
          llvm::StringSet<> &Refused)
      : Task(Task), W(Task, Examples), Terms(W), Graph(W, Terms),
        Refused(Refused) {}

  /// The answers that it finds, best first.
  std::vector<Answer> run();

  const Example *Counterexample = nullptr;

private:
  std::vector<std::vector<Goal *>> createRoots();
  void record(const Answer &Found);
  unsigned getBound() const;
  uint64_t getEffortOnGraph() const;
  bool runPass(Trust Mode);

  const SearchTask &Task;
  Workspace W;
  Bank Terms;
  GoalGraph Graph;
  llvm::StringSet<> &Refused;
  std::vector<std::unique_ptr<Extractor>> Extractors;
  struct Pass {
    unsigned Slack = InitialSlack;
    /// On trying choices: in all, and in the last run.
    uint64_t Spent = 0;
    uint64_t LastSpent = 0;
  };
  /// The dearest term, and the dearest path, of this round.
  unsigned Cap = 0;
  unsigned Reach = 0;
  Pass Passes[NumTrusts];
  /// What each kind of pass may spend beside its share.
  uint64_t Grant = FreeEffort;
  /// Whether a pass of this round stopped for want of credit.
  bool IsStarved = false;
  std::vector<Answer> Answers;
};

class BestFirst : public Strategy {
public:
  SearchResult search(const SearchTask &Task) override;
};
} // namespace

/// \p T, its last argument, and its fields if it is a record or a tuple.
static SmallVector<const Type *> getParts(Context &Ctx, const Type *T) {
  SmallVector<const Type *> Parts{T}, Args;
  getHead(T, &Args);
  llvm::append_range(Parts, ArrayRef(Args).take_back());
  const TyConDecl *Data = getHeadDecl(T);
  if (!Data || Data->TheSort != TyConDecl::Data ||
      Data->info().Constructors.size() != 1)
    return Parts;
  const ConInfo &Only = Data->info().Constructors.front()->info();
  for (const Type *Field : Only.Fields)
    if (Only.Existentials.empty() && !Field->hasForall())
      Parts.push_back(substitute(Ctx, Field, Only.Universals, Args));
  return Parts;
}

/// One set of roots for each way to settle the open types: all left general,
/// or all as one of the types in scope.
std::vector<std::vector<Goal *>> Attempt::createRoots() {
  llvm::SmallSetVector<const Type *, 8> Candidates;
  Candidates.insert(nullptr);
  if (!W.P.OpenVars.empty()) {
    for (const Hole &H : W.P.Holes) {
      SmallVector<const Type *> Inputs;
      splitFunction(H.Goal, Inputs);
      for (const ScopeVar &Local : H.Locals)
        if (Local.Var->Ty && Local.IsUsable)
          Inputs.push_back(Local.Var->Ty);
      for (const Type *T : Inputs)
        if (!isFunction(T))
          for (const Type *Part : getParts(W.Ctx, T))
            Candidates.insert(Part);
    }
    Candidates.insert(W.Ctx.getBuiltinType(Builtin::Int));
    Candidates.insert(W.Ctx.getBuiltinType(Builtin::Bool));
  }
  std::vector<std::vector<Goal *>> Sets;
  for (const Type *Candidate : Candidates) {
    SmallVector<const Type *> Choices;
    for (const RigidVar *Open : W.P.OpenVars)
      if (Candidate && !occursIn(Open, Candidate))
        Choices.push_back(W.Ctx.getEquality(Open, Candidate));
    std::vector<Goal *> Roots;
    for (unsigned Index = 0; Index < W.P.Holes.size(); ++Index)
      if (Scope *Root =
              Scope::createRoot(W, Index, Choices, Task.MaxResults > 1))
        Roots.push_back(&Graph.getRoot(*Root, Index));
    if (Roots.size() == W.P.Holes.size())
      Sets.push_back(std::move(Roots));
  }
  return Sets;
}

unsigned Attempt::getBound() const {
  if (Answers.empty())
    return cost::Infinite;
  unsigned Margin = Answers.front().Cost + RunnerUpMargin;
  if (Answers.size() < Task.MaxResults)
    return Margin;
  return std::min(Margin, Answers[Task.MaxResults - 1].Cost);
}

void Attempt::record(const Answer &Found) {
  auto Place =
      llvm::upper_bound(Answers, Found, [](const Answer &A, const Answer &B) {
        return A.Cost < B.Cost;
      });
  if (Place == Answers.begin()) {
    // Depth has run ahead, so even short terms may not have had their turn.
    bool IsEarly =
        W.Examples.constrainHoles() && Cap < Reach && Cap < ShortTerm;
    size_t Doubts =
        std::min<size_t>(Found.Doubts + IsEarly, std::size(Patience) - 1);
    W.Clock.setAllowance(W.Clock.getSpent() * 3 / 2 + Patience[Doubts]);
  }
  Answers.insert(Place, Found);
}

uint64_t Attempt::getEffortOnGraph() const {
  uint64_t Spent = W.Clock.getSpent();
  for (const std::unique_ptr<Extractor> &E : Extractors)
    Spent -= E->getSpent();
  return Spent;
}

/// Extracts answers, with growing slack for as long as this kind of pass keeps
/// within its share of the effort. True if the slack still fell short.
bool Attempt::runPass(Trust Mode) {
  Graph.startPass(Reach, Cap, Mode);
  auto &[Slack, Spent, LastSpent] = Passes[Mode];
  auto GetCredit = [&] {
    uint64_t Share = Grant + getEffortOnGraph() / EffortDivisors[Mode];
    return Share - std::min(Share, Passes[Mode].Spent);
  };
  for (bool IsFirst = true;
       GetCredit() > LastSpent || (IsFirst && Mode == Proven);
       IsFirst = false) {
    Slack += IsFirst ? 0 : SlackStep;
    uint64_t Before = W.Clock.getSpent() - getEffortOnGraph();
    uint64_t Allowed = 2 * GetCredit() + FreeEffort;
    bool IsCutShort = false;
    for (const std::unique_ptr<Extractor> &E : Extractors) {
      E->run(Reach, Slack, getBound(), Allowed);
      IsCutShort |= E->wasCutShort();
      if (E->getCounterexample())
        Counterexample = E->getCounterexample();
    }
    LastSpent = W.Clock.getSpent() - getEffortOnGraph() - Before;
    Spent += LastSpent;
    if (LastSpent > Allowed) {
      Slack = std::max(Slack - SlackStep, InitialSlack);
      LastSpent /= 2;
      break;
    }
    if (!IsCutShort || W.Clock.isOver() || Counterexample ||
        Slack >= Reach + SlackStep)
      return IsCutShort;
  }
  return IsStarved = true;
}

std::vector<Answer> Attempt::run() {
  std::vector<std::vector<Goal *>> Roots = createRoots();
  auto OnAnswer = [&](const Answer &Found) {
    record(Found);
    for (const std::unique_ptr<Extractor> &E : Extractors)
      E->tighten(getBound());
  };
  for (const std::vector<Goal *> &Set : Roots)
    Extractors.push_back(std::make_unique<Extractor>(
        W, Graph, Set, Task.MaxResults, Refused, OnAnswer));

  uint64_t Fuel = W.Eval.setFuel(W.Examples.getFuelForCall());
  // A round allows either dearer terms or deeper splits. Depth runs ahead while
  // it is cheap, as it is when a large library makes terms expensive.
  uint64_t SpentOnDepth = 0;
  for (unsigned Idle = 0; (Cap < MaxCost || Idle == 0) &&
                          Idle < MaxIdleRounds && !W.Clock.isOver() &&
                          !Counterexample;) {
    llvm::TimeTraceScope Trace("Round", [&] { return std::to_string(Reach); });
    uint64_t SizeBefore = Terms.size() + Graph.size();
    uint64_t Before = getEffortOnGraph();
    bool GoesDeeper =
        Before > FreeDepthEffort && SpentOnDepth * 5 < 2 * Before &&
        Reach + 1 < std::min(getBound(), MaxCost) && Reach < 3 * Cap;
    Cap = std::min(Cap + !GoesDeeper, MaxCost);
    Reach = std::max(Reach + GoesDeeper, Cap);
    bool IsCutShort = false;
    for (Trust Mode : {Proven, Likely, Possible})
      if (Graph.isNeeded(Mode))
        IsCutShort |= runPass(Mode);
    if (Cap + 1 >= getBound() && !IsCutShort)
      break;
    if (GoesDeeper)
      SpentOnDepth += getEffortOnGraph() - Before;
    bool HasGrown = Terms.size() + Graph.size() > SizeBefore;
    // Without more slack the graph may have no reason to grow.
    if (IsStarved && getEffortOnGraph() - Before < Before / 8)
      Grant += Grant / 2;
    Idle = HasGrown || IsStarved ? 0 : Idle + !GoesDeeper;
    IsStarved = false;
  }
  W.Eval.setFuel(Fuel);
  return std::move(Answers);
}

/// Spreads the first choice of examples over all of them.
static std::vector<const Example *> chooseExamples(const Problem &P) {
  std::vector<const Example *> Chosen;
  size_t Count = std::min(P.Examples.size(), InitialExamples);
  for (size_t Index = 0; Index < Count; ++Index)
    Chosen.push_back(&P.Examples[Index * P.Examples.size() / Count]);
  return Chosen;
}

SearchResult BestFirst::search(const SearchTask &Task) {
  SearchResult Result;
  std::vector<const Example *> Examples = chooseExamples(Task.P);
  llvm::StringSet<> Refused;
  auto Unknowns = Task.Types.getNumArithmeticUnknowns();
  while (!Task.Limit.expired()) {
    Attempt Try(Task, Examples, Refused);
    std::vector<Answer> Answers = Try.run();
    Result.NeedsArithmetic = Task.Types.getNumArithmeticUnknowns() > Unknowns;
    if (Try.Counterexample && Answers.empty()) {
      Examples.insert(Examples.begin(), Try.Counterexample);
      continue;
    }
    if (Answers.empty())
      break;
    unsigned NumAccepted = 0;
    for (const Answer &Found : Answers) {
      if (NumAccepted == Task.MaxResults ||
          (NumAccepted > 0 &&
           Found.Cost >= Answers.front().Cost + RunnerUpMargin))
        break;
      if (Task.Accept(Found.Terms)) {
        ++NumAccepted;
        continue;
      }
      Refused.insert(describe(Found.Terms));
      // The next one was found early, and is likely much worse than the best.
      if (NumAccepted == 0 && !Task.Limit.expired())
        break;
    }
    if (NumAccepted > 0) {
      Result.Outcome = SearchResult::Solved;
      return Result;
    }
  }
  if (Task.Limit.expired())
    Result.Outcome = SearchResult::Stopped;
  return Result;
}

static StrategyRegistry::Add<BestFirst>
    Registration("best-first",
                 "cheapest answers first, pruned by the examples");
