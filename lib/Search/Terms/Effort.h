//===- Effort.h - A deterministic clock -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_EFFORT_H
#define LIB_SEARCH_TERMS_EFFORT_H

#include "../Budget.h"
#include "swathe/Eval/Evaluator.h"
#include "swathe/Search/Strategy.h"
#include "swathe/Support/Deadline.h"

namespace swathe::search {

/// Counts the steps of a search, and says when it must end.
class Effort {
public:
  explicit Effort(const SearchTask &Task)
      : Task(Task), FirstStep(Task.Eval.getStepsTaken()) {}
  Effort(const Effort &) = delete;
  Effort &operator=(const Effort &) = delete;
  ~Effort() { Task.Stats.Steps += getSpent(); }

  void spend(uint64_t Steps) {
    Work += Steps;
    if (Work < NextPoll)
      return;
    NextPoll = Work + budget::PerScope;
    if (Task.Pace)
      Task.Pace->advance(Task.Stats.Steps + getSpent());
    IsOver |= Task.Limit.expired() || getSpent() > Allowance ||
              Task.Stats.Steps + getSpent() > Task.MaxSteps;
  }
  uint64_t getSpent() const {
    return Work + Task.Eval.getStepsTaken() - FirstStep;
  }
  void setAllowance(uint64_t Steps) { Allowance = Steps; }
  /// Once true, tables may be left half built: the search must end.
  bool isOver() const { return IsOver; }

private:
  const SearchTask &Task;
  uint64_t FirstStep;
  uint64_t Work = 0;
  uint64_t NextPoll = 0;
  uint64_t Allowance = UINT64_MAX;
  bool IsOver = false;
};

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_EFFORT_H
