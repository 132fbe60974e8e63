//===- Graph.h - Goals, and the steps that rules find for them ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_GOALS_GRAPH_H
#define LIB_SEARCH_GOALS_GRAPH_H

#include "../Terms/Bank.h"
#include "swathe/Search/Refinement.h"

namespace swathe::search {

class RuleApplication;
struct GoalNode;
struct Plan;

/// What a pass makes of a recursive call that no example gives.
enum Trust : uint8_t {
  /// It is wrong.
  Proven,
  /// It is what the simplest base cases make it, and otherwise right.
  Likely,
  /// It is right.
  Possible
};
constexpr unsigned NumTrusts = 3;

/// A rule that a search has enabled.
struct ActiveRule {
  StringRef Name;
  std::unique_ptr<RefinementRule> Code;
  RuleTraits Traits;
  SearchStatistics::OfRule *Stats;
};

/// A type and an expected value for some rows of a scope. It sorts the terms of
/// that type by the rows that they get right, once for all its goals.
struct Spec {
  Frame &Where;
  const Type *Ty;
  ArrayRef<const Value *> Expected;
  RowSet Tested = 0;
  /// By level, from 1.
  SmallVector<ArrayRef<Fit>, 0> Levels = {};
  llvm::DenseMap<RowSet, GoalNode *> Goals{0};
};

/// A step with premises.
struct Step {
  enum Form : uint8_t { Bind, Call, Match };

  Form TheForm = Match;
  bool IsRecursive = false;
  /// It does not know which branch some example takes, or with what values.
  bool IsHopeful = false;
  const ActiveRule *By = nullptr;
  /// What it takes from the reach, and what it counts for in an answer.
  unsigned Level = 0, Cost = 0;
  /// The charge for the examples that it sends to no branch.
  unsigned Unexplained = 0;
  VarSet Uses = 0;
  const Use *Function = nullptr;
  /// The scrutinee of a match; the arguments of a call, with a null in place of
  /// each premise.
  ArrayRef<const Candidate *> Args;
  ArrayRef<Branch> Premises;

  /// The term, given one for each premise.
  const Term *makeTerm(Context &Ctx, const Goal &For,
                       ArrayRef<const Term *> Bodies) const;
};

/// A spec on some of its rows. Every Goal is one.
struct GoalNode : Goal {
  static GoalNode &of(const Goal &G) {
    return static_cast<GoalNode &>(const_cast<Goal &>(G));
  }
  Frame &getFrame() const { return Of.Where; }

  /// Finished terms that a rule has added.
  struct Leaves {
    const Fit *Terms;
    const ActiveRule *By;
    unsigned Level;
  };

  Spec &Of;
  /// By level.
  SmallVector<Leaves, 0> Finished = {};
  SmallVector<const Step *, 0> Steps = {};
  /// For each rule, the cost that it is to be asked about next.
  SmallVector<uint8_t, 16> NextCost = {};
  llvm::DenseSet<uint64_t> Keys = llvm::DenseSet<uint64_t>();

  /// The pass that the next two members belong to.
  unsigned PassNumber = 0;
  /// It has no solution within this reach.
  unsigned FailedUpTo = 0;
  /// By the reach and the variables due.
  llvm::SmallDenseMap<std::pair<unsigned, VarSet>, unsigned, 2> Estimates{0};
};

/// The part of the graph that a strategy is looking at.
///
/// The *reach* of a solution is the cost of its dearest path: the steps from
/// the root, and the term at the end. Searching by reach rather than by total
/// cost makes the work on separate branches add up instead of multiply.
struct Pass {
  /// The level of the dearest term.
  unsigned Cap = 0;
  unsigned Reach = 0;
  Trust Mode = Proven;
  bool Speculates = false;
  /// Whether deep goals, which are many, get cheaper terms.
  bool Tapers = true;
};

/// The graph of goals and steps. It asks the rules for them on demand.
class GoalGraph {
public:
  /// Enables the rules that are neither \p Unused nor disabled by the task.
  GoalGraph(Workspace &W, Bank &Terms, ArrayRef<StringRef> Unused = {});

  /// A goal for each hole, once for each way to settle the open types.
  std::vector<SmallVector<GoalNode *, 1>> createRoots(bool Diversify);

  void start(const Pass &NewPass);
  /// The level of the dearest term for a goal with this much reach left.
  unsigned getTermLimit(unsigned Reach) const;
  /// Whether \p Mode has so far admitted anything that the one before has not.
  bool isNeeded(Trust Mode) const { return IsNeeded[Mode]; }
  bool canSpeculate() const;
  /// About the most that estimates add to a solution for the outputs that it
  /// leaves to unknown values.
  unsigned getMaxUnexplained() const {
    return Current.Mode == Proven ? 0 : 2 * budget::Unexplained;
  }

  /// Calls \p Visit on the terms at \p Level that may meet \p G, each with its
  /// rule and its charge for what it leaves unexplained.
  void forEachLeaf(
      GoalNode &G, unsigned Level,
      function_ref<void(const Candidate &, const ActiveRule &, unsigned)>
          Visit);
  /// Completes the steps of \p G for a reach of \p Reach.
  void expand(GoalNode &G, unsigned Reach);

  /// What the cheapest solution seems to cost within \p Reach; infinite if
  /// there is none. It charges for the variables \p Due if they are left
  /// unused.
  unsigned estimate(GoalNode &G, unsigned Reach, VarSet Due);
  unsigned estimate(const GoalNode &G, const Step &S, unsigned Reach,
                    VarSet Due);

  /// The number of goals and terms.
  uint64_t size() const { return NumGoals + Terms.size(); }

  Workspace &W;
  Bank &Terms;

private:
  friend class RuleApplication;

  GoalNode &getGoal(Frame &Where, const Type *T,
                    ArrayRef<const Value *> Expected, RowSet Rows);
  GoalNode &getGoal(Spec &Of, RowSet Rows);
  /// Has the rule at \p Index refine \p G at the next cost.
  void apply(unsigned Index, GoalNode &G);
  const Plan *getBasePlan(const Scope &Where);
  Fit judge(const Spec &Of, const Candidate &Term);
  ArrayRef<Fit> classify(Spec &Of, unsigned Level);
  /// The charge for leaving the outputs of \p Rows to unknown values.
  unsigned chargeUnexplained(const Goal &G, RowSet Rows, unsigned Whole) const;

  std::vector<ActiveRule> Rules;
  llvm::DenseMap<std::tuple<Frame *, const Type *, ArrayRef<const Value *>>,
                 Spec *>
      Specs;
  uint64_t NumGoals = 0;
  Pass Current;
  unsigned PassNumber = 0;
  bool IsNeeded[NumTrusts] = {true};
  /// The sizes of all expected values together.
  unsigned TotalExpected = 0;
  /// By the scope of one of its branches, a match of a whole hole.
  llvm::DenseMap<const Scope *, std::pair<const GoalNode *, const Step *>>
      RootMatches;
  llvm::DenseMap<const Step *, const Plan *> BasePlans;
};

} // namespace swathe::search

#endif // LIB_SEARCH_GOALS_GRAPH_H
