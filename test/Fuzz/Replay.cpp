//===- Replay.cpp - Runs a fuzz target on saved inputs --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Fuzzer.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

int main(int Argc, char **Argv) {
  for (const char *Path : ArrayRef(Argv, Argc).drop_front()) {
    auto File = llvm::MemoryBuffer::getFile(Path);
    if (!File) {
      llvm::errs() << Path << ": " << File.getError().message() << '\n';
      return 1;
    }
    StringRef Bytes = (*File)->getBuffer();
    LLVMFuzzerTestOneInput(Bytes.bytes_begin(), Bytes.size());
    llvm::errs() << "Executed " << Path << '\n';
  }
  return 0;
}
