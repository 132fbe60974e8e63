//===- Buffer.cpp - A text with UTF-16 positions --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Buffer.h"

using namespace swathe;
using namespace swathe::server;
namespace lsp = llvm::lsp;

/// The UTF-16 code units of the character that starts with \p Byte, or 0 if
/// none does.
static int countUnits(unsigned char Byte) {
  if ((Byte & 0xC0) == 0x80)
    return 0;
  return Byte >= 0xF0 ? 2 : 1;
}

Buffer::Buffer(std::string NewText) : Text(std::move(NewText)) {
  for (size_t I = 0; I < Text.size(); ++I)
    if (Text[I] == '\n' || (Text[I] == '\r' && Text[I + 1] != '\n'))
      LineStarts.push_back(I + 1);
}

size_t Buffer::getOffset(lsp::Position Place) const {
  if (Place.line < 0)
    return 0;
  if (size_t(Place.line) >= LineStarts.size())
    return Text.size();
  size_t Offset = LineStarts[Place.line];
  for (int Left = std::max(Place.character, 0); Offset < Text.size();
       ++Offset) {
    Left -= countUnits(Text[Offset]);
    if (Left < 0 || Text[Offset] == '\n' || Text[Offset] == '\r')
      break;
  }
  return Offset;
}

TextRange Buffer::getOffsets(lsp::Range Range) const {
  size_t A = getOffset(Range.start);
  size_t B = getOffset(Range.end);
  return {std::min(A, B), std::max(A, B)};
}

lsp::Position Buffer::getPosition(size_t Offset) const {
  auto Line = std::prev(llvm::upper_bound(LineStarts, Offset));
  int Units = 0;
  for (char Byte : StringRef(Text).slice(*Line, Offset))
    Units += countUnits(Byte);
  return {int(Line - LineStarts.begin()), Units};
}

Buffer
Buffer::withChange(const lsp::TextDocumentContentChangeEvent &Change) const {
  if (!Change.range)
    return Buffer(Change.text);
  return Buffer(applyEdits(Text, Edit{getOffsets(*Change.range), Change.text}));
}
