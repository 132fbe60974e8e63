//===- Extractor.h - From the goal graph to answers -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_EXTRACTOR_H
#define LIB_SEARCH_BESTFIRST_EXTRACTOR_H

#include "Plan.h"
#include "llvm/ADT/StringSet.h"

namespace swathe::bestfirst {

/// A filling that terminates and fails no example.
struct Answer {
  Filling Terms;
  unsigned Cost = 0;
  /// How many signs there are that a better answer exists.
  unsigned Doubts = 0;
};

/// Picks a leaf or a split for one open goal after another, depth first and
/// cheapest first, and runs the examples on what it has so far. The estimates
/// of the graph bound the cost, and how far the choices may stray from them
/// bounds the backtracking.
class Extractor {
public:
  Extractor(Workspace &W, GoalGraph &Graph, ArrayRef<Goal *> Roots,
            unsigned MaxResults, llvm::StringSet<> &Refused,
            function_ref<void(const Answer &)> OnAnswer);

  /// Looks for answers within \p Reach that are cheaper than \p Limit, and
  /// at most \p Slack dearer than the estimates.
  void run(unsigned Reach, unsigned Slack, unsigned Limit, uint64_t MaxEffort);
  /// Lowers the limit of the current run.
  void tighten(unsigned Limit) { Bound = std::min(Bound, Limit); }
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
    const Node *Leaf;
    const Split *Step;
  };

  ArrayRef<Option> getOptions(Goal &G, unsigned Reach, VarSet Due);
  void fill(const Open *Next, Progress So);
  void choose(const Open &O, const Progress &So);
  bool place(const Open &O, const Option &Choice, VarSet Due, Progress &So);
  bool verify(const Open &O, Progress &So);
  void descend(const Open &O, const Split &S, Progress So);
  void finish(const Progress &So);
  Filling makeFilling() const;
  std::optional<unsigned> runExamples(const Filling &Terms);

  Workspace &W;
  GoalGraph &Graph;
  std::vector<Plan> Plans;
  ArrayRef<Goal *> Roots;
  PlanRunner Runner;
  unsigned MaxResults;
  llvm::StringSet<> &Refused;
  llvm::StringSet<> Seen;
  function_ref<void(const Answer &)> OnAnswer;

  std::map<std::tuple<Goal *, unsigned, VarSet>, std::vector<Option>> Options;
  /// Indices of the problem's examples, the likeliest to fail first.
  std::vector<unsigned> Order;
  const Example *Counterexample = nullptr;
  unsigned Bound = cost::Infinite;
  uint64_t NumRefuted = 0;
  int FullSlack = 0;
  uint64_t Spent = 0;
  uint64_t MaxSpent = 0;
  bool IsCutShort = false;
};

/// Identifies a filling across attempts.
std::string describe(const Filling &Terms);

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_EXTRACTOR_H
