//===- Zip.cpp - refine-zip -----------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// A list of pairs comes apart into two lists. If a function like `zip` puts
/// them together again, each is a premise, or the front of an endless term.
class Zip : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

static bool isListOfPairs(const Type *T, Context &Ctx) {
  SmallVector<const Type *, 2> Parts;
  if (getHeadDecl(T) != Ctx.getBuiltin(Builtin::List))
    return false;
  const Type *Element = cast<AppType>(T)->getArgument();
  getHead(Element, &Parts);
  return Parts.size() == 2 && Element == Ctx.getTupleType(Parts);
}

/// One \p Side of each pair of \p List; null if a part of it is not known.
static const Value *project(Evaluator &Eval, const Value *List, unsigned Side) {
  if (!List->getCon())
    return nullptr;
  ArrayRef<const Value *> Cell = List->getOperands();
  if (Cell.empty())
    return List;
  const Value *Rest =
      Cell[0]->getCon() ? project(Eval, Cell[1], Side) : nullptr;
  return Rest ? Eval.getData(List->getCon(),
                             {Cell[0]->getOperands()[Side], Rest})
              : nullptr;
}

/// Calls \p Visit, once each, on the endless lists for one \p Side of \p F that
/// a function makes of a variable or a constant. They are drawn too late.
static void forEachEndless(Refiner &R, const Goal &G, const Callee &F,
                           unsigned Side, unsigned Cost,
                           function_ref<void(const Candidate &)> Visit) {
  R.Terms.forEachCallee(G.Where, F.Params[Side], Cost, [&](const Callee &Make) {
    if (!Make.isComponent() || Make.Params.size() != 1 ||
        !R.isNovel(llvm::hash_combine(&F, Side, &Make)))
      return;
    for (unsigned Level = 1; 2 * Level <= R.getSmallLevel(); ++Level)
      for (const Candidate *Seed : R.Terms.draw(G.Where, Make.Params[0], Level))
        if (const Candidate *Term = R.Terms.apply(Make, Seed);
            Term && Term->Values[0]->getKind() == Value::Kind::Opaque)
          Visit(*Term);
  });
}

void Zip::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (!G.Shown || !isListOfPairs(G.Ty, R.Ctx))
    return;
  SmallVector<const Value *, 8> Sides[2];
  for (auto [Side, Lists] : llvm::enumerate(Sides)) {
    Lists.resize(G.Expected.size());
    for (unsigned Row : listRows(G.Shown)) {
      Lists[Row] = project(R.Eval, G.Expected[Row], Side);
      if (!Lists[Row])
        return;
    }
  }
  SmallVector<const Type *, 2> Params;
  getHead(cast<AppType>(G.Ty)->getArgument(), &Params);
  for (const Type *&Param : Params)
    Param = R.Ctx.getAppType(R.Ctx.getBuiltinType(Builtin::List), Param);

  R.Terms.forEachCallee(G.Where, G.Ty, Cost, [&](const Callee &F) {
    auto Joins = [&](ArrayRef<const Value *> Lefts,
                     ArrayRef<const Value *> Rights) {
      return llvm::all_of(listRows(G.Shown), [&](unsigned Row) {
        return R.Terms.call(F, Row, {Lefts[Row], Rights[Row]}) ==
               G.Expected[Row];
      });
    };
    if (!F.isComponent() || F.Params != ArrayRef(Params) ||
        !Joins(Sides[0], Sides[1]))
      return;
    const Goal &Left = R.getGoal(G.Where, Params[0], Sides[0]);
    const Goal &Right = R.getGoal(G.Where, Params[1], Sides[1]);
    if (R.isNovel(llvm::hash_value(&F)))
      R.addCall(F, {&Left, &Right}, Cost);
    size_t NumRows = G.Expected.size();
    forEachEndless(R, G, F, 0, Cost, [&](const Candidate &Term) {
      if (Joins({Term.Values, NumRows}, Sides[1]))
        R.addCall(F, {&Term, &Right}, Cost);
    });
    forEachEndless(R, G, F, 1, Cost, [&](const Candidate &Term) {
      if (Joins(Sides[0], {Term.Values, NumRows}))
        R.addCall(F, {&Left, &Term}, Cost);
    });
  });
}

static RefinementRegistry::Add<Zip> X("refine-zip",
                                      "Splits a list of pairs into two lists");
