//===- Grammar.cpp - Instantiating heads for a goal -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"
#include "swathe/IR/Rewrite.h"

using namespace swathe;
using namespace swathe::search;

static bool hasOpenVariable(const Head &H, const Type *T,
                            ArrayRef<const Type *> Types) {
  for (auto [Var, Bound] : llvm::zip(H.Vars, Types))
    if (!Bound && occursIn(Var, T))
      return true;
  return false;
}

void search::matchParams(const Head &H, unsigned First,
                         ArrayRef<const Type *> Types,
                         function_ref<ArrayRef<const Type *>(unsigned)> Choices,
                         function_ref<void(ArrayRef<const Type *>)> Visit) {
  for (unsigned Step = First; Step < H.MatchOrder.size(); ++Step) {
    const Type *Param = H.Params[H.MatchOrder[Step]];
    if (!hasOpenVariable(H, Param, Types))
      continue;
    SmallVector<SmallVector<const Type *, 4>, 4> Tried;
    for (const Type *Choice : Choices(H.MatchOrder[Step])) {
      SmallVector<const Type *, 4> Extended(Types);
      if (isFunction(Choice) ||
          !matchLoosely(Param, Choice, H.Vars, Extended) ||
          (Param->hasFamily() && llvm::is_contained(Tried, Extended)))
        continue;
      matchParams(H, Step + 1, Extended, Choices, Visit);
      if (Param->hasFamily())
        Tried.push_back(Extended);
    }
    return;
  }
  Visit(Types);
}

Production *Grammar::specialize(Assumptions &Givens, const Head &H,
                                ArrayRef<const Type *> Arguments) {
  auto Instantiate = [&](const Type *T) {
    return substitute(Ctx, T, H.Vars, Arguments);
  };
  Clock.spend(budget::PerGoal);
  SmallVector<const Term *, 2> Evidence;
  for (const Type *Generic : H.Context) {
    const Type *Predicate = Instantiate(Generic);
    if (TypePair Sides = matchEquality(Predicate)) {
      if (!Types.entails(Givens, Sides.Left, Sides.Right))
        return nullptr;
    } else if (!Evidence.emplace_back(Types.prove(Givens, Predicate))) {
      return nullptr;
    }
  }
  SmallVector<const Type *, 4> Args;
  for (const Type *Param : H.Params)
    Args.push_back(Types.normalize(Givens, Instantiate(Param)));
  auto *Result = Memory.make<Production>();
  Result->From = &H;
  if (const Term *Function = H.Function) {
    for (const Type *Argument : Arguments.take_front(H.NumTypeArguments))
      Function =
          Ctx.make<AnnotatedTerm>(Function, Argument, /*IsArgument=*/true);
    Result->Function = applyAndReduce(Ctx, Function, Evidence);
  }
  Result->Types = Memory.copy(Arguments);
  Result->Args = Memory.copy(Args);
  Result->Result = Types.normalize(Givens, Instantiate(H.Result));
  Result->Cost = H.Cost;
  // The user asked for the methods of a class that the signature names.
  if (H.IsMethod && !H.IsPartial && !H.IsLossy &&
      !getHeadDecl(cast<AppType>(Instantiate(H.Context[0]))->getArgument()))
    Result->Cost = std::min(H.Cost, Costs.get(Feature::OwnCall));
  Result->LeastCost = Result->Cost + Args.size() * Costs.get(Feature::Variable);
  return Result;
}

bool Grammar::confirm(Assumptions &Givens, const Production &P) {
  if (!P.IsConfirmed)
    P.IsConfirmed = P.From->Vars.empty() ||
                    Types.confirm(Givens, *P.From, P.Args, P.Result);
  return *P.IsConfirmed;
}

/// Finds the productions of one head for one goal.
class Grammar::Instantiation {
public:
  Instantiation(Grammar &G, TypeSpace &Space, const Head &H, const Type *Goal,
                unsigned Distance, SmallVectorImpl<const Production *> &Out)
      : G(G), Costs(G.Costs), Space(Space), H(H), Goal(Goal),
        Distance(Distance),
        IsComponent(H.TheSort == Callee::Library || H.TheSort == Callee::Own),
        Out(Out) {}

