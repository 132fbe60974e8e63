//===- Run.h - The threads of one run -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_RUN_H
#define TOOLS_SWATHE_RUN_H

#include "Output.h"
#include "llvm/Support/thread.h"
#include <condition_variable>
#include <mutex>

namespace swathe::cli {

/// Workers load and solve the files, and keep a report of each up to date. The
/// calling thread prints the reports in order. It waits for a worker only
/// briefly once the deadline has passed, so the limits hold whatever the worker
/// is doing. Workers may outlive `execute`: the process must then end without
/// destroying this object.
class Run {
public:
  /// \p QueryLog may be null.
  Run(const Flags &F, const Deadline &Limit, raw_ostream *QueryLog);
  ExitCode execute();

private:
  void work();
  void process(size_t Index);
  void explain(size_t Index, Document &Doc, ArrayRef<unsigned> Holes);
  void search(size_t Index, Document &Doc, std::vector<unsigned> Holes);
  void update(size_t Index, function_ref<void(Report &)> Change);
  Report await(size_t Index);
  void showProgress(StringRef Text);

  const Flags &F;
  const Deadline &Limit;
  raw_ostream *QueryLog;
  unsigned NumWorkers;
  std::vector<llvm::thread> Workers;
  std::atomic<size_t> NextFile = 0;

  std::mutex Lock;
  std::condition_variable Changed;
  /// These two are guarded by `Lock`.
  std::vector<Report> Reports;
  std::string Activity;

  Deadline::Clock::time_point Start = Deadline::Clock::now();
  /// When to stop waiting; set once the deadline is seen to have passed.
  std::optional<Deadline::Clock::time_point> GiveUp;
  bool IsShowingProgress = false;
};

} // namespace swathe::cli

#endif // TOOLS_SWATHE_RUN_H
