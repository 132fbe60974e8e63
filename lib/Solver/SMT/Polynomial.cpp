//===- Polynomial.cpp - Isolating a variable in an equation ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Polynomial.h"
#include "swathe/IR/Context.h"
#include <cstdlib>

using namespace swathe;

namespace {
struct Monomial {
  int64_t Coefficient;
  /// In the order of their IDs.
  SmallVector<const Type *, 2> Factors;
};

/// A sum of unlike monomials, none of them zero.
struct Polynomial {
  SmallVector<Monomial, 4> Terms;

  /// Adds \p Scale times \p T. False if the result would be too large.
  bool add(const Type *T, const Monomial &Scale);
  bool add(Monomial New);
  /// Higher degrees first, so the constant comes last, as in `n + 1`.
  void sort();
};
} // namespace

/// Keeps every product of two coefficients within 64 bits.
static constexpr int64_t MaxCoefficient = int64_t{1} << 31;
static constexpr unsigned MaxSize = 64;

static bool isOlder(const Type *A, const Type *B) {
  return A->getID() < B->getID();
}

void Polynomial::sort() {
  llvm::sort(Terms, [](const Monomial &X, const Monomial &Y) {
    if (X.Factors.size() != Y.Factors.size())
      return X.Factors.size() > Y.Factors.size();
    return std::lexicographical_compare(X.Factors.begin(), X.Factors.end(),
                                        Y.Factors.begin(), Y.Factors.end(),
                                        isOlder);
  });
}

bool Polynomial::add(Monomial New) {
  llvm::sort(New.Factors, isOlder);
  auto *Like = llvm::find_if(
      Terms, [&](const Monomial &Old) { return Old.Factors == New.Factors; });
  if (Like != Terms.end()) {
    New.Coefficient += Like->Coefficient;
    Terms.erase(Like);
  }
  if (New.Coefficient != 0)
    Terms.push_back(New);
  return std::abs(New.Coefficient) < MaxCoefficient && Terms.size() < MaxSize;
}

bool Polynomial::add(const Type *T, const Monomial &Scale) {
  if (const auto *Literal = dyn_cast<NatType>(T))
    return Literal->getValue() < uint64_t{MaxCoefficient} &&
           add({Scale.Coefficient * static_cast<int64_t>(Literal->getValue()),
                Scale.Factors});
  const auto *Call = dyn_cast<FamilyType>(T);
  Builtin Role = Call ? Call->getDecl()->Role : Builtin::None;
  if (Role == Builtin::Plus)
    return add(T->getOperands()[0], Scale) && add(T->getOperands()[1], Scale);
  if (Role == Builtin::Times) {
    Polynomial Left;
    return Left.add(T->getOperands()[0], Scale) &&
           llvm::all_of(Left.Terms, [&](const Monomial &Term) {
             return add(T->getOperands()[1], Term);
           });
  }
  Monomial Atom = Scale;
  Atom.Factors.push_back(T);
  return add(Atom);
}

/// `Left op Right`, or just \p Right if there is no \p Left.
static const Type *combine(Context &Ctx, Builtin Role, const Type *Left,
                           const Type *Right) {
  return Left ? Ctx.getFamilyType(Ctx.getBuiltin(Role), {Left, Right}) : Right;
}

static const Type *toType(Context &Ctx, uint64_t Coefficient,
                          ArrayRef<const Type *> Factors) {
  const Type *Product = nullptr;
  if (Coefficient != 1 || Factors.empty())
    Product = Ctx.getNatType(Coefficient);
  for (const Type *Factor : Factors)
    Product = combine(Ctx, Builtin::Times, Product, Factor);
  return Product;
}

const Type *swathe::expandPolynomials(Context &Ctx, const Type *T) {
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    if (!Part->hasFamily())
      return Part;
    const auto *Call = dyn_cast<FamilyType>(Part);
    Builtin Role = Call ? Call->getDecl()->Role : Builtin::None;
    if (Role != Builtin::Plus && Role != Builtin::Times)
      return nullptr;
    Polynomial Expanded;
    if (Part->getSize() > 4 * MaxSize || !Expanded.add(Part, {1, {}}))
      return Part;
    Expanded.sort();
    const Type *Sum = nullptr;
    for (const Monomial &Term : Expanded.Terms)
      Sum = combine(Ctx, Builtin::Plus, Sum,
                    toType(Ctx, Term.Coefficient, Term.Factors));
    return Sum ? Sum : Ctx.getNatType(0);
  });
}

