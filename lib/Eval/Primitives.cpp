//===- Primitives.cpp - Characters, and the look-up of primitives ---------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Primitives.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Unicode.h"
#include <clocale>
#include <cwctype>

using namespace swathe;
using namespace swathe::eval;

Cell *eval::compareBits(Runtime &RT, Cell *const *Args) {
  int64_t A = Args[0]->getBits();
  int64_t B = Args[1]->getBits();
  return RT.makeOrdering((A > B) - (A < B));
}

Cell *eval::compareHeads(Runtime &RT, Cell *const *Args) {
  const Cell *A = Args[0];
  const Cell *B = Args[1];
  auto Order = [&](auto X, auto Y) {
    return RT.makeOrdering((X > Y) - (X < Y));
  };
  if (A->getForm() != B->getForm())
    return RT.Values.getFailed();
  if (A->is(Form::Data))
    return Order(A->getHead<ConDecl>()->Tag, B->getHead<ConDecl>()->Tag);
  if (A->is(Form::Double))
    return Order(A->getDouble(), B->getDouble());
  bool FitsInHead = A->getForm() <= Form::Char && A->size() + B->size() == 0;
  return FitsInHead ? compareBits(RT, Args) : RT.Values.getFailed();
}

Cell *eval::listFields(Runtime &RT, Cell *const *Args) {
  Cell *List = RT.Values.get(Form::Data, RT.Ctx.getNil());
  if (Args[0]->is(Form::Data))
    for (const Value *Field : llvm::reverse(Args[0]->operands()))
      List = RT.Heap.create(Form::Data, Cell::toWord(RT.Ctx.getCons()),
                            {Cell::from(Field), List});
  return List;
}

Cell *eval::getHeadCode(Runtime &RT, Cell *const *Args) {
  const Cell *C = Args[0];
  int64_t Code = C->is(Form::Data)            ? C->getHead<ConDecl>()->Tag
                 : C->is(Form::Double)        ? C->getBits() >> 40
                 : C->getForm() <= Form::Char ? C->getBits()
                                              : 0;
  return RT.make(Form::Int, Code);
}

/// The C library's Unicode tables, whatever the user's locale. Without them,
/// only ASCII has letters.
static locale_t getUnicode() {
  static const locale_t Unicode = [] {
    locale_t Found = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return Found ? Found : newlocale(LC_CTYPE_MASK, "C", nullptr);
  }();
  return Unicode;
}

static bool isASCII(uint32_t C) { return C < 0x80; }

static bool isUpper(uint32_t C) {
  return isASCII(C) ? C >= 'A' && C <= 'Z' : iswupper_l(C, getUnicode());
}

static bool isLower(uint32_t C) {
  bool IsOrdinalIndicator = C == 0xAA || C == 0xBA;
  return isASCII(C) ? C >= 'a' && C <= 'z'
                    : !IsOrdinalIndicator && iswlower_l(C, getUnicode());
}

static bool isAlpha(uint32_t C) {
  return isASCII(C) ? llvm::isAlpha(C) : iswalpha_l(C, getUnicode());
}

static bool isAlphaNum(uint32_t C) {
  constexpr uint32_t Latin1Numbers[] = {0xB2, 0xB3, 0xB9, 0xBC, 0xBD, 0xBE};
  return isAlpha(C) || (C >= '0' && C <= '9') ||
         llvm::is_contained(Latin1Numbers, C);
}

static bool isSpace(uint32_t C) {
  constexpr uint32_t Spaces[] = {' ', 0xA0, 0x1680, 0x202F, 0x205F, 0x3000};
  return (C >= '\t' && C <= '\r') || (C >= 0x2000 && C <= 0x200A) ||
         llvm::is_contained(Spaces, C);
}

static bool isPrint(uint32_t C) {
  constexpr uint32_t SoftHyphen = 0xAD;
  return C != SoftHyphen && llvm::sys::unicode::isPrintable(C);
}

static uint32_t toUpper(uint32_t C) {
  return isASCII(C) ? llvm::toUpper(C) : towupper_l(C, getUnicode());
}

static uint32_t toLower(uint32_t C) {
  return isASCII(C) ? llvm::toLower(C) : towlower_l(C, getUnicode());
}

template <bool (*Test)(uint32_t)>
static Cell *classify(Runtime &RT, Cell *const *Args) {
  return RT.makeBool(Test(Args[0]->getBits()));
}

template <uint32_t (*Convert)(uint32_t)>
static Cell *convertCase(Runtime &RT, Cell *const *Args) {
  return RT.make(Form::Char, Convert(Args[0]->getBits()));
}

static Cell *charToInt(Runtime &RT, Cell *const *Args) {
  return RT.make(Form::Int, Args[0]->getBits());
}

static Cell *intToChar(Runtime &RT, Cell *const *Args) {
  uint64_t Code = Args[0]->getBits();
  return Code <= 0x10FFFF ? RT.make(Form::Char, Code) : RT.Values.getFailed();
}

static constexpr Primitive CharPrimitives[] = {
    {"charEq", 2, Form::Char, relateBits<std::equal_to<>>},
    {"charNe", 2, Form::Char, relateBits<std::not_equal_to<>>},
    {"charLt", 2, Form::Char, relateBits<std::less<>>},
    {"charLe", 2, Form::Char, relateBits<std::less_equal<>>},
    {"charGt", 2, Form::Char, relateBits<std::greater<>>},
    {"charGe", 2, Form::Char, relateBits<std::greater_equal<>>},
    {"charCompare", 2, Form::Char, compareBits},
    {"charToInt", 1, Form::Char, charToInt},
    {"intToChar", 1, Form::Int, intToChar},
    {"charIsUpper", 1, Form::Char, classify<isUpper>},
    {"charIsLower", 1, Form::Char, classify<isLower>},
    {"charIsAlpha", 1, Form::Char, classify<isAlpha>},
    {"charIsAlphaNum", 1, Form::Char, classify<isAlphaNum>},
    {"charIsSpace", 1, Form::Char, classify<isSpace>},
    {"charIsPrint", 1, Form::Char, classify<isPrint>},
    {"charToUpper", 1, Form::Char, convertCase<toUpper>},
    {"charToLower", 1, Form::Char, convertCase<toLower>}};

const Primitive *eval::findPrimitive(StringRef Name) {
  for (ArrayRef<Primitive> Table :
       {getIntegralPrimitives(), ArrayRef(CharPrimitives),
        getDoublePrimitives()})
    for (const Primitive &P : Table)
      if (Name == P.Name)
        return &P;
  return nullptr;
}
