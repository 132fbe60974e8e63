//===- Process.cpp - Child processes under limits -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Process.h"
#include "Files.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"
#include <cerrno>
#include <csignal>
#include <future>
#include <sys/wait.h>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;
using Clock = Deadline::Clock;

/// The resident memory of a process, or 0 if the system does not tell.
static uint64_t getResidentMiB(sys::procid_t Pid) {
  auto File = MemoryBuffer::getFileAsStream("/proc/" + Twine(Pid) + "/statm");
  uint64_t Pages = 0;
  if (!File || (*File)->getBuffer().split(' ').second.consumeInteger(10, Pages))
    return 0;
  return (Pages * sys::Process::getPageSizeEstimate()) >> 20;
}

/// Returns the time at which the process ended. It is not reaped, so its id
/// cannot pass to another process while a watcher may still kill it.
static Clock::time_point waitForExit(sys::procid_t Pid) {
  siginfo_t Info;
  while (waitid(P_PID, Pid, &Info, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
  return Clock::now();
}

/// Polls the limits until \p Exit is ready or one is passed. Resident memory is
/// watched because a limit on address space would count reserved stacks.
static StopReason watch(sys::procid_t Pid,
                        const std::future<Clock::time_point> &Exit, Limits Hard,
                        const Deadline &Interrupt) {
  Deadline Time(Hard.Seconds);
  while (Exit.wait_for(std::chrono::milliseconds(20)) !=
         std::future_status::ready) {
    if (Interrupt.expired())
      return StopReason::Cancelled;
    if (Time.expired())
      return StopReason::Time;
    if (getResidentMiB(Pid) > Hard.MiB)
      return StopReason::Memory;
  }
  return StopReason::None;
}

std::string ProcessOutcome::getMessage() const {
  StringRef Text = StringRef(Errors).ltrim();
  constexpr StringLiteral Label = "error: ";
  if (size_t At = Text.find(Label); At != StringRef::npos && ExitCode >= 0)
    Text = Text.drop_front(At + Label.size());
  return Text.split('\n').first.take_front(300).str();
}

Expected<ProcessOutcome> bench::runProcess(ArrayRef<std::string> Command,
                                           StringRef Folder, Limits Hard,
                                           const Deadline &Interrupt) {
  std::string OutputPath = (Folder + "/stdout").str();
  std::string ErrorPath = (Folder + "/stderr").str();
  // A redirection does not truncate its file.
  for (StringRef Path : {OutputPath, ErrorPath})
    if (std::error_code EC = sys::fs::remove(Path))
      return createFileError(Path, EC);

  SmallVector<StringRef> Arguments(Command.begin(), Command.end());
  std::string Failure;
  Clock::time_point Start = Clock::now();
  sys::ProcessInfo Child = sys::ExecuteNoWait(
      Command.front(), Arguments, /*Env=*/std::nullopt,
      {StringRef(), StringRef(OutputPath), StringRef(ErrorPath)},
      /*MemoryLimit=*/0, &Failure);
  if (Child.Pid == sys::ProcessInfo::InvalidPid)
    return createStringError("cannot run '" + Command.front() +
                             "': " + Failure);

  ProcessOutcome Outcome;
  auto Exit = std::async(std::launch::async, waitForExit, Child.Pid);
  Outcome.Killed = watch(Child.Pid, Exit, Hard, Interrupt);
  if (Outcome.Killed != StopReason::None)
    kill(Child.Pid, SIGKILL);
  Outcome.Seconds = std::chrono::duration<double>(Exit.get() - Start).count();

  std::optional<sys::ProcessStatistics> Usage;
  Outcome.ExitCode =
      sys::Wait(Child, /*SecondsToWait=*/std::nullopt, &Failure, &Usage)
          .ReturnCode;
  Outcome.PeakKiB = Usage ? Usage->PeakMemory : 0;
  if (Usage)
    Outcome.CPUSeconds =
        std::chrono::duration<double>(Usage->TotalTime).count();
  if (Error E = readFile(OutputPath).moveInto(Outcome.Output))
    return E;
  if (Error E = readFile(ErrorPath).moveInto(Outcome.Errors))
    return E;
  if (Outcome.ExitCode < 0)
    Outcome.Errors = Failure + "\n" + Outcome.Errors;
  return Outcome;
}
