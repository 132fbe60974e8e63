//===- Typing.h - Typing steps that the rules share -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_TYPING_H
#define SWATHE_SEARCH_TYPING_H

#include "swathe/IR/Problem.h"
#include "swathe/Solver/ClassSolver.h"

namespace swathe {

/// A type scheme with other types in place of its variables.
struct Instance {
  SmallVector<const Type *, 4> Arguments;
  SmallVector<const Type *, 2> Predicates;
  const Type *Body = nullptr;
};

/// Opens the leading foralls of \p Scheme with fresh rigid variables of the
/// current level.
Instance skolemize(Solver &S, const Type *Scheme);

/// A constructor at one instance of its data type.
struct ConInstance {
  SmallVector<const Type *, 2> Existentials;
  SmallVector<const Type *, 2> Predicates;
  SmallVector<const Type *, 4> Fields;
};

/// \p Con as a constructor of \p DataType, with these \p Existentials.
ConInstance instantiateCon(Context &Ctx, const ConDecl &Con,
                           const Type *DataType,
                           ArrayRef<const Type *> Existentials);
/// To match on \p Con: its existentials are fresh rigid variables.
ConInstance openForMatch(Solver &S, const ConDecl &Con, const Type *DataType);
/// To build with \p Con: its existentials are fresh unification variables.
ConInstance openForBuild(Solver &S, const ConDecl &Con, const Type *DataType);

/// The declaration of \p T, if it is a data type; else null.
const TyConDecl *getDataDecl(const Type *T);
/// Appends the variables that \p T applies to an argument, as `f` in `f a`.
void collectApplied(const Type *T, SmallVectorImpl<const Type *> &Vars);

/// Enters as many implications as the rigid variables of \p H need, and assumes
/// its givens. Says whether they are consistent.
Verdict enterHole(Solver &S, const Hole &H,
                  SmallVectorImpl<ClassGiven> &Classes);
/// Assumes an equality, or a class predicate whose dictionary is \p Evidence
/// or else a new variable.
Verdict assumePredicate(Solver &S, const Type *Predicate,
                        SmallVectorImpl<ClassGiven> &Classes,
                        const LocalVar *Evidence = nullptr);

namespace search {

/// `forall Vars. Context => Params -> Result`.
struct Scheme {
  explicit Scheme(const Type *T);

  SmallVector<const RigidVar *, 2> Vars;
  SmallVector<const Type *, 2> Context;
  SmallVector<const Type *, 3> Params;
  const Type *Result = nullptr;
};

/// Whether \p T is met by a lambda rather than by data.
inline bool isFunction(const Type *T) {
  return matchFunction(T) || isa<ForallType>(T);
}
/// Whether \p T is Int or Integer.
bool isWholeNumber(const Type *T);

/// The constructors of \p T if the module can write them all; null if not.
const ArrayRef<const ConDecl *> *getConstructors(const Problem &P,
                                                 const Type *T);
/// Whether a match on \p Con binds and proves nothing.
bool isBareConstructor(const ConDecl *Con);
/// The number of fields of \p Con that have the type it builds.
unsigned countRecursiveFields(const ConDecl *Con);

} // namespace search
} // namespace swathe

#endif // SWATHE_SEARCH_TYPING_H
