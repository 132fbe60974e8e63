//===- ParseExpr.cpp - Expressions ----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

const Expr *Grammar::parseWholeExpr() {
  const Expr *E = parseExpr();
  expectEnd();
  rejectStrayPatterns();
  return E;
}

const Expr *Grammar::parseExpr() {
  SMLoc Start = here();
  return parseAnnotation(Start, parseChain());
}

const Expr *Grammar::parseAnnotation(SMLoc Start, const Expr *Body) {
  if (!accept(TK::DoubleColon))
    return Body;
  const Type *Annotation = parseType();
  auto *Typed = make<TypedExpr>(Start);
  Typed->Body = Body;
  Typed->Annotation = Annotation;
  return Typed;
}

/// Reads what may stand between brackets and commas, a view pattern included.
const Expr *Grammar::parseElement() {
  SMLoc Start = here();
  return finishElement(Start, parseChain());
}

const Expr *Grammar::finishElement(SMLoc Start, const Expr *E) {
  E = parseAnnotation(Start, E);
  if (!accept(TK::RightArrow))
    return E;
  NestingGuard Guard(*this);
  const Pattern *Pat = parseElement();
  auto *View = make<ViewPattern>(Start);
  View->View = E;
  View->Pat = Pat;
  return markUndecided(View);
}

/// Leaves the operator of a left section unread.
const Expr *Grammar::parseChain() {
  NestingGuard Guard(*this);
  SMLoc Start = here();
  SmallVector<ChainLink, 4> Links;
  for (const Expr *Operator = nullptr;; Operator = parseOperator()) {
    SMLoc Minus;
    if (peek().isSymbol("-") && !atTightMinus())
      Minus = take().getRange().Start;
    Links.push_back({Operator, Minus, parseApplication()});
    size_t Size = getOperatorSize();
    if (Size == 0 || peekRaw(Size).is(TK::RParen))
      return makeChain(Start, Links);
    Guard.addLevel();
  }
}

/// Whether a minus comes next that binds tighter than application.
bool Grammar::atTightMinus() const {
  return peek().IsPrefix && peek().isSymbol("-") &&
         (Extensions.has(Extension::LexicalNegation) ||
          (Extensions.has(Extension::NegativeLiterals) &&
           peekRaw(1).isAny(TK::Integer, TK::Fractional)));
}

bool Grammar::atArgument() const {
  const Token &T = peek();
  if (T.is(TK::VarSym))
    return getOperatorSize() == 0 || atTightMinus();
  if (T.is(TK::At))
    return T.IsPrefix;
  if (T.isAny(TK::Backslash, TK::Do, TK::Case, TK::If, TK::Let))
    return Extensions.has(Extension::BlockArguments);
  return T.isAny(TK::VarId, TK::ConId, TK::Underscore, TK::Integer,
                 TK::Fractional, TK::Char, TK::String, TK::LParen,
                 TK::LBracket);
}

const Expr *Grammar::parseApplication() {
  SMLoc Start = here();
  bool IsBlock = peek().isAny(TK::Backslash, TK::Do, TK::Case, TK::If, TK::Let);
  const Expr *Head = parseArgument();
  if (IsBlock && !Extensions.has(Extension::BlockArguments))
    return Head;
  SmallVector<const Expr *, 4> Args;
  while (atArgument()) {
    SMLoc ArgStart = here();
    Args.push_back(accept(TK::At)
                       ? makeUnary<TypeArgExpr>(ArgStart, parseTypeAtom())
                       : parseArgument());
  }
  return Args.empty() ? Head : makeApp(Start, Head, Args);
}

const Expr *Grammar::parseArgument() {
  SMLoc Start = here();
  const Expr *E = parseAtom();
  for (unsigned Updates = 0;; ++Updates) {
    if (at(TK::FieldDot) && !peek().IsPrefix) {
      const Expr *Selector = parseSelector();
      E = makeApp(Start, Selector, E);
    }
    if (!at(TK::LBrace))
      return E;
    if (Updates == 16)
      fail(peek().getRange(), "more than 16 record updates in a row");
    E = parseRecord(Start, E);
  }
}

