//===- Rewrite.h - Rewriting and comparing terms --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_REWRITE_H
#define SWATHE_IR_REWRITE_H

#include "swathe/IR/Term.h"

namespace swathe {

class Context;

/// \p T with each direct subterm replaced by what \p Rewrite makes of it; \p T
/// itself if none changes.
const Term *mapChildren(Context &Ctx, const Term *T,
                        function_ref<const Term *(const Term *)> Rewrite);
/// \p T with \p Replacement for each occurrence of \p Var that no lambda in it
/// binds.
const Term *replaceLocal(Context &Ctx, const Term *T, const LocalVar *Var,
                         const Term *Replacement);
/// Applies \p Function, and reduces the application as far as it is to lambdas.
const Term *applyAndReduce(Context &Ctx, const Term *Function,
                           ArrayRef<const Term *> Args);

/// Appends the variables that \p T mentions and \p Vars lacks.
void collectLocals(const Term *T, SmallVectorImpl<const LocalVar *> &Vars);
/// Whether \p T mentions one of \p Globals.
bool mentionsAny(const Term *T, ArrayRef<const GlobalDecl *> Globals);
/// Equality up to evidence and to the names of bound variables.
bool isSameTerm(const Term *A, const Term *B);

} // namespace swathe

#endif // SWATHE_IR_REWRITE_H
