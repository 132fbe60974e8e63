//===- Implication.cpp - Whole constraints and their conflicts ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/Implication.h"
#include "swathe/IR/Printer.h"
#include "swathe/Solver/ClassSolver.h"
#include "swathe/Support/Diagnostic.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Twine.h"

using namespace swathe;

using ConstraintRange = ArrayRef<const Constraint *>;

/// Shrinks \p Items, which fail, until none can be spared. It drops large
/// blocks first, so a small conflict among many items takes few trials.
static ConstraintList minimize(ConstraintRange Items,
                               function_ref<bool(ConstraintRange)> Fails) {
  ConstraintList Kept(Items);
  for (size_t Block = Kept.size(); Block > 1;) {
    Block = (Block + 1) / 2;
    for (size_t Start = 0; Start < Kept.size();) {
      ConstraintList Rest = Kept;
      Rest.erase(Rest.begin() + Start,
                 Rest.begin() + std::min(Start + Block, Rest.size()));
      if (Fails(Rest))
        Kept = std::move(Rest);
      else
        Start += Block;
    }
  }
  return Kept;
}

static bool assumeAll(Solver &S, ConstraintRange Givens,
                      SmallVectorImpl<ClassGiven> &Classes) {
  return llvm::all_of(Givens, [&](const Constraint *Given) {
    return assumeClass(S, {Given->Predicate}, Classes) != Verdict::No;
  });
}

ConstraintList swathe::findContradiction(Solver &S, ConstraintRange Givens) {
  auto Fails = [&](ConstraintRange Some) {
    SolverScope Trial(S);
    SmallVector<ClassGiven> Classes;
    return !assumeAll(S, Some, Classes);
  };
  return Fails(Givens) ? minimize(Givens, Fails) : ConstraintList();
}

static void collectLeaves(ConstraintRange Wanteds, ConstraintList &Leaves) {
  for (const Constraint *Wanted : Wanteds)
    if (Wanted->isImplication())
      collectLeaves(Wanted->Wanteds, Leaves);
    else
      Leaves.push_back(Wanted);
}

namespace {
/// Solves some of the leaves of a tree of constraints.
class Attempt {
public:
  Attempt(Solver &S, ConstraintRange Leaves)
      : Pending(Leaves.begin(), Leaves.end()), S(S) {}

  Verdict run(ConstraintRange Wanteds) {
    for (size_t Before = 0; Before != Pending.size();) {
      Before = Pending.size();
      if (!visit(Wanteds))
        return Verdict::No;
    }
    return Pending.empty() ? Verdict::Yes : Verdict::Unknown;
  }

  llvm::DenseSet<const Constraint *> Pending;
  /// Implications with contradictory givens.
  ConstraintList Unreachable;

private:
  bool visit(ConstraintRange Wanteds);
  bool visitImplication(const Constraint *Implication);

  Solver &S;
  SmallVector<ClassGiven> Classes;
};
} // namespace

/// Returns false once a wanted is refuted.
bool Attempt::visit(ConstraintRange Wanteds) {
  for (const Constraint *Wanted : Wanteds) {
    if (Wanted->isImplication() || !Pending.contains(Wanted))
      continue;
    Verdict Holds = solveClass(S, Classes, Wanted->Predicate).Holds;
    if (Holds == Verdict::No)
      return false;
    if (Holds == Verdict::Yes)
      Pending.erase(Wanted);
  }
  return llvm::all_of(Wanteds, [&](const Constraint *Wanted) {
    return !Wanted->isImplication() || visitImplication(Wanted);
  });
}

bool Attempt::visitImplication(const Constraint *Implication) {
  size_t NumClasses = Classes.size();
  bool MayHold = true;
  S.enter();
  if (assumeAll(S, Implication->Givens, Classes)) {
    MayHold = visit(Implication->Wanteds);
  } else if (!llvm::is_contained(Unreachable, Implication)) {
    Unreachable.push_back(Implication);
    ConstraintList Leaves;
    collectLeaves(Implication->Wanteds, Leaves);
    for (const Constraint *Leaf : Leaves)
      Pending.erase(Leaf);
  }
  S.leave();
  Classes.truncate(NumClasses);
  return MayHold;
}

/// Explains each implication of \p Unreachable by its own and outer givens.
static void explainUnreachable(Solver &S, ConstraintRange Wanteds,
                               ConstraintRange OuterGivens,
                               ConstraintRange Unreachable,
                               Resolution &Result) {
  for (const Constraint *Wanted : Wanteds) {
    ConstraintList Givens(OuterGivens);
    llvm::append_range(Givens, Wanted->Givens);
    if (llvm::is_contained(Unreachable, Wanted))
      Result.Contradictions.push_back(findContradiction(S, Givens));
    else
      explainUnreachable(S, Wanted->Wanteds, Givens, Unreachable, Result);
  }
}

Resolution swathe::solveConstraints(Solver &S, ConstraintRange Wanteds) {
  ConstraintList Leaves;
  collectLeaves(Wanteds, Leaves);
  Resolution Result;
  S.push();
  Attempt Whole(S, Leaves);
  Result.Holds = Whole.run(Wanteds);
  if (!Whole.Unreachable.empty())
    explainUnreachable(S, Wanteds, {}, Whole.Unreachable, Result);
  if (Result.Holds == Verdict::Yes) {
    S.commit();
    return Result;
  }
  S.pop();
  if (Result.Holds == Verdict::Unknown) {
    llvm::copy_if(
        Leaves, std::back_inserter(Result.Culprits),
        [&](const Constraint *Leaf) { return Whole.Pending.contains(Leaf); });
    return Result;
  }
  Result.Culprits = minimize(Leaves, [&](ConstraintRange Some) {
    SolverScope Trial(S);
    return Attempt(S, Some).run(Wanteds) == Verdict::No;
  });
  return Result;
}

void swathe::explainConflict(Diagnostic &D, ConstraintRange Conflict,
                             const NameScope *Names) {
  for (const Constraint *Part : Conflict) {
    std::string Text = toString(Part->Predicate, Names);
    if (!Part->From.Reason.empty())
      Text += ", arising from " + Part->From.Reason.str();
    D.addNote(Part->From.Range, Text);
  }
}
