//===- AnswerSyntax.cpp - Rules that only answers are held to -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "AnswerSyntax.h"
#include "TypeReader.h"
#include "swathe/Syntax/Lexer.h"
#include "swathe/Syntax/Walk.h"

using namespace swathe;
using namespace swathe::sema;
using ast::Extension;

namespace {
struct SyntaxCheck {
  void visit(const ast::Expr &E);
  void visitPatterns(ast::ExprList Patterns);
  void visitStatements(ArrayRef<ast::Stmt> Stmts);
  void visitDeclaration(const ast::Decl &D);
  void checkType(const ast::Type &T);
  void checkSection(const ast::SectionExpr &E);
  void checkRecord(const ast::RecordExpr &E, bool IsPattern);
  void require(Extension E, StringRef Text, SMRange Range) {
    if (!M.has(E))
      Failed.mistake(Range, "this needs the extension " + Text);
  }
  bool isAnswer(const ast::Expr &E) const {
    const char *Start = E.Range.Start.getPointer();
    return Start &&
           M.isFilled({E.Range.Start, SMLoc::getFromPointer(Start + 1)});
  }

  Session &Sess;
  const Module &M;
  FirstFailure &Failed;
};
} // namespace

static StringRef getText(SMLoc Start, SMLoc End) {
  return {Start.getPointer(), size_t(End.getPointer() - Start.getPointer())};
}

void SyntaxCheck::checkType(const ast::Type &T) {
  const auto *Con = dyn_cast<ast::ConExpr>(&T);
  if (T.Ticked || isa<ast::LiteralExpr>(T))
    require(Extension::DataKinds, "DataKinds", T.Range);
  if (Con && ast::isOperatorName(Con->Id.Base.str()) &&
      !llvm::is_contained({"->", "~", "*"}, Con->Id.Base.str()))
    require(Extension::TypeOperators, "TypeOperators", T.Range);
  if (isa<ast::TypedExpr>(T))
    require(Extension::KindSignatures, "KindSignatures", T.Range);
  if (const auto *Forall = dyn_cast<ast::ForallType>(&T)) {
    if (!Forall->Binders.empty())
      require(Extension::ExplicitForAll, "ExplicitForAll", T.Range);
    for (const ast::Type *Predicate : Forall->Context)
      checkType(*Predicate);
    checkType(*Forall->Body);
  }
  ast::forEachOperand(T, [&](const ast::Type &Part) {
    if (isa<ast::ForallType>(Part))
      require(Extension::RankNTypes, "RankNTypes", Part.Range);
    checkType(Part);
  });
}

/// `(op e)` must group as `x op (e)` would.
void SyntaxCheck::checkSection(const ast::SectionExpr &E) {
  SMRange Operand = E.Operand->Range, Operator = E.Operator->Range;
  if (E.OperandIsLeft ? getText(Operand.End, Operator.Start).contains(')')
                      : getText(Operator.End, Operand.Start).contains('('))
    return;
  SmallVector<ast::ChainLink> Links;
  if (const auto *Chain = dyn_cast<ast::ChainExpr>(E.Operand))
    Links.assign(Chain->Links.begin(), Chain->Links.end());
  else if (isa<ast::NegateExpr>(E.Operand) &&
           !M.has(Extension::LexicalNegation))
    Links.push_back({nullptr, Operand.Start, E.Operand});
  else
    return;
  ast::WildcardExpr Missing;
  Missing.Range = E.Range;
  if (E.OperandIsLeft) {
    Links.push_back({E.Operator, {}, &Missing});
  } else {
    Links.front().Operator = E.Operator;
    Links.insert(Links.begin(), {nullptr, {}, &Missing});
  }
  ast::ChainExpr Whole;
  Whole.Links = Links;
  DiagnosticList Ignored;
  const auto *Root = dyn_cast_if_present<ast::AppExpr>(ast::resolveChain(
      Whole, [&](const auto &Id) { return getFixity(Sess.Ctx, M, Id, false); },
      Sess.Ctx, Ignored));
  if (!Root || Root->Head != E.Operator)
    Failed.mistake(Operand, "the operand of this section needs parentheses");
}

