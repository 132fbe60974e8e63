//===- Plot.cpp - Plots of results, as SVG --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Plot.h"
#include "Chart.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>
#include <set>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

/// An axis of whole decades that covers every time in \p Results.
static Axis makeTimeAxis(std::string Title, const Summary &Results) {
  double Shortest = 0.01, Longest = 0.1;
  for (const auto &Tasks : make_second_range(Results.byConfiguration()))
    for (const Result &R : make_second_range(Tasks)) {
      Shortest = std::min(Shortest, R.Seconds);
      Longest = std::max(Longest, R.Seconds);
    }
  int First = std::floor(std::log10(std::max(Shortest, 0.001)));
  // A run that overran a round time limit a little needs no decade of its own.
  int Last = std::ceil(std::log10(Longest / 1.05));
  Axis Time{std::move(Title), /*Logarithmic=*/true, std::pow(10.0, First),
            std::pow(10.0, Last), /*Ticks=*/{}};
  for (int Power = First; Power <= Last; ++Power) {
    double Value = std::pow(10.0, Power);
    Time.Ticks.emplace_back(Value,
                            Power < 0 ? formatv("{0:f0} ms", Value * 1000).str()
                                      : formatv("{0:f0} s", Value).str());
  }
  return Time;
}

static Axis makeCountAxis(std::string Title, size_t Count) {
  // Steps of 1, 2, 5, 10, 20 and so on.
  size_t Step = 1;
  for (unsigned I = 0; Step * 10 < Count; ++I)
    Step = I % 3 == 1 ? Step / 2 * 5 : Step * 2;
  Axis Counts{std::move(Title), /*Logarithmic=*/false, 0,
              static_cast<double>(alignTo(Count, Step)), /*Ticks=*/{}};
  for (size_t N = 0; N < Count + Step; N += Step)
    Counts.Ticks.emplace_back(N, utostr(N));
  return Counts;
}

static Axis makeSizeAxis(const std::set<uint64_t> &Sizes) {
  Axis Result{"size", /*Logarithmic=*/true, static_cast<double>(*Sizes.begin()),
              static_cast<double>(*Sizes.rbegin()), /*Ticks=*/{}};
  // Labels need room.
  constexpr double MinGap = 0.07;
  for (auto Size : Sizes)
    if (auto Value = static_cast<double>(Size);
        Result.Ticks.empty() ||
        Result.scale(Value) - Result.scale(Result.Ticks.back().first) > MinGap)
      Result.Ticks.emplace_back(Value, utostr(Size));
  return Result;
}

/// The configurations that replay queries, or the others. The place of one in
/// this list is its series in every plot.
static std::vector<Configuration> getSeries(const Summary &Results,
                                            bool Replays) {
  std::vector<Configuration> Configs;
  copy_if(make_first_range(Results.byConfiguration()),
          std::back_inserter(Configs),
          [&](const Configuration &C) { return C.isReplay() == Replays; });
  return Configs;
}

static std::string drawCactus(const Summary &Results,
                              ArrayRef<Configuration> Configs) {
  size_t Count = 1;
  for (const Configuration &Config : Configs)
    Count = std::max(Count, Results.byConfiguration().at(Config).size());
  Chart Cactus(
      "Tasks solved within a time", makeCountAxis("tasks solved", Count),
      makeTimeAxis((Results.getClockName() + " for each task").str(), Results));
  // Markers on every point would hide the dashes.
  constexpr size_t MaxMarkers = 12;
  size_t Stride = divideCeil(Count, MaxMarkers);
  for (auto [Series, Config] : enumerate(Configs)) {
    std::vector<std::pair<double, StringRef>> Solved;
    for (const auto &[Name, R] : Results.byConfiguration().at(Config))
      if (isSolved(R.Outcome))
        Solved.emplace_back(R.Seconds, Name);
    sort(Solved);
    std::vector<Point> Points;
    for (double Seconds : make_first_range(Solved))
      Points.push_back({static_cast<double>(Points.size() + 1), Seconds});
    Cactus.addLine(Points, Series);
    for (auto [Index, P, Task] : enumerate(Points, Solved))
      if ((Index + Series) % Stride == 0 || Index + 1 == Points.size())
        Cactus.addMarker(P, Series,
                         Task.second.str() + ": " + formatSeconds(P.Y));
    Cactus.addLegend(Series,
                     Config.getName() + " (" + utostr(Solved.size()) + ")",
                     /*HasLine=*/true);
  }
  return Cactus.finish();
}

