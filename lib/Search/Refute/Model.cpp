//===- Model.cpp - Which types have values --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Model.h"
#include "swathe/IR/Context.h"

using namespace swathe;

/// How deeply data types are unfolded.
static constexpr size_t MaxUnfolding = 8;

static Verdict negate(Verdict V) {
  if (V == Verdict::Unknown)
    return V;
  return V == Verdict::Yes ? Verdict::No : Verdict::Yes;
}

static Verdict either(Verdict A, Verdict B) {
  if (A == Verdict::Yes || B == Verdict::Yes)
    return Verdict::Yes;
  return A == B ? A : Verdict::Unknown;
}

static Verdict both(Verdict A, Verdict B) {
  return negate(either(negate(A), negate(B)));
}

Verdict Model::isInhabited(const Type *T) {
  return visit(HasEqualities || T->hasFamily() ? S.normalize(T) : T);
}

bool Model::isQuantified(const Type *Var) const {
  return Readings.lookup(Var) >= Reading::AnyEmpty;
}

void Model::addClash(const ConDecl &Con, const Type *Predicate) {
  if (!Negations &&
      llvm::none_of(Clashes, [&](Clash C) { return C.Con == &Con; }))
    Clashes.push_back({&Con, Predicate});
}

Verdict Model::visit(const Type *T) {
  if (!spend())
    return Verdict::Unknown;
  if (TypePair Arrow = matchFunction(T))
    return visitImplication(Arrow.Left, Arrow.Right);
  if (isa<ForallType>(T)) {
    Instance Opened = skolemize(S, T);
    return quantify(Opened.Arguments, Verdict::No, [&] {
      return visitImplication(Opened.Predicates, Opened.Body);
    });
  }
  const Type *Head = getHead(T);
  if (isa<RigidVar>(Head))
    return visitVariable(Head, T);
  const TyConDecl *Decl = getHeadDecl(T);
  if (!Decl || matchEquality(T))
    return Verdict::Unknown;
  switch (Decl->TheSort) {
  case TyConDecl::Data:
    return visitData(*Decl, T);
  case TyConDecl::Class:
    return visitClass(*Decl, T);
  case TyConDecl::Abstract:
    // Out of sight, `ST s a` is as empty as `a`, or `runST` would not be total.
    return Decl->Role != Builtin::None ||
                   Decl == P.Names->getPreludeType(Decl->Id.str())
               ? Verdict::Yes
               : Verdict::Unknown;
  default:
    return Verdict::Unknown;
  }
}

Verdict Model::visitVariable(const Type *Var, const Type *T) {
  if (!Readings.count(Var) || (isQuantified(Var) && Var != T))
    return Verdict::Unknown;
  Reading R = Readings.lookup(Var);
  if (R == Reading::Wrapper && Var != T)
    return visit(cast<AppType>(T)->getArgument());
  return R == Reading::Empty || R == Reading::AnyEmpty ? Verdict::No
                                                       : Verdict::Yes;
}

Verdict Model::visitAll(ArrayRef<const Type *> Types) {
  Verdict Result = Verdict::Yes;
  for (const Type *T : Types)
    if ((Result = both(Result, isInhabited(T))) == Verdict::No)
      break;
  return Result;
}

Verdict Model::visitImplication(ArrayRef<const Type *> Premises,
                                const Type *Body) {
  Verdict Result = visit(Body);
  if (Result == Verdict::Yes)
    return Result;
  ++Negations;
  Result = either(Result, negate(visitAll(Premises)));
  --Negations;
  return Result;
}

/// Tries both readings of each variable, until \p Body gives \p Decisive.
Verdict Model::quantify(ArrayRef<const Type *> Vars, Verdict Decisive,
                        function_ref<Verdict()> Body) {
  if (Vars.empty())
    return Body();
  Verdict Result = negate(Decisive);
  for (Reading R : {Reading::AnyEmpty, Reading::AnyInhabited}) {
    Readings[Vars.front()] = R;
    Verdict Here = spend() ? quantify(Vars.drop_front(), Decisive, Body)
                           : Verdict::Unknown;
    Result =
        Decisive == Verdict::Yes ? either(Result, Here) : both(Result, Here);
    if (Result == Decisive)
      break;
  }
  Readings.pop_back();
  return Result;
}

Verdict Model::visitData(const TyConDecl &Decl, const Type *T) {
  // A value that holds one of its own type may be endless.
  if (llvm::is_contained(Open, T) || Open.size() == MaxUnfolding)
    return Verdict::Unknown;
  if (WatchesContainers && Decl.Module != P.Function->Module &&
      Decl.info().Constructors.size() > 1 && T->hasRigid())
    SawEmptyContainer |= visitAll(T->getOperands().back()) != Verdict::Yes ||
                         Decl.info().Params.size() > 1;
  Open.push_back(T);
  Verdict Result = Verdict::No;
  for (const ConDecl *Con : Decl.info().Constructors)
    if ((Result = either(Result, visitConstructor(*Con, T))) == Verdict::Yes)
      break;
  Open.pop_back();
  return Result;
}

