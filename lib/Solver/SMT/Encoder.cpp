//===- Encoder.cpp - Types as SMT terms -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Encoder.h"
#include "../BasicSolver.h"
#include "../Families.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"

using namespace swathe;
using namespace swathe::smt;
using Ref = Terms::Ref;

static constexpr uint64_t MaxExponent = 4;
/// A product is multiplied out if that gives at most this many monomials.
static constexpr uint64_t MaxMonomials = 256;
/// An application is given a name if, as a tree, it has more than this many.
static constexpr uint64_t MaxApplications = 32;

namespace {
/// Translates types, and gathers the axioms of their numbers and names.
class Encoder {
public:
  Encoder(Context &Ctx, bool UsesTheory) : Ctx(Ctx), UsesTheory(UsesTheory) {}

  Ref encode(const Type *T) { return memoize(Types, T, &Encoder::translate); }
  Ref make(Terms::Operator Op, std::vector<Ref> Operands,
           std::string Text = "");

  /// Its roots are the axioms.
  Terms Result;

private:
  using Memo = llvm::DenseMap<const Type *, Ref>;

  Ref memoize(Memo &Known, const Type *T, Ref (Encoder::*Make)(const Type *));
  Ref translate(const Type *T);
  Ref abbreviate(const Type *T, Ref Application);
  /// How many operands the operators \p Op at the top of \p R join.
  uint64_t countLeaves(Terms::Operator Op, Ref R) const {
    return Result.Nodes[R].Op == Op ? Leaves[R] : 1;
  }
  Ref encodeNumber(const Type *T) {
    return memoize(Numbers, T, &Encoder::calculate);
  }
  Ref calculate(const Type *T);
  Ref multiply(Ref X, Ref Y);
  Ref getValue(Ref Number);
  Ref makeNumeral(uint64_t N) {
    return make(Terms::Numeral, {}, std::to_string(N));
  }
  Ref makeCon(uint64_t Tag) { return make(Terms::Con, {makeNumeral(Tag)}); }
  Ref apply(char Prefix, unsigned Index, ArrayRef<const Type *> Args = {});
  Ref applyFamily(const FamilyType *Call) {
    return apply('f', Ctx.getConType(Call->getDecl())->getID(),
                 Call->getOperands());
  }

  Context &Ctx;
  bool UsesTheory;
  Memo Types, Numbers;
  /// For each node, its `countLeaves`, or just over `MaxMonomials`.
  std::vector<uint64_t> Leaves;
};
} // namespace

Ref Encoder::make(Terms::Operator Op, std::vector<Ref> Operands,
                  std::string Text) {
  uint64_t Count = 0;
  for (Ref Operand : Operands)
    Count += countLeaves(Op, Operand);
  Leaves.push_back(std::min(Count, MaxMonomials + 1));
  Result.Nodes.push_back({Op, std::move(Text), std::move(Operands)});
  return Result.Nodes.size() - 1;
}

Ref Encoder::memoize(Memo &Known, const Type *T,
                     Ref (Encoder::*Make)(const Type *)) {
  if (auto Found = Known.find(T); Found != Known.end())
    return Found->second;
  Ref Made = (this->*Make)(T);
  return Known[T] = Made;
}

Ref Encoder::apply(char Prefix, unsigned Index, ArrayRef<const Type *> Args) {
  std::vector<Ref> Operands;
  for (const Type *Arg : Args)
    Operands.push_back(encode(Arg));
  return make(Terms::Symbol, std::move(Operands),
              Prefix + std::to_string(Index));
}

/// cvc5 compares nested constructors as trees, which can be exponentially
/// larger than the graph. The name is a call, since a constant would be
/// eliminated.
Ref Encoder::abbreviate(const Type *T, Ref Application) {
  if (countLeaves(Terms::App, Application) <= MaxApplications)
    return Application;
  Ref Name =
      make(Terms::Symbol, {makeCon(0)}, 'd' + std::to_string(T->getID()));
  Result.Roots.push_back(make(Terms::Equal, {Name, Application}));
  return Name;
}