/// A line has only the tasks that were solved.
static std::string drawCurves(const Summary &Results,
                              ArrayRef<Configuration> Configs, StringRef Suite,
                              const std::set<uint64_t> &Sizes) {
  Chart Curves((Suite + ": time against size").str(), makeSizeAxis(Sizes),
               makeTimeAxis(Results.getClockName().str(), Results));
  for (auto [Series, Config] : enumerate(Configs)) {
    std::vector<Point> Points;
    size_t Unsolved = 0;
    for (const auto &[Name, R] : Results.byConfiguration().at(Config)) {
      if (R.TaskSize == 0 || getSuite(Name) != Suite)
        continue;
      if (isSolved(R.Outcome))
        Points.push_back({static_cast<double>(R.TaskSize), R.Seconds});
      else
        ++Unsolved;
    }
    sort(Points, [](Point A, Point B) { return A.X < B.X; });
    Curves.addLine(Points, Series);
    for (Point P : Points)
      Curves.addMarker(P, Series, formatSeconds(P.Y));
    std::string Label = Config.isReplay() ? Config.Solver : Config.getName();
    if (Unsolved != 0)
      Label += " (" + utostr(Unsolved) + " unsolved)";
    Curves.addLegend(Series, Label, /*HasLine=*/true);
  }
  return Curves.finish();
}

static std::string drawScatter(const Summary &Results,
                               const Configuration &First,
                               const Configuration &Second) {
  auto MakeAxis = [&](const Configuration &Config) {
    return makeTimeAxis((Config.Solver + ": " + Results.getClockName()).str(),
                        Results);
  };
  Axis Time = MakeAxis(First);
  Chart Scatter(Second.Solver + " against " + First.Solver + ", with " +
                    First.getSearchName(),
                Time, MakeAxis(Second));
  Scatter.addGuide({Time.Low, Time.Low}, {Time.High, Time.High}, "#666666");
  auto GetPosition = [&](const Result &R) {
    return isSolved(R.Outcome) ? R.Seconds : Time.High;
  };
  enum Series : uint8_t { ByBoth, ByOne };
  for (const auto &[Name, A] : Results.byConfiguration().at(First)) {
    const Result *B = Results.find(Second, Name);
    if (!B || (!isSolved(A.Outcome) && !isSolved(B->Outcome)))
      continue;
    bool Both = isSolved(A.Outcome) && isSolved(B->Outcome);
    Scatter.addMarker({GetPosition(A), GetPosition(*B)}, Both ? ByBoth : ByOne,
                      Name + ": " + formatSeconds(A.Seconds) + " and " +
                          formatSeconds(B->Seconds));
  }
  Scatter.addLegend(ByBoth, "solved by both", /*HasLine=*/false);
  Scatter.addLegend(ByOne, "solved by one (on the edge)", /*HasLine=*/false);
  return Scatter.finish();
}

/// The suites whose tasks have more than one size, with those sizes.
static std::map<StringRef, std::set<uint64_t>>
findScales(const Summary &Results, ArrayRef<Configuration> Configs) {
  std::map<StringRef, std::set<uint64_t>> Scales;
  for (const Configuration &Config : Configs)
    for (const auto &[Name, R] : Results.byConfiguration().at(Config))
      if (R.TaskSize != 0)
        Scales[getSuite(Name)].insert(R.TaskSize);
  std::erase_if(Scales, [](const auto &S) { return S.second.size() < 2; });
  return Scales;
}

std::vector<Plot> bench::drawPlots(const Summary &Results) {
  std::vector<Plot> Plots;
  std::set<std::string> Names;
  auto Add = [&](std::string Name, std::string SVG) {
    constexpr size_t MaxName = 200;
    Name = Name.substr(0, MaxName);
    std::replace_if(
        Name.begin(), Name.end(), [](char C) { return !isAlnum(C); }, '-');
    std::string Unique = Name;
    for (unsigned Copy = 2; !Names.insert(Unique).second; ++Copy)
      Unique = Name + "-" + utostr(Copy);
    Plots.push_back({std::move(Unique), std::move(SVG)});
  };
  for (bool Replays : {false, true}) {
    std::vector<Configuration> Configs = getSeries(Results, Replays);
    if (!Configs.empty())
      Add(Replays ? "cactus-replay" : "cactus", drawCactus(Results, Configs));
    for (const auto &[Suite, Sizes] : findScales(Results, Configs))
      Add("curve-" + Suite.str(), drawCurves(Results, Configs, Suite, Sizes));
  }
  for (const auto &[First, Second] : Results.getBackendPairs())
    Add(join_items('-', "scatter", First.getSearchName(), First.Solver,
                   Second.Solver),
        drawScatter(Results, First, Second));
  return Plots;
}
