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

double bench::getMedian(std::vector<double> Values) {
  sort(Values);
  return (Values[(Values.size() - 1) / 2] + Values[Values.size() / 2]) / 2;
}

static Result foldRepeats(ArrayRef<const Result *> Repeats, Timing Clock) {
  const Result *Worst = Repeats.front();
  uint64_t PeakKiB = 0;
  std::vector<double> Seconds, SolverSeconds;
  for (const Result *R : Repeats) {
    if (R->Outcome > Worst->Outcome)
      Worst = R;
    PeakKiB = std::max(PeakKiB, R->PeakKiB);
    Seconds.push_back(Clock == Timing::CPU ? R->CPUSeconds : R->Seconds);
    SolverSeconds.push_back(R->SolverSeconds);
  }
  Result Folded = *Worst;
  Folded.PeakKiB = PeakKiB;
  Folded.Seconds = getMedian(std::move(Seconds));
  Folded.SolverSeconds = getMedian(std::move(SolverSeconds));
  return Folded;
}

Summary::Summary(const ResultSet &Results, Timing Clock)
    : Runs(Results), Clock(Clock) {
  // The repeats of a run are adjacent.
  SmallVector<const Result *> Repeats;
  for (auto I = Results.begin(); I != Results.end();) {
    const RunKey &Key = I->first;
    Repeats.push_back(&I->second);
    LongestSeconds = std::max(LongestSeconds, I->second.Seconds);
    if (++I != Results.end() && I->first.Task == Key.Task &&
        I->first.Config == Key.Config)
      continue;
    Cells[Key.Config][Key.Task] = foldRepeats(Repeats, Clock);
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

/// Whether \p R says something about its task. A replay that leaves queries
/// undecided contradicts no other.
static bool hasOpinion(const Result &R) {
  if (R.Key.Config.isReplay() && R.Outcome == Verdict::None)
    return false;
  return !is_contained({Verdict::Timeout, Verdict::Memory, Verdict::Crash},
                       R.Outcome);
}

std::vector<std::pair<const Result *, const Result *>>
Summary::findDisagreements() const {
  std::vector<std::pair<const Result *, const Result *>> Found;
  for (const auto &[First, Second] : getBackendPairs())
    for (const auto &[Task, A] : Cells.at(First))
      if (const Result *B = find(Second, Task);
          B && hasOpinion(A) && hasOpinion(*B) &&
          (A.Outcome != B->Outcome || A.Answer != B->Answer))
        Found.emplace_back(&A, B);
  return Found;
}

bool Summary::isCommon(const Result &R) const {
  return all_of(make_first_range(Cells), [&](const Configuration &Config) {
    const Result *Other = find(Config, R.Key.Task);
    // One that gave up early would seem to have needed little.
    return Config.isReplay() != R.Key.Config.isReplay() ||
           (Other && Other->Outcome <= Verdict::Overfit);
  });
}

double Summary::getPenalisedSeconds(const Result &R) const {
  if (isSolved(R.Outcome))
    return R.Seconds;
  return 2 * (R.Origin.Timeout > 0 ? R.Origin.Timeout : LongestSeconds);
}

StringRef bench::getSuite(StringRef Task) {
  return Task.contains('/') ? Task.rsplit('/').first : ".";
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
