//===- PrinterTest.cpp - Tests of the text form of types and terms --------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Printer.h"
#include "swathe/IR/Context.h"
#include "gtest/gtest.h"

using namespace swathe;

namespace {
struct Printer : testing::Test {
  const RigidVar *var(StringRef Text) {
    return Ctx.createRigidVar(Ctx.getName(Text));
  }
  const Type *promote(const ConDecl *Con, ArrayRef<const Type *> Args = {}) {
    return Ctx.getAppType(Ctx.getConType(Ctx.getPromoted(Con)), Args);
  }
  const Type *family(Builtin Role, const Type *Left, const Type *Right) {
    return Ctx.getFamilyType(Ctx.getBuiltin(Role), {Left, Right});
  }

  Context Ctx;
  const RigidVar *A = var("a"), *B = var("b"), *F = var("f");
};
} // namespace

TEST_F(Printer, ParenthesisesOnlyWhereNeeded) {
  const Type *Arrow = Ctx.getFunctionType(A, B);
  const Type *Result = Ctx.getTupleType(
      {Ctx.getListType(Arrow), Ctx.getAppType(F, Ctx.getAppType(F, A))});
  EXPECT_EQ(toString(Ctx.getFunctionType({Arrow, A}, Result)),
            "(a -> b) -> a -> ([a -> b], f (f a))");
  EXPECT_EQ(toString(Ctx.getAppType(Ctx.getBuiltinType(Builtin::Arrow), A)),
            "(->) a");
  const Type *Sum = family(Builtin::Plus, A, Ctx.getNatType(1));
  EXPECT_EQ(
      toString(family(Builtin::Plus, Sum, family(Builtin::Times, Sum, B))),
      "a + 1 + (a + 1) * b");
}

TEST_F(Printer, WritesQuantifiers) {
  const Type *Inner = Ctx.getForallType(A, Ctx.getEquality(A, B), A);
  EXPECT_EQ(toString(Ctx.getFunctionType(Inner, B)),
            "(forall a. (a ~ b) => a) -> b");
}

TEST_F(Printer, TellsNamesakesApart) {
  EXPECT_EQ(toString(Ctx.getFunctionType({A, var("a")}, A)), "a -> a1 -> a");
}

TEST_F(Printer, WritesPromotedLists) {
  const Type *True = promote(Ctx.getBool(true));
  EXPECT_EQ(toString(promote(Ctx.getCons(), {True, promote(Ctx.getNil())})),
            "'[ 'True]");
  EXPECT_EQ(toString(promote(Ctx.getCons(), {A, B})), "a ': b");
}

TEST_F(Printer, CutsHugeTypesShort) {
  const Type *T = A;
  for (int I = 0; I < 60; ++I)
    T = Ctx.getTupleType({T, T});
  EXPECT_LT(toString(T).size(), 10000U);
}

TEST_F(Printer, WritesTerms) {
  const auto *Outer = Ctx.make<LocalVar>(Ctx.getName("x"));
  const auto *Inner = Ctx.make<LocalVar>(Ctx.getName("x"));
  const Term *Body =
      Ctx.makeApp(Ctx.make<ConTerm>(Ctx.getCons()),
                  {Ctx.make<LocalTerm>(Outer), Ctx.make<LocalTerm>(Inner)});
  EXPECT_EQ(toString(Ctx.makeLambda({Outer, Inner}, Body)),
            "\\x x$1 -> (:) x x$1");
}
