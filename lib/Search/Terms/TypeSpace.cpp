//===- TypeSpace.cpp - The types around a scope ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"

using namespace swathe;
using namespace swathe::search;

/// Whether \p T may have values, as far as its shape tells.
static bool mayBeInhabited(const Type *T) {
  SmallVector<const Type *, 4> Args;
  const Type *Root = getHead(T, &Args);
  if (const auto *Var = dyn_cast<RigidVar>(Root)) {
    const TyConDecl *Kind =
        Var->getVarKind() ? getHeadDecl(Var->getVarKind()) : nullptr;
    return !Kind || !Args.empty() || Kind->Role == Builtin::Star;
  }
  if (const auto *Family = dyn_cast<FamilyType>(Root))
    return Family->getDecl()->Role == Builtin::None;
  const auto *Con = dyn_cast<ConType>(Root);
  return Con && Con->getDecl()->TheSort != TyConDecl::Promoted &&
         Args.size() >= Con->getDecl()->info().Params.size();
}

void Grammar::addParts(TypeSpace &Space, const Type *T, bool IsOperand) {
  TypePair Arrow = matchFunction(T);
  if (!mayBeInhabited(T) || ((IsOperand || !Arrow) && !Space.Near.insert(T)))
    return;
  SmallVector<const Type *, 4> Args;
  getHead(T, &Args);
  for (const Type *Arg : Args)
    addParts(Space, Types.normalize(*Space.Givens, Arg), !Arrow);
}

/// The user's own functions of near types lead to types that are as relevant.
void Grammar::addOwnResults(TypeSpace &Space) {
  SmallVector<const Type *> Results;
  auto IsNear = [&](const Type *T) { return Space.Near.contains(T); };
  for (const Head *H : Heads.getComponents(false))
    if (H->Vars.empty() && !H->Params.empty() &&
        llvm::all_of(H->Params, IsNear) && !IsNear(H->Result) &&
        !llvm::is_contained(Results, H->Result)) {
      if (Results.size() == budget::MaxOwnResults)
        return;
      Results.push_back(H->Result);
    }
  for (const Type *Result : Results)
    addParts(Space, Result, false);
}

/// No goal tells the index that `Vec (n + 1)` is built from, so such types are
/// built up from below.
void Grammar::addIndexedTypes(TypeSpace &Space) {
  for (unsigned Round = 0; Round < budget::MaxNesting; ++Round) {
    SmallVector<const Type *> Known(Space.Near.getArrayRef()), Results;
    llvm::SetVector<const Head *> Builders;
    for (const Type *T : Known)
      for (const Head *H : Heads.getConstructorHeads(T))
        if (H->Result->hasFamily())
          Builders.insert(H);
    if (Builders.empty())
      return;
    for (const Type *T : Known)
      for (const Head *H : Heads.getConstructorHeads(T)) {
        SmallVector<const Type *, 4> Arguments(H->Vars.size());
        // A constant constructor with an index of its own, such as `Nil`.
        if (Round == 0 && H->Params.empty() && isa<AppType>(T) &&
            matchLoosely(H->Result, T, H->Vars, Arguments) &&
            !llvm::is_contained(Arguments, nullptr))
          Results.push_back(Types.normalize(
              *Space.Givens, substitute(Ctx, H->Result, H->Vars, Arguments)));
      }
    for (const Head *H : Builders)
      applyForward(
          *Space.Givens, *H, [&](unsigned) { return ArrayRef(Known); }, {},
          Results);
    Space.Near.insert(Results.begin(), Results.end());
  }
}

unsigned TypeSpace::getDistance(const Type *T) const {
  unsigned Distance = 0;
  while (Distance <= KnownDistance && !Sources[Distance].contains(T))
    ++Distance;
  return Distance;
}

TypeSpace &Grammar::getSpace(Assumptions &Givens,
                             ArrayRef<const Type *> Variables,
                             ArrayRef<const Type *> Results,
                             const Type *Focus) {
  std::vector<unsigned> Key;
  for (const Type *T : llvm::concat<const Type *const>(Variables, Results))
    Key.push_back(T->getID());
  llvm::sort(Key);
  Key.erase(std::unique(Key.begin(), Key.end()), Key.end());
  Key.push_back(Focus->getID());
  auto [Entry, IsNew] = Spaces.try_emplace({&Givens, std::move(Key)});
  TypeSpace &Space = Entry->second;
  if (!IsNew)
    return Space;
  Clock.spend(budget::PerScope);
  Space.Givens = &Givens;
  for (const Type *T : Variables) {
    addParts(Space, T, false);
    if (!isa<ForallType>(T))
      Space.Sources[0].insert(Scheme(T).Result);
  }
  addParts(Space, Focus, false);
  Space.Near.insert(Results.begin(), Results.end());
  Space.Sources[0].insert(Results.begin(), Results.end());
  addOwnResults(Space);
  addIndexedTypes(Space);
  for (const Type *T : Space.Near)
    Space.LargestSize = std::max(Space.LargestSize, T->getSize());
  return Space;
}

