//===- Translate.cpp - From terms to forms --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"
#include "llvm/Support/ErrorHandling.h"

using namespace swathe;
using namespace swathe::render;

static bool isEvidence(const Term *T) {
  const auto *Local = dyn_cast<LocalTerm>(T);
  return isa<EvidenceTerm>(T) || (Local && Local->Var->IsEvidence);
}

static std::vector<Form> translateBinders(ArrayRef<const LocalVar *> Vars) {
  std::vector<Form> Patterns;
  for (const LocalVar *Var : Vars)
    if (!Var->IsEvidence)
      Patterns.push_back(Form::variable(Var));
  return Patterns;
}

static Form translateApp(const Term *T, const Vocabulary &Words) {
  SmallVector<const Term *> Terms;
  Form Head = translate(getHead(T, &Terms), Words);
  std::vector<Form> Args;
  for (const Term *Arg : Terms)
    if (!isEvidence(Arg))
      Args.push_back(translate(Arg, Words));
  if (Head.is(Form::Blank))
    return {Form::Blank, Args};
  if (Words.isPrelude(Head, "fromInteger") && Args.size() == 1 &&
      Args[0].is(Form::Constant))
    return Args[0];
  return Form::apply(std::move(Head), Args);
}

static Form translateLambda(const LambdaTerm &Lambda, const Vocabulary &Words) {
  Form Result{Form::Lambda, translateBinders(Lambda.Params)};
  Form Body = translate(Lambda.Body, Words);
  if (Result.Parts.empty())
    return Body;
  if (Body.is(Form::Lambda))
    llvm::append_range(Result.Parts, Body.Parts);
  else
    Result.Parts.push_back(std::move(Body));
  return Result;
}

static Form translateCase(const CaseTerm &Case, const Vocabulary &Words) {
  Form Result{Form::Case, {translate(Case.Scrutinee, Words)}};
  ArrayRef<Alternative> Alts = Case.Alternatives;
  if (Alts.size() == 2 && Alts[0].Con &&
      Alts[0].Con->Parent->Role == Builtin::Bool &&
      !Words.hasExtension("RebindableSyntax")) {
    bool TrueComesFirst = Alts[0].Con->Tag == 1;
    Result.Kind = Form::If;
    Result.Parts.push_back(translate(Alts[!TrueComesFirst].Body, Words));
    Result.Parts.push_back(translate(Alts[TrueComesFirst].Body, Words));
    return Result;
  }
  for (const Alternative &Alt : Alts) {
    Form Pattern;
    if (Alt.Con)
      Pattern = Form::apply(Form::named(Alt.Con), translateBinders(Alt.Vars));
    Result.Parts.push_back({Form::Row, {Pattern, translate(Alt.Body, Words)}});
  }
  return Result;
}

static Form translateLet(const LetTerm &Let, const Vocabulary &Words) {
  Form Result{Form::Let};
  for (const LetBinding &Bound : Let.Bindings) {
    if (Bound.Var->IsEvidence)
      continue;
    Form Definition = translate(Bound.Definition, Words);
    Form Equation{Form::Equation, {Definition}};
    if (Definition.is(Form::Lambda))
      Equation.Parts = Definition.Parts;
    Result.Parts.push_back({Form::Binding, {Equation}, Bound.Var});
  }
  Result.Parts.push_back(translate(Let.Body, Words));
  return Result.Parts.size() == 1 ? Result.Parts[0] : Result;
}

Form render::translate(const Term *T, const Vocabulary &Words) {
  switch (T->getKind()) {
  case Term::Kind::Local:
    return Form::variable(cast<LocalTerm>(T)->Var);
  case Term::Kind::Global: {
    const GlobalDecl *Global = cast<GlobalTerm>(T)->Global;
    if (Global->StubArity >= 0)
      return {};
    return Form::named(Global->Implements ? Global->Implements : Global);
  }
  case Term::Kind::Con:
    return Form::named(cast<ConTerm>(T)->Con);
  case Term::Kind::Literal: {
    Form Result{Form::Constant};
    Result.Value = cast<LiteralTerm>(T)->Constant;
    return Result;
  }
  case Term::Kind::App:
    return translateApp(T, Words);
  case Term::Kind::Lambda:
    return translateLambda(*cast<LambdaTerm>(T), Words);
  case Term::Kind::Case:
    return translateCase(*cast<CaseTerm>(T), Words);
  case Term::Kind::Annotated: {
    const auto *Annotated = cast<AnnotatedTerm>(T);
    if (Annotated->IsArgument)
      return Form::apply(translate(Annotated->Body, Words),
                         Form{.Kind = Form::TypeArgument, .Ty = Annotated->Ty});
    Form Result{Form::Annotated, {translate(Annotated->Body, Words)}};
    Result.Ty = Annotated->Ty;
    return Result;
  }
  case Term::Kind::Let:
    return translateLet(*cast<LetTerm>(T), Words);
  case Term::Kind::Fail:
  case Term::Kind::Evidence:
    // No answer has these. A hole in their place cannot pass for a solution.
    return {};
  }
  llvm_unreachable("unknown kind of term");
}
