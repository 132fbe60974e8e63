//===- DataFamilies.cpp - Data families -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "DataFamilies.h"
#include "Checker.h"

using namespace swathe;
using namespace swathe::sema;

static const ast::DataDecl *getSyntax(const Decl *D) {
  const Symbol *Sym = Symbol::of(D);
  return Sym ? dyn_cast_if_present<ast::DataDecl>(Sym->Definition) : nullptr;
}

bool sema::isDataFamily(const TyConDecl *Data) {
  const ast::DataDecl *Syntax = getSyntax(Data);
  return Syntax && Syntax->IsFamily;
}

const ast::DataDecl *sema::getDataInstance(const ConDecl *Con) {
  const ast::DataDecl *Syntax = getSyntax(Con);
  return Syntax && Syntax->Instance ? Syntax : nullptr;
}

ArrayRef<const ConDecl *> sema::getSiblings(const ConDecl *Con) {
  ArrayRef<const ConDecl *> All = Con->Parent->info().Constructors;
  const ast::DataDecl *Instance = getDataInstance(Con);
  return Instance ? All.slice(Con->Tag - Symbol::of(Con)->Index,
                              Instance->Constructors.size())
                  : All;
}

/// The head of the instance of \p Con, whose variables are appended to \p Vars.
static const Type *readInstanceHead(const ConDecl *Con,
                                    SmallVectorImpl<const RigidVar *> &Vars) {
  auto &Sess = *static_cast<Session *>(Con->Source);
  const ast::Type &Head = *getDataInstance(Con)->Instance;
  FirstFailure Reported(Sess.Ctx);
  TypeReader Reader(Sess, *Symbol::of(Con)->Home, Reported);
  Reader.bindFree(Head, Vars);
  return Reader.read(Head, TypeReader::Anything);
}

ArrayRef<const ConDecl *> sema::getConstructors(const Type *T) {
  const TyConDecl *Data = getHeadDecl(T);
  if (!isDataFamily(Data))
    return Data->info().Constructors;
  SmallVector<const Type *> Args;
  getHead(T, &Args);
  for (const ConDecl *Con : Data->info().Constructors) {
    SmallVector<const RigidVar *> Vars;
    SmallVector<const Type *> Patterns;
    getHead(readInstanceHead(Con, Vars), &Patterns);
    SmallVector<const Type *> Types(Vars.size());
    if (llvm::all_of(llvm::zip(Patterns, Args), [&](auto Pair) {
          return matchType(std::get<0>(Pair), std::get<1>(Pair), Vars, Types);
        }))
      return getSiblings(Con);
  }
  return {};
}

void sema::publishDataInstances(const Module &M, bool IsVisible) {
  llvm::SmallDenseMap<TyConDecl *, SmallVector<const ConDecl *>> Families;
  for (const Symbol *Con : M.FamilyConstructors)
    Families[Con->Parent->getTyCon()].push_back(cast<ConDecl>(Con->D));
  for (auto &[Family, Own] : Families) {
    SmallVector<const ConDecl *> All(Family->edit().Constructors);
    llvm::erase_if(
        All, [&](const ConDecl *Con) { return Symbol::of(Con)->Home == &M; });
    if (IsVisible)
      llvm::append_range(All, Own);
    for (auto [I, Con] : llvm::enumerate(All))
      cast<ConDecl>(Symbol::of(Con)->D)->Tag = I;
    Family->edit().Constructors =
        static_cast<Session *>(Family->Source)->Ctx.copy(All);
  }
}

void Checker::requireInstance(const ConDecl *Con, const Type *Subject,
                              SMRange Range,
                              SmallVectorImpl<const RigidVar *> &Vars,
                              SmallVectorImpl<const Type *> &Args) {
  SmallVector<const RigidVar *> Written;
  const Type *Head = readInstanceHead(Con, Written);
  SmallVector<const Type *> Fresh, Own;
  while (Fresh.size() != Written.size())
    Fresh.push_back(freshType());
  Head = substitute(Ctx, Head, Written, Fresh);
  getHead(Head, &Own);
  for (size_t I = Own.size(); I < Con->info().Universals.size(); ++I)
    Head = Ctx.getAppType(Head, freshType());
  Wanteds.unify(Subject, Head, {Range, "this pattern"});

  // Outside GADT syntax, the variables of the head are no existentials.
  const ast::DataDecl &Syntax = *getDataInstance(Con);
  if (Syntax.Constructors[Symbol::of(Con)->Index].Result != Syntax.Instance)
    return;
  for (const RigidVar *Var : Con->info().Existentials)
    for (auto [Like, Ty] : llvm::zip(Written, Fresh))
      if (Like->getName() == Var->getName()) {
        Vars.push_back(Var);
        Args.push_back(Ty);
      }
}
