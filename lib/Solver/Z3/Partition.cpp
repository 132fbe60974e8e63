//===- Partition.cpp - The equalities that assertions force ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Partition.h"
#include "../Families.h"
#include "swathe/IR/Context.h"
#include <tuple>

using namespace swathe;

void Partition::add(const Type *T) {
  if (!ClassOf.try_emplace(T, 0).second)
    return;
  for (const Type *Operand : T->getOperands())
    add(Operand);
  Subterms.push_back(T);
}

void Partition::addSubterms(ArrayRef<TypePair> Equalities) {
  for (TypePair Sides : Equalities) {
    add(Sides.Left);
    add(Sides.Right);
  }
}

/// Separates the types that differ in the current model.
bool Partition::split(Z3Session &Z3) {
  SmallVector<Z3Session::Value> Values = Z3.evaluate(Subterms);
  llvm::DenseMap<std::pair<unsigned, unsigned>, unsigned> Refined;
  size_t Before = Classes.size();
  Classes.clear();
  for (auto [T, Value] : llvm::zip(Subterms, Values)) {
    auto [Entry, IsNew] =
        Refined.try_emplace({ClassOf[T], Value.Identity}, Classes.size());
    if (IsNew)
      Classes.emplace_back();
    Classes[ClassOf[T] = Entry->second].push_back(T);
  }
  return Classes.size() > Before;
}

Verdict Partition::compute(Z3Session &Z3) {
  if (Verdict HasModel = Z3.check(); HasModel != Verdict::Yes)
    return HasModel;
  // Arithmetic can force a literal that is written nowhere.
  if (Z3.interpretsArithmetic() && llvm::any_of(Subterms, isArithmetic))
    for (Z3Session::Value Value : Z3.evaluate(Subterms))
      if (Value.Number)
        add(Ctx.getNatType(*Value.Number));
  if (!split(Z3))
    return Verdict::Unknown;
  for (Verdict Refuted = Verdict::Yes; Refuted != Verdict::No;) {
    SmallVector<TypePair> Guess;
    for (const Class &Members : Classes)
      for (const Type *Member : llvm::drop_begin(Members))
        Guess.push_back({Members.front(), Member});
    if (Guess.empty())
      break;
    Z3.push();
    Z3.assertNotAll(Guess);
    Refuted = Z3.check();
    bool IsStuck =
        Refuted == Verdict::Unknown || (Refuted == Verdict::Yes && !split(Z3));
    Z3.pop();
    if (IsStuck)
      return Verdict::Unknown;
  }
  return Verdict::Yes;
}

const Type *Representatives::get(const Type *T) {
  unsigned Index = Classes.getClassOf(T);
  if (auto [Entry, IsNew] = Chosen.try_emplace(Index); !IsNew)
    return Entry->second;
  size_t Earlier = Failures.size();
  ++Depth;
  const Type *Result = choose(Classes.getPeers(T));
  Chosen[Index] = Result;
  if (!Result)
    Failures.push_back(Index);
  // A failure may be due only to this choice having been under way.
  if (--Depth == 0 || Result)
    while (Failures.size() > Earlier)
      Chosen.erase(Failures.pop_back_val());
  return Result;
}

const Type *Representatives::rebuild(const Type *T) {
  SmallVector<const Type *, 2> Operands;
  for (const Type *Operand : T->getOperands())
    if (!Operands.emplace_back(get(Operand)))
      return nullptr;
  return Ctx.withOperands(T, Operands);
}

/// The variable that ranks lower represents the other.
static std::tuple<bool, unsigned, unsigned> getRank(const Type *Var) {
  if (const auto *Meta = dyn_cast<MetaVar>(Var))
    return {true, Meta->getLevel(), Meta->getIndex()};
  return {false, cast<RigidVar>(Var)->getLevel(), Var->getID()};
}

const Type *Representatives::choose(const Partition::Class &Members) {
  for (const Type *Member : Members)
    if (!isa<RigidVar, MetaVar, FamilyType>(Member))
      return isa<ForallType>(Member) ? nullptr : rebuild(Member);
  for (const Type *Member : Members)
    if (isa<FamilyType>(Member))
      if (const Type *Call = rebuild(Member))
        if (!reduceFamily(Ctx, cast<FamilyType>(Call)))
          return Call;
  const Type *Best = nullptr;
  for (const Type *Member : Members)
    if (const Type *Var = isa<FamilyType>(Member) ? nullptr : Admit(Member))
      if (!Best || getRank(Var) < getRank(Best))
        Best = Var;
  return Best;
}
