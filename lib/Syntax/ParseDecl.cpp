//===- ParseDecl.cpp - Blocks and declarations of values ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

DeclList Grammar::parseDeclarations(Place Where) {
  SmallVector<Decl *, 8> Decls;
  bool IsLocal = Where == Place::Local;
  parseBlock(IsLocal ? BlockKind::Nested : BlockKind::Declarations, [&] {
    if (Decl *D = IsLocal ? parseValueDeclaration() : parseOrRecover(Where))
      Decls.push_back(D);
  });
  return Failure && IsLocal ? DeclList() : groupEquations(Decls, !IsLocal);
}

/// Null for an import, and for what means nothing to a type checker.
Decl *Grammar::parseDeclaration(Place Where) {
  switch (peek().Kind) {
  case TK::Data:
  case TK::Newtype:
    return parseData(Where);
  case TK::Type:
    return parseTypeDeclaration(Where);
  case TK::Default:
    return parseDefault(Where);
  case TK::Pragma:
    return parsePragma();
  default:
    break;
  }
  if (Where != Place::Module)
    return parseValueDeclaration();
  if (at(TK::Import)) {
    parseImport();
    return nullptr;
  }
  if (at(TK::Class))
    return parseClass();
  if (peek().isAny(TK::Instance, TK::Deriving))
    return parseInstance();
  if (at(TK::Foreign))
    return parseForeign();
  if (peek().isWord("primitive") && peekRaw(1).is(TK::VarId) &&
      peekRaw(2 + peekRaw(2).is(TK::String)).isAny(TK::DoubleColon, TK::Comma))
    return parsePrimitive();
  if (Extensions.has(Extension::PatternSynonyms) && peek().isWord("pattern"))
    return parsePatternSynonym();
  return parseValueDeclaration();
}

Decl *Grammar::parseValueDeclaration() {
  if (at(TK::Infix))
    return parseFixity();
  SMLoc Start = here();
  if (!atArgument() && !peek().isSymbol("-"))
    failExpecting("a declaration");
  size_t Mark = Undecided.size();
  const Expr *Left = parseChain();
  if (const auto *Var = dyn_cast<VarExpr>(Left);
      Var && peek().isAny(TK::DoubleColon, TK::Comma)) {
    Undecided.truncate(Mark);
    Decl *D = parseSignature(Start, Var->Id);
    if (!at(TK::Equals) || D->Names.size() != 1 || D->Deferred)
      return D;
    auto *Typed = make<TypedExpr>(Start);
    Typed->Body = Left;
    Typed->Annotation = cast<SignatureDecl>(D)->Ty;
    Left = Typed;
  }
  if (peek().isAny(TK::End, TK::Tick) &&
      Extensions.has(Extension::TemplateHaskell))
    fail(Left->Range, "Template Haskell is not supported");
  Decl *D = parseBinding(Start, parseAnnotation(Start, Left));
  D->HasHoles = hasHoles(*D);
  return D;
}

Decl *Grammar::parseSignature(SMLoc Start, Ident First) {
  SmallVector<Ident, 2> Ids{First};
  while (accept(TK::Comma))
    Ids.push_back(parseName("a variable"));
  expect(TK::DoubleColon, "'::'");
  auto *Signature = Nodes.make<SignatureDecl>();
  Signature->Names = Nodes.copy(Ids);
  Signature->Deferred = accept(TK::Skipped);
  if (!Signature->Deferred)
    Signature->Ty = parseType();
  Signature->Range = since(Start);
  return Signature;
}

/// The function that \p Left defines, or nothing if it is a pattern.
Ident Grammar::splitLeftSide(const Expr &Left,
                             SmallVectorImpl<const Expr *> &Params) {
  if (const auto *Var = dyn_cast<VarExpr>(&Left))
    return Var->Id;
  if (const auto *App = dyn_cast<AppExpr>(&Left)) {
    Ident Id = splitLeftSide(*App->Head, Params);
    llvm::append_range(Params, App->Args);
    return Id;
  }
  const auto *Chain = dyn_cast<ChainExpr>(&Left);
  for (size_t I = 1; Chain && I != Chain->Links.size(); ++I) {
    const auto *Operator = dyn_cast<VarExpr>(Chain->Links[I].Operator);
    if (!Operator)
      continue;
    for (auto Side : {Chain->Links.take_front(I), Chain->Links.drop_front(I)}) {
      SMLoc Start = Side[0].Minus.isValid() ? Side[0].Minus
                                            : Side[0].Operand->Range.Start;
      auto *Param = const_cast<Expr *>(makeChain(Start, Side));
      Param->Range = {Start, Side.back().Operand->Range.End};
      Params.push_back(Param);
    }
    return Operator->Id;
  }
  return {};
}

Decl *Grammar::parseBinding(SMLoc Start, const Expr *Left) {
  SmallVector<const Expr *, 4> Params;
  Ident Id = splitLeftSide(*Left, Params);
  bool IsSkimmed = peekRaw(1).is(TK::Skipped);
  if (!Id) {
    auto *Binding = Nodes.make<PatternDecl>();
    SmallVector<Ident, 4> Bound;
    forEachBoundVariable(*asPattern(Left),
                         [&](const Ident &Var) { Bound.push_back(Var); });
    Binding->Names = Nodes.copy(Bound);
    Binding->Binding = parseClause(Start, Left, TK::Equals);
    Binding->Range = since(Start);
    return Binding;
  }
  if (Id.Qualifier)
    fail(Id.Range, "a definition cannot have a qualified name");
  auto *Function = Nodes.make<FunctionDecl>();
  Function->Names = Nodes.copy(ArrayRef(Id));
  Function->Deferred = IsSkimmed;
  if (IsSkimmed) {
    Position += 2;
    Undecided.clear();
  } else {
    for (const Expr *Param : Params)
      asPattern(Param);
    Clause Equation = parseClause(Start, Params, TK::Equals);
    Function->Clauses = Nodes.copy(ArrayRef(Equation));
  }
  Function->Range = since(Start);
  return Function;
}

