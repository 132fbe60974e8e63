//===- Poly.cpp - A goal that is a forall ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
class Poly : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    const Type *Body = G.Ty;
    if (Cost == 0 && isa<ForallType>(Body))
      if (Scope *Inner = G.Where.enterForall(Body))
        R.addBinder(R.getGoal(*Inner, Body), 0);
  }
};
} // namespace

static RefinementRegistry::Add<Poly>
    X("refine-poly", "Gives a forall skolems, and assumes its context");
