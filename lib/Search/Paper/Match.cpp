//===- Match.cpp - The match judgement ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Goal.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::paper;

std::optional<Premise> paper::refineMatch(Search &S, const Goal &G,
                                          const Entry &Scrutinee,
                                          const ConDecl &Con,
                                          ArrayRef<const Value *> Values) {
  ConInstance Opened = openForMatch(S.Types, Con, Scrutinee.Scheme);
  SolverScope Undo(S.Types);
  S.Types.enter();
  for (const Type *Predicate : Opened.Predicates)
    if (TypePair Sides = matchEquality(Predicate))
      if (S.Types.assume(Sides.Left, Sides.Right) == Verdict::No)
        return std::nullopt;

  auto *Inner = S.Ctx.make<Scope>(*G.In);
  Inner->Matched.push_back(Scrutinee.Ref);
  SmallVector<const LocalVar *> Vars;
  for (const Type *Predicate : Opened.Predicates)
    assume(S.Ctx, *Inner, Predicate, Vars);
  SizeFact Size{Scrutinee.Size.Param, Scrutinee.Size.Param >= 0};
  for (const Type *Field : Opened.Fields)
    Vars.push_back(bind(S.Ctx, *Inner, Field, Size));

  // A world in which the scrutinee waits for a recursive call takes no branch.
  Goal *Body = S.Ctx.make<Goal>(Inner, G.Ty, std::vector<World>(), G.IsTail);
  for (auto [W, Val] : llvm::zip(G.Worlds, Values)) {
    if (Val->getCon() != &Con)
      continue;
    World &Next = Body->Worlds.emplace_back(W);
    for (auto [Var, Field] : llvm::zip(Vars, Val->getOperands()))
      Next.Env.push_back({Var, Field});
  }
  return Premise{Body, &Con, S.Ctx.copy(Vars)};
}
