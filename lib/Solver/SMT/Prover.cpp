//===- Prover.cpp - Deciding the queries by SMT ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Prover.h"
#include "../Families.h"
#include "../Normalizer.h"
#include "Partition.h"
#include "Polynomial.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using smt::Claim;

/// How often new lemmas may lead to new conclusions within one query.
static constexpr unsigned MaxRounds = 32;

static bool isSame(TypePair A, TypePair B) {
  return A.Left == B.Left && A.Right == B.Right;
}

static bool mentions(TypePair Sides, function_ref<bool(const Type *)> Test) {
  return anySubterm(Sides.Left, Test) || anySubterm(Sides.Right, Test);
}

/// The types clash, unless one of them is a synonym.
static Outcome refute(TypePair Sides) {
  if (mentions(Sides, isOpaque))
    return Obstacle::Opaque;
  return Verdict::No;
}

TypePair Prover::prepare(const Type *A, const Type *B) {
  return {State.renameBinders(State.resolve(A)),
          State.renameBinders(State.resolve(B))};
}

/// Makes the engine hold the givens that wanteds may use, and returns their
/// lemmas.
SmallVector<TypePair> Prover::assumeGivens() {
  const GivenSet &Givens = State.getGivens();
  SmallVector<TypePair> Usable;
  if (Givens.OutrunsGHC)
    llvm::copy_if(
        Givens.Rewrites, std::back_inserter(Usable),
        [](TypePair Rule) { return !anySubterm(Rule.Left, isArithmetic); });
  else
    llvm::append_range(Usable, Givens.Equalities);
  SMT.hold(Usable, State.allowsArithmetic());
  return {Givens.Lemmas.begin(), Givens.Lemmas.end()};
}

/// Appends the lemmas for \p Equalities that \p Lemmas lacks.
/// False if there may be more.
bool Prover::findLemmas(const GivenSet &Givens, ArrayRef<TypePair> Equalities,
                        SmallVectorImpl<TypePair> &Lemmas) {
  SmallVector<TypePair> Used;
  Normalizer Norm(State, Givens, &Used);
  for (TypePair Sides : Equalities) {
    Norm.normalize(Sides.Left);
    Norm.normalize(Sides.Right);
  }
  if (Norm.reachedLimit())
    return false;
  for (TypePair Lemma : Used)
    if (llvm::none_of(Lemmas, [&](TypePair Old) { return isSame(Old, Lemma); }))
      Lemmas.push_back(Lemma);
  return true;
}

/// Finds what the held givens and \p Facts force; No if they are inconsistent.
Verdict Prover::partition(ArrayRef<TypePair> Facts, Partition &Classes) {
  Classes.addSubterms(SMT.getHeld());
  Classes.addSubterms(Facts);
  SMT.push();
  SMT.add(Claim::All, Facts);
  Verdict Consistent = Classes.compute(SMT);
  SMT.pop();
  return Consistent;
}

void Prover::readGivens(const Partition &Classes, GivenSet &New) {
  // A skolem is solved for in preference to a unification variable.
  auto Admit = [&](const Type *Var) {
    bool Yields = isa<RigidVar>(Var) &&
                  llvm::any_of(Classes.getPeers(Var), llvm::IsaPred<MetaVar>);
    return Yields ? nullptr : Var;
  };
  Representatives Chosen(Ctx, Classes, Admit);
  New.Rewrites.clear();
  for (const Type *T : Classes.getSubterms()) {
    if (!isa<RigidVar, MetaVar, FamilyType>(T))
      continue;
    const Type *Value = Chosen.get(T), *Key = Chosen.rebuild(T);
    if (!Key || !Value || Key == Value || New.lookup(Key))
      continue;
    if (!isa<FamilyType>(Key) || !reduceFamily(Ctx, cast<FamilyType>(Key)))
      New.Rewrites.push_back({Key, Value});
  }
}

