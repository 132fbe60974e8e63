//===- Assemble.cpp - Whole programs from the tree of goals ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Assemble.h"
#include "swathe/IR/Context.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::paper;

Assembler::Assembler(Search &S, ArrayRef<Goal *> Roots)
    : S(S), Roots(Roots),
      Open(S.Ctx.make<GlobalTerm>(S.Ctx.make<GlobalDecl>(S.Ctx.getName("_")))) {
  for (const Hole &H : S.P.Holes) {
    std::vector<const LocalVar *> &Vars = Ignored.emplace_back();
    for (const ScopeVar &Local : H.Locals)
      if (Local.IsUsable && Local.IsParameter &&
          countUses(Local.Var, S.P.Function->getBody()) == 1)
        Vars.push_back(Local.Var);
  }
}

static bool uses(const Goal &G, const LocalVar *Var) {
  const Step &St = *G.Chosen;
  return (St.Head && countUses(Var, St.Head)) ||
         llvm::any_of(St.Premises,
                      [&](const Premise &P) { return uses(*P.Sub, Var); });
}

static unsigned chargeUnused(const Goal &G, ArrayRef<const LocalVar *> Vars) {
  return UnusedCost * llvm::count_if(Vars, [&](const LocalVar *Var) {
           return !Var->IsEvidence && !uses(G, Var);
         });
}

static unsigned getTotalCost(const Goal &G) {
  unsigned Cost = G.Chosen->Cost;
  for (const Premise &P : G.Chosen->Premises)
    Cost += getTotalCost(*P.Sub) + chargeUnused(*P.Sub, P.Vars);
  return Cost;
}

const Term *Assembler::build(const Goal &G, Arena &Memory) const {
  if (!G.Chosen)
    return Open;
  const Step &St = *G.Chosen;
  if (St.Rule == Step::Case) {
    SmallVector<Alternative> Alts;
    for (const Premise &P : St.Premises)
      Alts.push_back({P.Con, P.Vars, build(*P.Sub, Memory)});
    return Memory.make<CaseTerm>(St.Head, Memory.copy(Alts));
  }
  if (St.Rule == Step::Lambda) {
    const Premise &P = St.Premises.front();
    const Term *Body = build(*P.Sub, Memory);
    return P.Vars.empty() ? Body : Memory.make<LambdaTerm>(P.Vars, Body);
  }
  if (St.Premises.empty())
    return St.Head;
  SmallVector<const Term *> Args;
  const Term *Con = getHead(St.Head, &Args);
  for (const Premise &P : St.Premises)
    Args.push_back(build(*P.Sub, Memory));
  return Memory.make<AppTerm>(Con, Memory.copy(Args));
}

Filling Assembler::buildAll(Arena &Memory) const {
  Filling Terms;
  for (const Goal *Root : Roots)
    Terms.push_back(build(*Root, Memory));
  return Terms;
}

bool Assembler::passesExamples() {
  Arena Scratch;
  Filling Terms = buildAll(Scratch);
  if (NumRecursive && !terminates(S.P, Terms))
    return false;
  S.Stats.CandidatesTried += !S.P.Examples.empty();
  return llvm::all_of(S.P.Examples, [&](const Example &E) {
    ExampleResult::Status Outcome = S.Eval.check(E, S.P, Terms).Outcome;
    return Outcome == ExampleResult::Holds || Outcome == ExampleResult::Blocked;
  });
}

/// A case that teaches nothing, with equal branches or ones that rebuild it.
bool Assembler::isRedundant(const Step &St) {
  if (St.Rule != Step::Case || St.Premises.empty())
    return false;
  Arena Scratch;
  const Term *First = build(*St.Premises.front().Sub, Scratch);
  bool AreEqual = true, Rebuild = true;
  for (const Premise &P : St.Premises) {
    if (!P.Con->info().Context.empty())
      return false;
    const Term *Body = build(*P.Sub, Scratch);
    AreEqual &= isSameTerm(Body, First) &&
                llvm::none_of(P.Vars, [&](const LocalVar *Var) {
                  return countUses(Var, Body);
                });
    SmallVector<const Term *> Args;
    const auto *Con = dyn_cast<ConTerm>(getHead(Body, &Args));
    auto IsField = [](const Term *Arg, const LocalVar *Var) {
      return isa<LocalTerm>(Arg) && cast<LocalTerm>(Arg)->Var == Var;
    };
    Rebuild &= Body == St.Head ||
               (Con && Con->Con == P.Con && P.Sub->Ty == St.Scrutinized &&
                std::equal(Args.begin(), Args.end(), P.Vars.begin(), IsField));
  }
  return AreEqual || Rebuild;
}

