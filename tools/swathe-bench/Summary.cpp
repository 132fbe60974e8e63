//===- Summary.cpp - Results by task and configuration --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Summary.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

static double getMedian(std::vector<double> Values) {
  sort(Values);
  return (Values[(Values.size() - 1) / 2] + Values[Values.size() / 2]) / 2;
}

static Result foldRepeats(ArrayRef<const Result *> Repeats) {
  const Result *Worst = Repeats.front();
  uint64_t PeakKiB = 0;
  std::vector<double> Seconds, SolverSeconds;
  for (const Result *R : Repeats) {
    if (R->Outcome > Worst->Outcome)
      Worst = R;
    PeakKiB = std::max(PeakKiB, R->PeakKiB);
    Seconds.push_back(R->Seconds);
    SolverSeconds.push_back(R->SolverSeconds);
  }
  Result Folded = *Worst;
  Folded.PeakKiB = PeakKiB;
  Folded.Seconds = getMedian(std::move(Seconds));
  Folded.SolverSeconds = getMedian(std::move(SolverSeconds));
  return Folded;
}

Summary::Summary(const ResultSet &Results) {
  // The repeats of a run are adjacent.
  SmallVector<const Result *> Repeats;
  for (auto I = Results.begin(); I != Results.end();) {
    const RunKey &Key = I->first;
    Repeats.push_back(&I->second);
    if (++I != Results.end() && I->first.Task == Key.Task &&
        I->first.Config == Key.Config)
      continue;
    Cells[Key.Config][Key.Task] = foldRepeats(Repeats);
    Repeats.clear();
  }
}

const Result *Summary::find(const Configuration &Config,
                            const std::string &Task) const {
  auto Tasks = Cells.find(Config);
  if (Tasks == Cells.end())
    return nullptr;
  auto Cell = Tasks->second.find(Task);
  return Cell == Tasks->second.end() ? nullptr : &Cell->second;
}

std::vector<std::pair<Configuration, Configuration>>
Summary::getBackendPairs() const {
  std::vector<std::pair<Configuration, Configuration>> Pairs;
  for (const Configuration &A : make_first_range(Cells))
    for (const Configuration &B : make_first_range(Cells))
      if (A.Strategy == B.Strategy && A.Variant == B.Variant &&
          A.Solver < B.Solver)
        Pairs.emplace_back(A, B);
  return Pairs;
}

static bool finished(const Result &R) {
  return !is_contained({Verdict::Timeout, Verdict::Memory, Verdict::Crash},
                       R.Outcome);
}

std::vector<std::pair<const Result *, const Result *>>
Summary::findDisagreements() const {
  std::vector<std::pair<const Result *, const Result *>> Found;
  for (const auto &[First, Second] : getBackendPairs())
    for (const auto &[Task, A] : Cells.at(First))
      if (const Result *B = find(Second, Task);
          B && finished(A) && finished(*B) &&
          (A.Outcome != B->Outcome || A.Answer != B->Answer))
        Found.emplace_back(&A, B);
  return Found;
}

static std::vector<std::string> getTotalsRow(const Configuration &Config,
                                             const Summary::ByTask &Tasks) {
  std::map<Verdict, unsigned> Counts;
  std::vector<double> Times;
  Result Sum;
  for (const Result &R : make_second_range(Tasks)) {
    ++Counts[R.Outcome];
    Times.push_back(R.Seconds);
    Sum.Seconds += R.Seconds;
    Sum.PeakKiB = std::max(Sum.PeakKiB, R.PeakKiB);
    Sum.Candidates += R.Candidates;
    Sum.SolverQueries += R.SolverQueries;
    Sum.SolverSeconds += R.SolverSeconds;
  }
  std::vector<std::string> Others;
  for (auto [Outcome, Count] : Counts)
    if (Outcome != Verdict::Right)
      Others.push_back(utostr(Count) + " " + getName(Outcome).str());
  return {Config.getName(),
          utostr(Counts[Verdict::Right]) + "/" + utostr(Tasks.size()),
          formatSeconds(getMedian(Times)),
          formatSeconds(*max_element(Times)),
          formatSeconds(Sum.Seconds),
          utostr(divideCeil(Sum.PeakKiB, 1024)) + " MiB",
          utostr(Sum.Candidates),
          utostr(Sum.SolverQueries),
          formatSeconds(Sum.SolverSeconds),
          join(Others, ", ")};
}

Table Summary::getTotals() const {
  Table Rows = {{"configuration", "right", "median", "worst", "sum", "memory",
                 "candidates", "queries", "in solver", "not right"}};
  for (const auto &[Config, Tasks] : Cells)
    Rows.push_back(getTotalsRow(Config, Tasks));
  return Rows;
}

std::string bench::formatSeconds(double Seconds) {
  bool Short = Seconds < 0.9995;
  double Value = Short ? Seconds * 1000 : Seconds;
  const char *Format = Value < 9.995 ? "{0:f2}" : "{0:f1}";
  if (Value >= 99.95)
    Format = "{0:f0}";
  return formatv(Format, Value).str() + (Short ? " ms" : " s");
}

std::string bench::describeDisagreement(const Result &A, const Result &B) {
  const Configuration &First = A.Key.Config, &Second = B.Key.Config;
  std::string Place = A.Key.Task + " (" + First.getSearchName() + "): ";
  if (A.Outcome == B.Outcome)
    return Place + First.Solver + " and " + Second.Solver +
           " give different answers";
  return formatv("{0}{1} with {2}, {3} with {4}", Place, getName(A.Outcome),
                 First.Solver, getName(B.Outcome), Second.Solver);
}
