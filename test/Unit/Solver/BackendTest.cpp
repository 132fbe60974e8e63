//===- BackendTest.cpp - Tests of the solver chain ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/Backend.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Deadline.h"
#include "gtest/gtest.h"
#include <thread>

using namespace swathe;

namespace {

class BackendTest : public testing::Test {
protected:
  std::unique_ptr<Solver> create(StringRef Backend) {
    Options.Backend = Backend;
    Options.Statistics = &Statistics;
    return llvm::cantFail(createSolver(Ctx, Options));
  }
  const Type *plus(const Type *A, const Type *B) {
    return Ctx.getFamilyType(Ctx.getBuiltin(Builtin::Plus), {A, B});
  }

  Context Ctx;
  SolverOptions Options;
  SolverStatistics Statistics;
  const Type *N = Ctx.createRigidVar({}), *M = Ctx.createRigidVar({});
};

TEST_F(BackendTest, NativeSaysWhenItLacksArithmetic) {
  std::unique_ptr<Solver> S = create("native");
  EXPECT_EQ(S->entails(plus(N, M), plus(M, N)), Verdict::No);
  EXPECT_EQ(S->getNumArithmeticUnknowns(), 0U);
  S->allowArithmetic(true);
  EXPECT_EQ(S->entails(plus(N, M), plus(M, N)), Verdict::Unknown);
  EXPECT_EQ(S->getObstacle(), Obstacle::Arithmetic);
  EXPECT_EQ(S->getNumArithmeticUnknowns(), 1U);
}

TEST_F(BackendTest, SolversShareOneZ3ContextButNotTheirGivens) {
  std::unique_ptr<Solver> First = create("z3"), Second = create("z3");
  EXPECT_EQ(Statistics.Z3Contexts, 0U);
  EXPECT_EQ(First->assume(N, M), Verdict::Yes);
  EXPECT_EQ(Second->entails(N, M), Verdict::No);
  EXPECT_EQ(First->entails(N, M), Verdict::Yes);
  EXPECT_EQ(Statistics.Z3Contexts, 1U);
}

TEST_F(BackendTest, Z3DecidesNothingAfterTheDeadline) {
  Deadline Limit;
  Options.Limit = &Limit;
  std::unique_ptr<Solver> S = create("z3");
  const Type *Var = S->freshMeta();
  Limit.cancel();
  EXPECT_EQ(S->require(Var, N), Verdict::Unknown);
  EXPECT_EQ(S->resolve(Var), Var);
  EXPECT_EQ(S->entails(N, M), Verdict::Unknown);
  EXPECT_EQ(S->assume(N, M), Verdict::Unknown);
  EXPECT_EQ(S->getObstacle(), Obstacle::Limit);
}

/// Z3 would work for ever on Fermat's theorem for cubes.
TEST_F(BackendTest, CancellationInterruptsARunningCheck) {
  Deadline Limit;
  Options.Limit = &Limit;
  Options.SecondsPerCheck = 1e6;
  std::unique_ptr<Solver> S = create("z3");
  S->allowArithmetic(true);
  ASSERT_EQ(S->entails(plus(N, M), plus(M, N)), Verdict::Yes);
  auto Apply = [&](Builtin Family, const Type *A, const Type *B) {
    return Ctx.getFamilyType(Ctx.getBuiltin(Family), {A, B});
  };
  const Type *One = Ctx.getNatType(1);
  auto Cube = [&](const Type *T) {
    return Apply(Builtin::Power, plus(T, One), Ctx.getNatType(3));
  };
  const Type *Sum = plus(Cube(N), Cube(M));
  const Type *Third = Cube(Ctx.createRigidVar({}));
  std::thread User([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
    Limit.cancel();
  });
  EXPECT_EQ(S->entails(Apply(Builtin::Leq, plus(Sum, One), Third),
                       Apply(Builtin::Leq, Sum, Third)),
            Verdict::Unknown);
  EXPECT_TRUE(Limit.expired());
  User.join();

  // The other solvers of the context are none the worse.
  Options.Limit = nullptr;
  EXPECT_EQ(create("z3")->entails(N, M), Verdict::No);
}

TEST_F(BackendTest, LoweringShowsInResolvedVariables) {
  for (StringRef Backend : {"native", "z3"}) {
    std::unique_ptr<Solver> S = create(Backend);
    const Type *Outer = S->freshMeta();
    S->enter();
    const MetaVar *Inner = S->freshMeta();
    // The second time, the z3 backend answers from its cache.
    for (int Round = 0; Round < 2; ++Round) {
      EXPECT_EQ(S->resolve(Inner), Inner);
      SolverScope Undo(*S);
      EXPECT_EQ(S->require(Outer, Ctx.getListType(Inner)), Verdict::Yes);
      EXPECT_EQ(S->resolve(Inner), Ctx.getMetaVar(Inner->getIndex(), 0));
    }
  }
  EXPECT_EQ(Statistics.CacheHits, 1U);
}

} // namespace
