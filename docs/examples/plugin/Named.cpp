//===- Named.cpp - A class that code solves -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Context.h"
#include "swathe/Search/Typing.h"

using namespace swathe;

namespace {
/// Solves `class Named a where nameOf :: a -> String` at any data type, with
/// the method that gives the name of a value's constructor.
class Named : public ConstraintRule {
  std::optional<ClassSolution> solve(Solver &S, ArrayRef<ClassGiven>,
                                     const Type *Predicate) override;
};
} // namespace

/// `\x -> case x of K _ _ -> "K"; ...`
static const Term *makeMethod(Context &Ctx, const Type *T) {
  SmallVector<Alternative> Alts;
  for (const ConDecl *Con : getDataDecl(T)->info().Constructors) {
    SmallVector<const LocalVar *> Fields;
    while (Fields.size() < Con->getArity())
      Fields.push_back(Ctx.make<LocalVar>());
    Alts.push_back(
        {Con, Ctx.copy(Fields),
         Ctx.make<LiteralTerm>(Literal{Literal::String, 0, Con->Id.str()})});
  }
  const LocalVar *Subject = Ctx.make<LocalVar>(Name(), T);
  return Ctx.makeLambda(Subject,
                        Ctx.makeCase(Ctx.make<LocalTerm>(Subject), Alts));
}

std::optional<ClassSolution> Named::solve(Solver &S, ArrayRef<ClassGiven>,
                                          const Type *Predicate) {
  SmallVector<const Type *> Args;
  getHead(Predicate, &Args);
  // A dictionary is a constructor whose fields are the methods.
  const ConDecl *Dictionary = getHeadDecl(Predicate)->info().Constructors[0];
  if (Args.size() != 1 || Dictionary->getArity() != 1)
    return std::nullopt;
  if (isa<MetaVar>(getHead(Args[0])))
    return ClassSolution{Verdict::Unknown, nullptr, Predicate};
  if (!getDataDecl(Args[0]))
    return std::nullopt;
  Context &Ctx = S.getContext();
  return ClassSolution{Verdict::Yes, Ctx.makeApp(Ctx.make<ConTerm>(Dictionary),
                                                 makeMethod(Ctx, Args[0]))};
}

static ConstraintRuleRegistry::Add<Named> X("Named", "Constructors' names");
