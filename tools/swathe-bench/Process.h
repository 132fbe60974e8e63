//===- Process.h - Child processes under limits ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_PROCESS_H
#define TOOLS_SWATHE_BENCH_PROCESS_H

#include "swathe/Support/Deadline.h"
#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>

namespace swathe::bench {

struct Limits {
  double Seconds = 0;
  uint64_t MiB = 0;
};

struct ProcessOutcome {
  /// Negative if a signal ended the process.
  int ExitCode = 0;
  /// Why the process was killed, if it was.
  StopReason Killed = StopReason::None;
  std::string Output;
  /// Its standard error, after the name of the signal if one ended it.
  std::string Errors;
  double Seconds = 0;
  /// With that of the children that it waited for.
  double CPUSeconds = 0;
  uint64_t PeakKiB = 0;

  /// The first error that it printed, or else its first line, without the file
  /// name.
  std::string getMessage() const;
};

/// Runs \p Command, with no shell and no input, and kills it when it passes
/// \p Hard or when \p Interrupt expires. Its output goes through files in
/// \p Folder. Threads may call this at once, each with its own folder.
llvm::Expected<ProcessOutcome> runProcess(ArrayRef<std::string> Command,
                                          StringRef Folder, Limits Hard,
                                          const Deadline &Interrupt);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_PROCESS_H
