//===- Normalizer.cpp - Rewriting to normal form --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Normalizer.h"
#include "Families.h"
#include "swathe/IR/Context.h"

using namespace swathe;

const Type *Normalizer::visit(const Type *T) {
  if (isa<MetaVar>(T))
    T = State.renameBinders(State.follow(T));
  bool MayChange = T->hasMeta() || T->hasFamily() ||
                   (T->hasRigid() && !Givens.Rewrites.empty());
  if (!MayChange || ReachedLimit)
    return T;
  if (isa<RigidVar, MetaVar>(T)) {
    const Type *Next = Givens.lookup(T);
    return Next ? step(Next) : T;
  }
  return Memo.get(T, [&] {
    const auto *Call = dyn_cast<FamilyType>(T);
    return Call ? visitFamily(Call) : visitOperands(T);
  });
}

const Type *Normalizer::visitOperands(const Type *T) {
  SmallVector<const Type *, 4> Operands;
  for (const Type *Operand : T->getOperands())
    Operands.push_back(visit(Operand));
  return State.getContext().withOperands(T, Operands);
}

const Type *Normalizer::visitFamily(const FamilyType *Call) {
  // An argument that the equation ignores need not have a normal form.
  if (const Type *Next = reduce(Call))
    return step(Next);
  const auto *Inner = cast<FamilyType>(visitOperands(Call));
  const Type *Next = Inner == Call ? nullptr : reduce(Inner);
  if (!Next)
    Next = Givens.lookup(Inner);
  return Next ? step(Next) : Inner;
}

const Type *Normalizer::reduce(const FamilyType *Call) {
  const Type *Result = reduceFamily(State.getContext(), Call);
  if (Result && Lemmas)
    Lemmas->push_back({Call, Result});
  return Result;
}

const Type *Normalizer::step(const Type *Next) {
  if (Depth == MaxDepth || ++Steps > MaxSteps) {
    ReachedLimit = true;
    return Next;
  }
  ++Depth;
  const Type *Result = visit(Next);
  --Depth;
  return Result;
}
