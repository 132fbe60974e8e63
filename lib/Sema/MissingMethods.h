//===- MissingMethods.h - What an instance must still define --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_MISSINGMETHODS_H
#define LIB_SEMA_MISSINGMETHODS_H

#include "swathe/IR/Decl.h"
#include "swathe/Syntax/Decl.h"

namespace swathe::sema {

struct Module;

/// See `CheckedModule::getMissingMethods`.
std::vector<const GlobalDecl *>
findMissingMethods(const Module &M, const ast::InstanceDecl &Syntax);

} // namespace swathe::sema

#endif // LIB_SEMA_MISSINGMETHODS_H
