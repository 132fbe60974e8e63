//===- Roles.h - The roles of parameters ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_ROLES_H
#define LIB_SOLVER_ROLES_H

#include "swathe/IR/Decl.h"

namespace swathe {

/// The role of each parameter of \p Con, from its annotation and its fields.
SmallVector<TypeRole, 4> inferRoles(const TyConDecl *Con);

} // namespace swathe

#endif // LIB_SOLVER_ROLES_H
