//===- Frame.cpp - Variables, givens and their values ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Frame.h"
#include "swathe/IR/Printer.h"
#include "swathe/IR/Rewrite.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::search;

/// Variables past this many share the last bit of a VarSet.
static constexpr unsigned MaxBits = 62;

Frame &Frame::createChild() {
  W.Clock.spend(budget::PerScope);
  Frame &Child = *W.Memory.make<Frame>(W);
  Child.Parent = this;
  Child.Self = Self;
  Child.Givens = Givens;
  Child.Focus = Focus;
  Child.HasEvidence = HasEvidence;
  Child.LambdaDepth = LambdaDepth;
  Child.Vars = Vars;
  Child.Penalties = Penalties;
  Child.Linear = Linear;
  Child.RecursionBit = RecursionBit;
  Child.OnEveryPath = OnEveryPath;
  return Child;
}

Penalty Frame::charge(Feature WithRows, Feature FromTypes) const {
  Feature Why = HasEvidence ? WithRows : FromTypes;
  return {Why, static_cast<uint8_t>(W.Costs.get(Why))};
}

Variable &Frame::addVariable(const LocalVar *Local, bool IsUsable,
                             Penalty Unused) {
  Variable &Var = Vars.emplace_back();
  Var.Local = Local;
  Var.Ty = Local->Ty;
  Var.Cost = W.Costs.get(Feature::Variable);
  Var.IsUsable = IsUsable && Local->Ty && !Local->IsEvidence;
  if (Var.IsUsable) {
    if (Penalties.size() < MaxBits)
      Penalties.push_back(Unused);
    Var.Bit = Penalties.size() - 1;
    Var.Uses = VarSet{1} << Var.Bit;
    Var.Ty = normalize(Var.Ty);
    if (!isFunction(Var.Ty))
      Linear |= Var.Uses;
  }
  return Var;
}

Variable &Frame::bind(const Type *T) {
  Bound.push_back(W.Ctx.make<LocalVar>(Name(), T));
  return addVariable(
      Bound.back(), true,
      charge(Feature::UnusedParameter, Feature::IgnoredParameter));
}

void Frame::addFields(ArrayRef<const LocalVar *> Fields,
                      const Variable *Whole) {
  Variable Outer = Whole ? *Whole : Variable();
  VarSet Before = getAllVars();
  for (const LocalVar *Field : Fields) {
    bool IsRest = Whole && Field->Ty && getHeadDecl(Field->Ty) &&
                  getHeadDecl(Field->Ty) == getHeadDecl(Outer.Ty) &&
                  getHeadDecl(Field->Ty)->Role != Builtin::Tuple;
    Variable &Var = addVariable(
        Field, true,
        charge(Feature::UnusedField,
               IsRest ? Feature::IgnoredRest : Feature::IgnoredField));
    Var.Depth = Outer.Depth + 1;
    if (Outer.Size.Param >= 0)
      Var.Size = {Outer.Size.Param, true};
    Var.IsSubterm = IsRest && Var.Size.IsSmaller && HasEvidence;
    Var.Cost += Var.IsSubterm ? W.Costs.get(Feature::BareSubterm) : 0;
  }
  // To use a value whole is to use its fields, and the other way round.
  VarSet Added = getAllVars() & ~Before;
  if (!HasEvidence)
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

void Frame::unpack(unsigned Index, unsigned Depth) {
  const Type *T = Vars[Index].Ty = normalize(Vars[Index].Ty);
  const auto *Cons = getConstructors(W.P, T);
  if (!Cons || Cons->size() != 1 || Depth == budget::MaxNesting)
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
  Unpackings.push_back({Index, Only, First});
  Vars[Index].IsMatched = true;
  if (Only->info().Fields.empty())
    Penalties[Vars[Index].Bit].Cost = 0;
  size_t FirstBit = Penalties.size();
  addFields(Match.Vars, &Vars[Index]);
  if (Penalties[Vars[Index].Bit].Cost == 0)
    std::fill(Penalties.begin() + FirstBit, Penalties.end(), Penalty());
  for (unsigned Field = First; Field < First + Match.Vars.size(); ++Field)
    if (Vars[Field].IsUsable) {
      Vars[Field].Depth = Vars[Index].Depth;
      unpack(Field, Depth + 1);
    }
}

void Frame::expectRecursion() {
  if (RecursionBit || !Self || !HasEvidence || Penalties.size() == MaxBits)
    return;
  RecursionBit = VarSet{1} << Penalties.size();
  Penalties.push_back(
      charge(Feature::UnusedRecursion, Feature::UnusedRecursion));
}

/// A value of a type variable that nothing consumes cannot matter, so using it
/// would be pretence. A container, on the other hand, is there to be opened.
void Frame::weighParameters() {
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
    return Penalties[Var.Bit].Cost;
  };
  for (const Variable &Var : Vars) {
    if (!Var.IsUsable)
      continue;
    if (!CanMatter(Var.Ty))
      PenaltyOf(Var) = 0;
    else if (!Var.IsMatched && isa<AppType>(Var.Ty) &&
             getConstructors(W.P, Var.Ty) && PenaltyOf(Var) > 0 &&
             Penalties[Var.Bit].Why == Feature::IgnoredParameter)
      PenaltyOf(Var) += W.Costs.get(Feature::IgnoredField);
  }
  // A record is read a field at a time, unless it is being rebuilt.
  for (const Unpacking &U : Unpackings)
    if (U.Con->info().FieldNames.size() > 1 &&
        !occursIn(W.Ctx.getConType(U.Con->Parent), Focus))
      for (const Variable &Field :
           ArrayRef(Vars).slice(U.First, U.Con->getArity()))
        if (Field.IsUsable && !isFunction(Field.Ty))
          PenaltyOf(Field) = std::min<unsigned>(
              PenaltyOf(Field), W.Costs.get(Feature::UnusedField));
  for (const Unpacking &U : llvm::reverse(Unpackings))
    if (llvm::all_of(ArrayRef(Vars).slice(U.First, U.Con->getArity()),
                     [&](const Variable &Field) {
                       return Field.IsUsable && PenaltyOf(Field) == 0;
                     }))
      PenaltyOf(Vars[U.Whole]) = 0;
}

