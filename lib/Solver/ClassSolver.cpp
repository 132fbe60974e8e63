//===- ClassSolver.cpp - Class constraints and their evidence -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/ClassSolver.h"
#include "Families.h"
#include "swathe/IR/Context.h"
#include "swathe/Solver/Kinds.h"

using namespace swathe;

LLVM_INSTANTIATE_REGISTRY(ConstraintRuleRegistry)

/// GHC's default for -freduction-depth.
static constexpr unsigned MaxDepth = 200;
static constexpr unsigned MaxGoals = 10000;
static constexpr unsigned MaxSuperclasses = 500;

/// The class of \p Predicate, or null if it applies something else.
static const TyConDecl *splitClass(const Type *Predicate,
                                   SmallVectorImpl<const Type *> &Args) {
  const auto *Head = dyn_cast<ConType>(getHead(Predicate, &Args));
  if (!Head || Head->getDecl()->TheSort != TyConDecl::Class)
    return nullptr;
  return Head->getDecl();
}

/// `case Dictionary of C ... x ... -> x`.
static const Term *selectField(Context &Ctx, const TyConDecl *Class,
                               const Term *Dictionary, unsigned Field) {
  if (!Dictionary || Class->info().Constructors.empty())
    return nullptr;
  const ConDecl *Con = Class->info().Constructors.front();
  SmallVector<const LocalVar *, 16> Vars;
  for (unsigned I = 0, E = Con->getArity(); I < E; ++I)
    Vars.push_back(Ctx.make<LocalVar>(Name(), nullptr, I == Field));
  return Ctx.makeCase(Dictionary,
                      Alternative{Con, Vars, Ctx.make<LocalTerm>(Vars[Field])});
}

/// The tuple constructor of \p Predicate, if that is a conjunction. Its
/// evidence is a tuple, with a unit for each equality.
static const TyConDecl *splitTuple(const Type *Predicate,
                                   SmallVectorImpl<const Type *> &Parts) {
  const TyConDecl *Head = getHeadDecl(Predicate);
  if (!Head || Head->Role != Builtin::Tuple)
    return nullptr;
  getHead(Predicate, &Parts);
  return Parts.size() == Head->info().Params.size() ? Head : nullptr;
}

/// Calls \p Visit on the superclasses or the conjuncts of \p Given.
static void forEachConsequence(Solver &S, ClassGiven Given,
                               function_ref<void(ClassGiven)> Visit) {
  Context &Ctx = S.getContext();
  const Type *Predicate = isa<FamilyType>(Given.Predicate)
                              ? S.normalize(Given.Predicate)
                              : S.resolve(Given.Predicate);
  SmallVector<const Type *, 2> Parts, Args;
  unsigned Field = 0;
  if (const TyConDecl *Tuple = splitTuple(Predicate, Parts))
    for (const Type *Part : Parts)
      Visit({Part, selectField(Ctx, Tuple, Given.Evidence, Field++)});
  const TyConDecl *Class = splitClass(Predicate, Args);
  if (!Class || Args.size() != Class->info().Params.size())
    return;
  for (const Type *Super : Class->info().Superclasses)
    Visit({substitute(Ctx, Super, Class->info().Params, Args),
           needsEvidence(Super)
               ? selectField(Ctx, Class, Given.Evidence, Field++)
               : nullptr});
}

/// Appends \p Given and all that follows from it to \p Givens, except for the
/// equalities, which go to \p OnEquality.
static void addGiven(Solver &S, ClassGiven Given,
                     SmallVectorImpl<ClassGiven> &Givens,
                     function_ref<void(TypePair)> OnEquality) {
  size_t First = Givens.size();
  auto Add = [&](ClassGiven New) {
    auto IsSame = [&](ClassGiven Old) {
      return Old.Predicate == New.Predicate;
    };
    if (TypePair Sides = matchEquality(New.Predicate))
      OnEquality(Sides);
    else if (llvm::none_of(llvm::drop_begin(Givens, First), IsSame))
      Givens.push_back(New);
  };
  Add(Given);
  for (size_t I = First; I < std::min(Givens.size(), First + MaxSuperclasses);
       ++I)
    forEachConsequence(S, Givens[I], Add);
}

Verdict swathe::assumeClass(Solver &S, ClassGiven Given,
                            SmallVectorImpl<ClassGiven> &Givens) {
  Verdict Consistent = Verdict::Yes;
  addGiven(S, Given, Givens, [&](TypePair Sides) {
    Verdict Result = S.assume(Sides.Left, Sides.Right);
    if (Result != Verdict::Yes && Consistent != Verdict::No)
      Consistent = Result;
  });
  return Consistent;
}

