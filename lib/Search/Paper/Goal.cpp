//===- Goal.cpp - The tree of goals and rules -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Goal.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Deadline.h"

using namespace swathe;
using namespace swathe::paper;

Search::Search(const SearchTask &Task, bool GuessesTypes)
    : SearchTask(Task), GuessesTypes(GuessesTypes) {
  for (auto [Global, From] : P.Components) {
    bool IsWanted = From == Component::Requested || From == Component::Own;
    if (IsWanted && Global->Termination != Totality::Diverges &&
        Global->getType())
      Components.push_back(
          {Ctx.make<GlobalTerm>(Global),
           Global->getType(),
           {},
           From == Component::Own && Global->Termination == Totality::Partial});
  }
  for (const RuleRegistry::entry &Registered : RuleRegistry::entries())
    Rules.push_back(Registered.instantiate());
}

bool Search::mustStop() {
  if (++Work % 8 == 0)
    IsOutOfTime = Limit.expired();
  return IsOutOfTime || Work > WorkLimit;
}

Assumptions::Assumptions(Solver &S, const Scope &In) : SolverScope(S) {
  enterHole(S, *In.H, Classes);
  for (const Given &G : In.Givens)
    assumePredicate(S, G.Predicate, Classes, G.Evidence);
}

bool paper::isVisible(const Problem &P, const ConDecl *Con) {
  return Con->Parent->Role == Builtin::List ||
         Con->Parent->Role == Builtin::Tuple || !P.Names->spell(Con).empty();
}

static bool usesAny(const Term *T, ArrayRef<const GlobalDecl *> Globals) {
  if (const auto *Global = dyn_cast<GlobalTerm>(T))
    return llvm::is_contained(Globals, Global->Global);
  bool Uses = false;
  forEachChild(T, [&](const Term *Child) { Uses |= usesAny(Child, Globals); });
  return Uses;
}

const Term *paper::getEvidence(Search &S, const ClassSolution &Solution) {
  if (Solution.Holds != Verdict::Yes ||
      usesAny(Solution.Evidence, S.P.UnfinishedInstances))
    return nullptr;
  return S.Ctx.make<EvidenceTerm>(Solution.Evidence);
}

const LocalVar *paper::bind(Context &Ctx, Scope &In, const Type *Ty,
                            SizeFact Size) {
  const auto *Var = Ctx.make<LocalVar>(Name(), Ty);
  In.Locals.push_back({Ctx.make<LocalTerm>(Var), Ty, Size});
  return Var;
}

void paper::assume(Context &Ctx, Scope &In, const Type *Predicate,
                   SmallVectorImpl<const LocalVar *> &Dictionaries) {
  const LocalVar *Evidence = nullptr;
  if (needsEvidence(Predicate)) {
    Evidence = Ctx.make<LocalVar>(Name(), Predicate, true);
    Dictionaries.push_back(Evidence);
  }
  In.Givens.push_back({Predicate, Evidence, {}});
}

/// Appends a description of \p T in which a bound variable is its position.
static void flatten(const Term *T, SmallVectorImpl<const LocalVar *> &Bound,
                    SmallVectorImpl<uint64_t> &Out) {
  auto Add = [&](const void *Address) { Out.push_back(uintptr_t(Address)); };
  Out.push_back(unsigned(T->getKind()));
  if (const auto *Local = dyn_cast<LocalTerm>(T)) {
    const auto *Found = llvm::find(Bound, Local->Var);
    Out.push_back(Found == Bound.end() ? uintptr_t(Local->Var)
                                       : Found - Bound.begin());
  } else if (const auto *Global = dyn_cast<GlobalTerm>(T)) {
    Add(Global->Global);
  } else if (const auto *Con = dyn_cast<ConTerm>(T)) {
    Add(Con->Con);
  } else if (const auto *Constant = dyn_cast<LiteralTerm>(T)) {
    Out.push_back(Constant->Constant.Bits);
    llvm::append_range(Out, Constant->Constant.Text);
  } else if (const auto *Lambda = dyn_cast<LambdaTerm>(T)) {
    llvm::append_range(Bound, Lambda->Params);
  } else if (const auto *Case = dyn_cast<CaseTerm>(T)) {
    for (const Alternative &Alt : Case->Alternatives)
      llvm::append_range(Bound, Alt.Vars);
  }
  if (!isa<EvidenceTerm>(T))
    forEachChild(T, [&](const Term *Child) { flatten(Child, Bound, Out); });
  Out.push_back(UINT64_MAX);
}

bool paper::isSameTerm(const Term *A, const Term *B) {
  auto Describe = [](const Term *T) {
    SmallVector<const LocalVar *> Bound;
    SmallVector<uint64_t, 32> Out;
    flatten(T, Bound, Out);
    return Out;
  };
  return A == B || (A->getKind() == B->getKind() && Describe(A) == Describe(B));
}