const Expr *Grammar::parseSelector() {
  SMLoc Start = here();
  SmallVector<Ident, 2> Path;
  do {
    take();
    Path.push_back(makeIdent(expect(TK::VarId, "a field name")));
  } while (at(TK::FieldDot) && !peek().IsPrefix);
  auto *Selector = make<SelectorExpr>(Start);
  Selector->Path = Nodes.copy(Path);
  return Selector;
}

const Expr *Grammar::parseAtom() {
  SMLoc Start = here();
  if (const Expr *Builtin = parseBuiltinConstructor())
    return Builtin;
  switch (peek().Kind) {
  case TK::VarId:
    return parseVariable();
  case TK::ConId:
    return makeName(makeIdent(take()), true);
  case TK::Underscore:
    take();
    return markUndecided(make<WildcardExpr>(Start));
  case TK::Integer:
  case TK::Fractional:
  case TK::Char:
  case TK::String:
    return parseLiteral();
  case TK::VarSym:
    return parsePrefixed();
  case TK::LParen:
    return parseParenthesized();
  case TK::LBracket:
    return parseBracketed();
  case TK::Backslash:
    return parseLambda();
  case TK::Let:
    take();
    return parseLet(Start, parseDeclarations(Place::Local));
  case TK::If:
    return parseIf();
  case TK::Case:
    return parseCase();
  case TK::Do:
    return parseDo();
  default:
    return makeError("an expression");
  }
}

const Expr *Grammar::parseVariable() {
  const Token &T = take();
  if ((Extensions.has(Extension::RecursiveDo) &&
       (T.Text == "mdo" || T.Text == "rec")) ||
      (Extensions.has(Extension::Arrows) &&
       (T.Text == "proc" || T.Text == "rec")))
    fail(T.getRange(), "'" + T.Text + "' is not supported");
  Ident Id = makeIdent(T);
  if (!at(TK::At) || peek().IsPrefix) {
    const Expr *Var = makeName(Id, false);
    return T.Text.starts_with("_") ? markUndecided(Var) : Var;
  }
  take();
  NestingGuard Guard(*this);
  const Pattern *Pat = parseArgument();
  auto *As = make<AsPattern>(Id.Range.Start);
  As->Id = Id;
  As->Pat = Pat;
  return markUndecided(As);
}

/// Reads `!p`, `~p` or a tight `-e`.
const Expr *Grammar::parsePrefixed() {
  if (!atArgument())
    return makeError("an expression");
  NestingGuard Guard(*this);
  SMLoc Start = here();
  StringRef Mark = take().Text;
  const Expr *Operand = parseArgument();
  if (Mark == "-")
    return makeUnary<NegateExpr>(Start, Operand);
  return markUndecided(Mark == "!" ? makeUnary<BangPattern>(Start, Operand)
                                   : makeUnary<LazyPattern>(Start, Operand));
}

const Expr *Grammar::parseParenthesized() {
  SMLoc Start = here();
  if (atBracketedOperator()) {
    bool IsConstructor = peekRaw(1).is(TK::ConSym);
    return makeName(parseName(""), IsConstructor);
  }
  take();
  if (at(TK::Comma))
    return parseTuple(Start, nullptr);
  if (at(TK::FieldDot)) {
    const Expr *Selector = parseSelector();
    expect(TK::RParen, "')'");
    return Selector;
  }
  if ((Extensions.has(Extension::UnboxedTuples) ||
       Extensions.has(Extension::UnboxedSums)) &&
      peek().isSymbol("#"))
    fail(peek().getRange(), "unboxed tuples are not supported");

  const Expr *Operator = nullptr;
  bool IsNegation = Extensions.has(Extension::LexicalNegation)
                        ? atTightMinus()
                        : peek().isSymbol("-");
  if (getOperatorSize() && !IsNegation)
    Operator = parseOperator();
  bool OperandIsLeft = !Operator;
  SMLoc OperandStart = here();
  const Expr *Operand = parseChain();
  if (OperandIsLeft && !getOperatorSize())
    return parseTuple(Start, finishElement(OperandStart, Operand));
  if (OperandIsLeft)
    Operator = parseOperator();
  expect(TK::RParen, "')'");
  auto *Section = make<SectionExpr>(Start);
  Section->Operator = Operator;
  Section->Operand = Operand;
  Section->OperandIsLeft = OperandIsLeft;
  return Section;
}

