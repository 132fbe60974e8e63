//===- Evidence.cpp - Opening a packed dictionary -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Refinement.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Matches on a polymorphic constant that packs a dictionary, at the type of a
/// variable: `case (printable :: Printable a) of Printable -> ?`. The built-in
/// rules match only on terms whose variables make their type evident.
class Evidence : public RefinementRule {
  void refine(Refiner &R, const Goal &G, unsigned Cost) override;
};
} // namespace

/// The one constructor of \p T, if it packs a dictionary and nothing else.
static const ConDecl *getPacking(const Problem &P, const Type *T) {
  const auto *Cons = getConstructors(P, T);
  if (!Cons || Cons->size() != 1)
    return nullptr;
  const ConDecl *Con = Cons->front();
  return Con->getNumDictionaries() > 0 && Con->info().Fields.empty() ? Con
                                                                     : nullptr;
}

static void open(Refiner &R, const Goal &G, const GlobalDecl *Constant,
                 const Type *T, const ConDecl &Con, unsigned Cost) {
  // The solver says whether the givens here provide the constant, and whether
  // it would add anything to them.
  const Callee *F = R.Terms.instantiate(G.Where, Constant, {}, T);
  ConInstance Opened = instantiateCon(R.Ctx, Con, T, {});
  if (!F || llvm::all_of(Opened.Predicates, [&](const Type *Predicate) {
        return !needsEvidence(Predicate) || G.Where.prove(Predicate);
      }))
    return;
  const Candidate *Bare = R.Terms.apply(*F, {});
  const Candidate *Annotated =
      Bare ? R.Terms.write(G.Where,
                           R.Ctx.make<AnnotatedTerm>(Bare->getTerm(R.Ctx), T),
                           T, F->Cost)
           : nullptr;
  if (!Annotated)
    return;
  // The new scope has the givens, and each row has the dictionaries.
  if (Scope *Inner = G.Where.enterBranch(*Annotated, Con))
    R.addMatch(*Annotated, Branch{&Con, &R.continueIn(*Inner)}, Cost);
}

void Evidence::refine(Refiner &R, const Goal &G, unsigned Cost) {
  if (isFunction(G.Ty) ||
      Cost != R.Costs.get(Feature::Match) + R.Costs.get(Feature::Constructor))
    return;
  for (const Component &C : R.P.Components) {
    if (C.From > Component::Listed || !C.Global->getType())
      continue;
    Scheme Constant(C.Global->getType());
    const ConDecl *Con = getPacking(R.P, Constant.Result);
    if (!Con || Constant.Vars.size() != 1 || !Constant.Params.empty() ||
        !Con->info().Existentials.empty())
      continue;
    for (const Variable &Var : G.Where.getVariables()) {
      if (!Var.IsUsable)
        continue;
      const Type *T = substitute(R.Ctx, Constant.Result, Constant.Vars, Var.Ty);
      if (R.isNovel(llvm::hash_combine(C.Global, T)))
        open(R, G, C.Global, T, *Con, Cost);
    }
  }
}

static RefinementRegistry::Add<Evidence>
    X("evidence", "Opens a packed dictionary at the type of a variable");
