//===- Terms.cpp - Building common terms ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"

using namespace swathe;
using namespace swathe::sema;

/// A longer list is built in pieces, to keep terms shallow.
static constexpr size_t MaxNestedElements = 128;

const Term *sema::makeLiteral(Context &Ctx, Literal::Sort Sort, int64_t Bits,
                              StringRef Text) {
  return Ctx.make<LiteralTerm>(Literal{Sort, Bits, Ctx.save(Text)});
}

const Term *sema::makeConstructor(Context &Ctx, const ConDecl *Con,
                                  ArrayRef<const Term *> Args) {
  return Ctx.makeApp(Ctx.make<ConTerm>(Con), Args);
}

const Term *sema::makeList(Context &Ctx, ArrayRef<const Term *> Elements) {
  SmallVector<LetBinding> Pieces;
  const Term *List = makeConstructor(Ctx, Ctx.getNil());
  for (size_t I = Elements.size(); I--;) {
    List = makeConstructor(Ctx, Ctx.getCons(), {Elements[I], List});
    if (I != 0 && I % MaxNestedElements == 0) {
      Pieces.push_back({Ctx.make<LocalVar>(), List});
      List = Ctx.make<LocalTerm>(Pieces.back().Var);
    }
  }
  return Ctx.makeLet(Pieces, List);
}

ArrayRef<const LocalVar *> sema::makeVariables(Context &Ctx, size_t Count) {
  SmallVector<const LocalVar *> Vars;
  while (Vars.size() < Count)
    Vars.push_back(Ctx.make<LocalVar>());
  return Ctx.copy(Vars);
}

const Term *sema::makeProjection(Context &Ctx, const Term *Subject,
                                 const ConDecl *Con, unsigned Index) {
  ArrayRef<const LocalVar *> Vars = makeVariables(Ctx, Con->getArity());
  return Ctx.makeCase(Subject,
                      Alternative{Con, Vars, Ctx.make<LocalTerm>(Vars[Index])});
}

const Term *Checker::makeIf(const Term *Condition, const Term *Then,
                            const Term *Else) {
  return Ctx.makeCase(Condition, {{Ctx.getBool(true), {}, Then},
                                  {Ctx.getBool(false), {}, Else}});
}
