//===- Draft.cpp - An answer that is being written ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Draft.h"
#include "llvm/ADT/Hashing.h"

using namespace swathe;
using namespace swathe::model;

Draft::Draft(Setting &S)
    : S(S), Types(S.Heads.getSolver()), Undo(Types),
      Locals(S.Locals.begin(), S.Locals.end()),
      Variables(S.Variables.begin(), S.Variables.end()),
      Behind(S.Site.At.Behind) {
  Goals.push_back({S.Heads.open(S.H.Goal),
                   S.Site.At.In,
                   static_cast<unsigned>(Locals.size()),
                   {}});
}

void Draft::leaveScope(unsigned NumKept) {
  for (const Local &L : llvm::drop_begin(Locals, NumKept)) {
    if (L.UsesWithin > 1 && !L.IsSelf)
      Amounts[trait::RepeatedUses] += static_cast<float>(L.UsesWithin - 1);
    if (L.isWaiting())
      ++Amounts[L.Name == 0                ? trait::IgnoredBinders
                : L.Kind == Binder::Field  ? trait::IgnoredFields
                : L.Kind <= Binder::Lambda ? trait::IgnoredParameters
                                           : trait::IgnoredLocals];
  }
  Locals.truncate(NumKept);
  Variables.truncate(NumKept);
}

void Draft::enterNextGoal() {
  if (Goals.empty())
    return leaveScope(0);
  Goal &Next = Goals.back();
  leaveScope(Next.NumOuter);
  for (auto &[L, Bound] : Next.Binders) {
    if (Locals.size() == Predictor::MaxLocals)
      break;
    L.Depth = Locals.empty() ? 1 : Locals.back().Depth + 1;
    Locals.push_back(L);
    Variables.push_back(Bound);
  }
  if (Next.StartsStatement)
    Behind.Prefix = 0;
}

MutableArrayRef<Option> Draft::getOptions() {
  if (auto Known = S.Priced.find(Path); Known != S.Priced.end())
    return Known->second;
  bool IsFirst = Path == 0;
  Moment Now{{S.Site.At.About, Goals.back().In, Behind,
              IsFirst ? S.Site.At.Ahead : Sequel()},
             Locals,
             IsFirst,
             Goals.size() == 1};
  return S.Priced[Path] = S.Storage.copy(
             S.price(Now, Variables, S.Heads.simplify(Goals.back().Ty)));
}

Draft::Goal Draft::pay(const Option &O, Word Name, Word Role) {
  Goal Met = Goals.pop_back_val();
  Word Token = Role ? Role : Name;
  if (Met.HasNext)
    Goals.back().In.Before = Token;
  Amounts[trait::Twins] += O.NumArgs == 0 && Met.In.Before == Token &&
                           !Steps.empty() &&
                           Steps.back().Chosen.Index == O.Index &&
                           Steps.back().Chosen.IsLocal == O.IsLocal;
  Behind.push(Token);
  Print = extendPrint(Print, Name ? Name : Role, O.getArity());
  uint32_t Choice = combine(O.Index, O.IsLocal, O.NumArgs, O.IsSection);
  Path = (Path * 0x9E3779B97F4A7C15 + Choice) >> 1 | 1;
  Amounts[trait::TypedBits] += O.TypedBits;
  Amounts[trait::RawBits] += O.RawBits;
  Amounts[trait::Vagueness] += O.Vagueness;
  Amounts[trait::Recursion] += Role == SelfRole;
  ++Amounts[trait::Heads];
  return Met;
}

void Draft::pushOperands(const Slot &In, ArrayRef<const Type *> Operands) {
  for (size_t Index = Operands.size(); Index-- != 0;) {
    Slot Own = In;
    Own.Index += In.Parent == form::List ? 0 : Index;
    Goals.push_back({Operands[Index],
                     Own,
                     static_cast<unsigned>(Locals.size()),
                     {},
                     Index + 1 != Operands.size()});
  }
}

