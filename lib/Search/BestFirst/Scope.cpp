//===- Scope.cpp - Variables, givens and their values ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Scope.h"
#include "Terms.h"
#include "llvm/ADT/bit.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// Variables past this many share the last bit of a VarSet.
static constexpr unsigned MaxBits = 62;
static constexpr unsigned MaxUnpackDepth = 3;
static constexpr unsigned MaxRecursiveResults = 16;

Scope &Scope::createChild() {
  W.Clock.spend(Effort::PerScope);
  Scope &Child = *W.Memory.make<Scope>(W);
  Child.Parent = this;
  Child.Self = Self;
  Child.Givens = Givens;
  Child.Focus = Focus;
  Child.Weights = Weights;
  Child.LambdaDepth = LambdaDepth;
  Child.Vars = Vars;
  Child.Penalties = Penalties;
  Child.Linear = Linear;
  Child.RecursionBit = RecursionBit;
  Child.OnEveryPath = OnEveryPath;
  return Child;
}

unsigned Scope::addVariable(const LocalVar *Local, bool IsUsable,
                            unsigned Penalty) {
  Variable &Var = Vars.emplace_back();
  Var.Local = Local;
  Var.Ty = Local->Ty;
  Var.IsUsable = IsUsable && Local->Ty && !Local->IsEvidence;
  if (Var.IsUsable) {
    if (Penalties.size() < MaxBits)
      Penalties.push_back(Penalty);
    Var.Bit = Penalties.size() - 1;
    Var.Uses = VarSet{1} << Var.Bit;
    Var.Ty = normalize(Var.Ty);
    if (!isFunction(Var.Ty))
      Linear |= Var.Uses;
  }
  return Vars.size() - 1;
}

void Scope::addFields(ArrayRef<const LocalVar *> Fields,
                      const Variable *Whole) {
  Variable Outer = Whole ? *Whole : Variable();
  VarSet Before = getAllVars();
  for (const LocalVar *Field : Fields) {
    bool IsRest = Whole && Field->Ty && getHeadDecl(Field->Ty) &&
                  getHeadDecl(Field->Ty) == getHeadDecl(Outer.Ty) &&
                  getHeadDecl(Field->Ty)->Role != Builtin::Tuple;
    Variable &Var = Vars[addVariable(
        Field, true, IsRest ? Weights->UnusedRest : Weights->UnusedField)];
    Var.Depth = Outer.Depth + 1;
    if (Outer.Size.Param >= 0)
      Var.Size = {Outer.Size.Param, true};
    Var.IsSubterm =
        IsRest && Var.Size.IsSmaller && Weights == &cost::WithExamples;
  }
  // To use a value whole is to use its fields, and the other way round.
  VarSet Added = getAllVars() & ~Before;
  if (Weights->RepeatedUse > 0)
    OnEveryPath |= Added;
  if (!Whole)
    return;
  for (Variable &Var : Vars)
    if (Var.Uses & Added)
      Var.Uses |= Outer.Uses;
    else if (Var.IsMatched && (Var.Uses & Outer.Uses) == Outer.Uses)
      Var.Uses |= Added;
  if (Added)
    Linear &= ~Outer.Uses;
}

