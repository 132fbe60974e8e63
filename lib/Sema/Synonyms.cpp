//===- Synonyms.cpp - Uses of pattern synonyms ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "Desugar.h"

using namespace swathe;
using namespace swathe::sema;

const Symbol *Checker::findSynonym(const ast::Expr &Head) const {
  const auto *Con = dyn_cast<ast::ConExpr>(&Head);
  const Symbol *Sym = Con ? M.lookup(Con->Id, false).getUnique() : nullptr;
  return Sym && Sym->Form == Symbol::Value ? Sym : nullptr;
}

SmallVector<Name> sema::getSynonymFields(const Symbol &Synonym) {
  SmallVector<Name> Fields;
  for (const ast::Decl *D : Synonym.Home->Syntax->Decls)
    if (const auto *Syntax = dyn_cast<ast::PatternSynonymDecl>(D))
      if (Syntax->Id.Base == Synonym.getName() && Syntax->IsRecord)
        for (const ast::Expr *Param : Syntax->Params)
          Fields.push_back(cast<ast::VarExpr>(Param)->Id.Base);
  return Fields;
}

const Pattern *Checker::checkSynonymPattern(const Symbol &Synonym,
                                            const ast::Pattern &P,
                                            ast::ExprList Args,
                                            const Type *Ty) {
  auto Find = [&](Hidden What) {
    return Synonym.Home->Own.find(hide(Ctx, What, Synonym.getName()), false);
  };
  const Symbol *Matcher = Find(Hidden::Matcher);
  if (!Matcher || !Matcher->getGlobal()->getType()) {
    reportUntyped(Matcher && Matcher->Failed ? *Matcher : Synonym, P.Range);
    return makePattern({}, {});
  }
  const auto *Match = cast<ConDecl>(Find(Hidden::Match)->D);
  TypedTerm View = instantiate({Ctx.make<GlobalTerm>(Matcher->getGlobal()),
                                Matcher->getGlobal()->getType()},
                               P.Range);
  TypePair Arrow = splitArrow(View.Ty, P.Range);
  Wanteds.unify(Ty, Arrow.Left, {P.Range, "this pattern"});
  SmallVector<const ast::Expr *> Fields(Args);
  if (const auto *Record = dyn_cast<ast::RecordExpr>(&P))
    Fields =
        arrangeFields(*Record, Synonym.getName(), getSynonymFields(Synonym),
                      Match->info().Fields.size(), /*IsPattern=*/true);
  return makePattern(
      {.Form = Pattern::View, .Function = View.Body},
      checkConstructorPattern(Match, Fields, Arrow.Right, P.Range));
}

const Term *Checker::checkSynonymConstruction(const Symbol &Synonym,
                                              const ast::RecordExpr &E,
                                              const Type *Expected) {
  SmallVector<Name> Names = getSynonymFields(Synonym);
  SmallVector<const ast::Expr *> Args = arrangeFields(
      E, Synonym.getName(), Names, Names.size(), /*IsPattern=*/false);
  if (llvm::is_contained(Args, nullptr))
    Failed.unsupported(E.Range, "a field of this pattern synonym is missing");
  ast::AppExpr Call;
  Call.Range = E.Range;
  Call.Head = E.Head;
  Call.Args = Args;
  return check(Call, Expected);
}
