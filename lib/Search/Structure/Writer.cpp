//===- Writer.cpp - Typed terms that take data apart ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Writer.h"
#include "swathe/Search/Typing.h"

using namespace swathe;
using namespace swathe::search;
using namespace swathe::search::structure;

Expr Writer::makeVariable(const Type *T) {
  return {Ctx.make<LocalTerm>(Ctx.make<LocalVar>(Name(), T)), T};
}

Expr Writer::makeLambda(ArrayRef<Expr> Params, const Expr &Body) {
  SmallVector<const LocalVar *> Vars;
  SmallVector<const Type *> Types;
  for (const Expr &Param : Params) {
    Vars.push_back(cast<LocalTerm>(Param.Text)->Var);
    Types.push_back(Param.Ty);
  }
  return Body ? Expr{Ctx.makeLambda(Vars, Body.Text),
                     Ctx.getFunctionType(Types, Body.Ty)}
              : Expr();
}

Expr Writer::call(const Expr &Function, ArrayRef<Expr> Args,
                  const Type *Result) {
  if (!Function || !llvm::all_of(Args, std::mem_fn(&Expr::Text)))
    return {};
  SmallVector<const Type *, 4> Given;
  for (const Expr &Arg : Args)
    Given.push_back(Arg.Ty);
  Scheme Parts(Function.Ty);
  SmallVector<const Type *, 4> Types(Parts.Vars.size());
  if (!matchType(Ctx.getFunctionType(Parts.Params, Parts.Result),
                 Ctx.getFunctionType(Given, Result), Parts.Vars, Types) ||
      llvm::is_contained(Types, nullptr))
    return {};
  SmallVector<const Term *, 4> Operands;
  for (const Type *Predicate : Parts.Context)
    if (!needsEvidence(Predicate) ||
        !Operands.emplace_back(
            Where.prove(substitute(Ctx, Predicate, Parts.Vars, Types))))
      return {};
  for (const Expr &Arg : Args)
    Operands.push_back(Arg.Text);
  return {Ctx.makeApp(Function.Text, Operands), Result};
}

Expr Writer::call(const GlobalDecl *Function, ArrayRef<Expr> Args,
                  const Type *Result) {
  if (!Function || !Function->getType() || P.Names->spell(Function).empty())
    return {};
  return call({Ctx.make<GlobalTerm>(Function), Function->getType()}, Args,
              Result);
}

Expr Writer::construct(const ConDecl &Con, ArrayRef<Expr> Fields,
                       const Type *Result) {
  return call({Ctx.make<ConTerm>(&Con), Con.info().Signature}, Fields, Result);
}

Expr Writer::join(StringRef Operator, ArrayRef<Expr> Parts, const Expr &Unit) {
  if (Parts.size() <= 1)
    return Parts.empty() ? Unit : Parts.front();
  if (!Parts.front())
    return {};
  return call(Operator,
              {Parts.front(), join(Operator, Parts.drop_front(), Unit)},
              Parts.front().Ty);
}

ArrayRef<const ConDecl *> Writer::getConstructors(const Type *T) const {
  const auto *All = search::getConstructors(P, T);
  auto IsPlain = [](const ConDecl *Con) {
    return Con->info().Context.empty() && Con->info().Existentials.empty();
  };
  return All && llvm::all_of(*All, IsPlain) ? *All
                                            : ArrayRef<const ConDecl *>();
}

SmallVector<const Type *, 4> Writer::getFields(const ConDecl &Con,
                                               const Type *T) const {
  return instantiateCon(Ctx, Con, T, {}).Fields;
}

Expr Writer::match(const Expr &Subject, Brancher MakeBranch) {
  if (!Subject.Ty || getConstructors(Subject.Ty).empty())
    return {};
  if (Subject.Con)
    return MakeBranch(*Subject.Con, Subject.Fields);
  SmallVector<Alternative> Alts;
  const Type *Result = nullptr;
  for (const ConDecl *Con : getConstructors(Subject.Ty)) {
    SmallVector<Expr> Fields;
    SmallVector<const LocalVar *> Vars;
    for (const Type *Field : getFields(*Con, Subject.Ty))
      Vars.push_back(
          cast<LocalTerm>(Fields.emplace_back(makeVariable(Field)).Text)->Var);
    Expr Body = Subject ? MakeBranch(*Con, Fields) : Expr();
    if (!Body)
      return {};
    Alts.push_back({Con, Ctx.copy(Vars), Body.Text});
    Result = Body.Ty;
  }
  return {Ctx.makeCase(Subject.Text, Alts), Result};
}
