//===- Workspace.h - What the parts of one search share -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_WORKSPACE_H
#define LIB_SEARCH_BESTFIRST_WORKSPACE_H

#include "Effort.h"
#include "Grammar.h"
#include "Observations.h"
#include "swathe/Search/Strategy.h"

namespace swathe::bestfirst {

/// The services and the memory of one attempt at a problem.
struct Workspace {
  Workspace(const SearchTask &Task, ArrayRef<const Example *> Chosen)
      : Ctx(Task.Ctx), P(Task.P), Eval(Task.Eval), Stats(Task.Stats),
        Clock(Task.Limit, Eval), Examples(Ctx, P, Eval, Chosen),
        Types(Ctx, P, Task.Types), Heads(Ctx, P, Examples),
        Productions(Ctx, Types, Heads, Clock) {}

  Context &Ctx;
  const Problem &P;
  Evaluator &Eval;
  SearchStatistics &Stats;
  Effort Clock;
  Observations Examples;
  TypeOracle Types;
  HeadIndex Heads;
  Grammar Productions;
  Arena Memory;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_WORKSPACE_H
