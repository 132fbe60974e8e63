//===- Prompts.h - Running prompts as GHCi does ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_PROMPTS_H
#define LIB_SEMA_PROMPTS_H

#include "Checker.h"

namespace swathe::sema {

/// A module as a prompt sees it, with what earlier prompts have imported and
/// declared. Their instances are visible only while this object lives.
class PromptModule {
public:
  /// \p Source may be null.
  PromptModule(Session &Sess, Module &Root, const ast::Prompt *Source);
  PromptModule(const PromptModule &) = delete;
  PromptModule &operator=(const PromptModule &) = delete;
  ~PromptModule();

  Module &get() const { return *Layers.back(); }

private:
  void addLayer(Session &Sess, const ast::PromptScope &Scope);

  /// The module itself, and then one for each scope.
  SmallVector<Module *> Layers;
  /// Orphan instances of the user's modules that only a prompt imports.
  SmallVector<const Symbol *> Orphans;
};

/// If GHCi would run a value of type \p Ty, the type of its result; else null.
/// A monad that is still open becomes IO if it can.
const Type *matchAction(Checker &C, const Type *Ty);

} // namespace swathe::sema

#endif // LIB_SEMA_PROMPTS_H
