//===- ParseTypeDecl.cpp - Declarations of types and classes --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::ast;
using TK = TokenKind;

/// Takes apart `C a b`, `a :+: b` or `(a :+: b) c`. Null if \p T is not a
/// constructor applied to arguments.
static const ConExpr *splitApplication(const Type *T,
                                       SmallVectorImpl<const Type *> &Args) {
  if (const auto *App = dyn_cast<AppExpr>(T)) {
    const ConExpr *Head = splitApplication(App->Head, Args);
    llvm::append_range(Args, App->Args);
    return Head;
  }
  const auto *Chain = dyn_cast<ChainExpr>(T);
  if (!Chain || Chain->Links.size() != 2)
    return dyn_cast<ConExpr>(T);
  Args.append({Chain->Links[0].Operand, Chain->Links[1].Operand});
  return dyn_cast<ConExpr>(Chain->Links[1].Operator);
}

TypeHead Grammar::asHead(const Type *T) {
  SmallVector<const Type *, 4> Args;
  const ConExpr *Con = splitApplication(T, Args);
  if (!Con) {
    fail(T->Range, "expected a capitalised name and its type variables");
    return {};
  }
  SmallVector<TypeBinder, 4> Params;
  for (const Type *Arg : Args)
    Params.push_back(asBinder(*Arg));
  return {Con->Id, Nodes.copy(Params),
          accept(TK::DoubleColon) ? parseType() : nullptr};
}

TypeHead Grammar::parseHead(ExprList &Context) {
  return asHead(parseWithContext(Context));
}

Field Grammar::asField(const Type *T) {
  if (const auto *Bang = dyn_cast<BangPattern>(T))
    return {{}, Bang->Operand, true};
  if (const auto *Lazy = dyn_cast<LazyPattern>(T))
    return {{}, Lazy->Operand, false};
  return {{}, T, Extensions.has(Extension::StrictData)};
}

void Grammar::parseRecordFields(Constructor &C) {
  SmallVector<Field, 4> Fields;
  parseBraces([&] {
    while (!peek().isAny(TK::RBrace, TK::End)) {
      auto Ids = parseCommaList([&] { return parseName("a field name"); });
      expect(TK::DoubleColon, "'::'");
      Field Shared = asField(parseType());
      for (const Ident &Id : Ids)
        Fields.push_back({Id, Shared.Ty, Shared.IsStrict});
      if (!accept(TK::Comma))
        break;
    }
  });
  C.Fields = Nodes.copy(Fields);
  C.IsRecord = true;
}

Constructor Grammar::parseConstructor() {
  llvm::SaveAndRestore Marks(InConstructor, true);
  SMLoc Start = here();
  Constructor C;
  C.Binders = parseForall();
  if (!atTypeAtom())
    failExpecting("a constructor");
  const Type *T = parseWithContext(C.Context);
  SmallVector<const Type *, 4> Args;
  if (const ConExpr *Con = splitApplication(T, Args))
    C.Id = Con->Id;
  else
    fail(T->Range, "expected a constructor and its fields");
  C.IsInfix = isa<ChainExpr>(T);
  SmallVector<Field, 4> Fields;
  for (const Type *Arg : Args)
    Fields.push_back(asField(Arg));
  C.Fields = Nodes.copy(Fields);
  if (Args.empty() && at(TK::LBrace))
    parseRecordFields(C);
  C.Range = since(Start);
  return C;
}

void Grammar::parseGADTConstructors(SmallVectorImpl<Constructor> &Result) {
  llvm::SaveAndRestore Marks(InConstructor, true);
  SMLoc Start = here();
  auto Ids = parseCommaList([&] { return parseName("a constructor"); });
  expect(TK::DoubleColon, "'::'");
  Constructor C;
  C.Binders = parseForall();
  SmallVector<Field, 4> Fields;
  while (!Failure && !C.Result) {
    if (Fields.empty() && !C.IsRecord && at(TK::LBrace)) {
      parseRecordFields(C);
      expect(TK::RightArrow, "'->'");
    }
    const Type *T = parseTypeChain();
    if (Fields.empty() && C.Context.empty() && accept(TK::FatArrow))
      C.Context = asContext(T);
    else if (!C.IsRecord && accept(TK::RightArrow))
      Fields.push_back(asField(T));
    else
      C.Result = T;
  }
  if (!C.IsRecord)
    C.Fields = Nodes.copy(Fields);
  C.Range = since(Start);
  for (const Ident &Id : Ids) {
    C.Id = Id;
    C.IsInfix = Fields.size() == 2 && isOperatorName(Id.Base.str());
    Result.push_back(C);
  }
}

