//===- Runner.cpp - Running and scoring one task --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Runner.h"
#include "Files.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

namespace {
enum SwatheExitCode : uint8_t { Answered, Unanswered, BadInput };
} // namespace

/// How far a process may pass the limits it was given before it is killed.
static Limits addGrace(Limits Soft) {
  return {Soft.Seconds + 2, Soft.MiB + Soft.MiB / 4 + 64};
}

std::vector<std::string>
RunOptions::getFlags(const Configuration &Config) const {
  if (Config.isReplay()) {
    std::vector<std::string> Flags = SolveFlags;
    copy_if(ExtraFlags, std::back_inserter(Flags), [](StringRef Flag) {
      return Flag.starts_with("--load-plugin=") ||
             Flag.starts_with("--smt-command=");
    });
    return Flags;
  }
  std::vector<std::string> Flags = ExtraFlags;
  if (!Config.Variant.empty())
    append_range(Flags, Variants.at(Config.Variant));
  return Flags;
}

std::vector<std::string> bench::getSolverFlags(StringRef Solver) {
  if (Solver.consume_front("smtlib:"))
    return {"--solver=smtlib", "--smt-command=" + Solver.str()};
  return {"--solver=" + Solver.str()};
}

std::string bench::getFingerprint(const Task &T, const Configuration &Config,
                                  const RunOptions &Options) {
  std::string Inputs =
      join_items('\0', T.Source, T.Reference, utostr(Options.Soft.MiB),
                 std::to_string(Options.Soft.Seconds),
                 join(Options.getFlags(Config), StringRef("\0", 1)));
  return utohexstr(xxh3_64bits(arrayRefFromStringRef(Inputs)),
                   /*LowerCase=*/true);
}

Expected<ProcessOutcome> Runner::invoke(std::vector<std::string> Flags,
                                        Limits Soft) {
  Flags.insert(Flags.begin(),
               {Options.Program, "--timeout=" + std::to_string(Soft.Seconds),
                "--max-memory=" + utostr(Soft.MiB)});
  return runProcess(Flags, Folder, addGrace(Soft), Interrupt);
}

Expected<ProcessOutcome> Runner::synthesise(StringRef Path,
                                            const Configuration &Config) {
  std::vector<std::string> Flags = {"--emit=json", "--stats", "--max-results=1",
                                    "--strategy=" + Config.Strategy};
  append_range(Flags, getSolverFlags(Config.Solver));
  append_range(Flags, Options.getFlags(Config));
  Flags.push_back(Path.str());
  return invoke(std::move(Flags), Options.Soft);
}

Error Runner::checkUsage(const Configuration &Config) {
  // For a replay, asking for the solver's version does this.
  if (Config.isReplay())
    return Error::success();
  std::string Path = Folder + "/Empty.hs";
  if (Error E = writeFile(
          Path, [](raw_ostream &OS) { OS << "module Empty where\n"; }))
    return E;
  Expected<ProcessOutcome> Run = synthesise(Path, Config);
  if (!Run)
    return Run.takeError();
  if (Run->ExitCode == BadInput)
    return createStringError("swathe refuses to run as " + Config.getName() +
                             ": " + Run->getMessage());
  return Error::success();
}

/// Has swathe run the held-out checks of \p T as doctests of \p Module, with
/// \p Suffix after each expected result.
Expected<ProcessOutcome> Runner::runChecks(const Task &T, StringRef Module,
                                           StringRef Suffix) {
  std::string Path = Folder + "/Checked.hs";
  // A doctest counts only if it mentions the function that it documents.
  if (Error E = writeFile(Path, [&](raw_ostream &OS) {
        OS << Module << "\n\n-- |\n";
        for (const HeldOutCheck &Check : T.Checks)
          OS << "-- >>> heldOut' (" << Check.Call << ")\n-- " << Check.Shown
             << Suffix << '\n';
        OS << "heldOut' :: a -> a\nheldOut' x = x\n";
      }))
    return E;
  // A tight limit on the search must not fail the checks.
  Limits Generous = {std::max(Options.Soft.Seconds, 10.0),
                     std::max<uint64_t>(Options.Soft.MiB, 2048)};
  return invoke(
      {"--check", "--strict", "-I", sys::path::parent_path(T.Path).str(), Path},
      Generous);
}

/// Swathe passes over a doctest that it cannot read. So each check must also be
/// seen to fail when it expects something else.
Error Runner::confirmChecksRan(const Task &T, StringRef Module, Result &R) {
  Expected<ProcessOutcome> Run = runChecks(T, Module, /*Suffix=*/" ?");
  if (!Run)
    return Run.takeError();
  size_t Failures = StringRef(Run->Errors).count(": error: ");
  if (Failures < T.Checks.size()) {
    R.Outcome = Verdict::Unchecked;
    R.Detail = formatv("only {0} of {1} checks could be run", Failures,
                       T.Checks.size());
  }
  return Error::success();
}

static bool hasSolution(const Task &T) {
  return any_of(split(T.Reference, '\n'), [](StringRef Line) {
    return !Line.trim().empty() && !Line.contains("--");
  });
}

