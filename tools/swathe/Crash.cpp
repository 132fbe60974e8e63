//===- Crash.cpp - Ending the process on an internal error ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Crash.h"
#include "Flags.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"
#include <csignal>
#include <cstring>
#include <new>
#include <unistd.h>

using namespace swathe;
using namespace swathe::cli;

/// A sanitizer has handlers of its own, which say more.
static constexpr bool IsSanitized =
    LLVM_ADDRESS_SANITIZER_BUILD || LLVM_THREAD_SANITIZER_BUILD;

static void say(std::initializer_list<StringRef> Parts) {
  for (StringRef Part : Parts)
    if (write(STDERR_FILENO, Part.data(), Part.size()) < 0)
      return;
}

static void sayInternalError(StringRef What) {
  say({"swathe: internal error: ", What,
       "\nThis is a bug in Swathe. Please report it with the input and the "
       "flags.\n"});
}

static void onCrash(int Signal) {
  // The trace needs the heap, which may be what broke.
  constexpr unsigned TraceSeconds = 1;
  sayInternalError(strsignal(Signal));
  for (int Next : {SIGALRM, SIGSEGV, SIGABRT})
    std::signal(Next, [](int) { _exit(InternalError); });
  alarm(TraceSeconds);
  llvm::raw_fd_ostream OS(STDERR_FILENO, /*shouldClose=*/false,
                          /*unbuffered=*/true);
  llvm::sys::PrintStackTrace(OS);
  _exit(InternalError);
}

static void onOutOfMemory() {
  say({"swathe: error: out of memory; lower --max-memory to what the system "
       "allows\n"});
  _exit(NoAnswer);
}

void cli::installCrashHandlers() {
  llvm::install_fatal_error_handler([](void *, const char *Why, bool) {
    sayInternalError(Why);
    _exit(InternalError);
  });
  llvm::install_bad_alloc_error_handler(
      [](void *, const char *, bool) { onOutOfMemory(); });
  std::set_new_handler(onOutOfMemory);
  if (IsSanitized)
    return;
  struct sigaction Action = {};
  Action.sa_handler = onCrash;
  Action.sa_flags = SA_ONSTACK | SA_NODEFER;
  for (int Signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP})
    sigaction(Signal, &Action, nullptr);
}

CrashStack::CrashStack() {
  constexpr size_t Size = size_t{256} << 10;
  if (IsSanitized)
    return;
  Memory.reset(new char[Size]);
  stack_t Stack = {};
  Stack.ss_sp = Memory.get();
  Stack.ss_size = Size;
  sigaltstack(&Stack, nullptr);
}

CrashStack::~CrashStack() {
  stack_t None = {};
  None.ss_flags = SS_DISABLE;
  if (Memory)
    sigaltstack(&None, nullptr);
}
