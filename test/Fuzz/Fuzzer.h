//===- Fuzzer.h - What fuzz targets share ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TEST_FUZZ_FUZZER_H
#define TEST_FUZZ_FUZZER_H

#include "swathe/Support/Diagnostic.h"
#include "llvm/Support/ErrorHandling.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size);

namespace swathe::fuzz {

inline void require(bool Holds, const char *Property) {
  if (!Holds)
    llvm::report_fatal_error(Property);
}

inline void requireWithin(SMRange Range, StringRef Text) {
  require(Text.begin() <= Range.Start.getPointer() &&
              Range.Start.getPointer() <= Range.End.getPointer() &&
              Range.End.getPointer() <= Text.end(),
          "a range lies outside the text");
}

inline void requireLocated(ArrayRef<Diagnostic> Diags, StringRef Text) {
  for (const Diagnostic &D : Diags) {
    require(!D.Message.empty(), "a diagnostic has no message");
    requireWithin(D.Range, Text);
  }
}

} // namespace swathe::fuzz

#endif // TEST_FUZZ_FUZZER_H
