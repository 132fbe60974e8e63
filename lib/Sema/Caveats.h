//===- Caveats.h - What Swathe does not see, where it matters -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_CAVEATS_H
#define LIB_SEMA_CAVEATS_H

#include "Module.h"

namespace swathe::sema {

/// The declarations of a module that GHC may well accept, but Swathe has not
/// read or typed.
class UnreadCode {
public:
  explicit UnreadCode(const Module &M);

  /// Where one of them seems to mention \p Sym; invalid if none does.
  SMRange findUse(const Symbol &Sym) const;

private:
  SmallVector<const ast::Decl *> Decls;
};

/// Fails because the type of \p Sym is for the code at \p Use to decide.
void reportUndecided(const Symbol &Sym, SMRange Use, FirstFailure &Failed);

/// Appends the warnings for `Problem::Caveats` about the holes of \p Owners.
void findCaveats(const Module &M, ArrayRef<const Symbol *> Owners,
                 std::vector<Diagnostic> &Caveats);

/// Whether a splice of declarations lies between \p Use and \p Sym, which is
/// then not yet in scope.
bool isBehindSplice(const Module &M, SMRange Use, const Symbol &Sym);

} // namespace swathe::sema

#endif // LIB_SEMA_CAVEATS_H
