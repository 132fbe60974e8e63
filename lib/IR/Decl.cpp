//===- Decl.cpp - Declarations --------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Decl.h"

using namespace swathe;

void Decl::load() const {
  IsLoaded = true;
  if (Source)
    Source->loadInfo(const_cast<Decl &>(*this));
}

const Type *TyConDecl::getDeclKind() const {
  // Loading the equations of a family asks for its kind.
  ensureLoaded();
  if (!HasKindLoaded) {
    HasKindLoaded = true;
    if (Source)
      Source->loadKind(const_cast<TyConDecl &>(*this));
  }
  return info().DeclKind;
}

unsigned ConDecl::getNumDictionaries() const {
  return llvm::count_if(info().Context, needsEvidence);
}

const Term *GlobalDecl::getBody() const {
  if (!HasBodyLoaded) {
    HasBodyLoaded = true;
    if (Source)
      Body = Source->loadBody(const_cast<GlobalDecl &>(*this));
  }
  return Body;
}
