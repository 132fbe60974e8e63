//===- Plan.h - Answers under construction --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_PLAN_H
#define LIB_SEARCH_BESTFIRST_PLAN_H

#include "Goals.h"

namespace swathe::bestfirst {

/// The choices made for a goal and the goals below it. With neither a leaf nor
/// a split, it is still open.
struct Plan {
  const Goal *For = nullptr;
  const Node *Leaf = nullptr;
  const Split *Step = nullptr;
  /// One for each branch of the split.
  ArrayRef<Plan> Branches = {};

  /// Null if it is not finished.
  const Term *makeTerm(Context &Ctx) const;
  /// Whether some match in it has nothing to choose between.
  bool hasIdleMatch(Context &Ctx) const;
};

/// Runs plans on the examples, with recursive calls going back into the plans.
/// It is much quicker than compiling them, but strict and first-order: whatever
/// it cannot tell is unknown, as is an open plan.
class PlanRunner {
public:
  PlanRunner(Workspace &W, const GoalGraph &Graph, ArrayRef<Plan> Roots)
      : W(W), Graph(Graph), Roots(Roots) {}

  /// The number of examples that surely hold; none if one surely fails.
  std::optional<unsigned> countConfirmed();
  /// The value of a term that is no part of the plans, but may call them.
  const Value *call(const Node &N, const Row &Env);

private:
  const Value *answer(const Value *Call);
  const Value *resolve(const Value *V);
  const Value *evaluate(const Node &N, const Row &Env);
  const Value *run(const Plan &P, const Row &Env);
  const Value *runInside(const Plan &P, Row Env, ArrayRef<const Value *> Bound);
  const Value *runMap(const Plan &P, const Row &Env);

  Workspace &W;
  const GoalGraph &Graph;
  ArrayRef<Plan> Roots;
  llvm::DenseMap<const Value *, const Value *> Nested;
  unsigned Depth = 0;
  unsigned CallsLeft = 0;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_PLAN_H
