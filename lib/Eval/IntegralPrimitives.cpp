//===- IntegralPrimitives.cpp - Operations on Int and Integer -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Primitives.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"
#include <numeric>

using namespace swathe;
using namespace swathe::eval;
using llvm::APInt;

namespace {
enum class Division : uint8_t { Quot, Rem, Div, Mod };
} // namespace

/// Turns the quotient and remainder that round towards zero into the wanted
/// result.
template <Division D, typename Number>
static Number adjust(const Number &Quotient, const Number &Remainder,
                     const Number &Divisor, bool SignsDiffer) {
  bool RoundsDown = SignsDiffer && Remainder != 0;
  if (D == Division::Quot || D == Division::Div)
    return D == Division::Div && RoundsDown ? Quotient - 1 : Quotient;
  return D == Division::Mod && RoundsDown ? Remainder + Divisor : Remainder;
}

static bool overflowsDivision(int64_t A, int64_t B) {
  return A == INT64_MIN && B == -1;
}

template <Division D> static int64_t divideWords(int64_t A, int64_t B) {
  return adjust<D, int64_t>(A / B, A % B, B, (A < 0) != (B < 0));
}

//===----------------------------------------------------------------------===//
// Int
//===----------------------------------------------------------------------===//

template <typename Operator>
static Cell *wrapping(Runtime &RT, Cell *const *Args) {
  return RT.make(Form::Int, Operator()(uint64_t(Args[0]->getBits()),
                                       uint64_t(Args[1]->getBits())));
}

static Cell *negateInt(Runtime &RT, Cell *const *Args) {
  return RT.make(Form::Int, -uint64_t(Args[0]->getBits()));
}

static Cell *divideByZero(Runtime &RT) {
  return RT.raise(RT.makeString("divide by zero"));
}

template <Division D> static Cell *divideInts(Runtime &RT, Cell *const *Args) {
  int64_t A = Args[0]->getBits();
  int64_t B = Args[1]->getBits();
  if (B != 0 && !overflowsDivision(A, B))
    return RT.make(Form::Int, divideWords<D>(A, B));
  if (B == 0)
    return divideByZero(RT);
  bool IsZero = D == Division::Rem || D == Division::Mod;
  return IsZero ? RT.make(Form::Int, 0)
                : RT.raise(RT.makeString("arithmetic overflow"));
}

/// The head of an Integer of any size is its low 64 bits.
template <Form Target> static Cell *convert(Runtime &RT, Cell *const *Args) {
  return RT.make(Target, Args[0]->getBits());
}

//===----------------------------------------------------------------------===//
// Integer
//===----------------------------------------------------------------------===//

static bool areSmall(Cell *const *Args) {
  return Args[0]->size() == 0 && Args[1]->size() == 0;
}

/// Both arguments, at a width that holds their product.
static std::pair<APInt, APInt> widen(Cell *const *Args) {
  APInt A = toAPInt(*Args[0]);
  APInt B = toAPInt(*Args[1]);
  unsigned Width = A.getBitWidth() + B.getBitWidth();
  return {A.sext(Width), B.sext(Width)};
}

/// Runs an operation of at most quadratic cost, if the fuel allows.
static Cell *computeWide(Runtime &RT, Cell *const *Args, unsigned Weight,
                         function_ref<APInt(APInt, APInt)> Compute) {
  uint64_t Words = Args[0]->size() + Args[1]->size();
  if (!RT.spend(4 + Words / 4 + Words * Words * Weight / 64))
    return RT.Values.getOutOfFuel();
  auto [A, B] = widen(Args);
  return RT.makeInteger(Compute(std::move(A), std::move(B)));
}

static int compareIntegers(Cell *const *Args) {
  if (areSmall(Args))
    return (Args[0]->getBits() > Args[1]->getBits()) -
           (Args[0]->getBits() < Args[1]->getBits());
  auto [A, B] = widen(Args);
  return A.sgt(B) - A.slt(B);
}

template <typename Relation>
static Cell *relateIntegers(Runtime &RT, Cell *const *Args) {
  return RT.makeBool(Relation()(compareIntegers(Args), 0));
}

static Cell *orderIntegers(Runtime &RT, Cell *const *Args) {
  return RT.makeOrdering(compareIntegers(Args));
}

template <typename Operator, auto Overflows, unsigned Weight = 0>
static Cell *exact(Runtime &RT, Cell *const *Args) {
  int64_t Result = 0;
  if (areSmall(Args) &&
      !Overflows(Args[0]->getBits(), Args[1]->getBits(), Result))
    return RT.make(Form::Integer, Result);
  return computeWide(RT, Args, Weight, Operator());
}

static constexpr auto SubtractIntegers =
    exact<std::minus<APInt>, llvm::SubOverflow<int64_t>>;

static Cell *negateInteger(Runtime &RT, Cell *const *Args) {
  Cell *Operands[] = {RT.make(Form::Integer, 0), Args[0]};
  return SubtractIntegers(RT, Operands);
}

