//===- Unifier.cpp - Solving wanted equalities ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Families.h"
#include "../Normalizer.h"
#include "NativeSolver.h"
#include "swathe/Solver/Backend.h"
#include "llvm/ADT/DenseSet.h"

using namespace swathe;

namespace {
/// Unifies two types under the givens. A pair that cannot be settled at once is
/// put aside, and tried again as long as variables get bound.
class Unifier {
public:
  Unifier(BasicSolver &State, bool MayBind)
      : State(State), Givens(State.getGivens()), MayBind(MayBind) {}
  Outcome run(const Type *A, const Type *B);

private:
  // These return false when the types cannot be made equal.
  bool unify(const Type *A, const Type *B);
  bool unifyOperands(const Type *A, const Type *B);
  bool unifyVariable(const MetaVar *Var, const Type *T);
  bool unifyStuck(const Type *A, const Type *B);
  bool postpone(const Type *A, const Type *B, Obstacle Why) {
    Postponed.push_back({{A, B}, Why});
    return true;
  }

  const MetaVar *getBindable(const Type *T) const;
  bool forbids(const MetaVar *Var, const Type *Part) const;
  bool forbidsRigidly(const MetaVar *Var, const Type *T);
  Obstacle findObstacle(const Type *T) const;
  const Type *normalize(const Type *T);
  const Type *normalizeHead(const Type *T);

  BasicSolver &State;
  const GivenSet &Givens;
  bool MayBind;
  bool MadeProgress = false;
  bool ReachedLimit = false;
  unsigned Steps = 0;
  llvm::DenseSet<std::pair<const Type *, const Type *>> Visited{0};
  SmallVector<std::pair<TypePair, Obstacle>, 2> Postponed;
};
} // namespace

Outcome Unifier::run(const Type *A, const Type *B) {
  bool MayHold = unify(A, B);
  while (MayHold && MadeProgress && !Postponed.empty()) {
    MadeProgress = false;
    Visited.clear();
    for (auto [Pair, Why] : std::exchange(Postponed, {}))
      MayHold = MayHold && unify(Pair.Left, Pair.Right);
  }
  if (MayHold && Postponed.empty())
    return Verdict::Yes;
  if (ReachedLimit)
    return Obstacle::Limit;
  if (!MayHold)
    return Verdict::No;
  Obstacle Worst = Obstacle::None;
  for (auto [Pair, Why] : Postponed)
    Worst = std::max(Worst, Why);
  return Worst;
}

const Type *Unifier::normalize(const Type *T) {
  Normalizer Norm(State, Givens);
  const Type *Result = Norm.normalize(T);
  ReachedLimit |= Norm.reachedLimit();
  return Norm.reachedLimit() ? State.resolve(T) : Result;
}

const Type *Unifier::normalizeHead(const Type *T) {
  if (isa<ForallType>(T))
    return State.renameBinders(T);
  if (isa<FamilyType>(T) || (isa<RigidVar, MetaVar>(T) && Givens.lookup(T)))
    return normalize(T);
  return T;
}

const MetaVar *Unifier::getBindable(const Type *T) const {
  const auto *Var = dyn_cast<MetaVar>(T);
  return Var && MayBind && State.isTouchable(Var) ? Var : nullptr;
}

bool Unifier::unify(const Type *A, const Type *B) {
  A = State.follow(A);
  B = State.follow(B);
  if (A == B || (++Steps > 64 && !Visited.insert({A, B}).second))
    return true;
  if (!getBindable(A) && !getBindable(B)) {
    A = normalizeHead(A);
    B = normalizeHead(B);
    if (A == B)
      return true;
  }
  const MetaVar *X = getBindable(A), *Y = getBindable(B);
  // Of two variables, the outer and older one survives.
  if (X && (!Y || std::pair(X->getLevel(), X->getIndex()) >
                      std::pair(Y->getLevel(), Y->getIndex())))
    return unifyVariable(X, B);
  if (Y)
    return unifyVariable(Y, A);
  if (isa<RigidVar, MetaVar, FamilyType>(A) ||
      isa<RigidVar, MetaVar, FamilyType>(B))
    return unifyStuck(A, B);
  size_t NumPostponed = Postponed.size();
  if (unifyOperands(A, B))
    return true;
  if (getHead(A) == getHead(B) || (!isOpaque(A) && !isOpaque(B)))
    return false;
  Postponed.truncate(NumPostponed);
  return postpone(A, B, Obstacle::Opaque);
}