Deriving Grammar::parseStrategy() {
  Deriving Result;
  if (acceptWord("stock"))
    Result.Strategy = DerivingStrategy::Stock;
  else if (acceptWord("anyclass"))
    Result.Strategy = DerivingStrategy::Any;
  else if (accept(TK::Newtype))
    Result.Strategy = DerivingStrategy::Newtype;
  else if (acceptWord("via"))
    Result = {nullptr, DerivingStrategy::Via, parseKindedType()};
  return Result;
}

void Grammar::parseDerivings(SmallVectorImpl<Deriving> &Result) {
  while (accept(TK::Deriving)) {
    Deriving How = parseStrategy();
    ExprList Classes = asContext(parseTypeAtom());
    if (peek().isWord("via"))
      How = parseStrategy();
    for (const Type *Class : Classes)
      Result.push_back({Class, How.Strategy, How.Via});
  }
}

void Grammar::parseDataHead(DataDecl &D, Place Where) {
  D.IsFamily = acceptWord("family") || Where == Place::Class;
  if (!accept(TK::Instance) && Where != Place::Instance) {
    D.Head = parseHead(D.Context);
    return;
  }
  (void)parseForall();
  D.Instance = parseWithContext(D.Context);
  SmallVector<const Type *, 4> Args;
  if (const ConExpr *Family = splitApplication(D.Instance, Args))
    D.Head.Id = Family->Id;
  if (!D.Head.Id || D.IsFamily)
    fail(D.Instance->Range, "expected an instance of a data family");
  if (accept(TK::DoubleColon))
    D.Head.Kind = parseType();
}

Decl *Grammar::parseData(Place Where) {
  SMLoc Start = here();
  auto *D = Nodes.make<DataDecl>();
  D->IsNewtype = take().is(TK::Newtype);
  parseDataHead(*D, Where);
  SmallVector<Constructor, 4> Constructors;
  if (accept(TK::Equals)) {
    do
      Constructors.emplace_back(parseConstructor()).Result = D->Instance;
    while (accept(TK::Bar));
  } else if (accept(TK::Where)) {
    parseBlock(BlockKind::Nested, [&] { parseGADTConstructors(Constructors); });
  }
  if (D->IsFamily && !Constructors.empty())
    fail(since(Start), "a data family has no constructors of its own");
  if (D->IsNewtype &&
      (Constructors.size() != 1 || Constructors[0].Fields.size() != 1))
    fail(since(Start), "a newtype has one constructor, with one field");
  SmallVector<Deriving, 4> Derivings;
  parseDerivings(Derivings);
  D->Constructors = Nodes.copy(Constructors);
  D->Derivings = Nodes.copy(Derivings);
  D->Range = since(Start);
  return D;
}

FamilyEquation Grammar::parseFamilyEquation() {
  (void)parseForall();
  const Type *Left = parseTypeChain();
  expect(TK::Equals, "'='");
  return {Left, parseKindedType()};
}

Decl *Grammar::parseFamily(SMLoc Start, TypeHead Head) {
  auto *D = Nodes.make<FamilyDecl>();
  D->Head = Head;
  if (accept(TK::Equals)) {
    D->Head.Kind = asBinder(*parseTypeAtom()).Kind;
    // Injectivity only lets GHC infer more.
    while (!peek().isAny(TK::Where, TK::End))
      take();
  }
  D->IsClosed = accept(TK::Where);
  SmallVector<FamilyEquation, 4> Equations;
  if (D->IsClosed)
    parseBlock(BlockKind::Nested,
               [&] { Equations.push_back(parseFamilyEquation()); });
  D->Equations = Nodes.copy(Equations);
  D->Range = since(Start);
  return D;
}

