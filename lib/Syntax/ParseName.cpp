//===- ParseName.cpp - Names and literals ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Characters.h"
#include "Grammar.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

/// Arithmetic on longer numbers would take noticeable time.
static constexpr size_t MaxNumberLength = 10000;

Ident Grammar::makeIdent(const Token &T) {
  Ident Id{Names.get(T.Text.drop_front(T.QualifierSize)), {}, T.getRange()};
  if (T.QualifierSize)
    Id.Qualifier = Names.get(T.Text.take_front(T.QualifierSize - 1));
  return Id;
}

Ident Grammar::makeBuiltin(StringRef Spelling, SMLoc Start) {
  return {Names.get(Spelling), {}, since(Start)};
}

Expr *Grammar::makeName(Ident Id, bool IsConstructor) {
  auto Make = [&](auto *E) -> Expr * {
    E->Id = Id;
    E->Range = Id.Range;
    return E;
  };
  return IsConstructor ? Make(Nodes.make<ConExpr>())
                       : Make(Nodes.make<VarExpr>());
}

Expr *Grammar::makeApp(SMLoc Start, const Expr *Head, ExprList Args) {
  auto *App = make<AppExpr>(Start);
  App->Head = Head;
  App->Args = Nodes.copy(Args);
  return App;
}

const Expr *Grammar::makeChain(SMLoc Start, ArrayRef<ChainLink> Links) {
  if (Links.size() == 1)
    return Links[0].Minus.isValid()
               ? makeUnary<NegateExpr>(Start, Links[0].Operand)
               : Links[0].Operand;
  auto *Chain = make<ChainExpr>(Start);
  MutableArrayRef<ChainLink> Copy = Nodes.copy(Links);
  Copy[0].Operator = nullptr;
  Chain->Links = Copy;
  return Chain;
}

const Expr *Grammar::makeError(StringRef Expected) {
  failExpecting(Expected);
  return make<WildcardExpr>(here());
}

bool Grammar::atBracketedOperator() const {
  return at(TK::LParen) && peekRaw(1).isAny(TK::VarSym, TK::ConSym) &&
         peekRaw(2).is(TK::RParen);
}

/// Reads `x`, `X` or `(+)`.
Ident Grammar::parseName(StringRef What) {
  bool IsBracketed = acceptIf(atBracketedOperator());
  if (!IsBracketed && !peek().isAny(TK::VarId, TK::ConId))
    failExpecting(What);
  Ident Id = makeIdent(take());
  if (IsBracketed)
    expect(TK::RParen, "')'");
  return Id;
}

static bool isPatternMark(const Token &T) {
  return T.IsPrefix && (T.isSymbol("!") || T.isSymbol("~"));
}

/// The number of tokens in the infix operator that comes next, or 0.
size_t Grammar::getOperatorSize() const {
  if (at(TK::Backquote))
    return 3;
  return peek().isAny(TK::VarSym, TK::ConSym) && !isPatternMark(peek());
}

Expr *Grammar::parseOperator() {
  SMLoc Start = here();
  bool IsQuoted = accept(TK::Backquote);
  if (IsQuoted && !peek().isAny(TK::VarId, TK::ConId, TK::Underscore))
    failExpecting("a name");
  const Token &T = take();
  if (IsQuoted)
    expect(TK::Backquote, "'`'");
  Expr *Operator = makeName(makeIdent(T), T.isAny(TK::ConId, TK::ConSym));
  if (T.Text.starts_with("_")) {
    // The backquotes belong to the hole, so that a symbol can fill it.
    Operator->Range = since(Start);
    markUndecided(Operator);
  }
  return Operator;
}

/// Reads `()`, `[]`, `(,)` and the like, if one comes next.
Expr *Grammar::parseBuiltinConstructor() {
  size_t Size = 1;
  while (at(TK::LParen) && peekRaw(Size).is(TK::Comma))
    ++Size;
  if (!(at(TK::LParen) && peekRaw(Size).is(TK::RParen)) &&
      !(at(TK::LBracket) && peekRaw(Size).is(TK::RBracket)))
    return nullptr;
  SMLoc Start = here();
  llvm::SmallString<8> Spelling;
  for (size_t I = 0; I <= Size; ++I)
    Spelling += take().Text;
  return makeName(makeBuiltin(Spelling, Start), true);
}

static std::string toDecimal(const Token &T) {
  std::string Digits = T.Text.lower();
  llvm::erase(Digits, '_');
  llvm::APInt Value;
  if (T.is(TK::Fractional) || llvm::all_of(Digits, llvm::isDigit) ||
      StringRef(Digits).getAsInteger(0, Value))
    return Digits;
  return llvm::toString(Value, 10, false);
}

const Expr *Grammar::parseLiteral() {
  const Token &T = take();
  auto *Literal = make<LiteralExpr>(T.getRange().Start);
  if (T.isAny(TK::Char, TK::String)) {
    Literal->Form = T.is(TK::Char) ? LiteralKind::Char : LiteralKind::String;
    SmallVector<char32_t, 64> Chars;
    StringRef Text = T.Text;
    if (const char *Problem = consumeQuoted(Text, Chars))
      fail(T.getRange(), Problem);
    Literal->Chars = Nodes.copy(Chars);
  } else if (T.Text.size() > MaxNumberLength) {
    fail(T.getRange(),
         "this number has more than " + Twine(MaxNumberLength) + " digits");
  } else {
    Literal->Form =
        T.is(TK::Integer) ? LiteralKind::Integer : LiteralKind::Fractional;
    Literal->Digits = Nodes.save(toDecimal(T));
  }
  return Literal;
}
