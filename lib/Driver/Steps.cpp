//===- Steps.cpp - Refining a hole by one step ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Steps.h"
#include "swathe/IR/Context.h"
#include "swathe/Solver/Solver.h"

using namespace swathe;

/// Opens an implication with the equalities among \p Predicates. False if they
/// contradict the givens.
static bool assumeAll(Solver &Types, ArrayRef<const Type *> Predicates) {
  Types.enter();
  return llvm::all_of(Predicates, [&](const Type *Predicate) {
    TypePair Sides = matchEquality(Predicate);
    return !Sides || Types.assume(Sides.Left, Sides.Right) != Verdict::No;
  });
}

static void assumeGivens(Solver &Types, const Hole &H) {
  SmallVector<const Type *> Predicates;
  for (const Given &G : H.Givens)
    Predicates.push_back(G.Predicate);
  assumeAll(Types, Predicates);
}

/// A new hole. It mentions \p Vars, so that they are given names.
static const Term *makeHole(Context &Ctx, const Hole &H,
                            ArrayRef<const LocalVar *> Vars) {
  SmallVector<const Term *> Args;
  for (const LocalVar *Var : Vars)
    if (!Var->IsEvidence)
      Args.push_back(Ctx.make<LocalTerm>(Var));
  return Ctx.makeApp(Ctx.make<GlobalTerm>(H.Stub), Args);
}

/// The branch for \p Con, unless no value of its type at \p Args has that form.
static std::optional<Alternative> makeBranch(Solver &Types, const Hole &H,
                                             const ConDecl *Con,
                                             ArrayRef<const Type *> Args) {
  Context &Ctx = Types.getContext();
  const ConInfo &Info = Con->info();
  SmallVector<const RigidVar *> Vars(Info.Universals);
  SmallVector<const Type *> Instances(Args), Predicates;
  for (const RigidVar *Hidden : Info.Existentials) {
    Vars.push_back(Hidden);
    Instances.push_back(Ctx.createRigidVar(
        Hidden->getName(), Types.getLevel() + 1, Hidden->getVarKind()));
  }
  SmallVector<const LocalVar *> Bound;
  for (const Type *Predicate : Info.Context) {
    Predicates.push_back(substitute(Ctx, Predicate, Vars, Instances));
    if (needsEvidence(Predicate))
      Bound.push_back(Ctx.make<LocalVar>(Name(), Predicates.back(), true));
  }
  SolverScope Undo(Types);
  if (!assumeAll(Types, Predicates))
    return std::nullopt;
  for (const Type *Field : Info.Fields)
    Bound.push_back(
        Ctx.make<LocalVar>(Name(), substitute(Ctx, Field, Vars, Instances)));
  return Alternative{Con, Ctx.copy(Bound), makeHole(Ctx, H, Bound)};
}

const Term *swathe::makeSplit(Solver &Types, const Problem &P, const Hole &H,
                              StringRef Variable) {
  auto Local = llvm::find_if(H.Locals, [&](const ScopeVar &V) {
    return V.IsUsable && V.Var->Id.str() == Variable;
  });
  if (Local == H.Locals.end())
    return nullptr;
  SolverScope Undo(Types);
  assumeGivens(Types, H);
  SmallVector<const Type *> Args;
  const auto *Head =
      dyn_cast<ConType>(getHead(Types.normalize(Local->Var->Ty), &Args));
  const TyConDecl *Data = Head ? Head->getDecl() : nullptr;
  if (!Data || Data->TheSort != TyConDecl::Data)
    return nullptr;

  bool IsSyntax = Data->Role == Builtin::List || Data->Role == Builtin::Tuple;
  SmallVector<Alternative> Branches;
  for (const ConDecl *Con : Data->info().Constructors) {
    if (Con->info().Universals.size() != Args.size())
      return nullptr;
    std::optional<Alternative> Branch = makeBranch(Types, H, Con, Args);
    if (!Branch)
      continue;
    if (!IsSyntax && P.Names->spell(Con).empty())
      return nullptr;
    Branches.push_back(*Branch);
  }
  if (Branches.empty() && !P.Names->hasExtension("EmptyCase"))
    return nullptr;
  Context &Ctx = Types.getContext();
  return Ctx.makeCase(Ctx.make<LocalTerm>(Local->Var), Branches);
}

const Term *swathe::makeIntroduction(Solver &Types, const Hole &H) {
  Context &Ctx = Types.getContext();
  SolverScope Undo(Types);
  assumeGivens(Types, H);
  SmallVector<const Type *> ParamTypes;
  splitFunction(Types.normalize(H.Goal), ParamTypes);
  SmallVector<const LocalVar *> Params;
  for (const Type *T : ParamTypes)
    Params.push_back(Ctx.make<LocalVar>(Name(), T));
  return Params.empty() ? nullptr
                        : Ctx.makeLambda(Params, makeHole(Ctx, H, Params));
}
