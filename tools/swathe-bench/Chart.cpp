//===- Chart.cpp - Drawing a chart as SVG ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Chart.h"
#include "Report.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

static constexpr double Left = 72, Top = 36, Width = 440, Height = 320;
static constexpr double LegendTop = Top + Height + 62, LegendStep = 18;
/// The most characters that fit the width of the chart.
static constexpr size_t MaxLabel = 60;

/// These stay distinct under the common forms of colour blindness, and are dark
/// enough to print.
static constexpr StringLiteral Colours[] = {"#0072b2", "#d55e00", "#000000",
                                            "#009e73", "#a8508a", "#8a6d00"};
static constexpr StringLiteral Dashes[] = {"none", "7 4", "2 3", "10 3 2 3",
                                           "14 5"};
/// A circle, a square, a triangle, a diamond, a cross, a triangle on its tip,
/// and a plus. The lengths of the three lists have no common factor.
static constexpr StringLiteral Markers[] = {
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z",
    "m-3.2-3.2h6.4v6.4h-6.4z",
    "m0-4.5l4.2 7.5h-8.4z",
    "m0-4.8l4 4.8l-4 4.8l-4-4.8z",
    "m-3.7-3.7l7.4 7.4m0-7.4l-7.4 7.4",
    "m0 4.5l4.2-7.5h-8.4z",
    "m-4.8 0h9.6m-4.8-4.8v9.6"};

template <size_t N>
static StringRef choose(const StringLiteral (&Styles)[N], unsigned Series) {
  return Styles[Series % N];
}

static std::string getStroke(unsigned Series) {
  return formatv("stroke='{0}' stroke-width='1.5' stroke-dasharray='{1}'",
                 choose(Colours, Series), choose(Dashes, Series));
}

std::string bench::escapeMarkup(StringRef Text) {
  std::string Escaped;
  raw_string_ostream OS(Escaped);
  // XML has no way to write most control characters.
  ListSeparator Newline("\n");
  for (StringRef Line : split(Text, '\n'))
    printHTMLEscaped(makePrintable(Line), OS << Newline);
  return Escaped;
}

double Axis::scale(double Value) const {
  Value = std::clamp(Value, Low, High);
  return Logarithmic ? std::log(Value / Low) / std::log(High / Low)
                     : (Value - Low) / (High - Low);
}

Chart::Chart(StringRef Title, Axis Horizontal, Axis Vertical)
    : X(std::move(Horizontal)), Y(std::move(Vertical)) {
  constexpr StringLiteral Grid = "#dddddd";
  for (const auto &[Value, Label] : X.Ticks) {
    addGuide({Value, Y.Low}, {Value, Y.High}, Grid);
    drawText({place({Value, Y.Low}).X, Top + Height + 18}, "middle", Label);
  }
  for (const auto &[Value, Label] : Y.Ticks) {
    addGuide({X.Low, Value}, {X.High, Value}, Grid);
    drawText({Left - 8, place({X.Low, Value}).Y + 4}, "end", Label);
  }
  drawText({Left + Width / 2, 22}, "middle", Title, " font-weight='bold'");
  drawText({Left + Width / 2, Top + Height + 38}, "middle", X.Title);
  drawText({-Top - Height / 2, 14}, "middle", Y.Title,
           " transform='rotate(-90)'");
}

Point Chart::place(Point P) const {
  return {Left + Width * X.scale(P.X), Top + Height * (1 - Y.scale(P.Y))};
}

void Chart::drawText(Point Pixel, StringRef Anchor, StringRef Text,
                     StringRef Attributes) {
  // The two ends of a long name tell it from others.
  std::string Shown = Text.size() <= MaxLabel
                          ? Text.str()
                          : (Text.take_front(MaxLabel / 2 - 2) + "..." +
                             Text.take_back(MaxLabel / 2 - 1))
                                .str();
  Body +=
      formatv("<text x='{0:f1}' y='{1:f1}' text-anchor='{2}'{3}>{4}</text>\n",
              Pixel.X, Pixel.Y, Anchor, Attributes, escapeMarkup(Shown));
}

void Chart::drawLine(ArrayRef<Point> Pixels, StringRef Attributes) {
  Body += formatv("<polyline fill='none' {0} points='", Attributes);
  for (Point P : Pixels)
    Body += formatv("{0:f1},{1:f1} ", P.X, P.Y);
  Body += "'/>\n";
}

void Chart::drawMarker(Point Pixel, unsigned Series, StringRef Tooltip) {
  StringRef Colour = choose(Colours, Series);
  Body += formatv("<path d='M{0:f1} {1:f1}{2}' stroke='{3}' stroke-width='1.3' "
                  "fill='{4}'><title>{5}</title></path>\n",
                  Pixel.X, Pixel.Y, choose(Markers, Series), Colour,
                  Series % 2 == 0 ? "white" : Colour, escapeMarkup(Tooltip));
}

void Chart::addGuide(Point From, Point To, StringRef Colour) {
  drawLine({place(From), place(To)}, ("stroke='" + Colour + "'").str());
}

void Chart::addLine(ArrayRef<Point> Points, unsigned Series) {
  drawLine(to_vector(map_range(Points, [&](Point P) { return place(P); })),
           getStroke(Series));
}

void Chart::addMarker(Point P, unsigned Series, StringRef Tooltip) {
  drawMarker(place(P), Series, Tooltip);
}

void Chart::addLegend(unsigned Series, StringRef Label, bool HasLine) {
  Legend.push_back({Series, Label.str(), HasLine});
}

std::string Chart::finish() {
  auto IsShort = [](const LegendEntry &E) { return E.Label.size() <= 27; };
  size_t Columns = all_of(Legend, IsShort) ? 2 : 1;
  double Baseline = LegendTop - LegendStep;
  for (auto [Index, Entry] : enumerate(Legend)) {
    bool StartsRow = Index % Columns == 0;
    Baseline += StartsRow ? LegendStep : 0;
    Point Start = {Left - 20 + (StartsRow ? 0 : Width / 2 + 20), Baseline - 4};
    if (Entry.HasLine)
      drawLine({Start, {Start.X + 44, Start.Y}}, getStroke(Entry.Series));
    drawMarker({Start.X + (Entry.HasLine ? 22 : 38), Start.Y}, Entry.Series,
               Entry.Label);
    drawText({Start.X + 50, Baseline}, "start", Entry.Label);
  }
  return formatv("<svg xmlns='http://www.w3.org/2000/svg' width='{0:f0}' "
                 "height='{1:f0}' viewBox='0 0 {0:f0} {1:f0}' role='img' "
                 "font-family='sans-serif' font-size='12'>\n"
                 "<rect width='100%' height='100%' fill='white'/>\n{2}</svg>\n",
                 Left + Width + 28, Baseline + LegendStep, Body);
}
