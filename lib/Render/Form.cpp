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
  if (hasPatterns())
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
  // These only spell conditions, which `ctx` does not rule out.
  bool IsSyntax = Text == "&&" || Text == "||" || Text == "otherwise";
  bool IsAllowed = IsSyntax || !P.HasContext ||
                   llvm::any_of(P.Components, [&](const Component &C) {
                     return C.Global == Global;
                   });
  return IsAllowed ? Global : nullptr;
}

std::optional<Form> Vocabulary::call(StringRef Text,
                                     ArrayRef<Form> Args) const {
  if (const GlobalDecl *Global = findPrelude(Text))
    return Form::apply(Form::named(Global), Args);
  return std::nullopt;
}

bool Vocabulary::isList(const Form &F) const {
  if (F.is(Form::Constant))
    return F.Value.TheSort == Literal::String &&
           !hasExtension("OverloadedStrings");
  const Form &Head = F.getHead();
  const Type *T = Head.is(Form::Variable) ? Head.Var->Ty : nullptr;
  if (const auto *Global = dyn_cast_if_present<GlobalDecl>(Head.Entity))
    T = Global->getType();
  if (const auto *Forall = dyn_cast_if_present<ForallType>(T))
    T = Forall->getBody();
  for (size_t Count = F.getArgs().size(); T && Count != 0; --Count)
    T = matchFunction(T).Right;
  const TyConDecl *Result = T ? getHeadDecl(T) : nullptr;
  return F.isCons() || (Result && Result->Role == Builtin::List);
}

bool Vocabulary::mayUseLaws() const {
  return P.UnfinishedInstances.empty() &&
         !(P.Function && P.Function->Implements);
}

const GlobalDecl *Vocabulary::findSelector(const ConDecl &Con,
                                           Name Field) const {
  for (const Component &C : P.Components)
    if (C.Global->Id == Field && C.Global->Module == Con.Module &&
        spell(C.Global) == Field.str())
      return C.Global;
  return nullptr;
}

bool Vocabulary::canNameFields(const ConDecl &Con) const {
  ArrayRef<Name> Fields = Con.info().FieldNames;
  bool IsOwn = P.Function && Con.Module == P.Function->Module;
  return !Fields.empty() && llvm::all_of(Fields, [&](Name Field) {
    return !ast::isOperatorName(Field.str()) &&
           ((IsOwn && P.HasContext) || findSelector(Con, Field));
  });
}

bool Vocabulary::isInfix(const Form &F) {
  if (!F.is(Form::Named))
    return false;
  Fixity Fix = F.Entity->Fix;
  return ast::isOperatorName(F.Entity->Id.str()) || Fix.Precedence != 9 ||
         Fix.Assoc != Fixity::Left;
}
