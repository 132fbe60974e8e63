//===- Plan.cpp - Answers under construction ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Plan.h"

using namespace swathe;
using namespace swathe::bestfirst;

static constexpr unsigned BaseCalls = 256;
static constexpr unsigned CallsPerNode = 8;

static const Term *makeMatch(Context &Ctx, const Plan &P,
                             ArrayRef<const Term *> Bodies) {
  SmallVector<Alternative, 4> Alts;
  for (auto [Branch, Body] : llvm::zip(P.Step->Branches, Bodies)) {
    const Scope &Inner = Branch.Sub->getScope();
    Alts.push_back(&Inner == &P.For->getScope()
                       ? Alternative{Branch.Con, {}, Body}
                       : Inner.makeAlternative(Body));
  }
  llvm::sort(Alts, [](const Alternative &A, const Alternative &B) {
    return A.Con->Tag < B.Con->Tag;
  });
  return Ctx.makeCase(P.Step->Args.front()->getTerm(Ctx), Alts);
}

const Term *Plan::makeTerm(Context &Ctx) const {
  if (!Step)
    return Leaf ? Leaf->getTerm(Ctx) : nullptr;
  SmallVector<const Term *, 4> Bodies, Args;
  for (const Plan &Branch : Branches)
    if (!Bodies.emplace_back(Branch.makeTerm(Ctx)))
      return nullptr;
  if (Step->TheSort == Split::Match)
    return makeMatch(Ctx, *this, Bodies);
  if (Step->TheSort == Split::Construct)
    return Step->Callee->makeTerm(Ctx, Bodies);
  const Term *Function =
      Step->TheSort == Split::Call
          ? Bodies[0]
          : Branches[0].For->getScope().makeLambda(Bodies[0]);
  if (Step->TheSort == Split::Abstract)
    return Function;
  for (const Node *Arg : Step->Args)
    Args.push_back(Arg ? Arg->getTerm(Ctx) : Function);
  return Step->Callee->makeTerm(Ctx, Args);
}

/// Structural equality that takes distinct variables to differ.
static bool isSame(const Term *A, const Term *B) {
  if (A->getKind() != B->getKind())
    return false;
  if (const auto *Local = dyn_cast<LocalTerm>(A))
    return Local->Var == cast<LocalTerm>(B)->Var;
  if (const auto *Global = dyn_cast<GlobalTerm>(A))
    return Global->Global == cast<GlobalTerm>(B)->Global;
  if (const auto *Con = dyn_cast<ConTerm>(A))
    return Con->Con == cast<ConTerm>(B)->Con;
  if (const auto *Constant = dyn_cast<LiteralTerm>(A))
    return Constant->Constant == cast<LiteralTerm>(B)->Constant;
  SmallVector<const Term *, 4> Left, Right;
  forEachChild(A, [&](const Term *Child) { Left.push_back(Child); });
  forEachChild(B, [&](const Term *Child) { Right.push_back(Child); });
  return std::equal(Left.begin(), Left.end(), Right.begin(), Right.end(),
                    isSame);
}

bool Plan::hasIdleMatch(Context &Ctx) const {
  if (llvm::any_of(Branches,
                   [&](const Plan &Sub) { return Sub.hasIdleMatch(Ctx); }))
    return true;
  if (!Step || Step->TheSort != Split::Match || Branches.empty())
    return false;
  const Term *First = Branches.front().makeTerm(Ctx);
  for (const Variable &Var :
       Branches.front().For->getScope().getVariables().drop_front(
           For->getScope().getVariables().size()))
    if (countUses(Var.Local, First) > 0)
      return false;
  return llvm::all_of(Branches, [&](const Plan &Sub) {
    const Scope &Inner = Sub.For->getScope();
    return (&Inner == &For->getScope() || !Inner.addsGivens()) &&
           isSame(First, Sub.makeTerm(Ctx));
  });
}

const Value *PlanRunner::resolve(const Value *V) {
  if (V->isProper())
    return V;
  return W.Examples.resolve(V, [&](const Value *Call) { return answer(Call); });
}

