//===- Worlds.h - Examples, carried to the holes --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_WORLDS_H
#define LIB_SEARCH_WORLDS_H

#include "swathe/Eval/Evaluator.h"

namespace swathe {

/// One example as a goal sees it: in the environment `Env`, the goal's term
/// applied to `Args` must give `Expected`.
struct World {
  SmallVector<ValueBinding, 4> Env;
  ArrayRef<const Value *> Args;
  const Value *Expected = nullptr;
  const Example *Origin = nullptr;
};

struct HoleWorlds {
  /// For each hole of the problem.
  std::vector<std::vector<World>> ByHole;
  /// An example that fails without reaching any hole, if there is one.
  const Example *Lost = nullptr;
};

/// Runs each example with the holes open. Where the result is a hole, perhaps
/// under constructors, the expected value says what that hole must give. Where
/// other code inspects a hole's value, the example gives no world.
HoleWorlds collectWorlds(const Problem &P, Evaluator &Eval);

} // namespace swathe

#endif // LIB_SEARCH_WORLDS_H
