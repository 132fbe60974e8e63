//===- Node.cpp - Terms with their behaviour ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Node.h"
#include "Bank.h"
#include "Terms.h"

using namespace swathe;
using namespace swathe::bestfirst;

void Use::evaluateHead(Workspace &W) {
  const Term *Function = P->Function;
  if (!Function || (isa<ConTerm>(Function) && !P->Args.empty()))
    return;
  SmallVector<const LocalVar *, 2> Mentioned, Captured;
  collectLocals(Function, Mentioned);
  for (auto [Index, Var] : llvm::enumerate(Where->getVariables()))
    if (llvm::is_contained(Mentioned, Var.Local)) {
      Free.push_back(Index);
      Captured.push_back(Var.Local);
    }
  if (!isa<LocalTerm>(Function)) {
    if (!P->Code)
      P->Code = W.Eval.evaluate(W.Ctx.makeLambda(Captured, Function));
    Code = P->Code;
  }
  for (const Row &R : Where->getRows())
    Functions.push_back(getFunction(W, R));
}

const Value *Use::getFunction(Workspace &W, ArrayRef<const Value *> Env) const {
  if (Free.empty())
    return Code;
  if (!Code)
    return Env[Free.front()];
  SmallVector<const Value *, 2> Captured;
  for (unsigned Index : Free)
    Captured.push_back(Env[Index]);
  if (llvm::any_of(Captured, Observations::hasUnknown))
    return W.Examples.getUnknown();
  return W.Eval.apply(Code, Captured);
}

const Value *Use::call(Workspace &W, const Value *Function,
                       ArrayRef<const Value *> Args) const {
  const Value *Unknown = W.Examples.getUnknown();
  if (Args.empty())
    return Function;
  if (P->From->TheSort == Head::Conditional) {
    const ConDecl *Truth = Args[0]->getCon();
    return Truth ? Args[2 - Truth->Tag] : Args[0];
  }
  if (P->From->TheSort == Head::Application) {
    Function = Args.front();
    Args = Args.drop_front();
  } else if (const auto *Con = dyn_cast<ConTerm>(P->Function)) {
    return W.Eval.getData(Con->Con, Args);
  }
  if (Function == Unknown || llvm::any_of(Args, Observations::hasUnknown))
    return Unknown;
  return W.Eval.apply(Function, Args);
}

const Term *Use::makeTerm(Context &Ctx, ArrayRef<const Term *> Args) const {
  if (Scrutinee) {
    SmallVector<Alternative, 2> Alts;
    for (auto [Branch, Body] : llvm::zip(Slots, Args))
      Alts.push_back(Branch->Where->makeAlternative(Body));
    return Ctx.makeCase(Scrutinee->getTerm(Ctx), Alts);
  }
  if (P->From->TheSort == Head::Conditional)
    return Ctx.makeCase(Args[0], {Alternative{Ctx.getBool(false), {}, Args[2]},
                                  Alternative{Ctx.getBool(true), {}, Args[1]}});
  if (P->From->TheSort == Head::Application)
    return Ctx.makeApp(Args.front(), Args.drop_front());
  return applyAndReduce(Ctx, P->Function, Args);
}

const Term *Node::getTerm(Context &Ctx) const {
  if (AsTerm)
    return AsTerm;
  SmallVector<const Term *, 4> Terms;
  for (const Node *Arg : Args)
    Terms.push_back(Arg->getTerm(Ctx));
  return AsTerm = TheSort == Lambda ? Inner->makeLambda(Terms.front())
                                    : Callee->makeTerm(Ctx, Terms);
}

const Value *
Node::evaluate(Workspace &W, ArrayRef<const Value *> Env,
               function_ref<const Value *(const Value *)> Resolve) const {
  if (TheSort == Variable)
    return Env[Index];
  if (TheSort == Lambda)
    return Inner->getParent()->evaluate(getTerm(W.Ctx), Env);
  SmallVector<const Value *, 4> Operands;
  for (const Node *Arg : Args)
    Operands.push_back(Arg->evaluate(W, Env, Resolve));
  W.Clock.spend(Effort::PerValue);
  return Resolve(Callee->call(W, Callee->getFunction(W, Env), Operands));
}