const Value *PlanRunner::answer(const Value *Call) {
  int Hole = W.Examples.getHole(Call);
  if (Hole < 0)
    return W.Examples.getUnknown();
  // Each example is itself being checked, so the others may rely on it.
  if (const Value *Expected = Depth > 0 ? W.Examples.lookup(Call) : nullptr)
    return Expected;
  if (CallsLeft == 0 || Depth > W.Examples.getLargestDepth()) {
    CallsLeft = 0;
    return W.Eval.getFailed();
  }
  --CallsLeft;
  W.Clock.spend(Effort::PerTerm);
  // A hole may be given the results of others, each of them many times over.
  if (const Value *Known = Nested.lookup(Call))
    return Known;
  SmallVector<const Value *, 8> Inputs;
  for (const Value *Operand : Call->getOperands())
    Inputs.push_back(resolve(Operand));
  if (Inputs.size() != Roots[Hole].For->getScope().getNumInputs())
    return W.Examples.getUnknown();
  ++Depth;
  const Value *Result = runInside(Roots[Hole], {}, Inputs);
  --Depth;
  if (W.Examples.isBlind())
    Nested[Call] = Result;
  return Result;
}

const Value *PlanRunner::evaluate(const Node &N, const Row &Env) {
  return N.evaluate(W, Env, [&](const Value *V) { return resolve(V); });
}

const Value *PlanRunner::runInside(const Plan &P, Row Env,
                                   ArrayRef<const Value *> Bound) {
  llvm::append_range(Env, Bound);
  P.For->getScope().complete(Env);
  return run(P, Env);
}

const Value *PlanRunner::runMap(const Plan &P, const Row &Env) {
  const Value *Probe = Graph.getProbe(), *Unknown = W.Examples.getUnknown();
  SmallVector<const Value *, 4> Operands;
  for (const Node *Arg : P.Step->Args) {
    Operands.push_back(Arg ? evaluate(*Arg, Env) : Probe);
    if (Arg && Observations::hasUnknown(Operands.back()))
      return Unknown;
  }
  const Value *Shape =
      W.Eval.apply(P.Step->Callee->getFunction(W, Env), Operands);
  return W.Examples.resolve(Shape, [&](const Value *Call) {
    const Scope &Body = P.Branches[0].For->getScope();
    if (Call->getStuckGlobal() != Probe->getStuckGlobal() ||
        Env.size() + Call->getOperands().size() != Body.getNumInputs())
      return Unknown;
    return runInside(P.Branches[0], Env, Call->getOperands());
  });
}

const Value *PlanRunner::run(const Plan &P, const Row &Env) {
  if (P.Leaf)
    return evaluate(*P.Leaf, Env);
  if (!P.Step || P.Step->TheSort == Split::Abstract)
    return W.Examples.getUnknown();
  if (P.Step->TheSort == Split::Map)
    return runMap(P, Env);
  if (P.Step->TheSort != Split::Match) {
    SmallVector<const Value *, 4> Fields;
    for (const Node *Arg : P.Step->Args)
      if (Arg)
        Fields.push_back(evaluate(*Arg, Env));
    for (const Plan &Field : P.Branches)
      Fields.push_back(run(Field, Env));
    const Use &Callee = *P.Step->Callee;
    return resolve(Callee.call(W, Callee.getFunction(W, Env), Fields));
  }
  const Value *Subject = evaluate(*P.Step->Args.front(), Env);
  for (auto [Branch, Sub] : llvm::zip(P.Step->Branches, P.Branches)) {
    if (Branch.Con != Subject->getCon())
      continue;
    if (&Sub.For->getScope() == &P.For->getScope())
      return run(Sub, Env);
    return runInside(Sub, Env, Subject->getOperands());
  }
  return Subject->getCon() ? W.Eval.getFailed() : Subject;
}

const Value *PlanRunner::call(const Node &N, const Row &Env) {
  CallsLeft = BaseCalls;
  Depth = 1;
  return evaluate(N, Env);
}

std::optional<unsigned> PlanRunner::countConfirmed() {
  unsigned Confirmed = 0;
  Nested.clear();
  MutableArrayRef<Observations::Equation> Results = W.Examples.getResults();
  for (Observations::Equation &Result : Results) {
    CallsLeft = BaseCalls + CallsPerNode * W.Examples.getLargestSize();
    const Value *Actual = resolve(Result.Actual);
    if (!Observations::mayEqual(Actual, Result.Expected)) {
      // What refutes one candidate is likely to refute the next.
      std::rotate(Results.begin(), &Result, &Result + 1);
      return std::nullopt;
    }
    Confirmed += Actual == Result.Expected;
  }
  return Confirmed;
}
