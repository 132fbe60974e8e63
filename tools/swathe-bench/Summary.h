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

/// Rows of text, of which the first is the heading.
using Table = std::vector<std::vector<std::string>>;

/// A set of results, with the repeats of each run folded into one result: that
/// with the worst verdict, given the median times and the greatest memory.
class Summary {
public:
  using ByTask = std::map<std::string, Result>;

  explicit Summary(const ResultSet &Results);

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

  /// A row of totals for each configuration.
  Table getTotals() const;

private:
  std::map<Configuration, ByTask> Cells;
};

/// A duration to three figures, with its unit.
std::string formatSeconds(double Seconds);

/// Says how the two results of a disagreement differ.
std::string describeDisagreement(const Result &A, const Result &B);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_SUMMARY_H
