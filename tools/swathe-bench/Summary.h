//===- Summary.h - Results by task and configuration ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_SUMMARY_H
#define TOOLS_SWATHE_BENCH_SUMMARY_H

#include "Result.h"
#include <vector>

namespace swathe::bench {

/// Which time of a run is shown.
enum class Timing : uint8_t { Wall, CPU };

/// A set of results, with the repeats of each run folded into one result: that
/// with the worst verdict, given the median times and the greatest memory.
class Summary {
public:
  using ByTask = std::map<std::string, Result>;

  /// The `Seconds` of its results are those that \p Clock chooses.
  Summary(const ResultSet &Results, Timing Clock);

  /// Every run, as it was given.
  const ResultSet &getRuns() const { return Runs; }
  StringRef getClockName() const {
    return Clock == Timing::CPU ? "CPU time" : "wall-clock time";
  }

  const std::map<Configuration, ByTask> &byConfiguration() const {
    return Cells;
  }
  const Result *find(const Configuration &Config,
                     const std::string &Task) const;

  /// The pairs of configurations that differ in the solver alone.
  std::vector<std::pair<Configuration, Configuration>> getBackendPairs() const;

  /// Where two solvers both finished a task, with different outcomes.
  std::vector<std::pair<const Result *, const Result *>>
  findDisagreements() const;

  /// Whether every configuration of its kind finished the task of \p R.
  bool isCommon(const Result &R) const;
  /// The time of \p R if it is solved, and else twice its time limit.
  double getPenalisedSeconds(const Result &R) const;

private:
  const ResultSet &Runs;
  Timing Clock;
  /// Stands in for the time limit of results that record none.
  double LongestSeconds = 0;
  std::map<Configuration, ByTask> Cells;
};

/// The folder in the name of a task, or "." if it has none.
StringRef getSuite(StringRef Task);

double getMedian(std::vector<double> Values);

/// A duration to three figures, with its unit.
std::string formatSeconds(double Seconds);

/// Says how the two results of a disagreement differ.
std::string describeDisagreement(const Result &A, const Result &B);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_SUMMARY_H
