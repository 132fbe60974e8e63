//===- HTMLReport.cpp - Results as a web page -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Chart.h"
#include "Plot.h"
#include "Report.h"
#include "Tables.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

static constexpr StringLiteral Opening = R"html(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Swathe benchmark results</title>
<style>
body { font: 14px/1.4 sans-serif; color: #222; background: #fff; margin: 1.5em; }
.plots { display: grid; gap: 1em; align-items: start;
         grid-template-columns: repeat(auto-fill, minmax(min(26em, 100%), 1fr)); }
svg { width: 100%; height: auto; }
table { border-collapse: collapse; }
th, td { padding: .3em .6em; text-align: left; vertical-align: top;
         border-bottom: 1px solid #ddd; }
td, li { overflow-wrap: anywhere; }
td:first-child, td:nth-child(2) { min-width: 6em; }
#runs { width: 100%; font-size: 13px; }
#runs td:nth-child(-n+2) { min-width: 13em; }
th { position: sticky; top: 0; background: #f2f2f2; }
th button { all: unset; cursor: pointer; outline: revert; }
th[aria-sort=ascending]::after { content: " \25b2"; }
th[aria-sort=descending]::after { content: " \25bc"; }
.number, td[data-key] { text-align: right; white-space: nowrap;
                        font-variant-numeric: tabular-nums; }
pre { margin: 0; min-width: 14em; white-space: pre-wrap; }
.detail { color: #666; white-space: normal; }
.solved, .unsolved { white-space: nowrap; }
.solved { color: #00694d; }
.unsolved { color: #b03a00; font-weight: bold; }
.disagrees { background: #fff3cd; }
</style>
<h1>Swathe benchmark results</h1>
)html";

static constexpr StringLiteral Closing = R"html(<script>
const runs = document.getElementById("runs");
const headings = [...runs.tHead.rows[0].cells];
headings.forEach((heading, column) => heading.onclick = () => {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  headings.forEach(other => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = (a, b) => "key" in a.dataset
    ? a.dataset.key - b.dataset.key
    : a.textContent.localeCompare(b.textContent);
  const body = runs.tBodies[0];
  [...body.rows]
    .sort((a, b) => sign * compare(a.cells[column], b.cells[column]))
    .forEach(row => body.append(row));
});
</script>
</html>
)html";

static void printTable(raw_ostream &OS, const Table &T) {
  if (T.isEmpty())
    return;
  OS << "<h2>" << T.Title << "</h2>\n";
  if (!T.Note.empty())
    OS << "<p>" << T.Note << "</p>\n";
  OS << "<table>\n";
  StringRef Tag = "<th";
  for (const Table::Row &Row : T.Rows) {
    OS << "<tr>";
    for (auto [Column, Cell] : enumerate(Row))
      OS << Tag << (T.isNumeric(Column) ? " class='number'>" : ">")
         << escapeMarkup(Cell);
    OS << '\n';
    Tag = "<td";
  }
  OS << "</table>\n";
}

static void printRun(raw_ostream &OS, const Result &R, bool Disagrees) {
  OS << (Disagrees ? "<tr class='disagrees'>" : "<tr>");
  for (const std::string &Text : {R.Key.Task, R.Key.Config.getName()})
    OS << "<td>" << escapeMarkup(Text);
  OS << "<td class='" << (isSolved(R.Outcome) ? "solved" : "unsolved") << "'>"
     << getName(R.Outcome);
  auto PrintNumber = [&](double Key, const std::string &Text) {
    OS << "<td data-key='" << format("%.6f", Key) << "'>" << Text;
  };
  PrintNumber(R.Seconds, formatSeconds(R.Seconds));
  PrintNumber(R.PeakKiB, utostr(divideCeil(R.PeakKiB, 1024)) + " MiB");
  PrintNumber(R.Candidates, utostr(R.Candidates));
  PrintNumber(R.SolverQueries, utostr(R.SolverQueries));
  PrintNumber(R.SolverSeconds, formatSeconds(R.SolverSeconds));
  PrintNumber(R.Size, utostr(R.Size));
  OS << "<td><pre>" << escapeMarkup(R.Answer) << "</pre><span class='detail'>"
     << escapeMarkup(R.Detail) << "</span>\n";
}

static void printRuns(raw_ostream &OS, const Summary &Results,
                      const SmallPtrSetImpl<const Result *> &Disagreeing) {
  std::map<RunKey, const Result *> Runs;
  for (const auto &Tasks : make_second_range(Results.byConfiguration()))
    for (const Result &R : make_second_range(Tasks))
      Runs[R.Key] = &R;
  OS << "<h2>Runs</h2>\n<p>Click a heading to sort.</p>\n"
        "<table id='runs'>\n<thead><tr>";
  for (StringRef Heading :
       {"task", "configuration", "verdict", "time", "memory", "candidates",
        "queries", "in solver", "size", "answer"})
    OS << "<th><button>" << Heading << "</button>";
  OS << "\n<tbody>\n";
  for (const Result *R : make_second_range(Runs))
    printRun(OS, *R, Disagreeing.contains(R));
  OS << "</table>\n";
}

void bench::printHTMLReport(raw_ostream &OS, const Summary &Results) {
  OS << Opening;
  for (auto *Make :
       {getTotalsTable, getEffortTable, getVariantTable, getSetupTable})
    printTable(OS, Make(Results));
  OS << "<h2>Plots</h2>\n<div class='plots'>\n";
  for (const Plot &P : drawPlots(Results))
    OS << P.SVG;
  OS << "</div>\n";
  printTable(OS, getSuiteTable(Results));

  SmallPtrSet<const Result *, 8> Disagreeing;
  if (!Results.getBackendPairs().empty()) {
    OS << "<h2>Disagreements between solvers</h2>\n<ul>\n";
    for (auto [A, B] : Results.findDisagreements()) {
      OS << "<li>" << escapeMarkup(describeDisagreement(*A, *B)) << '\n';
      Disagreeing.insert({A, B});
    }
    OS << (Disagreeing.empty() ? "<li>None.\n" : "") << "</ul>\n";
  }
  printRuns(OS, Results, Disagreeing);
  OS << Closing;
}
