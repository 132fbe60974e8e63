//===- Plot.cpp - Plots of results, as SVG --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Plot.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

namespace {
/// Maps values to the interval from 0 to 1.
struct Axis {
  std::string Title;
  bool Logarithmic;
  double Low, High;
  std::vector<std::pair<double, std::string>> Ticks;

  double scale(double Value) const {
    Value = std::clamp(Value, Low, High);
    return Logarithmic ? std::log(Value / Low) / std::log(High / Low)
                       : (Value - Low) / (High - Low);
  }
};

struct Point {
  double X, Y;
};

/// A chart, whose marks are placed in the units of its axes.
class Chart {
public:
  Chart(StringRef Title, Axis Horizontal, Axis Vertical);

  void addLine(ArrayRef<Point> Points, StringRef Colour, double Thickness);
  void addDot(Point P, StringRef Colour, StringRef Tooltip);
  void addLegend(StringRef Colour, StringRef Label);
  std::string finish() const;

private:
  static constexpr double Left = 72, Top = 36, Width = 440, Height = 320;
  static constexpr double LegendTop = Top + Height + 62, LegendStep = 18;

  Point place(Point P) const {
    return {Left + Width * X.scale(P.X), Top + Height * (1 - Y.scale(P.Y))};
  }
  void addText(Point Pixel, StringRef Anchor, StringRef Text,
               StringRef Attributes = "");

  Axis X, Y;
  std::string Body;
  unsigned LegendEntries = 0;
};
} // namespace

/// Colours that stay distinct under the common forms of colour blindness.
static constexpr StringLiteral Palette[] = {"#0072b2", "#d55e00", "#009e73",
                                            "#cc79a7", "#e69f00", "#56b4e9",
                                            "#000000", "#999999"};

std::string bench::escapeMarkup(StringRef Text) {
  std::string Escaped;
  raw_string_ostream OS(Escaped);
  printHTMLEscaped(Text, OS);
  // XML has no way to write most control characters.
  for (char &C : Escaped)
    if (static_cast<unsigned char>(C) < ' ' && C != '\n' && C != '\t')
      C = ' ';
  return Escaped;
}

Chart::Chart(StringRef Title, Axis Horizontal, Axis Vertical)
    : X(std::move(Horizontal)), Y(std::move(Vertical)) {
  constexpr StringLiteral Grid = "#dddddd";
  for (const auto &[Value, Label] : X.Ticks) {
    addLine({{Value, Y.Low}, {Value, Y.High}}, Grid, 1);
    addText({place({Value, Y.Low}).X, Top + Height + 18}, "middle", Label);
  }
  for (const auto &[Value, Label] : Y.Ticks) {
    addLine({{X.Low, Value}, {X.High, Value}}, Grid, 1);
    addText({Left - 8, place({X.Low, Value}).Y + 4}, "end", Label);
  }
  addText({Left + Width / 2, 22}, "middle", Title, " font-weight='bold'");
  addText({Left + Width / 2, Top + Height + 38}, "middle", X.Title);
  addText({-Top - Height / 2, 14}, "middle", Y.Title,
          " transform='rotate(-90)'");
}

void Chart::addText(Point Pixel, StringRef Anchor, StringRef Text,
                    StringRef Attributes) {
  Body +=
      formatv("<text x='{0:f1}' y='{1:f1}' text-anchor='{2}'{3}>{4}</text>\n",
              Pixel.X, Pixel.Y, Anchor, Attributes, escapeMarkup(Text));
}

void Chart::addLine(ArrayRef<Point> Points, StringRef Colour,
                    double Thickness) {
  Body += formatv("<polyline fill='none' stroke='{0}' stroke-width='{1:f0}' "
                  "points='",
                  Colour, Thickness);
  for (Point P : Points)
    Body += formatv("{0:f1},{1:f1} ", place(P).X, place(P).Y);
  Body += "'/>\n";
}

void Chart::addDot(Point P, StringRef Colour, StringRef Tooltip) {
  Body += formatv("<circle cx='{0:f1}' cy='{1:f1}' r='2.5' fill='{2}' "
                  "fill-opacity='0.7'><title>{3}</title></circle>\n",
                  place(P).X, place(P).Y, Colour, escapeMarkup(Tooltip));
}

