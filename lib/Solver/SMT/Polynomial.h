//===- Polynomial.h - Isolating a variable in an equation -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_POLYNOMIAL_H
#define LIB_SOLVER_SMT_POLYNOMIAL_H

#include "swathe/IR/Type.h"

namespace swathe {

/// `Var = Positive - Negative`. Neither part mentions `Var`.
struct Isolated {
  const Type *Var;
  const Type *Positive;
  /// Null for zero.
  const Type *Negative;
};

/// Rearranges `A = B`, read as polynomials, for each variable that
/// occurs in it once, alone, with a coefficient that divides all the others.
SmallVector<Isolated, 1> isolateVariables(Context &Ctx, const Type *A,
                                          const Type *B);

/// \p T with each sum and product written as a sum of monomials, in one order.
const Type *expandPolynomials(Context &Ctx, const Type *T);

bool areSamePolynomial(const Type *A, const Type *B);

/// Whether two normal forms have different polynomials over skolems in the same
/// place. They then differ for some values of the skolems.
bool differAsPolynomials(const Type *A, const Type *B);

/// The skolem, and its value, that GHC.TypeLits.Normalise is sure to find in
/// the given `A ~ B`: `k ~ 2` in `k + 1 ~ 3`. False if there is none.
TypePair solveForSkolem(Context &Ctx, const Type *A, const Type *B);

} // namespace swathe

#endif // LIB_SOLVER_SMT_POLYNOMIAL_H
