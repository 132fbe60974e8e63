//===- Strategy.cpp - The registry of strategies --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Strategy.h"

using namespace swathe;

LLVM_INSTANTIATE_REGISTRY(StrategyRegistry)

std::unique_ptr<Strategy> swathe::createStrategy(StringRef StrategyName) {
  for (const StrategyRegistry::entry &Entry : StrategyRegistry::entries())
    if (Entry.getName() == StrategyName)
      return Entry.instantiate();
  return nullptr;
}
