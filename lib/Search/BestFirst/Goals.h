//===- Goals.h - Goals and the ways to split them -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_GOALS_H
#define LIB_SEARCH_BESTFIRST_GOALS_H

#include "Bank.h"
#include "llvm/ADT/DenseSet.h"
#include <array>

namespace swathe::bestfirst {

struct Goal;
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
using RowsByTrust = std::array<RowSet, NumTrusts>;

/// A type and an expected value for some rows of a scope. It sorts the terms of
/// that type by the rows that they get right, once for all its goals.
struct Spec {
  /// Terms of one cost that give the expected value in the same rows.
  struct Group {
    RowsByTrust Meets;
    std::vector<const Node *> Nodes;
  };

  Scope *Where = nullptr;
  const Type *Ty = nullptr;
  /// Null where nothing is expected.
  SmallVector<const Value *, 8> Expected;
  RowSet Real = 0;
  /// By cost, from 1.
  std::vector<std::vector<Group>> Levels;
  llvm::DenseMap<RowSet, Goal *> Goals{0};
};

/// One step of refinement: a goal is met by meeting each of the branches.
struct Split {
  enum Sort : uint8_t {
    /// A lambda, whose body is the branch.
    Abstract,
    /// A constructor, whose fields are the branches.
    Construct,
    Match,
    /// A call such as `map`, whose function argument has the branch as its
    /// body.
    Map,
    /// A call whose last argument is the branch.
    Call
  };
  struct Branch {
    Goal *Sub;
    /// For a match.
    const ConDecl *Con;
  };

  Sort TheSort = Match;
  unsigned Cost = 0;
  VarSet Uses = 0;
  bool IsRecursive = false;
  bool IsCountdown = false;
  /// It does not know which branch some example takes, or with what values.
  bool IsHopeful = false;
  /// The charge for the examples that it sends to no branch.
  unsigned Unexplained = 0;
  /// What it counts for in an answer; about its cost.
  unsigned Rank = 0;
  Use *Callee = nullptr;
  /// The scrutinee of a match; the arguments of a call, with a null in place of
  /// the branch.
  ArrayRef<const Node *> Args;
  SmallVector<Branch, 2> Branches;
};

/// A spec on some of its rows.
struct Goal {
  Spec *Of = nullptr;
  RowSet Rows = 0;
  /// Its constructors are tried as splits, so not as leaves.
  bool IsConstructed = false;
  /// It is the goal of a whole hole.
  bool IsRoot = false;

  /// Complete for costs below `SplitLevel`.
  std::vector<const Split *> Splits;
  unsigned SplitLevel = 0;
  /// The same for calls, which need terms of the goal's own type.
  unsigned CallLevel = cost::LocalCall;
  llvm::DenseSet<uint64_t> Partitions = llvm::DenseSet<uint64_t>();

  /// The pass that the next two members belong to.
  unsigned Pass = 0;
  /// It has no solution within this reach.
  unsigned FailedUpTo = 0;
  /// By the reach and the variables due.
  llvm::SmallDenseMap<std::pair<unsigned, VarSet>, unsigned, 2> Estimates{0};

  Scope &getScope() const { return *Of->Where; }
  RowSet getRealRows() const { return Rows & Of->Real; }
};

/// The graph of goals and splits, built on demand.
///
/// The *reach* of a solution is the cost of its dearest path: the splits from
/// the root, and the leaf at the end. Searching by reach rather than by total
/// cost makes the work on separate branches add up instead of multiply.
class GoalGraph {
public:
  GoalGraph(Workspace &W, Bank &Terms);

  Goal &getRoot(Scope &Root, unsigned HoleIndex);

  /// Starts a pass in which roots have this reach, and no term costs more than
  /// \p Cap.
  void startPass(unsigned Reach, unsigned Cap, Trust Mode);
  /// The cost of the dearest term for a goal with this much reach left.
  unsigned getTermLimit(unsigned Reach) const;
  /// Whether \p Mode has so far admitted anything that the one before has not.
  bool isNeeded(Trust Mode) const { return IsNeeded[Mode]; }
  /// About the most that estimates add to a solution for the outputs that it
  /// leaves to unknown values.
  unsigned getMaxUnexplained() const {
    return Mode == Proven ? 0 : 2 * cost::Unexplained;
  }

