//===- Diagnostic.cpp - Located messages ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Support/Diagnostic.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

Diagnostic &Diagnostic::addNote(SMRange Where, const Twine &Text) {
  Notes.push_back({Severity::Note, Where, Text.str(), {}});
  return *this;
}

Diagnostic &DiagnosticList::report(Diagnostic D) {
  return Items.emplace_back(std::move(D));
}

Diagnostic &DiagnosticList::error(SMRange Where, const Twine &Text) {
  return report({Severity::Error, Where, Text.str(), {}});
}

Diagnostic &DiagnosticList::warning(SMRange Where, const Twine &Text) {
  return report({Severity::Warning, Where, Text.str(), {}});
}

bool DiagnosticList::hasErrors() const {
  return llvm::any_of(
      Items, [](const Diagnostic &D) { return D.Level == Severity::Error; });
}

void swathe::printDiagnostic(raw_ostream &OS, const llvm::SourceMgr &Sources,
                             const Diagnostic &D) {
  auto Kind = D.Level == Severity::Error     ? llvm::SourceMgr::DK_Error
              : D.Level == Severity::Warning ? llvm::SourceMgr::DK_Warning
                                             : llvm::SourceMgr::DK_Note;
  Sources.PrintMessage(OS, D.Range.Start, Kind, D.Message, D.Range);
  for (const Diagnostic &Note : D.Notes)
    printDiagnostic(OS, Sources, Note);
}
