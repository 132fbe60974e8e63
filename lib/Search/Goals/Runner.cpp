//===- Runner.cpp - Running plans on the examples -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Runner.h"

using namespace swathe;
using namespace swathe::search;

const Value *PlanRunner::resolve(const Value *V) {
  if (V->isProper())
    return V;
  return W.Examples.resolve(V, [&](const Value *Call) { return answer(Call); });
}

/// The result of a call of a hole or of a helper.
const Value *PlanRunner::answer(const Value *Call) {
  int Hole = W.Examples.getHole(Call);
  const Plan *Body =
      Hole >= 0 ? &Roots[Hole] : Helpers.lookup(Call->getStuckGlobal());
  if (!Body)
    return W.Examples.getUnknown();
  const Frame &Where = Body->For->getFrame();
  // A helper that is yet to be given its arguments is a value like any other.
  size_t Split = Hole >= 0 ? Where.getNumInputs()
                           : Where.getParent()->getVariables().size();
  if (Hole < 0 && Call->getOperands().size() == Split)
    return Call;
  // Each example is itself being checked, so the others may rely on it.
  if (const Value *Expected = Depth > 0 ? W.Examples.lookup(Call) : nullptr)
    return Expected;
  // A hole may be given the results of others, each of them many times over.
  if (const Value *Known = Nested.lookup(Call))
    return Known;
  if (CallsLeft == 0 || Depth > W.Examples.getLargestDepth()) {
    CallsLeft = 0;
    return W.Eval.getFailed();
  }
  --CallsLeft;
  W.Clock.spend(budget::PerTerm);
  Row Inputs;
  for (const Value *Operand : Call->getOperands())
    Inputs.push_back(resolve(Operand));
  if (Inputs.size() < Split ||
      (Hole < 0 && Inputs.size() != Split + Where.getBound().size()))
    return W.Examples.getUnknown();
  Row Env(Values(Inputs).take_front(Split));
  Values Args = Values(Inputs).drop_front(Split);
  ++Depth;
  const Value *Result = Hole >= 0 ? run(*Body, Where.extend(Env, {}), Args)
                                  : run(*Body, Where.extend(Env, Args));
  --Depth;
  if (W.Examples.isBlind())
    Nested[Call] = Result;
  return Result;
}

const Value *PlanRunner::evaluate(const Candidate &Term, const Row &Env) {
  return search::evaluate(W, Term, Env,
                          [&](const Value *V) { return resolve(V); });
}

/// \p Bound are the values for a lambda or a pattern, if the premise has one.
const Value *PlanRunner::runPremise(const Plan &Whole, const Plan &P,
                                    const Row &Env, Values Bound) {
  const Frame &Inner = P.For->getFrame();
  if (&Inner == &Whole.For->Where)
    return run(P, Env);
  Row Defined;
  for (const Candidate *Definition : Inner.getDefinitions())
    Defined.push_back(evaluate(*Definition, Env));
  if (!Defined.empty())
    Bound = Defined;
  if (Inner.getStub())
    Helpers[Inner.getStub()] = &P;
  return Bound.size() == Inner.getBound().size()
             ? run(P, Inner.extend(Env, Bound))
             : W.Examples.getUnknown();
}

/// Replaces each call of the probe in \p V by what \p Lambda gives for it.
const Value *PlanRunner::answerProbes(const Value *V, const Plan &Whole,
                                      const Plan &Lambda, const Row &Env) {
  return W.Examples.resolve(V, [&](const Value *Call) {
    if (Call->getStuckGlobal() != Probe->getStuckGlobal())
      return W.Examples.getUnknown();
    Row Args;
    for (const Value *Operand : Call->getOperands())
      Args.push_back(answerProbes(Operand, Whole, Lambda, Env));
    return runPremise(Whole, Lambda, Env, Args);
  });
}

const Value *PlanRunner::runCall(const Plan &P, const Row &Env) {
  SmallVector<const Value *, 4> Operands;
  const Plan *Next = P.Premises.begin(), *Lambda = nullptr;
  unsigned NumOpen = 0;
  for (const Candidate *Arg : P.Taken->Args) {
    const Plan *Premise = Arg ? nullptr : Next++;
    if (Premise && &Premise->For->Where != &P.For->Where &&
        Premise->For->getFrame().getDefinitions().empty())
      Lambda = Premise;
    Operands.push_back(Arg                 ? evaluate(*Arg, Env)
                       : Premise == Lambda ? Probe
                                           : runPremise(P, *Premise, Env, {}));
    NumOpen += hasUnknown(Operands.back());
  }
  const Use &F = *P.Taken->Function;
  const Value *Function = F.getFunction(W, Env);
  if (!Lambda)
    return resolve(F.call(W, Function, Operands));
  if (NumOpen > 1 || !Function)
    return W.Examples.getUnknown();
  return answerProbes(W.Eval.apply(Function, Operands), P, *Lambda, Env);
}

/// \p Args are for a goal of function type.
const Value *PlanRunner::run(const Plan &P, const Row &Env, Values Args) {
  if (P.Taken && P.Taken->TheForm == Step::Bind)
    return runPremise(P, P.Premises.front(), Env, Args);
  if (!Args.empty() || (!P.Leaf && !P.Taken))
    return W.Examples.getUnknown();
  if (P.Leaf)
    return evaluate(*P.Leaf, Env);
  if (P.Taken->TheForm == Step::Call)
    return runCall(P, Env);
  const Value *Subject = evaluate(*P.Taken->Args.front(), Env);
  for (auto [B, Premise] : llvm::zip(P.Taken->Premises, P.Premises))
    if (B.Con == Subject->getCon())
      return runPremise(P, Premise, Env, Subject->getOperands());
  return Subject->getCon() ? W.Eval.getFailed() : Subject;
}

const Value *PlanRunner::call(const Candidate &Term, const Row &Env) {
  CallsLeft = budget::BaseCalls;
  Depth = 1;
  return evaluate(Term, Env);
}

std::optional<unsigned> PlanRunner::countConfirmed() {
  unsigned Confirmed = 0;
  Nested.clear();
  Helpers.clear();
  MutableArrayRef<Equation> Results = W.Examples.getResults();
  for (Equation &Result : Results) {
    CallsLeft =
        budget::BaseCalls + budget::CallsPerNode * W.Examples.getLargestSize();
    const Value *Actual = resolve(Result.Actual);
    if (!mayEqual(Actual, Result.Expected)) {
      // What refutes one candidate is likely to refute the next.
      std::rotate(Results.begin(), &Result, &Result + 1);
      return std::nullopt;
    }
    Confirmed += Actual == Result.Expected;
  }
  MutableArrayRef<const Example *> Blind = W.Examples.getBlindExamples();
  for (const Example *&E : Blind) {
    bool IsRefuted = false;
    Claims &All = *W.Examples.getClaims();
    Verdict Holds = All.run(*E, [&](const Value *Call) -> const Value * {
      CallsLeft = budget::BaseCalls;
      const Value *Result = resolve(Call);
      // It may be endless, or larger than any that the examples show.
      if (CallsLeft == 0 || Result->contains(Value::Kind::Failed))
        return nullptr;
      IsRefuted |= All.areAbout(Call) && All.judge(Call, Result) == Verdict::No;
      return Result;
    });
    if (IsRefuted || Holds == Verdict::No) {
      std::rotate(Blind.begin(), &E, &E + 1);
      return std::nullopt;
    }
    Confirmed += Holds == Verdict::Yes;
  }
  return Confirmed;
}
