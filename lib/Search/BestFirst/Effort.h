//===- Effort.h - A deterministic clock -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_EFFORT_H
#define LIB_SEARCH_BESTFIRST_EFFORT_H

#include "swathe/Eval/Evaluator.h"
#include "swathe/Support/Deadline.h"
#include <limits>

namespace swathe::bestfirst {

/// Counts work, so that how long the search goes on after its first answer
/// does not depend on the machine. A unit is roughly one step of evaluation.
class Effort {
public:
  static constexpr uint64_t PerTerm = 12;
  static constexpr uint64_t PerValue = 4;
  static constexpr uint64_t PerGoal = 40;
  static constexpr uint64_t PerScope = 400;

  Effort(const Deadline &Limit, const Evaluator &Eval)
      : Limit(Limit), Eval(Eval), FirstStep(Eval.getStepsTaken()) {}

  void spend(uint64_t Units) {
    Work += Units;
    if (Work < NextPoll)
      return;
    NextPoll = Work + PollInterval;
    IsOver |= Limit.expired() || getSpent() > Allowance;
  }
  uint64_t getSpent() const { return Work + Eval.getStepsTaken() - FirstStep; }
  void setAllowance(uint64_t Units) { Allowance = Units; }
  /// Once true, tables may be left half built: the search must end.
  bool isOver() const { return IsOver; }

private:
  static constexpr uint64_t PollInterval = 512;

  const Deadline &Limit;
  const Evaluator &Eval;
  uint64_t FirstStep;
  uint64_t Work = 0;
  uint64_t NextPoll = 0;
  uint64_t Allowance = std::numeric_limits<uint64_t>::max();
  bool IsOver = false;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_EFFORT_H
