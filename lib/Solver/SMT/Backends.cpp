//===- Backends.cpp - The backends that use SMT ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Families.h"
#include "../Native/NativeSolver.h"
#include "../Renaming.h"
#include "../Wrappers/Wrappers.h"
#include "Polynomial.h"
#include "Prover.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"

using namespace swathe;

/// Gives equal polynomials one normal form, which spares callers a query for
/// each pair. Givens that work only as rewrite rules need the original shape.
static const Type *expandIfAllowed(const BasicSolver &State, const Type *T) {
  if (!State.allowsArithmetic() || State.getGivens().OutrunsGHC)
    return T;
  return expandPolynomials(State.getContext(), T);
}

namespace {
/// Puts every query to an engine.
class SMTSolver final : public BasicSolver {
public:
  SMTSolver(Context &Ctx, smt::EngineFactory Create,
            const SolverOptions &Options)
      : BasicSolver(Ctx), SMT(*this, Create, Options),
        UseCache(Options.UseCache) {}
  const Type *normalize(const Type *T) override {
    return expandIfAllowed(*this, BasicSolver::normalize(T));
  }

private:
  Outcome solveGivens(GivenSet &New) override;
  Outcome solveWanted(const Type *A, const Type *B) override {
    return SMT.solveWanted(A, B);
  }
  Outcome prove(const Type *A, const Type *B) override {
    return SMT.prove(A, B);
  }

  Prover SMT;
  bool UseCache;
  /// Solved givens by their equalities, renamed; null if those are
  /// inconsistent. A search enters the same branches many times, and a wrapper
  /// cannot skip `assume`.
  llvm::DenseMap<const Type *, GivenSetRef> Solved;
};

/// The native solver, with SMT for the arithmetic that it leaves undecided.
class AutoSolver final : public NativeSolver {
public:
  AutoSolver(Context &Ctx, smt::EngineFactory Create,
             const SolverOptions &Options)
      : NativeSolver(Ctx), SMT(*this, Create, Options) {}
  const Type *normalize(const Type *T) override {
    return expandIfAllowed(*this, BasicSolver::normalize(T));
  }

private:
  Outcome solveGivens(GivenSet &New) override {
    Outcome Native = NativeSolver::solveGivens(New);
    // A contradiction may rest on what only arithmetic knows.
    bool IsSuspect = Native.Holds == Verdict::No && !New.Derived.empty();
    if (Native.Why != Obstacle::Arithmetic && !IsSuspect)
      return Native;
    return New.IsComplete ? SMT.solveGivens(New) : Outcome(Obstacle::Limit);
  }
  Outcome solveWanted(const Type *A, const Type *B) override {
    return escalate(NativeSolver::solveWanted(A, B), &Prover::solveWanted, A,
                    B);
  }
  Outcome prove(const Type *A, const Type *B) override {
    return escalate(NativeSolver::prove(A, B), &Prover::prove, A, B);
  }

  Outcome escalate(Outcome Native,
                   Outcome (Prover::*Ask)(const Type *, const Type *),
                   const Type *A, const Type *B) {
    const GivenSet &Givens = getGivens();
    if (Native.Why != Obstacle::Arithmetic)
      return Native;
    // Givens that the native solver could not use may be inconsistent, and SMT
    // would prove anything from them.
    if (!Givens.IsComplete)
      return Obstacle::Limit;
    // Most of what a search asks is plainly false.
    bool AreSkolemsFree = llvm::all_of(Givens.Rewrites, [](TypePair Rule) {
      return !anySubterm(Rule.Left, isArithmetic) ||
             areSamePolynomial(Rule.Left, Rule.Right);
    });
    if (Givens.Frozen.empty() && (AreSkolemsFree || Givens.OutrunsGHC) &&
        differAsPolynomials(BasicSolver::normalize(A),
                            BasicSolver::normalize(B)))
      return AreSkolemsFree ? Outcome(Verdict::No) : Outcome(Obstacle::Limit);
    return (SMT.*Ask)(A, B);
  }

  Prover SMT;
};

template <typename Backend, smt::EngineFactory Create, CachePolicy Policy>
struct CachedBackend : SolverBackend {
  std::unique_ptr<Solver> create(Context &Ctx,
                                 const SolverOptions &Options) override {
    return addCache(std::make_unique<Backend>(Ctx, Create, Options), Policy,
                    Options);
  }
  llvm::Expected<std::string>
  getVersion(const SolverOptions &Options) override {
    return smt::getEngineVersion(Create, Options);
  }
};
} // namespace

/// Applies \p Map to the types of the solved form of \p Givens.
static void renameSolution(GivenSet &Givens, const Renaming &Names,
                           const Type *(Renaming::*Map)(const Type *) const) {
  for (TypePair &Sides : llvm::concat<TypePair>(
           Givens.Equalities, Givens.Rewrites, Givens.Derived, Givens.Lemmas))
    Sides = {(Names.*Map)(Sides.Left), (Names.*Map)(Sides.Right)};
}

Outcome SMTSolver::solveGivens(GivenSet &New) {
  const Type *Chain = Ctx.getNatType(allowsArithmetic());
  for (TypePair Sides : New.Equalities)
    Chain = Ctx.getAppType(Chain, {Sides.Left, Sides.Right});
  if (!UseCache || !New.IsComplete || Chain->hasForall())
    return SMT.solveGivens(New);
  Renaming Names(Ctx, Chain);
  const Type *Key = Names.hide(Chain);
  if (auto Found = Solved.find(Key); Found != Solved.end()) {
    if (!Found->second)
      return Verdict::No;
    New.adoptSolution(*Found->second);
    renameSolution(New, Names, &Renaming::reveal);
    return Verdict::Yes;
  }
  Outcome Result = SMT.solveGivens(New);
  if (Result.Holds == Verdict::No)
    Solved[Key] = nullptr;
  if (Result.Holds == Verdict::Yes)
    renameSolution(*(Solved[Key] = new GivenSet(New)), Names, &Renaming::hide);
  return Result;
}

template <smt::EngineFactory Create>
using AddEngine = SolverRegistry::Add<
    CachedBackend<SMTSolver, Create, CachePolicy::Everything>>;

static AddEngine<smt::createZ3>
    Z3Entry("z3", "Z3's theories of datatypes and integers");
static SolverRegistry::Add<
    CachedBackend<AutoSolver, smt::createZ3, CachePolicy::FamiliesOnly>>
    AutoEntry("auto", "native, and Z3 for what native cannot decide");
#ifdef SWATHE_CVC5_MODULE
static AddEngine<smt::createCVC5>
    CVC5Entry("cvc5", "cvc5's theories of datatypes and integers");
#endif
static AddEngine<smt::createPipe>
    PipeEntry("smtlib", "the SMT-LIB 2 solver that --smt-command names");
