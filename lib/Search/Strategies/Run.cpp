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
         llvm::StringSet<> Keys)
    : W(Task, Costs, Examples), Terms(How.createSource(W)),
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
  Found.Price = W.Costs.appraise(Found.Terms, Found.Cost);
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

  const SearchTask &Task;
  const CostModel &Costs;
  const Schedule &How;
  std::vector<const Example *> Examples;
  /// The keys of the answers that the driver has refused.
  llvm::StringSet<> Refused;
  llvm::StringSet<> Accepted;
};
} // namespace

Campaign::Campaign(const SearchTask &Task, const CostModel &Costs,
                   const Schedule &How)
    : Task(Task), Costs(Costs), How(How) {
  // The first choice of examples is spread over all of them.
  ArrayRef<Example> All = Task.P.Examples;
  size_t Count = std::min(All.size(), budget::InitialExamples);
  for (size_t Index = 0; Index < Count; ++Index)
    Examples.push_back(&All[Index * All.size() / Count]);
}

bool Campaign::runOnce() {
  bool IsFirst = Accepted.empty();
  unsigned NumWanted = !IsFirst           ? Task.MaxResults
                       : Examples.empty() ? Costs.getShortlistSize()
                                          : 1;
  Run R(Task, Costs, How, Examples, NumWanted, Refused);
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
    std::string Key = getKey(Found.Terms);
    if (Accepted.size() == Task.MaxResults || Accepted.contains(Key))
      continue;
    if (Task.Record)
      Task.Record(describe(R.W, Found.Plans, Found.Price));
    (Task.Accept(Found.Terms) ? Accepted : Refused).insert(Key);
  }
  return Accepted.empty() || NumWanted < Task.MaxResults;
}

unsigned Campaign::run() {
  while (Accepted.size() < Task.MaxResults && !Task.Limit.expired() &&
         Task.Stats.Steps <= Task.MaxSteps && runOnce()) {
  }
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
