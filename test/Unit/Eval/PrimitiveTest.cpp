//===- PrimitiveTest.cpp - Tests of numbers and characters ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "EvalTest.h"
#include <bit>
#include <cmath>
#include <random>

using namespace swathe;

namespace {

using PrimitiveTest = EvalTest;

TEST_F(PrimitiveTest, GivesKnownResults) {
  const std::pair<StringRef, StringRef> Cases[] = {
      {"(#intAdd 9223372036854775807 1)", "-9223372036854775808"},
      {"[(#intQuot -7 2) (#intRem -7 2) (#intDiv -7 2) (#intMod -7 2)]",
       "[-3,-1,-4,1]"},
      {"(#intDiv 1 0)", "undefined"},
      {"(#intQuot -9223372036854775808 -1)", "undefined"},
      {"(#intMod -9223372036854775808 -1)", "0"},
      {"(#intCompare 1 2)", "LT"},
      {"(#integerNegate -9223372036854775808n)", "9223372036854775808"},
      {"(#integerDiv -9223372036854775808n -1n)", "9223372036854775808"},
      {"(#integerShow (#integerMul 4294967296n -4294967296n))",
       "\"-18446744073709551616\""},
      {"(#integerToInt 18446744073709551621n)", "5"},
      {"(#integerGcd -18446744073709551616n 24n)", "8"},
      {"(#integerMod 5n 0n)", "undefined"},
      {"[0.1 0.01 -2.0 1234567.0 1.0e7 12.5e20 0.0]",
       "[0.1,1.0e-2,-2.0,1234567.0,1.0e7,1.25e21,0.0]"},
      {"(#doubleShow (#doubleDivide -1.0 0.0))", "\"-Infinity\""},
      {"(#doubleShowAsFloat (#doubleRoundToFloat 0.1))", "\"0.1\""},
      {"(#doubleShowAsFloat 2.44140625)", "\"2.4414063\""},
      {"[1.0e23 4.9e-324 1.7976931348623157e308]",
       "[9.999999999999999e22,5.0e-324,1.7976931348623157e308]"},
      {"(Pair (#doubleMantissa 1.0) (#doubleExponent 1.0))",
       "(4503599627370496,-52)"},
      {"(#doubleFromRatio 9007199254740993n 1n)", "9.007199254740992e15"},
      {"(#doubleFromRatio 9007199254740995n 1n)", "9.007199254740996e15"},
      {"(#intToChar 1114112)", "undefined"},
      {"(map #charToUpper \"aé1\")", R"("A\201\&1")"},
      {"(map #charIsAlpha \"aλ1 \")", "[True,True,False,False]"}};
  for (auto [Text, Expected] : Cases)
    EXPECT_EQ(show(Text), Expected) << Text.str();
}

TEST_F(PrimitiveTest, BoundsIntegers) {
  define("square", R"((\ (n) (case n (_ (square (#integerMul n n))))))");
  E.setFuel(UINT64_MAX);
  EXPECT_EQ(show("(square 2n)"), "<out of fuel>");
}

TEST_F(PrimitiveTest, IntegersObeyTheLawsOfDivision) {
  std::mt19937_64 Random(1);
  auto Draw = [&] {
    std::string Digits = Random() % 2 ? "-" : "";
    for (unsigned I = 0, Length = 1 + Random() % 45; I < Length; ++I)
      Digits += char('1' + Random() % 9);
    const Value *Number = eval(Digits + "n");
    EXPECT_EQ(toString(Number), Digits);
    return Number;
  };
  const Value *Rebuild = eval(R"((\ (quot rem a b)
    (#integerAdd (#integerMul (quot a b) b) (rem a b))))");
  const Value *HasSignOf = eval(R"((\ (rem a b c)
    (#integerGe (#integerMul (rem a b) c) 0n)))");
  const Value *Rem = eval("#integerRem");
  const Value *Mod = eval("#integerMod");
  for (unsigned Round = 0; Round < 1000; ++Round) {
    const Value *A = Draw();
    const Value *B = Draw();
    EXPECT_EQ(E.apply(Rebuild, {eval("#integerQuot"), Rem, A, B}), A);
    EXPECT_EQ(E.apply(Rebuild, {eval("#integerDiv"), Mod, A, B}), A);
    EXPECT_EQ(E.apply(HasSignOf, {Rem, A, B, A}), eval("True"));
    EXPECT_EQ(E.apply(HasSignOf, {Mod, A, B, B}), eval("True"));
  }
}

TEST_F(PrimitiveTest, ShownDoublesReadBackExactly) {
  std::mt19937_64 Random(4);
  for (unsigned Round = 0; Round < 1000; ++Round) {
    // Every other one is a power of two, where the gaps differ.
    int64_t Bits = Random() & (Round % 2 ? ~0ULL : ~0ULL << 52);
    double Number = std::bit_cast<double>(Bits);
    std::string Text = toString(E.getLiteral({Literal::Double, Bits, {}}));
    EXPECT_TRUE(std::isnan(Number) ||
                std::strtod(Text.c_str(), nullptr) == Number)
        << Text;
  }
}

TEST_F(PrimitiveTest, RatiosRoundAsTheCLibraryDoes) {
  std::mt19937_64 Random(2);
  for (unsigned Round = 0; Round < 1000; ++Round) {
    std::string Digits = std::to_string(Random());
    std::string Zeros(Random() % 350, '0');
    double Expected = std::strtod(
        (Digits + "e-" + std::to_string(Zeros.size())).c_str(), nullptr);
    const Value *Actual =
        eval("(#doubleFromRatio " + Digits + "n 1" + Zeros + "n)");
    EXPECT_EQ(std::bit_cast<double>(Actual->getBits()), Expected);
  }
}

} // namespace
