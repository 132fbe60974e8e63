//===- Constraints.h - The constraints of one definition ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_CONSTRAINTS_H
#define LIB_SEMA_CONSTRAINTS_H

#include "Session.h"
#include "swathe/Solver/ClassSolver.h"
#include "swathe/Solver/Kinds.h"

namespace swathe::sema {

struct Implication;

/// A constraint that is not solved yet: a predicate, or a nested implication.
struct Wanted {
  const Type *Predicate = nullptr;
  Provenance From;
  /// Receives the dictionary of a class predicate.
  EvidenceTerm *Slot = nullptr;
  /// Where the last attempt at a class predicate stopped.
  ClassSolution Attempt = {};
  Implication *Nested = nullptr;

  /// The part of the predicate that instances do not account for.
  const Type *getResidue() const {
    return Attempt.Culprit ? Attempt.Culprit : Predicate;
  }
};

struct Implication {
  std::vector<Given> Givens;
  std::vector<Wanted> Wanteds;
  /// The number of class givens outside it, while it is open.
  size_t NumOuterGivens = 0;
  const Implication *Outer = nullptr;
};

/// How freely ambiguous types are chosen.
enum class Defaulting : uint8_t {
  /// As the Haskell Report says.
  Standard,
  /// As GHCi does.
  Interactive,
  /// The same but with Int first, for types that an answer will have to meet.
  PreferInt
};

/// Puts constraints to a solver as they arise, and keeps those that it cannot
/// decide yet, under their givens, to try them again later.
class Constraints {
public:
  Constraints(Session &Sess, const Module &M, Solver &S, FirstFailure &Failed);

  /// Opens an implication. Skolems and givens belong to the innermost one.
  void open();
  /// Closes the implications that were opened after `getDepth()` was \p Depth.
  void closeTo(size_t Depth);
  size_t getDepth() const { return Open.size(); }
  const RigidVar *createSkolem(const RigidVar *Like, SMRange BoundAt);
  void assume(const Given &G);
  /// The givens of all open implications, outermost first.
  std::vector<Given> getGivens() const;

  /// Requires `Expected ~ Actual`.
  void unify(const Type *Expected, const Type *Actual, Provenance From);
  /// Requires a predicate. Returns its dictionary, or null for an equality.
  const Term *want(const Type *Predicate, Provenance From);

  /// Solves what it can of the innermost implication. False if nothing changed.
  bool solve() { return solve(*Open.back()); }
  /// Visits what is left of the innermost implication and of those within it.
  /// Unless \p PastEqualities, it stays out of those that assume an equality.
  void forEachUnsolved(function_ref<void(const Wanted &)> Visit,
                       bool PastEqualities = true) const;
  /// Chooses a type for each ambiguous variable that has a default. Those among
  /// \p OpenTypes stay open, or else are chosen as by `Defaulting::PreferInt`.
  void applyDefaults(Defaulting Mode, ArrayRef<const Type *> OpenTypes);
  /// The same for the outermost variables, which several definitions share.
  static void defaultTogether(ArrayRef<Constraints *> All,
                              ArrayRef<const Type *> OpenTypes);
  /// If what is left depends on the type \p Goal, makes that the first of
  /// \p Candidates that solves it; failing that, perhaps that of an instance.
  void guess(const Type *Goal, ArrayRef<const Type *> Candidates,
             bool UsesInstances);
  /// Takes some of what is left for granted.
  void dismiss(function_ref<bool(const Wanted &)> IsDismissed);
  /// Fails if anything is left to solve.
  void reportUnsolved();

  /// \name Instantiations.cpp
  /// @{
  /// Requires \p Types to have the kinds of \p Vars.
  void wantKinds(ArrayRef<const RigidVar *> Vars, ArrayRef<const Type *> Types,
                 Provenance From);
  /// Infers the kinds of \p Vars, over which the definitions in the innermost
  /// implication have been generalised.
  void generaliseKinds(ArrayRef<const RigidVar *> Vars,
                       ArrayRef<const Type *> Signatures);
  /// False for library code and generated code, which need no such check.
  bool ChecksKinds;
  /// @}

  /// Drops class predicates instead of solving them.
  bool IgnoresClasses = false;
  /// The rigid variables that stand for types that an answer may choose.
  SmallVector<const Type *, 1> OpenSkolems;

private:
  struct Instantiation {
    ArrayRef<const RigidVar *> Vars;
    ArrayRef<const Type *> Types;
    Provenance From;
    const Implication *Under;
  };

  void checkKinds(KindChecker &Kinds, const Instantiation &Use);
  bool holdsUnderGivens(const Instantiation &Use);
  void reportKindMismatch();

  void enter(Implication &I);
  void leave();
  void activate(const Given &G);
  bool solve(Implication &I);
  bool attempt(Wanted &W);
  void unifyPolytypes(const Type *Expected, const Type *Actual,
                      Provenance From);
  /// Calls \p Visit on each implication from the top down, with it open.
  void forEachImplication(function_ref<void(Implication &)> Visit);
  bool tryDefault(const MetaVar *Var, ArrayRef<const Type *> Predicates,
                  Defaulting Mode);
  /// Defaults the variables of the current level that occur in \p Unsolved.
  bool defaultVariables(ArrayRef<const Implication *> Unsolved, Defaulting Mode,
                        ArrayRef<const Type *> OpenTypes);
  bool leaveOpen(const MetaVar *Var, ArrayRef<const Type *> Predicates);
  bool tolerate(Wanted &W);
  void assumeInstance(Wanted &W);
  bool tryGuess(const Type *Goal, TypePair Guess);
  bool tryInstances(const Type *Goal);

  /// \name Explanations
  /// @{
  void reportMismatch(const Wanted &W, bool IsStuck);
  void reportMissingInstance(const Wanted &W);
  void explainBindings(Diagnostic &D, const Type *Predicate);
  void explainSkolems(Diagnostic &D, const Type *Predicate);
  /// @}

  Session &Sess;
  Context &Ctx;
  const Module &M;
  Solver &S;
  FirstFailure &Failed;
  Implication Root;
  SmallVector<Implication *> Open{&Root};
  SmallVector<ClassGiven> ClassGivens;
  /// The equalities that bound variables, in order.
  std::vector<std::pair<TypePair, Provenance>> History;
  SmallVector<std::pair<const RigidVar *, SMRange>> Skolems;
  /// The newest skolem for each quantified variable.
  llvm::SmallDenseMap<const Type *, const Type *> SkolemOf;
  std::vector<Instantiation> Instantiations;
  std::vector<const Type *> GivenEqualities;
  /// The types that answers may decide.
  SmallVector<const Type *, 0> HoleTypes;
};

/// A type in quotes, for messages.
std::string quote(const Type *T);

} // namespace swathe::sema

#endif // LIB_SEMA_CONSTRAINTS_H
