//===- NoOccursCheck.cpp - A backend that is broken on purpose ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/Backend.h"
#include "swathe/Solver/Wrapper.h"

using namespace swathe;

namespace {
/// Accepts `?x ~ [?x]`, to show that the tests would notice.
struct CarelessSolver : SolverWrapper {
  using SolverWrapper::SolverWrapper;

  Verdict require(const Type *A, const Type *B) override {
    auto IsCyclic = [&](const Type *Var, const Type *T) {
      return isa<MetaVar>(resolve(Var)) && occursIn(resolve(Var), resolve(T));
    };
    return IsCyclic(A, B) || IsCyclic(B, A) ? Verdict::Yes
                                            : Inner->require(A, B);
  }
};

struct CarelessBackend : SolverBackend {
  std::unique_ptr<Solver> create(Context &Ctx, const SolverOptions &) override {
    return std::make_unique<CarelessSolver>(createNativeSolver(Ctx));
  }
};
} // namespace

static SolverRegistry::Add<CarelessBackend> Entry("no-occurs-check",
                                                  "native, broken on purpose");
