//===- Fill.cpp - Fills a hole through the API ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Driver/Document.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

int main() {
  llvm::ExitOnError Check("fill: ");
  std::unique_ptr<Document> Module =
      Check(Document::create("Double.hs", "-- | >>> double \"ab\"\n"
                                          "-- \"abab\"\n"
                                          "double :: [a] -> [a]\n"
                                          "double xs = _\n"));
  for (const Message &M : Module->getMessages())
    printMessage(llvm::errs(), M);

  std::vector<Solution> Solutions =
      Check(Module->solve(SolveOptions(), Deadline(/*Seconds=*/60)));
  llvm::outs() << applyEdits(Module->getText(), getEdits(Solutions));
  return !Solutions.empty() && Solutions.front().IsFilled ? 0 : 1;
}
