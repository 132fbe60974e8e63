//===- Run.h - What the built-in strategies share -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_STRATEGIES_RUN_H
#define LIB_SEARCH_STRATEGIES_RUN_H

#include "Extractor.h"

namespace swathe::search {

class Run;

/// A strategy: where its terms come from, which rules it enables, and in what
/// order it looks at the graph.
class Schedule : public Strategy {
public:
  SearchResult search(const SearchTask &Task) final;

  virtual std::unique_ptr<Bank> createSource(Workspace &W) const = 0;
  /// The built-in rules that it does without.
  virtual ArrayRef<StringRef> getUnusedRules() const { return {}; }
  /// Whether the guesses of the cost model join its answers.
  virtual bool takesGuesses() const { return false; }
  /// Has \p R extract answers until it is over, or has no better ones.
  virtual void drive(Run &R) const = 0;
};

/// One search over some of the examples.
class Run {
public:
  /// Looks for the \p NumWanted best answers whose keys are not in \p Skipped.
  Run(const SearchTask &Task, const CostModel &Costs, const Schedule &How,
      ArrayRef<const Example *> Examples, unsigned NumWanted,
      llvm::StringSet<> Skipped, std::unique_ptr<Claims> &Shared);

  /// Extracts answers in the graph's current pass, spending about \p MaxEffort
  /// on trying choices. True if \p Slack fell short.
  bool extract(unsigned Reach, unsigned Slack, uint64_t MaxEffort);
  bool isOver() const { return W.Clock.isOver() || Counterexample; }
  /// The cost that an answer must be below to be of use.
  unsigned getBound() const;
  /// The effort that went into finding choices, not into trying them.
  uint64_t getEffortOnGraph() const;

  Workspace W;
  std::unique_ptr<Bank> Terms;
  GoalGraph Graph;
  /// Whether there are short terms that have not had their turn.
  bool IsAhead = false;
  /// An example that it was not given, and that refuted an answer.
  const Example *Counterexample = nullptr;
  /// By their costs in the search, but those that are rote come last.
  std::vector<Answer> Answers;

private:
  unsigned record(Answer Found);

  unsigned NumWanted;
  llvm::StringSet<> Skipped;
  std::vector<std::unique_ptr<Extractor>> Extractors;
};

} // namespace swathe::search

#endif // LIB_SEARCH_STRATEGIES_RUN_H
