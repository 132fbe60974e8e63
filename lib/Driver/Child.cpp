//===- Child.cpp - A dialogue with another program ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Child.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Errno.h"
#include <csignal>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace swathe;

static constexpr int PollMilliseconds = 10;
/// What is kept of either stream of a program that will not stop writing.
static constexpr size_t MaxOutput = size_t{64} << 20;
static constexpr size_t MaxComplaint = 300;
static constexpr const char *TooLate = "did not answer in time";

Child::Child(StringRef Program, ArrayRef<std::string> Arguments,
             const Deadline &Limit)
    : Limit(Limit) {
  if (Limit.expired()) {
    StartError = ETIMEDOUT;
    return;
  }
  std::vector<std::string> Words{Program.str()};
  llvm::append_range(Words, Arguments);
  SmallVector<char *> Command, Environment;
  for (std::string &Word : Words)
    Command.push_back(Word.data());
  Command.push_back(nullptr);
  // GHC would otherwise write only what the locale can express.
  std::string Encoding = "GHC_CHARENC=UTF-8";
  Environment.push_back(Encoding.data());
  for (char **Entry = environ; *Entry; ++Entry)
    Environment.push_back(*Entry);
  Environment.push_back(nullptr);

  posix_spawn_file_actions_t Actions;
  posix_spawn_file_actions_init(&Actions);
  SmallVector<int> Theirs;
  for (auto [Number, Ours] : llvm::enumerate(Streams)) {
    // Unlike a pipe, a socket can be written without the risk of SIGPIPE.
    int Ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, Ends) != 0) {
      StartError = errno;
      break;
    }
    Ours = Ends[0];
    Theirs.push_back(Ends[1]);
    posix_spawn_file_actions_adddup2(&Actions, Ends[1], int(Number));
  }
  posix_spawnattr_t Attributes;
  posix_spawnattr_init(&Attributes);
  posix_spawnattr_setflags(&Attributes, POSIX_SPAWN_SETPGROUP);
  if (!StartError)
    StartError = posix_spawn(&Pid, Command[0], &Actions, &Attributes,
                             Command.data(), Environment.data());
  posix_spawnattr_destroy(&Attributes);
  posix_spawn_file_actions_destroy(&Actions);
  llvm::for_each(Theirs, close);
}

Child::~Child() {
  for (int Stream : Streams)
    if (Stream >= 0)
      close(Stream);
  if (StartError)
    return;
  kill(-Pid, SIGKILL);
  llvm::sys::RetryAfterSignal(-1, waitpid, Pid, nullptr, 0);
}

/// Appends what has arrived, and closes a stream that has ended.
static void drain(int &Stream, std::string &Into) {
  char Chunk[16384];
  while (Stream >= 0 && Into.size() < MaxOutput) {
    ssize_t Count = recv(Stream, Chunk, sizeof Chunk, MSG_DONTWAIT);
    if (Count > 0)
      Into.append(Chunk, Count);
    else if (Count < 0 && (errno == EAGAIN || errno == EINTR))
      return;
    else
      close(std::exchange(Stream, -1));
  }
}

void Child::exchange() {
  pollfd Waiting[] = {{Unsent.empty() ? -1 : Streams[0], POLLOUT, 0},
                      {Streams[1], POLLIN, 0},
                      {Streams[2], POLLIN, 0}};
  poll(Waiting, std::size(Waiting), PollMilliseconds);
  if (Waiting[0].revents) {
    ssize_t Count = ::send(Streams[0], Unsent.data(), Unsent.size(),
                           MSG_DONTWAIT | MSG_NOSIGNAL);
    if (Count >= 0 || (errno != EAGAIN && errno != EINTR))
      Unsent.erase(0, Count >= 0 ? Count : Unsent.size());
  }
  drain(Streams[1], Output);
  drain(Streams[2], Errors);
}

std::string Child::findEnd() {
  if (Output.size() >= MaxOutput || Errors.size() >= MaxOutput)
    return "wrote too much";
  // The process is not reaped yet, so that its group keeps its number.
  siginfo_t End{};
  if (waitid(P_PID, Pid, &End, WEXITED | WNOHANG | WNOWAIT) != 0)
    return "ended";
  if (End.si_pid == 0)
    return Limit.expired() ? TooLate : "";
  return (End.si_code == CLD_EXITED ? "exited with status "
                                    : "was ended by signal ") +
         std::to_string(End.si_status);
}

llvm::Expected<std::string> Child::readUntil(StringRef Marker) {
  if (StartError == ETIMEDOUT)
    return llvm::createStringError(TooLate);
  if (StartError)
    return llvm::createStringError("could not be started: " +
                                   llvm::sys::StrError(StartError));
  std::string End;
  size_t Found = Output.find(Marker);
  while (Found == std::string::npos && End.empty()) {
    size_t Searched = Output.size() - std::min(Output.size(), Marker.size());
    End = findEnd();
    exchange();
    Found = Output.find(Marker, Searched);
  }
  if (Found == std::string::npos) {
    std::string Complaint = takeComplaint();
    return llvm::createStringError(End + (Complaint.empty() ? "" : ": ") +
                                   Complaint);
  }
  std::string Reply = Output.substr(0, Found);
  Output.erase(0, Found + Marker.size());
  return Reply;
}

std::string Child::takeComplaint() {
  std::string Text = std::exchange(Errors, {});
  StringRef Gist = StringRef(Text).ltrim();
  Gist.consume_front("<no location info>: error:");
  SmallVector<StringRef> Words;
  llvm::SplitString(Gist.take_front(MaxComplaint), Words);
  return llvm::join(Words, " ");
}
