//===- TypeOracle.h - Memoised questions to the solver --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_TYPEORACLE_H
#define LIB_SEARCH_TERMS_TYPEORACLE_H

#include "swathe/IR/Context.h"
#include "swathe/Search/Typing.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe::search {

/// The givens on one path through an answer, and what follows from them.
struct Assumptions {
  Assumptions *Parent = nullptr;
  SmallVector<ClassGiven, 2> Added;
  /// All class givens of the path, with their superclasses.
  SmallVector<ClassGiven, 4> Classes;
  bool HasEqualities = false;

  llvm::DenseMap<const Type *, const Type *> NormalForms{0};
  llvm::DenseMap<const Type *, const Term *> Proofs{0};
};

/// What matching a constructor brings into scope.
struct Pattern {
  /// Null if the branch is unreachable.
  Assumptions *Givens = nullptr;
  /// As in Alternative.
  SmallVector<const LocalVar *, 4> Vars;
};

/// The search hops between branches, so this moves the solver to the givens of
/// each question first. No type that passes through has a unification variable.
class TypeOracle {
public:
  TypeOracle(Context &Ctx, const Problem &P, Solver &S);
  TypeOracle(const TypeOracle &) = delete;
  TypeOracle &operator=(const TypeOracle &) = delete;
  ~TypeOracle();

  Assumptions &getEmpty() { return Empty; }
  /// Null if the givens are inconsistent.
  Assumptions *assume(Assumptions &Outer, ArrayRef<ClassGiven> Givens);
  /// Assumes \p Predicates, and appends a variable for each dictionary.
  Assumptions *assume(Assumptions &Outer, ArrayRef<const Type *> Predicates,
                      SmallVectorImpl<const LocalVar *> &Dictionaries);
  Pattern match(Assumptions &Outer, const ConDecl *Con, const Type *Scrutinee);
  /// \p T with fresh skolems for \p Vars.
  const Type *skolemize(const Type *T, ArrayRef<const RigidVar *> Vars);

  /// Equal types have one normal form.
  const Type *normalize(Assumptions &A, const Type *T);
  /// The dictionary of a class predicate, or null.
  const Term *prove(Assumptions &A, const Type *Predicate);
  bool entails(Assumptions &A, const Type *Left, const Type *Right);

  /// Fills in the null entries of \p Types, which instantiate \p Function, as
  /// far as equalities and dependencies force them if the result is \p Goal.
  /// False if they cannot hold.
  bool improve(Assumptions &A, const Scheme &Function, const Type *Goal,
               MutableArrayRef<const Type *> Types);
  /// Whether \p Function has the type `Args -> Goal`.
  bool confirm(Assumptions &A, const Scheme &Function,
               ArrayRef<const Type *> Args, const Type *Goal);

  /// The solver, with just the givens \p A, until the next question.
  Solver &activate(Assumptions &A);

private:
  bool enter(Assumptions &A, SmallVectorImpl<ClassGiven> &Classes);
  SmallVector<const Type *, 4> freshen(ArrayRef<const Type *> Types);

  Context &Ctx;
  const Problem &P;
  Solver &S;
  Arena Memory;
  Assumptions Empty;
  /// The assumptions that the solver holds, outermost first.
  SmallVector<Assumptions *> Active;
};

/// Like matchType, but whatever a family or arithmetic may rewrite matches
/// anything, so the solver has the last word.
bool matchLoosely(const Type *Pattern, const Type *T,
                  ArrayRef<const RigidVar *> Vars,
                  MutableArrayRef<const Type *> Types);

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_TYPEORACLE_H
