//===- Report.h - Presenting results --------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_REPORT_H
#define TOOLS_SWATHE_BENCH_REPORT_H

#include "Summary.h"

namespace swathe::bench {

/// Prints a table of the tasks, a table of totals, and the disagreements.
void printTextReport(raw_ostream &OS, const Summary &Results);

/// Prints a page that needs no other file.
void printHTMLReport(raw_ostream &OS, const Summary &Results);

/// How much slower a solved task may become. A regression passes both bounds.
struct Tolerance {
  double Factor = 1;
  double Seconds = 0;
};

/// Prints what changed from \p Old to \p New, and returns the number of
/// regressions.
unsigned printComparison(raw_ostream &OS, const Summary &Old,
                         const Summary &New, Tolerance Allowed);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_REPORT_H
