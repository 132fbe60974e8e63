//===- Node.cpp - Terms with their behaviour ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Node.h"
#include "Bank.h"
#include "swathe/IR/Printer.h"
#include "swathe/IR/Rewrite.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::search;

/// Whether \p U builds data from its arguments, which needs no evaluator.
static bool isConstruction(const Use &U) {
  return U.TheSort == Callee::Constructor && isa<ConTerm>(U.P->Function) &&
         !U.Params.empty() && !matchFunction(U.Result);
}

void Use::evaluateHead(Workspace &W) {
  const Term *Function = P->Function;
  if (!Function || isConstruction(*this))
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
  if (llvm::any_of(Captured, hasUnknown))
    return W.Examples.getUnknown();
  return W.Eval.apply(Code, Captured);
}

/// Null if no kernel has a result. Lambdas run best in the lazy machine.
static const Value *callNatively(Workspace &W, const Head &H,
                                 ArrayRef<const Value *> Args) {
  if (!H.Native || H.Native->Arity != Args.size() ||
      llvm::any_of(H.Params, isFunction))
    return nullptr;
  native::Machine::Region Scratch(W.Kernels);
  SmallVector<native::Datum, 3> Flat;
  for (const Value *Arg : Args)
    if (!Flat.emplace_back(W.Kernels.import(Arg)))
      return nullptr;
  native::Datum Result = H.Native->Run(W.Kernels, Flat.data());
  const Value *Boxed = Result ? W.Kernels.intern(Result) : nullptr;
  W.Clock.spend(W.Kernels.takeSteps());
  return Boxed;
}

const Value *Use::call(Workspace &W, const Value *Function,
                       ArrayRef<const Value *> Args) const {
  const Value *Unknown = W.Examples.getUnknown();
  if (Args.empty())
    return Function;
  if (TheSort == Callee::Conditional) {
    const ConDecl *Truth = Args[0]->getCon();
    return Truth ? Args[2 - Truth->Tag] : Args[0];
  }
  if (TheSort == Callee::Application) {
    Function = Args.front();
    Args = Args.drop_front();
  } else if (isConstruction(*this)) {
    return W.Eval.getData(cast<ConTerm>(Name)->Con, Args);
  }
  if (Function == Unknown || llvm::any_of(Args, hasUnknown))
    return Unknown;
  if (const Value *Result = callNatively(W, *P->From, Args))
    return Result;
  return W.Eval.apply(Function, Args);
}

const Term *Use::makeTerm(Context &Ctx, ArrayRef<const Term *> Args) const {
  if (Scrutinee) {
    SmallVector<Alternative, 2> Alts;
    for (auto [Branch, Body] : llvm::zip(Slots, Args))
      Alts.push_back(
          Branch->Where->makeAlternative(Branch->Where->getCon(), Body));
    return Ctx.makeCase(Scrutinee->getTerm(Ctx), Alts);
  }
  if (TheSort == Callee::Conditional)
    return Ctx.makeCase(Args[0], {Alternative{Ctx.getBool(false), {}, Args[2]},
                                  Alternative{Ctx.getBool(true), {}, Args[1]}});
  if (TheSort == Callee::Application)
    return Ctx.makeApp(Args.front(), Args.drop_front());
  return applyAndReduce(Ctx, P->Function, Args);
}

const Term *Candidate::getTerm(Context &Ctx) const {
  const Term *&Known = Node::of(*this).AsTerm;
  if (Known)
    return Known;
  SmallVector<const Term *, 4> Terms;
  for (const Candidate *Arg : Args)
    Terms.push_back(Arg->getTerm(Ctx));
  return Known = TheForm == Lambda ? Frame::of(*Inner).wrap(Terms.front())
                                   : Use::of(*Head).makeTerm(Ctx, Terms);
}

LLVM_DUMP_METHOD void Candidate::dump(Context &Ctx) const {
  llvm::dbgs() << toString(getTerm(Ctx)) << " :: " << toString(Ty) << ", level "
               << Level << ", cost " << Cost << '\n';
}

const Value *search::evaluate(Workspace &W, const Candidate &C,
                              ArrayRef<const Value *> Env, Resolver Resolve) {
  if (C.TheForm == Candidate::Variable)
    return Env[C.Index];
  if (C.TheForm == Candidate::Lambda)
    return Frame::of(*C.Inner->getParent()).evaluate(C.getTerm(W.Ctx), Env);
  const Use &U = Use::of(*C.Head);
  SmallVector<const Value *, 4> Operands;
  for (const Candidate *Arg : C.Args)
    Operands.push_back(evaluate(W, *Arg, Env, Resolve));
  W.Clock.spend(budget::PerValue);
  return Resolve(U.call(W, U.getFunction(W, Env), Operands));
}
