//===- Strategy.cpp - The registries of strategies and rules --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Strategy.h"
#include "swathe/Search/Rule.h"

using namespace swathe;

LLVM_INSTANTIATE_REGISTRY(StrategyRegistry)
LLVM_INSTANTIATE_REGISTRY(RuleRegistry)

std::unique_ptr<Strategy> swathe::createStrategy(StringRef StrategyName) {
  for (const StrategyRegistry::entry &Entry : StrategyRegistry::entries())
    if (Entry.getName() == StrategyName)
      return Entry.instantiate();
  return nullptr;
}
