//===- Polynomial.h - Isolating a variable in an equation -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_Z3_POLYNOMIAL_H
#define LIB_SOLVER_Z3_POLYNOMIAL_H

#include "swathe/IR/Type.h"

namespace swathe {

/// `Var = Positive - Negative`. Neither part mentions `Var`.
struct Isolated {
  const MetaVar *Var;
  const Type *Positive;
  /// Null for zero.
  const Type *Negative;
};

/// Rearranges `A = B`, read as polynomials, for each unification variable that
/// occurs in it once, alone, with a coefficient that divides all the others.
SmallVector<Isolated, 1> isolateVariables(Context &Ctx, const Type *A,
                                          const Type *B);

} // namespace swathe

#endif // LIB_SOLVER_Z3_POLYNOMIAL_H
