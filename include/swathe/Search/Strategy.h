//===- Strategy.h - The strategy interface --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_STRATEGY_H
#define SWATHE_SEARCH_STRATEGY_H

#include "swathe/IR/Derivation.h"
#include "swathe/Search/CostModel.h"
#include <map>

namespace swathe {

class Context;
class Deadline;
class Evaluator;
class Solver;

/// What a search did, for `--stats`.
struct SearchStatistics {
  /// Terms built and typed.
  uint64_t TermsGenerated = 0;
  /// Of those, the ones that behaved like no cheaper term.
  uint64_t TermsKept = 0;
  /// Subgoals opened by refinement.
  uint64_t Goals = 0;
  /// Whole programs run on the examples.
  uint64_t CandidatesTried = 0;
  /// All work, in units of about one step of the evaluator.
  uint64_t Steps = 0;

  struct OfRule {
    /// The steps and the finished terms that it added.
    uint64_t Steps = 0;
    /// With the time for the terms that it was the first to draw.
    double Seconds = 0;
  };
  std::map<std::string, OfRule> Rules = {};
  /// Whether to measure those times.
  bool TimesRules = false;
};

/// How the search came by an answer.
struct Account {
  /// One for each hole.
  std::vector<Derivation> Derivations;
  Appraisal Price;
};

/// Follows a search in steps of work, which do not depend on the machine.
class Pacer {
public:
  /// Called every few hundred steps, with the value that `Stats.Steps` would
  /// have if the search ended now.
  virtual void advance(uint64_t Steps) = 0;
  /// The search has just come by an answer, which it may offer later.
  virtual void noteAnswer(uint64_t Steps, unsigned Cost) = 0;

protected:
  ~Pacer() = default;
};

/// Everything that a strategy works with.
struct SearchTask {
  Context &Ctx;
  const Problem &P;
  /// Holds no givens; a strategy leaves it as it found it.
  Solver &Types;
  Evaluator &Eval;
  const Deadline &Limit;
  SearchStatistics &Stats;
  /// Stop after this many accepted answers.
  unsigned MaxResults = 1;
  /// Receives answers, best first, and says whether it accepts each. An answer
  /// is well typed, terminates, and fails no example.
  function_ref<bool(const Filling &)> Accept;
  /// Adapted to `P` already. Null stands for the uniform model.
  const CostModel *Costs = nullptr;
  /// The names of rules not to use.
  ArrayRef<std::string> DisabledRules = {};
  /// Stop once `Stats.Steps` is past this, as if the deadline had expired.
  uint64_t MaxSteps = UINT64_MAX;
  /// If set, a strategy that records derivations calls it just before `Accept`.
  function_ref<void(Account)> Record = nullptr;
  /// May be null.
  Pacer *Pace = nullptr;
};

/// Why a search ended.
struct SearchResult {
  enum Status : uint8_t {
    /// At least one answer was accepted.
    Solved,
    /// There is provably no answer.
    Impossible,
    /// The strategy has tried all that it can.
    Exhausted,
    /// The deadline expired.
    Stopped
  };
  Status Outcome = Exhausted;
  /// For Impossible, the proof in words.
  std::string Reason;
  /// Whether the solver answered Unknown about arithmetic along the way.
  bool NeedsArithmetic = false;
};

/// A way to search for the fillings of a problem's holes.
class Strategy {
public:
  virtual ~Strategy() = default;
  virtual SearchResult search(const SearchTask &Task) = 0;
  /// The name of a strategy that is good where this one is weak, or empty. The
  /// driver races them on problems with examples. Both must keep `Pace` told.
  virtual StringRef getPartner() const { return {}; }
};

/// `static StrategyRegistry::Add<MyStrategy> X("name", "description");`
using StrategyRegistry = llvm::Registry<Strategy>;

/// Null if no strategy has this name.
std::unique_ptr<Strategy> createStrategy(StringRef StrategyName);

} // namespace swathe

#endif // SWATHE_SEARCH_STRATEGY_H
