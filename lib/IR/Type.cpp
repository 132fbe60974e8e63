//===- Type.cpp - Types, kinds and predicates -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Type.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/MathExtras.h"

using namespace swathe;

/// Below this size a type is walked as a tree; from it on, as a graph.
static constexpr unsigned SharingThreshold = 32;

Type::Type(Kind K, unsigned ID, ArrayRef<const Type *> Operands)
    : TheKind(K), KindsInside(1U << unsigned(K)), ID(ID), Operands(Operands) {
  for (const Type *Operand : Operands) {
    KindsInside |= Operand->KindsInside;
    Size = llvm::SaturatingAdd(Size, Operand->Size);
  }
}

const Type *swathe::getHead(const Type *T,
                            SmallVectorImpl<const Type *> *Args) {
  size_t First = Args ? Args->size() : 0;
  while (const auto *App = dyn_cast<AppType>(T)) {
    if (Args)
      Args->push_back(App->getArgument());
    T = App->getFunction();
  }
  if (Args)
    std::reverse(Args->begin() + First, Args->end());
  return T;
}

const TyConDecl *swathe::getHeadDecl(const Type *T) {
  const auto *Con = dyn_cast<ConType>(getHead(T));
  return Con ? Con->getDecl() : nullptr;
}

static TypePair matchBinary(const Type *T, Builtin Role) {
  const auto *Outer = dyn_cast<AppType>(T);
  const auto *Inner = Outer ? dyn_cast<AppType>(Outer->getFunction()) : nullptr;
  const auto *Con = Inner ? dyn_cast<ConType>(Inner->getFunction()) : nullptr;
  if (!Con || Con->getDecl()->Role != Role)
    return {};
  return {Inner->getArgument(), Outer->getArgument()};
}

TypePair swathe::matchFunction(const Type *T) {
  return matchBinary(T, Builtin::Arrow);
}

TypePair swathe::matchEquality(const Type *T) {
  return matchBinary(T, Builtin::Equality);
}

const Type *swathe::splitFunction(const Type *T,
                                  SmallVectorImpl<const Type *> &Params) {
  while (TypePair Arrow = matchFunction(T)) {
    Params.push_back(Arrow.Left);
    T = Arrow.Right;
  }
  return T;
}

using TypeSet = llvm::SmallPtrSet<const Type *, 8>;

static bool isRevisit(const Type *T, TypeSet &Seen) {
  return T->getSize() >= SharingThreshold && !Seen.insert(T).second;
}

static bool occurs(const Type *Part, const Type *T, TypeSet &Seen) {
  if (Part == T)
    return true;
  if (T->getSize() < Part->getSize() || isRevisit(T, Seen))
    return false;
  return llvm::any_of(T->getOperands(), [&](const Type *Operand) {
    return occurs(Part, Operand, Seen);
  });
}

bool swathe::occursIn(const Type *Part, const Type *T) {
  TypeSet Seen;
  return occurs(Part, T, Seen);
}

static void collect(const Type *T, SmallVectorImpl<const Type *> &Vars,
                    TypeSet &Seen) {
  if ((!T->hasRigid() && !T->hasMeta()) || isRevisit(T, Seen))
    return;
  if (isa<RigidVar, MetaVar>(T) && !llvm::is_contained(Vars, T))
    Vars.push_back(T);
  size_t First = Vars.size();
  for (const Type *Operand : T->getOperands())
    collect(Operand, Vars, Seen);
  if (const auto *Forall = dyn_cast<ForallType>(T)) {
    auto IsBound = [&](const Type *Var) {
      return llvm::is_contained(Forall->getVars(), Var);
    };
    Vars.erase(std::remove_if(Vars.begin() + First, Vars.end(), IsBound),
               Vars.end());
  }
}

void swathe::collectVariables(const Type *T,
                              SmallVectorImpl<const Type *> &Vars) {
  TypeSet Seen;
  collect(T, Vars, Seen);
}

namespace {
struct Rewriter {
  Context &Ctx;
  function_ref<const Type *(const Type *)> Replace;
  llvm::DenseMap<const Type *, const Type *> Done{0};

