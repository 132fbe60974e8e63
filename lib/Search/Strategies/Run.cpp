//===- Run.cpp - What the built-in strategies share -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Run.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/raw_ostream.h"

#define DEBUG_TYPE "answers"

using namespace swathe;
using namespace swathe::search;

Run::Run(const SearchTask &Task, const CostModel &Costs, const Schedule &How,
         ArrayRef<const Example *> Examples, unsigned NumWanted,
         llvm::StringSet<> Keys, std::unique_ptr<Claims> &Shared)
    : W(Task, Costs, Examples, &Shared), Terms(How.createSource(W)),
      Graph(W, *Terms, How.getUnusedRules()), NumWanted(NumWanted),
      Skipped(std::move(Keys)) {
  for (ArrayRef<GoalNode *> Roots : Graph.createRoots(NumWanted > 1))
    Extractors.push_back(std::make_unique<Extractor>(
        Graph, Roots, NumWanted, Skipped,
        [this](Answer Found) { return record(std::move(Found)); }));
}

unsigned Run::getBound() const {
  if (Answers.empty() || Answers.front().Price.IsRote)
    return budget::Infinite;
  unsigned Margin = Answers.front().Cost + budget::RunnerUpMargin;
  if (Answers.size() < NumWanted || Answers[NumWanted - 1].Price.IsRote)
    return Margin;
  return std::min(Margin, Answers[NumWanted - 1].Cost);
}

unsigned Run::record(Answer Found) {
  LLVM_DEBUG(llvm::dbgs() << "cost " << Found.Cost << " after "
                          << W.Clock.getSpent()
                          << " steps: " << getKey(Found.Terms) << '\n');
  Found.IsCanonical = llvm::all_of(Found.Plans, [](const Plan &P) {
    return P.Leaf && P.By->Traits.IsCanonical;
  });
  Found.Price = Found.IsCanonical ? Appraisal{0, {}}
                                  : W.Costs.appraise(Found.Terms, Found.Cost);
  if (W.Task.Pace && !Found.Price.IsRote && !Found.IsUnrunnable)
    W.Task.Pace->noteAnswer(W.Stats.Steps + W.Clock.getSpent(), Found.Cost);
  auto Place =
      llvm::upper_bound(Answers, Found, [](const Answer &A, const Answer &B) {
        return std::pair(A.Price.IsRote, A.Cost) <
               std::pair(B.Price.IsRote, B.Cost);
      });
  if (Place == Answers.begin()) {
    size_t Most = std::size(budget::Patience) - 1;
    size_t Doubts = Found.Price.IsRote ? Most : countDoubts(W, Found) + IsAhead;
    W.Clock.setAllowance(W.Clock.getSpent() * 3 / 2 +
                         budget::Patience[std::min(Doubts, Most)]);
  }
  Answers.insert(Place, std::move(Found));
  return getBound();
}

uint64_t Run::getEffortOnGraph() const {
  uint64_t Spent = W.Clock.getSpent();
  for (const std::unique_ptr<Extractor> &E : Extractors)
    Spent -= E->getSpent();
  return Spent;
}

bool Run::extract(unsigned Reach, unsigned Slack, uint64_t MaxEffort) {
  bool IsCutShort = false;
  for (const std::unique_ptr<Extractor> &E : Extractors) {
    E->run(Reach, Slack, getBound(), MaxEffort);
    IsCutShort |= E->wasCutShort();
    if (E->getCounterexample())
      Counterexample = E->getCounterexample();
  }
  return IsCutShort;
}

namespace {
/// Makes runs until the task has its answers. The first answer comes from runs
/// that do not know how many are wanted, and so does not depend on that.
class Campaign {
public:
  Campaign(const SearchTask &Task, const CostModel &Costs, const Schedule &How);

  /// Returns how many answers were accepted.
  unsigned run();

private:
  /// False if another run would find nothing new.
  bool runOnce();
  /// True if a canonical answer is accepted, which no guess may come before.
  bool takeCanonical();
  /// True if the guesses are convincing, and one of the best is accepted.
  bool takeGuesses();
  /// Offers the guesses that are cheaper than \p Bound.
  void offerGuesses(double Bound);
  void offer(const Filling &Terms, double Cost);

  const SearchTask &Task;
  const CostModel &Costs;
  const Schedule &How;
  std::vector<const Example *> Examples;
  std::unique_ptr<Claims> Hidden;
  /// The keys of the answers that the driver has refused.
  llvm::StringSet<> Refused;
  llvm::StringSet<> Accepted;
  /// With their costs; the cheapest is last.
  SmallVector<std::pair<double, Filling>, 0> Guessed;
  /// What an answer must cost less than to follow the first.
  double Ceiling = budget::Infinite;
  bool IsFirstGuessed = false;
};
} // namespace

Campaign::Campaign(const SearchTask &Task, const CostModel &Costs,
                   const Schedule &How)
    : Task(Task), Costs(Costs), How(How), Examples(chooseExamples(Task.P)) {}

