//===- Characters.cpp - Characters and their escapes ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Characters.h"
#include "swathe/Syntax/Lexer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

using namespace swathe;
using namespace swathe::ast;

namespace {
struct Block {
  char32_t First, Last;
  CharClass Class;
};
} // namespace

/// The code points that case folding does not classify. The first match wins.
static constexpr Block Blocks[] = {
    {0x80, 0x9F, CharClass::Other},       {0xA0, 0xA0, CharClass::Space},
    {0xAA, 0xAA, CharClass::Lower},       {0xB2, 0xB3, CharClass::Digit},
    {0xB5, 0xB5, CharClass::Lower},       {0xB9, 0xB9, CharClass::Digit},
    {0xBA, 0xBA, CharClass::Lower},       {0xA1, 0xBF, CharClass::Symbol},
    {0xD7, 0xD7, CharClass::Symbol},      {0xF7, 0xF7, CharClass::Symbol},
    {0x3C2, 0x3C2, CharClass::Lower},     {0x3D0, 0x3D6, CharClass::Lower},
    {0x3F0, 0x3F1, CharClass::Lower},     {0x3F5, 0x3F5, CharClass::Lower},
    {0x2000, 0x200A, CharClass::Space},   {0x200B, 0x200F, CharClass::Other},
    {0x2018, 0x201F, CharClass::Other},   {0x202F, 0x202F, CharClass::Space},
    {0x2010, 0x205E, CharClass::Symbol},  {0x2070, 0x2089, CharClass::Digit},
    {0x20A0, 0x20CF, CharClass::Symbol},  {0x2102, 0x2102, CharClass::Upper},
    {0x2115, 0x2115, CharClass::Upper},   {0x2119, 0x211D, CharClass::Upper},
    {0x2124, 0x2124, CharClass::Upper},   {0x2190, 0x2BFF, CharClass::Symbol},
    {0x2E00, 0x2E7F, CharClass::Symbol},  {0x3000, 0x3000, CharClass::Space},
    {0x3001, 0x3004, CharClass::Symbol},  {0xFEFF, 0xFEFF, CharClass::Space},
    {0x1D538, 0x1D551, CharClass::Upper}, {0x1F000, 0x1FAFF, CharClass::Symbol},
};

static CharClass classifyWide(char32_t Code) {
  for (const Block &B : Blocks)
    if (Code >= B.First && Code <= B.Last)
      return B.Class;
  bool IsUpper = llvm::sys::unicode::foldCharSimple(int(Code)) != int(Code);
  return IsUpper ? CharClass::Upper : CharClass::Lower;
}

Character ast::readWideCharacter(StringRef Text) {
  const llvm::UTF8 *Next = Text.bytes_begin();
  llvm::UTF32 Code = 0;
  if (llvm::convertUTF8Sequence(&Next, Text.bytes_end(), &Code,
                                llvm::strictConversion) != llvm::conversionOK)
    return {};
  return {Code, unsigned(Next - Text.bytes_begin()), classifyWide(Code)};
}

bool ast::isOperatorName(StringRef Name) {
  return readCharacter(Name).Class == CharClass::Symbol;
}

unsigned ast::advanceColumn(unsigned Column, StringRef Text) {
  for (char C : Text) {
    if (C == '\n')
      Column = 1;
    else if (C == '\t')
      Column += 8 - (Column - 1) % 8;
    else if ((C & 0xC0) != 0x80)
      ++Column;
  }
  return Column;
}

static std::optional<char32_t> consumeNamedEscape(StringRef &Text) {
  static constexpr llvm::StringLiteral Controls[] = {
      "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",
      "HT",  "LF",  "VT",  "FF",  "CR",  "SO",  "SI",  "DLE", "DC1",
      "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM",  "SUB",
      "ESC", "FS",  "GS",  "RS",  "US",  "SP"};
  for (char32_t Code = 0; Code != std::size(Controls); ++Code)
    if (Text.consume_front(Controls[Code]))
      return Code;
  if (Text.consume_front("DEL"))
    return 0x7F;
  return std::nullopt;
}

/// Decodes what follows a backslash.
static std::optional<char32_t> consumeEscape(StringRef &Text) {
  if (Text.empty())
    return std::nullopt;
  size_t Simple = StringRef("abfnrtv\\\"'").find(Text[0]);
  if (Simple != StringRef::npos) {
    Text = Text.drop_front();
    return "\a\b\f\n\r\t\v\\\"'"[Simple];
  }
  if (Text.size() > 1 && Text[0] == '^' && Text[1] >= '@' && Text[1] <= '_') {
    char32_t Code = Text[1] - '@';
    Text = Text.drop_front(2);
    return Code;
  }
  if (auto Code = consumeNamedEscape(Text))
    return Code;
  unsigned Radix = Text.consume_front("x")   ? 16
                   : Text.consume_front("o") ? 8
                                             : 10;
  uint32_t Code = 0;
  if (Text.consumeInteger(Radix, Code) || Code > 0x10FFFF)
    return std::nullopt;
  return Code;
}

/// Drops `\&` or a gap, after its first backslash.
static bool consumeEmptyEscape(StringRef &Text) {
  if (Text.consume_front("&"))
    return true;
  if (Text.empty() || !llvm::isSpace(Text[0]))
    return false;
  // A gap may cross the margin of a literate file or of a comment.
  StringRef Rest = Text.ltrim(" \t\r\n\f\v>-");
  if (!Rest.consume_front("\\"))
    return false;
  Text = Rest;
  return true;
}

const char *ast::consumeQuoted(StringRef &Text,
                               SmallVectorImpl<char32_t> &Chars) {
  StringRef Quote = Text.take_front();
  Text = Text.drop_front();
  const char *Problem = nullptr;
  while (!Text.consume_front(Quote)) {
    if (Text.empty() || Text[0] == '\n' || Text[0] == '\r')
      return "this literal has no closing quote";
    if (!Text.consume_front("\\")) {
      Character C = readCharacter(Text);
      if (C.Size == 0)
        Problem = "this literal is not valid UTF-8";
      Chars.push_back(C.Code);
      Text = Text.drop_front(std::max(C.Size, 1U));
    } else if (!consumeEmptyEscape(Text)) {
      std::optional<char32_t> Code = consumeEscape(Text);
      if (!Code)
        Problem = "this literal has an invalid escape";
      Chars.push_back(Code.value_or(0));
    }
  }
  if (!Problem && Quote == "'" && Chars.size() != 1)
    return "a character literal holds exactly one character";
  return Problem;
}
