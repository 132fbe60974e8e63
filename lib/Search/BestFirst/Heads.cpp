//===- Heads.cpp - What a call may start with -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Heads.h"
#include "CostModel.h"
#include "Observations.h"
#include "llvm/ADT/bit.h"

using namespace swathe;
using namespace swathe::bestfirst;

static bool occursInAny(const Type *Part, ArrayRef<const Type *> Types) {
  return llvm::any_of(Types, [&](const Type *T) { return occursIn(Part, T); });
}

static int findMappingParam(const Scheme &S) {
  if (llvm::count_if(S.Params, isFunction) != 1)
    return -1;
  const auto *Param = llvm::find_if(S.Params, isFunction);
  const Type *Produced = Scheme(*Param).Result;
  auto Mentions = [&](const Type *T) { return occursIn(Produced, T); };
  if (!llvm::is_contained(S.Vars, Produced) || Produced == S.Result ||
      !Mentions(S.Result) || llvm::count_if(S.Params, Mentions) != 1 ||
      llvm::any_of(S.Context, Mentions))
    return -1;
  return static_cast<int>(Param - S.Params.begin());
}

Head::Head(Sort TheSort, const Term *Function, const Type *Ty, unsigned Cost)
    : Scheme(Ty), TheSort(TheSort), Function(Function), Cost(Cost),
      NeedsSolver(Result->hasFamily()), MappingParam(findMappingParam(*this)) {
  for (auto [Index, Param] : llvm::enumerate(Params))
    if (!Vars.empty() && !isFunction(Param))
      MatchOrder.push_back(Index);
  llvm::sort(MatchOrder, [&](unsigned A, unsigned B) {
    return std::tuple(isa<RigidVar>(Params[A]), Params[A]->getSize(), A) <
           std::tuple(isa<RigidVar>(Params[B]), Params[B]->getSize(), B);
  });
  for (const Type *Predicate : Context) {
    const TyConDecl *Class = getHeadDecl(Predicate);
    NeedsSolver |= !needsEvidence(Predicate) ||
                   (Class && !Class->info().Dependencies.empty());
  }
  IsResultOverloaded = llvm::any_of(Vars, [&](const RigidVar *Var) {
    return occursInAny(Var, Context) && !occursInAny(Var, Params);
  });
  IsLossy = llvm::any_of(Vars, [&](const RigidVar *Var) {
    auto Mentions = [&](const Type *T) { return occursIn(Var, T); };
    return !Mentions(Result) && !occursInAny(Var, Context) &&
           llvm::count_if(Params, Mentions) == 1;
  });
}

unsigned Head::getFirstLevel(unsigned Distance) const {
  unsigned Level = (IsMethod ? std::min(Cost, cost::OwnCall) : Cost) +
                   Params.size() * cost::Variable;
  // Few functions that are worth passing are as cheap as a variable.
  bool TakesFunction = TheSort == Library && MappingParam < 0 &&
                       (Distance > 0 || Params.size() > 2) &&
                       llvm::any_of(Params, isFunction);
  return Level + Distance * std::min(Cost, cost::LibraryCall) +
         (TakesFunction ? cost::Eliminator : 0);
}

HeadIndex::HeadIndex(Context &Ctx, const Problem &P,
                     const Observations &Examples)
    : Ctx(Ctx), P(P), HasExamples(Examples.constrainHoles()),
      Literals(suggestLiterals(Ctx, P, Examples)) {
  for (const auto &Entry : RuleRegistry::entries())
    Rules.push_back(Entry.instantiate());
  ByName.reserve(P.Components.size());
  for (const Component &C : P.Components)
    ByName.try_emplace(C.Global->Id, C.Global);
}

HeadIndex::~HeadIndex() = default;

/// Whether \p T is made of arrows, tuples and quantified variables alone.
static bool isBare(const Type *T, ArrayRef<const RigidVar *> Vars) {
  SmallVector<const Type *, 4> Args;
  const auto *Con = dyn_cast<ConType>(getHead(T, &Args));
  if (!Con)
    return llvm::is_contained(Vars, T);
  Builtin Role = Con->getDecl()->Role;
  return (Role == Builtin::Arrow || Role == Builtin::Tuple) &&
         llvm::all_of(Args, [&](const Type *Arg) { return isBare(Arg, Vars); });
}

