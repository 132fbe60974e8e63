//===- TypeOracle.cpp - Memoised questions to the solver ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TypeOracle.h"
#include "swathe/IR/Rewrite.h"
#include "swathe/Solver/Kinds.h"

using namespace swathe;
using namespace swathe::search;

static unsigned getDeepestLevel(const Problem &P) {
  SmallVector<const Type *> Vars;
  for (const Hole &H : P.Holes) {
    collectVariables(H.Goal, Vars);
    for (const ScopeVar &Local : H.Locals)
      if (Local.Var->Ty)
        collectVariables(Local.Var->Ty, Vars);
  }
  unsigned Level = 0;
  for (const Type *Var : Vars)
    if (const auto *Rigid = dyn_cast<RigidVar>(Var))
      Level = std::max(Level, Rigid->getLevel());
  return Level;
}

TypeOracle::TypeOracle(Context &Ctx, const Problem &P, Solver &S)
    : Ctx(Ctx), P(P), S(S) {
  S.push();
  // Unification variables must be deep enough to stand for the holes' skolems.
  for (unsigned Level = getDeepestLevel(P); S.getLevel() < Level;)
    S.enter();
}

TypeOracle::~TypeOracle() {
  activate(Empty);
  S.pop();
}

bool TypeOracle::enter(Assumptions &A, SmallVectorImpl<ClassGiven> &Classes) {
  S.push();
  S.enter();
  Active.push_back(&A);
  return llvm::all_of(A.Added, [&](const ClassGiven &Given) {
    TypePair Sides = matchEquality(Given.Predicate);
    return (Sides ? S.assume(Sides.Left, Sides.Right)
                  : assumeClass(S, Given, Classes)) != Verdict::No;
  });
}

Solver &TypeOracle::activate(Assumptions &A) {
  if (&A == &Empty || llvm::is_contained(Active, &A)) {
    for (; !Active.empty() && Active.back() != &A; Active.pop_back())
      S.pop();
    return S;
  }
  activate(*A.Parent);
  SmallVector<ClassGiven, 4> Classes = A.Parent->Classes;
  enter(A, Classes);
  return S;
}

static bool impliesEquality(const Type *Predicate) {
  if (matchEquality(Predicate))
    return true;
  const TyConDecl *Class = getHeadDecl(Predicate);
  return Class && llvm::any_of(Class->info().Superclasses, [](const Type *T) {
           return static_cast<bool>(matchEquality(T));
         });
}

Assumptions *TypeOracle::assume(Assumptions &Outer,
                                ArrayRef<ClassGiven> Givens) {
  if (Givens.empty())
    return &Outer;
  auto *Inner = Memory.make<Assumptions>();
  Inner->Parent = &Outer;
  Inner->Added.assign(Givens.begin(), Givens.end());
  Inner->Classes = Outer.Classes;
  Inner->HasEqualities =
      Outer.HasEqualities || llvm::any_of(Givens, [](const ClassGiven &Given) {
        return impliesEquality(Given.Predicate);
      });
  activate(Outer);
  return enter(*Inner, Inner->Classes) ? Inner : nullptr;
}

Assumptions *
TypeOracle::assume(Assumptions &Outer, ArrayRef<const Type *> Predicates,
                   SmallVectorImpl<const LocalVar *> &Dictionaries) {
  SmallVector<ClassGiven> Givens;
  for (const Type *Predicate : Predicates) {
    const Term *Evidence = nullptr;
    if (needsEvidence(Predicate)) {
      Dictionaries.push_back(Ctx.make<LocalVar>(Name(), Predicate, true));
      Evidence = Ctx.make<LocalTerm>(Dictionaries.back());
    }
    Givens.push_back({Predicate, Evidence});
  }
  return assume(Outer, Givens);
}

static const Type *createSkolem(Context &Ctx, const RigidVar *Like) {
  return Ctx.createRigidVar(Like->getName(), 0, Like->getVarKind());
}

const Type *TypeOracle::skolemize(const Type *T,
                                  ArrayRef<const RigidVar *> Vars) {
  SmallVector<const Type *> Skolems;
  for (const RigidVar *Var : Vars)
    Skolems.push_back(createSkolem(Ctx, Var));
  return substitute(Ctx, T, Vars, Skolems);
}

Pattern TypeOracle::match(Assumptions &Outer, const ConDecl *Con,
                          const Type *Scrutinee) {
  SmallVector<const Type *> Skolems;
  for (const RigidVar *Hidden : Con->info().Existentials)
    Skolems.push_back(createSkolem(Ctx, Hidden));
  ConInstance Opened = instantiateCon(Ctx, *Con, Scrutinee, Skolems);
  Pattern Result;
  Result.Givens = assume(Outer, Opened.Predicates, Result.Vars);
  for (const Type *Field : Opened.Fields)
    Result.Vars.push_back(Ctx.make<LocalVar>(Name(), Field));
  return Result;
}

