//===- Chart.h - Drawing a chart as SVG -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_CHART_H
#define TOOLS_SWATHE_BENCH_CHART_H

#include "swathe/Support/LLVM.h"
#include <string>
#include <vector>

namespace swathe::bench {

struct Axis {
  std::string Title;
  bool Logarithmic;
  double Low, High;
  std::vector<std::pair<double, std::string>> Ticks;

  /// Maps values to the interval from 0 to 1.
  double scale(double Value) const;
};

struct Point {
  double X, Y;
};

/// A chart, whose marks are placed in the units of its axes. A series is known
/// by its number, which gives it a marker, a pattern of dashes and a colour.
/// The first two suffice, so it can be printed in black and white.
class Chart {
public:
  Chart(StringRef Title, Axis Horizontal, Axis Vertical);

  /// A thin line that belongs to no series.
  void addGuide(Point From, Point To, StringRef Colour);
  void addLine(ArrayRef<Point> Points, unsigned Series);
  void addMarker(Point P, unsigned Series, StringRef Tooltip);
  void addLegend(unsigned Series, StringRef Label, bool HasLine);
  std::string finish();

private:
  struct LegendEntry {
    unsigned Series;
    std::string Label;
    bool HasLine;
  };

  Point place(Point P) const;
  void drawLine(ArrayRef<Point> Pixels, StringRef Attributes);
  void drawMarker(Point Pixel, unsigned Series, StringRef Tooltip);
  void drawText(Point Pixel, StringRef Anchor, StringRef Text,
                StringRef Attributes = "");

  Axis X, Y;
  std::string Body;
  std::vector<LegendEntry> Legend;
};

/// Makes \p Text safe as the content or a quoted attribute of an element.
std::string escapeMarkup(StringRef Text);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_CHART_H