/// Whether \p H only shuffles its arguments, which a lambda does as well.
static bool isPlumbing(const Head &H) {
  return H.Context.empty() && isa<RigidVar>(H.Result) &&
         llvm::all_of(H.Params, [&](const Type *Param) {
           return (isFunction(Param) || isa<RigidVar>(Param)) &&
                  isBare(Param, H.Vars);
         });
}

static bool isFromLibrary(const Component &C) {
  return C.From > Component::Listed;
}

const Head *HeadIndex::createComponent(const Component &C) {
  bool IsRequested = C.From == Component::Requested;
  bool IsPartial = C.Global->Termination == Totality::Partial;
  if (C.Global->Termination == Totality::Diverges ||
      (IsPartial && !IsRequested && !HasExamples) || !C.Global->getType())
    return nullptr;
  unsigned Cost = IsRequested        ? cost::RequestedCall
                  : isFromLibrary(C) ? cost::LibraryCall
                                     : cost::OwnCall;
  Head *H = create(isFromLibrary(C) ? Head::Library : Head::Own,
                   Ctx.make<GlobalTerm>(C.Global), C.Global->getType(),
                   Cost + (IsPartial ? cost::Partial : 0));
  if (isFromLibrary(C) && !HasExamples && H->MappingParam < 0)
    H->Cost += H->IsLossy ? cost::UnconfirmedLoss : cost::Unconfirmed;
  unsigned NumHidden = llvm::count_if(
      H->Vars, [&](const RigidVar *Var) { return !occursIn(Var, H->Result); });
  if (isFromLibrary(C) && NumHidden > cost::UsualHiddenTypes)
    H->Cost += (NumHidden - cost::UsualHiddenTypes) * cost::HiddenType;
  H->IsMethod =
      C.Global->Class && !H->Context.empty() && isa<AppType>(H->Context[0]);
  H->Position = &C - P.Components.data() + 1;
  H->IsRequested = IsRequested;
  H->IsPartial = IsPartial && !IsRequested;
  if (isPlumbing(*H))
    return nullptr;
  return H;
}

HeadIndex::Shelf &HeadIndex::getShelf(bool FromLibrary) {
  Shelf &S = Shelves[FromLibrary];
  if (std::exchange(S.IsFilled, true))
    return S;
  for (const Component &C : P.Components)
    if (isFromLibrary(C) == FromLibrary)
      if (const Head *H = createComponent(C)) {
        const TyConDecl *Result = getHeadDecl(H->Result);
        unsigned Farthest =
            H->Vars.empty() || H->Params.empty() ? 0 : MaxDistance;
        for (unsigned Distance = 0; Distance <= Farthest; ++Distance)
          S.ByResult[{Result, H->getFirstLevel(Distance)}].emplace_back(
              S.All.size(), Distance);
        S.All.push_back(H);
      }
  return S;
}

ArrayRef<const Head *> HeadIndex::getComponents(bool FromLibrary) {
  return getShelf(FromLibrary).All;
}

const Head *HeadIndex::findStandard(StringRef Text) {
  const GlobalDecl *Global = P.Names->getPreludeValue(Text);
  for (const Component &C : P.Components)
    if (C.Global == Global)
      return createComponent(C);
  return nullptr;
}

const GlobalDecl *HeadIndex::findSelector(const ConDecl *Con,
                                          unsigned Field) const {
  const ConInfo &Info = Con->info();
  if (Info.FieldNames.empty() || !Info.Existentials.empty() ||
      !Info.Context.empty())
    return nullptr;
  const GlobalDecl *Selector = ByName.lookup(Info.FieldNames[Field]);
  return Selector && Selector->Module == Con->Module ? Selector : nullptr;
}

ArrayRef<const Head *> HeadIndex::getConstructorHeads(const Type *T) {
  auto [Entry, IsNew] = Constructors.try_emplace(getHeadDecl(T));
  const auto *Cons = IsNew ? getConstructors(P, T) : nullptr;
  if (!Cons)
    return Entry->second;
  SmallVector<const Head *> Heads;
  for (const ConDecl *Con : *Cons)
    Heads.push_back(create(Head::Constructor, Ctx.make<ConTerm>(Con),
                           Con->info().Signature, cost::Constructor));
  return Entry->second = Memory.copy(Heads);
}

