//===- Prover.h - Deciding the queries by SMT -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_PROVER_H
#define LIB_SOLVER_SMT_PROVER_H

#include "../BasicSolver.h"
#include "Session.h"

namespace swathe {

class Partition;

/// Decides the three queries of a BasicSolver with an SMT engine. Family
/// equations reach it as lemmas: the instances that rewriting the query uses.
///
/// It can prove more about numbers than GHC, whose verdict is the one that
/// counts. So only givens that GHC's plugin can use enter the integer theory,
/// and a given that only arithmetic refutes is Unknown: GHC would miss a branch
/// that was left out for it.
class Prover {
public:
  Prover(BasicSolver &State, smt::EngineFactory Create,
         const SolverOptions &Options)
      : State(State), Ctx(State.getContext()), SMT(Ctx, Create, Options) {}

  Outcome solveGivens(GivenSet &New);
  Outcome solveWanted(const Type *A, const Type *B);
  Outcome prove(const Type *A, const Type *B);

private:
  TypePair prepare(const Type *A, const Type *B);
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
  smt::Session SMT;
};

} // namespace swathe

#endif // LIB_SOLVER_SMT_PROVER_H