void Frame::unpackFrom(unsigned First) {
  for (unsigned Index = First, End = Vars.size(); Index < End; ++Index)
    if (Vars[Index].IsUsable && W.Unpacks)
      unpack(Index, 0);
  if (Parent && Givens == of(*Parent).Givens)
    return;
  for (Variable &Var : Vars)
    if (Var.IsUsable)
      Var.Ty = normalize(Var.Ty);
  Focus = normalize(Focus);
}

std::vector<const Type *> Frame::getNewGivens() const {
  std::vector<const Type *> Predicates;
  for (const Assumptions *A = Givens; A && (!Parent || A != of(*Parent).Givens);
       A = A->Parent)
    for (const ClassGiven &Given : llvm::reverse(A->Added))
      Predicates.insert(Predicates.begin(), Given.Predicate);
  return Predicates;
}

const Candidate &Frame::getVariable(unsigned Index) {
  Nodes.resize(Vars.size());
  if (Nodes[Index])
    return *Nodes[Index];
  Node &N = *W.Memory.make<Node>();
  N.TheForm = Candidate::Variable;
  N.Index = Index;
  N.Ty = Vars[Index].Ty;
  N.Level = W.Costs.get(Feature::Variable);
  N.Cost = Vars[Index].Cost;
  N.Size = Vars[Index].Size;
  N.Uses = Vars[Index].Uses;
  N.AsTerm = W.Ctx.make<LocalTerm>(Vars[Index].Local);
  SmallVector<const Value *, 16> Column;
  for (const Row &R : Rows)
    Column.push_back(R[Index]);
  N.Values = W.Memory.copy(Column).data();
  N.HasUnknown = llvm::any_of(Column, hasUnknown);
  return *(Nodes[Index] = &N);
}

/// Whether \p Var is a strict part of a parameter from \p First up to \p End.
static bool isPartOf(const Variable &Var, int First, int End) {
  return Var.IsUsable && Var.Size.IsSmaller && Var.Size.Param >= First &&
         Var.Size.Param < End;
}

bool Frame::canRecurse() const {
  auto IsPart = [](const Variable &Var) { return isPartOf(Var, 0, INT_MAX); };
  return Self && (Self->Around.MayBeEndless || llvm::any_of(Vars, IsPart));
}

