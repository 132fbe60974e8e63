//===- Countermodel.cpp - Goals that have no value ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// A total term gives a value of the goal for all types and all values of the
// locals. So it is enough to find one choice of both at which the goal is
// empty.

#include "Model.h"
#include "Proofs.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Printer.h"
#include "swathe/Termination/Termination.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;

/// The steps that one search may take, which keeps it far below a millisecond.
static constexpr unsigned SearchFuel = 1200;
/// How many constructors deep the value of a local is chosen.
static constexpr unsigned MaxDepth = 3;

namespace {
/// A type that must have a value.
struct Premise {
  const Type *Ty;
  /// The local that it is the type of, if any.
  const LocalVar *Var = nullptr;
  unsigned Depth = 0;
};

/// Chooses constructors for the premises that are GADTs, since those constrain
/// the types, and then a reading of the variables that are left.
class CountermodelSearch {
public:
  CountermodelSearch(const Problem &P, Solver &S, const Type *Goal,
                     ArrayRef<ClassGiven> Classes, bool MayUsePartial)
      : P(P), S(S), Types(P, S), Goal(Goal) {
    Types.Classes = Classes;
    Types.WatchesContainers = MayUsePartial;
  }

  /// \p Givens are already assumed in the solver.
  std::optional<Refutation> run(ArrayRef<Premise> Locals,
                                ArrayRef<const Type *> Givens);

private:
  bool chooseValues(size_t Next, unsigned Depth);
  bool chooseConstructor(size_t Index, const ConDecl &Con, const Type *T,
                         unsigned Depth);
  bool chooseReadings(ArrayRef<const Type *> Vars);
  bool isCountermodel();
  std::string describeChoices();
  void explain();

  const Problem &P;
  Solver &S;
  Model Types;
  const Type *Goal;
  SmallVector<Premise> Premises;
  /// The premises for which no constructor was chosen.
  SmallVector<const Type *> Remaining;
  SmallVector<std::pair<const LocalVar *, const ConDecl *>> Choices;
  /// The variables that are applied to arguments.
  SmallVector<const Type *> Constructors;
  bool WantsDeeper = false;
  Refutation Result;
};
} // namespace

static bool refinesTypes(const ConDecl *Con) {
  return !llvm::all_of(Con->info().Context, needsEvidence);
}

std::optional<Refutation>
CountermodelSearch::run(ArrayRef<Premise> Locals,
                        ArrayRef<const Type *> Givens) {
  Types.Fuel = SearchFuel;
  Premises.assign(Locals.begin(), Locals.end());
  // Classes come last: reading one loads the types of its methods.
  for (const Type *Given : Givens)
    if (needsEvidence(Given))
      Premises.push_back({Given});
    else
      Types.HasEqualities = true;
  // Most goals have a value whatever the variables are.
  if (llvm::any_of(Locals, [&](Premise Local) { return Local.Ty == Goal; }) ||
      Types.isInhabited(Goal) == Verdict::Yes)
    return std::nullopt;
  for (unsigned Depth = 1; Depth <= MaxDepth; ++Depth) {
    WantsDeeper = false;
    if (chooseValues(0, Depth))
      return std::move(Result);
    if (!WantsDeeper)
      break;
  }
  return std::nullopt;
}

bool CountermodelSearch::chooseValues(size_t Next, unsigned Depth) {
  if (!Types.spend())
    return false;
  auto Normalize = [&](const Type *T) {
    return Types.HasEqualities ? S.normalize(T) : T;
  };
  if (Next == Premises.size()) {
    SmallVector<const Type *> Vars;
    Constructors.clear();
    for (const Type *T : llvm::concat<const Type *const>(
             ArrayRef<const Type *>(Goal), ArrayRef(Remaining))) {
      const Type *Normal = Normalize(T);
      collectVariables(Normal, Vars);
      collectApplied(Normal, Constructors);
    }
    return chooseReadings(Vars);
  }
  const Type *T = Normalize(Premises[Next].Ty);
  const TyConDecl *Decl = getDataDecl(T);
  if (!Decl || llvm::none_of(Decl->info().Constructors, refinesTypes)) {
    Remaining.push_back(T);
    bool Found = chooseValues(Next + 1, Depth);
    Remaining.pop_back();
    return Found;
  }
  if (Premises[Next].Depth == Depth) {
    WantsDeeper = true;
    return false;
  }
  return llvm::any_of(Decl->info().Constructors, [&](const ConDecl *Con) {
    return chooseConstructor(Next, *Con, T, Depth);
  });
}