template <Division D>
static Cell *divideIntegers(Runtime &RT, Cell *const *Args) {
  int64_t A = Args[0]->getBits();
  int64_t B = Args[1]->getBits();
  if (Args[1]->size() == 0 && B == 0)
    return divideByZero(RT);
  if (areSmall(Args) && !overflowsDivision(A, B))
    return RT.make(Form::Integer, divideWords<D>(A, B));
  return computeWide(RT, Args, 1, [](const APInt &X, const APInt &Y) {
    APInt Quotient;
    APInt Remainder;
    APInt::sdivrem(X, Y, Quotient, Remainder);
    return adjust<D>(Quotient, Remainder, Y, X.isNegative() != Y.isNegative());
  });
}

static Cell *gcdIntegers(Runtime &RT, Cell *const *Args) {
  int64_t A = Args[0]->getBits();
  int64_t B = Args[1]->getBits();
  if (areSmall(Args) && A != INT64_MIN && B != INT64_MIN)
    return RT.make(Form::Integer, std::gcd(A, B));
  return computeWide(RT, Args, 64, [](const APInt &X, const APInt &Y) {
    return llvm::APIntOps::GreatestCommonDivisor(X.abs(), Y.abs());
  });
}

template <typename Operator>
static Cell *bitwise(Runtime &RT, Cell *const *Args) {
  if (areSmall(Args))
    return RT.make(Form::Integer,
                   Operator()(Args[0]->getBits(), Args[1]->getBits()));
  return computeWide(RT, Args, 0, Operator());
}

static Cell *showInteger(Runtime &RT, Cell *const *Args) {
  uint64_t Words = Args[0]->size();
  if (!RT.spend(4 + Words * (Words + 16)))
    return RT.Values.getOutOfFuel();
  return RT.makeString(llvm::toString(toAPInt(*Args[0]), 10, /*Signed=*/true));
}

ArrayRef<Primitive> eval::getIntegralPrimitives() {
  static constexpr Primitive Table[] = {
      {"intEq", 2, Form::Int, relateBits<std::equal_to<>>},
      {"intNe", 2, Form::Int, relateBits<std::not_equal_to<>>},
      {"intLt", 2, Form::Int, relateBits<std::less<>>},
      {"intLe", 2, Form::Int, relateBits<std::less_equal<>>},
      {"intGt", 2, Form::Int, relateBits<std::greater<>>},
      {"intGe", 2, Form::Int, relateBits<std::greater_equal<>>},
      {"intCompare", 2, Form::Int, compareBits},
      {"intAdd", 2, Form::Int, wrapping<std::plus<>>},
      {"intSub", 2, Form::Int, wrapping<std::minus<>>},
      {"intMul", 2, Form::Int, wrapping<std::multiplies<>>},
      {"intNegate", 1, Form::Int, negateInt},
      {"intQuot", 2, Form::Int, divideInts<Division::Quot>},
      {"intRem", 2, Form::Int, divideInts<Division::Rem>},
      {"intDiv", 2, Form::Int, divideInts<Division::Div>},
      {"intMod", 2, Form::Int, divideInts<Division::Mod>},
      {"intToInteger", 1, Form::Int, convert<Form::Integer>},
      {"integerEq", 2, Form::Integer, relateIntegers<std::equal_to<>>},
      {"integerNe", 2, Form::Integer, relateIntegers<std::not_equal_to<>>},
      {"integerLt", 2, Form::Integer, relateIntegers<std::less<>>},
      {"integerLe", 2, Form::Integer, relateIntegers<std::less_equal<>>},
      {"integerGt", 2, Form::Integer, relateIntegers<std::greater<>>},
      {"integerGe", 2, Form::Integer, relateIntegers<std::greater_equal<>>},
      {"integerCompare", 2, Form::Integer, orderIntegers},
      {"integerAdd", 2, Form::Integer,
       exact<std::plus<APInt>, llvm::AddOverflow<int64_t>>},
      {"integerSub", 2, Form::Integer, SubtractIntegers},
      {"integerMul", 2, Form::Integer,
       exact<std::multiplies<APInt>, llvm::MulOverflow<int64_t>, 1>},
      {"integerAnd", 2, Form::Integer, bitwise<std::bit_and<>>},
      {"integerOr", 2, Form::Integer, bitwise<std::bit_or<>>},
      {"integerXor", 2, Form::Integer, bitwise<std::bit_xor<>>},
      {"integerNegate", 1, Form::Integer, negateInteger},
      {"integerQuot", 2, Form::Integer, divideIntegers<Division::Quot>},
      {"integerRem", 2, Form::Integer, divideIntegers<Division::Rem>},
      {"integerDiv", 2, Form::Integer, divideIntegers<Division::Div>},
      {"integerMod", 2, Form::Integer, divideIntegers<Division::Mod>},
      {"integerGcd", 2, Form::Integer, gcdIntegers},
      {"integerToInt", 1, Form::Integer, convert<Form::Int>},
      {"integerShow", 1, Form::Integer, showInteger}};
  return Table;
}