/// Whether the solved form of \p Givens says all that they do.
bool Prover::isSolvedCompletely(const GivenSet &Givens) {
  Normalizer Norm(State, Givens);
  return llvm::all_of(Givens.Equalities, [&](TypePair Sides) {
    return Norm.normalize(Sides.Left) == Norm.normalize(Sides.Right);
  });
}

/// Solves the givens with arithmetic uninterpreted.
Outcome Prover::solveStructure(GivenSet &New) {
  Outcome Failure = Obstacle::Limit;
  SmallVectorImpl<TypePair> &Lemmas = New.Lemmas;
  for (unsigned Round = 0; Round < MaxRounds; ++Round) {
    size_t Known = Lemmas.size();
    if (!findLemmas(New, New.Equalities, Lemmas))
      break;
    if (Round > 0 && Lemmas.size() == Known) {
      New.IsComplete &= isSolvedCompletely(New);
      return New.IsComplete ? Outcome(Verdict::Yes) : Failure;
    }
    SmallVector<TypePair> Facts(Lemmas.begin(), Lemmas.end());
    llvm::append_range(Facts, New.Derived);
    Partition Classes(Ctx);
    SMT.hold(New.Equalities, /*UseTheory=*/false);
    Verdict Consistent = partition(Facts, Classes);
    if (Consistent == Verdict::No)
      Failure = refute(New.Equalities.back());
    if (Consistent != Verdict::Yes)
      break;
    readGivens(Classes, New);
  }
  // A given that may be inconsistent would prove anything, so it is dropped.
  New.adoptSolution(State.getGivens());
  New.IsComplete = false;
  return Failure;
}

/// Adds one equality to `Derived`, if the solved form of the givens has one.
bool Prover::deriveSkolem(GivenSet &New) {
  for (TypePair Rule : New.Rewrites)
    if (isArithmetic(Rule.Left))
      if (TypePair Solved = solveForSkolem(Ctx, Rule.Left, Rule.Right)) {
        New.Derived.push_back(Solved);
        return true;
      }
  return false;
}

/// Whether the solved givens leave an equation between numbers, or inequalities
/// to combine.
static bool outrunsGHC(const GivenSet &Givens) {
  unsigned Inequalities = 0;
  for (TypePair Rule : Givens.Rewrites) {
    if (!isArithmetic(Rule.Left))
      continue;
    if (cast<FamilyType>(Rule.Left)->getDecl()->Role == Builtin::Leq)
      ++Inequalities;
    else if (!areSamePolynomial(Rule.Left, Rule.Right))
      return true;
  }
  return Inequalities > 1;
}

static bool isNonlinear(const Type *T) {
  return isArithmetic(T) &&
         cast<FamilyType>(T)->getDecl()->Role == Builtin::Times &&
         llvm::none_of(T->getOperands(), llvm::IsaPred<NatType>);
}

Outcome Prover::solveGivens(GivenSet &New) {
  if (!New.Derived.empty())
    New.Rewrites.clear();
  New.Derived.clear();
  Outcome Result = solveStructure(New);
  if (Result.Holds != Verdict::Yes || !State.allowsArithmetic() ||
      llvm::none_of(New.Rewrites, [](TypePair Rule) {
        return anySubterm(Rule.Left, isArithmetic);
      }))
    return Result;
  New.OutrunsGHC = llvm::any_of(New.Rewrites, [](TypePair Rule) {
    return isArithmetic(Rule.Left) && mentions(Rule, isNonlinear);
  });
  if (New.OutrunsGHC)
    return Result;
  SMT.hold(New.Equalities, /*UseTheory=*/true);
  SMT.push();
  SMT.add(Claim::All, New.Lemmas);
  Verdict Consistent = SMT.check();
  SMT.pop();
  if (Consistent != Verdict::Yes) {
    New.OutrunsGHC = true;
    return Obstacle::Limit;
  }
  while (Result.Holds == Verdict::Yes && New.Derived.size() < MaxRounds &&
         deriveSkolem(New))
    Result = solveStructure(New);
  New.OutrunsGHC = outrunsGHC(New);
  return Result.Holds == Verdict::No ? Obstacle::Limit : Result;
}

