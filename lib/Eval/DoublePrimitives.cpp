//===- DoublePrimitives.cpp - Operations on Double ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Primitives.h"
#include "llvm/ADT/APInt.h"
#include <cmath>
#include <limits>

using namespace swathe;
using namespace swathe::eval;
using llvm::APInt;

static constexpr int MantissaBits = 53;
/// The exponent of the smallest positive double.
static constexpr int MinExponent = -1074;

/// The fewest digits that lie strictly nearer to the positive \p Number than to
/// its neighbours, and the power of ten of the first. This is the free-format
/// method of Steele and White; std::to_chars settles ties unlike Haskell.
template <typename Float>
static std::pair<std::string, int> getShortestDigits(Float Number) {
  using Limits = std::numeric_limits<Float>;
  int Scale = std::max(std::ilogb(Number) + 1, Limits::min_exponent);
  bool IsGapBelowHalved =
      Scale > Limits::min_exponent && Number == std::ldexp(Float(1), Scale - 1);
  Scale -= Limits::digits;

  // Number is Rest / Unit; Above and Below reach half-way to its neighbours.
  unsigned Width = std::abs(Scale) + 128;
  unsigned Shift = std::max(Scale, 0);
  APInt Rest = APInt(Width, uint64_t(std::ldexp(Number, 2 - Scale))) << Shift;
  APInt Above = APInt(Width, 2) << Shift;
  APInt Below = Above.lshr(IsGapBelowHalved);
  APInt Unit = APInt(Width, 4) << std::max(-Scale, 0);
  auto Magnify = [&] {
    for (APInt *Part : {&Rest, &Above, &Below})
      *Part *= 10;
  };
  int Exponent = 0;
  for (; (Rest + Above).ugt(Unit * 10); ++Exponent)
    Unit *= 10;
  for (; (Rest + Above).ule(Unit); --Exponent)
    Magnify();

  for (std::string Digits;; Magnify()) {
    char &Digit = (Digits += '0').back();
    for (; Rest.uge(Unit); Rest -= Unit)
      ++Digit;
    bool CanRoundDown = Rest.ult(Below);
    bool CanRoundUp = (Rest + Above).ugt(Unit);
    Digit += CanRoundUp && (!CanRoundDown || Rest.shl(1).uge(Unit));
    if (CanRoundDown || CanRoundUp)
      return {Digits, Exponent};
  }
}

template <typename Float> static std::string show(Float Number) {
  if (std::isnan(Number))
    return "NaN";
  if (std::signbit(Number))
    return "-" + show(-Number);
  if (std::isinf(Number))
    return "Infinity";
  if (Number == 0)
    return "0.0";
  auto [Digits, Exponent] = getShortestDigits(Number);
  if (Exponent == -1)
    return "0." + Digits;
  bool IsPlain = Exponent >= 0 && Exponent < 7;
  size_t Point = IsPlain ? Exponent + 1 : 1;
  Digits.resize(std::max(Digits.size(), Point + 1), '0');
  Digits.insert(Point, 1, '.');
  return IsPlain ? Digits : Digits + "e" + std::to_string(Exponent);
}

std::string eval::showDouble(double Number) { return show(Number); }

template <typename Float> static Cell *showAs(Runtime &RT, Cell *const *Args) {
  return RT.makeString(show(Float(Args[0]->getDouble())));
}

template <typename Relation>
static Cell *relate(Runtime &RT, Cell *const *Args) {
  return RT.makeBool(Relation()(Args[0]->getDouble(), Args[1]->getDouble()));
}

template <typename Operator>
static Cell *binary(Runtime &RT, Cell *const *Args) {
  return RT.makeDouble(Operator()(Args[0]->getDouble(), Args[1]->getDouble()));
}

template <double (*Operator)(double)>
static Cell *unary(Runtime &RT, Cell *const *Args) {
  return RT.makeDouble(Operator(Args[0]->getDouble()));
}

static Cell *power(Runtime &RT, Cell *const *Args) {
  return RT.makeDouble(std::pow(Args[0]->getDouble(), Args[1]->getDouble()));
}

static double negate(double X) { return -X; }
static double roundToFloat(double X) { return float(X); }

/// The double nearest to the quotient of two positive numbers.
static double roundQuotient(APInt Top, APInt Bottom) {
  // Scale so that the quotient has two or three bits to round away.
  int Magnitude = int(Top.getActiveBits()) - int(Bottom.getActiveBits());
  int Scale = std::max(Magnitude - MantissaBits, MinExponent) - 2;
  unsigned Width =
      std::max(Top.getBitWidth(), Bottom.getBitWidth()) + std::abs(Scale);
  Top = Top.zext(Width) << std::max(-Scale, 0);
  Bottom = Bottom.zext(Width) << std::max(Scale, 0);
  APInt Quotient;
  APInt Remainder;
  APInt::udivrem(Top, Bottom, Quotient, Remainder);

  int Excess = std::max(int(Quotient.getActiveBits()) - MantissaBits, 2);
  uint64_t Bits = Quotient.getZExtValue() | !Remainder.isZero();
  uint64_t Half = uint64_t{1} << (Excess - 1);
  uint64_t Rounded = (Bits + Half - 1 + (Bits >> Excess & 1)) >> Excess;
  return std::ldexp(double(Rounded), Scale + Excess);
}

