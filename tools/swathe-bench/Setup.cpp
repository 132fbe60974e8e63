//===- Setup.cpp - The circumstances of a run -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Setup.h"
#include "Runner.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Threading.h"
#include <ctime>
#include <sys/utsname.h>
#include <unistd.h>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

std::string bench::getDate() {
  std::time_t Now = std::time(nullptr);
  std::tm Parts;
  char Text[32];
  return {Text, std::strftime(Text, sizeof(Text), "%Y-%m-%dT%H:%M:%SZ",
                              gmtime_r(&Now, &Parts))};
}

std::string bench::quoteCommand(ArrayRef<std::string> Words) {
  auto IsPlain = [](char C) {
    return isAlnum(C) || StringRef("-_=+,.:/@%").contains(C);
  };
  auto Quote = [&](StringRef Word) {
    if (!Word.empty() && all_of(Word, IsPlain))
      return Word.str();
    SmallVector<StringRef> Parts;
    Word.split(Parts, '\'');
    return "'" + join(Parts, "'\\''") + "'";
  };
  return join(map_range(Words, Quote), " ");
}

/// What follows \p Key on the first line that starts with it.
static std::string findValue(StringRef Text, StringRef Key) {
  for (StringRef Line : split(Text, '\n'))
    if (Line.consume_front(Key))
      return Line.trim(" \t:=\"").str();
  return "";
}

static std::string readValue(StringRef Path, StringRef Key) {
  auto File = MemoryBuffer::getFileAsStream(Path);
  return File ? findValue((*File)->getBuffer(), Key) : "";
}

/// It has no name of a host or a user, as results are made to be published.
static std::string describeMachine() {
  utsname System{};
  uname(&System);
  double Bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) *
                 static_cast<double>(sysconf(_SC_PAGESIZE));
  std::vector<std::string> Parts = {
      readValue("/proc/cpuinfo", "model name"),
      formatv("{0} hardware threads",
              hardware_concurrency().compute_thread_count()),
      formatv("{0:f0} GiB", Bytes / (1 << 30)),
      readValue("/etc/os-release", "PRETTY_NAME"),
      (Twine(System.sysname) + " " + System.release + " " + System.machine)
          .str()};
  llvm::erase(Parts, "");
  return join(Parts, ", ");
}

Expected<ProcessOutcome> Runner::ask(ArrayRef<std::string> Command) {
  constexpr Limits Ample = {100, 2048};
  return runProcess(Command, Folder, Ample, Interrupt);
}

Expected<Setup> Runner::getSetup(const Configuration &Config) {
  Setup S;
  S.Machine = describeMachine();
  S.Timeout = Options.Soft.Seconds;
  S.MaxMiB = Options.Soft.MiB;
  S.Flags = quoteCommand(Options.getFlags(Config));
  S.Command = Options.Command;
  Expected<ProcessOutcome> Run = ask({Options.Program, "--version"});
  if (!Run)
    return Run.takeError();
  S.SwatheVersion = findValue(Run->Output, "swathe ");
  S.Commit = findValue(Run->Output, "commit ");

  std::vector<std::string> Command = Options.getSolveCommand(Config.Solver);
  Command.emplace_back("--solver-version");
  Run = ask(Command);
  // Modules can be filled by a swathe that has no swathe-solve, or an old one.
  if (!Config.isReplay() &&
      (!Run || StringRef(Run->Errors).contains("--solver-version"))) {
    consumeError(Run.takeError());
    return S;
  }
  if (!Run)
    return Run.takeError();
  if (Run->ExitCode != 0 && !Interrupt.expired())
    return createStringError("swathe-solve refuses to run as " +
                             Config.getName() + ": " + Run->getMessage());
  S.SolverVersion = StringRef(Run->Output).trim();
  return S;
}
