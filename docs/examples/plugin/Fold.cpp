//===- Fold.cpp - Rows for the function of a fold -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Meets a goal by `fold (\x acc -> ?) ? container`. Run on the probe, a fold
/// shows its last step, such as `probe x (probe y probe)`. If the inner part is
/// what another row shows, then that row says what `acc` is.
class Fold : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

/// Whether two rows agree on each variable that \p Container does not use.
static bool agreeElsewhere(const Scope &Where, const Candidate &Container,
                           unsigned A, unsigned B) {
  for (auto [Index, Var] : llvm::enumerate(Where.getVariables()))
    if (Var.IsUsable && !(Var.Uses & Container.Uses) &&
        Where.getRows()[A][Index] != Where.getRows()[B][Index])
      return false;
  return true;
}

static void fold(Refiner &R, const Goal &G, const Callee &F,
                 const Candidate &Container, unsigned Cost) {
  const Value *Probe = R.Terms.getProbe();
  SmallVector<const Value *> Shapes(G.Expected.size());
  for (unsigned Row : listRows(G.Tested))
    Shapes[Row] = R.Terms.call(F, Row, {Probe, Probe, Container.Values[Row]});

  SmallVector<const Value *> Starts(G.Expected.size()), Outputs;
  SmallVector<Row, 0> Arguments;
  SmallVector<unsigned> Origins;
  for (unsigned At : listRows(G.Tested)) {
    if (Shapes[At] == Probe) {
      Starts[At] = G.Expected[At];
      continue;
    }
    if (Shapes[At]->getStuckGlobal() != Probe->getStuckGlobal())
      return;
    Row Args(Shapes[At]->getOperands());
    for (const Value *&Arg : Args)
      for (unsigned Other : listRows(G.Tested))
        if (Arg == Shapes[Other] &&
            agreeElsewhere(G.Where, Container, At, Other))
          Arg = G.Expected[Other];
    if (llvm::any_of(Args, hasUnknown))
      continue;
    Arguments.push_back(Args);
    Origins.push_back(At);
    Outputs.push_back(G.Expected[At]);
  }
  if (Outputs.empty())
    return;

  SmallVector<LambdaInput> Inputs;
  for (auto [Origin, Args] : llvm::zip(Origins, Arguments))
    Inputs.push_back({Origin, Args});
  const Type *Result = F.Params[0];
  Scope *Body = G.Where.enterLambda(Result, Inputs);
  R.addCall(F,
            {&R.getGoal(*Body, Result, Outputs),
             &R.getGoal(G.Where, G.Ty, Starts), &Container},
            Cost);
}

void Fold::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (!G.Tested || isFunction(G.Ty))
    return;
  // A call is drawn no earlier than its function and its start allow.
  R.Terms.forEachCallee(G.Where, G.Ty, Cost + 2, [&](const Callee &F) {
    if (!F.isComponent() || F.Params.size() != 3 || F.Params[1] != G.Ty ||
        !matchFunction(F.Params[0]) || Scheme(F.Params[0]).Result != G.Ty)
      return;
    unsigned Late = F.Level - 2;
    for (const Candidate *Container :
         R.Terms.draw(G.Where, F.Params[2], Cost - Late + 1))
      if (Container->Uses && Container->IsFirm && !Container->HasUnknown)
        fold(R, G, F, *Container, F.Cost + Container->Level);
  });
}

static RefinementRegistry::Add<Fold> X("fold", "Takes the rows into a fold");