void Draft::pushBody(const Slot &In, const Type *Ty,
                     ArrayRef<Setting::Bound> Params, Binder Kind,
                     const ConDecl *Con) {
  Goal Body{Ty, In, static_cast<unsigned>(Locals.size()), {}};
  Body.StartsStatement = Kind == Binder::Field;
  for (auto [Index, Param] : llvm::enumerate(Params)) {
    Local L;
    L.Kind = Kind;
    (Con ? L.Field : L.Position) = std::min<size_t>(Index, UINT8_MAX);
    L.Constructor = Con ? makeWord(Con->Id.str()) : 0;
    Body.Binders.emplace_back(L, Param);
  }
  Goals.push_back(std::move(Body));
}

bool Draft::require(const Type *A, const Type *B) {
  Verdict Holds = A == B ? Verdict::Yes : Types.require(A, B);
  return Holds == Verdict::Yes || IsFollowing;
}

/// Binds \p Given, or else as many variables as the goal has parameters.
bool Draft::takeLambda(const Option &O, ArrayRef<const LocalVar *> Given) {
  Goal Met = pay(O, form::Lambda, 0);
  ++Amounts[trait::Lambdas];
  Step &Made = Steps.emplace_back(Step{O, nullptr, {}});
  const Type *Result = S.Heads.simplify(Met.Ty);
  for (const LocalVar *Param : Given) {
    TypePair Arrow = matchFunction(Result);
    Made.Params.push_back({Param, S.Heads.open(Param->Ty)});
    if (Arrow)
      require(Arrow.Left, Made.Params.back().Ty);
    Result = Arrow ? Arrow.Right : Types.freshMeta();
    Path = (Path + 2) | 1;
  }
  while (TypePair Arrow = Given.empty() ? matchFunction(Result) : TypePair()) {
    Made.Params.push_back({S.Storage.make<LocalVar>(), Arrow.Left});
    Result = Arrow.Right;
  }
  pushBody(Met.In.enter(form::Lambda, 0), Result, Made.Params, Binder::Lambda);
  enterNextGoal();
  return true;
}