bool Campaign::runOnce() {
  bool IsFirst = Accepted.empty();
  unsigned NumWanted = !IsFirst           ? Task.MaxResults
                       : Examples.empty() ? Costs.getShortlistSize()
                                          : 1;
  Run R(Task, Costs, How, Examples, NumWanted, Refused, Hidden);
  if (!Guessed.empty())
    R.W.Clock.setAllowance(budget::BesideGuesses);
  How.drive(R);
  if (R.Counterexample && R.Answers.empty()) {
    Examples.insert(Examples.begin(), R.Counterexample);
    return true;
  }
  if (R.Answers.empty())
    return false;
  // The others were found early, and are likely much worse than the best.
  unsigned Margin = R.Answers.front().Cost + budget::RunnerUpMargin;
  llvm::erase_if(R.Answers, [&](const Answer &A) {
    return A.Cost >= Margin && !A.Price.IsRote;
  });
  llvm::stable_sort(R.Answers, [](const Answer &A, const Answer &B) {
    return std::pair(A.Price.IsRote, A.Price.Cost) <
           std::pair(B.Price.IsRote, B.Price.Cost);
  });
  for (const Answer &Found : ArrayRef(R.Answers).take_front(
           R.isOver() && Task.Limit.expired() ? R.Answers.size() : NumWanted)) {
    offerGuesses(Found.Price.Cost);
    if (Accepted.size() == Task.MaxResults ||
        Accepted.contains(getKey(Found.Terms)) ||
        (IsFirstGuessed && Found.Price.Cost >= Ceiling))
      continue;
    if (Task.Record)
      Task.Record(describe(R.W, Found.Plans, Found.Price));
    offer(Found.Terms, Found.Price.Cost);
  }
  return Accepted.empty() || (NumWanted < Task.MaxResults && !IsFirstGuessed &&
                              !R.Answers.front().IsCanonical);
}

void Campaign::offer(const Filling &Terms, double Cost) {
  bool IsAccepted = Task.Accept(Terms);
  if (IsAccepted && Accepted.empty())
    Ceiling = Cost + budget::RunnerUpMargin;
  (IsAccepted ? Accepted : Refused).insert(getKey(Terms));
}

void Campaign::offerGuesses(double Bound) {
  while (!Guessed.empty() && Guessed.back().first < std::min(Bound, Ceiling) &&
         Accepted.size() < Task.MaxResults) {
    auto [Cost, Terms] = Guessed.pop_back_val();
    bool WasFirst = Accepted.empty();
    if (!Accepted.contains(getKey(Terms)))
      offer(Terms, Cost);
    IsFirstGuessed |= WasFirst && !Accepted.empty();
  }
}

bool Campaign::takeCanonical() {
  if (!How.takesGuesses() || !Examples.empty())
    return false;
  Run R(Task, Costs, How, Examples, /*NumWanted=*/1, Refused, Hidden);
  R.Graph.start({/*Cap=*/1, /*Reach=*/1, Proven});
  R.extract(/*Reach=*/1, /*Slack=*/0, budget::PerPass);
  for (const Answer &Found : R.Answers)
    if (Found.IsCanonical && Accepted.empty()) {
      if (Task.Record)
        Task.Record(describe(R.W, Found.Plans, Found.Price));
      offer(Found.Terms, Found.Price.Cost);
    }
  return !Accepted.empty();
}

bool Campaign::takeGuesses() {
  // A guess might do what a disabled rule would have done.
  if (!How.takesGuesses() || !Examples.empty() || !Task.DisabledRules.empty())
    return false;
  Guesses All = Costs.guess();
  for (const Filling &Terms : llvm::reverse(All.Answers))
    if (!isRoundabout(Task, Terms))
      Guessed.emplace_back(Costs.appraise(Terms, 0).Cost, Terms);
    else if (&Terms == &All.Answers.front())
      All.IsConvincing = false;
  llvm::stable_sort(
      Guessed, [](const auto &A, const auto &B) { return A.first > B.first; });
  if (All.IsConvincing && !Guessed.empty())
    offerGuesses(Guessed.back().first + budget::NearTie);
  return !Accepted.empty();
}

unsigned Campaign::run() {
  bool IsSettled = takeCanonical() || takeGuesses();
  while (!IsSettled && Accepted.size() < Task.MaxResults &&
         !Task.Limit.expired() && Task.Stats.Steps <= Task.MaxSteps)
    IsSettled = !runOnce();
  offerGuesses(budget::Infinite);
  return Accepted.size();
}

SearchResult Schedule::search(const SearchTask &Task) {
  CostModel Uniform;
  uint64_t Unknowns = Task.Types.getNumArithmeticUnknowns();
  SearchResult Result;
  if (Campaign(Task, Task.Costs ? *Task.Costs : Uniform, *this).run())
    Result.Outcome = SearchResult::Solved;
  else if (Task.Limit.expired() || Task.Stats.Steps > Task.MaxSteps)
    Result.Outcome = SearchResult::Stopped;
  Result.NeedsArithmetic = Task.Types.getNumArithmeticUnknowns() > Unknowns;
  return Result;
}