bool CountermodelSearch::chooseConstructor(size_t Index, const ConDecl &Con,
                                           const Type *T, unsigned Depth) {
  if (!Types.spend(Model::SolverSteps))
    return false;
  SolverScope Scope(S);
  S.enter();
  ConInstance Opened = openForMatch(S, Con, T);
  SmallVector<ClassGiven> Classes(Types.Classes);
  for (const Type *Predicate : Opened.Predicates) {
    if (needsEvidence(Predicate))
      Opened.Fields.push_back(Predicate);
    if (assumePredicate(S, Predicate, Classes) != Verdict::Yes)
      return false;
  }
  llvm::SaveAndRestore WithClasses(Types.Classes, ArrayRef(Classes));
  llvm::SaveAndRestore WithEqualities(Types.HasEqualities, true);
  size_t NumPremises = Premises.size();
  for (const Type *Field : Opened.Fields)
    Premises.push_back({Field, nullptr, Premises[Index].Depth + 1});
  Choices.emplace_back(Premises[Index].Var, &Con);
  bool Found = chooseValues(Index + 1, Depth);
  Choices.pop_back();
  Premises.truncate(NumPremises);
  return Found;
}

/// Inhabited comes first, so that the explanation names few empty types.
bool CountermodelSearch::chooseReadings(ArrayRef<const Type *> Vars) {
  if (Vars.empty())
    return isCountermodel();
  bool Found = false;
  for (Reading R : {Reading::Inhabited, Reading::Wrapper, Reading::Empty}) {
    if (R == Reading::Wrapper && !llvm::is_contained(Constructors, Vars.back()))
      continue;
    Types.Readings[Vars.back()] = R;
    if ((Found = Types.spend() && chooseReadings(Vars.drop_back())))
      break;
  }
  Types.Readings.pop_back();
  return Found;
}

bool CountermodelSearch::isCountermodel() {
  Types.Clashes.clear();
  if (Types.isInhabited(Goal) != Verdict::No)
    return false;
  size_t NumClashes = Types.Clashes.size();
  Types.SawEmptyContainer = false;
  for (const Type *T : Remaining)
    if (Types.isInhabited(T) != Verdict::Yes)
      return false;
  // `head` or `fromJust` would reach into the container.
  if (Types.SawEmptyContainer)
    return false;
  Types.Clashes.truncate(NumClashes);
  explain();
  return true;
}

std::string CountermodelSearch::describeChoices() {
  SmallVector<std::string> Parts;
  for (auto [Var, Con] : Choices)
    if (Var && Var->Id)
      Parts.push_back(quote(Var->Id.str()) + " is " +
                      (Con->info().Fields.empty() ? "" : "a ") +
                      quote(Con->Id.str()));
  for (auto [Var, R] : llvm::reverse(Types.Readings))
    if (R == Reading::Empty)
      Parts.push_back(quote(toString(Var)) + " is an empty type");
  return llvm::join(Parts, " and ");
}

void CountermodelSearch::explain() {
  Result.Reason = "nothing in scope gives a value of type " +
                  quote(toString(Goal, P.Names));
  if (std::string When = describeChoices(); !When.empty())
    Result.Reason += ", which has none if " + When;
  for (auto [Con, Predicate] : ArrayRef(Types.Clashes).take_front(3)) {
    std::string Text = quote(toString(Predicate, P.Names));
    if (Result.Notes.empty())
      Result.Reason += ": " + quote(Con->Id.str()) + " requires " + Text +
                       ", which does not follow from what is known there";
    addNote(Result, Con->Range,
            Text + " arises from the constructor " + quote(Con->Id.str()));
  }
  for (auto [Var, Con] : Choices) {
    if (!Var)
      continue;
    for (const ConDecl *Other : Con->Parent->info().Constructors)
      if (Other != Con && refinesTypes(Other) && !refinesTypes(Con))
        addNote(Result, Other->Range,
                "the equalities of " + quote(Other->Id.str()) +
                    " hold only in the branch that matches it");
  }
  if (Goal->hasRigid())
    addNote(Result, P.Function->Range,
            "the type variables are rigid: the caller of " +
                quote(P.Function->Id.str()) + " chooses them");
}

