//===- Heads.cpp - What a call may start with -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Heads.h"
#include "Observations.h"
#include "llvm/ADT/bit.h"

using namespace swathe;
using namespace swathe::search;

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

Head::Head(Callee::Sort TheSort, const Term *Function, const Type *Ty,
           unsigned Cost)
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
  if (const auto *Con = dyn_cast_if_present<ConTerm>(Function))
    Native = native::findKernel(*Con->Con);
  else if (const auto *Name = dyn_cast_if_present<GlobalTerm>(Function))
    Native = native::findKernel(*Name->Global);
  if (Native && Native->Arity != Params.size())
    Native = nullptr;
  IsResultOverloaded = llvm::any_of(Vars, [&](const RigidVar *Var) {
    return occursInAny(Var, Context) && !occursInAny(Var, Params);
  });
  IsLossy = llvm::any_of(Vars, [&](const RigidVar *Var) {
    auto Mentions = [&](const Type *T) { return occursIn(Var, T); };
    return !Mentions(Result) && !occursInAny(Var, Context) &&
           llvm::count_if(Params, Mentions) == 1;
  });
}

/// The level of the cheapest calls of \p H on types that are this far away.
unsigned HeadIndex::getFirstLevel(const Head &H, unsigned Distance) const {
  unsigned Level =
      (H.IsMethod ? std::min(H.Cost, Costs.get(Feature::OwnCall)) : H.Cost) +
      H.Params.size() * Costs.get(Feature::Variable);
  // Few functions that are worth passing are as cheap as a variable.
  bool TakesFunction = H.TheSort == Callee::Library && H.MappingParam < 0 &&
                       (Distance > 0 || H.Params.size() > 2) &&
                       llvm::any_of(H.Params, isFunction);
  return Level + Distance * std::min(H.Cost, Costs.get(Feature::LibraryCall)) +
         (TakesFunction ? Costs.get(Feature::Eliminator) : 0);
}

static bool isFromLibrary(const Component &C) {
  return C.From > Component::Listed;
}

