//===- Families.cpp - The equations of type families ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Families.h"
#include "swathe/IR/Context.h"
#include "swathe/Solver/Kinds.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/MathExtras.h"
#include <optional>

using namespace swathe;

static Builtin getRole(const Type *T) {
  const auto *Call = dyn_cast<FamilyType>(T);
  return Call ? Call->getDecl()->Role : Builtin::None;
}

bool swathe::isArithmetic(const Type *T) { return getRole(T) != Builtin::None; }

bool swathe::anySubterm(const Type *T, function_ref<bool(const Type *)> Test) {
  SmallVector<const Type *, 16> Work{T};
  llvm::SmallPtrSet<const Type *, 16> Seen;
  while (!Work.empty()) {
    const Type *Part = Work.pop_back_val();
    if (Part->getSize() > 8 && !Seen.insert(Part).second)
      continue;
    if (Test(Part))
      return true;
    llvm::append_range(Work, llvm::reverse(Part->getOperands()));
  }
  return false;
}

void swathe::collectMetas(const Type *T, SmallVectorImpl<const Type *> &Metas) {
  if (!T->hasMeta())
    return;
  anySubterm(T, [&](const Type *Part) {
    if (isa<MetaVar>(Part) && !llvm::is_contained(Metas, Part))
      Metas.push_back(Part);
    return false;
  });
}

bool swathe::isOpaque(const Type *T) {
  const TyConDecl *Head = getHeadDecl(T);
  return Head && Head->TheSort == TyConDecl::Unknown;
}

bool swathe::mayCoincide(ArrayRef<const Type *> Lefts,
                         ArrayRef<const Type *> Rights,
                         function_ref<bool(const Type *)> IsFlexible) {
  llvm::SmallDenseMap<const Type *, const Type *, 16> Parent;
  auto Find = [&](const Type *T) {
    while (const Type *Next = Parent.lookup(T))
      T = Next;
    return T;
  };
  auto IsOpen = [&](const Type *T) {
    return isa<FamilyType>(T) || isOpaque(T) ||
           (isa<RigidVar, MetaVar>(T) && IsFlexible(T));
  };
  SmallVector<TypePair, 8> Work;
  for (auto [Left, Right] : llvm::zip(Lefts, Rights))
    Work.push_back({Left, Right});
  while (!Work.empty()) {
    TypePair Next = Work.pop_back_val();
    const Type *A = Find(Next.Left), *B = Find(Next.Right);
    if (A == B)
      continue;
    if (IsOpen(B))
      std::swap(A, B);
    Parent[A] = B;
    if (IsOpen(A) || (isa<ForallType>(A) && isa<ForallType>(B)))
      continue;
    if (!isa<AppType>(A) || !isa<AppType>(B))
      return false;
    for (auto [Left, Right] : llvm::zip(A->getOperands(), B->getOperands()))
      Work.push_back({Left, Right});
  }
  return true;
}

static std::optional<uint64_t> getLiteral(const Type *T) {
  if (const auto *Nat = dyn_cast<NatType>(T))
    return Nat->getValue();
  return std::nullopt;
}

/// Nothing if the result is negative or needs more than 64 bits.
static std::optional<uint64_t> calculate(Builtin Role, uint64_t X, uint64_t Y) {
  bool Overflowed = false;
  uint64_t Result = 1;
  if (Role == Builtin::Plus) {
    Result = llvm::SaturatingAdd(X, Y, &Overflowed);
  } else if (Role == Builtin::Times) {
    Result = llvm::SaturatingMultiply(X, Y, &Overflowed);
  } else if (Role == Builtin::Minus) {
    Overflowed = X < Y;
    Result = X - Y;
  } else {
    // A base of 0 or 1 is settled after one step; any other overflows by 64.
    for (uint64_t I = 0; I < std::min<uint64_t>(Y, 64) && !Overflowed; ++I)
      Result = llvm::SaturatingMultiply(Result, X, &Overflowed);
  }
  return Overflowed ? std::nullopt : std::optional(Result);
}

