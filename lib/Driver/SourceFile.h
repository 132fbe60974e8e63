//===- SourceFile.h - A text with a path, and places in it ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_SOURCEFILE_H
#define LIB_DRIVER_SOURCEFILE_H

#include "swathe/Driver/Text.h"
#include "llvm/Support/Error.h"

namespace swathe {

/// The text of a module and where it came from. Diagnostics point into the
/// text, so it is never copied or moved.
class SourceFile {
public:
  SourceFile(StringRef Path, std::string Text)
      : Path(Path), Text(std::move(Text)) {}
  SourceFile(const SourceFile &) = delete;
  SourceFile &operator=(const SourceFile &) = delete;

  StringRef getPath() const { return Path; }
  StringRef getText() const { return Text; }
  bool isLiterate() const { return getPath().ends_with(".lhs"); }

  Position getPosition(size_t Offset) const;
  /// The offset at which the line that holds \p Offset starts.
  size_t getLineStart(size_t Offset) const;
  /// "\r\n" or "\n", as on the first line.
  StringRef getLineEnding() const;
  Message makeMessage(Severity Level, TextRange Range, const Twine &What) const;

private:
  std::string Path;
  std::string Text;
  /// Filled on first use.
  mutable std::vector<size_t> LineStarts;
};

/// The range of \p Text that \p Range points to, if it does.
std::optional<TextRange> findRange(StringRef Text, SMRange Range);

/// The bytes of a file, or of standard input for `-`. It reads no further than
/// just past the largest module that is accepted.
llvm::Expected<std::string> readSource(StringRef Path);

/// The bytes of the character that starts \p Text. Those that are not UTF-8
/// count one by one.
StringRef takeCharacter(StringRef Text);

} // namespace swathe

#endif // LIB_DRIVER_SOURCEFILE_H
