//===- Countdown.cpp - Recursion on a number ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// `if n <= 0`, with `n - 1` known to be smaller in the other branch; and at a
/// higher cost the other ways in which a number bounds a recursion.
class Countdown : public RefinementRule {
  RuleTraits getTraits(const CostModel &Costs) const override {
    // Counting down can imitate any arithmetic.
    return {.Overhead = Costs.get(Feature::Match), .Doubt = 2};
  }
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;

  /// By the scope, the number and the descent: the test, and where it fails.
  llvm::DenseMap<std::tuple<Scope *, unsigned, unsigned>,
                 std::pair<const Candidate *, Scope *>>
      Known;
};

/// Calls of the Prelude's functions. Null stands for one that may not be made.
struct Calls {
  Refiner &R;
  Scope &Where;

  const Candidate *operator()(StringRef Name, ArrayRef<const Candidate *> Args,
                              const Type *Result) const {
    SmallVector<const Type *, 2> Params;
    for (const Candidate *Arg : Args)
      if (!Params.emplace_back(Arg ? Arg->Ty : nullptr))
        return nullptr;
    const Callee *F = R.Terms.instantiate(
        Where, R.P.Names->getPreludeValue(Name), Params, Result);
    return F ? R.Terms.apply(*F, Args) : nullptr;
  }
};

/// A test, and the values that are smaller where it fails.
struct Descent {
  const Candidate *Test;
  SmallVector<const Candidate *, 2> Smaller;
  int Param;
};
} // namespace

/// The descents that the number at \p Index bounds. The plain one is first.
static SmallVector<Descent> listDescents(Refiner &R, Scope &Where,
                                         unsigned Index, bool WantsAll) {
  Calls Call{R, Where};
  const Candidate *N = &Where.getVariable(Index);
  const Type *Bool = R.Ctx.getBuiltinType(Builtin::Bool);
  auto Combine = [&](StringRef Operator, int Number, const Type *Result) {
    return Call(Operator, {N, R.Terms.getNumber(Where, Number, N->Ty)}, Result);
  };
  int Param = N->Size.Param;
  const Candidate *IsDone = Combine("<=", 0, Bool),
                  *Less = Combine("-", 1, N->Ty);
  SmallVector<Descent> All{{IsDone, {Less}, Param}};
  if (!WantsAll)
    return All;
  All.push_back(
      {Combine("<=", 1, Bool), {Less, Combine("-", 2, N->Ty)}, Param});
  // By the bits of a number, and by its digits.
  for (int Base : {2, 10}) {
    const Candidate *Rest = Combine("div", Base, N->Ty);
    All.push_back({IsDone, {Rest}, Param});
    All.push_back({Combine("<", Base, Bool), {Rest}, Param});
  }
  for (auto [At, Var] : llvm::enumerate(Where.getVariables()))
    if (Var.IsUsable && !Var.IsMatched && Var.Size.Param >= 0 &&
        getDataDecl(Var.Ty) == R.Ctx.getBuiltin(Builtin::List)) {
      const Candidate *List = &Where.getVariable(At);
      All.push_back({Call("||", {IsDone, Call("null", List, Bool)}, Bool),
                     {Call("drop", {N, List}, Var.Ty)},
                     Var.Size.Param});
    }
  return All;
}

void Countdown::refine(Refiner &R, const Goal &G, unsigned Cost) {
  unsigned Least = R.Costs.get(Feature::Countdown);
  bool IsPlain = Cost == Least;
  if (!(IsPlain ||
        (G.IsRoot && Cost == Least + R.Costs.get(Feature::OtherDescent))) ||
      !G.Tested || isFunction(G.Ty))
    return;
  for (auto [Index, Var] : llvm::enumerate(G.Where.getVariables())) {
    if (!Var.IsUsable || Var.IsMatched || Var.Size.Param < 0 ||
        !isWholeNumber(Var.Ty))
      continue;
    for (auto [Way, D] :
         llvm::enumerate(listDescents(R, G.Where, Index, !IsPlain))) {
      if ((Way == 0) != IsPlain || !D.Test ||
          llvm::is_contained(D.Smaller, nullptr))
        continue;
      auto &[Test, Rest] = Known[{&G.Where, Index, Way}];
      if (!Rest) {
        SmallVector<Binding, 2> Names;
        for (const Candidate *Less : D.Smaller)
          Names.push_back({Less, {D.Param, true}, true, D.Test});
        Test = D.Test;
        Rest = &G.Where.enterLet(Names);
      }
      RowSet Done = 0;
      for (unsigned Row : listRows(G.Rows))
        Done |= RowSet{Test->Values[Row]->getCon() == R.Ctx.getBool(true)}
                << Row;
      if (IsPlain || (Done & G.Tested) != G.Tested)
        R.addMatch(*Test,
                   {Branch{R.Ctx.getBool(true), &R.restrict(Done)},
                    Branch{R.Ctx.getBool(false), &R.continueIn(*Rest)}},
                   Cost);
    }
  }
}

static RefinementRegistry::Add<Countdown>
    X("refine-countdown", "Tests a number, to recurse on something smaller");
