//===- Typing.cpp - Typing steps that the rules share ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Typing.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::search;

static const Type *createSkolem(Solver &S, const RigidVar *Like) {
  return S.getContext().createRigidVar(Like->getName(), S.getLevel(),
                                       Like->getVarKind());
}

Instance swathe::skolemize(Solver &S, const Type *Scheme) {
  Context &Ctx = S.getContext();
  Instance Result{{}, {}, Scheme};
  while (const auto *Forall = dyn_cast<ForallType>(Result.Body)) {
    ArrayRef<const RigidVar *> Vars = Forall->getVars();
    for (const RigidVar *Var : Vars)
      Result.Arguments.push_back(createSkolem(S, Var));
    auto Types = ArrayRef(Result.Arguments).take_back(Vars.size());
    for (const Type *Predicate : Forall->getContext())
      Result.Predicates.push_back(substitute(Ctx, Predicate, Vars, Types));
    Result.Body = substitute(Ctx, Forall->getBody(), Vars, Types);
  }
  return Result;
}

ConInstance swathe::instantiateCon(Context &Ctx, const ConDecl &Con,
                                   const Type *DataType,
                                   ArrayRef<const Type *> Existentials) {
  const ConInfo &Info = Con.info();
  SmallVector<const Type *> Types;
  getHead(DataType, &Types);
  SmallVector<const RigidVar *> Vars(Info.Universals.take_front(Types.size()));
  Types.truncate(Vars.size());
  llvm::append_range(Vars, Info.Existentials);
  llvm::append_range(Types, Existentials);
  ConInstance Result;
  llvm::append_range(Result.Existentials, Existentials);
  for (const Type *Predicate : Info.Context)
    Result.Predicates.push_back(substitute(Ctx, Predicate, Vars, Types));
  for (const Type *Field : Info.Fields)
    Result.Fields.push_back(substitute(Ctx, Field, Vars, Types));
  return Result;
}

ConInstance swathe::openForMatch(Solver &S, const ConDecl &Con,
                                 const Type *DataType) {
  SmallVector<const Type *, 2> Skolems;
  for (const RigidVar *Var : Con.info().Existentials)
    Skolems.push_back(createSkolem(S, Var));
  return instantiateCon(S.getContext(), Con, DataType, Skolems);
}

ConInstance swathe::openForBuild(Solver &S, const ConDecl &Con,
                                 const Type *DataType) {
  SmallVector<const Type *, 2> Metas(Con.info().Existentials.size());
  for (const Type *&Meta : Metas)
    Meta = S.freshMeta();
  return instantiateCon(S.getContext(), Con, DataType, Metas);
}

const TyConDecl *swathe::getDataDecl(const Type *T) {
  const TyConDecl *Decl = getHeadDecl(T);
  return Decl && Decl->TheSort == TyConDecl::Data ? Decl : nullptr;
}

void swathe::collectApplied(const Type *T,
                            SmallVectorImpl<const Type *> &Vars) {
  if (!T->hasRigid() && !T->hasMeta())
    return;
  if (const auto *App = dyn_cast<AppType>(T))
    if (isa<RigidVar, MetaVar>(App->getFunction()))
      Vars.push_back(App->getFunction());
  for (const Type *Operand : T->getOperands())
    collectApplied(Operand, Vars);
}

Verdict swathe::assumePredicate(Solver &S, const Type *Predicate,
                                SmallVectorImpl<ClassGiven> &Classes,
                                const LocalVar *Evidence) {
  if (TypePair Sides = matchEquality(Predicate))
    return S.assume(Sides.Left, Sides.Right);
  Context &Ctx = S.getContext();
  if (!Evidence)
    Evidence = Ctx.make<LocalVar>(Name(), Predicate, true);
  return assumeClass(S, {Predicate, Ctx.make<LocalTerm>(Evidence)}, Classes);
}

Verdict swathe::enterHole(Solver &S, const Hole &H,
                          SmallVectorImpl<ClassGiven> &Classes) {
  SmallVector<const Type *> Vars;
  collectVariables(H.Goal, Vars);
  for (const ScopeVar &Local : H.Locals)
    collectVariables(Local.Var->Ty, Vars);
  for (const Given &G : H.Givens)
    collectVariables(G.Predicate, Vars);
  S.enter();
  for (const Type *Var : Vars)
    while (S.getLevel() < cast<RigidVar>(Var)->getLevel())
      S.enter();
  Verdict Result = Verdict::Yes;
  for (const Given &G : H.Givens) {
    Verdict Consistent = assumePredicate(S, G.Predicate, Classes, G.Evidence);
    if (Consistent != Verdict::Yes && Result != Verdict::No)
      Result = Consistent;
  }
  return Result;
}

Scheme::Scheme(const Type *T) {
  while (const auto *Forall = dyn_cast<ForallType>(T)) {
    llvm::append_range(Vars, Forall->getVars());
    llvm::append_range(Context, Forall->getContext());
    T = Forall->getBody();
  }
  Result = splitFunction(T, Params);
}

bool search::isWholeNumber(const Type *T) {
  const TyConDecl *Con = getHeadDecl(T);
  return Con && (Con->Role == Builtin::Int || Con->Role == Builtin::Integer);
}

const ArrayRef<const ConDecl *> *search::getConstructors(const Problem &P,
                                                         const Type *T) {
  SmallVector<const Type *, 4> Args;
  const auto *Head = dyn_cast<ConType>(getHead(T, &Args));
  if (!Head || Head->getDecl()->TheSort != TyConDecl::Data)
    return nullptr;
  const TyConInfo &Info = Head->getDecl()->info();
  Builtin Role = Head->getDecl()->Role;
  bool IsSyntax = Role == Builtin::List || Role == Builtin::Tuple;
  for (const ConDecl *Con : Info.Constructors)
    if (!Con->info().Signature ||
        Con->info().Universals.size() != Args.size() ||
        (!IsSyntax && P.Names->spell(Con).empty()))
      return nullptr;
  return &Info.Constructors;
}

bool search::isBareConstructor(const ConDecl *Con) {
  return Con->info().Fields.empty() && Con->info().Context.empty();
}

unsigned search::countRecursiveFields(const ConDecl *Con) {
  return llvm::count_if(Con->info().Fields, [&](const Type *Field) {
    return getHeadDecl(Field) == Con->Parent;
  });
}
