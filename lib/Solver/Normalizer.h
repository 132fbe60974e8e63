//===- Normalizer.h - Rewriting to normal form ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_NORMALIZER_H
#define LIB_SOLVER_NORMALIZER_H

#include "BasicSolver.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe {

/// Remembers the results of a walk over a type, once the walk is long enough
/// for sharing to matter.
class WalkMemo {
public:
  template <typename Compute> const Type *get(const Type *T, Compute Run) {
    if (++Steps < 32)
      return Run();
    if (const Type *Known = Results.lookup(T))
      return Known;
    const Type *Result = Run();
    return Results[T] = Result;
  }

private:
  unsigned Steps = 0;
  llvm::DenseMap<const Type *, const Type *> Results{0};
};

/// Rewrites types by bindings, solved givens and family equations. Neither the
/// bindings nor the givens may change while it is in use.
class Normalizer {
public:
  /// Appends each instance of a family equation that it uses to \p Lemmas.
  Normalizer(BasicSolver &State, const GivenSet &Givens,
             SmallVectorImpl<TypePair> *Lemmas = nullptr)
      : State(State), Givens(Givens), Lemmas(Lemmas) {}

  const Type *normalize(const Type *T) { return visit(State.renameBinders(T)); }
  /// If so, some result was not a normal form.
  bool reachedLimit() const { return ReachedLimit; }

  /// GHC's default for -freduction-depth.
  static constexpr unsigned MaxDepth = 200;
  static constexpr unsigned MaxSteps = 20000;

private:
  const Type *visit(const Type *T);
  const Type *visitOperands(const Type *T);
  const Type *visitFamily(const FamilyType *Call);
  const Type *reduce(const FamilyType *Call);
  const Type *step(const Type *Next);

  BasicSolver &State;
  const GivenSet &Givens;
  SmallVectorImpl<TypePair> *Lemmas;
  WalkMemo Memo;
  unsigned Depth = 0;
  unsigned Steps = 0;
  bool ReachedLimit = false;
};

} // namespace swathe

#endif // LIB_SOLVER_NORMALIZER_H