Decl *Grammar::parseTypeDeclaration(Place Where) {
  SMLoc Start = take().getRange().Start;
  if (peek().isWord("role") && peekRaw(1).isAny(TK::ConId, TK::LParen)) {
    take();
    Ident Id = parseName("a type");
    SmallVector<Ident> Words;
    while (peek().isAny(TK::VarId, TK::Underscore))
      Words.push_back(makeIdent(take()));
    Roles.push_back({Id, Nodes.copy(Words)});
    return nullptr;
  }
  if (acceptWord("family"))
    return parseFamily(Start, asHead(parseTypeChain()));
  FamilyEquation Equation;
  if (accept(TK::Instance) || Where == Place::Instance) {
    Equation = parseFamilyEquation();
  } else if (Where == Place::Class) {
    Equation.Left = parseTypeChain();
    if (!accept(TK::Equals))
      return parseFamily(Start, asHead(Equation.Left));
    Equation.Right = parseKindedType();
  }
  if (Equation.Left) {
    auto *D = make<FamilyInstanceDecl>(Start);
    D->Equation = Equation;
    return D;
  }
  TypeHead Head = asHead(parseTypeChain());
  if (Head.Kind) {
    auto *D = make<KindSignatureDecl>(Start);
    D->Head = Head;
    return D;
  }
  expect(TK::Equals, "'='");
  auto *D = Nodes.make<SynonymDecl>();
  D->Head = Head;
  D->Body = parseKindedType();
  D->Range = since(Start);
  return D;
}

static bool anyHasHoles(DeclList Decls) {
  return llvm::any_of(Decls, [](const Decl *D) { return D->HasHoles; });
}

Decl *Grammar::parseClass() {
  SMLoc Start = take().getRange().Start;
  auto *D = Nodes.make<ClassDecl>();
  D->Head = parseHead(D->Context);
  auto ParseVariables = [&] {
    SmallVector<Ident, 2> Variables;
    while (at(TK::VarId))
      Variables.push_back(makeIdent(take()));
    return Nodes.copy(Variables);
  };
  if (accept(TK::Bar))
    D->Dependencies = parseCommaList([&] {
      ArrayRef<Ident> From = ParseVariables();
      expect(TK::RightArrow, "'->'");
      return FunctionalDependency{From, ParseVariables()};
    });
  if (accept(TK::Where))
    D->Members = parseDeclarations(Place::Class);
  D->HasHoles = anyHasHoles(D->Members);
  D->Range = since(Start);
  return D;
}

Decl *Grammar::parseInstance() {
  SMLoc Start = here();
  auto *D = Nodes.make<InstanceDecl>();
  if (accept(TK::Deriving))
    D->Derived = parseStrategy();
  expect(TK::Instance, "'instance'");
  if (at(TK::Pragma)) {
    StringRef Pragma = take().Text;
    D->Overlaps = Pragma.contains("OVERLAPPING")    ? Overlap::Overlapping
                  : Pragma.contains("OVERLAPPABLE") ? Overlap::Overlappable
                                                    : Overlap::Both;
  }
  D->Binders = parseForall();
  D->Head = parseWithContext(D->Context);
  if (D->Derived) {
    D->Derived->Class = D->Head;
  } else if (accept(TK::Where)) {
    D->Deferred = accept(TK::Skipped);
    if (!D->Deferred)
      D->Members = parseDeclarations(Place::Instance);
  }
  D->HasHoles = anyHasHoles(D->Members);
  D->Range = since(Start);
  return D;
}

Decl *Grammar::parseDefault(Place Where) {
  SMLoc Start = take().getRange().Start;
  if (Where == Place::Class) {
    Decl *D = parseSignature(Start, parseName("a method"));
    cast<SignatureDecl>(D)->IsDefault = true;
    return D;
  }
  ExprList Types = asContext(parseTypeAtom());
  auto *D = make<DefaultDecl>(Start);
  D->Types = Types;
  return D;
}
