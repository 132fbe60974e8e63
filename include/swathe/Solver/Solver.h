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

/// An incremental solver for equalities between types. Its state is a stack of
/// implications, each with its givens, and the wanteds required so far.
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

  /// Adds the given `A ~ B` to the innermost implication. No: the givens are
  /// now inconsistent, so the code under them is unreachable.
  virtual Verdict assume(const Type *A, const Type *B) = 0;

  /// Yes: some binding of touchable variables makes `givens => A ~ B` hold, and
  /// the most general one is now in force. No: none does. Unknown: it depends
  /// on a stuck family, an untouchable variable or a theory that the solver
  /// lacks, so ask again later. Only Yes changes the state.
  virtual Verdict require(const Type *A, const Type *B) = 0;

  /// Whether `givens => A ~ B` holds with no further binding.
  virtual Verdict entails(const Type *A, const Type *B) = 0;

  /// \p T with the bindings of unification variables applied throughout.
  virtual const Type *resolve(const Type *T) = 0;

  /// As `resolve`, and also rewritten by the givens and by family equations.
  /// Types that are equal by those alone have the same normal form.
  virtual const Type *normalize(const Type *T) = 0;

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