  void run();

private:
  void addWitnesses(ArrayRef<const Type *> Arguments);
  SmallVector<const Type *> getTypeArguments() const;
  void chooseRest(ArrayRef<const Type *> Matched);
  void finish(ArrayRef<const Type *> Arguments);
  std::optional<unsigned>
  chargeArguments(ArrayRef<const Type *> Arguments) const;

  Grammar &G;
  const CostModel &Costs;
  TypeSpace &Space;
  const Head &H;
  const Type *Goal;
  unsigned Distance;
  /// Other heads are few, so they take all near types at once.
  bool IsComponent;
  SmallVectorImpl<const Production *> &Out;
  SmallVector<const Type *, 32> Choices;
  uint32_t Anchors = 0;
  /// The type of a variable that occurs only in function arguments.
  const Type *Chosen = nullptr;
};

void Grammar::Instantiation::run() {
  G.Clock.spend(budget::PerValue);
  SmallVector<const Type *, 4> Arguments(H.Vars.size());
  // A function made by the library is one that a lambda can make as well.
  if (isFunction(Goal) && !isa<RigidVar>(H.Result))
    return;
  if (!matchLoosely(H.Result, Goal, H.Vars, Arguments) ||
      (H.NeedsSolver && !G.Types.improve(*Space.Givens, H, Goal, Arguments)))
    return;
  G.findSources(Space, Distance);
  auto NumOpen = llvm::count(Arguments, nullptr);
  if (NumOpen == 0)
    return finish(Arguments);

  if (IsComponent)
    for (auto [Index, Param] : llvm::enumerate(H.Params))
      if (!isFunction(Param) && hasOpenVariable(H, Param, Arguments) &&
          Index < 32)
        Anchors |= 1U << Index;
  if (!IsComponent)
    llvm::append_range(Choices, Space.Near);
  else
    for (unsigned Within = 0; Within <= (NumOpen <= 2 ? Distance : 0); ++Within)
      llvm::append_range(Choices, Space.Sources[Within]);
  if (H.TheSort == Callee::Constructor)
    addWitnesses(Arguments);

  SmallVector<SmallVector<const Type *, 4>, 8> Tried;
  auto MatchRest = [&](ArrayRef<const Type *> Known) {
    matchParams(
        H, 0, Known, [&](unsigned) { return ArrayRef(Choices); },
        [&](ArrayRef<const Type *> Matched) {
          if (!IsComponent && llvm::is_contained(Tried, Matched))
            return;
          if (!IsComponent)
            Tried.emplace_back(Matched);
          chooseRest(Matched);
        });
  };
  MatchRest(Arguments);
  // What a recursive call descends on may settle an index of its other
  // arguments, which are then built to fit.
  if (H.TheSort == Callee::Recursive)
    for (unsigned Index : llvm::drop_begin(H.MatchOrder, !H.MatchOrder.empty()))
      for (const Type *Choice : Space.Sources[0]) {
        auto Known = llvm::to_vector<4>(Arguments);
        if (isa<AppType>(H.Params[Index]) &&
            matchType(H.Params[Index], Choice, H.Vars, Known))
          MatchRest(Known);
      }
}

/// An existential may be the type or the index of any value that one call
/// builds.
void Grammar::Instantiation::addWitnesses(ArrayRef<const Type *> Arguments) {
  SmallVector<const Type *> Built;
  for (const Type *Field : H.Params) {
    if (!hasOpenVariable(H, Field, Arguments))
      continue;
    if (isa<RigidVar>(Field)) {
      G.findSources(Space, 1);
      llvm::append_range(Built, Space.Sources[1]);
    }
    SmallVector<const Type *, 4> Wanted;
    getHead(Field, &Wanted);
    for (const Head *Con : G.Heads.getConstructorHeads(Field)) {
      SmallVector<const Type *, 4> Indices, Types(Con->Vars.size());
      getHead(Con->Result, &Indices);
      if (llvm::all_of(Indices, llvm::IsaPred<RigidVar>))
        continue;
      for (auto [Index, Want] : llvm::zip(Indices, Wanted))
        if (const auto *Var = llvm::find(H.Vars, Want);
            Var != H.Vars.end() && Arguments[Var - H.Vars.begin()])
          matchType(Index, Arguments[Var - H.Vars.begin()], Con->Vars, Types);
      matchParams(
          *Con, 0, Types,
          [&](unsigned) { return Space.Sources[0].getArrayRef(); },
          [&](ArrayRef<const Type *> Matched) {
            if (!llvm::is_contained(Matched, nullptr))
              Built.push_back(G.Types.normalize(
                  *Space.Givens,
                  substitute(G.Ctx, Con->Result, Con->Vars, Matched)));
          });
    }
  }
  llvm::append_range(Choices, Built);
}