/// GHC's built-in equations: literals, units and zeroes.
static const Type *reduceArithmetic(Context &Ctx, const FamilyType *Call) {
  Builtin Role = getRole(Call);
  const Type *A = Call->getOperands()[0], *B = Call->getOperands()[1];
  std::optional<uint64_t> X = getLiteral(A), Y = getLiteral(B);
  if (Role == Builtin::Leq) {
    bool Holds = A == B || X == 0U || (X && Y && *X <= *Y);
    if (!Holds && !(X && Y))
      return nullptr;
    return Ctx.getConType(Ctx.getPromoted(Ctx.getBool(Holds)));
  }
  if (X && Y) {
    std::optional<uint64_t> Result = calculate(Role, *X, *Y);
    return Result ? Ctx.getNatType(*Result) : nullptr;
  }
  switch (Role) {
  case Builtin::Plus:
    return X == 0U ? B : Y == 0U ? A : nullptr;
  case Builtin::Minus:
    return Y == 0U ? A : nullptr;
  case Builtin::Times:
    return X == 0U || Y == 1U ? A : Y == 0U || X == 1U ? B : nullptr;
  default:
    return Y == 0U ? Ctx.getNatType(1) : X == 1U || Y == 1U ? A : nullptr;
  }
}

/// The families of GHC.TypeLits that reduce only on literals.
static const Type *reduceOnLiterals(Context &Ctx, const FamilyType *Call) {
  std::optional<uint64_t> X = getLiteral(Call->getOperands()[0]);
  std::optional<uint64_t> Y = getLiteral(Call->getOperands()[1]);
  StringRef Family = Call->getDecl()->Id.str();
  if (!X || !Y)
    return nullptr;
  if (Family == "CmpNat")
    return Ctx.getConType(Ctx.getPromoted(
        Ctx.getConstructor(Builtin::Ordering, (*X >= *Y) + (*X > *Y))));
  if (*Y == 0 || (Family != "Div" && Family != "Mod"))
    return nullptr;
  return Ctx.getNatType(Family == "Div" ? *X / *Y : *X % *Y);
}

/// Whether \p Args match \p Equation, for which \p Types then stand. No: they
/// never will.
static Verdict matchEquation(Context &Ctx, const FamilyEquation &Equation,
                             ArrayRef<const Type *> Args,
                             SmallVectorImpl<const Type *> &Types) {
  Types.assign(Equation.Vars.size(), nullptr);
  for (auto [Pattern, Arg] : llvm::zip(Equation.Patterns, Args))
    if (!matchType(Pattern, Arg, Equation.Vars, Types))
      return Verdict::Unknown;
  return matchKinds(Ctx, Equation.Kinds, Equation.Vars, Types);
}

/// Extends the idempotent substitution \p Vars to \p Types so that it unifies
/// two patterns.
static bool unifyPatterns(Context &Ctx, const Type *A, const Type *B,
                          SmallVectorImpl<const RigidVar *> &Vars,
                          SmallVectorImpl<const Type *> &Types) {
  A = substitute(Ctx, A, Vars, Types);
  B = substitute(Ctx, B, Vars, Types);
  if (A == B)
    return true;
  if (isa<AppType>(A) && isa<AppType>(B))
    return llvm::all_of(llvm::zip(A->getOperands(), B->getOperands()),
                        [&](auto Pair) {
                          auto [Left, Right] = Pair;
                          return unifyPatterns(Ctx, Left, Right, Vars, Types);
                        });
  if (isa<RigidVar>(B))
    std::swap(A, B);
  const auto *Var = dyn_cast<RigidVar>(A);
  if (!Var || occursIn(Var, B))
    return false;
  for (const Type *&T : Types)
    T = substitute(Ctx, T, Var, B);
  Vars.push_back(Var);
  Types.push_back(B);
  return true;
}

