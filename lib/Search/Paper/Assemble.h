//===- Assemble.h - Whole programs from the tree of goals -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_PAPER_ASSEMBLE_H
#define LIB_SEARCH_PAPER_ASSEMBLE_H

#include "Goal.h"

namespace swathe {
class Arena;
} // namespace swathe

namespace swathe::paper {

/// What a program is charged for each variable that it binds and ignores.
constexpr unsigned UnusedCost = 3;

/// Chooses a step for each goal, depth first, and runs the unfinished program
/// on the examples as it grows. That stands in for trace completeness.
///
/// The cost of a term is its size and its unused variables, except that a case
/// costs only as much as its dearest branch.
class Assembler {
public:
  /// Also receives the program's cost with all branches added up.
  using Consumer = function_ref<void(const Filling &, unsigned TotalCost)>;

  /// One root for each hole.
  Assembler(Search &S, ArrayRef<Goal *> Roots);

  /// Yields the terminating programs that fail no example and whose dearest
  /// hole costs exactly \p Budget.
  void assemble(unsigned Budget, Consumer Yield);

private:
  /// Receives the cost of what was chosen.
  using Continuation = function_ref<void(unsigned)>;

  void solveRoots(size_t Next, unsigned Budget, unsigned Dearest,
                  Continuation Done);
  void solve(Goal &G, unsigned Budget, Continuation Done);
  void solveStep(const Step &St, unsigned Budget, Continuation Done);
  void solvePremises(const Step &St, ArrayRef<const Premise *> Left,
                     unsigned Budget, unsigned Spent, Continuation Done);
  bool isViable(Goal &G, unsigned Budget);
  bool isViable(const Step &St, unsigned Budget);
  bool isRedundant(const Step &St);
  bool passesExamples();
  const Term *build(const Goal &G, Arena &Memory) const;
  Filling buildAll(Arena &Memory) const;

  Search &S;
  ArrayRef<Goal *> Roots;
  /// For each hole, the parameters that the code around it ignores.
  std::vector<std::vector<const LocalVar *>> Ignored;
  /// Stands for a goal with no step yet. Evaluation gets stuck on it.
  const Term *Open;
  unsigned NumRecursive = 0;
};

} // namespace swathe::paper

#endif // LIB_SEARCH_PAPER_ASSEMBLE_H