static bool isNumber(const Type *T) {
  const auto *Family = dyn_cast<FamilyType>(T);
  return isa<NatType>(T) ||
         (Family && Family->getDecl()->Role != Builtin::None);
}

const Type *TypeOracle::normalize(Assumptions &A, const Type *T) {
  if (!T->hasFamily() && !(A.HasEqualities && T->hasRigid()))
    return T;
  if (const Type *Known = A.NormalForms.lookup(T))
    return Known;
  activate(A);
  const Type *Normal = S.normalize(T);
  A.NormalForms[Normal] = Normal;
  return A.NormalForms[T] = Normal;
}

const Term *TypeOracle::prove(Assumptions &A, const Type *Predicate) {
  auto [Entry, IsNew] = A.Proofs.try_emplace(Predicate);
  if (!IsNew)
    return Entry->second;
  activate(A);
  SolverScope Undo(S);
  ClassSolution Solution = solveClass(S, A.Classes, Predicate);
  if (Solution.Holds == Verdict::Yes &&
      !mentionsAny(Solution.Evidence, P.UnfinishedInstances))
    Entry->second = Ctx.make<EvidenceTerm>(Solution.Evidence);
  return Entry->second;
}

bool TypeOracle::entails(Assumptions &A, const Type *Left, const Type *Right) {
  if (Left == Right)
    return true;
  activate(A);
  return S.entails(Left, Right) == Verdict::Yes;
}

SmallVector<const Type *, 4> TypeOracle::freshen(ArrayRef<const Type *> Types) {
  SmallVector<const Type *, 4> Fresh;
  for (const Type *T : Types)
    Fresh.push_back(T ? T : S.freshMeta());
  return Fresh;
}

bool TypeOracle::improve(Assumptions &A, const Scheme &Function,
                         const Type *Goal,
                         MutableArrayRef<const Type *> Types) {
  activate(A);
  SolverScope Undo(S);
  SmallVector<const Type *, 4> Fresh = freshen(Types);
  auto Instantiate = [&](const Type *T) {
    return substitute(Ctx, T, Function.Vars, Fresh);
  };
  if (S.require(Instantiate(Function.Result), Goal) == Verdict::No)
    return false;
  for (const Type *Generic : Function.Context) {
    const Type *Predicate = Instantiate(Generic);
    TypePair Sides = matchEquality(Predicate);
    if ((Sides ? S.require(Sides.Left, Sides.Right)
               : solveClass(S, A.Classes, Predicate).Holds) == Verdict::No)
      return false;
  }
  for (auto [Slot, Variable] : llvm::zip(Types, Fresh))
    if (const Type *Solved = S.resolve(Variable); !Solved->hasMeta())
      Slot = Solved;
  return true;
}

bool TypeOracle::confirm(Assumptions &A, const Scheme &Function,
                         ArrayRef<const Type *> Args, const Type *Goal) {
  activate(A);
  SolverScope Undo(S);
  SmallVector<const Type *, 4> Fresh =
      freshen(SmallVector<const Type *, 4>(Function.Vars.size()));
  const Type *Generic = Ctx.getFunctionType(Function.Params, Function.Result);
  if (S.require(substitute(Ctx, Generic, Function.Vars, Fresh),
                Ctx.getFunctionType(Args, Goal)) == Verdict::No)
    return false;
  for (const Type *&T : Fresh)
    T = S.resolve(T);
  KindChecker Kinds(S);
  Kinds.checkArguments(Function.Vars, Fresh);
  return !Kinds.takeMismatch();
}

bool search::matchLoosely(const Type *Pattern, const Type *T,
                          ArrayRef<const RigidVar *> Vars,
                          MutableArrayRef<const Type *> Types) {
  if (isa<RigidVar>(Pattern)) {
    const auto *Found = llvm::find(Vars, Pattern);
    if (Found != Vars.end()) {
      const Type *&Slot = Types[Found - Vars.begin()];
      if (!Slot)
        Slot = T;
      return Slot == T || isNumber(Slot) || isNumber(T);
    }
  }
  if (isa<AppType>(Pattern) && isa<AppType>(T))
    return matchLoosely(Pattern->getOperands()[0], T->getOperands()[0], Vars,
                        Types) &&
           matchLoosely(Pattern->getOperands()[1], T->getOperands()[1], Vars,
                        Types);
  if (isa<NatType>(Pattern) && isa<NatType>(T))
    return Pattern == T;
  return Pattern == T || isa<FamilyType>(Pattern) || isNumber(Pattern) ||
         isNumber(T);
}
