//===- ExampleTest.cpp - Tests of running examples ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "EvalTest.h"
#include "llvm/ADT/Twine.h"

using namespace swathe;

namespace {

class ExampleTest : public EvalTest {
protected:
  ExampleTest() {
    addHole("hole", addLocal("l"));
    define("f", R"((\ (l) (hole l)))");
  }

  ExampleResult::Status check(StringRef Actual, StringRef Expected,
                              StringRef Filling = {}) {
    Example Ex;
    Ex.Actual = parse(Actual);
    Ex.Expected = parse(Expected);
    const Term *Body = Filling.empty() ? nullptr : parse(Filling);
    return (Last = E.check(Ex, Holes, Body)).Outcome;
  }

  ExampleResult::Status checkText(StringRef Shown, StringRef Expected) {
    Example Ex;
    Ex.Shown = parse(Shown);
    Ex.ExpectedText = Expected;
    return E.check(Ex, Holes, {}).Outcome;
  }

  ExampleResult Last;
};

using enum ExampleResult::Status;

TEST_F(ExampleTest, TellsTheOutcomesApart) {
  StringRef Stutter = "(case l ((Nil) Nil) ((: x xs) (: x (: x (f xs)))))";
  EXPECT_EQ(check("(f [1 2])", "[1 1 2 2]", Stutter), Holds);
  EXPECT_EQ(check("(f [1 2])", "[1 1 2 2]", "l"), Differs);
  EXPECT_EQ(check("(f [1])", "[1]", "fail"), Failed);
  EXPECT_EQ(check("(f [1])", "[1]", "(f l)"), OutOfFuel);
  EXPECT_EQ(check("(f [1])", "[1]"), Blocked);
  EXPECT_EQ(Last.Blocker, getGlobal("hole"));
  EXPECT_EQ(check("(f [1])", "[1]", "(map id unknown)"), Blocked);
  EXPECT_EQ(Last.Blocker, getGlobal("unknown"));
}

TEST_F(ExampleTest, ComparesLazilyAndExactly) {
  EXPECT_EQ(check("(from 0)", "[0 1]"), Differs);
  EXPECT_EQ(check("(: 1 (loop 0))", "[0]"), Differs);
  EXPECT_EQ(check("(Pair (f 0) 1)", "(Pair 0 2)"), Differs);
  EXPECT_EQ(check("(take 5000 (from 0))", "(take 5000 (from 0))"), Holds);
  EXPECT_EQ(check("(take 5000 (from 0))", "(take 5001 (from 0))"), Differs);
  EXPECT_EQ(check("(repeat 1)", "(repeat 1)"), OutOfFuel);
}

TEST_F(ExampleTest, ForgetsConstantsThatDependOnAFilling) {
  define("direct", "(f 0)");
  define("inside", "(Pair (f 0) 0)");
  define("through", "(case inside ((Pair a b) (+ a direct)))");
  for (StringRef Number : {"1", "2"}) {
    EXPECT_EQ(check("direct", Number, Number), Holds);
    EXPECT_EQ(check("(Pair inside (#intDiv through 2))",
                    ("(Pair (Pair " + Number + " 0) " + Number + ")").str(),
                    Number),
              Holds);
    EXPECT_EQ(show("direct"), "hole 0");
  }
}

TEST_F(ExampleTest, FilledFunctionsOutliveTheirCall) {
  const Value *Add = E.evaluateFilled(parse("(f 2)"), Holes,
                                      parse(R"((\ (n) (\ (m) (+ l m))))"));
  EXPECT_EQ(check("(f 1)", "1", "l"), Holds);
  EXPECT_EQ(toString(E.apply(Add, {Add, eval("3")})), "5");
}

TEST_F(ExampleTest, ComparesTextAsDoctestDoes) {
  EXPECT_EQ(checkText(R"("[1,2]")", "[1,2]  "), Holds);
  EXPECT_EQ(checkText(R"("[1,2]")", "[1, 2]"), Differs);
  EXPECT_EQ(checkText(R"("[1,2]")", "[1,2],"), Differs);
  EXPECT_EQ(checkText(R"("[1,2,3]")", "[1,...]"), Holds);
  EXPECT_EQ(checkText(R"("[1,2,3]")", "[...2]"), Differs);
  EXPECT_EQ(checkText("\"a \n\nb\"", "a\n<BLANKLINE>\nb"), Holds);
  EXPECT_EQ(checkText("\"a\nb\nc\nd\"", "a\n...\nd"), Holds);
  EXPECT_EQ(checkText("\"a\nb\"", "a...b"), Differs);
  EXPECT_EQ(checkText("(repeat (#intToChar 97))", "aa"), Differs);
  EXPECT_EQ(checkText("fail", "1"), Failed);
  EXPECT_EQ(checkText("(f 1)", "1"), Blocked);
}

} // namespace