const Expr *Grammar::parseTuple(SMLoc Start, const Expr *First) {
  SmallVector<const Expr *, 4> Elements{First};
  while (accept(TK::Comma))
    Elements.push_back(peek().isAny(TK::Comma, TK::RParen) ? nullptr
                                                           : parseElement());
  expect(TK::RParen, "')'");
  if (First && Elements.size() == 1)
    return First;
  auto *Tuple = make<TupleExpr>(Start);
  Tuple->Elements = Nodes.copy(Elements);
  return Tuple;
}

const Expr *Grammar::parseBracketed() {
  SMLoc Start = take().getRange().Start;
  ExprList Elements = parseCommaList([&] { return parseElement(); });
  Expr *Result = nullptr;
  if (Elements.size() <= 2 && accept(TK::DotDot)) {
    auto *Range = Nodes.make<RangeExpr>();
    Range->From = Elements[0];
    Range->Then = Elements.size() == 2 ? Elements[1] : nullptr;
    Range->To = at(TK::RBracket) ? nullptr : parseExpr();
    Result = Range;
  } else if (Elements.size() == 1 && accept(TK::Bar)) {
    auto *Comprehension = Nodes.make<ComprehensionExpr>();
    Comprehension->Body = Elements[0];
    Comprehension->Stmts = parseCommaList([&] { return parseStmt(); });
    Result = Comprehension;
  } else {
    auto *List = Nodes.make<ListExpr>();
    List->Elements = Elements;
    Result = List;
  }
  expect(TK::RBracket, "']'");
  Result->Range = since(Start);
  return Result;
}

const Expr *Grammar::parseRecord(SMLoc Start, const Expr *Head) {
  auto *Record = Nodes.make<RecordExpr>();
  Record->Head = Head;
  SmallVector<FieldBinding, 4> Fields;
  parseBraces([&] {
    if (at(TK::RBrace))
      return;
    do {
      Record->HasWildcard = accept(TK::DotDot);
      if (Record->HasWildcard)
        return;
      Ident Field = parseName("a field name");
      Fields.push_back(
          {Field, accept(TK::Equals)
                      ? parseElement()
                      : makeName({Field.Base, {}, Field.Range}, false)});
    } while (accept(TK::Comma));
  });
  Record->Fields = Nodes.copy(Fields);
  Record->Range = since(Start);
  return Record;
}

const Expr *Grammar::parseLambda() {
  SMLoc Start = take().getRange().Start;
  if (accept(TK::Case))
    return parseAlternatives(Start, nullptr);
  NestingGuard Guard(*this);
  SmallVector<const Pattern *, 4> Patterns;
  do
    Patterns.push_back(asPattern(parseArgument()));
  while (atArgument());
  expect(TK::RightArrow, "'->'");
  auto *Lambda = Nodes.make<LambdaExpr>();
  Lambda->Patterns = Nodes.copy(Patterns);
  Lambda->Body = parseExpr();
  Lambda->Range = since(Start);
  return Lambda;
}

const Expr *Grammar::parseLet(SMLoc Start, DeclList Decls) {
  expect(TK::In, "'in'");
  auto *Let = Nodes.make<LetExpr>();
  Let->Decls = Decls;
  Let->Body = parseExpr();
  Let->Range = since(Start);
  return Let;
}

