//===- SolverWatch.h - Ending a search that its solver cannot serve -------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_SOLVERWATCH_H
#define LIB_DRIVER_SOLVERWATCH_H

#include "swathe/Solver/Wrapper.h"
#include "swathe/Support/Deadline.h"

namespace swathe {

/// Ends a search soon after its solver has failed, or has shown that it lacks
/// the arithmetic that the module allows. Such a search nearly always runs to
/// the time limit in vain. The few more queries that it gets find an answer
/// that can do without; they are counted, not timed, so the outcome is
/// repeatable.
class SolverWatch final : public SolverWrapper {
public:
  SolverWatch(std::unique_ptr<Solver> Inner, const bool &HasFailed,
              Deadline &Search)
      : SolverWrapper(std::move(Inner)), HasFailed(HasFailed), Search(Search) {}

  Verdict assume(const Type *A, const Type *B) override {
    return count(Inner->assume(A, B));
  }
  Verdict require(const Type *A, const Type *B) override {
    return count(Inner->require(A, B));
  }
  Verdict entails(const Type *A, const Type *B) override {
    return count(Inner->entails(A, B));
  }
  void allowArithmetic(bool Allow) override {
    AllowsArithmetic = Allow;
    Inner->allowArithmetic(Allow);
  }

  bool lacksArithmetic() const {
    return AllowsArithmetic && getNumArithmeticUnknowns() != 0;
  }
  bool hasEndedSearch() const { return Doubtful >= MaxDoubtful; }

private:
  /// How many queries are allowed from the first sign of trouble.
  static constexpr unsigned MaxDoubtful = 2000;

  Verdict count(Verdict Result) {
    if ((HasFailed || lacksArithmetic()) && ++Doubtful == MaxDoubtful)
      Search.cancel();
    return Result;
  }

  const bool &HasFailed;
  Deadline &Search;
  bool AllowsArithmetic = false;
  unsigned Doubtful = 0;
};

} // namespace swathe

#endif // LIB_DRIVER_SOLVERWATCH_H