bool Unifier::unifyOperands(const Type *A, const Type *B) {
  ArrayRef<const Type *> Lefts = A->getOperands(), Rights = B->getOperands();
  if (A->getKind() != B->getKind() || Lefts.empty() ||
      Lefts.size() != Rights.size())
    return false;
  if (const auto *Forall = dyn_cast<ForallType>(A))
    if (Forall->getVars() != cast<ForallType>(B)->getVars())
      return false;
  for (auto [Left, Right] : llvm::zip(Lefts, Rights))
    if (!unify(Left, Right))
      return false;
  return true;
}

/// The occurs check, skolem escape and predicativity, for one node.
bool Unifier::forbids(const MetaVar *Var, const Type *Part) const {
  if (const auto *Skolem = dyn_cast<RigidVar>(Part))
    return Skolem->getLevel() > Var->getLevel();
  return Part == Var || isa<ForallType>(Part);
}

/// Whether a forbidden node of \p T is there to stay, whatever else is learnt.
bool Unifier::forbidsRigidly(const MetaVar *Var, const Type *T) {
  SmallVector<const Type *> Work{T};
  llvm::DenseSet<const Type *> Seen;
  while (!Work.empty()) {
    const Type *Part = Work.pop_back_val();
    if (!Seen.insert(Part).second)
      continue;
    if (isa<FamilyType, RigidVar>(Part) && findObstacle(Part) != Obstacle::None)
      continue;
    if (forbids(Var, Part))
      return true;
    llvm::append_range(Work, Part->getOperands());
  }
  return false;
}

bool Unifier::unifyVariable(const MetaVar *Var, const Type *T) {
  auto IsInTheWay = [&](const Type *Part) {
    // Lowering a variable that a given mentions would touch it.
    const auto *Other = dyn_cast<MetaVar>(Part);
    return forbids(Var, Part) ||
           (Other && Other->getLevel() > Var->getLevel() &&
            !State.isTouchable(Other));
  };
  auto IsAllowed = [&] {
    return !(T->hasMeta() || T->hasRigid() || T->hasForall()) ||
           !anySubterm(T, IsInTheWay);
  };
  T = State.resolve(T);
  if (T->hasFamily() || !IsAllowed()) {
    T = normalize(T);
    if (T == Var)
      return true;
    if (!IsAllowed()) {
      bool NeedsTheory = State.allowsArithmetic() && !T->hasMeta() &&
                         anySubterm(T, isArithmetic);
      return !forbidsRigidly(Var, T) &&
             postpone(Var, T,
                      NeedsTheory ? Obstacle::Arithmetic : Obstacle::Variable);
    }
  }
  State.bind(Var, T);
  MadeProgress = true;
  return true;
}

/// What might yet show that \p T, in head normal form, equals some other type.
Obstacle Unifier::findObstacle(const Type *T) const {
  if (!isa<RigidVar, MetaVar, FamilyType>(T))
    return Obstacle::None;
  if (State.allowsArithmetic()) {
    auto Constrains = [&](TypePair Rule) {
      return anySubterm(Rule.Left, isArithmetic) &&
             (isa<FamilyType>(T) || occursIn(T, Rule.Left) ||
              occursIn(T, Rule.Right));
    };
    if (anySubterm(T, isArithmetic) ||
        llvm::any_of(Givens.Rewrites, Constrains))
      return Obstacle::Arithmetic;
  }
  if (!Givens.IsComplete)
    return Obstacle::Limit;
  if (MayBind && (T->hasMeta() || !Givens.Frozen.empty()))
    return Obstacle::Variable;
  return Obstacle::None;
}

bool Unifier::unifyStuck(const Type *A, const Type *B) {
  if (overshoots(A, B))
    return false;
  if (MayBind)
    if (TypePair Rest = cancelArithmetic(State.getContext(), A, B))
      return unify(Rest.Left, Rest.Right);
  Obstacle Why = std::max(findObstacle(A), findObstacle(B));
  if (Why == Obstacle::None && (isOpaque(A) || isOpaque(B)))
    Why = Obstacle::Opaque;
  return Why != Obstacle::None && postpone(A, B, Why);
}

Outcome NativeSolver::solveWanted(const Type *A, const Type *B) {
  return Unifier(*this, /*MayBind=*/true).run(A, B);
}

Outcome NativeSolver::prove(const Type *A, const Type *B) {
  return Unifier(*this, /*MayBind=*/false).run(A, B);
}

std::unique_ptr<Solver> swathe::createNativeSolver(Context &Ctx) {
  return std::make_unique<NativeSolver>(Ctx);
}

namespace {
struct NativeBackend : SolverBackend {
  std::unique_ptr<Solver> create(Context &Ctx, const SolverOptions &) override {
    return createNativeSolver(Ctx);
  }
};
} // namespace

static SolverRegistry::Add<NativeBackend> Entry("native",
                                                "union-find with a trail");