void Scope::unpack(unsigned Index, unsigned Depth) {
  const Type *T = Vars[Index].Ty = normalize(Vars[Index].Ty);
  const auto *Cons = getConstructors(W.P, T);
  if (!Cons || Cons->size() != 1 || Depth == MaxUnpackDepth)
    return;
  const ConDecl *Only = Cons->front();
  bool IsRepeat = llvm::any_of(Unpackings, [&](const Unpacking &Outer) {
    return Depth > 0 && Outer.Con == Only && Vars[Outer.Whole].Ty == T;
  });
  Pattern Match = IsRepeat ? Pattern() : W.Types.match(*Givens, Only, T);
  if (!Match.Givens)
    return;
  Givens = Match.Givens;
  unsigned First = Vars.size();
  Unpackings.push_back(
      {Index, Only, First, !llvm::all_of(Only->info().Context, needsEvidence)});
  Vars[Index].IsMatched = true;
  if (Only->info().Fields.empty())
    Penalties[Vars[Index].Bit] = 0;
  size_t FirstBit = Penalties.size();
  addFields(Match.Vars, &Vars[Index]);
  if (Penalties[Vars[Index].Bit] == 0)
    std::fill(Penalties.begin() + FirstBit, Penalties.end(), 0);
  for (unsigned Field = First; Field < First + Match.Vars.size(); ++Field)
    if (Vars[Field].IsUsable) {
      Vars[Field].Depth = Vars[Index].Depth;
      unpack(Field, Depth + 1);
    }
}

void Scope::expectRecursion() {
  if (RecursionBit || !Self || Weights != &cost::WithExamples ||
      Penalties.size() == MaxBits)
    return;
  RecursionBit = VarSet{1} << Penalties.size();
  Penalties.push_back(cost::UnusedRecursion);
}

/// A value of a type variable that nothing consumes cannot matter, so using it
/// would be pretence. A container, on the other hand, is there to be opened.
void Scope::weighParameters() {
  auto CanMatter = [&](const Type *T) {
    auto Consumes = [&](const Variable &Var) {
      return Var.Ty &&
             (Var.Local->IsEvidence || isFunction(Var.Ty) ||
              !getHeadDecl(Var.Ty)) &&
             Var.Ty != T && occursIn(T, Var.Ty);
    };
    return !isa<RigidVar>(T) || occursIn(T, Focus) ||
           llvm::any_of(Vars, Consumes);
  };
  auto PenaltyOf = [&](const Variable &Var) -> uint8_t & {
    return Penalties[Var.Bit];
  };
  for (const Variable &Var : Vars) {
    if (!Var.IsUsable)
      continue;
    if (!CanMatter(Var.Ty))
      PenaltyOf(Var) = 0;
    else if (!Var.IsMatched && isa<AppType>(Var.Ty) &&
             getConstructors(W.P, Var.Ty) &&
             PenaltyOf(Var) == Weights->UnusedParameter)
      PenaltyOf(Var) += Weights->UnusedField;
  }
  // A record is read a field at a time, unless it is being rebuilt.
  for (const Unpacking &U : Unpackings)
    if (U.Con->info().FieldNames.size() > 1 &&
        !occursIn(W.Ctx.getConType(U.Con->Parent), Focus))
      for (const Variable &Field :
           ArrayRef(Vars).slice(U.First, U.Con->getArity()))
        if (Field.IsUsable && !isFunction(Field.Ty))
          PenaltyOf(Field) = std::min<unsigned>(PenaltyOf(Field),
                                                cost::WithExamples.UnusedField);
  for (const Unpacking &U : llvm::reverse(Unpackings))
    if (llvm::all_of(ArrayRef(Vars).slice(U.First, U.Con->getArity()),
                     [&](const Variable &Field) {
                       return Field.IsUsable && PenaltyOf(Field) == 0;
                     }))
      PenaltyOf(Vars[U.Whole]) = 0;
}

void Scope::unpackFrom(unsigned First) {
  for (unsigned Index = First, End = Vars.size(); Index < End; ++Index)
    if (Vars[Index].IsUsable)
      unpack(Index, 0);
  if (Parent && !addsGivens())
    return;
  for (Variable &Var : Vars)
    if (Var.IsUsable)
      Var.Ty = normalize(Var.Ty);
  Focus = normalize(Focus);
}