Outcome Prover::prove(const Type *A, const Type *B) {
  TypePair Wanted = prepare(A, B);
  if (Wanted.Left == Wanted.Right)
    return Verdict::Yes;
  const GivenSet &Givens = State.getGivens();
  // The givens that are kept from the theory can still rewrite.
  if (Givens.OutrunsGHC && State.normalize(A) == State.normalize(B))
    return Verdict::Yes;
  SmallVector<TypePair> Lemmas = assumeGivens();
  bool HasAllLemmas = findLemmas(Givens, Wanted, Lemmas);
  SMT.push();
  SMT.add(Claim::All, Lemmas);
  SMT.add(Claim::NotAll, Wanted);
  Verdict CanFail = SMT.check();
  SMT.pop();
  if (CanFail == Verdict::No)
    return Verdict::Yes;
  if (CanFail == Verdict::Unknown || !HasAllLemmas || !Givens.IsComplete ||
      Givens.OutrunsGHC)
    return Obstacle::Limit;
  return refute(Wanted);
}

/// Whether the type of \p Var may have the node \p Part.
bool Prover::canBind(const MetaVar *Var, const Type *Part) const {
  if (const auto *Skolem = dyn_cast<RigidVar>(Part))
    return Skolem->getLevel() <= Var->getLevel();
  const auto *Other = dyn_cast<MetaVar>(Part);
  return !Other || Other->getLevel() <= Var->getLevel() ||
         State.isTouchable(Other);
}

/// Binds the touchable ones of \p Vars to what is forced. False if none is.
bool Prover::readBindings(const Partition &Classes,
                          ArrayRef<const Type *> Vars) {
  // Binding may lower a variable, which changes its node but not its index.
  auto GetUnbound = [&](const Type *Var) -> const MetaVar * {
    const auto *Now = dyn_cast<MetaVar>(State.follow(Var));
    return Now && Now->getIndex() == cast<MetaVar>(Var)->getIndex() ? Now
                                                                    : nullptr;
  };
  bool HasBound = false;
  for (const Type *Original : Vars) {
    const MetaVar *Var = GetUnbound(Original);
    if (!Var || !State.isTouchable(Var))
      continue;
    auto Admit = [&](const Type *Other) -> const Type * {
      if (isa<MetaVar>(Other))
        Other = GetUnbound(Other);
      if (!Other || !canBind(Var, Other))
        return nullptr;
      // An untouchable variable cannot be bound, so it must represent.
      const auto *Meta = dyn_cast<MetaVar>(Other);
      auto IsFixed = [&](const Type *Member) {
        return isa<MetaVar>(Member) && GetUnbound(Member) == Member &&
               !State.isTouchable(cast<MetaVar>(Member));
      };
      if (Meta == Var && llvm::any_of(Classes.getPeers(Original), IsFixed))
        return nullptr;
      return Other;
    };
    const Type *Value = Representatives(Ctx, Classes, Admit).get(Original);
    if (Value && Value != Var) {
      State.bind(Var, Value);
      HasBound = true;
    }
  }
  return HasBound;
}

