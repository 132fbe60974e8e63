//===- Runner.h - Running and scoring one task ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_RUNNER_H
#define TOOLS_SWATHE_BENCH_RUNNER_H

#include "Process.h"
#include "Result.h"
#include "Task.h"

namespace swathe::bench {

/// What all runs of a sweep have in common.
struct RunOptions {
  /// The path of the `swathe` program.
  std::string Program;
  std::vector<std::string> ExtraFlags;
  /// For `swathe-solve`, which is beside that program.
  std::vector<std::string> SolveFlags;
  /// The command line of the sweep.
  std::string Command;
  /// The limits that the program is asked to keep.
  Limits Soft;
  /// The further flags of each variant.
  std::map<std::string, std::vector<std::string>> Variants;

  /// The flags that the user has chosen for \p Config.
  std::vector<std::string> getFlags(const Configuration &Config) const;
  /// The start of a command that runs `swathe-solve` with \p Solver.
  std::vector<std::string> getSolveCommand(StringRef Solver) const;
};

/// The flags that select \p Solver, which may be `smtlib:COMMAND`.
std::vector<std::string> getSolverFlags(StringRef Solver);

/// See `Result::Fingerprint`.
std::string getFingerprint(const Task &T, const Configuration &Config,
                           const RunOptions &Options);

/// Runs tasks one at a time. Whatever a run does is a verdict; an `Error` means
/// that the sweep cannot go on.
class Runner {
public:
  /// \p Folder is a scratch folder that no other runner uses.
  Runner(const RunOptions &Options, std::string Folder,
         const Deadline &Interrupt)
      : Options(Options), Folder(std::move(Folder)), Interrupt(Interrupt) {}

  /// Fails if the program refuses \p Config or the extra flags, which would
  /// otherwise look like a refusal of each task.
  llvm::Error checkUsage(const Configuration &Config);
  /// All but the date. Fails if the solver cannot be started.
  llvm::Expected<Setup> getSetup(const Configuration &Config);

  llvm::Expected<Result> run(const Task &T, const RunKey &Key);
  /// Makes \p T the log, in the file \p Path, of the queries that \p Strategy
  /// asks about it.
  llvm::Error record(Task &T, StringRef Strategy, StringRef Path);

private:
  llvm::Expected<ProcessOutcome> ask(ArrayRef<std::string> Command);
  llvm::Expected<ProcessOutcome> fill(const Task &T, Result &R);
  llvm::Expected<ProcessOutcome> replay(const Task &T, Result &R);
  static std::optional<llvm::json::Object> parseOutput(StringRef Text);
  static void readStats(const llvm::json::Object &Output, Result &R);
  static std::optional<std::pair<Verdict, std::string>>
  classifyDeath(const ProcessOutcome &Run);
  llvm::Expected<ProcessOutcome> invoke(std::vector<std::string> Flags,
                                        Limits Soft);
  llvm::Expected<ProcessOutcome> synthesise(StringRef Path,
                                            const Configuration &Config);
  llvm::Expected<ProcessOutcome> runChecks(const Task &T, StringRef Module,
                                           StringRef Suffix = "");
  llvm::Error confirmChecksRan(const Task &T, StringRef Module, Result &R);
  llvm::Error scoreAnswer(const Task &T, StringRef Module, Result &R);

  const RunOptions &Options;
  std::string Folder;
  const Deadline &Interrupt;
};

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_RUNNER_H
