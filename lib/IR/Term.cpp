//===- Term.cpp - Core terms ----------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Term.h"

using namespace swathe;

void swathe::forEachChild(const Term *T,
                          function_ref<void(const Term *)> Visit) {
  if (const auto *App = dyn_cast<AppTerm>(T)) {
    Visit(App->Function);
    llvm::for_each(App->Args, Visit);
  } else if (const auto *Lambda = dyn_cast<LambdaTerm>(T)) {
    Visit(Lambda->Body);
  } else if (const auto *Let = dyn_cast<LetTerm>(T)) {
    for (const LetBinding &Binding : Let->Bindings)
      Visit(Binding.Definition);
    Visit(Let->Body);
  } else if (const auto *Case = dyn_cast<CaseTerm>(T)) {
    Visit(Case->Scrutinee);
    for (const Alternative &Alt : Case->Alternatives)
      Visit(Alt.Body);
  } else if (const auto *Evidence = dyn_cast<EvidenceTerm>(T)) {
    if (Evidence->Proof)
      Visit(Evidence->Proof);
  } else if (const auto *Annotated = dyn_cast<AnnotatedTerm>(T)) {
    Visit(Annotated->Body);
  }
}

const Term *swathe::getHead(const Term *T,
                            SmallVectorImpl<const Term *> *Args) {
  const auto *App = dyn_cast<AppTerm>(T);
  if (!App)
    return T;
  const Term *Head = getHead(App->Function, Args);
  if (Args)
    llvm::append_range(*Args, App->Args);
  return Head;
}

unsigned swathe::countUses(const LocalVar *Var, const Term *T) {
  if (const auto *Local = dyn_cast<LocalTerm>(T))
    return Local->Var == Var;
  unsigned Uses = 0;
  forEachChild(T, [&](const Term *Child) { Uses += countUses(Var, Child); });
  return Uses;
}

unsigned swathe::getSize(const Term *T) {
  if (isa<EvidenceTerm>(T))
    return 0;
  unsigned Size = !isa<AppTerm, AnnotatedTerm>(T);
  forEachChild(T, [&](const Term *Child) { Size += getSize(Child); });
  return Size;
}
