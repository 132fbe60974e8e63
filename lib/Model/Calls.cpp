//===- Calls.cpp - The inputs and outputs of examples ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Calls.h"
#include "swathe/Model/Learned.h"

using namespace swathe;
using namespace swathe::model;

static SmallVector<const Value *, 2> getInputs(Evaluator &Eval,
                                               const Term *Call) {
  while (const auto *Annotated = dyn_cast<AnnotatedTerm>(Call))
    Call = Annotated->Body;
  // The arguments of a call under a `let` are not closed.
  if (isa<LetTerm>(Call))
    return {Eval.getFailed()};
  SmallVector<const Term *> Args;
  getHead(Call, &Args);
  SmallVector<const Value *, 2> Inputs;
  for (const Term *Arg : Args)
    if (!isa<EvidenceTerm>(Arg))
      Inputs.push_back(Eval.evaluate(Arg));
  return Inputs;
}

std::vector<ShownCall> model::findShownCalls(const Problem &P,
                                             Evaluator &Eval) {
  std::vector<ShownCall> Calls;
  for (const Example &E : P.Examples) {
    const Value *Output =
        E.Expected && !E.Of ? Eval.evaluate(E.Expected) : nullptr;
    if (Output && Output->isProper())
      Calls.push_back({getInputs(Eval, E.Actual), Output});
  }
  return Calls;
}

bool swathe::hasExample(const Problem &P, Evaluator &Eval, const Term *Call) {
  SmallVector<const Value *, 2> Inputs = getInputs(Eval, Call);
  return llvm::any_of(P.Examples, [&](const Example &E) {
    return !E.Of && getInputs(Eval, E.Actual) == Inputs;
  });
}