namespace {
/// A class applied to types in normal form.
struct Goal {
  const Type *Predicate;
  const TyConDecl *Class;
  ArrayRef<const Type *> Args;

  /// Whether more knowledge may change its shape.
  bool isOpen() const { return Predicate->hasMeta(); }
};

/// An instance, and the types that its variables stand for; null if unknown.
struct Match {
  const InstanceInfo *Instance;
  SmallVector<const Type *, 4> Types;
};

class InstanceSearch {
public:
  InstanceSearch(Solver &S, ArrayRef<ClassGiven> Givens)
      : S(S), Ctx(S.getContext()), Givens(Givens) {}
  ClassSolution solve(const Type *Predicate);

private:
  std::optional<ClassSolution> solveFromGivens(const Type *Predicate);
  ClassSolution solveConjunction(ArrayRef<const Type *> Parts,
                                 const TyConDecl *Tuple);
  bool improve(const Goal &G);
  bool improveFrom(const Goal &G, FunctionalDependency Dependency,
                   const Type *Head, ArrayRef<const RigidVar *> Vars);
  ClassSolution solveFromInstances(const Goal &G);
  ClassSolution solveContext(const Goal &G, Match &Chosen);
  void instantiateRest(MutableArrayRef<const Type *> Types);

  Solver &S;
  Context &Ctx;
  ArrayRef<ClassGiven> Givens;
  /// The goals being solved, each with the name that inner goals call it by.
  SmallVector<std::pair<const Type *, const LocalVar *>> Active;
  unsigned NumGoals = 0;
};
} // namespace

/// Whether \p Instance can be told from its key alone not to match \p G.
static bool hasOtherKey(const InstanceDecl *Instance, const Goal &G) {
  if (!Instance->Key || G.Args.empty())
    return false;
  const auto *Head = dyn_cast<ConType>(getHead(G.Args.front()));
  return Head && Head->getDecl() != Instance->Key;
}

/// Whether binding unification variables and \p Vars could equate the types.
static bool mayUnify(const Type *A, const Type *B,
                     ArrayRef<const RigidVar *> Vars = {}) {
  return mayCoincide(A, B, [&](const Type *Var) {
    return isa<MetaVar>(Var) || llvm::is_contained(Vars, Var);
  });
}

static std::optional<Match> matchInstance(const InstanceInfo &Instance,
                                          const Type *Predicate) {
  Match Result{&Instance, SmallVector<const Type *, 4>(Instance.Vars.size())};
  if (!matchType(Instance.Head, Predicate, Instance.Vars, Result.Types))
    return std::nullopt;
  return Result;
}

/// Whether \p Specific is chosen where both instances match.
static bool overrides(const InstanceInfo &Specific,
                      const InstanceInfo &General) {
  if (!matchInstance(General, Specific.Head))
    return false;
  // One instance may have come in twice, from two descriptions of a module.
  if (matchInstance(Specific, General.Head) &&
      Specific.Kinds.size() <= General.Kinds.size())
    return General.Kinds.empty();
  return Specific.IsOverlapping || General.IsOverlappable;
}

ClassSolution InstanceSearch::solve(const Type *Predicate) {
  if (TypePair Sides = matchEquality(Predicate)) {
    Verdict Holds = S.require(Sides.Left, Sides.Right);
    return {Holds, nullptr, Holds == Verdict::Yes ? nullptr : Predicate};
  }
  Predicate = S.normalize(Predicate);
  if (matchEquality(Predicate))
    return solveConjunction(Predicate, nullptr);
  if (Active.size() == MaxDepth || ++NumGoals > MaxGoals)
    return {Verdict::Unknown, nullptr,
            Active.empty() ? Predicate : Active.front().first, true};

  SmallVector<const Type *, 2> Args;
  const TyConDecl *Class = splitClass(Predicate, Args);
  if (Class && Predicate->hasMeta() && !Class->info().Dependencies.empty()) {
    if (!improve({Predicate, Class, Args}))
      return {Verdict::No, nullptr, S.resolve(Predicate)};
    if (S.normalize(Predicate) != Predicate)
      return solve(Predicate);
  }
  if (std::optional<ClassSolution> Found = solveFromGivens(Predicate))
    return *Found;
  if (SmallVector<const Type *, 4> Parts;
      const TyConDecl *Tuple = splitTuple(Predicate, Parts))
    return solveConjunction(Parts, Tuple);
  if (!Class) {
    bool IsSkolem = isa<RigidVar>(getHead(Predicate)) && !Predicate->hasMeta();
    return {IsSkolem ? Verdict::No : Verdict::Unknown, nullptr, Predicate};
  }
  for (const auto &Entry : ConstraintRuleRegistry::entries())
    if (Entry.getName() == Class->Id.str())
      if (auto Found = Entry.instantiate()->solve(S, Givens, Predicate))
        return *Found;
  return solveFromInstances({Predicate, Class, Args});
}

