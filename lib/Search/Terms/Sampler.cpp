//===- Sampler.cpp - Made-up values ---------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Sampler.h"
#include "Frame.h"
#include "llvm/ADT/bit.h"

using namespace swathe;
using namespace swathe::search;

/// Its existentials are left as they are.
static SmallVector<const Type *, 4>
getFieldTypes(Context &Ctx, const ConDecl *Con, const Type *T) {
  SmallVector<const Type *, 2> Hidden(Con->info().Existentials);
  return instantiateCon(Ctx, *Con, T, Hidden).Fields;
}

Sampler::Sampler(Workspace &W, const Frame &Where, ArrayRef<const Value *> Env)
    : W(W) {
  for (auto [Var, V] : llvm::zip(Where.getVariables(), Env))
    if (Var.IsUsable)
      collect(V, Var.Ty);
  for (auto [Var, V] : llvm::zip(Where.getVariables(), Env))
    if (Var.IsUsable && matchFunction(Var.Ty) && V->isProper())
      collectResults(V, Var.Ty);
}

unsigned Sampler::count(const Type *T) const {
  auto Pool = Pools.find(T);
  return Pool == Pools.end() ? 0 : Pool->second.size();
}

void Sampler::collect(const Value *V, const Type *T) {
  if (!V->isProper())
    return;
  SmallVector<const Value *, 8> &Pool = Pools[T];
  if (Pool.size() == budget::MaxPoolSize || llvm::is_contained(Pool, V))
    return;
  Pool.push_back(V);
  const ConDecl *Con = V->getCon();
  if (!Con || Con->Parent != getHeadDecl(T))
    return;
  ArrayRef<const Value *> Fields =
      V->getOperands().drop_front(Con->getNumDictionaries());
  for (auto [Field, FieldType] :
       llvm::zip(Fields, getFieldTypes(W.Ctx, Con, T)))
    collect(Field, FieldType);
}

void Sampler::collectResults(const Value *Function, const Type *T) {
  Scheme Parts(T);
  for (unsigned Seed = 0; Seed < budget::MadeUpRows / 2; ++Seed) {
    SmallVector<const Value *, 2> Args;
    for (const Type *Param : Parts.Params)
      Args.push_back(
          sample(Param, Args.empty() ? Seed : mixSeed(Seed, Args.size())));
    if (llvm::none_of(Args, hasUnknown))
      collect(W.Eval.apply(Function, Args), Parts.Result);
  }
}

const Value *Sampler::invent(const Type *T, unsigned Seed) {
  static constexpr int Numbers[] = {3, 0, 8, 1, -2, 5, 2, 12};
  static constexpr char Characters[] = "aZ 7q,";
  int64_t Number = Numbers[Seed % std::size(Numbers)];
  const TyConDecl *Con = getHeadDecl(T);
  switch (Con ? Con->Role : Builtin::None) {
  case Builtin::Int:
    return W.Eval.getLiteral({Literal::Int, Number, {}});
  case Builtin::Integer:
    return W.Eval.getLiteral({Literal::Integer, Number, {}});
  case Builtin::Double:
    return W.Eval.getLiteral(
        {Literal::Double,
         llvm::bit_cast<int64_t>(static_cast<double>(Number) / 2),
         {}});
  case Builtin::Char:
    return W.Eval.getLiteral(
        {Literal::Char, Characters[Seed % (std::size(Characters) - 1)], {}});
  default:
    return nullptr;
  }
}

const Value *Sampler::construct(const Type *T, unsigned Seed, unsigned Depth) {
  const auto *Cons = getConstructors(W.P, T);
  if (!Cons || Depth > budget::MaxNesting + 2)
    return nullptr;
  // Constructors with fields are drawn more often, until it is time to stop.
  SmallVector<const ConDecl *, 8> Urn;
  for (const ConDecl *Con : *Cons)
    if (Con->info().Context.empty() && Con->info().Existentials.empty())
      Urn.append(Con->info().Fields.empty() ? 1 : 3, Con);
  if (Urn.empty())
    return nullptr;
  const ConDecl *Con = Urn[(Seed + 1) % Urn.size()];
  if (Depth >= budget::MaxNesting)
    Con = *llvm::min_element(Urn, [](const ConDecl *A, const ConDecl *B) {
      return A->getArity() < B->getArity();
    });
  SmallVector<const Value *, 4> Fields;
  for (const Type *Field : getFieldTypes(W.Ctx, Con, T))
    Fields.push_back(sample(Field, mixSeed(Seed, Fields.size()), Depth + 1));
  return W.Eval.getData(Con, Fields);
}

const Value *Sampler::sample(const Type *T, unsigned Seed, unsigned Depth) {
  unsigned Count = count(T);
  // A small pool is thinned out with new values.
  unsigned Period = Count + std::max(Count < 4 ? 4 - Count : 0, Count / 4);
  if (Seed % Period >= Count) {
    if (const Value *Number = invent(T, Seed))
      return Number;
    const Value *Built = construct(T, Seed, Depth);
    if (Built && (Count == 0 || Built->isProper()))
      return Built;
  }
  if (Count == 0)
    return W.Examples.getUnknown();
  return Pools[T][Seed % Period < Count ? Seed % Period : Seed % Count];
}