HeadIndex::HeadIndex(const SearchTask &Task, const CostModel &Costs,
                     const Observations &Examples)
    : Ctx(Task.Ctx), P(Task.P), Costs(Costs),
      HasExamples(Examples.constrainHoles()),
      Literals(suggestLiterals(Ctx, P, Examples)) {
  for (const auto &Entry : RuleRegistry::entries())
    if (!llvm::is_contained(Task.DisabledRules, Entry.getName()))
      Rules.emplace_back(Entry.getName(), Entry.instantiate());
  ByName.reserve(P.Components.size());
  for (const Component &C : P.Components) {
    ByName.try_emplace(C.Global->Id, C.Global);
    unsigned &Least = Shelves[isFromLibrary(C)].LeastCost;
    Least =
        std::min({Least, Costs.getCallCost(C), Costs.get(Feature::OwnCall)});
  }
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

const Head *HeadIndex::createComponent(const Component &C) {
  bool IsRequested = C.From == Component::Requested;
  bool IsPartial = C.Global->Termination == Totality::Partial;
  if (C.Global->Termination == Totality::Diverges ||
      (IsPartial && !IsRequested && !HasExamples) || !C.Global->getType())
    return nullptr;
  unsigned Cost = Costs.getCallCost(C);
  Head *H = create(isFromLibrary(C) ? Callee::Library : Callee::Own,
                   Ctx.make<GlobalTerm>(C.Global), C.Global->getType(),
                   Cost + (IsPartial ? Costs.get(Feature::Partial) : 0));
  if (isFromLibrary(C) && !HasExamples && H->MappingParam < 0)
    H->Cost += H->IsLossy ? Costs.get(Feature::UnconfirmedLoss)
                          : Costs.get(Feature::Unconfirmed);
  // A fold hides its container and its elements.
  constexpr unsigned UsualHiddenTypes = 2;
  unsigned NumHidden = llvm::count_if(
      H->Vars, [&](const RigidVar *Var) { return !occursIn(Var, H->Result); });
  if (isFromLibrary(C) && NumHidden > UsualHiddenTypes)
    H->Cost += (NumHidden - UsualHiddenTypes) * Costs.get(Feature::HiddenType);
  for (auto [Index, Var] : llvm::enumerate(H->Vars))
    if (!H->NeedsSolver && occursInAny(Var, H->Context) &&
        !occursInAny(Var, H->Params) && !occursIn(Var, H->Result) &&
        P.Names->hasExtension("TypeApplications"))
      H->NumTypeArguments = Index + 1;
  H->IsMethod =
      C.Global->Class && !H->Context.empty() && isa<AppType>(H->Context[0]);
  H->Position = &C - P.Components.data() + 1;
  H->IsRequested = IsRequested;
  H->IsPartial = IsPartial && !IsRequested;
  return H;
}

HeadIndex::Shelf &HeadIndex::getShelf(bool FromLibrary) {
  Shelf &S = Shelves[FromLibrary];
  if (std::exchange(S.IsFilled, true))
    return S;
  for (const Component &C : P.Components)
    if (isFromLibrary(C) == FromLibrary)
      if (const Head *H = createComponent(C)) {
        if (C.From > Component::Own && isPlumbing(*H)) {
          Shelves[true].Plumbing.push_back(H);
          continue;
        }
        const TyConDecl *Result = getHeadDecl(H->Result);
        unsigned Farthest =
            H->Vars.empty() || H->Params.empty() ? 0 : budget::MaxDistance;
        for (unsigned Distance = 0; Distance <= Farthest; ++Distance)
          S.ByResult[{Result, getFirstLevel(*H, Distance)}].emplace_back(
              S.All.size(), Distance);
        S.All.push_back(H);
      }
  return S;
}

ArrayRef<const Head *> HeadIndex::getComponents(bool FromLibrary) {
  return getShelf(FromLibrary).All;
}

const Head *HeadIndex::find(const GlobalDecl *Global) {
  auto [Known, IsNew] = Found.try_emplace(Global);
  if (IsNew)
    for (const Component &C : P.Components)
      if (C.Global == Global)
        Known->second = createComponent(C);
  return Known->second;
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
    Heads.push_back(create(Callee::Constructor, Ctx.make<ConTerm>(Con),
                           Con->info().Signature,
                           Costs.get(Feature::Constructor)));
  return Entry->second = Memory.copy(Heads);
}

const Head *HeadIndex::getNumber(int64_t Number, const Type *Goal) {
  Suggestion Best{{Literal::Integer, Number, {}}, Feature::IncidentalLiteral};
  for (const Suggestion &L : Literals)
    if (L.Constant == Best.Constant)
      Best = L;
  return createConstant(Best, Goal);
}

Head *HeadIndex::createNumber(Literal Constant, const Type *Goal,
                              unsigned Cost) {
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
    return create(Callee::Constant, Written, Goal, Cost);

  const GlobalDecl *Convert = P.Names->getPreludeValue("fromInteger");
  if (Role != Builtin::None || !Convert || !Convert->Class)
    return nullptr;
  // `\dictionary -> fromInteger dictionary n`, reduced once it has evidence.
  const Type *Numeric = Ctx.getAppType(Ctx.getConType(Convert->Class), Goal);
  const LocalVar *Dictionary = Ctx.make<LocalVar>(Name(), Numeric, true);
  const Term *Body = Ctx.makeApp(Ctx.make<GlobalTerm>(Convert),
                                 {Ctx.make<LocalTerm>(Dictionary), Written});
  return create(Callee::Constant, Ctx.makeLambda(Dictionary, Body),
                Ctx.getForallType({}, Numeric, Goal), Cost);
}

Head *HeadIndex::createConstant(const Suggestion &L, const Type *Goal) {
  unsigned Cost = Costs.getLiteralCost(L.Constant, L.Source);
  if (L.Constant.TheSort == Literal::Integer)
    return L.Constant.Text.empty() ? createNumber(L.Constant, Goal, Cost)
                                   : nullptr;
  const Type *Own = Ctx.getBuiltinType(
      L.Constant.TheSort == Literal::Double ? Builtin::Double : Builtin::Char);
  if (L.Constant.TheSort == Literal::String)
    Own = Ctx.getListType(Own);
  if (Own != Goal)
    return nullptr;
  return create(Callee::Constant, Ctx.make<LiteralTerm>(L.Constant), Goal,
                Cost);
}

/// `\n -> n + 1` or the like, which is built as early as a call of one argument
/// but costs what its parts do. Null if the operator is no component.
const Head *HeadIndex::createStep(StringRef Operator, const Type *Goal) {
  const Head *Binary = find(P.Names->getPreludeValue(Operator));
  if (!Binary || !HasExamples || Binary->Context.size() != 1)
    return nullptr;
  const Head *One = getNumber(1, Goal);
  const Type *Numeric = substitute(Ctx, Binary->Context[0], Binary->Vars, Goal);
  const LocalVar *Params[] = {Ctx.make<LocalVar>(Name(), Numeric, true),
                              Ctx.make<LocalVar>(Name(), Goal)};
  const Term *Body = Ctx.makeApp(
      Binary->Function, {Ctx.make<LocalTerm>(Params[0]),
                         Ctx.make<LocalTerm>(Params[1]), One->Function});
  Head *Step =
      create(Callee::Library, Ctx.makeLambda(Params, Body),
             Ctx.getForallType({}, Numeric, Ctx.getFunctionType(Goal, Goal)),
             Binary->Cost);
  Step->Surcharge = One->Cost;
  return Step;
}

ArrayRef<const Head *> HeadIndex::getConstants(const Type *Goal) {
  if (auto Known = Constants.find(Goal); Known != Constants.end())
    return Known->second;
  SmallVector<const Head *> Heads;
  for (const Suggestion &L : Literals) {
    bool IsIncidental = L.Source >= Feature::IncidentalLiteral;
    // The constants of a type variable are numbers too, but mean no number.
    if (IsIncidental && !getHeadDecl(Goal))
      continue;
    if (Head *H = createConstant(L, Goal)) {
      H->IsIncidental = IsIncidental;
      H->Surcharge = L.IsOutput ? Costs.get(Feature::CopiedNumber) : 0;
      Heads.push_back(H);
    }
  }
  for (StringRef Operator : {"+", "-"})
    if (const Head *H =
            isWholeNumber(Goal) ? createStep(Operator, Goal) : nullptr)
      Heads.push_back(H);
  for (const auto &[RuleName, Proposer] : Rules) {
    SmallVector<Proposal> Proposals;
    Proposer->propose(Ctx, P, Goal, Proposals);
    for (const Proposal &Offer : Proposals) {
      Head *H = create(Callee::Own, Offer.Head,
                       Ctx.getFunctionType(Offer.Arguments, Goal),
                       Costs.get(Feature::OwnCall));
      H->Proposer = RuleName;
      Heads.push_back(H);
    }
  }
  return Constants[Goal] = Memory.copy(Heads);
}

void HeadIndex::forEach(const Type *Goal, unsigned Level,
                        function_ref<void(const Head &, unsigned)> Visit) {
  if (Level == FirstCallLevel && !isFunction(Goal)) {
    for (const Head *H : getConstructorHeads(Goal))
      Visit(*H, 0);
    for (const Head *H : getConstants(Goal))
      Visit(*H, 0);
  }
  for (bool FromLibrary : {false, true}) {
    if (Level < Shelves[FromLibrary].LeastCost)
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