std::optional<ClassSolution>
InstanceSearch::solveFromGivens(const Type *Predicate) {
  const TyConDecl *Class = getHeadDecl(Predicate);
  bool MayMatchLater = false;
  for (const ClassGiven &Given : llvm::reverse(Givens)) {
    const TyConDecl *GivenClass = getHeadDecl(Given.Predicate);
    if (GivenClass && GivenClass != Class)
      continue;
    const Type *Known = S.normalize(Given.Predicate);
    if (Known == Predicate || ((Known->hasFamily() || Predicate->hasFamily()) &&
                               S.entails(Known, Predicate) == Verdict::Yes))
      return ClassSolution{Verdict::Yes, Given.Evidence};
    MayMatchLater |= (Known->hasMeta() || Predicate->hasMeta()) &&
                     mayUnify(Known, Predicate);
  }
  // A goal that needs itself is solved by a recursive dictionary.
  for (auto &[Outer, Self] : Active) {
    if (Outer != Predicate)
      continue;
    if (!Self)
      Self = Ctx.make<LocalVar>(Name(), Predicate, true);
    return ClassSolution{Verdict::Yes, Ctx.make<LocalTerm>(Self)};
  }
  if (MayMatchLater)
    return ClassSolution{Verdict::Unknown, nullptr, Predicate};
  return std::nullopt;
}

/// Without \p Tuple there is one part, and the evidence is that of the part.
ClassSolution InstanceSearch::solveConjunction(ArrayRef<const Type *> Parts,
                                               const TyConDecl *Tuple) {
  auto Construct = [&](const TyConDecl *Con) -> const Term * {
    return Ctx.make<ConTerm>(Con->info().Constructors.front());
  };
  SmallVector<const Term *, 4> Fields;
  std::optional<ClassSolution> Undecided;
  for (const Type *Part : Parts) {
    ClassSolution Result = solve(Part);
    if (Result.Holds == Verdict::No || Result.ReachedDepthLimit)
      return Result;
    if (Result.Holds == Verdict::Unknown && !Undecided)
      Undecided = Result;
    Fields.push_back(Result.Evidence ? Result.Evidence
                                     : Construct(Ctx.getTuple(0)));
  }
  return Undecided.value_or(
      ClassSolution{Verdict::Yes, Tuple ? Ctx.makeApp(Construct(Tuple), Fields)
                                        : Fields.front()});
}

void InstanceSearch::instantiateRest(MutableArrayRef<const Type *> Types) {
  for (const Type *&T : Types)
    if (!T)
      T = S.freshMeta();
}

/// Applies the functional dependencies; false if one of them is violated.
bool InstanceSearch::improve(const Goal &G) {
  for (FunctionalDependency Dependency : G.Class->info().Dependencies) {
    for (const ClassGiven &Given : Givens)
      if (getHeadDecl(Given.Predicate) == G.Class &&
          !improveFrom(G, Dependency, S.normalize(Given.Predicate), {}))
        return false;
    for (const InstanceDecl *Instance : G.Class->Instances)
      if (!hasOtherKey(Instance, G) && Instance->info().Head &&
          !improveFrom(G, Dependency, Instance->info().Head,
                       Instance->info().Vars))
        return false;
  }
  return true;
}

bool InstanceSearch::improveFrom(const Goal &G, FunctionalDependency Dependency,
                                 const Type *Head,
                                 ArrayRef<const RigidVar *> Vars) {
  SmallVector<const Type *, 4> Patterns, Types(Vars.size());
  getHead(Head, &Patterns);
  if (Patterns.size() != G.Args.size())
    return true;
  auto MatchAll = [&](uint32_t Mask, MutableArrayRef<const Type *> Into) {
    for (unsigned I = 0; I < Patterns.size(); ++I)
      if (Mask >> I & 1 && !matchType(Patterns[I], G.Args[I], Vars, Into))
        return false;
    return true;
  };
  if (!MatchAll(Dependency.From, Types))
    return true;
  // Fresh variables for what already matches would look like progress.
  if (auto Extended = llvm::to_vector_of<const Type *, 4>(Types);
      MatchAll(Dependency.To, Extended))
    return true;
  instantiateRest(Types);
  for (unsigned I = 0; I < Patterns.size(); ++I)
    if (Dependency.To >> I & 1 &&
        S.require(G.Args[I], substitute(Ctx, Patterns[I], Vars, Types)) ==
            Verdict::No)
      return false;
  return true;
}

