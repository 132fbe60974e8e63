//===- Guesses.cpp - Types that only a hole could fix ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// In `emit _`, nothing but the answer says which instance of the class is
// meant. The search needs a type and a dictionary, so one is chosen here.

#include "Checker.h"

using namespace swathe;
using namespace swathe::sema;

/// Whether a unification variable of \p Types occurs in \p T.
static bool sharesVariable(Solver &S, const Type *T,
                           ArrayRef<const Type *> Types) {
  SmallVector<const Type *> Vars;
  collectVariables(S.resolve(T), Vars);
  return llvm::any_of(Vars, [&](const Type *Var) {
    return isa<MetaVar>(Var) && llvm::any_of(Types, [&](const Type *Other) {
             return occursIn(Var, S.resolve(Other));
           });
  });
}

/// Whether the variables of \p T belong to the innermost implication.
static bool isOfLevel(Solver &S, const Type *T) {
  SmallVector<const Type *> Vars;
  collectVariables(S.resolve(T), Vars);
  return llvm::all_of(Vars, [&](const Type *Var) {
    const auto *Meta = dyn_cast<MetaVar>(Var);
    return !Meta || Meta->getLevel() <= S.getLevel();
  });
}

/// Makes the sides of \p Guess equal if that solves all that waits for \p Goal.
bool Constraints::tryGuess(const Type *Goal, TypePair Guess) {
  SmallVector<const Type *> Waiting;
  forEachUnsolved([&](const Wanted &W) {
    if (sharesVariable(S, W.getResidue(), Goal))
      Waiting.push_back(W.Predicate);
  });
  if (Waiting.empty() || Guess.Left->hasForall() || Guess.Right->hasForall())
    return false;
  S.push();
  bool Helps = S.require(Guess.Left, Guess.Right) == Verdict::Yes &&
               llvm::all_of(Waiting, [&](const Type *Predicate) {
                 TypePair Sides = matchEquality(Predicate);
                 return (Sides ? S.require(Sides.Left, Sides.Right)
                               : solveClass(S, ClassGivens, Predicate).Holds) ==
                        Verdict::Yes;
               });
  if (Helps)
    S.commit();
  else
    S.pop();
  return Helps;
}

bool Constraints::tryInstances(const Type *Goal) {
  SmallVector<const Type *> Waiting;
  forEachUnsolved([&](const Wanted &W) {
    if (W.Slot && sharesVariable(S, W.getResidue(), Goal))
      Waiting.push_back(W.getResidue());
  });
  const TyConDecl *Class =
      Waiting.empty() ? nullptr : getHeadDecl(Waiting.front());
  if (!Class)
    return false;
  // Coercible has no instances, but holds of a type and itself.
  if (Class->Module.str() == "Data.Coerce")
    return llvm::all_of(Waiting, [&](const Type *Predicate) {
      SmallVector<const Type *, 2> Sides;
      getHead(Predicate, &Sides);
      return getHeadDecl(Predicate) != Class ||
             S.require(Sides.front(), Sides.back()) == Verdict::Yes;
    });
  return llvm::any_of(Class->Instances, [&](const InstanceDecl *Instance) {
    const InstanceInfo &Info = Instance->info();
    SmallVector<const Type *> Fresh;
    while (Fresh.size() != Info.Vars.size())
      Fresh.push_back(S.freshMeta());
    return Info.Head &&
           tryGuess(Goal, {Waiting.front(),
                           substitute(Ctx, Info.Head, Info.Vars, Fresh)});
  });
}

void Constraints::guess(const Type *Goal, ArrayRef<const Type *> Candidates,
                        bool UsesInstances) {
  solve();
  forEachImplication([&](Implication &) {
    if (!S.resolve(Goal)->hasMeta() || !isOfLevel(S, Goal))
      return;
    if (llvm::none_of(
            Candidates,
            [&](const Type *T) { return tryGuess(Goal, {Goal, T}); }) &&
        UsesInstances)
      tryInstances(Goal);
  });
  solve();
}

void Constraints::dismiss(function_ref<bool(const Wanted &)> IsDismissed) {
  forEachImplication([&](Implication &I) {
    llvm::erase_if(I.Wanteds, [&](Wanted &W) {
      if (W.Nested || !IsDismissed(W))
        return false;
      if (W.Slot)
        assumeInstance(W);
      return true;
    });
  });
}

/// Gives \p W a dictionary that cannot be run.
void Constraints::assumeInstance(Wanted &W) {
  std::string Text = quote(S.resolve(W.Predicate));
  W.Slot->Proof = Ctx.make<GlobalTerm>(Ctx.make<GlobalDecl>(
      Ctx.getName("instance " + StringRef(Text).trim('\'').str())));
}

/// A hole most likely has the type of a variable: a near one, and above all one
/// that nothing else uses.
void Checker::guessGoals(bool UsesInstances) {
  for (const PendingHole &H : Holes) {
    if (Failed || !S.resolve(H.Site.Goal)->hasMeta())
      continue;
    SmallVector<const Type *> Candidates;
    for (bool IsUsed : {false, true})
      for (auto [B, Local] : llvm::reverse(llvm::zip(H.Locals, H.Site.Locals)))
        if (Local.IsUsable && B->Ty && B->IsUsed == IsUsed)
          Candidates.push_back(B->Ty);
    Wanteds.guess(H.Site.Goal, Candidates, UsesInstances);
  }
}

void Checker::solveAroundHoles(Defaulting Mode) {
  SmallVector<const Type *> OpenTypes;
  for (const PendingHole &H : Holes) {
    OpenTypes.push_back(H.Site.Goal);
    for (const Binder *B : H.Locals)
      if (B->Ty)
        OpenTypes.push_back(B->Ty);
  }
  // With examples, more can be made of an Int than of a variable's type.
  if (!Globals.front()->Global->Definition->Specification)
    guessGoals(/*UsesInstances=*/false);
  Wanteds.applyDefaults(Mode, OpenTypes);
  guessGoals(/*UsesInstances=*/true);
  Wanteds.applyDefaults(Mode, OpenTypes);
  // The rest stays open: the second check sees whether an answer settles it.
  Wanteds.dismiss([&](const Wanted &W) {
    return (W.Slot ? W.Attempt.Holds == Verdict::Unknown &&
                         !W.Attempt.ReachedDepthLimit
                   : W.Predicate->hasFamily()) &&
           sharesVariable(S, W.getResidue(), OpenTypes);
  });
}