/// Solves `Zero = 0` for the variable of \p Own, one of its terms.
static bool isolate(Context &Ctx, const Polynomial &Zero, const Monomial &Own,
                    Isolated &Result) {
  for (const Monomial &Term : Zero.Terms) {
    if (&Term == &Own)
      continue;
    if (Term.Coefficient % Own.Coefficient != 0 ||
        llvm::any_of(Term.Factors, [&](const Type *Factor) {
          return occursIn(Result.Var, Factor);
        }))
      return false;
    int64_t Share = -Term.Coefficient / Own.Coefficient;
    const Type *&Sum = Share > 0 ? Result.Positive : Result.Negative;
    Sum = combine(Ctx, Builtin::Plus, Sum,
                  toType(Ctx, std::abs(Share), Term.Factors));
  }
  if (!Result.Positive)
    Result.Positive = Ctx.getNatType(0);
  return true;
}

static bool subtract(const Type *A, const Type *B, Polynomial &Difference) {
  return A->getSize() <= 4 * MaxSize && B->getSize() <= 4 * MaxSize &&
         Difference.add(A, {1, {}}) && Difference.add(B, {-1, {}});
}

bool swathe::areSamePolynomial(const Type *A, const Type *B) {
  Polynomial Difference;
  return subtract(A, B, Difference) && Difference.Terms.empty();
}

bool swathe::differAsPolynomials(const Type *A, const Type *B) {
  if (A == B || std::min(A->getSize(), B->getSize()) > 4 * MaxSize)
    return false;
  if (isa<AppType>(A) && isa<AppType>(B))
    return differAsPolynomials(A->getOperands()[0], B->getOperands()[0]) ||
           differAsPolynomials(A->getOperands()[1], B->getOperands()[1]);
  Polynomial Difference;
  return subtract(A, B, Difference) && !Difference.Terms.empty() &&
         llvm::all_of(Difference.Terms, [](const Monomial &Term) {
           return llvm::all_of(Term.Factors, llvm::IsaPred<RigidVar>);
         });
}

SmallVector<Isolated, 1> swathe::isolateVariables(Context &Ctx, const Type *A,
                                                  const Type *B) {
  Polynomial Zero;
  if (!subtract(A, B, Zero))
    return {};
  Zero.sort();
  SmallVector<Isolated, 1> Results;
  for (const Monomial &Term : Zero.Terms) {
    if (Term.Factors.size() != 1 ||
        !isa<RigidVar, MetaVar>(Term.Factors.front()))
      continue;
    Isolated Result{Term.Factors.front(), nullptr, nullptr};
    if (isolate(Ctx, Zero, Term, Result))
      Results.push_back(Result);
  }
  return Results;
}

TypePair swathe::solveForSkolem(Context &Ctx, const Type *A, const Type *B) {
  // The plugin cancels a variable from both sides only in some cases.
  SmallVector<const Type *> Vars;
  collectVariables(A, Vars);
  if (llvm::any_of(Vars, [&](const Type *Var) { return occursIn(Var, B); }))
    return {};
  Polynomial Difference;
  subtract(A, B, Difference);
  TypePair Best;
  for (auto [Var, Positive, Negative] : isolateVariables(Ctx, A, B)) {
    // It divides only where each side is one term.
    bool Divides = llvm::any_of(Difference.Terms, [Var](const Monomial &Term) {
      return llvm::is_contained(Term.Factors, Var) &&
             std::abs(Term.Coefficient) != 1;
    });
    if (isa<RigidVar>(Var) && !Negative &&
        (!Divides || Difference.Terms.size() <= 2) &&
        (!Best || Var->getID() > Best.Left->getID()))
      Best = {Var, Positive};
  }
  return Best;
}
