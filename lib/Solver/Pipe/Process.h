//===- Process.h - A child process on two pipes ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_PIPE_PROCESS_H
#define LIB_SOLVER_PIPE_PROCESS_H

#include "../SMT/Engine.h"
#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <memory>
#include <sys/types.h>

namespace swathe::smt {

/// A child, in a process group of its own. The whole group is killed when this
/// object is destroyed, and when this process ends in any way.
class Process {
public:
  /// Looks for the program in PATH. It shares this process's standard error.
  static llvm::Expected<std::unique_ptr<Process>>
  start(ArrayRef<std::string> Command);
  ~Process() { stop(); }

  /// Queues \p Text for the child's input. It is sent during `read`.
  void write(StringRef Text) { Unsent += Text; }
  /// Waits for more output, which is valid until the next call. Empty if the
  /// child has closed its output, or if \p ShouldStop.
  StringRef read(const StopTest &ShouldStop);
  /// Kills the group, and says how the child ended: "ended with status 1".
  std::string stop();

private:
  struct Pipe {
    Pipe() = default;
    Pipe(const Pipe &) = delete;
    ~Pipe();
    bool open();
    int Ends[2] = {-1, -1};
  };
  enum End : uint8_t { Reading, Writing };

  int spawn(ArrayRef<std::string> Command);

  /// This process keeps both ends of the input, so no write raises SIGPIPE.
  Pipe Input, Output;
  /// When its writing end is closed, the system kills the group.
  Pipe Lifeline;
  pid_t Child = 0;
  std::string Unsent;
  char Buffer[1 << 14];
};

} // namespace swathe::smt

#endif // LIB_SOLVER_PIPE_PROCESS_H
