//===- Binding.cpp - The top-level judgement, and its strategies ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Assemble.h"
#include "swathe/IR/Context.h"
#include <map>

using namespace swathe;
using namespace swathe::paper;

static constexpr unsigned MaxBudget = 40;
/// How far the search goes on after its first program, for better or more ones.
static constexpr unsigned ExtraBudget = 3;
static constexpr uint64_t ExtraWork = 20000;

/// refine-poly, for a hole: the front end has made the signature's variables
/// rigid, and polymorphic constants are just values in the worlds.
static Goal *refineHole(Search &S, const Hole &H, std::vector<World> Worlds) {
  HoleContext Around;
  if (!H.Enclosing.empty())
    Around = analyzeHole(S.P, H, H.Enclosing.front());
  auto *In = S.Ctx.make<Scope>();
  In->H = &H;
  In->NumParams = Around.NumParams;
  for (const ScopeVar &Local : H.Locals) {
    if (!Local.IsUsable)
      continue;
    const Term *Ref = S.Ctx.make<LocalTerm>(Local.Var);
    In->Locals.push_back({Ref, Local.Var->Ty, Around.Sizes.lookup(Local.Var)});
    for (const KnownShape &Shape : Around.Shapes)
      if (Shape.Whole == Local.Var)
        In->Matched.push_back(Ref);
  }
  return S.Ctx.make<Goal>(In, H.Goal, std::move(Worlds), Around.IsTail);
}

/// Raises the budget step by step, and offers each budget's programs in the
/// order of their total costs.
static SearchResult refineBinding(const SearchTask &Task, bool GuessesTypes) {
  Search S(Task, GuessesTypes);
  uint64_t UnknownsBefore = S.Types.getNumArithmeticUnknowns();
  HoleWorlds Worlds = collectWorlds(S.P, S.Eval);
  SmallVector<Goal *, 1> Roots;
  for (auto [H, Own] : llvm::zip(S.P.Holes, Worlds.ByHole))
    Roots.push_back(refineHole(S, H, std::move(Own)));

  Assembler Programs(S, Roots);
  std::vector<Filling> Offered;
  unsigned NumAccepted = 0, LastBudget = MaxBudget;
  for (unsigned Budget = 1;
       Budget <= LastBudget && NumAccepted < S.MaxResults && !S.mustStop();
       ++Budget) {
    std::multimap<unsigned, Filling> Found;
    Programs.assemble(Budget, [&](const Filling &Terms, unsigned TotalCost) {
      Found.emplace(TotalCost, Terms);
      S.WorkLimit = std::min(S.WorkLimit, S.Work + ExtraWork * S.MaxResults);
    });
    for (const Filling &Next : llvm::make_second_range(Found)) {
      auto IsNext = [&](const Filling &Terms) {
        return std::equal(Terms.begin(), Terms.end(), Next.begin(), isSameTerm);
      };
      if (NumAccepted == S.MaxResults || llvm::any_of(Offered, IsNext))
        continue;
      Offered.push_back(Next);
      NumAccepted += S.Accept(Next);
    }
    if (NumAccepted)
      LastBudget = std::min(LastBudget, Budget + ExtraBudget);
    else if (S.Work <= S.WorkLimit)
      S.WorkLimit = UINT64_MAX;
  }

  SearchResult Result;
  Result.Outcome = NumAccepted     ? SearchResult::Solved
                   : S.IsOutOfTime ? SearchResult::Stopped
                                   : SearchResult::Exhausted;
  Result.NeedsArithmetic = S.Types.getNumArithmeticUnknowns() != UnknownsBefore;
  return Result;
}

namespace {
template <bool GuessesTypes> class PaperStrategy : public Strategy {
  SearchResult search(const SearchTask &Task) override {
    return refineBinding(Task, GuessesTypes);
  }
};
} // namespace

static StrategyRegistry::Add<PaperStrategy<false>>
    Paper("paper", "Osera's rules, which infer types while they enumerate");
static StrategyRegistry::Add<PaperStrategy<true>>
    Baseline("enumerate-types", "The same, but guessing each instantiation");
