//===- ParseType.cpp - Types ----------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

const Type *Grammar::parseWholeType() {
  const Type *T = parseKindedType();
  expectEnd();
  return T;
}

TypeBinder Grammar::asBinder(const Type &T) {
  const auto *Typed = dyn_cast<TypedExpr>(&T);
  const auto *Var = dyn_cast<VarExpr>(Typed ? Typed->Body : &T);
  if (!Var) {
    fail(T.Range, "expected a type variable");
    return {};
  }
  return {Var->Id, Typed ? Typed->Annotation : nullptr};
}

/// Reads `forall a b.` if it comes next.
ArrayRef<TypeBinder> Grammar::parseForall() {
  if (!acceptIf(peek().isWord("forall") || peek().isSymbol("∀")))
    return {};
  SmallVector<TypeBinder, 4> Binders;
  while (peek().isAny(TK::VarId, TK::LParen, TK::LBrace)) {
    if (at(TK::LBrace))
      parseBraces([&] { Binders.push_back(asBinder(*parseKindedType())); });
    else
      Binders.push_back(asBinder(*parseTypeAtom()));
  }
  if (!acceptIf(peek().isSymbol(".") || at(TK::FieldDot)))
    failExpecting("'.'");
  return Nodes.copy(Binders);
}

ExprList Grammar::asContext(const Type *T) {
  if (const auto *Tuple = dyn_cast<TupleExpr>(T))
    return Tuple->Elements;
  const auto *Con = dyn_cast<ConExpr>(T);
  if (Con && Con->Id.Base.str() == "()")
    return {};
  return Nodes.copy(ExprList(T));
}

/// Reads a type without arrows, and the context before it if there is one.
const Type *Grammar::parseWithContext(ExprList &Context) {
  const Type *T = parseTypeChain();
  while (accept(TK::FatArrow)) {
    SmallVector<const Type *, 4> All(Context);
    llvm::append_range(All, asContext(T));
    if (All.size() > MaxNesting)
      fail(T->Range, "this context is too long");
    Context = Nodes.copy(All);
    T = parseTypeChain();
  }
  return T;
}

const Type *Grammar::parseType() {
  NestingGuard Guard(*this);
  SMLoc Start = here();
  ArrayRef<TypeBinder> Binders = parseForall();
  ExprList Context;
  SMLoc BodyStart = here();
  const Type *Body = nullptr;
  if (peek().isWord("forall"))
    Body = parseType();
  else
    Body = parseTypeChain();

  if (accept(TK::RightArrow)) {
    auto *Function = Nodes.make<FunctionType>();
    Function->Param = Body;
    Function->Result = parseType();
    Function->Range = since(BodyStart);
    Body = Function;
  } else if (accept(TK::FatArrow)) {
    Context = asContext(Body);
    Body = parseType();
    const auto *More = dyn_cast<ForallType>(Body);
    if (More && More->Binders.empty()) {
      SmallVector<const Type *, 4> All(Context);
      llvm::append_range(All, More->Context);
      Context = Nodes.copy(All);
      Body = More->Body;
    }
  }
  if (Binders.empty() && Context.empty())
    return Body;
  auto *Forall = make<ForallType>(Start);
  Forall->Binders = Binders;
  Forall->Context = Context;
  Forall->Body = Body;
  return Forall;
}

const Type *Grammar::parseKindedType() {
  SMLoc Start = here();
  return parseAnnotation(Start, parseType());
}

const Type *Grammar::parseTypeChain() {
  NestingGuard Guard(*this);
  SMLoc Start = here();
  SmallVector<ChainLink, 2> Links;
  for (Type *Operator = nullptr;; Guard.addLevel()) {
    Links.push_back({Operator, {}, parseTypeApplication()});
    bool Ticked = accept(TK::Tick);
    // An answer would have to use the argument exactly once.
    if (peek().IsPrefix && peek().isSymbol("%"))
      fail(peek().getRange(), "linear types are not supported");
    if (!peek().isAny(TK::VarSym, TK::ConSym, TK::Backquote))
      break;
    Operator =
        at(TK::VarSym) ? makeName(makeIdent(take()), true) : parseOperator();
    Operator->Ticked = Ticked;
  }
  return makeChain(Start, Links);
}

bool Grammar::atStar() const {
  return Extensions.has(Extension::StarIsType) &&
         (peek().isSymbol("*") || peek().isSymbol("★"));
}

bool Grammar::atTypeAtom() const {
  const Token &T = peek();
  if (T.is(TK::Tick))
    return !peekRaw(1).isAny(TK::ConSym, TK::Backquote);
  if (T.is(TK::VarSym))
    return atStar() || (InConstructor && (T.Text == "!" || !getOperatorSize()));
  return T.isAny(TK::VarId, TK::ConId, TK::Underscore, TK::Integer, TK::Char,
                 TK::String, TK::LParen, TK::LBracket);
}

const Type *Grammar::parseTypeApplication() {
  SMLoc Start = here();
  const Type *Head = parseTypeAtom();
  SmallVector<const Type *, 4> Args;
  while (atTypeAtom() || (at(TK::At) && peek().IsPrefix)) {
    SMLoc ArgStart = here();
    Args.push_back(accept(TK::At)
                       ? makeUnary<TypeArgExpr>(ArgStart, parseTypeAtom())
                       : parseTypeAtom());
  }
  return Args.empty() ? Head : makeApp(Start, Head, Args);
}

const Type *Grammar::parseTypeAtom() {
  SMLoc Start = here();
  if (!atTypeAtom())
    return makeError("a type");
  if (acceptIf(atStar()))
    return makeName(makeBuiltin("*", Start), true);
  if (at(TK::VarSym)) {
    llvm::SaveAndRestore Once(InConstructor, false);
    return take().Text == "!" ? makeUnary<BangPattern>(Start, parseTypeAtom())
                              : makeUnary<LazyPattern>(Start, parseTypeAtom());
  }
  if (at(TK::VarId))
    return makeName(makeIdent(take()), false);
  if (accept(TK::Underscore))
    return make<WildcardExpr>(Start);
  if (peek().isAny(TK::Integer, TK::Char, TK::String))
    return parseLiteral();

  bool Ticked = accept(TK::Tick);
  Type *T = parseBuiltinConstructor();
  if (!T && (at(TK::ConId) || atBracketedOperator()))
    T = makeName(parseName(""), true);
  if (!T)
    T = parseTypeBrackets();
  T->Ticked |= Ticked;
  return T;
}

Type *Grammar::parseTypeBrackets() {
  llvm::SaveAndRestore NoMarks(InConstructor, false);
  SMLoc Start = here();
  bool IsList = accept(TK::LBracket);
  if (!IsList)
    expect(TK::LParen, "a type");
  if (Failure)
    return make<WildcardExpr>(Start);
  if (!IsList && accept(TK::RightArrow)) {
    expect(TK::RParen, "')'");
    return makeName(makeBuiltin("->", Start), true);
  }
  ExprList Elements = parseCommaList([&] { return parseKindedType(); });
  if (IsList) {
    expect(TK::RBracket, "']'");
    auto *List = make<ListExpr>(Start);
    List->Elements = Elements;
    return List;
  }
  expect(TK::RParen, "')'");
  if (Elements.size() == 1)
    return const_cast<Type *>(Elements[0]);
  auto *Tuple = make<TupleExpr>(Start);
  Tuple->Elements = Elements;
  return Tuple;
}
