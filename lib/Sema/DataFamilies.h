//===- DataFamilies.h - Data families -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// A data family is a data type that modules add constructors to. These have
// refined results, as those of a GADT do, but a match on one requires the type
// of its instance and does not discover it.

#ifndef LIB_SEMA_DATAFAMILIES_H
#define LIB_SEMA_DATAFAMILIES_H

#include "Session.h"

namespace swathe::sema {

bool isDataFamily(const TyConDecl *Data);
/// The data instance that declares \p Con, or null.
const ast::DataDecl *getDataInstance(const ConDecl *Con);
/// The constructors of the data type \p T; for a family, those of the instance
/// that \p T is known to be of.
ArrayRef<const ConDecl *> getConstructors(const Type *T);
/// The constructors that are declared together with \p Con, and itself.
ArrayRef<const ConDecl *> getSiblings(const ConDecl *Con);

/// Adds the constructors of the data instances of \p M to their families, or
/// takes them out.
void publishDataInstances(const Module &M, bool IsVisible);

} // namespace swathe::sema

#endif // LIB_SEMA_DATAFAMILIES_H
