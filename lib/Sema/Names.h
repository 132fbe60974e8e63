//===- Names.h - The names in scope, for those who write answers ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_NAMES_H
#define LIB_SEMA_NAMES_H

#include "Session.h"

namespace swathe::sema {

class ModuleNames final : public NameScope {
public:
  ModuleNames(Session &Sess, const Module &M) : Sess(Sess), M(M) {}

  std::string spell(const Decl *D, bool Qualified = false) const override;
  bool isTaken(StringRef Text) const override;
  bool hasExtension(StringRef Extension) const override;
  const GlobalDecl *getPreludeValue(StringRef Text) const override;
  const TyConDecl *getPreludeType(StringRef Text) const override;

  /// The functions and constants in scope: the module's own, and then those of
  /// each import in the order of its exports.
  std::vector<Component> getValues() const;

private:
  const Decl *findInPrelude(StringRef Text, bool IsType) const;

  Session &Sess;
  const Module &M;
};

} // namespace swathe::sema

#endif // LIB_SEMA_NAMES_H
