//===- Form.cpp - The shape of an answer as it is written -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"
#include "swathe/Syntax/Lexer.h"

using namespace swathe;
using namespace swathe::render;

Form Form::apply(Form Head, ArrayRef<Form> Args) {
  if (Args.empty())
    return Head;
  Form Result = Head.is(Apply) ? std::move(Head) : Form{Apply, {Head}};
  llvm::append_range(Result.Parts, Args);
  return Result;
}

bool Form::constructs(Builtin Role) const {
  const ConDecl *Con = getConstructor();
  return Con && Con->Parent->Role == Role;
}

bool Form::isTuple() const {
  return is(Apply) && constructs(Builtin::Tuple) &&
         getArgs().size() == getConstructor()->info().Fields.size();
}

bool Form::getListElements(SmallVectorImpl<const Form *> &Elements) const {
  const Form *Rest = this;
  for (; Rest->isCons(); Rest = &Rest->Parts[2])
    Elements.push_back(&Rest->Parts[1]);
  return Rest->constructs(Builtin::List) && Rest->getConstructor()->Tag == 0;
}

bool Form::contains(function_ref<bool(const Form &)> Test) const {
  return Test(*this) ||
         llvm::any_of(Parts, [&](const Form &F) { return F.contains(Test); });
}

unsigned Form::countUses(const LocalVar *V) const {
  unsigned Uses = isVariable(V);
  for (const Form &Part : Parts)
    Uses += Part.countUses(V);
  return Uses;
}

bool Form::hasHole() const {
  // Elsewhere in these forms, a blank is a wildcard.
  if (is(Lambda) || is(Row) || is(Equation))
    return Parts.back().hasHole();
  return is(Blank) || llvm::any_of(Parts, std::mem_fn(&Form::hasHole));
}

void Form::substitute(const LocalVar *V, const Form &Replacement) {
  if (isVariable(V)) {
    *this = Replacement;
    return;
  }
  for (Form &Part : Parts)
    Part.substitute(V, Replacement);
  if (is(Apply))
    *this = apply(Parts[0], getArgs());
}

bool Vocabulary::isLocal(StringRef Text) const {
  return llvm::any_of(H.Locals, [&](const ScopeVar &Local) {
    return Local.Var->Id.str() == Text;
  });
}

std::string Vocabulary::spell(const Decl *D) const {
  std::string Text = P.Names ? P.Names->spell(D) : "";
  if (!Text.empty() && isLocal(Text))
    Text = P.Names->spell(D, /*Qualified=*/true);
  return Text.empty() ? D->Id.str().str() : Text;
}

bool Vocabulary::isTaken(StringRef Text) const {
  return isLocal(Text) || (P.Names && P.Names->isTaken(Text));
}

bool Vocabulary::hasExtension(StringRef Extension) const {
  return P.Names && P.Names->hasExtension(Extension);
}

bool Vocabulary::isPrelude(const Form &F, StringRef Text) const {
  return F.Entity && F.Entity->Id.str() == Text && P.Names &&
         F.Entity == P.Names->getPreludeValue(Text);
}

const GlobalDecl *Vocabulary::findPrelude(StringRef Text) const {
  const GlobalDecl *Global = P.Names ? P.Names->getPreludeValue(Text) : nullptr;
  if (!Global || P.Names->spell(Global) != Text || isLocal(Text))
    return nullptr;
  bool IsAllowed =
      !P.HasContext || llvm::any_of(P.Components, [&](const Component &C) {
        return C.Global == Global;
      });
  return IsAllowed ? Global : nullptr;
}

bool Vocabulary::isInfix(const Form &F) {
  if (!F.is(Form::Named))
    return false;
  Fixity Fix = F.Entity->Fix;
  return ast::isOperatorName(F.Entity->Id.str()) || Fix.Precedence != 9 ||
         Fix.Assoc != Fixity::Left;
}
