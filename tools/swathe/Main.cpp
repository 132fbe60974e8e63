//===- Main.cpp - Fills the typed holes of Haskell modules ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Crash.h"
#include "Run.h"
#include "llvm/Support/Alignment.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/raw_ostream.h"
#include <csignal>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

using namespace swathe;
using namespace swathe::cli;

/// The deadline of the run, for the signal handler.
static std::atomic<Deadline *> Interruptible;

namespace {

/// A file that a flag names. It is opened at once, so that a wrong path costs
/// no search.
class SideFile {
public:
  bool open(StringRef Path) {
    std::error_code Error;
    if (!Path.empty())
      Stream.emplace(Path, Error);
    this->Path = Path;
    return check(Error);
  }
  llvm::raw_fd_ostream *get() { return Stream ? &*Stream : nullptr; }
  bool flush() {
    if (Stream)
      Stream->flush();
    return !Stream || check(Stream->error());
  }

private:
  bool check(std::error_code Error) const {
    if (Error)
      printError("cannot write '" + Path + "': " + Error.message());
    return !Error;
  }

  StringRef Path;
  std::optional<llvm::raw_fd_ostream> Stream;
};

} // namespace

/// A run can spend half of its time growing the heap a page at a time. So this
/// maps what a small run needs at once, and asks for huge pages beyond that.
static void prepareHeap(unsigned Threads) {
#if defined(__GLIBC__) && defined(MADV_POPULATE_WRITE) &&                      \
    !LLVM_ADDRESS_SANITIZER_BUILD && !LLVM_THREAD_SANITIZER_BUILD
  constexpr int MiB = 1 << 20, Reserved = 256 * MiB, Chunk = 2 * MiB;
  mallopt(M_ARENA_MAX, Threads <= 1 ? 1 : static_cast<int>(Threads) + 1);
  mallopt(M_MMAP_THRESHOLD, 16 * MiB);
  mallopt(M_TRIM_THRESHOLD, 2 * Reserved);
  mallopt(M_TOP_PAD, Reserved);
  // The block outgrows the heap, and so extends it by the padding.
  if (char *Block = static_cast<char *>(std::malloc(Chunk))) {
    auto AlignUp = [&](size_t Alignment) {
      return Block + llvm::offsetToAlignedAddr(Block, llvm::Align(Alignment));
    };
    size_t Page = llvm::sys::Process::getPageSizeEstimate();
    madvise(AlignUp(Page), Chunk - Page, MADV_POPULATE_WRITE);
    madvise(AlignUp(Chunk) + Chunk, Reserved - 2 * Chunk, MADV_HUGEPAGE);
    std::free(Block);
  }
  mallopt(M_TOP_PAD, 4 * MiB);
#endif
}

/// Runs no destructor: freeing takes time, and a worker may still be running.
[[noreturn]] static void leave(ExitCode Code) {
  llvm::outs().flush();
  if (std::error_code Error = llvm::outs().error()) {
    printError("cannot write to standard output: " + Error.message());
    Code = BadInput;
  }
  llvm::errs().flush();
  std::quick_exit(Code);
}

int main(int Argc, char **Argv) {
  installCrashHandlers();
  llvm::raw_fd_ostream &Errors = llvm::errs();
  Errors.enable_colors(Errors.has_colors() &&
                       !llvm::sys::Process::GetEnv("NO_COLOR"));
  std::optional<Flags> F = parseFlags(Argc, Argv);
  SideFile QueryLog, Trace;
  if (!F || !QueryLog.open(F->QueryLogPath) || !Trace.open(F->TimeTracePath))
    leave(BadInput);
  if (F->IsDone)
    leave(Success);
  Errors.SetBuffered();
  prepareHeap(std::min<size_t>(F->Jobs, F->Files.size()));
  if (Trace.get())
    llvm::timeTraceProfilerInitialize(/*TimeTraceGranularity=*/0, "swathe");

  Deadline Limit(F->Seconds, F->MaxBytes);
  Interruptible = &Limit;
  std::signal(SIGINT, [](int) { Interruptible.load()->cancel(); });
  Run Work(*F, Limit, QueryLog.get());
  ExitCode Code = Work.execute();

  if (Trace.get())
    llvm::timeTraceProfilerWrite(*Trace.get());
  leave(QueryLog.flush() && Trace.flush() ? Code : BadInput);
}
