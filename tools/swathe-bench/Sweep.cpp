//===- Sweep.cpp - Running every configuration on every task --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Sweep.h"
#include "Files.h"
#include "Setup.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"
#include <mutex>
#include <thread>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

namespace {
class Sweep {
public:
  Sweep(const SweepOptions &Options, const Deadline &Interrupt)
      : Options(Options), Interrupt(Interrupt) {}

  Expected<ResultSet> run(ArrayRef<Task> Tasks);

private:
  Error prepare(Runner &Worker, ArrayRef<Task> Tasks);
  Error resume(ResultSet &Earlier);
  void plan(ArrayRef<Task> Tasks, const ResultSet &Earlier);
  Error withRunner(function_ref<Error(Runner &)> Action) const;
  Error work(Runner &Worker);
  Error record(const Result &R);
  void showProgress() const;

  const SweepOptions &Options;
  const Deadline &Interrupt;
  std::vector<std::pair<const Task *, RunKey>> Pending;
  std::map<Configuration, Setup> Setups;
  std::atomic<size_t> Next = 0;
  size_t Total = 0;

  /// Guards the members below.
  std::mutex Lock;
  ResultSet Results;
  std::optional<raw_fd_ostream> Log;
};
} // namespace

static bool suits(const Configuration &Config, const Task &T) {
  return Config.isReplay() == T.isQueryLog();
}

/// Reads the results file, and opens it for more.
Error Sweep::resume(ResultSet &Earlier) {
  StringRef Path = Options.ResultsPath;
  if (Path.empty())
    return Error::success();
  if (sys::fs::is_regular_file(Path)) {
    if (Error E = readResults(Path, Earlier))
      return E;
    // New rows must not follow an unfinished one.
    if (Error E = writeResults(Path, Earlier))
      return E;
  }
  std::error_code EC;
  Log.emplace(Path, EC, sys::fs::OF_Append);
  return EC ? createFileError(Path, EC) : Error::success();
}

/// Repeats come outermost, so that a slow spell of the machine does not fall on
/// all runs of one task.
void Sweep::plan(ArrayRef<Task> Tasks, const ResultSet &Earlier) {
  for (unsigned Repeat = 1; Repeat <= Options.Repeats; ++Repeat) {
    for (const Task &T : Tasks) {
      for (const Configuration &Config : Options.Configs) {
        if (!suits(Config, T))
          continue;
        RunKey Key{T.Name, Config, Repeat};
        auto Old = Earlier.find(Key);
        if (Old != Earlier.end() &&
            Old->second.Fingerprint == getFingerprint(T, Config, Options.Run))
          Results.insert(*Old);
        else
          Pending.emplace_back(&T, Key);
      }
    }
  }
  Total = Results.size() + Pending.size();
}

Error Sweep::withRunner(function_ref<Error(Runner &)> Action) const {
  return withTemporaryFolder([&](StringRef Folder) {
    Runner Worker(Options.Run, Folder.str(), Interrupt);
    return Action(Worker);
  });
}

/// Tries the configurations that some task needs, and notes their setups.
Error Sweep::prepare(Runner &Worker, ArrayRef<Task> Tasks) {
  for (const Configuration &Config : Options.Configs) {
    if (none_of(Tasks, [&](const Task &T) { return suits(Config, T); }))
      continue;
    if (Error E = Worker.checkUsage(Config))
      return E;
    if (Error E = Worker.getSetup(Config).moveInto(Setups[Config]))
      return E;
  }
  return Error::success();
}

void Sweep::showProgress() const {
  if (!errs().is_displayed() || Total == 0)
    return;
  constexpr size_t Width = 40;
  size_t Full = Width * Results.size() / Total;
  errs() << "\r[" << std::string(Full, '#') << std::string(Width - Full, '.')
         << "] " << Results.size() << '/' << Total << " runs";
}

Error Sweep::record(const Result &R) {
  std::scoped_lock Guard(Lock);
  Results[R.Key] = R;
  showProgress();
  if (!Log)
    return Error::success();
  printJSONLine(*Log, R);
  Log->flush();
  std::error_code EC = Log->error();
  Log->clear_error();
  return EC ? createFileError(Options.ResultsPath, EC) : Error::success();
}

Error Sweep::work(Runner &Worker) {
  for (size_t I = Next++; I < Pending.size(); I = Next++) {
    Expected<Result> R = Worker.run(*Pending[I].first, Pending[I].second);
    if (!R)
      return R.takeError();
    // The interruption may have cut this run short.
    if (Interrupt.expired())
      break;
    R->Origin = Setups.at(R->Key.Config);
    R->Origin.Date = getDate();
    if (Error E = record(*R))
      return E;
  }
  return Error::success();
}

Expected<ResultSet> Sweep::run(ArrayRef<Task> Tasks) {
  if (Error E = withRunner([&](Runner &R) { return prepare(R, Tasks); }))
    return E;
  ResultSet Earlier;
  if (Error E = resume(Earlier))
    return E;
  plan(Tasks, Earlier);
  if (!Results.empty())
    errs() << "resuming: " << Results.size() << " of " << Total
           << " runs are already in " << Options.ResultsPath << '\n';

  showProgress();
  Error Failures = Error::success();
  std::vector<std::thread> Threads(
      std::min<size_t>(Options.Jobs, Pending.size()));
  for (std::thread &Thread : Threads)
    Thread = std::thread([&] {
      Error E = withRunner([&](Runner &R) { return work(R); });
      std::scoped_lock Guard(Lock);
      Failures = joinErrors(std::move(Failures), std::move(E));
      Next = Pending.size();
    });
  for (std::thread &Thread : Threads)
    Thread.join();
  if (errs().is_displayed())
    errs() << "\r\033[K";
  if (Failures)
    return Failures;
  return std::move(Results);
}

Error bench::recordQueries(MutableArrayRef<Task> Tasks, StringRef Strategy,
                           const RunOptions &Options, StringRef Folder,
                           const Deadline &Interrupt) {
  Runner Worker(Options, Folder.str(), Interrupt);
  if (Error E = Worker.checkUsage({Strategy.str(), "auto", ""}))
    return E;
  for (auto [Index, T] : enumerate(Tasks))
    if (!T.isQueryLog() && !Interrupt.expired())
      if (Error E = Worker.record(
              T, Strategy, (Folder + "/" + Twine(Index) + ".query").str()))
        return E;
  return Error::success();
}

Expected<ResultSet> bench::runSweep(ArrayRef<Task> Tasks,
                                    const SweepOptions &Options,
                                    const Deadline &Interrupt) {
  return Sweep(Options, Interrupt).run(Tasks);
}
