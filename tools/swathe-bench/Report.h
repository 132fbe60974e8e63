//===- Report.h - Presenting results --------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_REPORT_H
#define TOOLS_SWATHE_BENCH_REPORT_H

#include "Summary.h"

namespace swathe::bench {

/// Prints the setup, the tasks, the totals and the disagreements.
void printTextReport(raw_ostream &OS, const Summary &Results);

/// Prints a page that needs no other file.
void printHTMLReport(raw_ostream &OS, const Summary &Results);

/// Prints one `tabular`, which needs no package, with the setup in comments.
void printLaTeXReport(raw_ostream &OS, const Summary &Results);

/// \p Text with each control character, and each byte that is not UTF-8,
/// replaced. No name can then end a line or command a terminal.
std::string makePrintable(StringRef Text);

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
