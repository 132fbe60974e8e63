//===- Typing.h - Typing steps that the rules share -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TYPING_H
#define LIB_SEARCH_TYPING_H

#include "swathe/IR/Problem.h"
#include "swathe/Solver/ClassSolver.h"

namespace swathe {

/// A type scheme with other types in place of its variables.
struct Instance {
  SmallVector<const Type *, 4> Arguments;
  SmallVector<const Type *, 2> Predicates;
  const Type *Body = nullptr;
};

/// Opens the leading foralls of \p Scheme with fresh unification variables.
Instance instantiate(Solver &S, const Type *Scheme);
/// Opens them with fresh rigid variables of the current level.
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

const Type *getLiteralType(Context &Ctx, const Literal &Constant);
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

} // namespace swathe

#endif // LIB_SEARCH_TYPING_H
