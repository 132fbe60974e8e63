//===- NativeSolver.h - The union-find backend ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_NATIVE_NATIVESOLVER_H
#define LIB_SOLVER_NATIVE_NATIVESOLVER_H

#include "../BasicSolver.h"

namespace swathe {

/// Unifies wanteds, and turns givens into rewrite rules.
class NativeSolver : public BasicSolver {
public:
  using BasicSolver::BasicSolver;

protected:
  Outcome solveGivens(GivenSet &New) override;
  Outcome solveWanted(const Type *A, const Type *B) override;
  Outcome prove(const Type *A, const Type *B) override;
};

} // namespace swathe

#endif // LIB_SOLVER_NATIVE_NATIVESOLVER_H
