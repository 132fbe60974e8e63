//===- Linear.cpp - refine-linear -----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"
#include <cmath>

using namespace swathe;
using namespace swathe::search;

namespace {
/// Solves for the numbers in `a * x + b * y + c`, where `x` and `y` are
/// variables, then their products too, and then small terms.
class Linear : public RefinementRule {
  RuleTraits getTraits(const CostModel &) const override {
    return {.MayClose = true};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};

/// Builds sums at the type of a goal. Null stands for a term that cannot be.
class Writer {
public:
  Writer(Refiner &R, const Goal &G) : R(R), G(G) {}
  const Candidate *combine(StringRef Operator, const Candidate *Left,
                           const Candidate *Right);
  /// \p Factors has one more entry than \p Terms, which is the constant.
  const Candidate *writeSum(ArrayRef<const Candidate *> Terms,
                            ArrayRef<double> Factors);

private:
  const Candidate *writeNumber(double Number);

  Refiner &R;
  const Goal &G;
};
} // namespace

/// Beyond this, a Double does not hold a sum of whole numbers exactly.
static constexpr double Largest = 1e12;
static constexpr double Tolerance = 1e-7;
/// A fractional factor has no larger denominator.
static constexpr int MaxDenominator = 100;

static bool isWhole(double X) {
  return std::abs(X - std::round(X)) < Tolerance;
}

/// NaN unless \p V is a number of modest size.
static double toNumber(const Value *V) {
  double Number = NAN;
  if (V->getKind() == Value::Kind::Double)
    Number = llvm::bit_cast<double>(V->getBits());
  else if (V->getKind() == Value::Kind::Int ||
           (V->getKind() == Value::Kind::Integer && !V->isHuge()))
    Number = static_cast<double>(V->getBits());
  return std::abs(Number) < Largest ? Number : NAN;
}

/// The factors of \p Terms and the constant that give the outputs, by
/// Gauss-Jordan elimination. Empty unless some row more than it takes to find
/// them bears them out.
static SmallVector<double> solve(const Goal &G,
                                 ArrayRef<const Candidate *> Terms) {
  SmallVector<SmallVector<double>, 8> Rows;
  for (unsigned Row : listRows(G.Shown)) {
    SmallVector<double> Equation;
    for (const Candidate *Term : Terms)
      Equation.push_back(toNumber(Term->Values[Row]));
    Equation.append({1, toNumber(G.Expected[Row])});
    if (llvm::any_of(Equation, [](double X) { return std::isnan(X); }))
      return {};
    if (!llvm::is_contained(Rows, Equation))
      Rows.push_back(Equation);
  }
  // A branch has the rows that suit it, so it takes more to convince.
  size_t Size = Terms.size() + 1;
  if (Rows.size() < Size + (G.Rows == G.Where.getAllRows() && G.IsRoot ? 1 : 2))
    return {};
  for (size_t Column = 0; Column < Size; ++Column) {
    std::iter_swap(
        &Rows[Column],
        std::max_element(&Rows[Column], Rows.end(), [&](auto &A, auto &B) {
          return std::abs(A[Column]) < std::abs(B[Column]);
        }));
    SmallVector<double> &Pivot = Rows[Column];
    if (std::abs(Pivot[Column]) < Tolerance)
      return {};
    for (SmallVector<double> &Other : Rows)
      if (double Ratio = Other[Column] / Pivot[Column]; &Other != &Pivot)
        for (auto [Entry, Part] : llvm::zip(Other, Pivot))
          Entry -= Ratio * Part;
  }
  SmallVector<double> Factors;
  for (auto [Index, Row] : llvm::enumerate(Rows))
    if (Index < Size)
      Factors.push_back(Row.back() / Row[Index]);
    else if (std::abs(Row.back()) > std::sqrt(Tolerance))
      return {};
  return Factors;
}

const Candidate *Writer::combine(StringRef Operator, const Candidate *Left,
                                 const Candidate *Right) {
  const Callee *F = R.Terms.instantiate(
      G.Where, R.P.Names->getPreludeValue(Operator), {G.Ty, G.Ty}, G.Ty);
  return F && Left && Right ? R.Terms.apply(*F, {Left, Right}) : nullptr;
}

const Candidate *Writer::writeNumber(double Number) {
  return R.Terms.getNumber(G.Where, std::llround(Number), G.Ty);
}

const Candidate *Writer::writeSum(ArrayRef<const Candidate *> Terms,
                                  ArrayRef<double> Factors) {
  std::optional<const Candidate *> Sum;
  for (bool IsNegative : {false, true})
    for (auto [Index, Factor] : llvm::enumerate(Factors)) {
      double Size = std::abs(Factor);
      if (Size < Tolerance || (Factor < 0) != IsNegative)
        continue;
      int Below = 1;
      while (!isWhole(Size * Below))
        if (++Below > MaxDenominator || isWholeNumber(G.Ty))
          return nullptr;
      const Candidate *Part = writeNumber(Size * Below);
      if (Index < Terms.size())
        Part = std::llround(Size * Below) == 1
                   ? Terms[Index]
                   : combine("*", Part, Terms[Index]);
      if (Below > 1)
        Part = combine("/", Part, writeNumber(Below));
      Sum = Sum || IsNegative ? combine(IsNegative ? "-" : "+",
                                        Sum ? *Sum : writeNumber(0), Part)
                              : Part;
    }
  return Sum.value_or(nullptr);
}

void Linear::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (Cost != R.getSmallLevel() || llvm::popcount(G.Shown) < 3 ||
      std::isnan(toNumber(G.Expected[llvm::countr_zero(G.Shown)])))
    return;
  Writer Out(R, G);
  SmallVector<const Candidate *> Variables;
  auto Try = [&](ArrayRef<const Candidate *> More) {
    SmallVector<const Candidate *> Terms(More);
    llvm::append_range(Terms, Variables);
    SmallVector<double> Factors;
    if (!R.mustStop() && !Terms.empty())
      Factors = solve(G, Terms);
    const Candidate *Sum = Out.writeSum(Terms, Factors);
    if (Sum && Sum->Uses)
      R.addTerm(*Sum);
    return Sum != nullptr;
  };
  for (auto [Index, Var] : llvm::enumerate(G.Where.getVariables()))
    if (Var.IsUsable && Var.Ty == G.Ty)
      Variables.push_back(&G.Where.getVariable(Index));
  if (Try({}) || G.Rows != G.Where.getAllRows())
    return;
  for (auto [Index, Left] : llvm::enumerate(Variables))
    for (const Candidate *Right : llvm::drop_begin(Variables, Index))
      if (const Candidate *Product = Out.combine("*", Left, Right))
        if (Try(Product))
          return;
  for (unsigned Level = 1; Level < R.getSmallLevel(); ++Level)
    for (const Candidate *Term : R.Terms.draw(G.Where, G.Ty, Level))
      if (Term->Args.size() == 1 && Term->Uses && Try(Term))
        return;
}

static RefinementRegistry::Add<Linear>
    X("refine-linear", "Solves for the factors of a sum, over the rows");
