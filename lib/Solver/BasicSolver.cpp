//===- BasicSolver.cpp - What the built-in backends share -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "BasicSolver.h"
#include "Families.h"
#include "Normalizer.h"
#include "swathe/IR/Context.h"

using namespace swathe;

BasicSolver::BasicSolver(Context &Ctx)
    : Solver(Ctx), Innermost(new Implication(nullptr, new GivenSet)) {}

void BasicSolver::push() {
  Marks.push_back({Values.size(), Trail.size(), Innermost});
}

void BasicSolver::pop() {
  Mark &Last = Marks.back();
  for (; Trail.size() > Last.TrailSize; Trail.pop_back())
    Values[Trail.back()->getIndex()] = Trail.back();
  Values.resize(Last.NumValues);
  Innermost = std::move(Last.Innermost);
  Marks.pop_back();
}

void BasicSolver::commit() {
  Marks.pop_back();
  if (Marks.empty())
    Trail.clear();
}

void BasicSolver::enter() {
  Innermost = new Implication(Innermost.get(), Innermost->Givens.get());
}

void BasicSolver::leave() {
  assert(Innermost->Outer && "no implication is open");
  Innermost = Innermost->Outer;
}

const MetaVar *BasicSolver::freshMeta() {
  const MetaVar *Var = Ctx.getMetaVar(Values.size(), getLevel());
  Values.push_back(Var);
  return Var;
}

Verdict BasicSolver::report(Outcome Result) {
  if (Result.Holds == Verdict::Unknown) {
    LastObstacle = Result.Why;
    ArithmeticUnknowns += Result.Why == Obstacle::Arithmetic;
  }
  return Result.Holds;
}

Verdict BasicSolver::assume(const Type *A, const Type *B) {
  A = renameBinders(resolve(A));
  B = renameBinders(resolve(B));
  if (A == B)
    return Verdict::Yes;
  GivenSetRef New(new GivenSet(getGivens()));
  New->Equalities.push_back({A, B});
  New->OutrunsGHC = false;
  for (const Type *Side : {A, B})
    collectMetas(Side, New->Frozen);
  Outcome Result = solveGivens(*New);
  if (Result.Holds == Verdict::No)
    return Verdict::No;
  if (New->RefinedLevel < getLevel() &&
      (Result.Holds == Verdict::Unknown || refinesOuterScope(*New)))
    New->RefinedLevel = getLevel();
  Innermost = new Implication(Innermost->Outer.get(), New.get());
  return report(Result);
}

Verdict BasicSolver::require(const Type *A, const Type *B) {
  if (A == B)
    return Verdict::Yes;
  push();
  Outcome Result = solveWanted(A, B);
  if (Result.Holds == Verdict::Yes)
    commit();
  else
    pop();
  return report(Result);
}

Verdict BasicSolver::entails(const Type *A, const Type *B) {
  return A == B ? Verdict::Yes : report(prove(A, B));
}

void BasicSolver::assign(const MetaVar *Var, const Type *T) {
  if (!Marks.empty())
    Trail.push_back(Var);
  Values[Var->getIndex()] = T;
}

void BasicSolver::bind(const MetaVar *Var, const Type *T) {
  Var = cast<MetaVar>(Values[Var->getIndex()]);
  const auto *Other = dyn_cast<MetaVar>(T);
  if (Other && Other->getIndex() == Var->getIndex()) {
    if (Other->getLevel() < Var->getLevel())
      assign(Var, Other);
    return;
  }
  T = resolve(T);
  SmallVector<const Type *, 8> Inner;
  collectMetas(T, Inner);
  for (const Type *Part : Inner)
    if (const auto *Deeper = cast<MetaVar>(Part);
        Deeper->getLevel() > Var->getLevel())
      assign(Deeper, Ctx.getMetaVar(Deeper->getIndex(), Var->getLevel()));
  assign(Var, T);
}

namespace {
/// Applies bindings, in time linear in the size of the graph.
struct Resolver {
  const BasicSolver &State;
  WalkMemo Memo{};

  const Type *visit(const Type *T) {
    T = State.follow(T);
    if (!T->hasMeta() || isa<MetaVar>(T))
      return T;
    return Memo.get(T, [&] {
      SmallVector<const Type *, 4> Operands;
      for (const Type *Operand : T->getOperands())
        Operands.push_back(visit(Operand));
      return State.getContext().withOperands(T, Operands);
    });
  }
};
} // namespace

const Type *BasicSolver::resolve(const Type *T) {
  return T->hasMeta() ? Resolver{*this}.visit(T) : T;
}

const Type *BasicSolver::normalize(const Type *T) {
  Normalizer Norm(*this, getGivens());
  const Type *Result = Norm.normalize(T);
  return Norm.reachedLimit() ? resolve(T) : Result;
}

bool BasicSolver::isTouchable(const MetaVar *Var) const {
  return Var->getLevel() >= getGivens().RefinedLevel &&
         !llvm::is_contained(getGivens().Frozen, Var);
}

/// Whether \p New says something that the current givens do not, about more
/// than the skolems of the innermost implication.
bool BasicSolver::refinesOuterScope(const GivenSet &New) {
  Normalizer Before(*this, getGivens());
  return llvm::any_of(New.Rewrites, [&](TypePair Rule) {
    const auto *Skolem = dyn_cast<RigidVar>(Rule.Left);
    return (!Skolem || Skolem->getLevel() < getLevel()) &&
           Before.normalize(Rule.Left) != Before.normalize(Rule.Right);
  });
}

/// The length of the longest chain of nested foralls in \p T.
static unsigned getHeight(const Type *T,
                          llvm::DenseMap<const Type *, unsigned> &Known) {
  if (!T->hasForall())
    return 0;
  if (unsigned Height = Known.lookup(T))
    return Height;
  unsigned Height = 0;
  for (const Type *Operand : T->getOperands())
    Height = std::max(Height, getHeight(Operand, Known));
  return Known[T] = Height + isa<ForallType>(T);
}

const Type *BasicSolver::renameBinders(const Type *T) {
  if (!T->hasForall())
    return T;
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    const auto *Forall = dyn_cast<ForallType>(Part);
    if (!Forall)
      return Part->hasForall() ? nullptr : Part;
    llvm::DenseMap<const Type *, unsigned> Heights;
    unsigned Height = getHeight(Forall, Heights) - 1;
    size_t Count = Forall->getVars().size();
    Binders.resize(std::max<size_t>(Binders.size(), Height + 1));
    for (auto &Pool = Binders[Height]; Pool.size() < Count;) {
      std::string Hint = "t" + std::string(Height, 't');
      Hint += std::to_string(Pool.size());
      Pool.push_back(Ctx.createRigidVar(Ctx.getName(Hint), BinderLevel));
    }
    SmallVector<const RigidVar *> Vars(Binders[Height].begin(),
                                       Binders[Height].begin() + Count);
    SmallVector<const Type *> Types(Vars.begin(), Vars.end()), Operands;
    for (const Type *Operand : Forall->getOperands())
      Operands.push_back(
          renameBinders(substitute(Ctx, Operand, Forall->getVars(), Types)));
    return Ctx.getForallType(Vars, ArrayRef(Operands).drop_back(),
                             Operands.back());
  });
}
