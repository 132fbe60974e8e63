//===- Solver.h - The solver interface ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_SOLVER_H
#define SWATHE_SOLVER_SOLVER_H

#include "swathe/IR/Constraint.h"
#include <memory>

namespace swathe {

/// `Unknown` never yields an answer or drops a branch.
enum class Verdict : uint8_t { No, Yes, Unknown };

/// Why a verdict was `Unknown`.
enum class Obstacle : uint8_t {
  None,
  /// An untouchable variable, or a family applied to a unification variable.
  Variable,
  /// A type that is declared out of sight, and so may be a synonym.
  Opaque,
  /// Arithmetic beyond literals.
  Arithmetic,
  /// A limit on depth or time, a failure of the backend, or a given that it
  /// cannot use.
  Limit
};

/// An incremental solver for equalities between types. Its state is a stack of
/// implications, each with its givens, and the wanteds required so far.
///
/// A unification variable is untouchable under a deeper implication whose
/// givens constrain more than its own skolems, and while a given mentions it.
/// It never stands for a type with a forall or with a deeper skolem.
class Solver {
public:
  explicit Solver(Context &Ctx) : Ctx(Ctx) {}
  virtual ~Solver() = default;
  Context &getContext() const { return Ctx; }

  /// Marks the state. `pop` returns to the last mark, forgetting the variables,
  /// bindings and implications since; `commit` drops the mark and keeps them.
  virtual void push() = 0;
  virtual void pop() = 0;
  virtual void commit() = 0;

  /// Opens an implication, one level deeper. Its skolems are the rigid
  /// variables that the caller then creates with that level.
  virtual void enter() = 0;
  /// Closes it: its givens are forgotten, and what was required stays.
  virtual void leave() = 0;
  virtual unsigned getLevel() const = 0;

  /// A unification variable of the current level.
  virtual const MetaVar *freshMeta() = 0;

  /// Adds the given `A ~ B` to the innermost implication. No: it contradicts
  /// the givens, so the code under it is unreachable; it is then not added.
  virtual Verdict assume(const Type *A, const Type *B) = 0;

  /// Yes: some binding of touchable variables makes `givens => A ~ B` hold, and
  /// the most general one is now in force. No: none does. Unknown: it depends
  /// on a stuck family, an untouchable variable or a theory that the solver
  /// lacks, so ask again later. Only Yes changes the state.
  virtual Verdict require(const Type *A, const Type *B) = 0;

  /// Whether `givens => A ~ B` holds with no further binding.
  virtual Verdict entails(const Type *A, const Type *B) = 0;

  /// Binds an unbound variable to a type that does not mention it, unchecked.
  /// Binding it to its own index at a lower level only lowers it.
  virtual void bind(const MetaVar *Var, const Type *T) = 0;

  /// \p T with the bindings of unification variables applied throughout. A
  /// variable that a binding has lowered keeps its index and shows its level.
  virtual const Type *resolve(const Type *T) = 0;

  /// As `resolve`, and also rewritten by the givens and by family equations.
  /// Types that are equal by those alone have the same normal form.
  virtual const Type *normalize(const Type *T) = 0;

  /// Whether to reason about `+`, `*` and `<=?` beyond literals, as GHC does
  /// with GHC.TypeLits.Normalise. Off at first; set it while there is no given.
  virtual void allowArithmetic(bool Allow) = 0;

  /// What stood in the way of the last Unknown.
  virtual Obstacle getObstacle() const = 0;
  /// How many verdicts so far were Unknown because of arithmetic.
  virtual uint64_t getNumArithmeticUnknowns() const = 0;

protected:
  Context &Ctx;
};

/// Undoes what a block of code does to a solver.
class SolverScope {
public:
  explicit SolverScope(Solver &S) : S(S) { S.push(); }
  SolverScope(const SolverScope &) = delete;
  SolverScope &operator=(const SolverScope &) = delete;
  ~SolverScope() { S.pop(); }

private:
  Solver &S;
};

/// The union-find backend, with no wrapper.
std::unique_ptr<Solver> createNativeSolver(Context &Ctx);

} // namespace swathe

#endif // SWATHE_SOLVER_SOLVER_H
