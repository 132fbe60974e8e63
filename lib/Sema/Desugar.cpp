//===- Desugar.cpp - Declarations that stand for simpler ones -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// The pattern synonym
//
//   pattern P :: Required => Provided => A -> T
//   pattern P x <- p where P x = e
//
// stands for
//
//   data Match = Provided => Match A | Mismatch
//   matcher :: Required => T -> Match
//   matcher p = Match x
//   matcher _ = Mismatch
//   P :: (Required, Provided) => A -> T
//   P x = e
//
// and the pattern `P q` for `(matcher -> Match q)`.

#include "Desugar.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::sema;

Name sema::hide(Context &Ctx, Hidden What, Name Id) {
  static constexpr llvm::StringLiteral Suffixes[] = {
      " as a pattern", " matched", " unmatched", " as a field"};
  return Ctx.getName((Id.str() + Suffixes[unsigned(What)]).str());
}

namespace {

using Variables = llvm::SmallMapVector<Name, ast::Ident, 4>;

class Desugarer {
public:
  Desugarer(Context &Ctx, Module &M) : Ctx(Ctx), M(M) {}
  void run();

private:
  template <typename Node> Node *make() {
    Node *N = Ctx.make<Node>();
    N->Range = Place;
    return N;
  }
  template <typename Node> const ast::Expr *makeName(const ast::Ident &Id) {
    Node *N = make<Node>();
    N->Id = Id;
    return N;
  }
  ast::Ident getHidden(Hidden What, const ast::Ident &Id) {
    return {hide(Ctx, What, Id.Base), {}, Id.Range};
  }
  const ast::Expr *apply(const ast::Expr *Head, ast::ExprList Args);
  const ast::Type *makeArrow(ast::ExprList Params, const ast::Type *Result);
  const ast::Type *makeForall(ArrayRef<ast::TypeBinder> Binders,
                              ast::ExprList Context, const ast::Type *Body);
  ast::Clause makeClause(ast::ExprList Patterns, const ast::Expr *Body);
  void addFunction(const ast::Ident &Id, ArrayRef<ast::Clause> Clauses);
  void addSignature(const ast::Ident &Id, const ast::Type *Ty);

  const ast::Type *addMatchType(const ast::Ident &Id, const Variables &Params,
                                ast::Constructor Match);
  void addTypes(const ast::Ident &Id,
                const ast::PatternSignatureDecl &Signature, bool HasBuilder);
  void addSynonym(const ast::PatternSynonymDecl &D,
                  const ast::PatternSignatureDecl *Signature);
  void addDerived(const ast::DataDecl &D);
  void qualifyFamily(const ast::Type &Class, const ast::Type &Family);
  void addMembers(const ast::InstanceDecl &D);

  Context &Ctx;
  Module &M;
  SMRange Place;
};

} // namespace

static void collectVariables(ast::ExprList Types, Variables &Found) {
  for (const ast::Type *T : Types)
    ast::forEachTypeName(*T, [&](const ast::Expr &Part) {
      if (const auto *Var = dyn_cast<ast::VarExpr>(&Part))
        Found.insert({Var->Id.Base, Var->Id});
    });
}

const ast::Expr *Desugarer::apply(const ast::Expr *Head, ast::ExprList Args) {
  if (Args.empty())
    return Head;
  auto *App = make<ast::AppExpr>();
  App->Head = Head;
  App->Args = Ctx.copy(Args);
  return App;
}

const ast::Type *Desugarer::makeArrow(ast::ExprList Params,
                                      const ast::Type *Result) {
  for (const ast::Type *Param : llvm::reverse(Params)) {
    auto *Arrow = make<ast::FunctionType>();
    Arrow->Param = Param;
    Arrow->Result = std::exchange(Result, Arrow);
  }
  return Result;
}

const ast::Type *Desugarer::makeForall(ArrayRef<ast::TypeBinder> Binders,
                                       ast::ExprList Context,
                                       const ast::Type *Body) {
  if (Binders.empty() && Context.empty())
    return Body;
  auto *Forall = make<ast::ForallType>();
  Forall->Binders = Binders;
  Forall->Context = Ctx.copy(Context);
  Forall->Body = Body;
  return Forall;
}

ast::Clause Desugarer::makeClause(ast::ExprList Patterns,
                                  const ast::Expr *Body) {
  return {Ctx.copy(Patterns),
          Ctx.copy(std::array{ast::GuardedBody{{}, Body}}),
          {},
          Place};
}

