//===- Task.h - Benchmark tasks -------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_TASK_H
#define TOOLS_SWATHE_BENCH_TASK_H

#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>
#include <vector>

namespace swathe::bench {

/// A call that the synthesiser never sees, and how its result is shown.
struct HeldOutCheck {
  std::string Call;
  std::string Shown;
};

enum class Expectation : uint8_t { Answer, NoAnswer, InputError };

/// A module with holes, `NAME.hs`, and what its `NAME.answer` says; or a log of
/// queries, `NAME.query`.
struct Task {
  /// The end of the path, without `.hs`: `lists/Reverse`.
  std::string Name;
  std::string Path;
  std::string Source;
  /// The text of the answer file; empty if there is none.
  std::string Reference;
  Expectation Expected = Expectation::Answer;
  std::vector<HeldOutCheck> Checks;
  /// What a line `-- size: N` says, or 0. Time is plotted against it.
  uint64_t Size = 0;

  bool isQueryLog() const { return StringRef(Path).ends_with(".query"); }
};

/// Reads the tasks in \p Paths, which are files or folders, sorted by name.
llvm::Expected<std::vector<Task>> findTasks(ArrayRef<std::string> Paths);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_TASK_H
