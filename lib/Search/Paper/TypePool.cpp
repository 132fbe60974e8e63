//===- TypePool.cpp - The types and constants of a scope ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TypePool.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::paper;

TypePool::TypePool(Search &S, const Scope &In) : S(S) {
  addScheme(In.H->Goal);
  for (const Entry &Name : llvm::concat<const Entry>(In.Locals, S.Components))
    addScheme(Name.Scheme);
  if (S.GuessesTypes) {
    SmallVector<const Type *> Base(Types.getArrayRef());
    for (const Type *Head : Heads)
      if (getDataDecl(Head) && getDataDecl(Head)->info().Params.size() == 1)
        for (const Type *Element : Base)
          Types.insert(S.Ctx.getAppType(Head, Element));
  }
  for (int64_t Number : {0, 1, 2})
    addLiteral({Literal::Int, Number, {}});
  for (const Literal &Constant : S.P.Literals)
    addLiteral(Constant);
}

void TypePool::addScheme(const Type *Scheme) {
  const auto *Forall = dyn_cast<ForallType>(Scheme);
  SmallVector<const Type *> Parts;
  const Type *Result =
      splitFunction(Forall ? Forall->getBody() : Scheme, Parts);
  Parts.push_back(Result);
  for (const Type *Part : Parts)
    add(Part, Forall ? Forall->getVars() : ArrayRef<const RigidVar *>());
}

void TypePool::add(const Type *T, ArrayRef<const RigidVar *> Bound) {
  auto IsClosed = [&](const Type *Part) {
    return !Part->hasForall() && llvm::none_of(Bound, [&](const Type *Var) {
      return occursIn(Var, Part);
    });
  };
  if (IsClosed(T))
    Types.insert(T);
  if (const auto *App = dyn_cast<AppType>(T);
      App && IsClosed(App->getFunction()))
    Constructors.insert(App->getFunction());
  SmallVector<const Type *> Args;
  if (const Type *Head = getHead(T, &Args); isa<ConType>(Head))
    Heads.insert(Head);
  for (const Type *Arg : Args)
    add(Arg, Bound);
}

void TypePool::addLiteral(Literal Constant) {
  auto Add = [&](Literal::Sort Sort) {
    Constant.TheSort = Sort;
    if (llvm::none_of(Literals, [&](const Entry &Known) {
          return cast<LiteralTerm>(Known.Ref)->Constant == Constant;
        }))
      Literals.push_back(
          {S.Ctx.make<LiteralTerm>(Constant), getLiteralType(S.Ctx, Constant)});
  };
  if (Constant.TheSort > Literal::Integer || !Constant.Text.empty())
    return Add(Constant.TheSort);
  Add(Literal::Int);
  Add(Literal::Integer);
}

const Term *TypePool::getConstructor(const ConDecl *Con) {
  auto [Slot, IsNew] = ConTerms.try_emplace(Con);
  if (IsNew && isVisible(S.P, Con))
    Slot->second = S.Ctx.make<ConTerm>(Con);
  return Slot->second;
}
