//===- Buffer.h - A text with UTF-16 positions ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_BUFFER_H
#define TOOLS_SWATHE_LSP_BUFFER_H

#include "swathe/Driver/Text.h"
#include "llvm/Support/LSP/Protocol.h"

namespace swathe::server {

/// UTF-8 text as the protocol addresses it: a line ends in LF, CRLF or CR, and
/// a character is a UTF-16 code unit.
class Buffer {
public:
  explicit Buffer(std::string Text);

  const std::string &getText() const { return Text; }

  /// A position past the end of its line, or of the text, means that end.
  size_t getOffset(llvm::lsp::Position Place) const;
  TextRange getOffsets(llvm::lsp::Range Range) const;
  llvm::lsp::Position getPosition(size_t Offset) const;
  llvm::lsp::Range getRange(TextRange Range) const {
    return {getPosition(Range.Begin), getPosition(Range.End)};
  }

  Buffer
  withChange(const llvm::lsp::TextDocumentContentChangeEvent &Change) const;

private:
  std::string Text;
  std::vector<size_t> LineStarts{0};
};

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_BUFFER_H
