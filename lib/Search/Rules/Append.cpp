//===- Append.cpp - The rest of the output --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"
#include "llvm/ADT/DenseSet.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// A function like `(++)` hands its last argument on unseen, so the probe in
/// that place shows what the argument must be.
class Append : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.Doubt = 1};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
  void probe(Refiner &R, const Goal &G, const Callee &F, const Candidate &Front,
             unsigned Cost);

  /// The functions that have been seen to look into their last argument.
  llvm::DenseSet<const Callee *> Inspecting;
};
} // namespace

void Append::probe(Refiner &R, const Goal &G, const Callee &F,
                   const Candidate &Front, unsigned Cost) {
  const Value *Probe = R.Terms.getProbe();
  SmallVector<const Value *, 8> Rests(G.Expected.size());
  bool Consumes = false;
  for (unsigned Row : listRows(G.Shown)) {
    auto Record = [&](const Value *Part, const Value *Counterpart) {
      if (Part != Probe || Rests[Row])
        Inspecting.insert(&F);
      Rests[Row] = Counterpart;
    };
    if (!align(R.Terms.call(F, Row, {Front.Values[Row], Probe}),
               G.Expected[Row], Record) ||
        Inspecting.contains(&F) || !Rests[Row])
      return;
    Consumes |= Rests[Row] != G.Expected[Row];
  }
  if (Consumes && R.isNovel(llvm::hash_value(ArrayRef(Rests))))
    R.addCall(F, {&Front, &R.getGoal(G.Where, G.Ty, Rests)}, Cost);
}

void Append::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (!G.Shown || isFunction(G.Ty))
    return;
  R.Terms.forEachCallee(G.Where, G.Ty, Cost + 1, [&](const Callee &F) {
    if (!F.isComponent() || F.Params.size() != 2 || F.Params[1] != F.Result ||
        isFunction(F.Params[0]) || Inspecting.contains(&F))
      return;
    R.Terms.forEachArguments(F, Cost, 1, [&](ArrayRef<const Candidate *> Args) {
      if (!Inspecting.contains(&F))
        probe(R, G, F, *Args[0], Cost);
    });
  });
}

static RefinementRegistry::Add<Append>
    X("refine-append",
      "Explains the front of the outputs, and leaves the rest");
