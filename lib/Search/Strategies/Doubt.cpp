//===- Doubt.cpp - Signs that an answer fits by accident ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Extractor.h"

using namespace swathe;
using namespace swathe::search;

/// Counts the parts of a plan that may be there just to fit one example.
static unsigned countGuesses(const Plan &P, bool IsBelowGuess) {
  bool IsThin = llvm::popcount(P.For->Tested) <= 1;
  if (P.Leaf)
    return P.By->Traits.Doubt + 2 * P.Leaf->IsIncidental + P.Leaf->IsPartial +
           (IsBelowGuess && IsThin);
  const Step &S = *P.Taken;
  bool IsGuess = S.TheForm == Step::Match &&
                 (S.Args[0]->TheForm != Candidate::Variable ||
                  P.For->Where.getVariables()[S.Args[0]->Index].Depth > 0);
  unsigned Doubts = S.By->Traits.Doubt;
  for (const Candidate *Arg : S.Args)
    Doubts += Arg && Arg->IsIncidental;
  for (const Plan &Premise : P.Premises)
    Doubts += countGuesses(Premise, IsGuess);
  return Doubts;
}

static unsigned weigh(Feature Unused) {
  switch (Unused) {
  case Feature::IgnoredParameter:
    return 4;
  case Feature::UnusedParameter:
    return 2;
  case Feature::UnusedRecursion:
    return 0;
  default:
    return 1;
  }
}

unsigned search::countDoubts(const Workspace &W, const Answer &A) {
  unsigned Doubts = 0, Neglect = 0;
  for (const Plan &P : A.Plans) {
    Doubts += countGuesses(P, false);
    for (Penalty Unused : P.getPenalties())
      Neglect = std::max(Neglect, weigh(Unused.Why));
  }
  Doubts += Neglect + 2 * A.IsUnrunnable;
  Doubts += W.P.RecursiveArg >= 0 && !A.IsRecursive;
  // Many programs fit few examples.
  size_t NumExamples = W.P.Examples.size();
  if (NumExamples == 1)
    Doubts += A.IsRecursive ? 2 : A.Cost < 4 * budget::CostPerExample ? 1 : 3;
  else if (NumExamples > 1 && !A.IsRecursive)
    Doubts += std::min<size_t>(
        A.Cost / (budget::CostPerExample *
                  std::max(NumExamples, W.Examples.countOutputs())),
        2);
  return Doubts;
}

static bool mentionsOwnCode(const Problem &P, const Term *T) {
  const auto *Use = dyn_cast<GlobalTerm>(T);
  bool Found = Use && llvm::any_of(P.Components, [&](const Component &C) {
                 return C.Global == Use->Global && C.From <= Component::Listed;
               });
  forEachChild(T, [&](const Term *Part) { Found |= mentionsOwnCode(P, Part); });
  return Found;
}

bool search::isRoundabout(const SearchTask &Task, const Filling &Terms) {
  for (auto [H, T] : llvm::zip_equal(Task.P.Holes, Terms)) {
    if (!isa<AppTerm>(T) || mentionsOwnCode(Task.P, T))
      continue;
    SmallVector<ValueBinding> Env;
    SmallVector<const Value *> Rivals;
    for (const ScopeVar &Local : H.Locals) {
      auto *Symbol = Task.Ctx.make<GlobalDecl>(Local.Var->Id);
      Env.push_back({Local.Var, Task.Eval.getStuck(Symbol, {})});
      if (Local.IsUsable && countUses(Local.Var, T) > 0 &&
          (Local.Var->Ty == H.Goal ||
           Task.Types.entails(Local.Var->Ty, H.Goal) == Verdict::Yes))
        Rivals.push_back(Env.back().Val);
    }
    if (Rivals.empty())
      continue;
    uint64_t Fuel = Task.Eval.setFuel(budget::BaseFuel);
    const Value *Result = Task.Eval.evaluate(T, Env);
    Task.Eval.setFuel(Fuel);
    if (llvm::is_contained(Rivals, Result))
      return true;
  }
  return false;
}
