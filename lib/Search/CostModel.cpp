//===- CostModel.cpp - The uniform cost model, and the registry -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/CostModel.h"

using namespace swathe;

LLVM_INSTANTIATE_REGISTRY(CostModelRegistry)

StringRef swathe::getDescription(Feature F) {
  static constexpr llvm::StringLiteral Descriptions[] = {
#define FEATURE(Name, Weight, Description) Description,
#include "swathe/Search/Feature.def"
  };
  return Descriptions[static_cast<size_t>(F)];
}

CostModel::CostModel()
    : Weights{
#define FEATURE(Name, Weight, Description) Weight,
#include "swathe/Search/Feature.def"
      } {
}

unsigned CostModel::getCallCost(const Component &C) const {
  return get(C.From == Component::Requested ? Feature::RequestedCall
             : C.From <= Component::Listed  ? Feature::OwnCall
                                            : Feature::LibraryCall);
}

unsigned CostModel::getLiteralCost(const Literal &Constant,
                                   Feature Source) const {
  return get(Source) +
         (Source == Feature::CopiedLiteral ? Constant.Text.size() : 0);
}

std::unique_ptr<CostModel> swathe::createCostModel(StringRef ModelName) {
  for (const CostModelRegistry::entry &Entry : CostModelRegistry::entries())
    if (Entry.getName() == ModelName)
      return Entry.instantiate();
  return nullptr;
}

static CostModelRegistry::Add<CostModel> Uniform("uniform",
                                                 "No cost depends on a name");
