//===- Kinds.cpp - Inferring and checking kinds ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/Kinds.h"
#include "Families.h"
#include "swathe/IR/Context.h"

using namespace swathe;

/// Whether \p Kind may be equal to one that looks different.
static bool isInscrutable(const Type *Kind) {
  // Since GHC 9.2, Natural is the kind Nat.
  const TyConDecl *Head = getHeadDecl(Kind);
  return isa<FamilyType, ForallType>(Kind) || isOpaque(Kind) ||
         (Head && Head->Id.str() == "Natural");
}

/// A variable of another solver becomes an unknown kind, and a skolem becomes a
/// variable of the outermost level, which any kind may mention.
const Type *KindChecker::openVariable(const Type *Var) {
  for (auto [Written, Opened] : Variables)
    if (Written == Var)
      return Opened;
  const auto *Rigid = dyn_cast<RigidVar>(Var);
  if (Rigid && Rigid->getLevel() == 0)
    return Var;
  Variables.push_back(
      {Var, Rigid ? Ctx.createRigidVar(Rigid->getName()) : makeUnknown()});
  return Variables.back().Right;
}

/// With \p Quantified, the variables that are no skolems stand for new kinds.
const Type *KindChecker::open(const Type *Kind, Renaming *Quantified) {
  if (!Kind)
    return makeUnknown();
  if (const auto *Forall = dyn_cast<ForallType>(Kind))
    Kind = Forall->getBody();
  return rewrite(Ctx, Kind, [&](const Type *Part) -> const Type * {
    if (!isa<RigidVar, MetaVar>(Part))
      return isInscrutable(Part) ? makeUnknown() : nullptr;
    const auto *Rigid = dyn_cast<RigidVar>(Part);
    if (!Quantified || !Rigid ||
        (Rigid->getLevel() != 0 && !Quantified->contains(Part)))
      return openVariable(Part);
    const Type *&Slot = (*Quantified)[Part];
    return Slot ? Slot : Slot = S.freshMeta();
  });
}

const Type *KindChecker::open(const Type *Kind) { return open(Kind, nullptr); }

const Type *KindChecker::close(const Type *OpenKind) {
  const Type *Kind = S.resolve(OpenKind);
  if (!Kind->hasRigid())
    return Kind;
  return rewrite(Ctx, Kind, [&](const Type *Part) -> const Type * {
    for (auto [Written, Opened] : Variables)
      if (Opened == Part && isa<RigidVar>(Part))
        return Written;
    return nullptr;
  });
}

void KindChecker::declare(const RigidVar *Var) {
  Kinds[Var] = S.freshMeta();
  Variables.push_back({Var, S.freshMeta()});
}

void KindChecker::declare(const TyConDecl *Con, const Type *OpenKind) {
  Declared[Con] = OpenKind;
}

void KindChecker::assume(TypePair Sides) {
  const Type *Left = infer(Sides.Left), *Right = infer(Sides.Right);
  if (S.require(Left, Right) != Verdict::Yes)
    S.assume(Left, Right);
  // The sides may be kinds themselves.
  Left = open(Sides.Left);
  Right = open(Sides.Right);
  if (!Left->hasMeta() && !Right->hasMeta())
    S.assume(Left, Right);
}

void KindChecker::require(const Type *T, const Type *Expected,
                          const Type *Actual) {
  if (Expected != Actual && S.require(Expected, Actual) == Verdict::No &&
      !Failure)
    Failure = {T, close(Expected), close(Actual)};
}

void KindChecker::check(const Type *T, const Type *OpenKind) {
  if (Trace)
    Trace->push_back({T, OpenKind});
  require(T, OpenKind, infer(T));
}

const Type *KindChecker::inferConstructor(const TyConDecl *Con) {
  if (const Type *Kind = Declared.lookup(Con))
    return Kind;
  auto Repeat = [&](const Type *Param, const Type *Result) {
    return Ctx.getFunctionType(
        SmallVector<const Type *, 4>(Con->info().Params.size(), Param), Result);
  };
  auto Get = [&](Builtin Role) { return Ctx.getBuiltinType(Role); };
  if (Con->Role == Builtin::Tuple) {
    Tuples.push_back({Ctx.getConType(Con), S.freshMeta()});
    return Repeat(Tuples.back().Right, Tuples.back().Right);
  }
  if (Con->Role == Builtin::Equality)
    return Repeat(S.freshMeta(), Get(Builtin::Constraint));
  if (Con->Role != Builtin::None && Con->TheSort == TyConDecl::Family)
    return Repeat(
        Get(Builtin::Nat),
        Get(Con->Role == Builtin::Leq ? Builtin::Bool : Builtin::Nat));
  if (Con->Role != Builtin::None)
    return Repeat(Get(Builtin::Star), Get(Builtin::Star));
  Renaming Quantified;
  return open(Con->TheSort == TyConDecl::Promoted
                  ? Con->info().Constructors.front()->info().Signature
                  : Con->getDeclKind(),
              &Quantified);
}

/// The kind of \p Function, which has \p Kind, applied to \p Arg.
const Type *KindChecker::apply(const Type *Function, const Type *Kind,
                               const Type *Arg) {
  TypePair Arrow = matchFunction(Kind);
  if (!Arrow)
    Arrow = matchFunction(S.resolve(Kind));
  if (!Arrow) {
    Arrow = {S.freshMeta(), S.freshMeta()};
    require(Function, Ctx.getFunctionType(Arrow.Left, Arrow.Right), Kind);
  }
  check(Arg, Arrow.Left);
  return Arrow.Right;
}

