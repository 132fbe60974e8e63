//===- BasicSolver.h - What the built-in backends share -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_BASICSOLVER_H
#define LIB_SOLVER_BASICSOLVER_H

#include "swathe/Solver/Solver.h"
#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include <vector>

namespace swathe {

/// A verdict, with its reason if it is Unknown.
struct Outcome {
  Outcome(Verdict Holds) : Holds(Holds) {}
  Outcome(Obstacle Why) : Holds(Verdict::Unknown), Why(Why) {}

  Verdict Holds;
  Obstacle Why = Obstacle::None;
};

/// The given equalities of an implication and of those around it. It does not
/// change once a solver has adopted it.
struct GivenSet : llvm::RefCountedBase<GivenSet> {
  /// As they were assumed.
  SmallVector<TypePair, 2> Equalities;
  /// Their solved form: each left side is a variable or a stuck family.
  SmallVector<TypePair, 2> Rewrites;
  /// Skolems that were solved for by arithmetic.
  SmallVector<TypePair, 0> Derived;
  /// The instances of family equations that lead from one to the other.
  SmallVector<TypePair, 0> Lemmas;
  /// The unification variables that they mention.
  SmallVector<const Type *, 0> Frozen;
  /// Unification variables below this level are untouchable.
  unsigned RefinedLevel = 0;
  /// False if `Rewrites` says less than `Equalities`.
  bool IsComplete = true;
  /// Whether the theory of integers would draw more from them than GHC does.
  bool OutrunsGHC = false;

  /// Takes over the equalities of \p Other, and what solving them gave.
  void adoptSolution(const GivenSet &Other) {
    Equalities = Other.Equalities;
    Rewrites = Other.Rewrites;
    Derived = Other.Derived;
    Lemmas = Other.Lemmas;
    OutrunsGHC = Other.OutrunsGHC;
  }

  /// What \p T rewrites to, or null.
  const Type *lookup(const Type *T) const {
    for (TypePair Rewrite : Rewrites)
      if (Rewrite.Left == T)
        return Rewrite.Right;
    return nullptr;
  }
};
using GivenSetRef = llvm::IntrusiveRefCntPtr<GivenSet>;

/// The bookkeeping of a solver: variables and their bindings, the trail that
/// undoes them, and the stack of implications. It decides nothing.
class BasicSolver : public Solver {
public:
  explicit BasicSolver(Context &Ctx);

  void push() final;
  void pop() final;
  void commit() final;
  void enter() final;
  void leave() final;
  unsigned getLevel() const final { return Innermost->Level; }
  const MetaVar *freshMeta() final;
  Verdict assume(const Type *A, const Type *B) final;
  Verdict require(const Type *A, const Type *B) final;
  Verdict entails(const Type *A, const Type *B) final;
  void bind(const MetaVar *Var, const Type *T) final;
  const Type *resolve(const Type *T) final;
  const Type *normalize(const Type *T) override;
  void allowArithmetic(bool Allow) final { HasArithmetic = Allow; }
  Obstacle getObstacle() const final { return LastObstacle; }
  uint64_t getNumArithmeticUnknowns() const final { return ArithmeticUnknowns; }

  bool allowsArithmetic() const { return HasArithmetic; }
  const GivenSet &getGivens() const { return *Innermost->Givens; }
  /// Follows bindings at the top of \p T only.
  const Type *follow(const Type *T) const {
    while (const auto *Var = dyn_cast<MetaVar>(T)) {
      assert(Var->getIndex() < Values.size() && "the variable was popped");
      T = Values[Var->getIndex()];
      if (T == Var)
        break;
    }
    return T;
  }
  /// \p Var must be unbound, at its current level.
  bool isTouchable(const MetaVar *Var) const;

  /// Gives the foralls of \p T the variables that `normalize` gives them.
  const Type *renameBinders(const Type *T);
  /// The level of those variables: deeper than any implication.
  static constexpr unsigned BinderLevel = ~0U;

protected:
  /// Solves \p New, which has one more equality than the current givens and is
  /// otherwise their copy.
  virtual Outcome solveGivens(GivenSet &New) = 0;
  /// Binds variables so that `A ~ B` holds; the caller undoes it unless Yes.
  virtual Outcome solveWanted(const Type *A, const Type *B) = 0;
  virtual Outcome prove(const Type *A, const Type *B) = 0;

private:
  struct Implication : llvm::RefCountedBase<Implication> {
    Implication(Implication *Outer, GivenSet *Givens)
        : Outer(Outer), Givens(Givens), Level(Outer ? Outer->Level + 1 : 0) {}
    llvm::IntrusiveRefCntPtr<Implication> Outer;
    GivenSetRef Givens;
    unsigned Level;
  };
  struct Mark {
    size_t NumValues;
    size_t TrailSize;
    llvm::IntrusiveRefCntPtr<Implication> Innermost;
  };

  void assign(const MetaVar *Var, const Type *T);
  Verdict report(Outcome Result);
  bool refinesOuterScope(const GivenSet &New);

  /// By index: the binding, or the variable itself at its current level.
  std::vector<const Type *> Values;
  /// The variables to make unbound again.
  std::vector<const MetaVar *> Trail;
  std::vector<Mark> Marks;
  llvm::IntrusiveRefCntPtr<Implication> Innermost;
  /// By height of the forall, then by position.
  std::vector<SmallVector<const RigidVar *, 2>> Binders;
  bool HasArithmetic = false;
  Obstacle LastObstacle = Obstacle::None;
  uint64_t ArithmeticUnknowns = 0;
};

} // namespace swathe

#endif // LIB_SOLVER_BASICSOLVER_H