Error Runner::scoreAnswer(const Task &T, StringRef Module, Result &R) {
  if (T.Reference.empty()) {
    R.Outcome = Verdict::Unchecked;
    R.Detail = "no answer file";
    return Error::success();
  }
  R.Outcome = Verdict::Right;
  if (T.Checks.empty())
    return Error::success();
  ProcessOutcome Run;
  if (Error E = runChecks(T, Module).moveInto(Run))
    return E;
  if (Run.ExitCode == Answered)
    return confirmChecksRan(T, Module, R);
  R.Outcome = Verdict::Overfit;
  R.Detail = Run.getMessage();
  if (!hasSolution(T))
    return Error::success();

  // Checks that the reference cannot pass say nothing about the answer.
  if (Error E = runChecks(T, T.Reference).moveInto(Run))
    return E;
  if (Run.ExitCode != Answered) {
    R.Outcome = Verdict::Unchecked;
    R.Detail = "the reference fails too: " + Run.getMessage();
  }
  return Error::success();
}

namespace {
/// What `--emit=json` says, apart from the fields of a `Result`.
struct Output {
  /// The filled module; none if the output cannot be read.
  std::optional<std::string> Module;
  /// The limit that stopped the search, if one did.
  std::optional<Verdict> Stopped;
};
} // namespace

static void readHole(const json::Object &Hole, Output &Out, Result &R) {
  if (Hole.getString("status") == "out-of-time")
    Out.Stopped = Verdict::Timeout;
  if (Hole.getString("status") == "out-of-memory")
    Out.Stopped = Verdict::Memory;
  const json::Array *Answers = Hole.getArray("answers");
  if (!Answers || Answers->empty())
    return;
  if (const json::Object *Best = Answers->front().getAsObject()) {
    R.Answer += R.Answer.empty() ? "" : "\n";
    R.Answer += Best->getString("text").value_or("");
    R.Size += Best->getInteger("size").value_or(0);
  }
}

/// Also copies the answers to \p R.
static Output readOutput(const json::Object &Root, Result &R) {
  Output Out;
  if (const json::Array *Holes = Root.getArray("holes"))
    for (const json::Value &Hole : *Holes)
      if (const json::Object *Fields = Hole.getAsObject())
        readHole(*Fields, Out, R);
  if (std::optional<StringRef> Module = Root.getString("module"))
    Out.Module = Module->str();
  return Out;
}

std::optional<json::Object> Runner::parseOutput(StringRef Text) {
  std::optional<json::Value> Parsed = expectedToStdOptional(json::parse(Text));
  json::Object *Root = Parsed ? Parsed->getAsObject() : nullptr;
  if (!Root || Root->getInteger("version") != 1)
    return std::nullopt;
  return std::move(*Root);
}

void Runner::readStats(const json::Object &Output, Result &R) {
  if (const json::Object *Stats = Output.getObject("stats"))
    R.Stats = *Stats;
  R.Candidates = R.Stats.getInteger("search.candidates").value_or(0);
  R.SolverQueries = R.Stats.getInteger("solver.queries").value_or(0);
  R.SolverSeconds = R.Stats.getNumber("solver.seconds").value_or(0);
}

/// The verdict on a run that did not end by itself.
std::optional<std::pair<Verdict, std::string>>
Runner::classifyDeath(const ProcessOutcome &Run) {
  if (Run.Killed == StopReason::Time)
    return {{Verdict::Timeout, "killed: it overran the time limit"}};
  if (Run.Killed == StopReason::Memory)
    return {{Verdict::Memory, "killed: it overran the memory limit"}};
  if (Run.ExitCode < 0)
    return {{Verdict::Crash, Run.getMessage()}};
  if (Run.ExitCode > BadInput)
    return {{Verdict::Crash,
             formatv("exit {0}: {1}", Run.ExitCode, Run.getMessage())}};
  return std::nullopt;
}

/// The verdict on a run that ended without an answer.
static Verdict classifyFailure(const Task &T, int ExitCode, const Output &Out) {
  if (ExitCode == BadInput)
    return T.Expected == Expectation::InputError ? Verdict::Right
                                                 : Verdict::Refused;
  return Out.Stopped.value_or(
      T.Expected == Expectation::NoAnswer ? Verdict::Right : Verdict::None);
}

Expected<ProcessOutcome> Runner::fill(const Task &T, Result &R) {
  ProcessOutcome Run;
  if (Error E = synthesise(T.Path, R.Key.Config).moveInto(Run))
    return E;
  Output Out;
  if (std::optional<json::Object> Root = parseOutput(Run.Output)) {
    Out = readOutput(*Root, R);
    readStats(*Root, R);
  }
  if (auto Death = classifyDeath(Run)) {
    std::tie(R.Outcome, R.Detail) = *Death;
  } else if (Run.ExitCode != Answered) {
    R.Outcome = classifyFailure(T, Run.ExitCode, Out);
    R.Detail = Run.getMessage();
  } else if (!Out.Module) {
    R.Outcome = Verdict::Crash;
    R.Detail = "its output is not JSON of version 1";
  } else if (T.Expected != Expectation::Answer) {
    R.Outcome = Verdict::Wrong;
    R.Detail = "it answered a task that has no answer";
  } else if (Error E = scoreAnswer(T, *Out.Module, R)) {
    return E;
  }
  return Run;
}

Expected<Result> Runner::run(const Task &T, const RunKey &Key) {
  Result R;
  R.Key = Key;
  R.Fingerprint = getFingerprint(T, Key.Config, Options);
  R.TaskSize = T.Size;
  Expected<ProcessOutcome> Run = T.isQueryLog() ? replay(T, R) : fill(T, R);
  if (!Run)
    return Run.takeError();
  R.Seconds = Run->Seconds;
  R.CPUSeconds = Run->CPUSeconds;
  R.PeakKiB = Run->PeakKiB;
  return R;
}
