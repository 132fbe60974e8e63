//===- Replay.cpp - Query logs as tasks -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Files.h"
#include "Runner.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

namespace {
enum SolveExitCode : uint8_t { Agreed, Contradicted, BadInput };
} // namespace

std::vector<std::string> RunOptions::getSolveCommand(StringRef Solver) const {
  std::vector<std::string> Words = {
      (sys::path::parent_path(Program) + "/swathe-solve").str()};
  append_range(Words, getSolverFlags(Solver));
  append_range(Words, getFlags({Configuration::Replay, "", ""}));
  return Words;
}

Error Runner::record(Task &T, StringRef Strategy, StringRef Path) {
  std::vector<std::string> Flags = {"--emit=json", "--max-results=1",
                                    "--strategy=" + Strategy.str(),
                                    "--log-queries=" + Path.str()};
  append_range(Flags, Options.ExtraFlags);
  Flags.push_back(T.Path);
  Expected<ProcessOutcome> Run = invoke(std::move(Flags), Options.Soft);
  if (!Run)
    return Run.takeError();
  if (!Interrupt.expired() && !parseOutput(Run->Output))
    return createStringError("cannot record the queries of '" + T.Path +
                             "': " + Run->getMessage());
  T.Path = Path;
  T.Reference.clear();
  return Interrupt.expired() ? Error::success()
                             : readFile(Path).moveInto(T.Source);
}

/// The verdict on a replay that ran to its end, and the reason.
static std::pair<Verdict, std::string> score(const json::Object &Output) {
  int64_t Recorded = Output.getInteger("recorded").value_or(0);
  int64_t Undecided = Output.getInteger("undecided").value_or(0);
  if (Undecided != 0)
    return {Verdict::None,
            formatv("{0} of {1} queries are undecided", Undecided, Recorded)};
  return Recorded != 0
             ? std::pair(Verdict::Right, "")
             : std::pair(Verdict::Unchecked, "the log records no verdict");
}

Expected<ProcessOutcome> Runner::replay(const Task &T, Result &R) {
  std::vector<std::string> Command =
      Options.getSolveCommand(R.Key.Config.Solver);
  // A slow check is to count as a time-out, not as undecided.
  if (none_of(Command, [](StringRef Word) {
        return Word.starts_with("--check-timeout");
      }))
    Command.push_back(formatv("--check-timeout={0}", Options.Soft.Seconds + 1));
  Command.insert(Command.end(), {"--emit=json", T.Path});
  ProcessOutcome Run;
  if (Error E =
          runProcess(Command, Folder, Options.Soft, Interrupt).moveInto(Run))
    return E;
  std::optional<json::Object> Output = parseOutput(Run.Output);
  if (Output)
    readStats(*Output, R);
  if (auto Death = classifyDeath(Run)) {
    std::tie(R.Outcome, R.Detail) = *Death;
  } else if (Run.ExitCode != Agreed) {
    R.Outcome = Run.ExitCode == BadInput ? Verdict::Refused : Verdict::Wrong;
    R.Detail = Run.getMessage();
  } else if (Output) {
    std::tie(R.Outcome, R.Detail) = score(*Output);
  } else {
    R.Outcome = Verdict::Crash;
    R.Detail = "its output is not JSON of version 1";
  }
  return Run;
}
