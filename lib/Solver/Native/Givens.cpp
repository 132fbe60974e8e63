//===- Givens.cpp - Solving given equalities ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Families.h"
#include "../Normalizer.h"
#include "NativeSolver.h"
#include "llvm/ADT/DenseSet.h"
#include <tuple>

using namespace swathe;

/// The type that ranks higher is rewritten to the other: deeper and newer
/// skolems first, then unification variables, then larger families.
static std::tuple<unsigned, unsigned, unsigned> getRank(const Type *T) {
  if (const auto *Skolem = dyn_cast<RigidVar>(T))
    return {3, Skolem->getLevel(), T->getID()};
  if (const auto *Var = dyn_cast<MetaVar>(T))
    return {2, Var->getLevel(), Var->getIndex()};
  return {isa<FamilyType>(T), T->getSize(), T->getID()};
}

/// Whether \p Part occurs in \p T with no family above it.
static bool occursRigidly(const Type *Part, const Type *T,
                          llvm::DenseSet<const Type *> &Seen) {
  if (Part == T)
    return true;
  return !isa<FamilyType>(T) && Seen.insert(T).second &&
         llvm::any_of(T->getOperands(), [&](const Type *Operand) {
           return occursRigidly(Part, Operand, Seen);
         });
}

namespace {
/// Completes a set of rewrite rules with one more equality. No left side of a
/// rule occurs anywhere else in the rules.
class Completion {
public:
  Completion(BasicSolver &State, GivenSet &Givens)
      : State(State), Givens(Givens) {}
  Outcome run();

private:
  bool add(const Type *A, const Type *B);
  bool decompose(const Type *A, const Type *B);
  void addRule(const Type *Key, const Type *Value);
  bool giveUp(Obstacle Reason) {
    Givens.IsComplete = false;
    Why = Reason;
    return true;
  }

  BasicSolver &State;
  GivenSet &Givens;
  SmallVector<TypePair> Work;
  Obstacle Why = Obstacle::None;
};
} // namespace

Outcome Completion::run() {
  Work.push_back(Givens.Equalities.back());
  for (unsigned Steps = 0; !Work.empty(); ++Steps) {
    TypePair Next = Work.pop_back_val();
    Normalizer Norm(State, Givens, &Givens.Lemmas);
    const Type *A = Norm.normalize(Next.Left), *B = Norm.normalize(Next.Right);
    if (Norm.reachedLimit() || Steps > Normalizer::MaxSteps) {
      giveUp(Obstacle::Limit);
      break;
    }
    if (A != B && !add(A, B))
      return Verdict::No;
  }
  if (Why != Obstacle::None)
    return Why;
  if (State.allowsArithmetic() &&
      llvm::any_of(Givens.Rewrites, [](TypePair Rule) {
        return anySubterm(Rule.Left, isArithmetic);
      }))
    return Obstacle::Arithmetic;
  return Givens.IsComplete ? Outcome(Verdict::Yes) : Outcome(Obstacle::Limit);
}

/// Returns false on a contradiction.
bool Completion::add(const Type *A, const Type *B) {
  if (getRank(A) < getRank(B))
    std::swap(A, B);
  if (!isa<RigidVar, MetaVar, FamilyType>(A))
    return decompose(A, B);
  if (isa<FamilyType>(B) && occursIn(A, B))
    std::swap(A, B);
  if (occursIn(A, B)) {
    llvm::DenseSet<const Type *> Seen;
    if (occursRigidly(A, B, Seen))
      return false;
    // `a ~ [F a]` would rewrite for ever.
    return giveUp(Obstacle::Limit);
  }
  addRule(A, B);
  return true;
}

bool Completion::decompose(const Type *A, const Type *B) {
  if (getHead(A) != getHead(B) && (isOpaque(A) || isOpaque(B)))
    return giveUp(Obstacle::Opaque);
  if (isa<ForallType>(A) && isa<ForallType>(B))
    return giveUp(Obstacle::Limit);
  if (!isa<AppType>(A) || !isa<AppType>(B))
    return false;
  for (auto [Left, Right] : llvm::zip(A->getOperands(), B->getOperands()))
    Work.push_back({Left, Right});
  return true;
}

void Completion::addRule(const Type *Key, const Type *Value) {
  llvm::erase_if(Givens.Rewrites, [&](TypePair Rule) {
    bool IsStale = occursIn(Key, Rule.Left) || occursIn(Key, Rule.Right);
    if (IsStale)
      Work.push_back(Rule);
    return IsStale;
  });
  Givens.Rewrites.push_back({Key, Value});
}

Outcome NativeSolver::solveGivens(GivenSet &New) {
  return Completion(*this, New).run();
}
