//===- InPlace.cpp - Replacing a file in one step -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"
#include <unistd.h>

using namespace swathe;
namespace fs = llvm::sys::fs;

/// Writes \p Text to the new file \p FD, which it closes, as a file like
/// \p Original.
static std::error_code writeLike(int FD, const fs::file_status &Original,
                                 StringRef Text) {
  llvm::raw_fd_ostream OS(FD, /*shouldClose=*/true);
  OS << Text;
  OS.flush();
  // Only root may give a file away. Others get what any editor would give them.
  (void)fs::changeFileOwnership(FD, Original.getUser(), Original.getGroup());
  std::error_code Error = fs::setPermissions(FD, Original.permissions());
  if (!Error && fsync(FD) != 0)
    Error = llvm::errnoAsErrorCode();
  OS.close();
  if (OS.has_error())
    Error = OS.error();
  OS.clear_error();
  return Error;
}

static llvm::Error checkUnchanged(StringRef Path, StringRef Old) {
  auto Now = llvm::MemoryBuffer::getFile(Path, /*IsText=*/false,
                                         /*RequiresNullTerminator=*/false,
                                         /*IsVolatile=*/true);
  if (!Now)
    return llvm::errorCodeToError(Now.getError());
  if ((*Now)->getBuffer() != Old)
    return llvm::createStringError("it has changed since it was read");
  return llvm::Error::success();
}

llvm::Error cli::replaceFile(StringRef Path, StringRef Old, StringRef New) {
  llvm::SmallString<128> Target, Temporary;
  fs::file_status Status;
  std::error_code Error = fs::real_path(Path, Target);
  if (Error || (Error = fs::status(Target, Status)) ||
      (Error = fs::access(Target, fs::AccessMode::Write)))
    return llvm::errorCodeToError(Error);
  if (!fs::is_regular_file(Status))
    return llvm::createStringError("it is not a regular file");

  // A `%` in the folder's own name must not be taken for part of a pattern.
  Temporary = llvm::sys::path::parent_path(Target);
  llvm::sys::path::append(Temporary, ".swathe-XXXXXX");
  Temporary.c_str();
  int FD = mkstemp(Temporary.data());
  if (FD < 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  llvm::Error Failure = llvm::errorCodeToError(writeLike(FD, Status, New));
  if (!Failure)
    Failure = checkUnchanged(Target, Old);
  if (!Failure)
    Failure = llvm::errorCodeToError(fs::rename(Temporary, Target));
  if (Failure)
    (void)fs::remove(Temporary);
  return Failure;
}
