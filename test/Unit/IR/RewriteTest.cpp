//===- RewriteTest.cpp - Rewriting and comparing terms --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Rewrite.h"
#include "swathe/IR/Context.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {
class RewriteTest : public testing::Test {
protected:
  const LocalVar *declare() { return Ctx.make<LocalVar>(); }
  const Term *use(const LocalVar *Var) { return Ctx.make<LocalTerm>(Var); }
  const Term *call(const LocalVar *Function, const LocalVar *Arg) {
    return Ctx.makeApp(use(Function), use(Arg));
  }

  Context Ctx;
  const LocalVar *F = declare(), *X = declare(), *Y = declare();
};
} // namespace

TEST_F(RewriteTest, BoundVariablesMayBeRenamed) {
  EXPECT_TRUE(
      isSameTerm(Ctx.makeLambda(X, call(F, X)), Ctx.makeLambda(Y, call(F, Y))));
  EXPECT_TRUE(isSameTerm(Ctx.makeLet(LetBinding{X, call(F, X)}, use(X)),
                         Ctx.makeLet(LetBinding{Y, call(F, Y)}, use(Y))));
  EXPECT_FALSE(isSameTerm(call(F, X), call(F, Y)));
  EXPECT_FALSE(isSameTerm(Ctx.makeLambda({X, Y}, use(X)),
                          Ctx.makeLambda({Y, X}, use(X))));
}

TEST_F(RewriteTest, ABoundVariableIsNoFreeOne) {
  EXPECT_FALSE(
      isSameTerm(Ctx.makeLambda(X, use(X)), Ctx.makeLambda(Y, use(X))));
}

TEST_F(RewriteTest, CasesDifferByTheirConstructors) {
  auto On = [&](bool Which) {
    return Ctx.makeCase(use(X), Alternative{Ctx.getBool(Which), {}, use(Y)});
  };
  EXPECT_TRUE(isSameTerm(On(true), On(true)));
  EXPECT_FALSE(isSameTerm(On(true), On(false)));
}

TEST_F(RewriteTest, ReplacingStopsAtALambdaThatBindsTheVariable) {
  const Term *Identity = Ctx.makeLambda(X, use(X));
  const Term *Replaced =
      replaceLocal(Ctx, Ctx.makeApp(Identity, use(X)), X, use(Y));
  EXPECT_TRUE(isSameTerm(Replaced, Ctx.makeApp(Identity, use(Y))));
  EXPECT_EQ(replaceLocal(Ctx, Identity, F, use(Y)), Identity);
}

TEST_F(RewriteTest, ReducesAsFarAsThereAreLambdas) {
  const Term *First = Ctx.makeLambda({X, Y}, use(X));
  EXPECT_TRUE(isSameTerm(applyAndReduce(Ctx, First, use(F)),
                         Ctx.makeLambda(Y, use(F))));
  EXPECT_TRUE(isSameTerm(applyAndReduce(Ctx, First, {use(F), use(F), use(Y)}),
                         call(F, Y)));
}