  const Type *visit(const Type *T) {
    if (T->getSize() < SharingThreshold)
      return rebuild(T);
    if (const Type *Known = Done.lookup(T))
      return Known;
    const Type *Result = rebuild(T);
    return Done[T] = Result;
  }

  const Type *rebuild(const Type *T) {
    if (const Type *Replacement = Replace(T))
      return Replacement;
    if (const auto *App = dyn_cast<AppType>(T)) {
      const Type *Function = visit(App->getFunction());
      const Type *Argument = visit(App->getArgument());
      bool IsSame =
          Function == App->getFunction() && Argument == App->getArgument();
      return IsSame ? T : Ctx.getAppType(Function, Argument);
    }
    if (T->getOperands().empty())
      return T;
    SmallVector<const Type *, 4> Operands;
    for (const Type *Operand : T->getOperands())
      Operands.push_back(visit(Operand));
    return Ctx.withOperands(T, Operands);
  }
};
} // namespace

const Type *swathe::rewrite(Context &Ctx, const Type *T,
                            function_ref<const Type *(const Type *)> Replace) {
  return Rewriter{Ctx, Replace}.visit(T);
}

/// Substitutes under a binder, which is renamed if it shadows or captures.
static const Type *substituteUnder(Context &Ctx, const ForallType *Forall,
                                   ArrayRef<const RigidVar *> Vars,
                                   ArrayRef<const Type *> Types) {
  SmallVector<const RigidVar *> InnerVars, Bound;
  SmallVector<const Type *> InnerTypes, Operands;
  for (const RigidVar *Var : Forall->getVars()) {
    bool Captures = llvm::any_of(
        Types, [&](const Type *T) { return T && occursIn(Var, T); });
    Bound.push_back(Captures
                        ? Ctx.createRigidVar(Var->getName(), Var->getLevel(),
                                             Var->getVarKind())
                        : Var);
    InnerVars.push_back(Var);
    InnerTypes.push_back(Bound.back());
  }
  llvm::append_range(InnerVars, Vars);
  llvm::append_range(InnerTypes, Types);
  for (const Type *Operand : Forall->getOperands())
    Operands.push_back(substitute(Ctx, Operand, InnerVars, InnerTypes));
  return Ctx.getForallType(Bound, ArrayRef(Operands).drop_back(),
                           Operands.back());
}

const Type *swathe::substitute(Context &Ctx, const Type *T,
                               ArrayRef<const RigidVar *> Vars,
                               ArrayRef<const Type *> Types) {
  if (Vars.empty())
    return T;
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    if (!Part->hasRigid())
      return Part;
    if (const auto *Forall = dyn_cast<ForallType>(Part))
      return substituteUnder(Ctx, Forall, Vars, Types);
    if (!isa<RigidVar>(Part))
      return nullptr;
    const auto *Found = llvm::find(Vars, Part);
    return Found == Vars.end() ? Part : Types[Found - Vars.begin()];
  });
}

bool swathe::matchType(const Type *Pattern, const Type *T,
                       ArrayRef<const RigidVar *> Vars,
                       MutableArrayRef<const Type *> Types) {
  if (!Pattern->hasRigid())
    return Pattern == T;
  if (isa<RigidVar>(Pattern)) {
    const auto *Found = llvm::find(Vars, Pattern);
    if (Found == Vars.end())
      return Pattern == T;
    const Type *&Slot = Types[Found - Vars.begin()];
    if (!Slot)
      Slot = T;
    return Slot == T;
  }
  if (Pattern->getKind() != T->getKind() || isa<ForallType>(T))
    return Pattern == T;
  if (const auto *Family = dyn_cast<FamilyType>(Pattern))
    if (Family->getDecl() != cast<FamilyType>(T)->getDecl())
      return false;
  for (auto [Part, Other] : llvm::zip(Pattern->getOperands(), T->getOperands()))
    if (!matchType(Part, Other, Vars, Types))
      return false;
  return true;
}
