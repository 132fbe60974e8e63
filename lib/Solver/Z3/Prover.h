//===- Prover.h - Deciding the queries with Z3 ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_Z3_PROVER_H
#define LIB_SOLVER_Z3_PROVER_H

#include "../BasicSolver.h"
#include "Session.h"

namespace swathe {

class Partition;

/// Decides the three queries of a BasicSolver with Z3. Family equations reach
/// Z3 as lemmas: the instances of them that rewriting the query uses.
///
/// Z3 can prove more about numbers than GHC, whose verdict is the one that
/// counts. So only givens that GHC's plugin can use enter the integer theory,
/// and a given that only arithmetic refutes is Unknown: GHC would miss a branch
/// that was left out for it.
class Prover {
public:
  Prover(BasicSolver &State, const SolverOptions &Options)
      : State(State), Ctx(State.getContext()), Z3(Ctx, Options) {}

  Outcome solveGivens(GivenSet &New);
  Outcome solveWanted(const Type *A, const Type *B);
  Outcome prove(const Type *A, const Type *B);

private:
  TypePair prepare(const Type *A, const Type *B);
  void synchronize(ArrayRef<TypePair> Equalities, bool UseTheory);
  SmallVector<TypePair> assumeGivens();
  bool findLemmas(const GivenSet &Givens, ArrayRef<TypePair> Equalities,
                  SmallVectorImpl<TypePair> &Lemmas);
  Verdict partition(ArrayRef<TypePair> Facts, Partition &Classes);
  Outcome solveStructure(GivenSet &New);
  bool deriveSkolem(GivenSet &New);
  void readGivens(const Partition &Classes, GivenSet &New);
  bool isSolvedCompletely(const GivenSet &Givens);
  bool canBind(const MetaVar *Var, const Type *Part) const;
  bool readBindings(const Partition &Classes, ArrayRef<const Type *> Vars);
  Verdict solveArithmetic(const Partition &Classes);
  Verdict solveEquation(const Type *A, const Type *B);
  Obstacle findObstacle(TypePair Wanted) const;

  BasicSolver &State;
  Context &Ctx;
  Z3Session Z3;
  /// The givens that Z3 holds, each in a scope of its own.
  SmallVector<TypePair> Asserted;
};

} // namespace swathe

#endif // LIB_SOLVER_Z3_PROVER_H
