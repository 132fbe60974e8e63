//===- Extractor.h - From the goal graph to answers -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_STRATEGIES_EXTRACTOR_H
#define LIB_SEARCH_STRATEGIES_EXTRACTOR_H

#include "../Goals/Runner.h"
#include "llvm/ADT/StringSet.h"

namespace swathe::search {

/// A filling that terminates and fails no example.
struct Answer {
  Filling Terms;
  SmallVector<Plan, 1> Plans;
  unsigned Cost = 0;
  bool IsRecursive = false;
  /// Some example that reaches a hole cannot be run to its end.
  bool IsUnrunnable = false;
  /// As `RuleTraits::IsCanonical` says. No runner-up is searched for.
  bool IsCanonical = false;
  Appraisal Price = {};
};

/// How many signs there are that a better answer than \p A exists.
unsigned countDoubts(const Workspace &W, const Answer &A);
/// Whether some term is a roundabout way to write a variable, as
/// `maybe x id (Just y)` is. It only feigns to use what else it mentions.
bool isRoundabout(const SearchTask &Task, const Filling &Terms);

/// Identifies a filling across runs.
std::string getKey(const Filling &Terms);

/// Picks a term or a step for one open goal after another, depth first and
/// cheapest first, and runs the examples on what it has so far. The estimates
/// of the graph bound the cost, and how far the choices may stray from them
/// bounds the backtracking.
class Extractor {
public:
  /// Receives an answer, and returns the cost that later ones must be below.
  using Consumer = std::function<unsigned(Answer)>;

  /// Looks for the \p NumWanted best answers whose keys are not in \p Skipped,
  /// and adds the keys of those that it finds.
  Extractor(GoalGraph &Graph, ArrayRef<GoalNode *> Roots, unsigned NumWanted,
            llvm::StringSet<> &Skipped, Consumer OnAnswer);

  /// Looks for answers within \p Reach that are cheaper than \p Limit, and
  /// at most \p Slack dearer than the estimates.
  void run(unsigned Reach, unsigned Slack, unsigned Limit, uint64_t MaxEffort);
  /// An example outside the workspace that refuted a plan, or null.
  const Example *getCounterexample() const { return Counterexample; }
  /// Whether the last run left out choices for want of slack.
  bool wasCutShort() const { return IsCutShort; }
  /// The effort that went into trying choices, not into finding them.
  uint64_t getSpent() const { return Spent; }

private:
  struct Open;
  struct Progress;
  struct Option {
    /// Its estimate; for a leaf, its cost and its charge for unexplained
    /// output.
    unsigned Score;
    const Candidate *Leaf;
    const ActiveRule *By;
    const Step *Taken;
  };

  ArrayRef<Option> getOptions(GoalNode &G, unsigned Reach, VarSet Due);
  void fill(const Open *Next, Progress So);
  void choose(const Open &O, const Progress &So);
  bool place(const Open &O, const Option &Choice, VarSet Due, Progress &So);
  bool verify(const Open &O, Progress &So);
  void descend(const Open &O, const Step &S, Progress So);
  void finish(const Progress &So);
  Filling makeFilling() const;
  std::optional<unsigned> runExamples(const Filling &Terms);

  Workspace &W;
  GoalGraph &Graph;
  std::vector<Plan> Plans;
  SmallVector<GoalNode *, 1> Roots;
  PlanRunner Runner;
  unsigned NumWanted;
  llvm::StringSet<> &Skipped;
  Consumer OnAnswer;

  std::map<std::tuple<GoalNode *, unsigned, VarSet>, std::vector<Option>>
      Options;
  /// Indices of the problem's examples, the likeliest to fail first.
  std::vector<unsigned> Order;
  /// The keys of fillings that ran out of fuel, which is dear to find again.
  llvm::StringSet<> Runaways;
  const Example *Counterexample = nullptr;
  unsigned Bound = budget::Infinite;
  /// The plans that were refuted, and those that only other examples refuted.
  uint64_t NumRefuted = 0, NumUnforeseen = 0;
  int FullSlack = 0;
  uint64_t Spent = 0;
  uint64_t MaxSpent = 0;
  bool IsCutShort = false;
};

} // namespace swathe::search

#endif // LIB_SEARCH_STRATEGIES_EXTRACTOR_H
