//===- Strict.cpp - Bang patterns and the extension Strict ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"

using namespace swathe;
using namespace swathe::sema;

const Pattern *Checker::makeStrict(const Pattern *P) {
  return makePattern(
      {.Form = Pattern::Strict,
       .Function = Ctx.make<GlobalTerm>(Sess.getWiredValue("primSeq"))},
      P);
}

/// Whether matching \p P is sure to evaluate its subject.
static bool evaluates(const Pattern *P) {
  while (P->Form == Pattern::Bind)
    P = P->Parts.front();
  return P->Form == Pattern::Strict ||
         (P->Form == Pattern::Constructor && !P->Con->Parent->info().IsNewtype);
}

const Pattern *Checker::checkOutermost(const ast::Pattern *P, const Type *Ty) {
  static const Pattern Wildcard;
  bool IsStrict = M.has(ast::Extension::Strict);
  // There, `~p` is what `p` is elsewhere.
  if (const auto *Lazy = dyn_cast_if_present<ast::LazyPattern>(P);
      Lazy && IsStrict)
    return checkPattern(*Lazy->Operand, Ty);
  const Pattern *Checked = P ? checkPattern(*P, Ty) : &Wildcard;
  return IsStrict && !evaluates(Checked) ? makeStrict(Checked) : Checked;
}

static bool isStrict(const Module &M, const ast::Decl &D) {
  if (const auto *Function = dyn_cast<ast::FunctionDecl>(&D))
    return M.has(ast::Extension::Strict) &&
           Function->Clauses.front().Patterns.empty();
  const ast::Pattern *P = cast<ast::PatternDecl>(D).Binding.Patterns.front();
  return isa<ast::BangPattern>(P) ||
         (M.has(ast::Extension::Strict) && !isa<ast::LazyPattern>(P));
}

const Term *Checker::force(ArrayRef<Binding> Bindings, const Term *Body) {
  // The last binder of a pattern binding holds the result of the match.
  for (const Binding &B : llvm::reverse(Bindings))
    if (isStrict(M, *B.Syntax))
      Body = Ctx.makeApp(Ctx.make<GlobalTerm>(Sess.getWiredValue("primSeq")),
                         {Ctx.make<LocalTerm>(B.Binders.back()->Var), Body});
  return Body;
}
