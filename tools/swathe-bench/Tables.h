//===- Tables.h - The tables that all reports share -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_TABLES_H
#define TOOLS_SWATHE_BENCH_TABLES_H

#include "Summary.h"

namespace swathe::bench {

struct Table {
  using Row = std::vector<std::string>;

  std::string Title;
  /// What a reader needs to know about the columns.
  std::string Note;
  /// The first is the heading.
  std::vector<Row> Rows;
  /// The columns from `FirstNumber` to before `EndOfNumbers` hold numbers.
  size_t FirstNumber = 0, EndOfNumbers = 0;

  bool isEmpty() const { return Rows.size() <= 1; }
  bool isNumeric(size_t Column) const {
    return Column >= FirstNumber && Column < EndOfNumbers;
  }
};

/// Versions, machines, dates, limits and commands.
Table getSetupTable(const Summary &Results);
/// Verdicts and times, for each configuration.
Table getTotalsTable(const Summary &Results);
/// The same for each suite. Empty if there is only one.
Table getSuiteTable(const Summary &Results);
/// Memory and counters, over the tasks that all configurations finished.
Table getEffortTable(const Summary &Results);
/// The tasks that each variant loses and gains against its baseline.
Table getVariantTable(const Summary &Results);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_TABLES_H
