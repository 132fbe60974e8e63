//===- Files.cpp - Whole-file input and output ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Files.h"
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
