//===- Tables.cpp - The tables that all reports share ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Tables.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <set>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

Table bench::getSetupTable(const Summary &Results) {
  Table T{"Setup", "", {{"item", "value"}}};
  // Merged files may differ in any item, and then each value has a row.
  auto Add = [&](StringRef Item,
                 function_ref<std::string(const Result &)> Describe) {
    std::set<std::string> Values;
    for (const Result &R : make_second_range(Results.getRuns()))
      Values.insert(R.Origin.Date.empty() ? "not recorded" : Describe(R));
    Values.erase("");
    for (const std::string &Value : Values)
      T.Rows.push_back({Item.str(), Value});
  };
  Add("swathe", [](const Result &R) {
    return R.Origin.SwatheVersion +
           (R.Origin.Commit.empty() ? "" : ", commit ") + R.Origin.Commit;
  });
  Add("solver", [](const Result &R) {
    const std::string &Version = R.Origin.SolverVersion;
    return Version.empty() ? "" : R.Key.Config.Solver + ": " + Version;
  });
  Add("variant", [](const Result &R) {
    const std::string &Name = R.Key.Config.Variant;
    return Name.empty() ? "" : Name + ": " + R.Origin.Flags;
  });
  llvm::erase(T.Rows, Table::Row{"variant", "not recorded"});
  Add("machine", [](const Result &R) { return R.Origin.Machine; });
  Add("date", [](const Result &R) { return R.Origin.Date.substr(0, 10); });
  Add("limits", [](const Result &R) {
    std::string Seconds = formatv("{0:f3}", R.Origin.Timeout);
    return formatv("{0} s and {1} MiB for each run",
                   StringRef(Seconds).rtrim('0').rtrim('.'), R.Origin.MaxMiB)
        .str();
  });
  Add("command", [](const Result &R) { return R.Origin.Command; });
  return T;
}

static Table::Row getTotals(const Summary &Results,
                            ArrayRef<const Result *> Runs) {
  std::map<Verdict, unsigned> Counts;
  std::vector<double> Times;
  double Penalised = 0;
  for (const Result *R : Runs) {
    ++Counts[R->Outcome];
    Times.push_back(R->Seconds);
    Penalised += Results.getPenalisedSeconds(*R);
  }
  std::vector<std::string> Others;
  for (auto [Outcome, Count] : Counts)
    if (Outcome != Verdict::Right)
      Others.push_back(utostr(Count) + " " + getName(Outcome).str());
  return {Runs.front()->Key.Config.getName(),
          utostr(Counts[Verdict::Right]) + "/" + utostr(Runs.size()),
          formatSeconds(Penalised / static_cast<double>(Runs.size())),
          formatSeconds(getMedian(Times)),
          formatSeconds(*max_element(Times)),
          join(Others, ", ")};
}

static Table::Row getTotalsHeading() {
  return {"configuration", "right", "PAR-2", "median", "worst", "not right"};
}

Table bench::getTotalsTable(const Summary &Results) {
  Table T{"Totals",
          ("PAR-2 is the mean " + Results.getClockName() +
           ", where an unsolved task counts as twice the time limit.")
              .str(),
          {getTotalsHeading()},
          /*FirstNumber=*/1,
          /*EndOfNumbers=*/5};
  for (const auto &Tasks : make_second_range(Results.byConfiguration())) {
    std::vector<const Result *> Runs;
    for (const Result &R : make_second_range(Tasks))
      Runs.push_back(&R);
    T.Rows.push_back(getTotals(Results, Runs));
  }
  return T;
}

Table bench::getSuiteTable(const Summary &Results) {
  std::map<StringRef, std::map<Configuration, std::vector<const Result *>>>
      Suites;
  for (const auto &[Config, Tasks] : Results.byConfiguration())
    for (const auto &[Name, R] : Tasks)
      Suites[getSuite(Name)][Config].push_back(&R);
  Table T{"Totals by suite", "", {}, /*FirstNumber=*/2, /*EndOfNumbers=*/6};
  auto Add = [&](StringRef Suite, Table::Row Totals) {
    Totals.insert(Totals.begin(), Suite.str());
    T.Rows.push_back(std::move(Totals));
  };
  Add("suite", getTotalsHeading());
  if (Suites.size() > 1)
    for (const auto &[Suite, Configs] : Suites)
      for (const auto &Runs : make_second_range(Configs))
        Add(Suite, getTotals(Results, Runs));
  return T;
}

Table bench::getEffortTable(const Summary &Results) {
  Table T{
      "Effort",
      "Over the tasks that every configuration finished with an answer: "
      "sums, and the peak of memory. Time in the solver is wall-clock time.",
      {{"configuration", "tasks", "time", "memory", "candidates", "queries",
        "in solver"}},
      /*FirstNumber=*/1,
      /*EndOfNumbers=*/7};
  for (const auto &[Config, Tasks] : Results.byConfiguration()) {
    Result Sum;
    size_t Count = 0;
    for (const Result &R : make_second_range(Tasks)) {
      if (!Results.isCommon(R))
        continue;
      ++Count;
      Sum.Seconds += R.Seconds;
      Sum.PeakKiB = std::max(Sum.PeakKiB, R.PeakKiB);
      Sum.Candidates += R.Candidates;
      Sum.SolverQueries += R.SolverQueries;
      Sum.SolverSeconds += R.SolverSeconds;
    }
    if (Count != 0)
      T.Rows.push_back(
          {Config.getName(), utostr(Count), formatSeconds(Sum.Seconds),
           utostr(divideCeil(Sum.PeakKiB, 1024)) + " MiB",
           Config.isReplay() ? "-" : utostr(Sum.Candidates),
           utostr(Sum.SolverQueries), formatSeconds(Sum.SolverSeconds)});
  }
  return T;
}

Table bench::getVariantTable(const Summary &Results) {
  Table T{"Variants against their baseline",
          "",
          {{"configuration", "lost", "gained", "tasks"}},
          /*FirstNumber=*/1,
          /*EndOfNumbers=*/3};
  for (const auto &[Config, Tasks] : Results.byConfiguration()) {
    Configuration Baseline = {Config.Strategy, Config.Solver, ""};
    if (Config == Baseline || !Results.byConfiguration().contains(Baseline))
      continue;
    std::vector<std::string> Lost, Gained;
    for (const auto &[Name, R] : Tasks)
      if (const Result *Base = Results.find(Baseline, Name);
          Base && isSolved(Base->Outcome) != isSolved(R.Outcome))
        (isSolved(R.Outcome) ? Gained : Lost).push_back(Name);
    std::vector<std::string> Lists;
    if (!Lost.empty())
      Lists.push_back("lost " + join(Lost, ", "));
    if (!Gained.empty())
      Lists.push_back("gained " + join(Gained, ", "));
    T.Rows.push_back({Config.getName(), utostr(Lost.size()),
                      utostr(Gained.size()), join(Lists, "; ")});
  }
  return T;
}
