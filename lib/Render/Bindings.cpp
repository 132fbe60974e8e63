//===- Bindings.cpp - Keeping only the bindings that help -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Form.h"

using namespace swathe;
using namespace swathe::render;

/// Whether \p F uses \p Var in a function, which may be called many times.
static bool isUsedInFunction(const Form &F, const LocalVar *Var) {
  return F.contains([&](const Form &Part) {
    bool IsFunction = Part.is(Form::Lambda) ||
                      (Part.is(Form::Equation) && Part.Parts.size() > 1);
    return IsFunction && Part.countUses(Var) != 0;
  });
}

/// Whether \p Let reads as well with the definition of \p Binding in the place
/// of its name, and does no more work.
static bool canInline(const Form &Binding, const Form &Let) {
  const Form &Equation = Binding.Parts[0];
  const LocalVar *Var = Binding.Var;
  auto PassesToHole = [&](const Form &F) {
    return F.is(Form::Blank) && F.countUses(Var) != 0;
  };
  if (Binding.countUses(Var) != 0 || Let.contains(PassesToHole))
    return false;
  bool IsFunction = Equation.Parts.size() > 1;
  if (!IsFunction && Equation.Parts[0].is(Form::Variable))
    return true;
  return Let.countUses(Var) == 1 && !Equation.Parts.back().isOpenEnded() &&
         (IsFunction || !isUsedInFunction(Let, Var));
}

/// Removes one binding of \p Let. False if all must stay.
static bool removeBinding(Form &Let) {
  for (auto It = Let.Parts.begin(); It != Let.Parts.end() - 1; ++It) {
    bool IsUsed = Let.countUses(It->Var) != It->countUses(It->Var);
    if (It->hasHole() || (IsUsed && !canInline(*It, Let)))
      continue;
    const LocalVar *Var = It->Var;
    std::vector<Form> Parts = It->Parts[0].Parts;
    Let.Parts.erase(It);
    Let.substitute(Var,
                   Parts.size() == 1 ? Parts[0] : Form{Form::Lambda, Parts});
    return true;
  }
  return false;
}

/// The one part of the body of \p Let that needs its bindings, if they may go
/// there: a row of a case or, for functions, the body of a lambda.
static Form *findOnlyUser(Form &Let) {
  ArrayRef<Form> Bindings = ArrayRef(Let.Parts).drop_back();
  Form &Body = Let.Parts.back();
  if (Body.is(Form::Lambda) && llvm::all_of(Bindings, [](const Form &Binding) {
        return Binding.Parts[0].Parts.size() > 1;
      }))
    return &Body.Parts.back();
  auto IsUser = [&](const Form &Part) {
    return llvm::any_of(Bindings, [&](const Form &Binding) {
      return Part.countUses(Binding.Var) != 0;
    });
  };
  if (!Body.is(Form::Case) || IsUser(Body.Parts[0]) ||
      llvm::count_if(Body.Parts, IsUser) != 1)
    return nullptr;
  return &llvm::find_if(Body.Parts, IsUser)->Parts[1];
}

void render::simplifyBindings(Form &F) {
  for (Form &Part : F.Parts)
    simplifyBindings(Part);
  // `(let b in f) x` is `let b in f x`.
  if (F.is(Form::Apply) && F.Parts[0].is(Form::Let)) {
    Form Let = F.Parts[0];
    Let.Parts.back() = Form::apply(Let.Parts.back(), F.getArgs());
    F = std::move(Let);
  }
  if (!F.is(Form::Let))
    return;
  if (Form Inner = F.Parts.back(); Inner.is(Form::Let)) {
    F.Parts.pop_back();
    llvm::append_range(F.Parts, Inner.Parts);
  }
  while (removeBinding(F))
    ;
  if (F.Parts.size() == 1) {
    F = Form(F.Parts[0]);
  } else if (Form *User = findOnlyUser(F)) {
    Form Inner = F;
    Inner.Parts.back() = *User;
    simplifyBindings(Inner);
    *User = std::move(Inner);
    F = Form(F.Parts.back());
  }
}
