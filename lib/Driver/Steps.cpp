//===- Steps.cpp - Refining a hole by one step ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Steps.h"
#include "Matches.h"
#include "Session.h"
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

  Matches Known = findMatches(getOwner(P, H).getBody(), H, Local->Var);
  if (Known.IsMatched)
    return nullptr;

  bool IsSyntax = Data->Role == Builtin::List || Data->Role == Builtin::Tuple;
  SmallVector<Alternative> Branches;
  for (const ConDecl *Con : Data->info().Constructors) {
    if (Con->info().Universals.size() != Args.size())
      return nullptr;
    std::optional<Alternative> Branch = makeBranch(Types, H, Con, Args);
    if (!Branch || Known.RuledOut.contains(Con->Tag))
      continue;
    if (!IsSyntax && P.Names->spell(Con).empty())
      return nullptr;
    Branches.push_back(*Branch);
  }
  if (Branches.empty() &&
      (!Known.RuledOut.empty() || !P.Names->hasExtension("EmptyCase")))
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

/// How many arguments a function of type \p T needs to give \p Goal; 0 if no
/// number will do, or if it would give any type at all.
static size_t countArguments(Solver &Types, const Type *T, const Type *Goal) {
  SolverScope Undo(Types);
  if (const auto *Forall = dyn_cast<ForallType>(T)) {
    SmallVector<const Type *> Metas;
    for (size_t Count = Forall->getVars().size(); Count != 0; --Count)
      Metas.push_back(Types.freshMeta());
    T = substitute(Types.getContext(), Forall->getBody(), Forall->getVars(),
                   Metas);
  }
  for (size_t Count = 1; TypePair Arrow = matchFunction(T); ++Count) {
    T = Arrow.Right;
    if (!isa<MetaVar>(T) && Types.require(T, Goal) == Verdict::Yes)
      return Count;
  }
  return 0;
}

std::vector<const Term *> swathe::makeCalls(Solver &Types, const Problem &P,
                                            const Hole &H) {
  Context &Ctx = Types.getContext();
  SolverScope Undo(Types);
  assumeGivens(Types, H);
  std::vector<const Term *> Calls;
  auto Try = [&](const Term *Function, const Type *T) {
    if (size_t Count = T ? countArguments(Types, T, H.Goal) : 0)
      Calls.push_back(Ctx.makeApp(
          Function, SmallVector<const Term *>(Count, makeHole(Ctx, H, {}))));
  };
  const TyConDecl *Data = getHeadDecl(Types.normalize(H.Goal));
  if (Data && Data->TheSort == TyConDecl::Data)
    for (const ConDecl *Con : Data->info().Constructors)
      if (!P.Names->spell(Con).empty())
        Try(Ctx.make<ConTerm>(Con), Con->info().Signature);
  for (const ScopeVar &Local : llvm::reverse(H.Locals))
    if (Local.IsUsable)
      Try(Ctx.make<LocalTerm>(Local.Var), Local.Var->Ty);
  for (const EnclosingFunction &Function : H.Enclosing)
    Try(Function.Callee, Function.Ty);
  for (const Component &C : P.Components)
    if (C.From <= Component::Listed &&
        C.Global->Termination != Totality::Diverges)
      Try(Ctx.make<GlobalTerm>(C.Global), C.Global->getType());
  return Calls;
}
