//===- DeclKinds.cpp - The kinds of type constructors ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Declarations that mention one another are inferred together, with one kind
// for all the uses of each. One whose head tells its whole kind stands alone.

#include "Checker.h"
#include "Kinds.h"

using namespace swathe;
using namespace swathe::sema;

/// Whether the head of \p Sym tells all there is to know about its kind.
static bool hasCompleteHead(const Symbol &Sym) {
  const ast::TypeHead &Head = *Sym.getHead();
  const auto *Family = dyn_cast<ast::FamilyDecl>(Sym.Definition);
  if (Sym.Signature || (Family && !Family->IsClosed))
    return true;
  return Sym.Form != Symbol::Synonym && (!Family || Head.Kind) &&
         llvm::all_of(Head.Params, [](const ast::TypeBinder &Param) {
           return Param.Kind != nullptr;
         });
}

namespace {
/// Written types that share the variables that they bind.
struct Usage {
  ArrayRef<ast::TypeBinder> Binders = {};
  ast::ExprList Predicates = {};
  SmallVector<const ast::Type *, 4> Types = {};
  /// Set if the types need only have the same kind, rather than `Type`.
  bool IsEquation = false;
  bool SeesParams = true;
};

class KindGroup {
public:
  KindGroup(Session &Sess, ArrayRef<Symbol *> Members)
      : Sess(Sess), Ctx(Sess.Ctx), M(*Members.front()->Home), Members(Members),
        Work(Ctx, M, {}) {}
  void infer();

private:
  void checkHead(const Symbol &Sym, const Type *Result);
  void checkUsage(const Symbol &Sym, const Usage &U);
  bool isDecided(const Type *OpenKind) {
    return Members.size() == 1 && Work.getKind(OpenKind);
  }
  void absorb(KindNotes Notes) {
    Work.declare(Notes);
    Work.annotate(Notes);
  }

  Session &Sess;
  Context &Ctx;
  const Module &M;
  ArrayRef<Symbol *> Members;
  KindInference Work;
};
} // namespace

/// The types in the body of \p Sym, unless it is a synonym.
static SmallVector<Usage> getUsages(const Symbol &Sym) {
  SmallVector<Usage> Usages;
  if (hasCompleteHead(Sym))
    return Usages;
  if (const auto *Data = dyn_cast<ast::DataDecl>(Sym.Definition)) {
    for (const ast::Constructor &Con : Data->Constructors) {
      Usage U{Con.Binders, Con.Context};
      for (const ast::Field &F : Con.Fields)
        U.Types.push_back(F.Ty);
      if (Con.Result)
        U.Types.push_back(Con.Result);
      U.SeesParams = !Con.Result;
      Usages.push_back(std::move(U));
    }
  } else if (const auto *Class = dyn_cast<ast::ClassDecl>(Sym.Definition)) {
    Usages.push_back({.Predicates = Class->Context});
    for (const ast::Decl *Member : Class->Members)
      if (const auto *Signature = dyn_cast<ast::SignatureDecl>(Member))
        Usages.push_back({.Types = {Signature->Ty}});
  } else if (const auto *Family = dyn_cast<ast::FamilyDecl>(Sym.Definition)) {
    for (const ast::FamilyEquation &E : Family->Equations)
      Usages.push_back({.Types = {E.Left, E.Right},
                        .IsEquation = true,
                        .SeesParams = false});
  }
  return Usages;
}

static const ast::Type *getStandaloneKind(const Symbol &Sym) {
  const auto *Signature =
      dyn_cast_if_present<ast::KindSignatureDecl>(Sym.Signature);
  return Signature ? Signature->Head.Kind : nullptr;
}

/// Visits the declarations whose kinds that of \p Sym depends on.
static void forEachDependency(const Symbol &Sym,
                              function_ref<void(Symbol *)> Visit) {
  auto Mention = [&](const ast::Type *T) {
    if (T)
      ast::forEachTypeName(*T, [&](const ast::Expr &Part) {
        if (const auto *Con = dyn_cast<ast::ConExpr>(&Part))
          Visit(Sym.Home->Own.find(Con->Id.Base, true));
      });
  };
  // A class and its families share parameters.
  Visit(Sym.Parent);
  llvm::for_each(Sym.Children, Visit);
  if (const auto *Synonym = dyn_cast<ast::SynonymDecl>(Sym.Definition))
    Mention(Synonym->Body);
  for (const Usage &U : getUsages(Sym)) {
    llvm::for_each(U.Predicates, Mention);
    llvm::for_each(U.Types, Mention);
  }
}

void KindGroup::checkHead(const Symbol &Sym, const Type *Result) {
  const ast::TypeHead &Head = *Sym.getHead();
  ArrayRef<const RigidVar *> Params = Sym.getTyCon()->info().Params;
  const auto *Family = dyn_cast<ast::FamilyDecl>(Sym.Definition);
  bool IsOpenFamily = Family && !Family->IsClosed && !Sym.Signature;
  FirstFailure Ignored(Ctx);
  TypeReader Reader(Sess, M, Ignored);
  Reader.bind(Params.take_front(Head.Params.size()));
  for (auto [Param, Written] : llvm::zip(Params, Head.Params)) {
    const RigidVar *Shared = nullptr;
    if (Sym.Parent)
      for (const RigidVar *Var : Sym.Parent->getTyCon()->info().Params)
        Shared = Var->getName() == Param->getName() ? Var : Shared;
    if (Shared)
      Work.Kinds.check(Param, Work.Kinds.infer(Shared));
    if (Written.Kind)
      Reader.annotate(Param, *Written.Kind);
    else if (IsOpenFamily && !Shared)
      Work.check(Param, Builtin::Star);
  }
  const Type *Self = Ctx.getConType(Sym.getTyCon());
  const Type *Applied =
      applyToVars(Ctx, Sym.getTyCon(), Params.take_front(Head.Params.size()));
  if (const ast::Type *Kind = getStandaloneKind(Sym))
    Reader.annotate(Self, *Kind);
  if (Head.Kind)
    Reader.annotate(Applied, *Head.Kind);
  absorb(Reader.takeNotes());

  if (Sym.Form == Symbol::Class)
    Work.check(Applied, Builtin::Constraint);
  else if (!Head.Kind && !Sym.Signature &&
           (IsOpenFamily || Sym.Form == Symbol::Data))
    Work.check(Applied, Builtin::Star);
  if (Sym.Expansion) {
    absorb(Sym.OfExpansion);
    Work.Kinds.check(Sym.Expansion, Result);
  }
}

