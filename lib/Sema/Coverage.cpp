//===- Coverage.cpp - Whether patterns are exhaustive ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "DataFamilies.h"
#include "Match.h"
#include "swathe/Solver/Solver.h"

using namespace swathe;
using namespace swathe::sema;

/// Looks through the patterns that test nothing themselves.
static const Pattern *strip(const Pattern *P) {
  while (P->Form == Pattern::Bind || P->Form == Pattern::Strict ||
         P->Form == Pattern::Lazy)
    P = P->Parts.front();
  return P;
}

bool sema::canFail(const Pattern &P) {
  if (P.Con && getSiblings(P.Con).size() > 1)
    return true;
  return llvm::any_of(P.Parts,
                      [](const Pattern *Sub) { return canFail(*Sub); });
}

namespace {

/// The patterns of a row from right to left, so that the next one is last.
using Row = SmallVector<const Pattern *, 4>;

class Coverage {
public:
  explicit Coverage(Solver &S) : S(S) {}
  bool covers(ArrayRef<Row> Rows);
  bool isImpossible(const ConDecl *Con, const Type *Subject);

private:
  bool coversConstructor(ArrayRef<Row> Rows, const Pattern &Example);
  /// Whether \p Equalities are inconsistent, or \p Rest holds under them.
  bool holdsUnder(ArrayRef<const Type *> Equalities, function_ref<bool()> Rest);

  Solver &S;
  const Pattern Wildcard;
  size_t Budget = 1000000;
};

} // namespace

bool Coverage::holdsUnder(ArrayRef<const Type *> Equalities,
                          function_ref<bool()> Rest) {
  if (Equalities.empty())
    return Rest();
  SolverScope Scope(S);
  S.enter();
  for (const Type *Equality : Equalities) {
    TypePair Sides = matchEquality(Equality);
    if (S.assume(Sides.Left, Sides.Right) == Verdict::No)
      return true;
  }
  return Rest();
}

bool Coverage::isImpossible(const ConDecl *Con, const Type *Subject) {
  const ConInfo &Info = Con->info();
  if (Info.Context.empty() || !Subject)
    return false;
  Context &Ctx = S.getContext();
  SmallVector<const Type *> Types, Equalities;
  getHead(Subject, &Types);
  SmallVector<const RigidVar *> Vars(Info.Universals);
  for (const RigidVar *Var : Info.Existentials) {
    Vars.push_back(Var);
    Types.push_back(Ctx.createRigidVar(Var->getName(), S.getLevel() + 1));
  }
  for (const Type *Predicate : Info.Context)
    if (!needsEvidence(Predicate))
      Equalities.push_back(substitute(Ctx, Predicate, Vars, Types));
  return holdsUnder(Equalities, [] { return false; });
}

bool Coverage::coversConstructor(ArrayRef<Row> Rows, const Pattern &Example) {
  std::vector<Row> Inner;
  for (const Row &R : Rows) {
    const Pattern *P = strip(R.back());
    if (P->Con && P->Con != Example.Con)
      continue;
    Inner.emplace_back(R.begin(), R.end() - 1);
    if (P->Con)
      llvm::append_range(Inner.back(), llvm::reverse(P->Parts));
    else
      Inner.back().append(Example.Parts.size(), &Wildcard);
  }
  return holdsUnder(Example.Equalities, [&] { return covers(Inner); });
}

bool Coverage::covers(ArrayRef<Row> Rows) {
  if (Rows.empty() || Budget < Rows.size())
    return false;
  if (Rows.front().empty())
    return true;
  Budget -= Rows.size();

  std::vector<Row> Usable, Defaults;
  llvm::SmallDenseMap<const ConDecl *, const Pattern *> Examples;
  const Pattern *First = nullptr;
  for (const Row &R : Rows) {
    const Pattern *P = strip(R.back());
    if (P->Form == Pattern::View && canFail(*P))
      continue;
    Usable.push_back(R);
    if (!P->Con)
      Defaults.emplace_back(R.begin(), R.end() - 1);
    else if (Examples.try_emplace(P->Con, P).second && !First)
      First = P;
  }
  if (!First)
    return covers(Defaults);
  ArrayRef<const ConDecl *> All = getSiblings(First->Con);
  if (llvm::any_of(All, [&](const ConDecl *Con) {
        return !Examples.contains(Con) && !isImpossible(Con, First->Ty);
      }))
    return covers(Defaults);
  return llvm::all_of(All, [&](const ConDecl *Con) {
    const Pattern *Example = Examples.lookup(Con);
    return !Example || coversConstructor(Usable, *Example);
  });
}

bool sema::isExhaustive(Solver &S, ArrayRef<MatchRow> Rows) {
  std::vector<Row> Total;
  for (const MatchRow &R : Rows)
    if (R.Result.Fallthrough->Uses == 0)
      Total.emplace_back(R.Patterns.rbegin(), R.Patterns.rend());
  return Coverage(S).covers(Total);
}

bool sema::isEmpty(Solver &S, const Type *T) {
  // Another module may add the instance that a family lacks.
  ArrayRef<const ConDecl *> All = getConstructors(T);
  return (!All.empty() || !isDataFamily(getHeadDecl(T))) &&
         llvm::all_of(All, [&](const ConDecl *Con) {
           return Coverage(S).isImpossible(Con, T);
         });
}