void Desugarer::addFunction(const ast::Ident &Id,
                            ArrayRef<ast::Clause> Clauses) {
  auto *Function = make<ast::FunctionDecl>();
  Function->Names = Ctx.copy(ArrayRef(Id));
  Function->Clauses = Ctx.copy(Clauses);
  M.Decls.push_back(Function);
}

void Desugarer::addSignature(const ast::Ident &Id, const ast::Type *Ty) {
  auto *Signature = make<ast::SignatureDecl>();
  Signature->Names = Ctx.copy(ArrayRef(Id));
  Signature->Ty = Ty;
  M.Decls.push_back(Signature);
}

/// Returns the type, applied to \p Params.
const ast::Type *Desugarer::addMatchType(const ast::Ident &Id,
                                         const Variables &Params,
                                         ast::Constructor Match) {
  ast::Constructor Mismatch;
  Match.Id = getHidden(Hidden::Match, Id);
  Mismatch.Id = getHidden(Hidden::Mismatch, Id);
  SmallVector<ast::TypeBinder> Binders;
  SmallVector<const ast::Type *> Args;
  for (const ast::Ident &Param : llvm::make_second_range(Params)) {
    Binders.push_back({Param});
    Args.push_back(makeName<ast::VarExpr>(Param));
  }
  auto *Data = make<ast::DataDecl>();
  Data->Head = {Match.Id, Ctx.copy(Binders)};
  Data->Constructors = Ctx.copy(std::array{Match, Mismatch});
  M.Decls.push_back(Data);
  return apply(makeName<ast::ConExpr>(Match.Id), Args);
}

void Desugarer::addTypes(const ast::Ident &Id,
                         const ast::PatternSignatureDecl &Signature,
                         bool HasBuilder) {
  Variables Universals, Inside, Params;
  collectVariables(Signature.Result, Universals);
  collectVariables(Signature.Required, Universals);
  for (const ast::TypeBinder &Binder : Signature.Universals)
    Universals.insert({Binder.Id.Base, Binder.Id});
  collectVariables(Signature.Provided, Inside);
  collectVariables(Signature.Fields, Inside);

  SmallVector<ast::TypeBinder> Existentials;
  for (const auto &Entry : Inside) {
    if (Universals.contains(Entry.first))
      Params.insert(Entry);
    else
      Existentials.push_back({Entry.second});
  }
  SmallVector<ast::Field> Fields;
  for (const ast::Type *Field : Signature.Fields)
    Fields.push_back({{}, Field});
  ast::Constructor Match;
  Match.Binders = Ctx.copy(Existentials);
  Match.Context = Signature.Provided;
  Match.Fields = Ctx.copy(Fields);
  addSignature(
      getHidden(Hidden::Matcher, Id),
      makeForall(Signature.Universals, Signature.Required,
                 makeArrow(Signature.Result, addMatchType(Id, Params, Match))));

  SmallVector<const ast::Type *> Context(Signature.Required);
  llvm::append_range(Context, Signature.Provided);
  if (HasBuilder)
    addSignature(Id, makeForall(Signature.Universals, Context,
                                makeArrow(Signature.Fields, Signature.Result)));
}

void Desugarer::addSynonym(const ast::PatternSynonymDecl &D,
                           const ast::PatternSignatureDecl *Signature) {
  if (Signature) {
    addTypes(D.Id, *Signature, D.IsExpression || D.Builder);
  } else {
    // Each variable has a type variable of its own name.
    Variables Params;
    collectVariables(D.Params, Params);
    SmallVector<ast::Field> Fields;
    for (const ast::Expr *Param : D.Params)
      Fields.push_back({{}, Param});
    ast::Constructor Match;
    Match.Fields = Ctx.copy(Fields);
    addMatchType(D.Id, Params, Match);
  }
  auto Construct = [&](Hidden What, ast::ExprList Args) {
    return apply(makeName<ast::ConExpr>(getHidden(What, D.Id)), Args);
  };
  addFunction(
      getHidden(Hidden::Matcher, D.Id),
      {makeClause(D.Pat, Construct(Hidden::Match, D.Params)),
       makeClause(make<ast::WildcardExpr>(), Construct(Hidden::Mismatch, {}))});
  if (D.Builder)
    M.Decls.push_back(D.Builder);
  else if (D.IsExpression)
    addFunction(D.Id, makeClause(D.Params, D.Pat));
  for (const ast::Expr *Field : D.IsRecord ? D.Params : ast::ExprList())
    addFunction(cast<ast::VarExpr>(Field)->Id, makeClause(D.Pat, Field));
}