/// The types in scope, and those that the givens speak of.
SmallVector<const Type *> Grammar::Instantiation::getTypeArguments() const {
  llvm::SetVector<const Type *, SmallVector<const Type *>> All(
      Space.Near.begin(), Space.Near.end());
  for (const ClassGiven &Given : Space.Givens->Classes)
    if (const auto *App = dyn_cast<AppType>(Given.Predicate))
      All.insert(App->getArgument());
  return All.takeVector();
}

/// Settles the variables that occur in no argument that is data.
void Grammar::Instantiation::chooseRest(ArrayRef<const Type *> Matched) {
  SmallVector<const Type *, 4> Arguments(Matched);
  if (H.NeedsSolver && llvm::is_contained(Arguments, nullptr) &&
      !G.Types.improve(*Space.Givens, H, Goal, Arguments))
    return;
  auto *Open = llvm::find(Arguments, nullptr);
  if (Open == Arguments.end())
    return finish(Arguments);
  if (llvm::count(Arguments, nullptr) > (H.TheSort == Callee::Library ? 1 : 2))
    return;
  const RigidVar *Var = H.Vars[Open - Arguments.begin()];
  auto Mentions = [&](const Type *T) { return occursIn(Var, T); };
  if (llvm::none_of(H.Params, Mentions)) {
    *Open = G.Ctx.getTupleType({});
    if (llvm::none_of(H.Context, Mentions) && !Mentions(H.Result))
      chooseRest(Arguments);
    // A type argument needs no value of its type.
    if (H.NumTypeArguments > size_t(Open - Arguments.begin()))
      for (const Type *Choice : getTypeArguments()) {
        *Open = Choice;
        chooseRest(Arguments);
      }
    return;
  }
  for (const Type *Choice : Choices)
    if (!isFunction(Choice) &&
        (Choice->getSize() == 1 || Space.Near.contains(Choice))) {
      Chosen = Choice;
      *Open = Choice;
      chooseRest(Arguments);
    }
  Chosen = nullptr;
}

/// The surcharge for the types of the arguments; none if they are not at the
/// distance that is asked for.
std::optional<unsigned> Grammar::Instantiation::chargeArguments(
    ArrayRef<const Type *> Arguments) const {
  if (!IsComponent)
    return 0;
  unsigned Charge = 0, Total = Chosen ? Space.getDistance(Chosen) : 0;
  SmallVector<const Type *, 2> Counted;
  for (unsigned Index : H.MatchOrder) {
    if (!H.Params[Index]->hasRigid())
      continue;
    const Type *Arg = G.Types.normalize(
        *Space.Givens, substitute(G.Ctx, H.Params[Index], H.Vars, Arguments));
    bool IsInferred = Anchors >> Index & 1;
    if (llvm::is_contained(Counted, Arg) ||
        (!IsInferred && (Space.Near.contains(Arg) || occursIn(Arg, Goal))))
      continue;
    Counted.push_back(Arg);
    unsigned Away = Space.getDistance(Arg);
    if (Away > Space.KnownDistance) {
      bool MayBeNovel = Space.Near.contains(Goal) || H.TheSort == Callee::Own ||
                        (isa<AppType>(Goal) && !getHeadDecl(Goal));
      if (Distance < budget::MaxDistance || !MayBeNovel ||
          Arg->getSize() >
              Space.LargestSize + budget::MaxDistance * budget::MaxTypeGrowth)
        return std::nullopt;
      Away = budget::MaxDistance;
      Charge += Costs.get(Feature::NovelType);
    }
    if ((Total += Away) > Distance)
      return std::nullopt;
  }
  return Total == Distance ? std::optional(Charge) : std::nullopt;
}