bool swathe::hasNoTotalValue(const Problem &P, Solver &S, const Type *Scheme) {
  SolverScope Scope(S);
  S.enter();
  Instance Opened = skolemize(S, Scheme);
  SmallVector<ClassGiven> Classes;
  for (const Type *Predicate : Opened.Predicates)
    if (assumePredicate(S, Predicate, Classes) == Verdict::No)
      return false;
  SmallVector<const Type *> Params;
  const Type *Goal = splitFunction(Opened.Body, Params);
  SmallVector<Premise> Premises;
  for (const Type *Param : Params)
    Premises.push_back({Param});
  return CountermodelSearch(P, S, Goal, Classes, /*MayUsePartial=*/false)
      .run(Premises, Opened.Predicates)
      .has_value();
}

/// Whether an answer may call a function that the countermodel does not
/// account for, because it is not total.
static bool hasPartialCallee(const Problem &P, const Hole &H, Solver &S) {
  for (auto [Global, From] : P.Components) {
    bool IsTrusted = From == Component::Implicit ||
                     (From != Component::Requested &&
                      Global->Termination != Totality::Total &&
                      (From != Component::Own || P.Examples.empty()));
    if (!IsTrusted && Global->getType() &&
        hasNoTotalValue(P, S, Global->getType()))
      return true;
  }
  // The other equations of an enclosing function may fail. And once a value has
  // been tested, the model's choice of it may be one that cannot get here.
  return llvm::any_of(H.Enclosing, [&](const EnclosingFunction &F) {
    HoleContext Around = analyzeHole(P, H, F);
    return llvm::any_of(Around.Tested,
                        [](const LocalVar *Var) {
                          return Var->Ty->hasRigid() && getDataDecl(Var->Ty);
                        }) ||
           llvm::any_of(Around.Shapes, [](const KnownShape &Shape) {
             return Shape.Size.Param >= 0 &&
                    Shape.Con->Parent->info().Constructors.size() > 1 &&
                    llvm::any_of(Shape.Fields, [&](const LocalVar *Field) {
                      return !Field->Ty ||
                             getHeadDecl(Field->Ty) == Shape.Con->Parent;
                    });
           });
  });
}

std::optional<Refutation>
swathe::refuteByCountermodel(const Problem &P, const Hole &H, Solver &Types) {
  SmallVector<Premise> Locals;
  for (const ScopeVar &Local : H.Locals)
    if (Local.IsUsable)
      Locals.push_back({Local.Var->Ty, Local.Var});
  SmallVector<const Type *> Givens;
  for (const Given &G : H.Givens)
    Givens.push_back(G.Predicate);
  auto IsOpen = [&](const RigidVar *Var) {
    return occursIn(Var, H.Goal) || llvm::any_of(Locals, [&](Premise Local) {
             return occursIn(Var, Local.Ty);
           });
  };
  if (llvm::any_of(P.OpenVars, IsOpen))
    return std::nullopt;

  std::optional<Refutation> Result;
  {
    SolverScope Scope(Types);
    SmallVector<ClassGiven> Classes;
    if (enterHole(Types, H, Classes) != Verdict::Yes)
      return std::nullopt;
    bool MayUsePartial = !P.Examples.empty() && !P.HasContext;
    Result = CountermodelSearch(P, Types, H.Goal, Classes, MayUsePartial)
                 .run(Locals, Givens);
  }
  return Result && !hasPartialCallee(P, H, Types) ? Result : std::nullopt;
}
