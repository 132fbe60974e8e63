//===- LibraryTest.cpp - The bundled library is well typed ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bundled.h"
#include "swathe/IR/Context.h"
#include "gtest/gtest.h"

using namespace swathe;

/// The line that \p D points at.
static std::string getLine(const Diagnostic &D) {
  const char *Start = D.Range.Start.getPointer();
  return Start ? StringRef(Start).split('\n').first.str() : "";
}

TEST(Library, EveryDeclarationElaborates) {
  Context Ctx;
  Sema Front(Ctx, findBundled);
  ASSERT_FALSE(getStdlibModules().empty());
  for (StringRef Name : getStdlibModules()) {
    DiagnosticList Diags;
    Front.verify(Name, Diags);
    for (const Diagnostic &D : Diags.all())
      ADD_FAILURE() << Name.str() << ": " << D.Message << ", at " << getLine(D);
  }
}