/// Whether the equalities of \p Con hold at \p T. For Yes, sets those of the
/// \p Existentials that they determine.
Verdict Model::solveEqualities(const ConDecl &Con, const Type *T,
                               MutableArrayRef<const Type *> Existentials) {
  if (!spend(SolverSteps))
    return Verdict::Unknown;
  Context &Ctx = S.getContext();
  SolverScope Scope(S);
  // A quantified variable could be any type, so only a clash counts.
  const Type *General = rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    return isQuantified(Part) ? S.freshMeta() : nullptr;
  });
  ConInstance Opened = openForBuild(S, Con, General);
  Verdict Result = Verdict::Yes;
  for (auto [Index, Predicate] : llvm::enumerate(Opened.Predicates)) {
    TypePair Sides = matchEquality(Predicate);
    if (!Sides)
      continue;
    SmallVector<const Type *> Vars;
    collectVariables(Predicate, Vars);
    Verdict Holds = S.require(Sides.Left, Sides.Right);
    if (Holds == Verdict::No) {
      SmallVector<const Type *, 2> Named(Con.info().Existentials);
      addClash(Con, instantiateCon(Ctx, Con, T, Named).Predicates[Index]);
      return Holds;
    }
    bool IsGeneral = llvm::any_of(Vars, [&](const Type *Var) {
      return isa<MetaVar>(Var) && !llvm::is_contained(Opened.Existentials, Var);
    });
    Result = both(Result, IsGeneral ? Verdict::Unknown : Holds);
  }
  if (Result != Verdict::Yes)
    return Result;
  for (auto [Slot, Meta] : llvm::zip(Existentials, Opened.Existentials)) {
    const Type *Solved = S.resolve(Meta);
    if (!Solved->hasMeta())
      Slot = Solved;
    else if (Solved != Meta)
      Result = Verdict::Unknown;
  }
  return Result;
}

Verdict Model::visitConstructor(const ConDecl &Con, const Type *T) {
  Context &Ctx = S.getContext();
  SmallVector<const Type *, 2> Existentials(Con.info().Existentials.size());
  Verdict Applies = llvm::all_of(Con.info().Context, needsEvidence)
                        ? Verdict::Yes
                        : solveEqualities(Con, T, Existentials);
  if (Applies == Verdict::No)
    return Applies;
  SmallVector<const Type *, 2> Free;
  for (auto [Slot, Var] : llvm::zip(Existentials, Con.info().Existentials))
    if (!Slot)
      Free.push_back(Slot = Ctx.createRigidVar(Var->getName()));
  ConInstance Opened = instantiateCon(Ctx, Con, T, Existentials);
  return both(Applies, quantify(Free, Verdict::Yes, [&] {
                Verdict Result = Verdict::Yes;
                for (const Type *Predicate : Opened.Predicates)
                  if (needsEvidence(Predicate))
                    Result = both(Result, canPack(Con, Predicate, Free));
                return Result == Verdict::No
                           ? Result
                           : both(Result, visitAll(Opened.Fields));
              }));
}

/// Whether there is a dictionary for \p Con to hold.
Verdict Model::canPack(const ConDecl &Con, const Type *Predicate,
                       ArrayRef<const Type *> Hidden) {
  SmallVector<const Type *> Vars;
  collectVariables(Predicate, Vars);
  // A hidden type can be a new one, with an instance of its own.
  if (!Vars.empty() && llvm::all_of(Vars, [&](const Type *Var) {
        return llvm::is_contained(Hidden, Var);
      }))
    return either(visit(Predicate), Verdict::Unknown);
  if (llvm::any_of(Vars, [&](const Type *Var) { return isQuantified(Var); }))
    return Verdict::Unknown;
  Verdict Holds = solveClass(S, Classes, Predicate).Holds;
  if (Holds == Verdict::No)
    addClash(Con, Predicate);
  return Holds;
}

Verdict Model::visitClass(const TyConDecl &Class, const Type *T) {
  const TyConInfo &Info = Class.info();
  SmallVector<const Type *, 2> Args;
  getHead(T, &Args);
  // A class of the compiler's, such as Typeable, does more than its methods.
  if (Args.size() != Info.Params.size() || Open.size() == MaxUnfolding ||
      (Info.Methods.empty() && Class.Module != P.Function->Module))
    return Verdict::Unknown;
  Context &Ctx = S.getContext();
  SmallVector<const Type *> Fields;
  for (const Type *Super : Info.Superclasses)
    Fields.push_back(substitute(Ctx, Super, Info.Params, Args));
  for (const GlobalDecl *Method : Info.Methods) {
    const auto *Scheme = dyn_cast_if_present<ForallType>(Method->getType());
    if (!Scheme || Scheme->getContext().empty())
      return Verdict::Unknown;
    ArrayRef<const RigidVar *> Vars = Scheme->getVars();
    SmallVector<const Type *> Types(Vars.size());
    if (!matchType(Scheme->getContext().front(), T, Vars, Types))
      return Verdict::Unknown;
    SmallVector<const RigidVar *> Own;
    for (auto [Var, Slot] : llvm::zip(Vars, Types))
      if (!Slot)
        Slot = Own.emplace_back(Var);
    const Type *Rest = Ctx.getForallType({}, Scheme->getContext().drop_front(),
                                         Scheme->getBody());
    Fields.push_back(
        Ctx.getForallType(Own, {}, substitute(Ctx, Rest, Vars, Types)));
  }
  Open.push_back(T);
  Verdict Result = visitAll(Fields);
  Open.pop_back();
  return Result;
}
