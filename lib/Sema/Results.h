//===- Results.h - The values that results stand for ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_RESULTS_H
#define LIB_SEMA_RESULTS_H

#include "Checker.h"

namespace swathe::sema {

/// How much is known of what `show` gives for a type; each is less than the
/// one before.
enum class ShowStyle : uint8_t {
  /// One line that `readResult` accepts: derived instances and the Prelude's.
  Derived,
  /// One line that is an expression: the rest of the bundled library.
  Library,
  Custom
};

/// \p Ty has no unification variable.
ShowStyle getShowStyle(Session &Sess, Solver &S, const Type *Ty);

/// Checks the result of a doctest. Since `show` knows nothing of imports, a
/// name such as `fromList` is first sought where \p Ty is declared.
const Term *readResult(Checker &C, const ast::Expr &E, const Type *Ty);

} // namespace swathe::sema

#endif // LIB_SEMA_RESULTS_H
