//===- QueryFuzzer.cpp - Fuzzes the parser of solver queries --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Fuzzer.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Printer.h"
#include "swathe/Solver/Query.h"

using namespace swathe;
using namespace swathe::fuzz;

int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  StringRef Text(reinterpret_cast<const char *>(Data), Size);
  Context Ctx;
  DiagnosticList Diags;
  for (const Query &Q : parseQueries(Ctx, Text, Diags)) {
    if (Q.Range.isValid())
      requireWithin(Q.Range, Text);
    for (const Type *T : {Q.Left, Q.Right})
      require(!T || !toString(T).empty(), "a type has no text");
  }
  requireLocated(Diags.all(), Text);
  return 0;
}