/// What cannot be read has an unknown kind here, and is reported elsewhere.
void KindGroup::checkUsage(const Symbol &Sym, const Usage &U) {
  FirstFailure Ignored(Ctx);
  TypeReader Reader(Sess, M, Ignored);
  SmallVector<const RigidVar *> Vars;
  SmallVector<const Type *> Predicates, Types;
  Reader.MakeWildcard = [&] { return Reader.createVariable(Ctx.getName("_")); };
  if (U.SeesParams)
    Reader.bind(Sym.getTyCon()->info().Params);
  Reader.bindNew(U.Binders, Vars);
  for (const ast::Type *T : U.Predicates)
    Reader.bindFree(*T, Vars);
  Reader.readContext(U.Predicates, Predicates);
  for (const ast::Type *T : U.Types) {
    Reader.bindFree(*T, Vars);
    Types.push_back(Reader.read(*T, TypeReader::Anything));
  }
  absorb(Reader.takeNotes());
  for (const Type *Predicate : Predicates)
    Work.check(Predicate, Builtin::Constraint);
  const Type *Kind =
      U.IsEquation ? Work.S->freshMeta() : Ctx.getBuiltinType(Builtin::Star);
  for (const Type *T : Types)
    Work.Kinds.check(T, Kind);
}

void KindGroup::infer() {
  SmallVector<const Type *> Whole, Results;
  SmallVector<const RigidVar *> AllParams;
  for (const Symbol *Sym : Members) {
    ArrayRef<const RigidVar *> Params = Sym->getTyCon()->info().Params;
    llvm::append_range(AllParams, Params);
    Work.declare({{Params.begin(), Params.end()}, {}});
    SmallVector<const Type *> OfParams;
    for (const RigidVar *Param : Params)
      OfParams.push_back(Work.Kinds.infer(Param));
    Results.push_back(Work.S->freshMeta());
    Whole.push_back(Ctx.getFunctionType(OfParams, Results.back()));
    Work.Kinds.declare(Sym->getTyCon(), Whole.back());
  }
  FirstFailure Failed(Ctx);
  auto Report = [&](Symbol &Sym) {
    bool Clashes = Work.report(Sym.D->Range, Failed);
    if (Clashes && !Sym.Failed)
      Sym.Failed = Failed.get();
    return Clashes;
  };
  for (auto [Sym, Result] : llvm::zip(Members, Results)) {
    checkHead(*Sym, Result);
    if (Report(*Sym))
      return;
  }
  for (auto [Sym, Kind] : llvm::zip(Members, Whole)) {
    // The rest is checked against the result when it is loaded.
    for (const Usage &U : getUsages(*Sym))
      if (!isDecided(Kind))
        checkUsage(*Sym, U);
    if (Report(*Sym))
      return;
  }
  Work.decide(Whole);
  Work.publish(AllParams);
  for (auto [Sym, Kind] : llvm::zip(Members, Whole))
    Sym->getTyCon()->edit().DeclKind = Work.getKind(Kind);
}

/// Whether the kind of \p Sym can be inferred, and has not been.
static bool awaitsKind(const Symbol *Sym) {
  if (!Sym || Sym->HasKind || !Sym->getHead() ||
      Sym->getTyCon()->Role != Builtin::None)
    return false;
  // An interface may leave out the parameters of an abstract type.
  return Sym->Home->From != ModuleSource::Interface ||
         Sym->getTyCon()->TheSort != TyConDecl::Abstract;
}

void sema::loadDeclKind(Session &Sess, Symbol &Sym) {
  if (!awaitsKind(&Sym))
    return;
  SmallVector<Symbol *> Nodes{&Sym};
  llvm::SmallDenseMap<const Symbol *, unsigned> Numbers{{&Sym, 0}};
  std::vector<SmallVector<unsigned, 2>> Edges;
  while (Edges.size() < Nodes.size()) {
    Edges.emplace_back();
    forEachDependency(*Nodes[Edges.size() - 1], [&](Symbol *Other) {
      if (!awaitsKind(Other))
        return;
      auto [Entry, IsNew] = Numbers.try_emplace(Other, Nodes.size());
      if (IsNew)
        Nodes.push_back(Other);
      Edges.back().push_back(Entry->second);
    });
  }
  for (ArrayRef<unsigned> Component : findComponents(Edges)) {
    // Loading a closed family infers its component on the way.
    for (unsigned I : Component)
      Nodes[I]->getTyCon()->info();
    SmallVector<Symbol *> Members;
    for (unsigned I : Component)
      if (!std::exchange(Nodes[I]->HasKind, true))
        Members.push_back(Nodes[I]);
    if (!Members.empty())
      KindGroup(Sess, Members).infer();
  }
}