/// Whether the worlds alone leave a way to finish. This spares trying every
/// choice for one branch when a later one has none.
bool Assembler::isViable(Goal &G, unsigned Budget) {
  while (!G.IsLeastBudgetEnough && G.LeastBudget <= Budget && !S.mustStop()) {
    refine(S, G, G.LeastBudget);
    G.IsLeastBudgetEnough = llvm::any_of(
        G.Steps, [&](const Step &St) { return isViable(St, G.LeastBudget); });
    G.LeastBudget += !G.IsLeastBudgetEnough;
  }
  return G.IsLeastBudgetEnough && G.LeastBudget <= Budget;
}

bool Assembler::isViable(const Step &St, unsigned Budget) {
  if (St.Cost > Budget)
    return false;
  Budget -= St.Cost;
  for (const Premise &P : St.Premises) {
    if (!isViable(*P.Sub, Budget))
      return false;
    if (St.Rule == Step::Data)
      Budget -= P.Sub->LeastBudget;
  }
  return true;
}

void Assembler::solvePremises(const Step &St, ArrayRef<const Premise *> Left,
                              unsigned Budget, unsigned Spent,
                              Continuation Done) {
  if (Left.empty()) {
    if (!isRedundant(St))
      Done(St.Cost + Spent);
    return;
  }
  const Premise &P = *Left.front();
  bool Adds = St.Rule == Step::Data;
  unsigned Available = Budget;
  if (Adds) {
    Available -= Spent;
    for (const Premise *Later : Left.drop_front())
      Available -= Later->Sub->LeastBudget;
  }
  solve(*P.Sub, Available, [&](unsigned Cost) {
    Cost += chargeUnused(*P.Sub, P.Vars);
    // The worlds have already judged a branch that makes no recursive call.
    bool IsUntested = NumRecursive && St.Rule == Step::Case && Left.size() > 1;
    if (Cost <= Available && (!IsUntested || passesExamples()))
      solvePremises(St, Left.drop_front(), Budget,
                    Adds ? Spent + Cost : std::max(Spent, Cost), Done);
  });
}

void Assembler::solveStep(const Step &St, unsigned Budget, Continuation Done) {
  llvm::SaveAndRestore Count(NumRecursive, NumRecursive + St.IsRecursive);
  // Base cases first: the other branches can then be run.
  SmallVector<const Premise *> Order(llvm::make_pointer_range(St.Premises));
  if (St.Rule == Step::Case)
    llvm::sort(Order, [](const Premise *A, const Premise *B) {
      return std::pair(A->Vars.size(), A) < std::pair(B->Vars.size(), B);
    });
  if (St.IsRecursive && !Order.empty() && !passesExamples())
    return;
  solvePremises(St, Order, Budget - St.Cost, 0, Done);
}

void Assembler::solve(Goal &G, unsigned Budget, Continuation Done) {
  refine(S, G, Budget);
  for (const Step &St : G.Steps) {
    if (St.Cost > Budget || S.mustStop())
      break;
    G.Chosen = &St;
    if (isViable(St, Budget))
      solveStep(St, Budget, Done);
  }
  G.Chosen = nullptr;
}

void Assembler::solveRoots(size_t Next, unsigned Budget, unsigned Dearest,
                           Continuation Done) {
  if (Next == Roots.size())
    return Done(Dearest);
  solve(*Roots[Next], Budget, [&](unsigned Cost) {
    Cost += chargeUnused(*Roots[Next], Ignored[Next]);
    if (Cost <= Budget && passesExamples())
      solveRoots(Next + 1, Budget, std::max(Dearest, Cost), Done);
  });
}

void Assembler::assemble(unsigned Budget, Consumer Yield) {
  if (!llvm::all_of(Roots, [&](Goal *G) { return isViable(*G, Budget); }))
    return;
  solveRoots(0, Budget, 0, [&](unsigned Cost) {
    if (Cost != Budget)
      return;
    unsigned Total = 0;
    for (auto [Root, Vars] : llvm::zip(Roots, Ignored))
      Total += getTotalCost(*Root) + chargeUnused(*Root, Vars);
    Yield(buildAll(S.Ctx), Total);
  });
}
