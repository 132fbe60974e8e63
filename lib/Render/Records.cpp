//===- Records.cpp - Records by the names of their fields -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"

using namespace swathe;
using namespace swathe::render;

/// The constructor of \p F, if it has all of several fields that can be named.
static const ConDecl *getRecord(const Form &F, const Vocabulary &Words) {
  const ConDecl *Con = F.getConstructor();
  bool IsRecord = Con && F.getArgs().size() > 1 &&
                  F.getArgs().size() == Con->info().Fields.size() &&
                  !Vocabulary::isInfix(F.getHead()) &&
                  Words.canNameFields(*Con);
  return IsRecord ? Con : nullptr;
}

static Form makeField(Name Field, const Form &Value) {
  Form Result{Form::Field, {Value}};
  Result.Value.Text = Field.str();
  return Result;
}

/// The variable of which \p F selects \p Field, or null.
static const LocalVar *getSubject(const Form &F, const ConDecl &Con, Name Field,
                                  const Vocabulary &Words) {
  const Decl *Selector = Words.findSelector(Con, Field);
  return Selector && F.getHead().Entity == Selector &&
                 F.getArgs().size() == 1 && F.Parts[1].is(Form::Variable)
             ? F.Parts[1].Var
             : nullptr;
}

static bool canUpdate(const Form &F, const Vocabulary &Words) {
  const ConDecl *Con = getRecord(F, Words);
  return Con && Con->Parent->info().Constructors.size() == 1 &&
         !refinesTypes(F.getHead());
}

/// Turns `P (x p) 1` into `p {y = 1}`.
static void updateSelected(Form &F, const Vocabulary &Words) {
  if (!canUpdate(F, Words))
    return;
  const ConDecl &Con = *F.getConstructor();
  const LocalVar *Subject = nullptr;
  Form Update{Form::Record, {Form()}};
  for (auto [Field, Value] : llvm::zip(Con.info().FieldNames, F.getArgs())) {
    const LocalVar *Source = getSubject(Value, Con, Field, Words);
    if (Source && (!Subject || Subject == Source))
      Subject = Source;
    else
      Update.Parts.push_back(makeField(Field, Value));
  }
  if (!Subject || Update.Parts.size() == 1)
    return;
  Update.Parts[0] = Form::variable(Subject);
  F = std::move(Update);
}

/// Turns `case p of P a b -> P a (b + 1)` into `P (x p) (y p + 1)`.
static std::optional<Form> selectKeptFields(const Form &Case,
                                            const Vocabulary &Words) {
  if (!Case.is(Form::Case) || Case.Parts.size() != 2 ||
      !Case.Parts[0].is(Form::Variable) ||
      !canUpdate(Case.Parts[1].Parts[0], Words) || Case.hasHole())
    return std::nullopt;
  const Form &Pattern = Case.Parts[1].Parts[0];
  Form Body = Case.Parts[1].Parts[1];
  auto KeepsSome = [&](const Form &F) {
    return F.getHead() == Pattern.getHead() && F != Pattern &&
           F.Parts.size() == Pattern.Parts.size() &&
           llvm::any_of(llvm::zip(F.getArgs(), Pattern.getArgs()),
                        [](auto Both) {
                          return std::get<0>(Both) == std::get<1>(Both);
                        });
  };
  if (!Body.contains(KeepsSome))
    return std::nullopt;
  const ConDecl &Con = *Pattern.getConstructor();
  for (auto [Field, Var] :
       llvm::zip(Con.info().FieldNames, Pattern.getArgs())) {
    const GlobalDecl *Selector = Words.findSelector(Con, Field);
    if (!Selector)
      return std::nullopt;
    Body.substitute(Var.Var, Form::apply(Form::named(Selector), Case.Parts[0]));
  }
  return Body;
}

void render::useRecordUpdates(Form &F, const Vocabulary &Words) {
  while (std::optional<Form> Selected = selectKeptFields(F, Words))
    F = std::move(*Selected);
  updateSelected(F, Words);
  for (Form &Part : F.getExpressions())
    useRecordUpdates(Part, Words);
}

void render::useFieldNames(Form &F, const Vocabulary &Words) {
  for (Form &Part : F.getExpressions())
    useFieldNames(Part, Words);
  const ConDecl *Con = getRecord(F, Words);
  if (!Con)
    return;
  F.Kind = Form::Record;
  for (auto [Field, Value] :
       llvm::zip(Con->info().FieldNames, llvm::drop_begin(F.Parts)))
    Value = makeField(Field, Value);
}
