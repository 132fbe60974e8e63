//===- Literal.cpp - Literals as Haskell writes them ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/bit.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"
#include <charconv>
#include <cmath>

using namespace swathe;
using namespace swathe::render;

/// Whether GHC reads \p Code in a literal, and a reader can see it.
static bool isVisible(char32_t Code) {
  if (Code < 0x80)
    return llvm::isPrint(char(Code));
  return llvm::sys::unicode::isPrintable(int(Code)) &&
         !llvm::sys::unicode::isFormatting(int(Code)) && Code != 0xA0 &&
         Code < 0x10000;
}

static std::string quote(ArrayRef<char32_t> Chars, char Quote) {
  std::string Text(1, Quote);
  bool AfterNumber = false;
  for (char32_t Code : Chars) {
    if (std::exchange(AfterNumber, false) && Code >= '0' && Code <= '9')
      Text += "\\&";
    size_t Simple = Code < 0x80 ? StringRef("\a\b\f\n\r\t\v\\").find(char(Code))
                                : StringRef::npos;
    if (Simple != StringRef::npos || Code == char32_t(Quote)) {
      Text += '\\';
      Text += Simple == StringRef::npos ? Quote : "abfnrtv\\"[Simple];
    } else if (isVisible(Code)) {
      char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
      char *End = Bytes;
      llvm::ConvertCodePointToUTF8(Code, End);
      Text.append(Bytes, End);
    } else {
      Text += '\\' + std::to_string(uint32_t(Code));
      AfterNumber = true;
    }
  }
  return Text + Quote;
}

std::string render::spellString(ArrayRef<char32_t> Chars) {
  return quote(Chars, '"');
}

/// Unlike LLVM's decoder, this lets surrogates through: Haskell has them.
static SmallVector<char32_t> decode(StringRef Text) {
  SmallVector<char32_t> Chars;
  for (unsigned char Byte : Text) {
    int Ones = llvm::countl_one(Byte);
    if (Ones == 1 && !Chars.empty())
      Chars.back() = Chars.back() << 6 | (Byte & 0x3F);
    else
      Chars.push_back(Byte & 0x7F >> Ones);
  }
  return Chars;
}

static std::string spellDouble(double Value) {
  if (std::isinf(Value))
    return Value < 0 ? "-1e999" : "1e999";
  char Digits[32];
  std::string Text(Digits, std::to_chars(Digits, std::end(Digits), Value).ptr);
  llvm::erase(Text, '+');
  return Text.find_first_of(".e") == std::string::npos ? Text + ".0" : Text;
}

std::string render::spellLiteral(const Literal &Value) {
  switch (Value.TheSort) {
  case Literal::Double:
    return spellDouble(llvm::bit_cast<double>(Value.Bits));
  case Literal::Char:
    return quote(char32_t(Value.Bits), '\'');
  case Literal::String:
    return spellString(decode(Value.Text));
  default:
    return Value.Text.empty() ? std::to_string(Value.Bits) : Value.Text.str();
  }
}
