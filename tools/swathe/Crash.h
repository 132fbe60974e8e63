//===- Crash.h - Ending the process on an internal error ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_CRASH_H
#define TOOLS_SWATHE_CRASH_H

#include <memory>

namespace swathe::cli {

/// Makes a crash, a failed assertion or a fatal error print a message and exit
/// with `InternalError`.
void installCrashHandlers();

/// While it lives, the handlers run on its thread even if that overflows its
/// stack.
class CrashStack {
public:
  CrashStack();
  ~CrashStack();

private:
  std::unique_ptr<char[]> Memory;
};

} // namespace swathe::cli

#endif // TOOLS_SWATHE_CRASH_H