/// Yes: a variable of the forced equation `A ~ B` is now bound. No: it has no
/// solution in the naturals.
Verdict Prover::solveEquation(const Type *A, const Type *B) {
  auto TryBind = [&](const Type *Target, const Type *Value) {
    const auto *Var = dyn_cast<MetaVar>(Target);
    auto IsBad = [&](const Type *T) { return T == Var || !canBind(Var, T); };
    if (!Var || !State.isTouchable(Var) || anySubterm(Value, IsBad))
      return false;
    State.bind(Var, Value);
    return true;
  };
  for (TypePair Rest{A, B};
       (Rest = cancelArithmetic(Ctx, Rest.Left, Rest.Right));)
    if (TryBind(Rest.Left, Rest.Right) || TryBind(Rest.Right, Rest.Left))
      return Verdict::Yes;
  if (!State.allowsArithmetic())
    return Verdict::Unknown;
  for (auto [Var, Positive, Negative] : isolateVariables(Ctx, A, B)) {
    if (!Negative && TryBind(Var, Positive))
      return Verdict::Yes;
    if (!isa<MetaVar>(Var) || !Negative || Positive->hasMeta() ||
        Negative->hasMeta() || !State.getGivens().Frozen.empty())
      continue;
    const Type *Fits =
        Ctx.getFamilyType(Ctx.getBuiltin(Builtin::Leq), {Negative, Positive});
    const Type *True = Ctx.getConType(Ctx.getPromoted(Ctx.getBool(true)));
    if (prove(Fits, True).Holds == Verdict::No)
      return Verdict::No;
  }
  return Verdict::Unknown;
}

/// Looks for a binding that is no subterm, as `?n := k + 1` is not in
/// `?n + 1 ~ k + 2`.
Verdict Prover::solveArithmetic(const Partition &Classes) {
  for (const Partition::Class &Members : Classes.getClasses())
    for (const Type *A : Members)
      if (isArithmetic(A) && A->hasMeta())
        for (const Type *B : Members)
          if (Verdict Solved =
                  solveEquation(State.normalize(A), State.normalize(B));
              Solved != Verdict::Unknown)
            return Solved;
  return Verdict::Unknown;
}

/// What might yet make \p Wanted hold, when nothing forced does.
Obstacle Prover::findObstacle(TypePair Wanted) const {
  auto IsPending = [&](const Type *T) {
    const auto *Var = dyn_cast<MetaVar>(T);
    return Var ? !State.isTouchable(Var) : isa<FamilyType>(T) && T->hasMeta();
  };
  if (!State.getGivens().Frozen.empty() || mentions(Wanted, IsPending))
    return Obstacle::Variable;
  return Obstacle::None;
}

Outcome Prover::solveWanted(const Type *A, const Type *B) {
  const GivenSet &Givens = State.getGivens();
  TypePair Wanted = prepare(A, B);
  for (unsigned Round = 0; Wanted.Left != Wanted.Right; ++Round) {
    SmallVector<const Type *> Vars;
    collectMetas(Wanted.Left, Vars);
    collectMetas(Wanted.Right, Vars);
    if (Vars.empty())
      break;
    SmallVector<TypePair> Facts = assumeGivens();
    bool HasAllLemmas = findLemmas(Givens, Wanted, Facts);
    Facts.push_back(Wanted);
    Partition Classes(Ctx);
    Verdict Consistent = partition(Facts, Classes);
    if (Consistent == Verdict::No)
      return refute(Wanted);
    if (Consistent == Verdict::Unknown || !HasAllLemmas || Round == MaxRounds)
      return Obstacle::Limit;
    if (!readBindings(Classes, Vars)) {
      Verdict Solved = solveArithmetic(Classes);
      if (Solved == Verdict::No)
        return Verdict::No;
      if (Solved == Verdict::Unknown)
        break;
    }
    // Without families, one round finds all that is forced.
    Wanted = prepare(A, B);
    if (!Wanted.Left->hasFamily() && !Wanted.Right->hasFamily())
      break;
  }
  // What is forced is necessary. It is sufficient if it works for all skolems.
  Outcome Result = prove(A, B);
  if (Result.Holds != Verdict::No)
    return Result;
  Obstacle Why = findObstacle(
      {State.normalize(Wanted.Left), State.normalize(Wanted.Right)});
  return Why == Obstacle::None ? Result : Outcome(Why);
}
