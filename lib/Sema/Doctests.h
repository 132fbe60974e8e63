//===- Doctests.h - From doctests to examples -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_DOCTESTS_H
#define LIB_SEMA_DOCTESTS_H

#include "Examples.h"

namespace swathe::sema {

/// Elaborates the doctests of one function or instance.
class DoctestChecker {
public:
  DoctestChecker(Session &Sess, Solver &S, const Symbol &Owner,
                 Constants &Named)
      : Sess(Sess), Ctx(Sess.Ctx), S(S), Owner(Owner), Named(Named) {}

  /// Fills in \p Out, but for a prompt that has no result after all.
  const Failure *check(const ast::Example &E, Example &Out);

  /// Of the last result: why no value could be shown so, or else how `show`
  /// spells the value that it means. Empty if there is nothing to say.
  std::string Unshowable, Respelt;

private:
  /// A prompt, elaborated.
  struct Output {
    const Term *Value = nullptr;
    /// All that GHCi prints for it.
    const Term *Text = nullptr;
    /// Of the value that is shown; null if none is.
    const Type *ShownType = nullptr;
    bool IsAction = false;
  };

  const Failure *attempt(const ast::Prompt &Source,
                         function_ref<void(Checker &)> Check);
  bool solve(Checker &C) const;
  const Term *call(StringRef Wired, ArrayRef<const Term *> Args);
  const Term *makeLine(const Term *Text);
  const Failure *run(const ast::Prompt &Source, const ast::Expr *Hint,
                     Output &Out);
  bool isAction(const ast::Prompt *Source);
  const Failure *checkStack(const ast::PromptStack &Stack, Example &Out);
  void expectValue(const ast::Example &E, const Type *Ty, Example &Out);
  void expectPrinted(Example &Out);

  Session &Sess;
  Context &Ctx;
  Solver &S;
  const Symbol &Owner;
  Constants &Named;
  llvm::DenseMap<const ast::Prompt *, bool> Actions;
};

} // namespace swathe::sema

#endif // LIB_SEMA_DOCTESTS_H
