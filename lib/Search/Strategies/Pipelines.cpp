//===- Pipelines.cpp - Answers without matches or recursion ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Pipelines/Composer.h"
#include "Run.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/raw_ostream.h"

#define DEBUG_TYPE "rounds"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Works back from the outputs by the rules that deduce, and forward from the
/// inputs by pipelines.
class Pipelines : public Schedule {
  std::unique_ptr<Bank> createSource(Workspace &W) const override {
    return createComposer(W);
  }
  ArrayRef<StringRef> getUnusedRules() const override {
    static constexpr StringRef Branching[] = {
        "refine-callback", "refine-case", "refine-countdown", "refine-fit",
        "refine-helper",   "refine-if",   "refine-infer",     "refine-let"};
    return Branching;
  }
  void drive(Run &R) const override {
    if (!R.W.Examples.constrainHoles())
      return;
    for (unsigned Cap = 1; Cap <= budget::MaxPipelineCap && !R.isOver();
         ++Cap) {
      LLVM_DEBUG(llvm::dbgs() << "cap " << Cap << " after "
                              << R.W.Clock.getSpent() << " steps\n");
      unsigned Reach = Cap + budget::ReachPerLevel;
      R.Graph.start({Cap, Reach, Proven});
      R.extract(Reach, budget::MaxLevel, budget::PerPass);
    }
  }
};
} // namespace

static StrategyRegistry::Add<Pipelines>
    Registration("pipelines", "long chains of calls, without matches");