ArrayRef<const Head *> Frame::getLocalHeads() {
  if (LocalHeads)
    return *LocalHeads;
  LocalHeads.emplace();
  for (auto [Index, Var] : llvm::enumerate(Vars))
    if (Var.IsUsable && isFunction(Var.Ty))
      LocalHeads->push_back(
          W.Heads.create(Callee::Local, getVariable(Index).getTerm(W.Ctx),
                         Var.Ty, W.Costs.get(Feature::LocalCall)));
  int End = INT_MAX;
  for (const Recursion *R = Self; R; End = R->FirstParam, R = R->Outer) {
    if (!R->Around.MayBeEndless &&
        llvm::none_of(Vars, [&](const Variable &Var) {
          return isPartOf(Var, R->FirstParam, End);
        }))
      continue;
    const Type *T = R->Function.Ty;
    Head *Call = W.Heads.create(Callee::Recursive, R->Function.Callee,
                                isa<ForallType>(T) ? T : normalize(T),
                                W.Costs.get(Feature::RecursiveCall));
    unsigned Included = std::min<size_t>(Call->Params.size(), 2) *
                        W.Costs.get(Feature::Variable);
    Call->Cost -= std::min(Included, Call->Cost - 1);
    Call->FirstParam = R->FirstParam;
    Call->MayBeProductive = R->Around.MayBeEndless;
    LocalHeads->push_back(Call);
  }
  return *LocalHeads;
}

/// Appends the types that polymorphic local heads give on the variables. A
/// recursive call takes a part of each parameter, if there is one.
void Frame::addLocalResults(SmallVectorImpl<const Type *> &Results) {
  for (const Head *H : getLocalHeads()) {
    if (H->TheSort == Callee::Recursive)
      Results.push_back(Focus);
    if (H->Vars.empty())
      continue;
    SmallVector<SmallVector<const Type *, 4>, 3> Choices(H->Params.size());
    for (auto [Param, Types] : llvm::enumerate(Choices))
      for (bool OnlyParts : {true, false}) {
        for (const Variable &Var : Vars) {
          bool IsPart = H->TheSort == Callee::Recursive && Var.Size.IsSmaller &&
                        Var.Size.Param == H->FirstParam + int(Param);
          if (Var.IsUsable && (IsPart || !OnlyParts) &&
              !llvm::is_contained(Types, Var.Ty))
            Types.push_back(Var.Ty);
        }
        if (!Types.empty())
          break;
      }
    // A variable that only a family mentions is taken to stay as it is.
    SmallVector<const Type *> Same;
    if (H->TheSort == Callee::Recursive)
      collectVariables(Focus, Same);
    W.Productions.applyForward(
        *Givens, *H, [&](unsigned Param) { return ArrayRef(Choices[Param]); },
        Same, Results);
  }
  if (Results.size() > budget::MaxLocalResults)
    Results.truncate(budget::MaxLocalResults);
}

TypeSpace &Frame::getSpace() {
  if (Space)
    return *Space;
  SmallVector<const Type *, 8> Roots, Results;
  for (const Variable &Var : Vars)
    if (Var.IsUsable)
      Roots.push_back(Var.Ty);
  addLocalResults(Results);
  return *(Space = &W.Productions.getSpace(*Givens, Roots, Results, Focus));
}

SizeFact Frame::getRebuiltSize(const ConDecl *Built,
                               ArrayRef<const Candidate *> Args) const {
  if (!Self || llvm::any_of(Args, [](const Candidate *Arg) {
        return Arg->TheForm != Candidate::Variable;
      }))
    return {};
  auto IsField = [&](const LocalVar *Field, const Candidate *Arg) {
    return Vars[Arg->Index].Local == Field;
  };
  for (const KnownShape &Shape : Self->Around.Shapes)
    if (Shape.Con == Built && Shape.Fields.size() == Args.size() &&
        std::equal(Shape.Fields.begin(), Shape.Fields.end(), Args.begin(),
                   IsField))
      return Shape.Size;
  // One constructor around a part from two levels down is still smaller.
  for (const Candidate *Arg : Args)
    if (Arg->Size.IsSmaller && Vars[Arg->Index].Depth > 1 &&
        countRecursiveFields(Built) == 1 &&
        getHeadDecl(Vars[Arg->Index].Ty) == Built->Parent)
      return Arg->Size;
  return {};
}

