//===- Files.cpp - Whole-file input and output ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Files.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace swathe;

Expected<std::string> bench::readFile(const Twine &Path) {
  auto Buffer = MemoryBuffer::getFile(Path);
  if (!Buffer)
    return createFileError(Path, Buffer.getError());
  return (*Buffer)->getBuffer().str();
}

Error bench::writeFile(const Twine &Path,
                       function_ref<void(raw_ostream &)> Write) {
  return writeToOutput(Path.str(), [&](raw_ostream &OS) {
    Write(OS);
    return Error::success();
  });
}

Error bench::withTemporaryFolder(function_ref<Error(StringRef)> Action) {
  SmallString<128> Folder;
  if (auto EC = sys::fs::createUniqueDirectory("swathe-bench", Folder))
    return createStringError("cannot create a temporary folder: " +
                             EC.message());
  Error Failure = Action(Folder);
  return joinErrors(std::move(Failure),
                    errorCodeToError(sys::fs::remove_directories(Folder)));
}
