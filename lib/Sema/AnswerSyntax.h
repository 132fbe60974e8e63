//===- AnswerSyntax.h - Rules that only answers are held to ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_ANSWERSYNTAX_H
#define LIB_SEMA_ANSWERSYNTAX_H

#include "Session.h"

namespace swathe::sema {

/// Fails if the text that filled holes of \p D breaks one of GHC's rules that
/// have no bearing on its meaning. The user's own code is not held to them.
void checkAnswerSyntax(Session &Sess, const Module &M, const ast::Decl &D,
                       FirstFailure &Failed);

} // namespace swathe::sema

#endif // LIB_SEMA_ANSWERSYNTAX_H
