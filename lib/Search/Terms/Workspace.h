//===- Workspace.h - What the parts of a search share ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_WORKSPACE_H
#define LIB_SEARCH_TERMS_WORKSPACE_H

#include "Grammar.h"
#include "Observations.h"

namespace swathe::search {

/// Confines the terms of a search to the parts of a given answer.
class TermFilter {
public:
  virtual bool allows(const Head &H) const = 0;
  virtual bool admits(const Candidate &Term) const = 0;

protected:
  ~TermFilter() = default;
};

/// The services and the memory of one attempt at a problem.
struct Workspace {
  Workspace(const SearchTask &Task, const CostModel &Costs,
            ArrayRef<const Example *> Chosen,
            std::unique_ptr<Claims> *Shared = nullptr)
      : Task(Task), Ctx(Task.Ctx), P(Task.P), Eval(Task.Eval),
        Stats(Task.Stats), Costs(Costs), Clock(Task),
        Examples(Ctx, P, Eval, Chosen, Shared ? *Shared : OwnClaims),
        Types(Ctx, P, Task.Types), Heads(Task, Costs, Examples),
        Productions(Ctx, Costs, Types, Heads, Clock),
        Kernels(Ctx, Eval, Examples.getBulkySize() / 2),
        OuterFuel(Eval.setFuel(Examples.getFuelForCall())) {}
  ~Workspace() { Eval.setFuel(OuterFuel); }

  const SearchTask &Task;
  Context &Ctx;
  const Problem &P;
  Evaluator &Eval;
  SearchStatistics &Stats;
  const CostModel &Costs;
  Effort Clock;
  std::unique_ptr<Claims> OwnClaims;
  Observations Examples;
  TypeOracle Types;
  HeadIndex Heads;
  Grammar Productions;
  native::Machine Kernels;
  Arena Memory;
  /// Whether the fields of a variable with one constructor are in scope.
  bool Unpacks = true;
  /// If set, no term gives way to another that behaves like it.
  const TermFilter *Filter = nullptr;

private:
  uint64_t OuterFuel;
};

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_WORKSPACE_H