void SyntaxCheck::checkRecord(const ast::RecordExpr &E, bool IsPattern) {
  require(Extension::TraditionalRecordSyntax, "TraditionalRecordSyntax",
          E.Range);
  if (E.HasWildcard)
    require(Extension::RecordWildCards, "RecordWildCards", E.Range);
  const auto *Head = dyn_cast<ast::ConExpr>(E.Head);
  for (const ast::FieldBinding &Written : E.Fields) {
    if (Written.Value->Range.Start == Written.Field.Range.Start)
      require(Extension::NamedFieldPuns, "NamedFieldPuns", Written.Field.Range);
    if (!Head || !M.has(Extension::DisambiguateRecordFields) ||
        !M.lookup(Written.Field, false).Found)
      Sess.resolve(M, Written.Field, false, Failed);
  }
  const Symbol *Sym = Head ? M.lookup(Head->Id, false).Found : nullptr;
  const auto *Con = Sym ? dyn_cast<ConDecl>(Sym->D) : nullptr;
  if (Con && !IsPattern && !E.HasWildcard &&
      E.Fields.size() < Con->info().Fields.size())
    Failed.mistake(E.Range, "this leaves out a field of " + quote(Con->Id));
}

void SyntaxCheck::visitPatterns(ast::ExprList Patterns) {
  for (const ast::Pattern *P : Patterns) {
    if (const auto *Record = dyn_cast<ast::RecordExpr>(P);
        Record && isAnswer(*P))
      checkRecord(*Record, /*IsPattern=*/true);
    if (!isa<ast::ViewPattern>(P))
      ast::forEachOperand(*P, [&](const auto &Part) { visitPatterns(&Part); });
  }
}

void SyntaxCheck::visitDeclaration(const ast::Decl &D) {
  ArrayRef<ast::Clause> Clauses;
  if (const auto *Function = dyn_cast<ast::FunctionDecl>(&D))
    Clauses = Function->Clauses;
  else if (const auto *Binding = dyn_cast<ast::PatternDecl>(&D))
    Clauses = Binding->Binding;
  else if (const auto *Signature = dyn_cast<ast::SignatureDecl>(&D))
    if (isAnswer(*Signature->Ty))
      checkType(*Signature->Ty);
  for (const ast::Clause &C : Clauses) {
    visitPatterns(C.Patterns);
    for (const ast::Decl *Local : C.Where)
      visitDeclaration(*Local);
  }
}

void SyntaxCheck::visitStatements(ArrayRef<ast::Stmt> Stmts) {
  for (const ast::Stmt &S : Stmts) {
    if (S.Pat)
      visitPatterns(S.Pat);
    for (const ast::Decl *Local : S.Decls)
      visitDeclaration(*Local);
  }
}

void SyntaxCheck::visit(const ast::Expr &E) {
  if (const auto *Section = dyn_cast<ast::SectionExpr>(&E)) {
    if (M.isFilled(E.Range))
      checkSection(*Section);
  } else if (!isAnswer(E)) {
    return;
  } else if (const auto *Record = dyn_cast<ast::RecordExpr>(&E)) {
    // What precedes an update may be an answer when the update is not.
    if (M.isFilled(
            {SMLoc::getFromPointer(E.Range.End.getPointer() - 1), E.Range.End}))
      checkRecord(*Record, /*IsPattern=*/false);
  } else if (const auto *Typed = dyn_cast<ast::TypedExpr>(&E)) {
    if (isAnswer(*Typed->Annotation))
      checkType(*Typed->Annotation);
  } else if (const auto *Arg = dyn_cast<ast::TypeArgExpr>(&E)) {
    checkType(*Arg->Operand);
  } else if (const auto *Lambda = dyn_cast<ast::LambdaExpr>(&E)) {
    visitPatterns(Lambda->Patterns);
  } else if (const auto *Case = dyn_cast<ast::CaseExpr>(&E)) {
    for (const ast::Clause &C : Case->Alternatives)
      visitPatterns(C.Patterns);
  } else if (const auto *Let = dyn_cast<ast::LetExpr>(&E)) {
    visitStatements(ast::Stmt{nullptr, nullptr, Let->Decls, E.Range});
  } else if (const auto *Do = dyn_cast<ast::DoExpr>(&E)) {
    visitStatements(Do->Stmts);
  } else if (const auto *List = dyn_cast<ast::ComprehensionExpr>(&E)) {
    visitStatements(List->Stmts);
  }
}

void sema::checkAnswerSyntax(Session &Sess, const Module &M, const ast::Decl &D,
                             FirstFailure &Failed) {
  if (Failed || !M.isFilled(D.Range))
    return;
  SyntaxCheck Check{Sess, M, Failed};
  Check.visitDeclaration(D);
  ast::forEachExpr(D, [&](const ast::Expr &E) { Check.visit(E); });
}