bool Draft::take(const Option &O) {
  const Dish *D = O.IsLocal ? nullptr : &S.Heads.getDishes()[O.Index];
  // To pack a value only to drop it, as in `fst (x, y)`, is to feign its use.
  if (!IsFollowing && Goals.back().IsDropped && D && O.NumArgs != 0 &&
      (D->TheSort == Dish::List || llvm::isa_and_present<ConTerm>(D->Function)))
    return false;
  if (D && D->Name == form::Lambda)
    return takeLambda(O, {});
  Word Name = D ? D->Name : Locals[O.Index].Name;
  Word Role = D ? D->Role : Locals[O.Index].getRole();
  Goal Met = pay(O, Name, Role);
  Step &Made = Steps.emplace_back(Step{O, nullptr, {}});
  if (D) {
    Amounts[trait::RepeatedCalls] += llvm::is_contained(Called, Name);
    Called.push_back(Name);
    if (llvm::isa_and_present<LiteralTerm>(D->Function))
      ++Amounts[trait::Constants];
    else if (D->TheSort == Dish::Named && Role != SelfRole &&
             !S.isWritten(Name))
      ++Amounts[D->From == Origin::Library ? trait::Strangers
                                           : trait::Newcomers];
    Amounts[trait::IgnoredBinders] += D->IsPlumbing && D->IsLossy;
    if (D->IsLossy && D->Sig->Params.size() == 1 &&
        getHeadDecl(D->Sig->Params[0]) &&
        getHeadDecl(D->Sig->Params[0])->Role == Builtin::Tuple)
      Projections.insert(Name);
  } else {
    Local &Used = Locals[O.Index];
    // Where no other equation can use a parameter, passing it on is no use.
    Used.UsesWithin +=
        !(S.IsWholeFunction && Met.In.IsRecursive && O.NumArgs == 0 &&
          Used.Kind == Binder::Parameter && Used.Position == Met.In.Index);
    Behind.LastVariable = Locals[O.Index].Depth;
    Made.Var = Variables[O.Index].Var;
  }

  const Signature &Sig = S.Heads.instantiate(
      D ? *D->Sig
        : S.Heads.getSignature(S.Heads.simplify(Variables[O.Index].Ty)));
  size_t NumArgs = std::min<size_t>(O.NumArgs, Sig.Params.size());
  SmallVector<const Type *, 4> Operands(
      ArrayRef(Sig.Params).take_front(NumArgs));
  Made.Ty = Sig.Results[NumArgs];
  if (O.IsSection) {
    Operands = {Sig.Params[1]};
    Made.Params.push_back({nullptr, Sig.Params[0]});
    Made.Ty = S.Ctx.getFunctionType(Sig.Params[0], Sig.Results[2]);
  } else if (D && D->TheSort == Dish::List) {
    Operands.assign(O.NumArgs, Sig.Params[0]);
    Made.Ty = Sig.Results.back();
  }
  while (Operands.size() < O.NumArgs) {
    Operands.push_back(Types.freshMeta());
    Made.Ty = Met.Ty;
  }
  if (!require(Made.Ty, Met.Ty))
    return false;
  Made.FirstWanted = Wanted.size();
  Made.NumWanted = Sig.Context.size();
  llvm::append_range(Wanted, Sig.Context);
  // Dependencies may fix types that the operands need.
  for (const Type *Predicate : Sig.Context)
    if (!isa<AppType>(Predicate) || !isa<ConType>(Predicate->getOperands()[0]))
      if (S.Heads.prove(Predicate).Holds == Verdict::No && !IsFollowing)
        return false;
  for (const Type *&Operand : Operands) {
    if (!Operand->hasForall())
      continue;
    if (!IsFollowing)
      return false;
    Operand = Types.freshMeta();
  }
  Slot In = Met.In.enter(Name ? Name : Role, O.IsSection);
  In.IsRecursive = Role == SelfRole;
  pushOperands(In, Operands);
  for (Goal &Operand : MutableArrayRef(Goals).take_back(Operands.size()))
    Operand.IsDropped = D && D->IsLossy && !D->IsPlumbing;
  enterNextGoal();
  return true;
}

/// The constant \p Written at the type \p Ty.
static const Term *makeNumber(Context &Ctx, const Problem &P, Literal Written,
                              const Type *Ty, ArrayRef<const Term *> Proofs) {
  const TyConDecl *Con = getHeadDecl(Ty);
  Builtin Role = Con ? Con->Role : Builtin::None;
  if (Role == Builtin::Int)
    Written.TheSort = Literal::Int;
  if (Role == Builtin::Double)
    Written = {Literal::Double,
               llvm::bit_cast<int64_t>(static_cast<double>(Written.Bits)),
               {}};
  const Term *Bare = Ctx.make<LiteralTerm>(Written);
  if (Role == Builtin::Int || Role == Builtin::Double ||
      Role == Builtin::Integer)
    return Bare;
  return Ctx.makeApp(
      Ctx.make<GlobalTerm>(P.Names->getPreludeValue("fromInteger")),
      {Proofs.front(), Bare});
}

