//===- Paper.cpp - Osera's strategy, and its baseline ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Run.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// The paper's rules on generated terms, with one bound that rises step by
/// step. A recursive call contradicts no row.
template <bool GuessesTypes> class Paper : public Schedule {
  std::unique_ptr<Bank> createSource(Workspace &W) const override {
    W.Unpacks = false;
    return createGenerator(W, GuessesTypes);
  }

  ArrayRef<StringRef> getUnusedRules() const override {
    static constexpr StringRef Later[] = {
        "refine-append",  "refine-callback", "refine-countdown",
        "refine-fit",     "refine-helper",   "refine-infer",
        "refine-inverse", "refine-let",      "refine-linear",
        "refine-map",     "refine-pipeline", "refine-structure",
        "refine-zip"};
    return Later;
  }

  void drive(Run &R) const override {
    for (unsigned Level = 1, Idle = 0;
         Level <= budget::MaxLevel && Level < R.getBound() &&
         Idle < budget::MaxIdleRounds && !R.isOver();
         ++Level) {
      uint64_t SizeBefore = R.Graph.size();
      R.Graph.start(
          {Level, Level, Possible, /*Speculates=*/true, /*Tapers=*/false});
      R.extract(Level, /*Slack=*/Level, UINT32_MAX);
      Idle = R.Graph.size() > SizeBefore ? 0 : Idle + 1;
    }
  }
};
} // namespace

static StrategyRegistry::Add<Paper<false>>
    Inferring("paper", "Osera's rules, which infer types while they enumerate");
static StrategyRegistry::Add<Paper<true>>
    Guessing("enumerate-types", "The same, but guessing each instantiation");
