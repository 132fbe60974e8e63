//===- Worlds.cpp - Examples, carried to the holes ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Worlds.h"
#include "swathe/Search/Rows.h"

using namespace swathe;

static void addWorld(const Problem &P, const Example &E, const Value *Actual,
                     const Value *Expected, HoleWorlds &Result) {
  for (auto [H, Worlds] : llvm::zip(P.Holes, Result.ByHole)) {
    ArrayRef<const Value *> Operands = Actual->getOperands();
    if (Actual->getStuckGlobal() != H.Stub || Operands.size() < H.Locals.size())
      continue;
    World W{{}, Operands.drop_front(H.Locals.size()), Expected, &E};
    for (auto [Local, Val] : llvm::zip(H.Locals, Operands))
      W.Env.push_back({Local.Var, Val});
    Worlds.push_back(std::move(W));
  }
}

HoleWorlds swathe::collectWorlds(const Problem &P, Evaluator &Eval) {
  HoleWorlds Result;
  Result.ByHole.resize(P.Holes.size());
  Filling Open(P.Holes.size());
  for (const Example &E : P.Examples) {
    search::Sighting Seen = search::observe(Eval, E);
    if (!Seen.Expected)
      continue;
    if (Seen.Agrees) {
      for (auto [Part, Wanted] : Seen.Parts)
        addWorld(P, E, Part, Wanted, Result);
    } else if (!Result.Lost) {
      ExampleResult::Status Outcome = Eval.check(E, P, Open).Outcome;
      if (Outcome == ExampleResult::Differs || Outcome == ExampleResult::Failed)
        Result.Lost = &E;
    }
  }
  return Result;
}
