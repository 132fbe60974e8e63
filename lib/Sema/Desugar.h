//===- Desugar.h - Declarations that stand for simpler ones ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_DESUGAR_H
#define LIB_SEMA_DESUGAR_H

#include "Module.h"

namespace swathe::sema {

/// What Sema declares under a name that no program can write.
enum class Hidden : uint8_t {
  /// Of a pattern synonym: a function, and a type with one constructor for the
  /// variables of a match and one for a failure.
  Matcher,
  Match,
  Mismatch,
  /// A field under NoFieldSelectors.
  Selector
};

Name hide(Context &Ctx, Hidden What, Name Id);
inline bool isHidden(Name Id) { return Id.str().contains(' '); }
/// The name of a field, whether or not its selector is hidden.
inline StringRef getLabel(const Symbol &Field) {
  return Field.getName().str().split(' ').first;
}

/// The constructor that \p T applies, or null.
const ast::ConExpr *findHead(const ast::Type &T);

/// Sets `M.Decls`: adds the functions and types that pattern synonyms stand
/// for, the data instances within instances, and what data instances derive.
void desugarDeclarations(Context &Ctx, Module &M);

} // namespace swathe::sema

#endif // LIB_SEMA_DESUGAR_H
