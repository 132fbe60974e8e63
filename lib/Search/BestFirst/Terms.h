//===- Terms.h - Small operations on terms --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_TERMS_H
#define LIB_SEARCH_BESTFIRST_TERMS_H

#include "swathe/IR/Context.h"

namespace swathe::bestfirst {

/// \p T with \p Replacement for each occurrence of \p Var.
const Term *replaceLocal(Context &Ctx, const Term *T, const LocalVar *Var,
                         const Term *Replacement);
/// Applies \p Function, and reduces the application if it is to a lambda.
const Term *applyAndReduce(Context &Ctx, const Term *Function,
                           ArrayRef<const Term *> Args);
/// Appends the variables that \p T mentions and \p Vars lacks.
void collectLocals(const Term *T, SmallVectorImpl<const LocalVar *> &Vars);

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_TERMS_H