/// Whether two equations give the same result wherever both apply.
static bool areCompatible(Context &Ctx, const FamilyEquation &First,
                          const FamilyEquation &Second) {
  if (!mayCoincide(First.Patterns, Second.Patterns,
                   [](const Type *) { return true; }))
    return true;
  SmallVector<const RigidVar *> Vars;
  SmallVector<const Type *> Types;
  for (auto [A, B] : llvm::zip(First.Patterns, Second.Patterns))
    if (!unifyPatterns(Ctx, A, B, Vars, Types))
      return false;
  return substitute(Ctx, First.Result, Vars, Types) ==
         substitute(Ctx, Second.Result, Vars, Types);
}

const Type *swathe::reduceFamily(Context &Ctx, const FamilyType *Call) {
  if (isArithmetic(Call))
    return reduceArithmetic(Ctx, Call);
  if (Call->getOperands().size() == 2 &&
      Call->getDecl()->Module.str() == "GHC.TypeLits")
    return reduceOnLiterals(Ctx, Call);
  const TyConInfo &Info = Call->getDecl()->info();
  ArrayRef<FamilyEquation> Equations = Info.Equations;
  for (const FamilyEquation &Equation : Equations) {
    SmallVector<const Type *, 4> Types, Unused;
    if (matchEquation(Ctx, Equation, Call->getOperands(), Types) !=
        Verdict::Yes)
      continue;
    auto Blocks = [&](const FamilyEquation &Earlier) {
      return mayCoincide(Earlier.Patterns, Call->getOperands(),
                         [](const Type *) { return true; }) &&
             matchEquation(Ctx, Earlier, Call->getOperands(), Unused) !=
                 Verdict::No &&
             !areCompatible(Ctx, Earlier, Equation);
    };
    if (Info.IsClosed && std::any_of(Equations.begin(), &Equation, Blocks))
      continue;
    for (auto [Slot, Var] : llvm::zip(Types, Equation.Vars))
      if (!Slot)
        Slot = Var;
    return substitute(Ctx, Equation.Result, Equation.Vars, Types);
  }
  return nullptr;
}

/// Cancels operand \p Known of \p A, a sum or a product, against \p B.
static TypePair cancelOperand(Context &Ctx, const Type *A, unsigned Known,
                              const Type *B) {
  const Type *Operand = A->getOperands()[Known];
  const Type *Rest = A->getOperands()[1 - Known];
  std::optional<uint64_t> X = getLiteral(Operand), Total = getLiteral(B);
  bool IsSum = getRole(A) == Builtin::Plus;
  if (!IsSum && X.value_or(0) == 0)
    return {};
  if (getRole(A) == getRole(B) && B->getOperands()[Known] == Operand)
    return {Rest, B->getOperands()[1 - Known]};
  if (!X || !Total || (IsSum ? *Total < *X : *Total % *X != 0))
    return {};
  return {Rest, Ctx.getNatType(IsSum ? *Total - *X : *Total / *X)};
}

TypePair swathe::cancelArithmetic(Context &Ctx, const Type *A, const Type *B) {
  if (!isArithmetic(A))
    std::swap(A, B);
  if (getRole(A) != Builtin::Plus && getRole(A) != Builtin::Times)
    return {};
  for (unsigned Known : {1, 0})
    if (TypePair Rest = cancelOperand(Ctx, A, Known, B))
      if (Rest.Left->hasMeta() || Rest.Right->hasMeta())
        return Rest;
  return {};
}

bool swathe::overshoots(const Type *A, const Type *B) {
  if (isa<NatType>(A))
    std::swap(A, B);
  return getRole(A) == Builtin::Plus && isa<NatType>(B) &&
         llvm::any_of(A->getOperands(), [&](const Type *Operand) {
           return getLiteral(Operand) > getLiteral(B);
         });
}