/// Makes a standalone declaration of each deriving clause of a data instance.
/// Its context has the class for each variable that is a type of values.
void Desugarer::addDerived(const ast::DataDecl &D) {
  Variables OfValues;
  for (const ast::Constructor &Con : D.Constructors)
    for (const ast::Field &Field : Con.Fields)
      collectVariables(Field.Ty, OfValues);
  Variables OfHead;
  collectVariables(D.Instance, OfHead);
  const auto *Head = dyn_cast<ast::AppExpr>(D.Instance);
  for (ast::Deriving Clause : D.Derivings) {
    const auto *Class = dyn_cast<ast::ConExpr>(Clause.Class);
    bool IsOfContainers =
        Class && Head &&
        llvm::is_contained({"Functor", "Foldable", "Traversable", "Applicative",
                            "Alternative", "Monad"},
                           Class->Id.Base.str());
    SmallVector<const ast::Type *> Context;
    for (const auto &[Id, Var] : OfValues)
      if (!IsOfContainers && OfHead.contains(Id))
        Context.push_back(apply(Clause.Class, makeName<ast::VarExpr>(Var)));
    auto *Instance = make<ast::InstanceDecl>();
    Instance->Context = Ctx.copy(Context);
    Instance->Head = Clause.Class = apply(
        Clause.Class, IsOfContainers ? apply(Head->Head, Head->Args.drop_back())
                                     : D.Instance);
    Instance->Derived = Clause;
    M.Decls.push_back(Instance);
  }
}

const ast::ConExpr *sema::findHead(const ast::Type &T) {
  if (const auto *App = dyn_cast<ast::AppExpr>(&T))
    return findHead(*App->Head);
  const auto *Chain = dyn_cast<ast::ChainExpr>(&T);
  return dyn_cast<ast::ConExpr>(Chain ? Chain->Links[1].Operator : &T);
}

/// In an instance, an associated type is written bare however it is imported.
void Desugarer::qualifyFamily(const ast::Type &Class, const ast::Type &Family) {
  const ast::ConExpr *ClassName = findHead(Class), *Written = findHead(Family);
  const Symbol *Owner =
      ClassName ? M.lookup(ClassName->Id, true).Found : nullptr;
  if (!Owner || !Written || Written->Id.Qualifier)
    return;
  for (const Import &I : M.Imports) {
    const Symbol *Found =
        M.lookup({Written->Id.Base, I.Qualifier, {}}, true).getUnique();
    if (Found && Found->Home == Owner->Home) {
      const_cast<ast::ConExpr *>(Written)->Id.Qualifier = I.Qualifier;
      return;
    }
  }
}

void Desugarer::addMembers(const ast::InstanceDecl &D) {
  for (const ast::Decl *Member : D.Members) {
    if (const auto *Type = dyn_cast<ast::FamilyInstanceDecl>(Member))
      qualifyFamily(*D.Head, *Type->Equation.Left);
    const auto *Data = dyn_cast<ast::DataDecl>(Member);
    if (!Data)
      continue;
    qualifyFamily(*D.Head, *Data->Instance);
    M.Decls.push_back(Data);
    addDerived(*Data);
  }
}

void Desugarer::run() {
  llvm::MapVector<Name,
                  std::pair<ast::Ident, const ast::PatternSignatureDecl *>>
      Signatures;
  for (const ast::Decl *D : M.Syntax->Decls)
    if (const auto *Signature = dyn_cast<ast::PatternSignatureDecl>(D))
      for (const ast::Ident &Id : Signature->Synonyms)
        Signatures[Id.Base] = {Id, Signature};
  for (const ast::Decl *D : M.Syntax->Decls) {
    Place = D->Range;
    if (const auto *Synonym = dyn_cast<ast::PatternSynonymDecl>(D))
      addSynonym(*Synonym, Signatures.lookup(Synonym->Id.Base).second);
    else if (const auto *Instance = dyn_cast<ast::InstanceDecl>(D))
      addMembers(*Instance);
    else if (const auto *Data = dyn_cast<ast::DataDecl>(D);
             Data && Data->Instance)
      addDerived(*Data);
  }
  // An interface has only signatures, which do not tell whether one may build.
  if (M.From == ModuleSource::Interface)
    for (auto [Id, Signature] : llvm::make_second_range(Signatures)) {
      Place = Signature->Range;
      addTypes(Id, *Signature, /*HasBuilder=*/false);
      auto *Synonym = make<ast::PatternSynonymDecl>();
      Synonym->Id = Id;
      M.Decls.push_back(Synonym);
    }
}

void sema::desugarDeclarations(Context &Ctx, Module &M) {
  M.Decls = M.Syntax->Decls;
  Desugarer(Ctx, M).run();
}
