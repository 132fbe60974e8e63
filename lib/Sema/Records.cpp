//===- Records.cpp - Checking record syntax -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "DataFamilies.h"

using namespace swathe;
using namespace swathe::sema;

static bool hasField(const ConDecl *Con, Name Id) {
  return llvm::is_contained(Con->info().FieldNames, Id);
}

SmallVector<const ast::Expr *> Checker::arrangeFields(const ast::RecordExpr &E,
                                                      const ConDecl *Con,
                                                      bool IsPattern) {
  return arrangeFields(E, Con->Id, Con->info().FieldNames,
                       Con->info().Fields.size(), IsPattern);
}

SmallVector<const ast::Expr *>
Checker::arrangeFields(const ast::RecordExpr &E, Name Con, ArrayRef<Name> Names,
                       size_t Arity, bool IsPattern) {
  SmallVector<const ast::Expr *> Fields(std::max(Arity, Names.size()));
  for (const ast::FieldBinding &Written : E.Fields) {
    const Name *Found = llvm::find(Names, Written.Field.Base);
    if (Found == Names.end())
      Failed.mistake(Written.Field.Range,
                     quote(Con) + " has no field " + quote(Written.Field));
    else if (std::exchange(Fields[Found - Names.begin()], Written.Value))
      Failed.mistake(Written.Field.Range,
                     "the field " + quote(Written.Field) + " is given twice");
  }
  if (!E.HasWildcard)
    return Fields;
  for (auto [Id, Field] : llvm::zip(Names, Fields)) {
    if (Field || (!IsPattern && !Visible.lookup(Id)))
      continue;
    auto *Pun = Ctx.make<ast::VarExpr>();
    Pun->Id = {Id, {}, E.Range};
    Pun->Range = E.Range;
    Field = Pun;
  }
  return Fields;
}

SmallVector<Name> Checker::getOmittedFields(const ast::RecordExpr &E) {
  const auto *Head = dyn_cast<ast::ConExpr>(E.Head);
  SmallVector<Name> Omitted;
  if (const Symbol *Synonym = findSynonym(*E.Head))
    Omitted = getSynonymFields(*Synonym);
  else if (const ConDecl *Con = Head ? findConstructor(Head->Id) : nullptr)
    llvm::append_range(Omitted, Con->info().FieldNames);
  for (const ast::FieldBinding &Written : E.Fields)
    llvm::erase(Omitted, Written.Field.Base);
  return Omitted;
}

const Term *Checker::checkConstruction(const ast::RecordExpr &E,
                                       const Type *Expected) {
  if (const Symbol *Synonym = findSynonym(*E.Head))
    return checkSynonymConstruction(*Synonym, E, Expected);
  const ConDecl *Con = findConstructor(cast<ast::ConExpr>(E.Head)->Id);
  if (!Con)
    return getPlaceholder().Body;
  TypedTerm T =
      instantiate({makeConstructor(Ctx, Con), Con->info().Signature}, E.Range);
  SmallVector<const Type *> FieldTypes;
  Wanteds.unify(Expected, splitFunction(T.Ty, FieldTypes),
                {E.Range, "this expression"});
  SmallVector<const Term *> Args;
  for (auto [Field, Ty] : llvm::zip(arrangeFields(E, Con, false), FieldTypes))
    Args.push_back(Field ? check(*Field, Ty)
                         : Ctx.make<FailTerm>("a field is missing"));
  return Ctx.makeApp(T.Body, Args);
}

const Term *Checker::checkUpdate(const ast::RecordExpr &E,
                                 const Type *Expected) {
  const TyConDecl *Data =
      E.Fields.empty() ? nullptr : findUpdatedType(E, Expected);
  SmallVector<const ConDecl *> Cons;
  if (Data)
    for (const ConDecl *Con : Data->info().Constructors)
      if (llvm::all_of(E.Fields, [&](const ast::FieldBinding &Written) {
            return hasField(Con, Written.Field.Base);
          }))
        Cons.push_back(Con);
  if (Cons.empty()) {
    Failed.mistake(E.Range, "no constructor has all of these fields");
    return getPlaceholder().Body;
  }

  // The update may change the type parameters that no other field mentions.
  Provenance From{E.Range, "this record update"};
  const Type *Before = freshType();
  SmallVector<const Type *> Old, New;
  splitData(Before, Data, From, Old);
  splitData(Expected, Data, From, New);
  const Term *Subject = check(*E.Head, Before);

  SmallVector<LetBinding> Values(E.Fields.size(), {nullptr, nullptr});
  SmallVector<Alternative> Alternatives;
  for (const ConDecl *Con : Cons) {
    const ConInfo &Info = Con->info();
    SmallVector<const RigidVar *> Params(Info.Universals);
    if (getDataInstance(Con)) {
      Wanteds.unify(Expected, Before, From);
      Old.truncate(Params.size());
      requireInstance(Con, Before, E.Range, Params, Old);
      New = Old;
    }
    auto At = [&](const Type *T, ArrayRef<const Type *> Args) {
      return substitute(Ctx, T, Params, Args);
    };
    for (const Type *Predicate : Info.Context)
      Wanteds.unify(At(Predicate, New), At(Predicate, Old), From);
    ArrayRef<const LocalVar *> Vars = makeVariables(Ctx, Con->getArity());
    SmallVector<const LocalVar *> Result(Vars);
    for (auto [Id, Ty, Var] :
         llvm::zip(Info.FieldNames, Info.Fields,
                   llvm::drop_begin(Result, Con->getNumDictionaries()))) {
      Name Label = Id;
      const auto *Written = llvm::find_if(
          E.Fields, [&](const auto &F) { return F.Field.Base == Label; });
      if (Written == E.Fields.end()) {
        Wanteds.unify(At(Ty, New), At(Ty, Old), From);
        continue;
      }
      LetBinding &Value = Values[Written - E.Fields.begin()];
      if (!Value.Var)
        Value = {Ctx.make<LocalVar>(), check(*Written->Value, At(Ty, New))};
      Var = Value.Var;
    }
    SmallVector<const Term *> Args;
    for (const LocalVar *Var : Result)
      Args.push_back(Ctx.make<LocalTerm>(Var));
    Alternatives.push_back({Con, Vars, makeConstructor(Ctx, Con, Args)});
  }
  if (llvm::any_of(Values, [](const LetBinding &B) { return !B.Var; }))
    Failed.mistake(E.Range, "a field is given twice");
  if (Cons.size() < getSiblings(Cons.front()).size())
    Alternatives.push_back({nullptr, {}, getFailure(false, E.Range)});
  return Ctx.makeLet(Values, Ctx.makeCase(Subject, Alternatives));
}
