//===- ParseModule.cpp - Headers, imports and exports ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

Ident Grammar::parseModuleName() {
  const Token &T = expect(TK::ConId, "a module name");
  return {Names.get(T.Text), {}, T.getRange()};
}

Entity Grammar::parseEntity() {
  Entity Result;
  if (accept(TK::Module))
    return {Entity::Module, parseModuleName(), false, {}};
  bool IsPattern = acceptIf(peek().isWord("pattern") &&
                            peekRaw(1).isAny(TK::ConId, TK::LParen));
  bool IsType = accept(TK::Type) || at(TK::ConId) ||
                (at(TK::LParen) && peekRaw(1).is(TK::ConSym));
  Result.Id = parseName("a name");
  bool HasMembers = accept(TK::LParen);
  if ((IsType && !IsPattern) || HasMembers)
    Result.Space = Entity::TypeOrClass;
  if (!HasMembers)
    return Result;
  SmallVector<Ident, 4> Members;
  while (!at(TK::RParen)) {
    accept(TK::Type);
    if (accept(TK::DotDot))
      Result.AllMembers = true;
    else
      Members.push_back(parseName("a constructor, field or method"));
    if (!accept(TK::Comma))
      break;
  }
  expect(TK::RParen, "')'");
  Result.Members = Nodes.copy(Members);
  return Result;
}

ArrayRef<Entity> Grammar::parseEntities() {
  expect(TK::LParen, "'('");
  SmallVector<Entity, 16> Entities;
  do {
    if (!peek().isAny(TK::Comma, TK::RParen))
      Entities.push_back(parseEntity());
  } while (accept(TK::Comma));
  expect(TK::RParen, "',' or ')'");
  return Nodes.copy(Entities);
}

void Grammar::parseImport() {
  SMLoc Start = take().getRange().Start;
  Import Result;
  acceptWord("safe");
  Result.IsQualified = acceptWord("qualified");
  accept(TK::String); // The package.
  Result.ModuleName = parseModuleName();
  Result.IsQualified |= acceptWord("qualified");
  if (acceptWord("as"))
    Result.Alias = parseModuleName();
  Result.IsHiding = acceptWord("hiding");
  if (Result.IsHiding || at(TK::LParen))
    Result.Entities = parseEntities();
  Result.Range = since(Start);
  if (!Failure)
    Imports.push_back(Result);
}

DeclList Grammar::parseWholeDeclarations() {
  // Lines left of the first declaration start a block of their own.
  std::vector<const Decl *> Decls;
  bool HasBraces = at(TK::LBrace);
  do
    llvm::append_range(Decls, parseDeclarations(Place::Module));
  while (!HasBraces && !at(TK::End));
  expectEnd();
  return Nodes.copy(Decls);
}

void Grammar::parseModule(Module &M, ArrayRef<SMRange> FilledHoles) {
  Filled = FilledHoles;
  M.Id.Base = Names.get("Main");
  if (accept(TK::Module)) {
    M.Id = parseModuleName();
    if (at(TK::LParen))
      M.Exports = parseEntities();
    expect(TK::Where, "'where'");
  }
  M.Decls = parseWholeDeclarations();
  M.Imports = Nodes.copy(Imports);
  M.Roles = Nodes.copy(Roles);
}
