//===- HoleFits.cpp - A strategy ------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Eval/Evaluator.h"
#include "swathe/IR/Context.h"
#include "swathe/Search/Strategy.h"

using namespace swathe;

namespace {
/// Tries only the local variables that have the hole's type, innermost first.
class HoleFits : public Strategy {
  SearchResult search(const SearchTask &Task) override {
    if (Task.P.Holes.size() != 1)
      return {};
    const Hole &H = Task.P.Holes.front();
    unsigned NumAccepted = 0;
    for (const ScopeVar &Local : llvm::reverse(H.Locals)) {
      if (!Local.IsUsable || Local.Var->Ty != H.Goal)
        continue;
      Filling Answer{Task.Ctx.make<LocalTerm>(Local.Var)};
      auto Holds = [&](const Example &E) {
        return Task.Eval.check(E, Task.P, Answer).Outcome ==
               ExampleResult::Holds;
      };
      if (NumAccepted < Task.MaxResults && llvm::all_of(Task.P.Examples, Holds))
        NumAccepted += Task.Accept(Answer);
    }
    SearchResult Result;
    if (NumAccepted)
      Result.Outcome = SearchResult::Solved;
    return Result;
  }
};
} // namespace

static StrategyRegistry::Add<HoleFits> X("hole-fits", "Local variables only");
