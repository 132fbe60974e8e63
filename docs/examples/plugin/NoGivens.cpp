//===- NoGivens.cpp - A solver backend ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/Backend.h"
#include "swathe/Solver/Wrapper.h"

using namespace swathe;

namespace {
/// Plain Hindley-Milner: it learns nothing from a match on a GADT.
class NoGivensSolver : public SolverWrapper {
public:
  using SolverWrapper::SolverWrapper;
  Verdict assume(const Type *, const Type *) override {
    return Verdict::Unknown;
  }
};

class NoGivens : public SolverBackend {
  std::unique_ptr<Solver> create(Context &Ctx, const SolverOptions &) override {
    return std::make_unique<NoGivensSolver>(createNativeSolver(Ctx));
  }
};
} // namespace

static SolverRegistry::Add<NoGivens> X("no-givens", "Ignores local equalities");
