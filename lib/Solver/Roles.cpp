//===- Roles.cpp - The roles of parameters --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Roles.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;

namespace {
/// Starts from the most lenient roles, and tightens them until all uses agree.
class RoleInference {
public:
  SmallVector<TypeRole, 4> run(const TyConDecl *Root);

private:
  SmallVector<TypeRole, 4> &getRoles(const TyConDecl *Con);
  /// Notes that the current constructor has \p T in a place of role \p Place.
  void visit(const Type *T, TypeRole Place);

  llvm::MapVector<const TyConDecl *, SmallVector<TypeRole, 4>> Roles;
  const ConDecl *Current = nullptr;
  bool Changed = true;
};
} // namespace

SmallVector<TypeRole, 4> &RoleInference::getRoles(const TyConDecl *Con) {
  auto [Entry, IsNew] = Roles.try_emplace(Con, Con->info().Roles);
  if (IsNew)
    Entry->second.resize(Con->info().Params.size(),
                         Con->Role == Builtin::Arrow
                             ? TypeRole::Representational
                         : Con->TheSort == TyConDecl::Data ? TypeRole::Phantom
                                                           : TypeRole::Nominal);
  return Entry->second;
}

void RoleInference::visit(const Type *T, TypeRole Place) {
  if (!T->hasRigid() || Place == TypeRole::Phantom)
    return;
  SmallVector<const Type *, 4> Args;
  const Type *Head = getHead(T, &Args);
  SmallVector<TypeRole, 4> OfArgs;
  if (const auto *Forall = dyn_cast<ForallType>(Head)) {
    for (const Type *Predicate : Forall->getContext())
      visit(Predicate, TypeRole::Nominal);
    visit(Forall->getBody(), Place);
  } else if (const auto *Con = dyn_cast<ConType>(Head)) {
    if (Place != TypeRole::Nominal)
      OfArgs = getRoles(Con->getDecl());
  } else {
    llvm::append_range(Args, Head->getOperands());
    for (auto [Param, Role] :
         llvm::zip(Current->info().Universals, getRoles(Current->Parent)))
      if (Param == Head && Role < Place) {
        Role = Place;
        Changed = true;
      }
  }
  OfArgs.resize(Args.size(), TypeRole::Nominal);
  for (auto [Arg, Role] : llvm::zip(Args, OfArgs))
    visit(Arg, Role);
}

SmallVector<TypeRole, 4> RoleInference::run(const TyConDecl *Root) {
  getRoles(Root);
  while (std::exchange(Changed, false))
    for (size_t I = 0; I != Roles.size(); ++I) {
      const TyConDecl *Con = Roles.begin()[I].first;
      if (Con->TheSort != TyConDecl::Data)
        continue;
      for (const ConDecl *Each : Con->info().Constructors) {
        Current = Each;
        for (const Type *Predicate : Each->info().Context)
          visit(Predicate, TypeRole::Nominal);
        for (const Type *Field : Each->info().Fields)
          visit(Field, TypeRole::Representational);
      }
    }
  return getRoles(Root);
}

SmallVector<TypeRole, 4> swathe::inferRoles(const TyConDecl *Con) {
  return RoleInference().run(Con);
}