ClassSolution InstanceSearch::solveFromInstances(const Goal &G) {
  bool StartsWithVariable =
      !G.Args.empty() && isa<MetaVar>(getHead(G.Args.front()));
  bool StartsWithSkolem =
      !G.Args.empty() && isa<RigidVar>(getHead(G.Args.front()));
  SmallVector<Match, 1> Matches;
  bool MayMatchLater = false;
  bool MayOverlap = false;
  for (const InstanceDecl *Instance : G.Class->Instances) {
    if (hasOtherKey(Instance, G))
      continue;
    if (Instance->Key && (StartsWithVariable || StartsWithSkolem)) {
      if (StartsWithVariable)
        return {Verdict::Unknown, nullptr, G.Predicate};
      MayOverlap |= G.Args.size() == 1;
      continue;
    }
    const InstanceInfo &Info = Instance->info();
    if (!Info.Head || !Info.Dictionary)
      MayMatchLater |= Instance->Key != nullptr;
    else if (std::optional<Match> Found = matchInstance(Info, G.Predicate)) {
      Verdict Fits = matchKinds(Ctx, Info.Kinds, Info.Vars, Found->Types,
                                /*AssumeFit=*/!G.isOpen());
      MayMatchLater |= Fits == Verdict::Unknown;
      if (Fits == Verdict::Yes)
        Matches.push_back(std::move(*Found));
    } else if (G.isOpen() && mayUnify(Info.Head, G.Predicate, Info.Vars))
      MayMatchLater = true;
    else
      MayOverlap |= mayCoincide(Info.Head, G.Predicate,
                                [](const Type *) { return true; });
  }
  if (Matches.empty()) {
    MayMatchLater |= llvm::any_of(G.Args, isOpaque);
    return {MayMatchLater ? Verdict::Unknown : Verdict::No, nullptr,
            G.Predicate};
  }
  auto *Best = llvm::find_if(Matches, [&](const Match &Candidate) {
    return llvm::all_of(Matches, [&](const Match &Other) {
      return &Other == &Candidate ||
             overrides(*Candidate.Instance, *Other.Instance);
    });
  });
  // The choice must not depend on how a variable is instantiated later.
  if (Best == Matches.end() || MayMatchLater || MayOverlap)
    return {Verdict::Unknown, nullptr, G.Predicate};
  return solveContext(G, *Best);
}

ClassSolution InstanceSearch::solveContext(const Goal &G, Match &Chosen) {
  const InstanceInfo &Instance = *Chosen.Instance;
  instantiateRest(Chosen.Types);
  SmallVector<ClassSolution, 4> Parts(Instance.Context.size());
  std::optional<ClassSolution> Failure;
  Active.emplace_back(G.Predicate, nullptr);
  // One predicate may determine the variables of an earlier one.
  for (bool Retry = true; Retry;) {
    bool SolvedLater = false;
    Failure.reset();
    for (auto [Predicate, Part] : llvm::zip(Instance.Context, Parts)) {
      if (Part.Holds == Verdict::Yes)
        continue;
      Part = solve(substitute(Ctx, Predicate, Instance.Vars, Chosen.Types));
      if (Part.Holds == Verdict::No || Part.ReachedDepthLimit) {
        Active.pop_back();
        return Part;
      }
      SolvedLater |= Failure && Part.Holds == Verdict::Yes;
      if (!Failure && Part.Holds == Verdict::Unknown)
        Failure = Part;
    }
    Retry = SolvedLater;
  }
  const LocalVar *Self = Active.pop_back_val().second;
  if (Failure)
    return *Failure;

  SmallVector<const Term *, 4> Dictionaries;
  for (auto [Predicate, Part] : llvm::zip(Instance.Context, Parts))
    if (needsEvidence(Predicate))
      Dictionaries.push_back(
          Part.Evidence ? Part.Evidence : Ctx.make<FailTerm>("no dictionary"));
  const Term *Evidence =
      Ctx.makeApp(Ctx.make<GlobalTerm>(Instance.Dictionary), Dictionaries);
  if (Self)
    Evidence =
        Ctx.makeLet(LetBinding{Self, Evidence}, Ctx.make<LocalTerm>(Self));
  return {Verdict::Yes, Evidence};
}

ClassSolution swathe::solveClass(Solver &S, ArrayRef<ClassGiven> Givens,
                                 const Type *Predicate) {
  // A family of constraints may reduce under equalities that came after it.
  SmallVector<ClassGiven> Expanded;
  for (const ClassGiven &Given : Givens)
    if (isa<FamilyType>(Given.Predicate))
      addGiven(S, Given, Expanded, [](TypePair) {});
  if (Expanded.empty())
    return InstanceSearch(S, Givens).solve(Predicate);
  llvm::append_range(Expanded, Givens);
  return InstanceSearch(S, Expanded).solve(Predicate);
}