Decl *Grammar::parseFixity() {
  const Token &Keyword = take();
  auto *D = Nodes.make<FixityDecl>();
  D->Fix.Assoc = Keyword.Text == "infixl"   ? Associativity::Left
                 : Keyword.Text == "infixr" ? Associativity::Right
                                            : Associativity::None;
  if (at(TK::Integer)) {
    const Token &Level = take();
    if (Level.Text.size() != 1)
      fail(Level.getRange(), "a precedence lies between 0 and 9");
    D->Fix.Precedence = Level.Text[0] - '0';
  }
  D->Names = parseCommaList([&] {
    if (!getOperatorSize())
      failExpecting("an operator");
    bool IsQuoted = accept(TK::Backquote);
    Ident Id = makeIdent(take());
    if (IsQuoted)
      expect(TK::Backquote, "'`'");
    return Id;
  });
  D->Range = since(Keyword.getRange().Start);
  return D;
}

Decl *Grammar::parseForeign() {
  SMLoc Start = take().getRange().Start;
  bool IsExport = acceptWord("export");
  if (!IsExport)
    expect(TK::Import, "'import' or 'export'");
  auto *D = Nodes.make<ForeignDecl>();
  D->Convention = expect(TK::VarId, "a calling convention").Text;
  // Safety annotations.
  while (at(TK::VarId) && !peekRaw(1).is(TK::DoubleColon))
    take();
  if (at(TK::String))
    D->Entity = take().Text.drop_front().drop_back();
  Ident Id = parseName("a variable");
  D->Names = Nodes.copy(ArrayRef(Id));
  expect(TK::DoubleColon, "'::'");
  D->Ty = parseType();
  D->Range = since(Start);
  return IsExport ? nullptr : D;
}

/// Reads `primitive f "entity", g :: t`, the foreign import of Hugs.
Decl *Grammar::parsePrimitive() {
  SMLoc Start = here();
  auto *D = Nodes.make<ForeignDecl>();
  D->Convention = take().Text;
  D->Names = parseCommaList([&] {
    Ident Id = parseName("a variable");
    accept(TK::String);
    return Id;
  });
  expect(TK::DoubleColon, "'::'");
  D->Ty = parseType();
  D->Range = since(Start);
  return D;
}

Decl *Grammar::parsePragma() {
  const Token &T = take();
  SmallVector<StringRef> Words;
  llvm::SplitString(T.Text.drop_front(3).drop_back(3), Words, " \t\r\n,()");
  if (Words.empty() || (Words[0] != "PARTIAL" && Words[0] != "DIVERGES"))
    return nullptr;
  auto *D = make<PragmaDecl>(T.getRange().Start);
  D->Pragma =
      Words[0] == "PARTIAL" ? PragmaKind::Partial : PragmaKind::Diverges;
  SmallVector<Ident> Ids;
  for (StringRef Word : llvm::drop_begin(Words)) {
    Token Named;
    Named.Text = Word;
    Ids.push_back(makeIdent(Named));
  }
  D->Names = Nodes.copy(Ids);
  return D;
}

/// The function of which \p D may be one equation among several.
static Name getEquationName(const Decl &D) {
  if (const auto *Function = dyn_cast<FunctionDecl>(&D))
    return D.Deferred || !Function->Clauses[0].Patterns.empty()
               ? D.Names[0].Base
               : Name();
  const auto *Broken = dyn_cast<BrokenDecl>(&D);
  return Broken && !Broken->IsSignature && D.Names.size() == 1 ? D.Names[0].Base
                                                               : Name();
}

Decl *Grammar::mergeEquations(ArrayRef<Decl *> Equations) {
  SmallVector<Decl *, 8> Group(Equations);
  mendEquations(Group);
  const auto *FirstBroken = llvm::find_if(Group, llvm::IsaPred<BrokenDecl>);
  Decl *Result = FirstBroken == Group.end() ? Group[0] : *FirstBroken;
  if (auto *Function = dyn_cast<FunctionDecl>(Result)) {
    SmallVector<Clause, 8> Clauses;
    for (const Decl *D : Group)
      llvm::append_range(Clauses, cast<FunctionDecl>(D)->Clauses);
    Function->Clauses = Nodes.copy(Clauses);
    for (const Clause &C : Clauses)
      if (C.Patterns.size() != Clauses[0].Patterns.size())
        fail(C.Range, "the equations for " + quote(Result->Names[0]) +
                          " have different numbers of arguments");
  }
  Result->Range = {Group[0]->Range.Start, Group.back()->Range.End};
  Result->HasHoles =
      llvm::any_of(Group, [](const Decl *D) { return D->HasHoles; });
  return Result;
}

DeclList Grammar::groupEquations(ArrayRef<Decl *> Decls, bool MayRecover) {
  MayRecover &= !Failure;
  SmallVector<const Decl *, 8> Grouped;
  while (!Decls.empty()) {
    Name Function = getEquationName(*Decls[0]);
    size_t Size = 1;
    while (Function && Size != Decls.size() &&
           getEquationName(*Decls[Size]) == Function)
      ++Size;
    Decl *D = Size == 1 ? Decls[0] : mergeEquations(Decls.take_front(Size));
    if (Failure && MayRecover)
      D = makeBroken(*D);
    Grouped.push_back(D);
    Decls = Decls.drop_front(Size);
  }
  return Nodes.copy(Grouped);
}
