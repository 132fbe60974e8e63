//===- Plot.h - Plots of results, as SVG ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_PLOT_H
#define TOOLS_SWATHE_BENCH_PLOT_H

#include "Summary.h"

namespace swathe::bench {

struct Plot {
  /// Fit for use as a file name.
  std::string Name;
  /// A complete image, which can also stand inside HTML.
  std::string SVG;
};

/// Cactus plots of all configurations, a curve for each suite whose tasks have
/// sizes, and a scatter plot for each pair that differs in the solver alone.
std::vector<Plot> drawPlots(const Summary &Results);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_PLOT_H
