//===- Runner.h - Running plans on the examples ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_GOALS_RUNNER_H
#define LIB_SEARCH_GOALS_RUNNER_H

#include "Plan.h"

namespace swathe::search {

/// Runs plans on the examples, with recursive calls going back into the plans.
/// It is much quicker than compiling them, but strict and first-order: whatever
/// it cannot tell is unknown, as is an open plan.
class PlanRunner {
public:
  PlanRunner(Workspace &W, const TermSource &Terms, ArrayRef<Plan> Roots)
      : W(W), Probe(Terms.getProbe()), Roots(Roots) {}

  /// The number of examples that surely hold; none if one surely fails.
  std::optional<unsigned> countConfirmed();
  /// The value of a term that is no part of the plans, but may call them.
  const Value *call(const Candidate &Term, const Row &Env);

private:
  using Values = ArrayRef<const Value *>;

  const Value *answer(const Value *Call);
  const Value *resolve(const Value *V);
  const Value *evaluate(const Candidate &Term, const Row &Env);
  const Value *run(const Plan &P, const Row &Env, Values Args = {});
  const Value *runPremise(const Plan &Whole, const Plan &P, const Row &Env,
                          Values Bound);
  const Value *runCall(const Plan &P, const Row &Env);
  const Value *answerProbes(const Value *V, const Plan &Whole,
                            const Plan &Lambda, const Row &Env);

  Workspace &W;
  const Value *Probe;
  ArrayRef<Plan> Roots;
  /// The bodies of the helpers that this run has entered, by their stubs.
  llvm::SmallDenseMap<const GlobalDecl *, const Plan *, 2> Helpers;
  llvm::DenseMap<const Value *, const Value *> Nested;
  unsigned Depth = 0;
  unsigned CallsLeft = 0;
};

} // namespace swathe::search

#endif // LIB_SEARCH_GOALS_RUNNER_H
