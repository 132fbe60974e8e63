//===- Result.h - The outcome of one run, and files of them ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_RESULT_H
#define TOOLS_SWATHE_BENCH_RESULT_H

#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/JSON.h"
#include <map>
#include <string>

namespace swathe::bench {

/// From best to worst. docs/benchmarking.md defines each.
enum class Verdict : uint8_t {
  Right,
  Unchecked,
  Overfit,
  None,
  Timeout,
  Memory,
  Refused,
  Wrong,
  Crash,
};

StringRef getName(Verdict V);
/// Whether the task was done, as far as is known.
inline bool isSolved(Verdict V) { return V <= Verdict::Unchecked; }

/// A way to run the synthesiser, or to replay queries.
struct Configuration {
  /// The strategy of every run on a query log.
  static constexpr const char *Replay = "replay";

  std::string Strategy;
  std::string Solver;
  /// Names a set of extra flags. Empty for the baseline, which has none.
  std::string Variant;

  std::string getName() const {
    return Strategy + "/" + Solver + (Variant.empty() ? "" : "/") + Variant;
  }
  bool isReplay() const { return Strategy == Replay; }
  /// The name without the solver.
  std::string getSearchName() const {
    return Strategy + (Variant.empty() ? "" : "/") + Variant;
  }
  auto operator<=>(const Configuration &) const = default;
};

/// Identifies a run within a sweep.
struct RunKey {
  std::string Task;
  Configuration Config;
  uint64_t Repeat = 1;

  auto operator<=>(const RunKey &) const = default;
};

/// What it takes to repeat a run. All of it is empty in results of version 1.
struct Setup {
  std::string SwatheVersion;
  std::string Commit;
  std::string SolverVersion;
  std::string Machine;
  /// When the run ended, in UTC: `2030-01-31T23:59:59Z`.
  std::string Date;
  double Timeout = 0;
  uint64_t MaxMiB = 0;
  /// The flags that the user chose for this configuration.
  std::string Flags;
  /// That of the sweep.
  std::string Command;
};

struct Result {
  RunKey Key;
  /// A hash of the task's files, the limits and the extra flags. A sweep that
  /// resumes keeps a result only if this is unchanged.
  std::string Fingerprint;
  Verdict Outcome = Verdict::Crash;
  /// The reason for the verdict, if there is more to say.
  std::string Detail;
  /// The term for each hole, one after another.
  std::string Answer;
  uint64_t Size = 0;
  double Seconds = 0;
  uint64_t PeakKiB = 0;
  uint64_t Candidates = 0;
  uint64_t SolverQueries = 0;
  double SolverSeconds = 0;
  double CPUSeconds = 0;
  /// See `Task::Size`.
  uint64_t TaskSize = 0;
  Setup Origin;
  /// All that the program counted. It is no field, as CSV has no place for it.
  llvm::json::Object Stats;
};

/// Calls \p Visit with the stored name of each field of \p R and the field.
/// Version 1 of the format ends with the fingerprint.
template <typename ResultT, typename VisitorT>
void forEachField(ResultT &R, VisitorT Visit) {
  Visit("task", R.Key.Task);
  Visit("strategy", R.Key.Config.Strategy);
  Visit("solver", R.Key.Config.Solver);
  Visit("repeat", R.Key.Repeat);
  Visit("verdict", R.Outcome);
  Visit("seconds", R.Seconds);
  Visit("peak_kib", R.PeakKiB);
  Visit("size", R.Size);
  Visit("candidates", R.Candidates);
  Visit("solver_queries", R.SolverQueries);
  Visit("solver_seconds", R.SolverSeconds);
  Visit("answer", R.Answer);
  Visit("detail", R.Detail);
  Visit("fingerprint", R.Fingerprint);
  Visit("variant", R.Key.Config.Variant);
  Visit("cpu_seconds", R.CPUSeconds);
  Visit("task_size", R.TaskSize);
  Visit("swathe_version", R.Origin.SwatheVersion);
  Visit("commit", R.Origin.Commit);
  Visit("solver_version", R.Origin.SolverVersion);
  Visit("machine", R.Origin.Machine);
  Visit("date", R.Origin.Date);
  Visit("timeout", R.Origin.Timeout);
  Visit("max_memory_mib", R.Origin.MaxMiB);
  Visit("flags", R.Origin.Flags);
  Visit("command", R.Origin.Command);
}

using ResultSet = std::map<RunKey, Result>;

/// Prints one line of a results file.
void printJSONLine(raw_ostream &OS, const Result &R);

/// Adds the rows of a results file to \p Results. A later row for a run
/// replaces an earlier one. A last row that was cut short is dropped, with a
/// warning.
llvm::Error readResults(StringRef Path, ResultSet &Results);

llvm::Error writeResults(StringRef Path, const ResultSet &Results);

void printCSV(raw_ostream &OS, const ResultSet &Results);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_RESULT_H
