//===- Characters.h - Characters and their escapes ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_CHARACTERS_H
#define LIB_SYNTAX_CHARACTERS_H

#include "swathe/Support/LLVM.h"
#include <optional>

namespace swathe::ast {

enum class CharClass : uint8_t { Other, Space, Lower, Upper, Digit, Symbol };

struct Character {
  char32_t Code = 0;
  /// In bytes; 0 at the end of the text and for bytes that are not UTF-8.
  unsigned Size = 0;
  CharClass Class = CharClass::Other;
};

Character readWideCharacter(StringRef Text);

constexpr CharClass classifyASCII(char C) {
  if ((C >= 'a' && C <= 'z') || C == '_')
    return CharClass::Lower;
  if (C == ' ' || (C >= '\t' && C <= '\r'))
    return CharClass::Space;
  if (C >= 'A' && C <= 'Z')
    return CharClass::Upper;
  if (C >= '0' && C <= '9')
    return CharClass::Digit;
  // clang-format off
  switch (C) {
  case '!': case '#': case '$': case '%': case '&': case '*': case '+':
  case '.': case '/': case '<': case '=': case '>': case '?': case '@':
  case '\\': case '^': case '|': case '-': case '~': case ':':
    return CharClass::Symbol;
  default:
    return CharClass::Other;
  }
  // clang-format on
}

/// The first character of \p Text.
inline Character readCharacter(StringRef Text) {
  if (Text.empty())
    return {};
  if (static_cast<unsigned char>(Text[0]) >= 0x80)
    return readWideCharacter(Text);
  return {char32_t(Text[0]), 1, classifyASCII(Text[0])};
}

/// Decodes the character or string literal at the start of \p Text, and drops
/// it. Returns what is wrong with it, or null.
const char *consumeQuoted(StringRef &Text, SmallVectorImpl<char32_t> &Chars);

} // namespace swathe::ast

#endif // LIB_SYNTAX_CHARACTERS_H
