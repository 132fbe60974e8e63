//===- Containers.cpp - Where a polymorphic function gets its values ------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Containers.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace swathe;

using DeclSet = llvm::SmallPtrSet<const TyConDecl *, 8>;

/// Whether a value of type \p T only stores values of its variables: it has no
/// function, dictionary or equality with which to make new ones.
static bool onlyStores(const Type *T, DeclSet &Seen) {
  if (!T->hasRigid() && !isa<ConType>(T))
    return true;
  if (isa<ForallType, FamilyType>(T))
    return false;
  const auto *Con = dyn_cast<ConType>(T);
  if (!Con)
    return llvm::all_of(T->getOperands(), [&](const Type *Operand) {
      return onlyStores(Operand, Seen);
    });
  const TyConDecl *Decl = Con->getDecl();
  if (Decl->TheSort != TyConDecl::Data)
    return Decl->info().Params.empty();
  if (!Seen.insert(Decl).second)
    return true;
  return llvm::all_of(Decl->info().Constructors, [&](const ConDecl *C) {
    return C->info().Context.empty() &&
           llvm::all_of(C->info().Fields, [&](const Type *Field) {
             return onlyStores(Field, Seen);
           });
  });
}

static bool onlyStores(const Type *T) {
  DeclSet Seen;
  return onlyStores(T, Seen);
}

ValueFlow::ValueFlow(const Type *Scheme)
    : Forall(dyn_cast_if_present<ForallType>(Scheme)) {
  if (Scheme)
    Result = splitFunction(Forall ? Forall->getBody() : Scheme, Params);
}

std::optional<unsigned> ValueFlow::findSource(const Type *Var) const {
  auto Mentions = [&](const Type *T) { return occursIn(Var, T); };
  if (!Forall || !llvm::is_contained(Forall->getVars(), Var) ||
      llvm::any_of(Forall->getContext(), Mentions) ||
      (Mentions(Result) && !onlyStores(Result)))
    return std::nullopt;
  std::optional<unsigned> Source;
  for (auto [Index, Param] : llvm::enumerate(Params)) {
    SmallVector<const Type *, 4> Taken;
    const Type *Given = splitFunction(Param, Taken);
    if (llvm::any_of(Taken, [&](const Type *T) {
          return Mentions(T) && !onlyStores(T);
        }))
      return std::nullopt;
    if (!Mentions(Given))
      continue;
    if (Source || !Taken.empty() || !onlyStores(Given))
      return std::nullopt;
    Source = Index;
  }
  return Source;
}

static bool mentions(const Type *T, const TyConDecl *Decl) {
  if (const auto *Con = dyn_cast<ConType>(T))
    return Con->getDecl() == Decl;
  return llvm::any_of(T->getOperands(), [&](const Type *Operand) {
    return mentions(Operand, Decl);
  });
}

/// Whether each value of \p Decl holds, or returns, one of a type in \p Open.
static bool mustRecur(const TyConDecl &Decl, DeclSet Open);

static bool mustRecur(const Type *T, const DeclSet &Open) {
  SmallVector<const Type *> Parts;
  T = splitFunction(T, Parts);
  const TyConDecl *Decl = getHeadDecl(T);
  if (!Decl || Decl->Role != Builtin::Tuple)
    return Decl && mustRecur(*Decl, Open);
  Parts.clear();
  getHead(T, &Parts);
  return llvm::any_of(Parts, [&](auto *Part) { return mustRecur(Part, Open); });
}

static bool mustRecur(const TyConDecl &Decl, DeclSet Open) {
  if (Decl.TheSort != TyConDecl::Data || Decl.info().Constructors.empty())
    return false;
  return !Open.insert(&Decl).second ||
         llvm::all_of(Decl.info().Constructors, [&](const ConDecl *Con) {
           return llvm::any_of(Con->info().Fields, [&](const Type *Field) {
             return mustRecur(Field, Open);
           });
         });
}

bool swathe::isEndless(const TyConDecl &Data) {
  return Data.Role == Builtin::None && mustRecur(Data, {});
}

bool swathe::consumes(const Type *Field, const TyConDecl *Parent) {
  if (TypePair Arrow = matchFunction(Field))
    if (mentions(Arrow.Left, Parent))
      return true;
  return llvm::any_of(Field->getOperands(), [&](const Type *Operand) {
    return consumes(Operand, Parent);
  });
}
