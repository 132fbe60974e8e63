//===- Calls.h - The inputs and outputs of examples -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_CALLS_H
#define LIB_MODEL_CALLS_H

#include "swathe/Eval/Evaluator.h"

namespace swathe::model {

/// Larger values are not looked into.
constexpr unsigned MaxShownSize = 2000;

/// An example, as the arguments of its outermost call and its result.
struct ShownCall {
  SmallVector<const Value *, 2> Inputs;
  const Value *Output = nullptr;
};

/// One for each example whose result is a plain value.
std::vector<ShownCall> findShownCalls(const Problem &P, Evaluator &Eval);

} // namespace swathe::model

#endif // LIB_MODEL_CALLS_H
