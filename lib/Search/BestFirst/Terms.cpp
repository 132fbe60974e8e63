//===- Terms.cpp - Small operations on terms ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Terms.h"

using namespace swathe;

const Term *bestfirst::replaceLocal(Context &Ctx, const Term *T,
                                    const LocalVar *Var,
                                    const Term *Replacement) {
  if (countUses(Var, T) == 0)
    return T;
  SmallVector<const Term *, 4> Parts;
  forEachChild(T, [&](const Term *Child) {
    Parts.push_back(replaceLocal(Ctx, Child, Var, Replacement));
  });
  if (isa<AppTerm>(T))
    return Ctx.makeApp(Parts[0], ArrayRef(Parts).drop_front());
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    return Ctx.makeLambda(Lambda->Params, Parts[0]);
  if (isa<EvidenceTerm>(T))
    return Ctx.make<EvidenceTerm>(Parts[0]);
  if (const auto *Annotated = dyn_cast<AnnotatedTerm>(T))
    return Ctx.make<AnnotatedTerm>(Parts[0], Annotated->Ty);
  if (const auto *Case = dyn_cast<CaseTerm>(T)) {
    SmallVector<Alternative> Alts(Case->Alternatives);
    for (auto [Alt, Body] : llvm::zip(Alts, llvm::drop_begin(Parts)))
      Alt.Body = Body;
    return Ctx.makeCase(Parts[0], Alts);
  }
  assert(isa<LocalTerm>(T) && "an answer has no let");
  return Replacement;
}

const Term *bestfirst::applyAndReduce(Context &Ctx, const Term *Function,
                                      ArrayRef<const Term *> Args) {
  const auto *Lambda = dyn_cast<LambdaTerm>(Function);
  if (!Lambda || Lambda->Params.size() != Args.size())
    return Ctx.makeApp(Function, Args);
  const Term *Body = Lambda->Body;
  for (auto [Param, Arg] : llvm::zip(Lambda->Params, Args))
    Body = replaceLocal(Ctx, Body, Param, Arg);
  return Body;
}

void bestfirst::collectLocals(const Term *T,
                              SmallVectorImpl<const LocalVar *> &Vars) {
  const auto *Local = dyn_cast<LocalTerm>(T);
  if (Local && !llvm::is_contained(Vars, Local->Var))
    Vars.push_back(Local->Var);
  forEachChild(T, [&](const Term *Child) { collectLocals(Child, Vars); });
}
