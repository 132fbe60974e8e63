//===- Process.cpp - A child process on two pipes -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Process.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <mutex>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

using namespace swathe;
using namespace swathe::smt;

/// Returns the status of \p Child.
static int killGroup(pid_t Child) {
  kill(-Child, SIGKILL);
  // It may have left its group.
  kill(Child, SIGKILL);
  int Status = 0;
  while (waitpid(Child, &Status, 0) < 0 && errno == EINTR) {
  }
  return Status;
}

namespace {
/// The children that are running. A program may end without running
/// destructors. Reaping them then leaves no zombie, and counts their CPU time
/// as the program's.
struct Children {
  std::mutex Lock;
  llvm::DenseSet<pid_t> Running;

  static Children &get() {
    static Children *const All = [] {
      std::at_quick_exit([] {
        // The lock is kept, so that no other thread reports their deaths.
        get().Lock.lock();
        llvm::for_each(get().Running, killGroup);
      });
      return new Children;
    }();
    return *All;
  }
};
} // namespace

bool Process::Pipe::open() { return pipe2(Ends, O_CLOEXEC) == 0; }

Process::Pipe::~Pipe() {
  for (int File : Ends)
    if (File >= 0)
      close(File);
}

/// Returns an error number, or 0.
int Process::spawn(ArrayRef<std::string> Command) {
  if (!Input.open() || !Output.open() || !Lifeline.open())
    return errno;
  std::vector<char *> Arguments;
  for (const std::string &Word : Command)
    Arguments.push_back(const_cast<char *>(Word.c_str()));
  Arguments.push_back(nullptr);

  posix_spawn_file_actions_t Files;
  posix_spawn_file_actions_init(&Files);
  posix_spawn_file_actions_adddup2(&Files, Input.Ends[Reading], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&Files, Output.Ends[Writing], STDOUT_FILENO);
  // This only makes the child inherit it.
  int Watched = Lifeline.Ends[Reading];
  posix_spawn_file_actions_adddup2(&Files, Watched, Watched);
  posix_spawnattr_t Attributes;
  posix_spawnattr_init(&Attributes);
  posix_spawnattr_setflags(&Attributes, POSIX_SPAWN_SETPGROUP);

  std::scoped_lock Guard(Children::get().Lock);
  pid_t Started = 0;
  int Error = posix_spawnp(&Started, Arguments.front(), &Files, &Attributes,
                           Arguments.data(), environ);
  posix_spawnattr_destroy(&Attributes);
  posix_spawn_file_actions_destroy(&Files);
  if (Error != 0)
    return Error;
  Child = Started;
  Children::get().Running.insert(Child);

  // The end of the lifeline counts as input, and input sends this signal.
  fcntl(Watched, F_SETOWN, -Child);
  fcntl(Watched, F_SETSIG, SIGKILL);
  fcntl(Watched, F_SETFL, O_ASYNC);
  fcntl(Input.Ends[Writing], F_SETFL, O_NONBLOCK);
  close(std::exchange(Lifeline.Ends[Reading], -1));
  close(std::exchange(Output.Ends[Writing], -1));
  return 0;
}

llvm::Expected<std::unique_ptr<Process>>
Process::start(ArrayRef<std::string> Command) {
  auto Started = std::make_unique<Process>();
  if (int Error = Started->spawn(Command))
    return llvm::errorCodeToError({Error, std::generic_category()});
  return Started;
}

StringRef Process::read(const StopTest &ShouldStop) {
  constexpr int PollMilliseconds = 10;
  while (!ShouldStop()) {
    // A child may read no more until its output has been taken.
    pollfd Files[] = {{Output.Ends[Reading], POLLIN, 0},
                      {Input.Ends[Writing], POLLOUT, 0}};
    if (poll(Files, Unsent.empty() ? 1 : 2, PollMilliseconds) <= 0)
      continue;
    if (Files[1].revents != 0) {
      ssize_t Sent = ::write(Files[1].fd, Unsent.data(), Unsent.size());
      Unsent.erase(0, std::max<ssize_t>(Sent, 0));
    }
    if (Files[0].revents == 0)
      continue;
    ssize_t Size = ::read(Files[0].fd, Buffer, sizeof(Buffer));
    if (Size >= 0 || errno != EINTR)
      return {Buffer, static_cast<size_t>(std::max<ssize_t>(Size, 0))};
  }
  return "";
}

std::string Process::stop() {
  if (Child == 0)
    return "";
  std::scoped_lock Guard(Children::get().Lock);
  Children::get().Running.erase(Child);
  int Status = killGroup(std::exchange(Child, 0));
  if (WIFSIGNALED(Status))
    return "died (" + std::string(strsignal(WTERMSIG(Status))) + ")";
  return "ended with status " + std::to_string(WEXITSTATUS(Status));
}
