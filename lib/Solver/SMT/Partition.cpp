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
using smt::Claim;

/// No model is read of a type that is larger than this as a tree: cvc5 takes
/// time in proportion to that size, which sharing can make exponential.
static constexpr unsigned MaxModelSize = 1 << 12;

static bool isFlexible(const Type *T) {
  return isa<RigidVar, MetaVar, FamilyType>(T);
}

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
bool Partition::split(smt::Session &SMT) {
  std::vector<smt::Value> Values = SMT.evaluate(Subterms);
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

/// Whether \p T can differ from all of \p Others at once.
static Verdict canDiffer(smt::Session &SMT, const Type *T,
                         ArrayRef<const Type *> Others) {
  if (Others.empty())
    return Verdict::Yes;
  SmallVector<TypePair> Pairs;
  for (const Type *Other : Others)
    Pairs.push_back({T, Other});
  SMT.push();
  SMT.add(Claim::None, Pairs);
  Verdict Result = SMT.check();
  SMT.pop();
  return Result;
}

/// Adds \p T to the newest class that it must equal, found by bisection, or
/// else to one of its own.
Verdict Partition::place(smt::Session &SMT, const Type *T) {
  SmallVector<const Type *> Heads;
  for (const Class &Members : Classes)
    Heads.push_back(Members.front());
  Verdict IsFree = canDiffer(SMT, T, Heads);
  if (IsFree == Verdict::Yes) {
    ClassOf[T] = Classes.size();
    Classes.push_back({T});
    return Verdict::Yes;
  }
  ArrayRef<const Type *> Left = Heads;
  while (Left.size() > 1 && IsFree != Verdict::Unknown) {
    ArrayRef<const Type *> Newer = Left.drop_front(Left.size() / 2);
    IsFree = canDiffer(SMT, T, Newer);
    Left = IsFree == Verdict::No ? Newer : Left.drop_back(Newer.size());
  }
  // A number can be bound to equal one of several, but no particular one.
  if (IsFree == Verdict::Unknown || canDiffer(SMT, T, Left) != Verdict::No)
    return Verdict::Unknown;
  Classes[ClassOf[T] = Left.data() - Heads.data()].push_back(T);
  return Verdict::Yes;
}

/// Equal constructed types may stay in different classes. Their operands make
/// their representatives the same.
Verdict Partition::computeWithoutModels(smt::Session &SMT) {
  for (const Type *T : Subterms)
    if (!isFlexible(T)) {
      ClassOf[T] = Classes.size();
      Classes.push_back({T});
    }
  for (const Type *T : llvm::make_filter_range(Subterms, isFlexible))
    if (place(SMT, T) != Verdict::Yes)
      return Verdict::Unknown;
  return Verdict::Yes;
}

Verdict Partition::compute(smt::Session &SMT) {
  if (Verdict HasModel = SMT.check(); HasModel != Verdict::Yes)
    return HasModel;
  if (llvm::any_of(Subterms,
                   [](const Type *T) { return T->getSize() > MaxModelSize; }))
    return computeWithoutModels(SMT);
  // Arithmetic can force a literal that is written nowhere.
  if (SMT.interpretsArithmetic() && llvm::any_of(Subterms, isArithmetic))
    for (smt::Value Value : SMT.evaluate(Subterms))
      if (Value.Number)
        add(Ctx.getNatType(*Value.Number));
  if (!split(SMT))
    return Verdict::Unknown;
  for (Verdict Refuted = Verdict::Yes; Refuted != Verdict::No;) {
    SmallVector<TypePair> Guess;
    for (const Class &Members : Classes)
      for (const Type *Member : llvm::drop_begin(Members))
        Guess.push_back({Members.front(), Member});
    if (Guess.empty())
      break;
    SMT.push();
    SMT.add(Claim::NotAll, Guess);
    Refuted = SMT.check();
    bool IsStuck =
        Refuted == Verdict::Unknown || (Refuted == Verdict::Yes && !split(SMT));
    SMT.pop();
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
    if (!isFlexible(Member))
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
