//===- Holes.cpp - What is known at a hole --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"

using namespace swathe;
using namespace swathe::sema;

bool Checker::isHole(const ast::Expr &E) {
  const auto *Var = dyn_cast<ast::VarExpr>(&E);
  if (!Var)
    return isa<ast::WildcardExpr>(E);
  return isHoleName(Var->Id);
}

const Term *Checker::checkHole(const ast::Expr &E, const Type *Expected) {
  if (Globals.empty()) {
    Failed.mistake(E.Range, "a hole is not allowed here");
    return getPlaceholder().Body;
  }
  auto *Stub = Ctx.make<GlobalDecl>(Ctx.getName("_"));
  Stub->Range = E.Range;
  Stub->StubArity = int(Locals.size());
  PendingHole &H = Holes.emplace_back();
  H.Site.Range = E.Range;
  H.Site.Stub = Stub;
  H.Site.Goal = Expected;
  H.Site.Givens = Wanteds.getGivens();
  H.Locals = Locals;
  SmallVector<const Term *> Args;
  for (const Binder *B : Locals) {
    bool IsUsable = B->Id && B->IsReady && Visible.lookup(B->Id) == B;
    H.Site.Locals.push_back({B->Var, IsUsable, B->IsParameter});
    Args.push_back(Ctx.make<LocalTerm>(B->Var));
  }
  for (Binder *B : llvm::reverse(Enclosing))
    if (Visible.lookup(B->Id) == (B->Global ? nullptr : B))
      H.Enclosing.push_back(B);
  return Ctx.makeApp(Ctx.make<GlobalTerm>(Stub), Args);
}

namespace {

/// Frees types from the solver that inferred them: variables lose their levels,
/// and those that are still unbound become open variables.
class Detacher {
public:
  Detacher(Solver &S, ArrayRef<const Type *> OpenSkolems, HoleSet &Set)
      : S(S), Ctx(S.getContext()), OpenSkolems(OpenSkolems), Set(Set) {}

  const Type *detach(const Type *T) { return copy(S.resolve(T)); }

private:
  const Type *copy(const Type *T);
  const RigidVar *copyVariable(const Type *Var);

  Solver &S;
  Context &Ctx;
  ArrayRef<const Type *> OpenSkolems;
  HoleSet &Set;
  llvm::DenseMap<const Type *, const RigidVar *> Copies;
};

} // namespace

const RigidVar *Detacher::copyVariable(const Type *Var) {
  if (const RigidVar *Known = Copies.lookup(Var))
    return Known;
  const auto *Rigid = dyn_cast<RigidVar>(Var);
  const RigidVar *Copy = Copies[Var] = Ctx.createRigidVar(
      Rigid ? Rigid->getName()
            : Ctx.getName("t" + std::to_string(Set.OpenVars.size())));
  if (Rigid && Rigid->getVarKind())
    Copy->setVarKind(copy(Rigid->getVarKind()));
  if (!Rigid || llvm::is_contained(OpenSkolems, Var))
    Set.OpenVars.push_back(Copy);
  return Copy;
}

const Type *Detacher::copy(const Type *T) {
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    if (isa<RigidVar, MetaVar>(Part))
      return copyVariable(Part);
    const auto *Forall = dyn_cast<ForallType>(Part);
    if (!Forall)
      return nullptr;
    SmallVector<const RigidVar *> Vars;
    SmallVector<const Type *> Context;
    for (const RigidVar *Var : Forall->getVars())
      Vars.push_back(copyVariable(Var));
    for (const Type *Predicate : Forall->getContext())
      Context.push_back(copy(Predicate));
    return Ctx.getForallType(Vars, Context, copy(Forall->getBody()));
  });
}

static bool isFunction(const Type *T) {
  const auto *Forall = dyn_cast<ForallType>(T);
  return bool(matchFunction(Forall ? Forall->getBody() : T));
}

void Checker::publishHoles() {
  if (Holes.empty())
    return;
  HoleSet &Set = M.HoleSets.emplace_back();
  Set.Owner = Globals.front()->Global;
  for (const Excuse &E : Allowed.Excuses)
    Set.Mistakes.push_back(E.Cause);
  Detacher Closed(S, Wanteds.OpenSkolems, Set);
  for (PendingHole &H : Holes) {
    H.Site.Goal = Closed.detach(H.Site.Goal);
    for (Given &G : H.Site.Givens)
      G.Predicate = Closed.detach(G.Predicate);
    for (const Binder *B : H.Locals)
      if (!B->Var->Ty)
        B->Var->Ty = Closed.detach(B->Ty);
    for (const Binder *B : H.Enclosing) {
      const Type *Ty = Closed.detach(B->Ty);
      if (B->Global || isFunction(Ty))
        H.Site.Enclosing.push_back({B->Use, Ty});
    }
    Set.Holes.push_back(std::move(H.Site));
  }
  llvm::sort(Set.Holes, [](const Hole &A, const Hole &B) {
    return A.Range.Start.getPointer() < B.Range.Start.getPointer();
  });
}