unsigned Frame::getPenalty(VarSet Unused) const {
  unsigned Sum = 0;
  for (Unused &= getAllVars(); Unused; Unused &= Unused - 1)
    Sum += Penalties[llvm::countr_zero(Unused)].Cost;
  return Sum;
}

SmallVector<Penalty> Frame::getPenalties(VarSet Unused) const {
  SmallVector<Penalty> Due;
  for (auto [Bit, Entry] : llvm::enumerate(Penalties))
    if ((Unused >> Bit & 1) && Entry.Cost > 0)
      Due.push_back(Entry);
  return Due;
}

Row Frame::extend(Row Env, ArrayRef<const Value *> Values) const {
  if (Stub)
    Env.push_back(W.Eval.getStuck(Stub, Env));
  llvm::append_range(Env, Values);
  assert(Env.size() == getNumInputs() && "a value for each variable");
  return refresh(std::move(Env));
}

/// \p Env with the unpacked fields of its inputs.
Row Frame::refresh(Row Env) const {
  Env.truncate(getNumInputs());
  for (const Unpacking &U : Unpackings) {
    const Value *Whole = Env[U.Whole];
    if (Whole->getCon() == U.Con)
      llvm::append_range(Env, Whole->getOperands());
    else
      Env.append(U.Con->getArity(), hasUnknown(Whole) ? W.Examples.getUnknown()
                                                      : W.Eval.getFailed());
  }
  return Env;
}

const Value *Frame::evaluate(const Term *T, ArrayRef<const Value *> Env) const {
  SmallVector<ValueBinding, 12> Bindings;
  for (auto [Var, V] : llvm::zip(Vars, Env))
    Bindings.push_back({Var.Local, V});
  return W.Eval.evaluate(T, Bindings);
}

/// Wraps \p Body in the matches that bind the fields that it uses.
const Term *Frame::matchUnpacked(const Term *Body) const {
  Context &Ctx = W.Ctx;
  for (const Unpacking &U : llvm::reverse(Unpackings)) {
    const Term *Whole = Ctx.make<LocalTerm>(Vars[U.Whole].Local);
    SmallVector<const LocalVar *, 4> Fields;
    bool NeedsMatch = !llvm::all_of(U.Con->info().Context, needsEvidence);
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
  return Body;
}

const Term *Frame::wrap(const Term *Body) const {
  Context &Ctx = W.Ctx;
  Body = matchUnpacked(Body);
  if (Definitions.empty())
    return Ctx.makeLambda(Bound, Body);
  SmallVector<const Term *, 2> Terms;
  for (const Candidate *Definition : Definitions)
    Terms.push_back(Definition->getTerm(Ctx));
  if (Stub) {
    const auto *Go = cast<LocalTerm>(Self->Function.Callee);
    return Ctx.makeLet(LetBinding{Go->Var, Ctx.makeLambda(Bound, Body)},
                       Ctx.makeApp(Go, Terms));
  }
  for (auto [Name, Definition] : llvm::zip_equal(Bound, Terms))
    Body = IsInlined || countUses(Name, Body) <= 1
               ? replaceLocal(Ctx, Body, Name, Definition)
               : Ctx.makeLet(LetBinding{Name, Definition}, Body);
  return Body;
}

Alternative Frame::makeAlternative(const ConDecl *Matched,
                                   const Term *Body) const {
  if (!Con)
    return {Matched, {}, wrap(Body)};
  return {Con, Bound, matchUnpacked(Body)};
}

void Scope::print(raw_ostream &OS) const {
  for (auto [Index, Var] : llvm::enumerate(Vars)) {
    if (!Var.IsUsable)
      continue;
    OS << '#' << Index << ' ' << Var.Local->Id.str()
       << " :: " << toString(Var.Ty) << " =";
    for (const Row &Env : Rows)
      OS << ' ' << toString(Env[Index]) << ';';
    OS << '\n';
  }
}

LLVM_DUMP_METHOD void Scope::dump() const { print(llvm::dbgs()); }
