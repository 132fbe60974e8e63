//===- Kinds.h - Inferring and checking kinds -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_KINDS_H
#define SWATHE_SOLVER_KINDS_H

#include "swathe/Solver/Solver.h"
#include "llvm/ADT/DenseMap.h"
#include <optional>
#include <vector>

namespace swathe {

/// Turns the kinding of types into equalities for a solver.
///
/// The types that it is given may come from any solver: an unbound variable is
/// a type whose kind is not known. An *open* kind is one that the checker has
/// returned. Only those are in terms of its own solver, and it leaves their
/// variables bound there.
class KindChecker {
public:
  explicit KindChecker(Solver &S) : S(S), Ctx(S.getContext()) {}

  /// The open kind of \p T, all of whose parts are checked.
  const Type *infer(const Type *T);
  void check(const Type *T, const Type *OpenKind);
  /// Requires \p T, whose kind is \p Actual, to have the kind \p Expected.
  void require(const Type *T, const Type *Expected, const Type *Actual);
  /// Checks that \p Types may stand for the quantified \p Vars.
  void checkArguments(ArrayRef<const RigidVar *> Vars,
                      ArrayRef<const Type *> Types);
  /// Assumes an equality, which may tell something about kinds.
  void assume(TypePair Sides);

  /// A type whose kind is not the expected one.
  struct Mismatch {
    const Type *Culprit, *Expected, *Actual;
  };
  /// The first since this was last called.
  std::optional<Mismatch> takeMismatch() { return std::exchange(Failure, {}); }

  /// Makes an open kind of a written one, or of null for one that is not known.
  const Type *open(const Type *Kind);
  /// Undoes that. What is still undecided is a unification variable.
  const Type *close(const Type *OpenKind);

  /// \name Declarations
  /// @{
  /// The kind of \p Var is to be inferred, and within a kind it may stand for
  /// any other.
  void declare(const RigidVar *Var);
  /// Every use of \p Con has this one kind.
  void declare(const TyConDecl *Con, const Type *OpenKind);
  /// What becomes of the parts of kinds that nothing has decided.
  enum class Leftovers : uint8_t { AreType, AreVariables, AreUnknown };
  /// Decides them in \p OpenKinds, unless they depend on an unknown kind.
  /// Returns the variables that they have become.
  SmallVector<const Type *> decide(ArrayRef<const Type *> OpenKinds,
                                   Leftovers Policy);
  /// The undecided parts of the kinds that are not known.
  SmallVector<const Type *> getUnknowns();
  /// If set, receives each argument that is checked, with its open kind.
  std::vector<TypePair> *Trace = nullptr;
  /// @}

private:
  using Renaming = llvm::SmallDenseMap<const Type *, const Type *, 4>;

  const Type *open(const Type *Kind, Renaming *Quantified);
  const Type *openVariable(const Type *Var);
  const Type *makeUnknown() { return Unknowns.emplace_back(S.freshMeta()); }
  const Type *inferUncached(const Type *T);
  const Type *inferConstructor(const TyConDecl *Con);
  const Type *apply(const Type *Function, const Type *Kind, const Type *Arg);
  void decideTuples();

  Solver &S;
  Context &Ctx;
  /// Of variables, and of the types whose kind is the same at each use.
  llvm::DenseMap<const Type *, const Type *> Kinds;
  llvm::SmallDenseMap<const TyConDecl *, const Type *, 2> Declared;
  /// What the variables of written kinds are in open ones.
  SmallVector<TypePair, 4> Variables;
  SmallVector<const Type *, 2> Unknowns;
  /// Tuples, with their kinds: each is `Type` or `Constraint`.
  SmallVector<TypePair, 2> Tuples;
  std::optional<Mismatch> Failure;
};

/// Whether the parts of a pattern in \p Conditions have their kinds once
/// \p Types stand for \p Vars. Fills in those of \p Types that are kinds. With
/// \p AssumeFit, a kind that is not known is taken to be the right one.
Verdict matchKinds(Context &Ctx, ArrayRef<TypePair> Conditions,
                   ArrayRef<const RigidVar *> Vars,
                   MutableArrayRef<const Type *> Types, bool AssumeFit = false);

} // namespace swathe

#endif // SWATHE_SOLVER_KINDS_H