unsigned search::chargeContainers(const CostModel &Costs, const Head &H,
                                  ArrayRef<const Type *> Arguments) {
  unsigned Charge = 0;
  for (auto [Var, Argument] : llvm::zip(H.Vars, Arguments)) {
    SmallVector<const Type *, 4> Args;
    if (!Argument || H.TheSort != Callee::Library)
      continue;
    const auto *Con = dyn_cast<ConType>(getHead(Argument, &Args));
    if (!Con || Args.size() >= Con->getDecl()->info().Params.size())
      continue;
    Builtin Role = Con->getDecl()->Role;
    bool IsBuilt = occursIn(Var, H.Result);
    if (Role == Builtin::Arrow)
      return budget::Infinite;
    if (IsBuilt && H.IsLossy)
      return Costs.get(Feature::LossyContainer);
    if (Role == Builtin::Tuple || (!Args.empty() && !IsBuilt))
      Charge = Costs.get(Feature::PartialContainer);
    else if (IsBuilt ? H.MappingParam < 0 || Role == Builtin::List
                     : Role != Builtin::List)
      Charge = std::max(Charge, Costs.get(Feature::GenericContainer));
  }
  return Charge;
}

void Grammar::Instantiation::finish(ArrayRef<const Type *> Arguments) {
  G.Clock.spend(budget::PerTerm);
  unsigned Generic = chargeContainers(Costs, H, Arguments);
  if (Generic == budget::Infinite)
    return;
  std::optional<unsigned> Charge = chargeArguments(Arguments);
  Production *P = Charge ? G.specialize(*Space.Givens, H, Arguments) : nullptr;
  if (!P ||
      (P->Result != Goal && !(Goal->hasFamily() && H.NeedsSolver &&
                              G.Types.entails(*Space.Givens, P->Result, Goal))))
    return;
  P->Cost += *Charge + Generic;
  P->LeastCost += *Charge + Generic;
  // What no variable supplies is at least a constant, and not all of a library
  // call's arguments may be that.
  auto IsIndirect = [&](const Type *Arg) {
    return !isFunction(Arg) && !Space.Sources[0].contains(Arg);
  };
  size_t NumIndirect = llvm::count_if(P->Args, IsIndirect);
  P->LeastCost += NumIndirect * (FirstCallLevel - 1);
  if (H.TheSort == Callee::Library && NumIndirect > 0 &&
      NumIndirect == P->Args.size())
    P->LeastCost += FirstCallLevel;
  P->Anchors = Anchors;
  Out.push_back(P);
}

void Grammar::instantiate(TypeSpace &Space, const Head &H, const Type *Goal,
                          unsigned Distance,
                          SmallVectorImpl<const Production *> &Out) {
  Instantiation(*this, Space, H, Goal, Distance, Out).run();
}

ArrayRef<const Production *>
Grammar::getProductions(TypeSpace &Space, const Type *Goal, unsigned Level) {
  TypeSpace::Schedule &Plan = Space.Known[Goal];
  auto &[NumLevels, ByLevel, Postponed] = Plan;
  while (NumLevels < Level) {
    SmallVector<const Production *, 32> Fresh;
    Heads.forEach(Goal, ++NumLevels, [&](const Head &H, unsigned Distance) {
      SmallVector<const Type *, 4> Arguments(H.Vars.size());
      if (!matchLoosely(H.Result, Goal, H.Vars, Arguments))
        return;
      if (unsigned Charge = chargeContainers(Costs, H, Arguments))
        Plan.Postponed.emplace(Plan.NumLevels + Charge,
                               std::pair(&H, Distance));
      else
        instantiate(Space, H, Goal, Distance, Fresh);
    });
    for (auto &[Due, Entry] :
         llvm::make_range(Postponed.equal_range(NumLevels)))
      instantiate(Space, *Entry.first, Goal, Entry.second, Fresh);
    for (const Production *P : Fresh) {
      size_t Start = std::max(NumLevels, P->LeastCost);
      ByLevel.resize(std::max(ByLevel.size(), Start + 1));
      auto Precedes = [](const Production *A, const Production *B) {
        return std::pair(A->From->TheSort, A->From->Position) <
               std::pair(B->From->TheSort, B->From->Position);
      };
      ByLevel[Start].insert(llvm::upper_bound(ByLevel[Start], P, Precedes), P);
    }
  }
  if (Level >= ByLevel.size())
    return {};
  return ByLevel[Level];
}