const Expr *Grammar::parseIf() {
  SMLoc Start = take().getRange().Start;
  if (at(TK::Bar)) {
    llvm::SaveAndRestore<unsigned> Guards(Indent, peek().Column - 1);
    auto *If = Nodes.make<MultiIfExpr>();
    If->Bodies = parseBodies(TK::RightArrow);
    If->Range = since(Start);
    return If;
  }
  auto *If = Nodes.make<IfExpr>();
  If->Condition = parseExpr();
  skipSemicolonBefore(TK::Then);
  expect(TK::Then, "'then'");
  If->Then = parseExpr();
  skipSemicolonBefore(TK::Else);
  expect(TK::Else, "'else'");
  If->Else = parseExpr();
  If->Range = since(Start);
  return If;
}

const Expr *Grammar::parseCase() {
  SMLoc Start = take().getRange().Start;
  const Expr *Scrutinee = parseExpr();
  expect(TK::Of, "'of'");
  return parseAlternatives(Start, Scrutinee);
}

const Expr *Grammar::parseAlternatives(SMLoc Start, const Expr *Scrutinee) {
  SmallVector<Clause, 4> Alternatives;
  parseBlock(BlockKind::Nested, [&] {
    SMLoc AlternativeStart = here();
    const Pattern *Pat = asPattern(parseChain());
    Alternatives.push_back(parseClause(AlternativeStart, Pat, TK::RightArrow));
  });
  auto *Case = make<CaseExpr>(Start);
  Case->Scrutinee = Scrutinee;
  Case->Alternatives = Nodes.copy(Alternatives);
  return Case;
}

const Expr *Grammar::parseDo() {
  SMLoc Start = take().getRange().Start;
  SmallVector<Stmt, 4> Stmts;
  parseBlock(BlockKind::Statements, [&] { Stmts.push_back(parseStmt()); });
  if (Stmts.empty() || at(TK::Invalid))
    return makeError("a statement");
  if (Stmts.back().Pat || !Stmts.back().Value)
    fail(Stmts.back().Range, "a 'do' block must end with an expression");
  auto *Do = make<DoExpr>(Start);
  Do->Stmts = Nodes.copy(Stmts);
  return Do;
}

Stmt Grammar::parseStmt() {
  SMLoc Start = here();
  Stmt Result;
  if (accept(TK::Let)) {
    Result.Decls = parseDeclarations(Place::Local);
    skipSemicolonBefore(TK::In);
    if (at(TK::In))
      Result.Value = parseLet(Start, std::exchange(Result.Decls, {}));
  } else {
    Result.Value = parseExpr();
    if (accept(TK::LeftArrow)) {
      Result.Pat = asPattern(Result.Value);
      Result.Value = parseExpr();
    }
  }
  Result.Range = since(Start);
  return Result;
}

ArrayRef<GuardedBody> Grammar::parseBodies(TK Separator) {
  SmallVector<GuardedBody, 2> Bodies;
  bool IsGuarded = at(TK::Bar);
  do {
    ArrayRef<Stmt> Guards;
    if (accept(TK::Bar))
      Guards = parseCommaList([&] { return parseStmt(); });
    expect(Separator, Separator == TK::Equals ? "'='" : "'->'");
    Bodies.push_back({Guards, parseExpr()});
  } while (IsGuarded && at(TK::Bar));
  return Nodes.copy(Bodies);
}

Clause Grammar::parseClause(SMLoc Start, ExprList Patterns, TK Separator) {
  Clause Result;
  Result.Patterns = Nodes.copy(Patterns);
  Result.Bodies = parseBodies(Separator);
  if (accept(TK::Where))
    Result.Where = parseDeclarations(Place::Local);
  Result.Range = since(Start);
  return Result;
}
