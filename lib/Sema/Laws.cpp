//===- Laws.cpp - The laws of instances -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Properties.h"
#include "swathe/Solver/ClassSolver.h"

using namespace swathe;
using namespace swathe::sema;

static constexpr llvm::StringLiteral Laws = "Swathe.Laws";

const Type *sema::specialiseInstance(Checker &C, const Symbol &Instance) {
  const InstanceInfo &Info = Instance.getInstance()->info();
  if (!Info.Head)
    return nullptr;
  const Type *Int = C.Ctx.getBuiltinType(Builtin::Int);
  const Type *OfValues[] = {Int, C.Ctx.getListType(Int)};
  const Type *OfContainers[] = {C.Ctx.getConType(C.Sess.getWiredType("Maybe")),
                                C.Ctx.getBuiltinType(Builtin::List)};
  SmallVector<const Type *> Types;
  for (const RigidVar *Var : Info.Vars) {
    bool IsContainer = Var->getVarKind() && matchFunction(Var->getVarKind());
    ArrayRef<const Type *> Choices = IsContainer ? OfContainers : OfValues;
    const auto *Found = llvm::find_if(Choices, [&](const Type *Choice) {
      return llvm::none_of(Info.Context, [&](const Type *Predicate) {
        Predicate = substitute(C.Ctx, Predicate, Var, Choice);
        return !Predicate->hasRigid() && needsEvidence(Predicate) &&
               solveClass(C.S, {}, Predicate).Holds == Verdict::No;
      });
    });
    if (Found == Choices.end())
      return nullptr;
    Types.push_back(*Found);
  }
  return substitute(C.Ctx, Info.Head, Info.Vars, Types);
}

/// Laws hold up to the user's own equality, where a type has one.
static void passOwnEquality(Checker &C, TypedTerm &Law, const Property &Out) {
  TypePair Arrow = matchFunction(Law.Ty);
  if (getHeadDecl(Arrow.Left) != Out.Same->Parent)
    return;
  const Type *Eq = C.Ctx.getConType(C.Sess.getWiredType("Eq"));
  ClassSolution Own = solveClass(
      C.S, {}, C.Ctx.getAppType(Eq, cast<AppType>(Arrow.Left)->getArgument()));
  if (Own.Holds != Verdict::Yes || !reachesUsersMethod(Own.Evidence))
    return;
  const Term *Same =
      C.use(findBundled(C.Sess, Laws, "sameByInstance")->getGlobal(),
            Arrow.Left, Out.Range);
  Law = {C.Ctx.makeApp(Law.Body, Same), Arrow.Right};
}

static std::optional<Property> checkLaw(Session &Sess, Solver &S, Module &M,
                                        const Symbol &Instance,
                                        const GlobalDecl &Law) {
  SolverScope Undo(S);
  Checker C(Sess, M, S);
  const auto *Scheme = cast<ForallType>(Law.getType());
  const Type *Head = specialiseInstance(C, Instance);
  SmallVector<const Type *, 1> Types(Scheme->getVars().size());
  if (!Head ||
      !matchType(Scheme->getContext().front(), Head, Scheme->getVars(), Types))
    return std::nullopt;
  Property Out;
  Out.Range = Instance.Definition->Range;
  Out.Text = Law.Id.str();
  Out.Same = cast<ConDecl>(findBundled(Sess, Laws, "Same")->D);
  Out.SameData =
      C.Ctx.make<GlobalTerm>(findBundled(Sess, Laws, "sameData")->getGlobal());
  TypedTerm Body{
      nullptr, substitute(C.Ctx, Scheme->getBody(), Scheme->getVars(), Types)};
  Body.Body = C.use(&Law, Body.Ty, Out.Range);
  passOwnEquality(C, Body, Out);
  finishProperty(C, {}, Body, Out);
  return C.Failed ? std::nullopt : std::optional(std::move(Out));
}

std::vector<Property> sema::checkLaws(Session &Sess, Solver &S, Module &M,
                                      Name Id) {
  std::vector<Property> Found;
  auto Add = [&](std::optional<Property> Law) {
    if (Law)
      Found.push_back(std::move(*Law));
  };
  for (const Symbol *Instance : M.Instances) {
    const TyConDecl *Key = Instance->getInstance()->Key;
    const Symbol *Class = Instance->Partner;
    if (Instance->Derived || !Key || Key->Id != Id)
      continue;
    if (Class->Home->isBundled())
      for (const Symbol *Law :
           Sess.getModule(Sess.Ctx.getName(Laws)).getExports().all())
        if (const auto *Scheme = cast<ForallType>(Law->getGlobal()->getType());
            getHeadDecl(Scheme->getContext().front()) == Class->D)
          Add(checkLaw(Sess, S, M, *Instance, *Law->getGlobal()));
    for (auto [Index, Line] : llvm::enumerate(M.Syntax->Properties))
      if (Diagnostic Ignored; Line.Subject == Class->Definition)
        Add(checkProperty(Sess, S, M, Index, Ignored, Instance));
  }
  return Found;
}
