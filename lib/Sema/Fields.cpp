//===- Fields.cpp - Fields that are told apart by types -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "Desugar.h"

using namespace swathe;
using namespace swathe::sema;

/// The field \p Label of a constructor of \p Data that is in force, or null.
static const Symbol *findField(const TyConDecl *Data, StringRef Label) {
  const Symbol *Type = Data ? Symbol::of(Data) : nullptr;
  if (!Type || Type->Form != Symbol::Data)
    return nullptr;
  for (const Symbol *Child : Type->Children)
    if (Child->Form == Symbol::Field && getLabel(*Child) == Label &&
        llvm::any_of(Data->info().Constructors, [&](const ConDecl *Con) {
          return Symbol::of(Con)->Definition == Child->Definition;
        }))
      return Child;
  return nullptr;
}

namespace {
/// The dictionary of `HasField "x" r a` holds the selector of the field.
struct FieldRule : ConstraintRule {
  std::optional<ClassSolution> solve(Solver &S, ArrayRef<ClassGiven>,
                                     const Type *Predicate) override;
};
} // namespace

std::optional<ClassSolution> FieldRule::solve(Solver &S, ArrayRef<ClassGiven>,
                                              const Type *Predicate) {
  Context &Ctx = S.getContext();
  const TyConDecl *Class = getHeadDecl(Predicate);
  SmallVector<const Type *, 3> Args;
  getHead(Predicate, &Args);
  if (Class->Module.str() != "GHC.Records" || Args.size() != 3)
    return std::nullopt;
  if (isa<MetaVar>(Args[0]) || isa<MetaVar>(getHead(Args[1])))
    return ClassSolution{Verdict::Unknown, nullptr, Predicate};
  const auto *Label = dyn_cast<StrType>(Args[0]);
  const Symbol *Field =
      Label ? findField(getHeadDecl(Args[1]), Label->getValue().str())
            : nullptr;
  const Type *Ty = Field ? Field->getGlobal()->getType() : nullptr;
  if (const auto *Forall = dyn_cast_if_present<ForallType>(Ty)) {
    SmallVector<const Type *> Fresh;
    while (Fresh.size() != Forall->getVars().size())
      Fresh.push_back(S.freshMeta());
    Ty = substitute(Ctx, Forall->getBody(), Forall->getVars(), Fresh);
  }
  if (!Ty || Ty->hasForall())
    return std::nullopt;
  Verdict Fits = S.require(Ty, Ctx.getFunctionType(Args[1], Args[2]));
  if (Fits != Verdict::Yes)
    return ClassSolution{Fits, nullptr, Predicate};
  return ClassSolution{
      Verdict::Yes, makeConstructor(Ctx, Class->info().Constructors.front(),
                                    Ctx.make<GlobalTerm>(Field->getGlobal()))};
}

static ConstraintRuleRegistry::Add<FieldRule> Fields("HasField",
                                                     "a field of a record");

const Term *Checker::checkSelector(const ast::SelectorExpr &E,
                                   const Type *Expected) {
  const Symbol *GetField = Sess.getModule(Ctx.getName("GHC.Records"))
                               .getExports()
                               .find(Ctx.getName("getField"), false);
  if (!GetField || !GetField->Home->isBundled()) {
    Failed.unsupported(E.Range, "the bundled 'GHC.Records' is hidden");
    return getPlaceholder().Body;
  }
  TypePair Arrow = splitArrow(Expected, E.Range);
  const LocalTerm *Record = Matches.share()->Node;
  TypedTerm Part{Record, Arrow.Left};
  for (const ast::Ident &Field : E.Path) {
    const Type *Ty = &Field == &E.Path.back() ? Arrow.Right : freshType();
    const Term *Dictionary = Wanteds.want(
        Ctx.getAppType(Ctx.getConType(GetField->Parent->getTyCon()),
                       {Ctx.getStrType(Field.Base), Part.Ty, Ty}),
        {Field.Range, "this field"});
    Part = {Ctx.makeApp(Ctx.make<GlobalTerm>(GetField->getGlobal()),
                        {Dictionary, Part.Body}),
            Ty};
  }
  return Ctx.makeLambda(Record->Var, Part.Body);
}

const TyConDecl *Checker::findUpdatedType(const ast::RecordExpr &E,
                                          const Type *Expected) {
  SmallVector<const TyConDecl *> Candidates;
  auto Consider = [&](const SymbolTable &Table) {
    for (const Symbol *Sym : Table.all())
      if (Sym->Form == Symbol::Data &&
          !llvm::is_contained(Candidates, Sym->D) &&
          llvm::all_of(E.Fields, [&](const ast::FieldBinding &Written) {
            return findField(Sym->getTyCon(), Written.Field.Base.str());
          }))
        Candidates.push_back(Sym->getTyCon());
  };
  const ast::Ident &First = E.Fields.front().Field;
  const Symbol *Field = M.lookup(First, false).getUnique();
  if (Field && Field->Form == Symbol::Field &&
      !Field->Home->has(ast::Extension::DuplicateRecordFields))
    return Field->Parent->getTyCon();
  Consider(M.Own);
  for (const Import &I : M.Imports)
    if (!I.From->isBundled() && I.servesQualifier(First.Qualifier))
      Consider(I.From->getExports());
  if (Candidates.size() == 1)
    return Candidates.front();
  const TyConDecl *Known = getHeadDecl(S.normalize(Expected));
  if (llvm::is_contained(Candidates, Known))
    return Known;
  if (!Candidates.empty())
    Failed.unsupported(E.Range, "several types have these fields");
  else
    findGlobal(First);
  return nullptr;
}
