//===- LaTeXReport.cpp - Results for a paper ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Report.h"
#include "Tables.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

/// The spelling of a character that means something to TeX, that its default
/// fonts lack, or that forms a ligature with the one before.
static std::string spell(char C) {
  switch (C) {
  case '\\':
    return "\\textbackslash{}";
  case '~':
    return "\\textasciitilde{}";
  case '^':
    return "\\textasciicircum{}";
  case '<':
    return "\\textless{}";
  case '>':
    return "\\textgreater{}";
  case '|':
    return "\\textbar{}";
  case '"':
    return "\\texttt{\\char34}";
  default:
    if (StringRef("#$%&_{}").contains(C))
      return {'\\', C};
    // The last two would be arguments of the `\\` before them.
    if (StringRef("`'[*").contains(C))
      return {'{', C, '}'};
    return {C};
  }
}

static std::string escape(StringRef Text) {
  std::string Escaped;
  for (char C : makePrintable(Text))
    Escaped += C == '-' && Escaped.ends_with('-') ? "{}-" : spell(C);
  return Escaped;
}

static void printRow(raw_ostream &OS, StringRef Suite,
                     ArrayRef<std::string> Totals) {
  OS << escape(Suite);
  // The other verdicts are too wide for a column of text.
  for (const std::string &Cell : Totals.drop_back())
    OS << " & " << escape(Cell);
  OS << " \\\\\n";
}

void bench::printLaTeXReport(raw_ostream &OS, const Summary &Results) {
  Table Setup = getSetupTable(Results), Totals = getTotalsTable(Results),
        Suites = getSuiteTable(Results);
  for (const Table::Row &Row : drop_begin(Setup.Rows))
    OS << "% " << Row.front() << ": " << makePrintable(Row.back()) << '\n';
  OS << "% " << Totals.Note << "\n\\begin{tabular}{llrrrr}\n\\hline\n";
  printRow(OS, "suite", Totals.Rows.front());
  std::optional<StringRef> Previous;
  for (ArrayRef<std::string> Row : drop_begin(Suites.Rows)) {
    bool IsFirst = std::exchange(Previous, Row.front()) != Row.front();
    printRow(OS << (IsFirst ? "\\hline\n" : ""), IsFirst ? Row.front() : "",
             Row.drop_front());
  }
  OS << "\\hline\n";
  for (auto [Index, Row] : enumerate(drop_begin(Totals.Rows)))
    printRow(OS, Index == 0 ? "all" : "", Row);
  OS << "\\hline\n\\end{tabular}\n";
}