const Head *HeadIndex::getNumber(const WeightedLiteral &Number,
                                 const Type *Goal) {
  Literal Constant = Number.Constant;
  const TyConDecl *Con = getHeadDecl(Goal);
  Builtin Role = Con ? Con->Role : Builtin::None;
  if (Role == Builtin::Int)
    Constant.TheSort = Literal::Int;
  else if (Role == Builtin::Double)
    Constant = {Literal::Double,
                llvm::bit_cast<int64_t>(static_cast<double>(Constant.Bits)),
                {}};
  const Term *Written = Ctx.make<LiteralTerm>(Constant);
  if (Role == Builtin::Int || Role == Builtin::Double ||
      Role == Builtin::Integer)
    return create(Head::Constant, Written, Goal, Number.Cost);

  const GlobalDecl *Convert = P.Names->getPreludeValue("fromInteger");
  if (Role != Builtin::None || !Convert || !Convert->Class)
    return nullptr;
  // `\dictionary -> fromInteger dictionary n`, reduced once it has evidence.
  const Type *Numeric = Ctx.getAppType(Ctx.getConType(Convert->Class), Goal);
  const LocalVar *Dictionary = Ctx.make<LocalVar>(Name(), Numeric, true);
  const Term *Body = Ctx.makeApp(Ctx.make<GlobalTerm>(Convert),
                                 {Ctx.make<LocalTerm>(Dictionary), Written});
  return create(Head::Constant, Ctx.makeLambda(Dictionary, Body),
                Ctx.getForallType({}, Numeric, Goal), Number.Cost);
}

const Head *HeadIndex::getConstant(const WeightedLiteral &L, const Type *Goal) {
  if (L.Constant.TheSort == Literal::Integer)
    return L.Constant.Text.empty() ? getNumber(L, Goal) : nullptr;
  const Type *Own = Ctx.getBuiltinType(
      L.Constant.TheSort == Literal::Double ? Builtin::Double : Builtin::Char);
  if (L.Constant.TheSort == Literal::String)
    Own = Ctx.getListType(Own);
  if (Own != Goal)
    return nullptr;
  return create(Head::Constant, Ctx.make<LiteralTerm>(L.Constant), Goal,
                L.Cost);
}

ArrayRef<const Head *> HeadIndex::getConstants(const Type *Goal) {
  if (auto Known = Constants.find(Goal); Known != Constants.end())
    return Known->second;
  SmallVector<const Head *> Heads;
  for (const WeightedLiteral &L : Literals) {
    // The constants of a type variable are numbers too, but mean no number.
    if (L.Cost >= cost::IncidentalLiteral && !getHeadDecl(Goal))
      continue;
    if (const Head *H = getConstant(L, Goal))
      Heads.push_back(H);
  }
  SmallVector<Proposal> Proposals;
  for (const std::unique_ptr<Rule> &R : Rules)
    R->propose(Ctx, P, Goal, Proposals);
  for (const Proposal &Offer : Proposals)
    Heads.push_back(create(Head::Own, Offer.Head,
                           Ctx.getFunctionType(Offer.Arguments, Goal),
                           cost::OwnCall));
  return Constants[Goal] = Memory.copy(Heads);
}

void HeadIndex::forEach(const Type *Goal, unsigned Level,
                        function_ref<void(const Head &, unsigned)> Visit) {
  if (Level == cost::Constructor && !isFunction(Goal)) {
    for (const Head *H : getConstructorHeads(Goal))
      Visit(*H, 0);
    for (const Head *H : getConstants(Goal))
      Visit(*H, 0);
  }
  for (bool FromLibrary : {false, true}) {
    if (Level < (FromLibrary ? cost::OwnCall : cost::RequestedCall))
      continue;
    Shelf &S = getShelf(FromLibrary);
    auto Entries = S.ByResult.lookup({nullptr, Level});
    if (const TyConDecl *Con = getHeadDecl(Goal))
      llvm::append_range(Entries, S.ByResult.lookup({Con, Level}));
    llvm::sort(Entries);
    for (auto [Position, Distance] : Entries)
      Visit(*S.All[Position], Distance);
  }
}
