//===- Diagnostic.h - Located messages ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SUPPORT_DIAGNOSTIC_H
#define SWATHE_SUPPORT_DIAGNOSTIC_H

#include "swathe/Support/LLVM.h"
#include <string>
#include <vector>

namespace llvm {
class SourceMgr;
} // namespace llvm

namespace swathe {

enum class Severity : uint8_t { Error, Warning, Note };

/// A message about a range of some buffer of a `llvm::SourceMgr`.
struct Diagnostic {
  Severity Level = Severity::Error;
  /// Invalid for a message that has no place in the source.
  SMRange Range;
  std::string Message;
  std::vector<Diagnostic> Notes;

  Diagnostic &addNote(SMRange Where, const Twine &Text);
};

/// Collects diagnostics in the order of their reports.
class DiagnosticList {
public:
  /// The result is valid until the next report.
  Diagnostic &report(Diagnostic D);
  Diagnostic &error(SMRange Where, const Twine &Text);
  Diagnostic &warning(SMRange Where, const Twine &Text);

  bool hasErrors() const;
  ArrayRef<Diagnostic> all() const { return Items; }
  void clear() { Items.clear(); }

private:
  std::vector<Diagnostic> Items;
};

/// Prints `file:line:col: error: ...`, the source line and a caret, then the
/// notes. Colours follow \p OS.
void printDiagnostic(raw_ostream &OS, const llvm::SourceMgr &Sources,
                     const Diagnostic &D);

} // namespace swathe

#endif // SWATHE_SUPPORT_DIAGNOSTIC_H
