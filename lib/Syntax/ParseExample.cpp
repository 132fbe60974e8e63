//===- ParseExample.cpp - Blocks of examples and prompts ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

/// The version of the `{@ ... @}` format.
static constexpr unsigned BlockVersion = 1;

void Grammar::parseExampleItem(Spec &Result,
                               SmallVectorImpl<Example> &Examples) {
  SMLoc Start = here();
  const Expr *Call = parseExpr();
  const auto *Typed = dyn_cast<TypedExpr>(Call);
  if (Typed && isa<VarExpr>(Typed->Body) && !at(TK::Equals)) {
    if (Result.Signature)
      fail(Typed->Range, "this block already has a signature");
    Result.SignatureName = cast<VarExpr>(Typed->Body)->Id;
    Result.Signature = Typed->Annotation;
    return;
  }
  expect(TK::Equals, "'=' and the result of the example");
  const Expr *Expected = parseExpr();
  rejectStrayPatterns();
  for (const Expr *E : std::exchange(Undecided, {}))
    if (isa<WildcardExpr>(E))
      fail(E->Range, "an example cannot contain a hole");
  if (!Failure)
    Examples.push_back({Call, Expected, false, {}, since(Start)});
}

unsigned Grammar::parseSmallNumber(StringRef What) {
  const Token &T = expect(TK::Integer, What);
  unsigned Value = 0;
  if (T.Text.getAsInteger(10, Value))
    fail(T.getRange(), "expected " + What);
  return Value;
}

ExprList Grammar::parseComponents() {
  expect(TK::LParen, "'(' and a list of names");
  if (accept(TK::RParen))
    return {};
  ExprList Components = parseCommaList([&]() -> const Expr * {
    if (getOperatorSize())
      return parseOperator();
    const Expr *E = atArgument() ? parseAtom() : makeError("a name");
    if (!isa<VarExpr, ConExpr>(E))
      fail(E->Range, "'ctx' lists only names");
    return E;
  });
  expect(TK::RParen, "',' or ')'");
  return Components;
}

void Grammar::parseOption(Spec &Result) {
  const Token &Key = expect(TK::VarId, "an option");
  if (!llvm::is_contained({"ctx", "recArg", "version"}, Key.Text))
    fail(Key.getRange(), "unknown option '" + Key.Text +
                             "'; the options are ctx, recArg and version");
  if ((Key.Text == "ctx" && Result.Components) ||
      (Key.Text == "recArg" && Result.RecArg))
    fail(Key.getRange(), "option '" + Key.Text + "' is given twice");
  if (peek().isSymbol("=-"))
    fail(peek().getRange(), "'" + Key.Text + "' cannot be negative");
  expect(TK::Equals, "'='");
  SMLoc Start = here();
  if (Key.Text == "ctx") {
    ExprList Components = parseComponents();
    if (!Failure)
      Result.Components = Components;
  } else if (Key.Text == "recArg") {
    unsigned Index = parseSmallNumber("the position of an argument, from 0");
    if (!Failure)
      Result.RecArg = Index;
    Result.RecArgRange = since(Start);
  } else if (parseSmallNumber("a version number") != BlockVersion) {
    fail(since(Start), "this version of the example format is unknown; the "
                       "latest is " +
                           Twine(BlockVersion));
  }
}

void Grammar::parseExampleBlock(Spec &Result) {
  SmallVector<Example> Examples;
  auto AtEnd = [&] {
    Indent = 0;
    while (accept(TK::Semicolon))
      continue;
    return peek().isAny(TK::BlockOptions, TK::BlockEnd, TK::End);
  };
  while (!AtEnd()) {
    startItemHere();
    parseExampleItem(Result, Examples);
    if (!peek().isAny(TK::Semicolon, TK::BlockOptions, TK::BlockEnd))
      expectEnd();
  }
  Result.Examples = Nodes.copy(Examples);
  if (accept(TK::BlockOptions))
    for (; !AtEnd(); accept(TK::Comma))
      parseOption(Result);
  expect(TK::BlockEnd, "'@}'");
}

Stmt Grammar::parsePrompt() {
  Stmt Result = parseStmt();
  if (at(TK::Equals)) {
    Position = 0;
    Undecided.clear();
    Result = {nullptr, nullptr, parseDeclarations(Place::Local), Result.Range};
  }
  expectEnd();
  rejectStrayPatterns();
  return Result;
}
