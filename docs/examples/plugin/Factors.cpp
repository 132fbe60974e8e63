//===- Factors.cpp - A synthesis rule -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Context.h"
#include "swathe/Search/Rule.h"

using namespace swathe;

namespace {
/// Where an Int is wanted, offers the small factors of the examples' numbers.
class Factors : public Rule {
  void propose(Context &Ctx, const Problem &P, const Type *Goal,
               SmallVectorImpl<Proposal> &Proposals) override {
    if (Goal != Ctx.getBuiltinType(Builtin::Int))
      return;
    for (int64_t Factor = 3; Factor < 30; ++Factor) {
      auto IsMultiple = [&](const Literal &L) {
        return L.TheSort <= Literal::Integer && L.Bits > Factor &&
               L.Bits % Factor == 0;
      };
      if (llvm::any_of(P.Literals, IsMultiple))
        Proposals.push_back(
            {Ctx.make<LiteralTerm>(Literal{Literal::Int, Factor, {}}), {}});
    }
  }
};
} // namespace

static RuleRegistry::Add<Factors> X("factors", "Factors of example numbers");