const Term *
Draft::build(ArrayRef<Step> &Rest, ArrayRef<const Term *> Proofs,
             llvm::DenseMap<const LocalVar *, const LocalVar *> &Final) {
  Context &Ctx = S.Ctx;
  const Step &Made = Rest.front();
  Rest = Rest.drop_front();
  const Option &O = Made.Chosen;
  const Dish *D = O.IsLocal ? nullptr : &S.Heads.getDishes()[O.Index];
  SmallVector<const LocalVar *, 2> Params;
  for (auto [Var, Ty] : Made.Params) {
    Params.push_back(Ctx.make<LocalVar>(Name(), Types.resolve(Ty)));
    if (Var)
      Final[Var] = Params.back();
  }
  if (D && D->Name == form::Lambda)
    return Ctx.makeLambda(Params, build(Rest, Proofs, Final));

  SmallVector<const Term *, 4> Args;
  for (const Term *Proof : Proofs.slice(Made.FirstWanted, Made.NumWanted))
    if (Proof)
      Args.push_back(Ctx.make<EvidenceTerm>(Proof));
  if (D && D->TheSort == Dish::Number)
    return makeNumber(Ctx, S.P, cast<LiteralTerm>(D->Function)->Constant,
                      S.Heads.simplify(Made.Ty), Args);
  if (O.IsSection)
    Args.push_back(Ctx.make<LocalTerm>(Params.front()));
  for (unsigned Count = O.NumArgs; Count != 0; --Count)
    Args.push_back(build(Rest, Proofs, Final));
  if (D && D->TheSort == Dish::List) {
    const Term *List = Ctx.make<ConTerm>(Ctx.getNil());
    for (const Term *Element : llvm::reverse(Args))
      List = Ctx.makeApp(Ctx.make<ConTerm>(Ctx.getCons()), {Element, List});
    return List;
  }
  const Term *Head =
      D ? D->Function
        : Ctx.make<LocalTerm>(
              Final.try_emplace(Made.Var, Made.Var).first->second);
  return Ctx.makeLambda(Params, Ctx.makeApp(Head, Args));
}

static bool usesAny(const Term *T, ArrayRef<const GlobalDecl *> Globals) {
  const auto *Use = dyn_cast<GlobalTerm>(T);
  bool Uses = Use && llvm::is_contained(Globals, Use->Global);
  forEachChild(T, [&](const Term *Child) { Uses |= usesAny(Child, Globals); });
  return Uses;
}

const Term *Draft::finish() {
  assert(isComplete() && "some goal is still open");
  SmallVector<const Term *, 4> Proofs(Wanted.size());
  SmallVector<size_t, 4> Stuck;
  for (size_t Index = 0; Index < Wanted.size(); ++Index) {
    ClassSolution Solved = S.Heads.prove(Wanted[Index]);
    if (Solved.Holds == Verdict::No)
      return nullptr;
    if (Solved.Holds == Verdict::Unknown)
      Stuck.push_back(Index);
    Proofs[Index] = Solved.Evidence;
  }
  Amounts[trait::OpenTypes] = static_cast<float>(S.Heads.closeOpenTypes());
  for (size_t Index : Stuck) {
    ClassSolution Solved = S.Heads.prove(Wanted[Index]);
    if (Solved.Holds != Verdict::Yes)
      return nullptr;
    Proofs[Index] = Solved.Evidence;
  }
  for (const Type *Predicate : Wanted)
    if (const auto *App = dyn_cast<AppType>(Types.resolve(Predicate));
        App && isFarFetched(App->getArgument()))
      return nullptr;
  for (const Term *Proof : Proofs)
    if (Proof && usesAny(Proof, S.P.UnfinishedInstances))
      return nullptr;
  for (const Step &Made : Steps)
    for (auto [Var, Ty] : Made.Params)
      if (Types.resolve(Ty)->hasMeta())
        return nullptr;
  ArrayRef<Step> Rest = Steps;
  llvm::DenseMap<const LocalVar *, const LocalVar *> Final;
  return build(Rest, Proofs, Final);
}

Traits Draft::getTraits() {
  assert(isComplete() && "some goal is still open");
  Traits All = Amounts;
  All[trait::Single] = All[trait::Heads] == 1;
  if (All[trait::Single] != 0 && Steps.size() == 1 && !Steps[0].Var)
    All[trait::Nameless] = isa<ConTerm, LiteralTerm>(
        S.Heads.getDishes()[Steps[0].Chosen.Index].Function);
  // `fst` without `snd` ignores a field, as a pattern with a wildcard does.
  All[trait::IgnoredFields] += S.IsWholeFunction && Projections.size() == 1;
  if (S.IsLax)
    All[trait::Excused] = All[trait::IgnoredParameters] +
                          All[trait::IgnoredFields] + All[trait::IgnoredLocals];
  S.compare(Print, All);
  return All;
}