void Chart::addLegend(StringRef Colour, StringRef Label) {
  Point Pixel = {Left + Width / 2 * (LegendEntries % 2),
                 LegendTop + LegendStep * std::floor(LegendEntries / 2.0)};
  ++LegendEntries;
  Body += formatv("<rect x='{0:f0}' y='{1:f0}' width='10' height='10' "
                  "fill='{2}'/>\n",
                  Pixel.X, Pixel.Y - 9, Colour);
  addText({Pixel.X + 16, Pixel.Y}, "start", Label);
}

std::string Chart::finish() const {
  return formatv("<svg xmlns='http://www.w3.org/2000/svg' width='{0:f0}' "
                 "height='{1:f0}' viewBox='0 0 {0:f0} {1:f0}' role='img' "
                 "font-family='sans-serif' font-size='12'>\n"
                 "<rect width='100%' height='100%' fill='white'/>\n{2}</svg>\n",
                 Left + Width + 28,
                 LegendTop + LegendStep * std::ceil(LegendEntries / 2.0), Body);
}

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

static std::string drawCactus(const Summary &Results) {
  size_t Count = 1;
  for (const auto &Tasks : make_second_range(Results.byConfiguration()))
    Count = std::max(Count, Tasks.size());
  Chart Cactus("Tasks solved within a time",
               makeCountAxis("tasks solved", Count),
               makeTimeAxis("time for each task", Results));
  size_t Series = 0;
  for (const auto &[Config, Tasks] : Results.byConfiguration()) {
    StringRef Colour = Palette[Series++ % std::size(Palette)];
    std::vector<std::pair<double, StringRef>> Solved;
    for (const auto &[Name, R] : Tasks)
      if (isSolved(R.Outcome))
        Solved.emplace_back(R.Seconds, Name);
    sort(Solved);
    std::vector<Point> Points;
    for (auto [Seconds, Name] : Solved) {
      Points.push_back({Points.size() + 1.0, Seconds});
      Cactus.addDot(Points.back(), Colour,
                    Name.str() + ": " + formatSeconds(Seconds));
    }
    Cactus.addLine(Points, Colour, 2);
    Cactus.addLegend(Colour,
                     Config.getName() + " (" + utostr(Solved.size()) + ")");
  }
  return Cactus.finish();
}

static std::string drawScatter(const Summary &Results,
                               const Configuration &First,
                               const Configuration &Second) {
  Axis Time = makeTimeAxis(First.Solver, Results);
  Chart Scatter(Second.Solver + " against " + First.Solver + ", with " +
                    First.getSearchName(),
                Time, makeTimeAxis(Second.Solver, Results));
  Scatter.addLine({{Time.Low, Time.Low}, {Time.High, Time.High}}, "#888888", 1);
  auto GetPosition = [&](const Result &R) {
    return isSolved(R.Outcome) ? R.Seconds : Time.High;
  };
  for (const auto &[Name, A] : Results.byConfiguration().at(First)) {
    const Result *B = Results.find(Second, Name);
    if (!B || (!isSolved(A.Outcome) && !isSolved(B->Outcome)))
      continue;
    bool Both = isSolved(A.Outcome) && isSolved(B->Outcome);
    Scatter.addDot({GetPosition(A), GetPosition(*B)}, Palette[Both ? 0 : 1],
                   Name + ": " + formatSeconds(A.Seconds) + " and " +
                       formatSeconds(B->Seconds));
  }
  Scatter.addLegend(Palette[0], "solved by both");
  Scatter.addLegend(Palette[1], "solved by one (on the edge)");
  return Scatter.finish();
}

std::vector<Plot> bench::drawPlots(const Summary &Results) {
  std::vector<Plot> Plots = {{"cactus", drawCactus(Results)}};
  for (const auto &[First, Second] : Results.getBackendPairs()) {
    std::string Name = join_items('-', "scatter", First.getSearchName(),
                                  First.Solver, Second.Solver);
    std::replace_if(
        Name.begin(), Name.end(), [](char C) { return !isAlnum(C); }, '-');
    Plots.push_back({Name, drawScatter(Results, First, Second)});
  }
  return Plots;
}
