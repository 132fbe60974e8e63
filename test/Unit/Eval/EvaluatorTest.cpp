//===- EvaluatorTest.cpp - Tests of laziness, identity and limits ---------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "EvalTest.h"

using namespace swathe;

namespace {

using Kind = Value::Kind;

TEST_F(EvalTest, AppliesFunctionsToAnyNumberOfArguments) {
  EXPECT_EQ(show("(map (+ 1) [1 2])"), "[2,3]");
  EXPECT_EQ(show("(id id const id 0 5)"), "5");
  EXPECT_EQ(show("(map (Pair 1) [-2])"), "[(1,-2)]");
  EXPECT_EQ(show(R"(((\ (a b c d e f g h) h) 1 2 3 4 5 6 7 8))"), "8");
}

TEST_F(EvalTest, IsLazy) {
  EXPECT_EQ(show("(const 1 fail)"), "1");
  EXPECT_EQ(show("(take 3 (from 5))"), "[5,6,7]");
  EXPECT_EQ(show("(let ((a (: 0 b)) (b (: 1 a))) (take 3 a))"), "[0,1,0]");
  EXPECT_EQ(show("(#seq (: fail fail) 1)"), "1");
  EXPECT_EQ(show("(#seq fail 1)"), "undefined");
}

TEST_F(EvalTest, SharesWork) {
  define("twice", R"((\ (n) (case (#intEq n 0) ((True) 1)
    (_ (let ((r (twice (#intSub n 1)))) (case r (_ (+ r r))))))))");
  EXPECT_EQ(show("(twice 40)"), "1099511627776");
}

TEST_F(EvalTest, KeepsFailuresWhereTheyAre) {
  const Value *V = eval("(: 1 (#error fail))");
  EXPECT_EQ(toString(V), "1 : undefined");
  EXPECT_TRUE(V->contains(Kind::Failed));
  EXPECT_FALSE(V->isProper());
  EXPECT_EQ(show("(Pair 1 (loop 0))"), "(1,<out of fuel>)");
  EXPECT_EQ(show("(let ((x (+ x 1))) x)"), "<out of fuel>");
}

TEST_F(EvalTest, IllTypedTermsFail) {
  for (StringRef Text : {"(1 2)", "(+ True 1)", "(+ 1n 1)", "(Nil 1)",
                         "(case 1 ((Nil) 0))", "(case id ((: x y) x))"})
    EXPECT_EQ(eval(Text), E.getFailed()) << Text.str();
}

TEST_F(EvalTest, NewtypesMatchLazilyAndStrictFieldsForce) {
  declare("Wrap", 1, TyConDecl::Data, /*IsNewtype=*/true);
  declare("Strict", 2)->edit().StrictFields = 2;
  EXPECT_EQ(show("(case fail ((Wrap x) 1))"), "1");
  EXPECT_EQ(show("(case (id (Wrap -2)) ((Wrap x) (Wrap x)))"), "Wrap (-2)");
  EXPECT_EQ(show("(Strict fail (+ 1 1))"), "Strict undefined 2");
  EXPECT_EQ(show("(Strict 1 fail)"), "undefined");
}

TEST_F(EvalTest, UnknownCodeIsStuckUntilInspected) {
  const Value *Stuck = E.getStuck(getGlobal("unknown"), eval("1"));
  EXPECT_EQ(eval("(unknown (+ 0 1))"), Stuck);
  EXPECT_EQ(toString(E.apply(Stuck, eval("2"))), "unknown 1 2");
  EXPECT_EQ(toString(E.apply(eval("(Pair 0)"), Stuck)), "(0,unknown 1)");
  const Value *Blocked = E.apply(eval("(+ 1)"), Stuck);
  EXPECT_EQ(toString(Blocked), "<blocked on unknown 1>");
  for (const Value *Inert : {Stuck, Blocked, E.getFailed()})
    EXPECT_EQ(E.apply(eval("(const 7)"), Inert), eval("7"));
  EXPECT_EQ(E.apply(eval("(+ 2)"), Blocked), Blocked);
}

TEST_F(EvalTest, AwkwardArgumentsDoNotHideAStuckCall) {
  EXPECT_EQ(show("(unknown (from 0) (loop 0) (+ 1 1))"),
            "unknown <opaque> <out of fuel> 2");
  EXPECT_EQ(show("(let ((x (unknown x (+ 1 1)))) x)"), "unknown <opaque> 2");
  const Value *Endless = eval("(unknown (from 3))")->getOperands()[0];
  EXPECT_EQ(toString(E.apply(eval("(take 2)"), Endless)), "[3,4]");
}

TEST_F(EvalTest, EqualFunctionsAreOneValue) {
  define("alias", "map");
  EXPECT_EQ(eval("alias"), eval("map"));
  EXPECT_EQ(eval("(+ (+ 1 1))"), E.apply(eval("+"), eval("2")));
  EXPECT_NE(eval("(+ 1)"), eval("(+ 2)"));
  EXPECT_EQ(eval("(foldr + (id 0))"), eval("(foldr + 0)"));

  const LocalVar *X = addLocal("x");
  const LocalVar *Unused = addLocal("unused");
  const Term *Lambda = parse(R"((\ (y) (+ x y)))");
  const Value *AddOne = E.evaluate(Lambda, {{X, eval("1")}});
  EXPECT_EQ(E.evaluate(Lambda, {{Unused, AddOne}, {X, eval("1")}}), AddOne);
  EXPECT_NE(E.evaluate(Lambda, {{X, eval("2")}}), AddOne);
  EXPECT_EQ(E.apply(AddOne, eval("2")), eval("3"));
}

TEST_F(EvalTest, DictionariesAreLazyAndShared) {
  declare("Dict", 2, TyConDecl::Class);
  define("method", R"((\ (d) (case d ((Dict m other) m))))");
  define("base", "(Dict map (loop 0))");
  define("derived", R"((\ (d) (let ((self (Dict (const d) self))) self)))");
  const Value *Derived = eval("(derived (derived base))");
  EXPECT_EQ(Derived->getKind(), Kind::Opaque);
  EXPECT_TRUE(Derived->isProper());
  EXPECT_EQ(eval("(evidence (derived (derived base)))"), Derived);
  EXPECT_EQ(E.apply(eval("derived"), eval("(derived (id base))")), Derived);
  EXPECT_NE(eval("(derived base)"), Derived);
  EXPECT_EQ(eval("(method (evidence base))"), eval("map"));
  EXPECT_EQ(E.apply(eval("method"), {Derived, Derived}),
            eval("(derived base)"));
}

TEST_F(EvalTest, DictionariesMayBeRecursive) {
  declare("Dict", 2, TyConDecl::Class);
  define("around", R"((\ (d) (Dict d 1)))");
  define("inner", R"((\ (d) (case d ((Dict inside n) inside))))");
  define("number", R"((\ (d) (case d ((Dict inside n) n))))");
  define("global", "(around (around global))");
  for (StringRef Text : {"global", "(let ((d (around (around d)))) d)"}) {
    const Value *Deep =
        E.apply(eval(R"((\ (d) (inner (inner (inner d)))))"), eval(Text));
    EXPECT_EQ(E.apply(eval("number"), Deep), eval("1"));
  }
}

TEST_F(EvalTest, EndlessDataIsOpaqueButUsable) {
  const Value *From = eval("from");
  uint64_t Before = E.getStepsTaken();
  const Value *Naturals = E.apply(From, eval("0"));
  EXPECT_LT(E.getStepsTaken() - Before, 2000U);
  EXPECT_EQ(Naturals->getKind(), Kind::Opaque);
  EXPECT_EQ(toString(E.apply(eval("(take 2)"), Naturals)), "[0,1]");
  EXPECT_EQ(E.apply(eval("(map id)"), Naturals), Naturals);
  EXPECT_NE(E.apply(eval("(map (+ 1))"), Naturals), Naturals);

  const Value *Tagged = eval(R"((\ (x) (Pair (repeat 1) x)))");
  EXPECT_NE(E.apply(Tagged, eval("1")), E.apply(Tagged, eval("2")));
}

TEST_F(EvalTest, MutuallyRecursiveClosuresCanBeApplied) {
  const Value *Even = eval(R"((let (
    (even (\ (l) (case l ((Nil) True) ((: x xs) (odd xs)))))
    (odd (\ (l) (case l ((Nil) False) ((: x xs) (even xs)))))) even))");
  EXPECT_EQ(toString(E.apply(Even, eval("[1 2 3]"))), "False");
}

TEST_F(EvalTest, LongArgumentsAllowLongResults) {
  const Value *Long = eval("(take 3000 (from 0))");
  EXPECT_EQ(Long->getSize(), 6001U);
  EXPECT_EQ(E.apply(eval("(map (+ 1))"), Long), eval("(take 3000 (from 1))"));
}

TEST_F(EvalTest, RetriesWithMoreFuel) {
  define("slow", "(foldr + 0 (take 100 (from 1)))");
  const Value *Function = eval(R"((\ (x) (Pair x slow)))");
  const Value *One = eval("1");
  uint64_t Plenty = E.setFuel(50);
  EXPECT_TRUE(E.apply(Function, One)->contains(Kind::OutOfFuel));
  E.setFuel(Plenty);
  EXPECT_EQ(toString(E.apply(Function, One)), "(1,5050)");

  uint64_t Before = E.getStepsTaken();
  E.apply(Function, One);
  EXPECT_EQ(E.getStepsTaken(), Before) << "the call is remembered";
  E.apply(Function, Function);
  EXPECT_LT(E.getStepsTaken() - Before, 10U) << "and so is the constant";
}

TEST_F(EvalTest, StopsAtTheDeadlineAndTheMemoryLimit) {
  E.setFuel(UINT64_MAX);
  EXPECT_EQ(show("(foldr + 0 (from 0))"), "<out of fuel>");
  EXPECT_EQ(show("(+ 1 1)"), "2");
  Limit.cancel();
  EXPECT_EQ(show("(loop 0)"), "<out of fuel>");
}

TEST_F(EvalTest, DeepTermsAndDeepRecursionNeedNoStack) {
  E.setFuel(10'000'000);
  EXPECT_EQ(show("(foldr + 0 (take 100000 (from 1)))"), "5000050000");
  const LocalVar *X = addLocal("x");
  const Term *Sum = parse("x");
  for (unsigned I = 0; I < 10'000; ++I)
    Sum = Ctx.makeApp(parse("+"), {Sum, parse("x")});
  EXPECT_EQ(toString(E.evaluate(Sum, {{X, eval("2")}})), "20002");
}

TEST_F(EvalTest, NativeFunctionsSeeFinishedValues) {
  const Value *Size = E.createFunction(2, [&](ArrayRef<const Value *> Args) {
    return E.getLiteral(
        {Literal::Int, Args[0]->getSize() + Args[1]->getBits(), {}});
  });
  E.setFuel(1'000'000);
  const Value *Fold =
      eval(R"((\ (f) (foldr f 0 (take 20000 (repeat [(id 1)])))))");
  EXPECT_EQ(toString(E.apply(Fold, Size)), "60000");
}

TEST_F(EvalTest, NativeFunctionsSeeLargeArgumentsWhole) {
  const Value *Seen = nullptr;
  const Value *Look = E.createFunction(1, [&](ArrayRef<const Value *> Args) {
    Seen = Args[0];
    return E.getLiteral({Literal::Int, 0, {}});
  });
  E.setFuel(1'000'000);
  E.apply(eval(R"((\ (f) (f (take 5000 (repeat 1)))))"), Look);
  ASSERT_TRUE(Seen);
  EXPECT_FALSE(Seen->contains(Value::Kind::Opaque));
  EXPECT_EQ(Seen->getSize(), 2 * 5000U + 1);
  E.apply(eval(R"((\ (f) (f (repeat 1))))"), Look);
  EXPECT_TRUE(Seen->contains(Value::Kind::OutOfFuel));
}

TEST_F(EvalTest, PrintsValuesAsHaskell) {
  declare(":+", 2)->Fix.Precedence = 6;
  declare("Just", 1);
  EXPECT_EQ(show("(Just (:+ -1 (Just [])))"), "Just ((-1) :+ Just [])");
  EXPECT_EQ(show("\"a\\\né1\""), R"("a\\\n\233\&1")");
  EXPECT_EQ(show("(Pair (#intToChar 39) [1.5 2.0])"), R"(('\'',[1.5,2.0]))");
}

} // namespace
