//===- KnownLiterals.cpp - KnownNat and KnownSymbol -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Context.h"
#include "swathe/Solver/ClassSolver.h"
#include <string>

using namespace swathe;

namespace {
/// Each class has one method, which takes a proxy and returns the literal.
struct KnownLiteralRule : ConstraintRule {
  std::optional<ClassSolution> solve(Solver &S, ArrayRef<ClassGiven>,
                                     const Type *Predicate) override;
};
} // namespace

static std::optional<Literal> toLiteral(Context &Ctx, const Type *T) {
  if (const auto *Text = dyn_cast<StrType>(T))
    return Literal{Literal::String, 0, Text->getValue().str()};
  const auto *Number = dyn_cast<NatType>(T);
  if (!Number)
    return std::nullopt;
  if (auto Bits = static_cast<int64_t>(Number->getValue()); Bits >= 0)
    return Literal{Literal::Integer, Bits, {}};
  return Literal{Literal::Integer, 0,
                 Ctx.save(std::to_string(Number->getValue()))};
}

std::optional<ClassSolution> KnownLiteralRule::solve(Solver &S,
                                                     ArrayRef<ClassGiven>,
                                                     const Type *Predicate) {
  const TyConDecl *Class = getHeadDecl(Predicate);
  if (Class->Module.str() != "GHC.TypeLits" || !isa<AppType>(Predicate))
    return std::nullopt;
  Context &Ctx = S.getContext();
  std::optional<Literal> Value =
      toLiteral(Ctx, cast<AppType>(Predicate)->getArgument());
  if (!Value)
    return ClassSolution{Predicate->hasMeta() ? Verdict::Unknown : Verdict::No,
                         nullptr, Predicate};
  const LocalVar *Proxy = Ctx.make<LocalVar>();
  const Term *Method = Ctx.makeLambda(Proxy, Ctx.make<LiteralTerm>(*Value));
  const ConDecl *Dictionary = Class->info().Constructors.front();
  return ClassSolution{Verdict::Yes,
                       Ctx.makeApp(Ctx.make<ConTerm>(Dictionary), Method)};
}

static ConstraintRuleRegistry::Add<KnownLiteralRule>
    Naturals("KnownNat", "the value of a type-level number");
static ConstraintRuleRegistry::Add<KnownLiteralRule>
    Symbols("KnownSymbol", "the value of a type-level string");
