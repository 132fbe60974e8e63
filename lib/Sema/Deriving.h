//===- Deriving.h - Derived instances -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_DERIVING_H
#define LIB_SEMA_DERIVING_H

#include "Checker.h"

namespace swathe::sema {

/// How the methods of a derived instance come about.
enum class Recipe : uint8_t {
  Eq,
  Ord,
  Show,
  Enum,
  Bounded,
  Functor,
  Foldable,
  Traversable,
  /// From the instance of the type that a newtype wraps, or that `via` names.
  Newtype,
  /// From the defaults of the class.
  Defaults,
  Opaque
};

Recipe getRecipe(const Symbol &Instance, const TyConDecl *Data);

/// The head of a deriving clause's instance, and the least context for it.
InstanceInfo inferDerivedInstance(Session &Sess, const Symbol &Instance,
                                  FirstFailure &Failed);

/// What the newtype application \p T wraps, without the arguments that \p T
/// lacks; null if it is no newtype, or they cannot be dropped.
const Type *getRepresentation(Context &Ctx, const Type *T);

/// Whether \p R defines \p Method, rather than leave it to its default.
bool isDerived(Recipe R, const Symbol &Method);
/// The definition of a method of a derived instance.
const Term *deriveMethod(Checker &C, Recipe R, const Symbol &Method);

} // namespace swathe::sema

#endif // LIB_SEMA_DERIVING_H
