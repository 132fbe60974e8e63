//===- Rows.cpp - Examples as a goal sees them ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Rows.h"

using namespace swathe;
using namespace swathe::search;

bool search::align(const Value *Actual, const Value *Expected,
                   function_ref<void(const Value *, const Value *)> Visit) {
  if (!isOpen(Actual))
    return Actual == Expected;
  if (!Actual->getCon()) {
    Visit(Actual, Expected);
    return true;
  }
  if (Actual->getCon() != Expected->getCon())
    return false;
  for (auto [Field, Want] :
       llvm::zip(Actual->getOperands(), Expected->getOperands()))
    if (!align(Field, Want, Visit))
      return false;
  return true;
}

Sighting search::observe(Evaluator &Eval, const Example &E) {
  Sighting Seen;
  Seen.Actual = Eval.evaluate(E.Actual);
  const Value *Expected = E.Expected ? Eval.evaluate(E.Expected) : nullptr;
  if (!Expected || !Expected->isProper()) {
    Seen.Parts.push_back({Seen.Actual, nullptr});
    return Seen;
  }
  Seen.Expected = Expected;
  Seen.Agrees =
      align(Seen.Actual, Expected, [&](const Value *Part, const Value *Want) {
        Seen.Parts.push_back({Part, Want});
      });
  return Seen;
}
