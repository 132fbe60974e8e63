//===- Worlds.cpp - Examples, carried to the holes ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Worlds.h"
#include "swathe/IR/Decl.h"

using namespace swathe;

/// Calls \p Visit on the fields of two values of one constructor, until it
/// returns true.
static bool anyField(const Value *A, const Value *B,
                     function_ref<bool(const Value *, const Value *)> Visit) {
  size_t NumFields = A->getCon()->info().Fields.size();
  for (auto [Left, Right] : llvm::zip(A->getOperands().take_back(NumFields),
                                      B->getOperands().take_back(NumFields)))
    if (Visit(Left, Right))
      return true;
  return false;
}

bool swathe::contradicts(const Value *Actual, const Value *Expected) {
  using Kind = Value::Kind;
  Kind K = Actual->getKind();
  if (Actual == Expected || K == Kind::Stuck || K == Kind::Blocked ||
      K == Kind::Opaque || Expected->getKind() == Kind::Opaque)
    return false;
  return !Actual->getCon() || Actual->getCon() != Expected->getCon() ||
         anyField(Actual, Expected, contradicts);
}

static void addWorlds(const Problem &P, const Example &E, const Value *Actual,
                      const Value *Expected, HoleWorlds &Result) {
  if (Actual->getCon() && Actual->getCon() == Expected->getCon() &&
      Actual->contains(Value::Kind::Stuck))
    anyField(Actual, Expected, [&](const Value *Part, const Value *Wanted) {
      addWorlds(P, E, Part, Wanted, Result);
      return false;
    });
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
    const Value *Expected = E.Expected ? Eval.evaluate(E.Expected) : nullptr;
    if (!Expected || !Expected->isProper())
      continue;
    const Value *Actual = Eval.evaluate(E.Actual);
    if (!contradicts(Actual, Expected)) {
      addWorlds(P, E, Actual, Expected, Result);
    } else if (!Result.Lost) {
      ExampleResult::Status Outcome = Eval.check(E, P, Open).Outcome;
      if (Outcome == ExampleResult::Differs || Outcome == ExampleResult::Failed)
        Result.Lost = &E;
    }
  }
  return Result;
}