void Grammar::applyForward(
    Assumptions &Givens, const Head &H,
    function_ref<ArrayRef<const Type *>(unsigned)> Choices,
    ArrayRef<const Type *> ForResults, SmallVectorImpl<const Type *> &Results) {
  auto Finish = [&](ArrayRef<const Type *> Arguments) {
    Clock.spend(budget::PerTerm);
    for (const Type *Predicate : H.Context)
      if (needsEvidence(Predicate) &&
          !Types.prove(Givens, substitute(Ctx, Predicate, H.Vars, Arguments)))
        return;
    Results.push_back(
        Types.normalize(Givens, substitute(Ctx, H.Result, H.Vars, Arguments)));
  };
  SmallVector<const Type *, 4> Open(H.Vars.size());
  matchParams(H, 0, Open, Choices, [&](ArrayRef<const Type *> Matched) {
    const auto *Missing = llvm::find(Matched, nullptr);
    if (Missing == Matched.end())
      return Finish(Matched);
    // One variable may be left, as the result of a function argument.
    size_t Index = Missing - Matched.begin();
    if (llvm::count(Matched, nullptr) > 1 ||
        llvm::none_of(H.Params, [&](const Type *Param) {
          return occursIn(H.Vars[Index], Param);
        }))
      return;
    SmallVector<const Type *, 4> Arguments(Matched);
    for (const Type *Choice : ForResults) {
      Arguments[Index] = Choice;
      Finish(Arguments);
    }
  });
}

/// Whether \p H is worth running forwards. One that is generic in a container
/// gives only the containers that it is given, in ever new nestings.
static bool leadsSomewhere(const Head &H) {
  SmallVector<const Type *, 4> Parts;
  const Type *Root = getHead(H.Result, &Parts);
  return !H.Params.empty() && H.MatchOrder.size() <= 2 && H.Vars.size() <= 3 &&
         !H.IsResultOverloaded &&
         (H.TheSort == Callee::Own || Parts.empty() || !isa<RigidVar>(Root) ||
          H.MappingParam >= 0);
}

void Grammar::findSources(TypeSpace &Space, unsigned Distance) {
  if (Space.KnownDistance >= Distance)
    return;
  findSources(Space, Distance - 1);
  SmallVector<const Type *> Near, Inputs(Space.Sources[0].getArrayRef());
  llvm::copy_if(Space.Near, std::back_inserter(Near),
                [](const Type *T) { return !isFunction(T); });
  SmallVector<const Type *> Results;
  if (Distance == 1) {
    Results = Near;
    // A list literal needs no component.
    for (const Type *T : Inputs)
      if (T->getSize() == 1)
        Results.push_back(Ctx.getListType(T));
  } else {
    llvm::copy_if(Space.Sources[1], std::back_inserter(Inputs),
                  [&](const Type *T) {
                    return Space.Near.contains(T) || !T->hasRigid();
                  });
  }
  auto IsSupplied = [&](const Type *Param) {
    return Param->hasRigid() || llvm::is_contained(Inputs, Param);
  };
  for (bool FromLibrary : {false, true})
    for (const Head *H : Heads.getComponents(FromLibrary))
      if (leadsSomewhere(*H) && llvm::any_of(H->Params, IsSupplied))
        applyForward(
            *Space.Givens, *H, [&](unsigned) { return ArrayRef(Inputs); }, Near,
            Results);
  llvm::stable_sort(Results, [&](const Type *A, const Type *B) {
    return std::pair(!Space.Near.contains(A), A->getSize()) <
           std::pair(!Space.Near.contains(B), B->getSize());
  });
  llvm::SetVector<const Type *> &Found = Space.Sources[Distance];
  for (const Type *T : Results)
    if (!isFunction(T) && Space.getDistance(T) == Distance &&
        T->getSize() <= Space.LargestSize + budget::MaxTypeGrowth &&
        Found.size() < budget::MaxSources)
      Found.insert(T);
  Space.KnownDistance = Distance;
}
