//===- Child.h - A dialogue with another program --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_CHILD_H
#define LIB_DRIVER_CHILD_H

#include "swathe/Support/Deadline.h"
#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>
#include <sys/types.h>

namespace swathe {

/// A running program, in a process group of its own. The whole group ends with
/// this object, so nothing that a wrapper script started is left behind.
class Child {
public:
  /// No shell is involved. A failure to start shows when reading.
  Child(StringRef Program, ArrayRef<std::string> Arguments,
        const Deadline &Limit);
  Child(const Child &) = delete;
  Child &operator=(const Child &) = delete;
  ~Child();

  /// Adds to its standard input, without waiting.
  void send(StringRef Text) { Unsent += Text; }
  /// Its output up to the next \p Marker, which is dropped. If it ends first or
  /// time runs out, the error is a clause such as "exited with status 1".
  llvm::Expected<std::string> readUntil(StringRef Marker);
  /// The gist of what it has written to standard error since the last call.
  std::string takeComplaint();

private:
  /// Waits briefly for the program, and moves what bytes it can.
  void exchange();
  /// Why there will be no more output, if that is so.
  std::string findEnd();

  const Deadline &Limit;
  pid_t Pid = 0;
  int StartError = 0;
  /// Our ends of its three standard streams; -1 once closed.
  int Streams[3] = {-1, -1, -1};
  std::string Unsent, Output, Errors;
};

} // namespace swathe

#endif // LIB_DRIVER_CHILD_H
