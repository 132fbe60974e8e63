//===- Sweep.h - Running every configuration on every task ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_SWEEP_H
#define TOOLS_SWATHE_BENCH_SWEEP_H

#include "Runner.h"

namespace swathe::bench {

struct SweepOptions {
  RunOptions Run;
  /// A task runs under those that are for its kind.
  std::vector<Configuration> Configs;
  unsigned Repeats = 1;
  unsigned Jobs = 1;
  /// Results are appended here as they come, and those already here are not
  /// run again. May be empty.
  std::string ResultsPath;
};

/// Replaces each module by the log of the queries that \p Strategy asks about
/// it. The logs are written to \p Folder.
llvm::Error recordQueries(MutableArrayRef<Task> Tasks, StringRef Strategy,
                          const RunOptions &Options, StringRef Folder,
                          const Deadline &Interrupt);

/// Returns the results of the sweep; only some of them if \p Interrupt expires.
llvm::Expected<ResultSet> runSweep(ArrayRef<Task> Tasks,
                                   const SweepOptions &Options,
                                   const Deadline &Interrupt);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_SWEEP_H
