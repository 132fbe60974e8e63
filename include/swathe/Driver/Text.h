//===- Text.h - Places in a text, edits and messages ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_DRIVER_TEXT_H
#define SWATHE_DRIVER_TEXT_H

#include "swathe/Support/Diagnostic.h"
#include <optional>

namespace swathe {

/// The bytes from `Begin` up to, but not including, `End`.
struct TextRange {
  size_t Begin = 0;
  size_t End = 0;

  bool operator==(const TextRange &) const = default;
};

/// Both count from 1. A column counts code points; a byte-order mark is none.
struct Position {
  unsigned Line = 0;
  unsigned Column = 0;
};

struct Edit {
  TextRange Range;
  std::string NewText;
};

/// The ranges of \p Edits all refer to \p Text, and do not overlap.
std::string applyEdits(StringRef Text, ArrayRef<Edit> Edits);

/// Prints what `applyEdits` would change as a unified diff. It names the file
/// from the working folder or, if it is not in there, from a folder that the
/// first line gives.
void printDiff(raw_ostream &OS, StringRef Path, StringRef Text,
               ArrayRef<Edit> Edits);

/// A diagnostic that needs no source buffer to be printed.
struct Message {
  Severity Level = Severity::Error;
  std::string Text;
  /// The document's own path, or that of a module that it imports.
  std::string Path;
  /// Line 0 for a message about the whole file.
  Position Start;
  TextRange Range;
  /// The line on which the range starts, without its line ending.
  std::string SourceLine;
  std::vector<Message> Notes;
};

/// Prints `file:line:col: error: ...`, the source line and a caret, then the
/// notes. Colours follow \p OS.
void printMessage(raw_ostream &OS, const Message &M);

} // namespace swathe

#endif // SWATHE_DRIVER_TEXT_H
