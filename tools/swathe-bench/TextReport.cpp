//===- TextReport.cpp - Results for the terminal --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Report.h"
#include "Tables.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/WithColor.h"
#include <set>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

static size_t getWidth(StringRef Printable) {
  return sys::unicode::columnWidthUTF8(Printable);
}

std::string bench::makePrintable(StringRef Text) {
  std::string Valid = json::isUTF8(Text) ? Text.str() : json::fixUTF8(Text);
  std::string Printable;
  for (StringRef Rest = Valid; !Rest.empty();) {
    StringRef Character = Rest.take_front(getNumBytesForUTF8(Rest.front()));
    Rest = Rest.drop_front(Character.size());
    Printable += sys::unicode::columnWidthUTF8(Character) < 0 ? "?" : Character;
  }
  return Printable;
}

static void printTable(raw_ostream &OS, Table T) {
  if (T.isEmpty())
    return;
  OS << T.Title << (T.Note.empty() ? "" : ". ") << T.Note << '\n';
  std::vector<size_t> Widths(T.Rows.front().size());
  for (Table::Row &Row : T.Rows)
    for (auto [Width, Cell] : zip_equal(Widths, Row)) {
      Cell = makePrintable(Cell);
      Width = std::max(Width, getWidth(Cell));
    }
  for (const Table::Row &Row : T.Rows) {
    std::string Line;
    for (auto [Column, Width, Cell] : enumerate(Widths, Row)) {
      std::string Padding(Width - getWidth(Cell), ' ');
      Line += (T.isNumeric(Column) ? Padding + Cell : Cell + Padding) + "  ";
    }
    OS << StringRef(Line).rtrim() << '\n';
  }
}

static Table getTaskTable(const Summary &Results) {
  std::vector<Table::Row> Rows = {{"task"}};
  std::set<std::string> Names;
  for (const auto &[Config, Tasks] : Results.byConfiguration()) {
    Rows.front().push_back(Config.getName());
    for (const std::string &Name : make_first_range(Tasks))
      Names.insert(Name);
  }
  for (const std::string &Name : Names) {
    Rows.push_back({Name});
    for (const auto &Config : make_first_range(Results.byConfiguration())) {
      const Result *R = Results.find(Config, Name);
      Rows.back().push_back(R ? getName(R->Outcome).str() + " " +
                                    formatSeconds(R->Seconds)
                              : "-");
    }
  }
  return {"Tasks", "", std::move(Rows)};
}

void bench::printTextReport(raw_ostream &OS, const Summary &Results) {
  printTable(OS, getSetupTable(Results));
  for (auto *Make : {getTaskTable, getSuiteTable, getVariantTable,
                     getEffortTable, getTotalsTable})
    if (Table T = Make(Results); !T.isEmpty())
      printTable(OS << '\n', std::move(T));
  for (auto [A, B] : Results.findDisagreements()) {
    WithColor(OS, HighlightColor::Warning) << "disagreement: ";
    OS << makePrintable(describeDisagreement(*A, *B)) << '\n';
  }
}

/// Orders verdicts for comparison. All ways of finding no answer are equal, as
/// the load of the machine can turn one into another.
static Verdict getRank(Verdict V) {
  return V == Verdict::Timeout || V == Verdict::Memory ? Verdict::None : V;
}

static bool isSlower(const Result &A, const Result &B, Tolerance Allowed) {
  return A.Seconds > B.Seconds * Allowed.Factor &&
         A.Seconds > B.Seconds + Allowed.Seconds;
}

namespace {
struct Change {
  bool IsRegression;
  std::string Description;
};
} // namespace

static std::optional<Change> compare(const Result &Old, const Result *New,
                                     Tolerance Allowed) {
  if (!New)
    return Change{true, "missing from the new results"};
  if (getRank(Old.Outcome) != getRank(New->Outcome))
    return Change{
        New->Outcome > Old.Outcome,
        (getName(Old.Outcome) + " -> " + getName(New->Outcome)).str()};
  if (isSolved(Old.Outcome) &&
      (isSlower(*New, Old, Allowed) || isSlower(Old, *New, Allowed)))
    return Change{New->Seconds > Old.Seconds, formatSeconds(Old.Seconds) +
                                                  " -> " +
                                                  formatSeconds(New->Seconds)};
  return std::nullopt;
}

unsigned bench::printComparison(raw_ostream &OS, const Summary &Old,
                                const Summary &New, Tolerance Allowed) {
  unsigned Regressions = 0, Improvements = 0, Unchanged = 0;
  for (const auto &[Config, Tasks] : Old.byConfiguration()) {
    for (const auto &[Name, Before] : Tasks) {
      std::optional<Change> C =
          compare(Before, New.find(Config, Name), Allowed);
      if (!C) {
        ++Unchanged;
        continue;
      }
      ++(C->IsRegression ? Regressions : Improvements);
      OS << (C->IsRegression ? "regression: " : "improvement: ")
         << makePrintable(Name + " (" + Config.getName() + "): ")
         << C->Description << '\n';
    }
  }
  OS << Regressions << " worse, " << Improvements << " better, " << Unchanged
     << " unchanged\n";
  return Regressions;
}
