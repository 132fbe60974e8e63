//===- TypeSpace.cpp - The types around a scope ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// How much larger than the largest near type a far one may be.
static constexpr unsigned MaxGrowth = 6;
static constexpr unsigned MaxFarTypes = 96;
static constexpr unsigned MaxOwnResults = 6;
/// How many constructors deep the indices of a family are followed.
static constexpr unsigned IndexRounds = 3;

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
      if (Results.size() == MaxOwnResults)
        return;
      Results.push_back(H->Result);
    }
  for (const Type *Result : Results)
    addParts(Space, Result, false);
}

/// No goal tells the index that `Vec (n + 1)` is built from, so such types are
/// built up from below.
void Grammar::addIndexedTypes(TypeSpace &Space) {
  for (unsigned Round = 0; Round < IndexRounds; ++Round) {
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

TypeSpace &Grammar::getSpace(Assumptions &Givens, ArrayRef<const Type *> Roots,
                             ArrayRef<const Type *> Results) {
  TypeSpace Fresh;
  Fresh.Givens = &Givens;
  for (const Type *Root : Roots)
    addParts(Fresh, Root, false);
  Fresh.Near.insert(Results.begin(), Results.end());
  std::vector<unsigned> Key;
  for (const Type *T : Fresh.Near)
    Key.push_back(T->getID());
  llvm::sort(Key);
  auto [Entry, IsNew] =
      Spaces.try_emplace({&Givens, std::move(Key)}, std::move(Fresh));
  TypeSpace &Space = Entry->second;
  if (IsNew) {
    addOwnResults(Space);
    addIndexedTypes(Space);
    for (const Type *T : Space.Near)
      Space.LargestSize = std::max(Space.LargestSize, T->getSize());
  }
  return Space;
}

void Grammar::applyForward(
    Assumptions &Givens, const Head &H,
    function_ref<ArrayRef<const Type *>(unsigned)> Choices,
    ArrayRef<const Type *> ForResults, SmallVectorImpl<const Type *> &Results) {
  auto Finish = [&](ArrayRef<const Type *> Arguments) {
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
  return !H.Params.empty() && H.Params.size() <= 3 && H.Vars.size() <= 3 &&
         !H.IsResultOverloaded &&
         (H.TheSort == Head::Own || Parts.empty() || !isa<RigidVar>(Root) ||
          H.MappingParam >= 0);
}

void Grammar::findFarTypes(TypeSpace &Space) {
  if (std::exchange(Space.HasFar, true))
    return;
  SmallVector<const Type *> Data, Results;
  llvm::copy_if(Space.Near, std::back_inserter(Data),
                [](const Type *T) { return !isFunction(T); });
  auto IsAvailable = [&](const Type *Param) {
    return Param->hasRigid() || isFunction(Param) ||
           Space.Near.contains(Param) || Param->getSize() == 1;
  };
  for (bool FromLibrary : {false, true})
    for (const Head *H : Heads.getComponents(FromLibrary))
      if (leadsSomewhere(*H) && llvm::all_of(H->Params, IsAvailable) &&
          llvm::any_of(H->Params, [&](const Type *Param) {
            return Param->hasRigid() || Space.Near.contains(Param);
          }))
        applyForward(
            *Space.Givens, *H, [&](unsigned) { return ArrayRef(Data); }, Data,
            Results);
  llvm::stable_sort(Results, [](const Type *A, const Type *B) {
    return A->getSize() < B->getSize();
  });
  for (const Type *T : Results)
    if (!isFunction(T) && !Space.Near.contains(T) &&
        T->getSize() <= Space.LargestSize + MaxGrowth &&
        Space.Far.size() < MaxFarTypes)
      Space.Far.insert(T);
}