bool Scope::bindParameters(const Type *&T) {
  if (const auto *Forall = dyn_cast<ForallType>(T)) {
    // As one type, so that the context and the body share their skolems.
    Scheme Open(W.Types.skolemize(
        W.Ctx.getForallType({}, Forall->getContext(), Forall->getBody()),
        Forall->getVars()));
    Givens = W.Types.assume(*Givens, Open.Context, Bound);
    if (!Givens)
      return false;
    T = normalize(W.Ctx.getFunctionType(Open.Params, Open.Result));
  }
  SmallVector<const Type *, 4> Params;
  T = splitFunction(T, Params);
  for (const Type *Param : Params)
    Bound.push_back(W.Ctx.make<LocalVar>(Name(), Param));
  for (const LocalVar *Local : Bound)
    addVariable(Local, true, Weights->UnusedParameter);
  return true;
}

const Node &Scope::getNode(unsigned Index) {
  Nodes.resize(Vars.size());
  if (Nodes[Index])
    return *Nodes[Index];
  Node &N = *W.Memory.make<Node>();
  N.TheSort = Node::Variable;
  N.Index = Index;
  N.Cost = N.Rank = cost::Variable;
  N.Rank += Vars[Index].IsReused ? cost::MatchedVariable : 0;
  N.Rank += Vars[Index].IsSubterm ? cost::BareSubterm : 0;
  N.Size = Vars[Index].Size;
  N.Uses = Vars[Index].Uses;
  N.AsTerm = W.Ctx.make<LocalTerm>(Vars[Index].Local);
  SmallVector<const Value *, 16> Column;
  for (const Row &R : Rows)
    Column.push_back(R[Index]);
  N.Values = W.Memory.copy(Column).data();
  N.HasUnknown = llvm::any_of(Column, Observations::hasUnknown);
  return *(Nodes[Index] = &N);
}

bool Scope::canRecurse() const {
  return Self && llvm::any_of(Vars, [](const Variable &Var) {
           return Var.IsUsable && Var.Size.IsSmaller;
         });
}

ArrayRef<const Head *> Scope::getLocalHeads() {
  if (LocalHeads)
    return *LocalHeads;
  LocalHeads.emplace();
  for (auto [Index, Var] : llvm::enumerate(Vars))
    if (Var.IsUsable && isFunction(Var.Ty))
      LocalHeads->push_back(W.Heads.create(Head::Local, getNode(Index).AsTerm,
                                           Var.Ty, cost::LocalCall));
  if (canRecurse()) {
    const Type *T = Self->Function.Ty;
    Head *Call = W.Heads.create(Head::Recursive, Self->Function.Callee,
                                isa<ForallType>(T) ? T : normalize(T),
                                cost::RecursiveCall);
    Call->Cost -= std::min<size_t>(Call->Params.size(), 2) * cost::Variable;
    LocalHeads->push_back(Call);
  }
  return *LocalHeads;
}

/// Appends the types that polymorphic local heads give on the variables. A
/// recursive call takes a part of each parameter, if there is one.
void Scope::addRecursiveResults(SmallVectorImpl<const Type *> &Results) {
  for (const Head *H : getLocalHeads()) {
    if (H->TheSort == Head::Recursive)
      Results.push_back(Focus);
    if (H->Vars.empty())
      continue;
    SmallVector<SmallVector<const Type *, 4>, 3> Choices(H->Params.size());
    for (auto [Param, Types] : llvm::enumerate(Choices))
      for (bool OnlyParts : {true, false}) {
        for (const Variable &Var : Vars) {
          bool IsPart = H->TheSort == Head::Recursive && Var.Size.IsSmaller &&
                        Var.Size.Param == static_cast<int>(Param);
          if (Var.IsUsable && (IsPart || !OnlyParts) &&
              !llvm::is_contained(Types, Var.Ty))
            Types.push_back(Var.Ty);
        }
        if (!Types.empty())
          break;
      }
    W.Productions.applyForward(
        *Givens, *H, [&](unsigned Param) { return ArrayRef(Choices[Param]); },
        {}, Results);
  }
  if (Results.size() > MaxRecursiveResults)
    Results.truncate(MaxRecursiveResults);
}