  /// Calls \p Visit on the terms of cost \p Cost that may meet \p G, each with
  /// its charge for what it leaves unexplained.
  void forEachLeaf(Goal &G, unsigned Cost,
                   function_ref<void(const Node &, unsigned)> Visit);
  /// Completes the splits of \p G for a reach of \p Reach.
  void expand(Goal &G, unsigned Reach);

  /// What the cheapest solution seems to cost within \p Reach; infinite if
  /// there is none. It charges for the variables \p Due if they are left
  /// unused.
  unsigned estimate(Goal &G, unsigned Reach, VarSet Due);
  unsigned estimate(const Goal &G, const Split &S, unsigned Reach, VarSet Due);

  /// Stands for the function argument of a map, to see what it is called with.
  const Value *getProbe() const { return Probe; }
  uint64_t size() const { return NumGoals; }

private:
  Goal &getGoal(Scope &Where, const Type *T, ArrayRef<const Value *> Expected,
                RowSet Rows);
  Goal &getGoal(Spec &Of, RowSet Rows);
  Goal &continueIn(const Goal &G, Scope &Inner);
  const Plan *getBasePlan(const Scope &Where);
  RowsByTrust judge(const Spec &Of, const Node &N);
  void classify(Spec &Of, unsigned Cost);
  const ConDecl *getExpectedCon(const Goal &G) const;

  Split &addSplit(Goal &G, Split::Sort Sort, unsigned Cost,
                  ArrayRef<const Node *> Args);
  void addSplits(Goal &G, unsigned Cost);
  void addAbstraction(Goal &G);
  void addConstructions(Goal &G);
  void addVariableMatches(Goal &G, unsigned Cost);
  void addCallMatches(Goal &G, const Type *T, unsigned Cost);
  void addMatch(Goal &G, const Node &Scrutinee, const Type *T, unsigned Cost);
  void addConditional(Goal &G, const Node &Test, ArrayRef<const ConDecl *> Cons,
                      unsigned Cost);
  void addCountdown(Goal &G, unsigned Index);
  const Production *getStepOnNumber(Scope &Where, StringRef Operator,
                                    const Type *T, int64_t Operand);
  void addFreeMap(Goal &G, Use &U, ArrayRef<const Node *> Args, unsigned Cost);
  void addPartialCall(Goal &G, Use &U, ArrayRef<const Node *> Args,
                      ArrayRef<const Value *> Expected, unsigned Cost);
  void addAppend(Goal &G, Use &U, ArrayRef<const Node *> Args, unsigned Cost);
  void addInversions(Goal &G, Use &U, unsigned Cost);
  void addCalls(Goal &G, unsigned Cost);
  void addMap(Goal &G, Use &U, ArrayRef<const Node *> Args, unsigned Cost);

  Workspace &W;
  Bank &Terms;
  const Value *Probe;
  llvm::DenseMap<std::tuple<Scope *, const Type *, ArrayRef<const Value *>>,
                 Spec *>
      Specs;
  llvm::DenseMap<std::pair<Scope *, unsigned>,
                 std::pair<const Node *, const Node *>>
      Countdowns;
  uint64_t NumGoals = 0;
  unsigned Pass = 0;
  unsigned RootReach = 0;
  unsigned Cap = 0;
  Trust Mode = Proven;
  bool IsNeeded[NumTrusts] = {true};
  /// The sizes of all expected values together.
  unsigned TotalExpected = 0;
  /// By a recursive branch of a match at the root: that match.
  llvm::DenseMap<const Scope *, std::pair<const Goal *, const Split *>>
      RootMatches;
  llvm::DenseMap<const Split *, const Plan *> BasePlans;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_GOALS_H
