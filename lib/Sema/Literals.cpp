//===- Literals.cpp - Checking literals -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Error.h"

using namespace swathe;
using namespace swathe::sema;

/// The most digits, the zeros of its exponent included, that a fraction has.
static constexpr unsigned MaxFractionDigits = 5000;

static const Term *makeInteger(Context &Ctx, StringRef Digits) {
  int64_t Value = 0;
  if (Digits.getAsInteger(10, Value))
    return makeLiteral(Ctx, Literal::Integer, 0, Digits.ltrim('0'));
  return makeLiteral(Ctx, Literal::Integer, Value);
}

const Term *Checker::checkString(const ast::LiteralExpr &E,
                                 const Type *Expected) {
  std::string Text;
  SmallVector<const Term *> Chars;
  bool IsEncodable = true;
  for (char32_t Char : E.Chars) {
    char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT], *End = Bytes;
    IsEncodable &= llvm::ConvertCodePointToUTF8(Char, End);
    Text.append(Bytes, End);
  }
  // UTF-8 has no room for surrogates.
  for (char32_t Char : IsEncodable ? ArrayRef<char32_t>() : E.Chars)
    Chars.push_back(makeLiteral(Ctx, Literal::Char, Char));
  const Term *String = IsEncodable ? makeLiteral(Ctx, Literal::String, 0, Text)
                                   : makeList(Ctx, Chars);

  const Type *Ty = Ctx.getListType(Ctx.getBuiltinType(Builtin::Char));
  const Symbol *FromString = nullptr;
  if (M.has(ast::Extension::OverloadedStrings) && S.resolve(Expected) != Ty)
    FromString = Sess.getModule(Ctx.getName("Data.String"))
                     .getExports()
                     .find(Ctx.getName("fromString"), false);
  if (FromString)
    return Ctx.makeApp(use(FromString->getGlobal(),
                           Ctx.getFunctionType(Ty, Expected), E.Range),
                       String);
  Wanteds.unify(Expected, Ty, {E.Range, "this literal"});
  return String;
}

const Term *Checker::checkFraction(const ast::LiteralExpr &E,
                                   const Type *Expected) {
  size_t Mark = E.Digits.find_insensitive('e');
  auto [Whole, Decimals] = E.Digits.take_front(Mark).split('.');
  int64_t Exponent = 0;
  bool IsHuge = Mark != StringRef::npos &&
                E.Digits.substr(Mark + 1).ltrim('+').getAsInteger(10, Exponent);
  if (IsHuge || Exponent > MaxFractionDigits ||
      Exponent < -int64_t{MaxFractionDigits} ||
      E.Digits.size() > MaxFractionDigits) {
    Failed.unsupported(E.Range, "this number has too many digits");
    return getPlaceholder().Body;
  }
  Exponent -= int64_t(Decimals.size());
  std::string Top = (Whole + Decimals).str(), Bottom = "1";
  (Exponent > 0 ? Top : Bottom).append(std::abs(Exponent), '0');
  unsigned Bits = 4 * std::max(Top.size(), Bottom.size()) + 1;
  llvm::APInt Numerator(Bits, Top, 10), Denominator(Bits, Bottom, 10);
  llvm::APInt Common =
      llvm::APIntOps::GreatestCommonDivisor(Numerator, Denominator);
  if (M.has(ast::Extension::NumDecimals) && Common == Denominator) {
    std::string Digits = llvm::toString(Numerator.udiv(Common), 10, false);
    ast::LiteralExpr Integer = E;
    Integer.Form = ast::LiteralKind::Integer;
    Integer.Digits = Digits;
    return check(Integer, Expected);
  }
  auto Reduce = [&](const llvm::APInt &Part) {
    return makeInteger(Ctx, llvm::toString(Part.udiv(Common), 10, false));
  };
  const Term *Ratio = makeConstructor(Ctx, cast<ConDecl>(Sess.getWired(":%").D),
                                      {Reduce(Numerator), Reduce(Denominator)});

  llvm::APFloat Nearest(0.0);
  llvm::consumeError(
      Nearest.convertFromString(E.Digits, llvm::APFloat::rmNearestTiesToEven)
          .takeError());
  Fractions[Ratio] = Nearest.convertToDouble();
  return Ctx.makeApp(use(Sess.getWiredValue("fromRational"),
                         Ctx.getFunctionType(freshType(), Expected), E.Range),
                     Ratio);
}

const Term *Checker::checkLiteral(const ast::LiteralExpr &E,
                                  const Type *Expected) {
  if (E.Form == ast::LiteralKind::String)
    return checkString(E, Expected);
  if (E.Form == ast::LiteralKind::Fractional)
    return checkFraction(E, Expected);
  if (E.Form == ast::LiteralKind::Char) {
    Wanteds.unify(Expected, Ctx.getBuiltinType(Builtin::Char),
                  {E.Range, "this literal"});
    return makeLiteral(Ctx, Literal::Char, E.Chars.front());
  }
  const Term *Integer = makeInteger(Ctx, E.Digits);
  const Literal &Value = cast<LiteralTerm>(Integer)->Constant;
  const Type *Ty = S.resolve(Expected);
  if (Ty == Ctx.getBuiltinType(Builtin::Integer))
    return Integer;
  if (Ty == Ctx.getBuiltinType(Builtin::Int) && Value.Text.empty())
    return makeLiteral(Ctx, Literal::Int, Value.Bits);
  const Term *Dictionary = Wanteds.want(
      Ctx.getAppType(Ctx.getConType(Sess.getWiredType("Num")), Expected),
      {E.Range, "this literal"});
  return Ctx.makeApp(Ctx.make<GlobalTerm>(Sess.getWiredValue("fromInteger")),
                     {Dictionary, Integer});
}
