//===- Lam.cpp - A goal that is a function --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
class Lam : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override {
    const Type *Body = G.Ty;
    if (Cost == 0 && matchFunction(Body))
      if (Scope *Inner = G.Where.enterLambda(Body))
        R.addBinder(R.continueIn(*Inner, Body), 0);
  }
};
} // namespace

static RefinementRegistry::Add<Lam>
    X("refine-lam", "Binds the parameters of a function to the inputs");
