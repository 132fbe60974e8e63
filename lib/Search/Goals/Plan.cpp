//===- Plan.cpp - Answers under construction ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Plan.h"
#include "swathe/IR/Rewrite.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::search;

const Term *Step::makeTerm(Context &Ctx, const Goal &For,
                           ArrayRef<const Term *> Bodies) const {
  SmallVector<Alternative, 4> Parts;
  for (auto [B, Body] : llvm::zip_equal(Premises, Bodies))
    Parts.push_back(
        &B.Body->Where == &For.Where
            ? Alternative{B.Con, {}, Body}
            : Frame::of(B.Body->Where).makeAlternative(B.Con, Body));
  if (TheForm == Bind)
    return Parts.front().Body;
  if (TheForm == Match) {
    llvm::sort(Parts, [](const Alternative &A, const Alternative &B) {
      return A.Con->Tag < B.Con->Tag;
    });
    return Ctx.makeCase(Args.front()->getTerm(Ctx), Parts);
  }
  SmallVector<const Term *, 4> Operands;
  const Alternative *Next = Parts.begin();
  for (const Candidate *Arg : Args)
    Operands.push_back(Arg ? Arg->getTerm(Ctx) : Next++->Body);
  return Function->makeTerm(Ctx, Operands);
}

const Term *Plan::makeTerm(Context &Ctx) const {
  if (!Taken)
    return Leaf ? Leaf->getTerm(Ctx) : nullptr;
  SmallVector<const Term *, 4> Bodies;
  for (const Plan &Premise : Premises)
    if (!Bodies.emplace_back(Premise.makeTerm(Ctx)))
      return nullptr;
  return Taken->makeTerm(Ctx, *For, Bodies);
}

bool Plan::hasIdleMatch(Context &Ctx) const {
  if (llvm::any_of(Premises,
                   [&](const Plan &Sub) { return Sub.hasIdleMatch(Ctx); }))
    return true;
  if (!Taken || Taken->TheForm != Step::Match || Premises.empty())
    return false;
  const Term *First = Premises.front().makeTerm(Ctx);
  for (const Variable &Var :
       Premises.front().For->Where.getVariables().drop_front(
           For->Where.getVariables().size()))
    if (countUses(Var.Local, First) > 0)
      return false;
  return llvm::all_of(Premises, [&](const Plan &Sub) {
    return &Sub.For->getFrame().getGivens() == &For->getFrame().getGivens() &&
           isSameTerm(First, Sub.makeTerm(Ctx));
  });
}

Plan Plan::copy(Arena &Memory) const {
  MutableArrayRef<Plan> Copies = Memory.copy(Premises);
  for (Plan &Premise : Copies)
    Premise = Premise.copy(Memory);
  return {For, Leaf, By, Taken, Copies};
}

Sharing::Sharing(const GoalNode &G, const Step &S, size_t Index, VarSet Shared,
                 VarSet Used) {
  const Frame &Outer = G.getFrame();
  PerPath = S.TheForm == Step::Match ? Outer.getPathVars() & ~Shared : 0;
  Inherited = PerPath & (Used | S.Uses);
  Later =
      Index + 1 == S.Premises.size() ? Shared : Outer.getAllVars() & ~PerPath;
}

/// Returns the variables that count as used after \p P.
static VarSet collectPenalties(const Plan &P, VarSet Shared, VarSet Used,
                               SmallVectorImpl<Penalty> &Due) {
  if (P.Leaf) {
    Used |= P.Leaf->Uses;
    llvm::append_range(Due, P.For->getFrame().getPenalties(~Shared & ~Used));
    return Used & Shared;
  }
  VarSet After = P.Premises.empty() ? Used & Shared : Used | P.Taken->Uses;
  for (auto [Index, Premise] : llvm::enumerate(P.Premises)) {
    Sharing Duty(*P.For, *P.Taken, Index, Shared, Used);
    After = collectPenalties(Premise, Duty.Later, Duty.enter(After), Due);
  }
  return After;
}

SmallVector<Penalty> Plan::getPenalties() const {
  SmallVector<Penalty> Due;
  collectPenalties(*this, 0, 0, Due);
  return Due;
}

static void print(raw_ostream &OS, const Plan &P, unsigned Depth) {
  OS.indent(2 * Depth) << (P.Taken ? P.Taken->By->Name
                           : P.By  ? P.By->Name
                                   : "open")
                       << ": ";
  P.For->print(OS);
  OS << '\n';
  for (const Plan &Premise : P.Premises)
    print(OS, Premise, Depth + 1);
}

LLVM_DUMP_METHOD void Plan::dump() const { print(llvm::dbgs(), *this, 0); }