TypeSpace &Scope::getSpace() {
  if (Space)
    return *Space;
  SmallVector<const Type *, 8> Roots, Results;
  for (const Variable &Var : Vars)
    if (Var.IsUsable)
      Roots.push_back(Var.Ty);
  addRecursiveResults(Results);
  return *(Space = &W.Productions.getSpace(*Givens, Roots, Results, Focus));
}

SizeFact Scope::getRebuiltSize(const ConDecl *Built,
                               ArrayRef<const Node *> Args) const {
  if (!Self || llvm::any_of(Args, [](const Node *Arg) {
        return Arg->TheSort != Node::Variable;
      }))
    return {};
  auto IsField = [&](const LocalVar *Field, const Node *Arg) {
    return Vars[Arg->Index].Local == Field;
  };
  for (const KnownShape &Shape : Self->Around.Shapes)
    if (Shape.Con == Built && Shape.Fields.size() == Args.size() &&
        std::equal(Shape.Fields.begin(), Shape.Fields.end(), Args.begin(),
                   IsField))
      return Shape.Size;
  // One constructor around a part from two levels down is still smaller.
  for (const Node *Arg : Args)
    if (Arg->Size.IsSmaller && Vars[Arg->Index].Depth > 1 &&
        countRecursiveFields(Built) == 1 &&
        getHeadDecl(Vars[Arg->Index].Ty) == Built->Parent)
      return Arg->Size;
  return {};
}

unsigned Scope::getPenalty(VarSet Unused) const {
  unsigned Sum = 0;
  for (Unused &= getAllVars(); Unused; Unused &= Unused - 1)
    Sum += Penalties[llvm::countr_zero(Unused)];
  return Sum;
}

void Scope::complete(Row &Env) const {
  if (Definition)
    Env.push_back(Definition->evaluate(
        W, Env, [&](const Value *V) { return W.Examples.resolve(V); }));
  for (const Unpacking &U : Unpackings) {
    const Value *Whole = Env[U.Whole];
    if (Whole->getCon() == U.Con)
      llvm::append_range(Env, Whole->getOperands());
    else
      Env.append(U.Con->getArity(), Observations::hasUnknown(Whole)
                                        ? W.Examples.getUnknown()
                                        : W.Eval.getFailed());
  }
}

const Value *Scope::evaluate(const Term *T, ArrayRef<const Value *> Env) const {
  SmallVector<ValueBinding, 12> Bindings;
  for (auto [Var, V] : llvm::zip(Vars, Env))
    Bindings.push_back({Var.Local, V});
  return W.Eval.evaluate(T, Bindings);
}

const Term *Scope::close(const Term *Body) const {
  Context &Ctx = W.Ctx;
  for (const Unpacking &U : llvm::reverse(Unpackings)) {
    const Term *Whole = Ctx.make<LocalTerm>(Vars[U.Whole].Local);
    SmallVector<const LocalVar *, 4> Fields;
    bool NeedsMatch = U.HasEqualities;
    for (unsigned Field = 0; Field < U.Con->getArity(); ++Field) {
      Fields.push_back(Vars[U.First + Field].Local);
      if (const GlobalDecl *Selector = W.Heads.findSelector(U.Con, Field))
        Body = replaceLocal(Ctx, Body, Fields.back(),
                            Ctx.makeApp(Ctx.make<GlobalTerm>(Selector), Whole));
      else
        NeedsMatch |= countUses(Fields.back(), Body) > 0;
    }
    if (NeedsMatch)
      Body = Ctx.makeCase(Whole, Alternative{U.Con, Fields, Body});
  }
  if (Definition)
    return replaceLocal(Ctx, Body, Vars.back().Local, Definition->getTerm(Ctx));
  return Body;
}

const Term *Scope::makeLambda(const Term *Body) const {
  return W.Ctx.makeLambda(Bound, close(Body));
}

Alternative Scope::makeAlternative(const Term *Body) const {
  return {Con, Bound, close(Body)};
}