Ref Encoder::translate(const Type *T) {
  ArrayRef<const Type *> Operands = T->getOperands();
  if (isa<AppType>(T))
    return abbreviate(
        T, make(Terms::App, {encode(Operands[0]), encode(Operands[1])}));
  if (const auto *Var = dyn_cast<MetaVar>(T))
    return apply('m', Var->getIndex());
  if (const auto *Var = dyn_cast<RigidVar>(T))
    if (Var->getLevel() != BasicSolver::BinderLevel)
      return apply('s', T->getID());
  // Constructors have the even tags, and quantifiers the odd ones.
  if (const auto *Forall = dyn_cast<ForallType>(T)) {
    Ref Body = makeCon(2 * Forall->getVars().size() + 3);
    for (const Type *Operand : Operands)
      Body = make(Terms::App, {Body, encode(Operand)});
    return make(Terms::App, {makeCon(1), Body});
  }
  if (isa<NatType>(T))
    return make(Terms::Nat, {encodeNumber(T)});
  const auto *Call = dyn_cast<FamilyType>(T);
  if (!Call)
    return makeCon(2 * uint64_t{T->getID()});
  if (!UsesTheory || !isArithmetic(Call))
    return applyFamily(Call);
  if (Call->getDecl()->Role != Builtin::Leq)
    return make(Terms::Nat, {encodeNumber(T)});
  auto Truth = [&](bool Holds) {
    return encode(Ctx.getConType(Ctx.getPromoted(Ctx.getBool(Holds))));
  };
  Ref Fits = make(Terms::AtMost,
                  {encodeNumber(Operands[0]), encodeNumber(Operands[1])});
  return make(Terms::IfThenElse, {Fits, Truth(true), Truth(false)});
}

Ref Encoder::getValue(Ref Number) {
  Ref Integer = make(Terms::Val, {Number});
  Result.Roots.push_back(
      make(Terms::Equal, {Number, make(Terms::Nat, {Integer})}));
  Result.Roots.push_back(make(Terms::AtMost, {makeNumeral(0), Integer}));
  return Integer;
}

/// As sums of monomials, polynomial identities need no nonlinear reasoning.
Ref Encoder::multiply(Ref X, Ref Y) {
  uint64_t Monomials = countLeaves(Terms::Add, X) * countLeaves(Terms::Add, Y);
  if (Monomials == 1 || Monomials > MaxMonomials)
    return make(Terms::Multiply, {X, Y});
  if (Result.Nodes[X].Op != Terms::Add)
    std::swap(X, Y);
  std::vector<Ref> Sum = Result.Nodes[X].Operands;
  return make(Terms::Add, {multiply(Sum[0], Y), multiply(Sum[1], Y)});
}

Ref Encoder::calculate(const Type *T) {
  if (const auto *Literal = dyn_cast<NatType>(T))
    return makeNumeral(Literal->getValue());
  const auto *Call = dyn_cast<FamilyType>(T);
  if (!isArithmetic(T) || Call->getDecl()->Role == Builtin::Leq)
    return getValue(encode(T));
  Builtin Role = Call->getDecl()->Role;
  Ref X = encodeNumber(Call->getOperands()[0]);
  Ref Y = encodeNumber(Call->getOperands()[1]);
  if (Role == Builtin::Plus)
    return make(Terms::Add, {X, Y});
  if (Role == Builtin::Times)
    return multiply(X, Y);
  if (Role == Builtin::Minus)
    return make(Terms::IfThenElse,
                {make(Terms::AtMost, {Y, X}), make(Terms::Subtract, {X, Y}),
                 getValue(applyFamily(Call))});
  assert(Role == Builtin::Power && "no other family is arithmetic");
  const auto *Exponent = dyn_cast<NatType>(Call->getOperands()[1]);
  if (!Exponent || Exponent->getValue() > MaxExponent)
    return getValue(applyFamily(Call));
  Ref Power = makeNumeral(1);
  for (uint64_t I = 0; I < Exponent->getValue(); ++I)
    Power = multiply(Power, X);
  return Power;
}

Terms smt::encodeEqualities(Context &Ctx, Claim Holding,
                            ArrayRef<TypePair> Equalities, bool UseTheory) {
  assert(!Equalities.empty() && "nothing to assert");
  Encoder E(Ctx, UseTheory);
  std::vector<Ref> Parts;
  for (TypePair Sides : Equalities)
    Parts.push_back(
        E.make(Terms::Equal, {E.encode(Sides.Left), E.encode(Sides.Right)}));
  if (Holding == Claim::None)
    for (Ref &Part : Parts)
      Part = E.make(Terms::Not, {Part});
  Ref All = Parts.size() == 1 ? Parts.front() : E.make(Terms::And, Parts);
  E.Result.Roots.push_back(Holding == Claim::NotAll ? E.make(Terms::Not, {All})
                                                    : All);
  return std::move(E.Result);
}

Terms smt::encodeTypes(Context &Ctx, ArrayRef<const Type *> Types,
                       bool UseTheory) {
  Encoder E(Ctx, UseTheory);
  std::vector<Ref> Roots;
  for (const Type *T : Types)
    Roots.push_back(E.encode(T));
  E.Result.Roots = std::move(Roots);
  return std::move(E.Result);
}
