//===- Plan.h - Answers under construction --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_GOALS_PLAN_H
#define LIB_SEARCH_GOALS_PLAN_H

#include "Graph.h"

namespace swathe::search {

/// The choices made for a goal and the goals below it. With neither a leaf nor
/// a step, it is still open.
struct Plan {
  const GoalNode *For = nullptr;
  const Candidate *Leaf = nullptr;
  /// The rule of the leaf.
  const ActiveRule *By = nullptr;
  const Step *Taken = nullptr;
  /// One for each premise of the step.
  ArrayRef<Plan> Premises = {};

  /// Null if it is not finished.
  const Term *makeTerm(Context &Ctx) const;
  /// Whether some match in it has nothing to choose between.
  bool hasIdleMatch(Context &Ctx) const;
  /// The same, with premises that outlive the search for it.
  Plan copy(Arena &Memory) const;
  /// What a finished plan for a whole hole pays for unused variables.
  SmallVector<Penalty> getPenalties() const;
  void dump() const;
};

/// How one premise of a step shares the duty to use variables. A variable is
/// due at the last term that could use it.
struct Sharing {
  Sharing() = default;
  /// For the premise at \p Index of a step for \p G. Later goals can still use
  /// \p Shared, and earlier ones have used \p Used.
  Sharing(const GoalNode &G, const Step &S, size_t Index, VarSet Shared,
          VarSet Used);
  /// What counts as used on entry, if the goals before it have used \p Used.
  VarSet enter(VarSet Used) const { return (Used & ~PerPath) | Inherited; }

  /// The variables that later goals can still use.
  VarSet Later = 0;
  /// Those that its earlier siblings' uses do not count for, and of those, the
  /// ones that the path to it has used.
  VarSet PerPath = 0, Inherited = 0;
};

/// The derivations of finished plans, one for each hole, and their cost by
/// parts. \p Price is what the cost model makes of them.
Account describe(const Workspace &W, ArrayRef<Plan> Roots, Appraisal Price);
/// What the search charges for those.
unsigned getCost(ArrayRef<Plan> Roots);

} // namespace swathe::search

#endif // LIB_SEARCH_GOALS_PLAN_H