static Cell *fromRatio(Runtime &RT, Cell *const *Args) {
  APInt Top = toAPInt(*Args[0]);
  APInt Bottom = toAPInt(*Args[1]);
  if (!Bottom.isStrictlyPositive())
    return RT.Values.getFailed();
  if (Top.isSignedIntN(MantissaBits) && Bottom.isSignedIntN(MantissaBits))
    return RT.makeDouble(double(Args[0]->getBits()) /
                         double(Args[1]->getBits()));
  double Size = roundQuotient(Top.abs(), Bottom);
  return RT.makeDouble(Top.isNegative() ? -Size : Size);
}

/// As `decodeFloat`, which reads infinities and NaNs as large numbers.
static std::pair<int64_t, int> decode(double Number) {
  if (Number == 0)
    return {0, 0};
  constexpr int64_t HiddenBit = int64_t{1} << (MantissaBits - 1);
  if (!std::isfinite(Number)) {
    int64_t Size =
        (std::bit_cast<int64_t>(Number) & (HiddenBit - 1)) | HiddenBit;
    return {std::signbit(Number) ? -Size : Size, 972};
  }
  int Exponent = 0;
  double Fraction = std::frexp(Number, &Exponent);
  return {int64_t(std::ldexp(Fraction, MantissaBits)), Exponent - MantissaBits};
}

static Cell *getMantissa(Runtime &RT, Cell *const *Args) {
  return RT.make(Form::Integer, decode(Args[0]->getDouble()).first);
}

static Cell *getExponent(Runtime &RT, Cell *const *Args) {
  return RT.make(Form::Int, decode(Args[0]->getDouble()).second);
}

ArrayRef<Primitive> eval::getDoublePrimitives() {
  static constexpr Primitive Table[] = {
      {"doubleEq", 2, Form::Double, relate<std::equal_to<>>},
      {"doubleNe", 2, Form::Double, relate<std::not_equal_to<>>},
      {"doubleLt", 2, Form::Double, relate<std::less<>>},
      {"doubleLe", 2, Form::Double, relate<std::less_equal<>>},
      {"doubleGt", 2, Form::Double, relate<std::greater<>>},
      {"doubleGe", 2, Form::Double, relate<std::greater_equal<>>},
      {"doubleAdd", 2, Form::Double, binary<std::plus<>>},
      {"doubleSub", 2, Form::Double, binary<std::minus<>>},
      {"doubleMul", 2, Form::Double, binary<std::multiplies<>>},
      {"doubleDivide", 2, Form::Double, binary<std::divides<>>},
      {"doubleNegate", 1, Form::Double, unary<negate>},
      {"doublePow", 2, Form::Double, power},
      {"doubleExp", 1, Form::Double, unary<std::exp>},
      {"doubleLog", 1, Form::Double, unary<std::log>},
      {"doubleSqrt", 1, Form::Double, unary<std::sqrt>},
      {"doubleSin", 1, Form::Double, unary<std::sin>},
      {"doubleCos", 1, Form::Double, unary<std::cos>},
      {"doubleTan", 1, Form::Double, unary<std::tan>},
      {"doubleAsin", 1, Form::Double, unary<std::asin>},
      {"doubleAcos", 1, Form::Double, unary<std::acos>},
      {"doubleAtan", 1, Form::Double, unary<std::atan>},
      {"doubleSinh", 1, Form::Double, unary<std::sinh>},
      {"doubleCosh", 1, Form::Double, unary<std::cosh>},
      {"doubleTanh", 1, Form::Double, unary<std::tanh>},
      {"doubleAsinh", 1, Form::Double, unary<std::asinh>},
      {"doubleAcosh", 1, Form::Double, unary<std::acosh>},
      {"doubleAtanh", 1, Form::Double, unary<std::atanh>},
      {"doubleFromRatio", 2, Form::Integer, fromRatio},
      {"doubleMantissa", 1, Form::Double, getMantissa},
      {"doubleExponent", 1, Form::Double, getExponent},
      {"doubleRoundToFloat", 1, Form::Double, unary<roundToFloat>},
      {"doubleShow", 1, Form::Double, showAs<double>},
      {"doubleShowAsFloat", 1, Form::Double, showAs<float>}};
  return Table;
}