const Type *KindChecker::inferUncached(const Type *T) {
  switch (T->getKind()) {
  case Type::Kind::Con:
    return inferConstructor(cast<ConType>(T)->getDecl());
  case Type::Kind::App: {
    const Type *Function = cast<AppType>(T)->getFunction();
    return apply(Function, infer(Function), cast<AppType>(T)->getArgument());
  }
  case Type::Kind::Rigid:
    return open(cast<RigidVar>(T)->getVarKind());
  case Type::Kind::Meta:
    return makeUnknown();
  case Type::Kind::Nat:
    return Ctx.getBuiltinType(Builtin::Nat);
  case Type::Kind::Str:
    return Ctx.getBuiltinType(Builtin::Symbol);
  case Type::Kind::Family: {
    const Type *Kind = inferConstructor(cast<FamilyType>(T)->getDecl());
    for (const Type *Arg : T->getOperands())
      Kind = apply(T, Kind, Arg);
    return Kind;
  }
  case Type::Kind::Forall:
    for (const Type *Predicate : cast<ForallType>(T)->getContext())
      check(Predicate, Ctx.getBuiltinType(Builtin::Constraint));
    return infer(cast<ForallType>(T)->getBody());
  }
  llvm_unreachable("unknown kind of type");
}

const Type *KindChecker::infer(const Type *T) {
  if (const Type *Known = Kinds.lookup(T))
    return Known;
  const Type *Kind = inferUncached(T);
  // Types may share their parts, so large ones are visited only once.
  if (isa<RigidVar, MetaVar>(T) || !Kind->hasMeta() || T->getSize() > 32)
    Kinds[T] = Kind;
  return Kind;
}

void KindChecker::checkArguments(ArrayRef<const RigidVar *> Vars,
                                 ArrayRef<const Type *> Types) {
  Renaming Quantified;
  for (auto [Var, T] : llvm::zip(Vars, Types)) {
    if (!Var->getVarKind())
      continue;
    if (Var->getVarKind()->hasRigid() && Quantified.empty())
      for (auto [Other, Arg] : llvm::zip(Vars, Types))
        Quantified[Other] = open(Arg);
    check(T, open(Var->getVarKind(), &Quantified));
  }
  decideTuples();
}

static SmallVector<const Type *> getMetas(Solver &S,
                                          ArrayRef<const Type *> Types) {
  SmallVector<const Type *> Metas;
  for (const Type *T : Types)
    collectMetas(S.resolve(T), Metas);
  return Metas;
}

SmallVector<const Type *> KindChecker::getUnknowns() {
  return getMetas(S, Unknowns);
}

void KindChecker::decideTuples() {
  for (auto [Tuple, Kind] : std::exchange(Tuples, {}))
    if (const Type *Known = S.resolve(Kind);
        Known != Ctx.getBuiltinType(Builtin::Constraint) &&
        !(isa<MetaVar>(Known) && llvm::is_contained(getUnknowns(), Known)))
      require(Tuple, Kind, Ctx.getBuiltinType(Builtin::Star));
}

SmallVector<const Type *> KindChecker::decide(ArrayRef<const Type *> OpenKinds,
                                              Leftovers Policy) {
  decideTuples();
  SmallVector<const Type *> Made, Open = getMetas(S, OpenKinds);
  if (Open.empty() || Policy == Leftovers::AreUnknown)
    return Made;
  SmallVector<const Type *> Unknown = getUnknowns();
  for (const Type *Meta : Open) {
    // A variable that is written in a kind stands for itself.
    TypePair *Named = llvm::find_if(Variables, [&](TypePair Var) {
      return isa<RigidVar>(Var.Left) && S.resolve(Var.Right) == Meta;
    });
    if (Named != Variables.end()) {
      Made.push_back(Named->Left);
      Named->Right = Ctx.createRigidVar(cast<RigidVar>(Named->Left)->getName());
      S.require(Meta, Named->Right);
    } else if (llvm::is_contained(Unknown, Meta)) {
      continue;
    } else if (Policy == Leftovers::AreType) {
      S.require(Meta, Ctx.getBuiltinType(Builtin::Star));
    } else {
      S.require(Meta, Made.emplace_back(Ctx.createRigidVar(Ctx.getName("k"))));
    }
  }
  return Made;
}

Verdict swathe::matchKinds(Context &Ctx, ArrayRef<TypePair> Conditions,
                           ArrayRef<const RigidVar *> Vars,
                           MutableArrayRef<const Type *> Types,
                           bool AssumeFit) {
  if (Conditions.empty())
    return Verdict::Yes;
  SmallVector<const RigidVar *> AllVars(Vars);
  SmallVector<const Type *> Found(Types), KindVars;
  for (TypePair Condition : Conditions)
    collectVariables(Condition.Right, KindVars);
  for (const Type *Var : KindVars)
    if (!llvm::is_contained(AllVars, Var))
      AllVars.push_back(cast<RigidVar>(Var));
  Found.resize(AllVars.size());

  std::unique_ptr<Solver> Scratch = createNativeSolver(Ctx);
  KindChecker Checker(*Scratch);
  Verdict Result = Verdict::Yes;
  for (auto [Part, Kind] : Conditions) {
    const Type *Actual =
        Checker.close(Checker.infer(substitute(Ctx, Part, Vars, Types)));
    if (!mayCoincide(Kind, Actual, [](const Type *) { return true; }))
      return Verdict::No;
    if (Actual->hasMeta() ? !AssumeFit
                          : !matchType(Kind, Actual, AllVars, Found))
      Result = Verdict::Unknown;
  }
  std::copy_n(Found.begin(), Types.size(), Types.begin());
  return Result;
}
