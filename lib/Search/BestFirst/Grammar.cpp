//===- Grammar.cpp - Instantiating heads for a goal -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Grammar.h"
#include "CostModel.h"
#include "Terms.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// How much larger than the largest near type a novel one may be.
static constexpr unsigned MaxNovelGrowth = 12;
/// What an argument that is neither a variable nor a constant costs at least.
static constexpr unsigned LeastCallCost = cost::OwnCall + cost::Variable;

unsigned bestfirst::getThreshold(Stage S) {
  switch (S) {
  case Stage::Own:
    return 0;
  case Stage::Library:
    return cost::OwnCall;
  case Stage::Far:
    break;
  }
  return cost::RequestedCall + cost::FarType + LeastCallCost;
}

static bool hasOpenVariable(const Head &H, const Type *T,
                            ArrayRef<const Type *> Types) {
  for (auto [Var, Bound] : llvm::zip(H.Vars, Types))
    if (!Bound && occursIn(Var, T))
      return true;
  return false;
}

void bestfirst::matchParams(
    const Head &H, unsigned First, ArrayRef<const Type *> Types,
    function_ref<ArrayRef<const Type *>(unsigned)> Choices,
    function_ref<void(ArrayRef<const Type *>)> Visit) {
  // Two passes: a bare variable matches anything, so it waits for the others.
  unsigned Count = H.Params.size();
  for (unsigned Step = First; Step < 2 * Count; ++Step) {
    const Type *Param = H.Params[Step % Count];
    if (isa<RigidVar>(Param) != (Step >= Count) || isFunction(Param) ||
        !hasOpenVariable(H, Param, Types))
      continue;
    SmallVector<SmallVector<const Type *, 4>, 4> Tried;
    for (const Type *Choice : Choices(Step % Count)) {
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
  if (H.Function)
    Result->Function = applyAndReduce(Ctx, H.Function, Evidence);
  Result->Args = Memory.copy(Args);
  Result->Result = Types.normalize(Givens, Instantiate(H.Result));
  Result->Cost = H.Cost;
  // The user asked for the methods of a class that the signature names.
  if (H.IsMethod && !H.IsPartial && !H.IsLossy &&
      !getHeadDecl(cast<AppType>(Instantiate(H.Context[0]))->getArgument()))
    Result->Cost = std::min(H.Cost, cost::OwnCall);
  Result->LeastCost = Result->Cost + Args.size() * cost::Variable;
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
                bool IsFar, SmallVectorImpl<const Production *> &Out)
      : G(G), Space(Space), H(H), Goal(Goal), IsFar(IsFar), Out(Out) {}

  void run();

private:
  void chooseRest(ArrayRef<const Type *> Matched);
  void finish(ArrayRef<const Type *> Arguments);
  std::optional<unsigned> chargeArguments(ArrayRef<const Type *> Arguments,
                                          unsigned &NumDistant) const;
  unsigned chargeContainers(ArrayRef<const Type *> Arguments) const;

  Grammar &G;
  TypeSpace &Space;
  const Head &H;
  const Type *Goal;
  bool IsFar;
  SmallVectorImpl<const Production *> &Out;
  SmallVector<const Type *, 32> Choices;
  uint32_t Anchors = 0;
};

void Grammar::Instantiation::run() {
  SmallVector<const Type *, 4> Arguments(H.Vars.size());
  // A function made by the library is one that a lambda can make as well.
  if (isFunction(Goal) && !isa<RigidVar>(H.Result))
    return;
  if (!matchLoosely(H.Result, Goal, H.Vars, Arguments) ||
      (H.NeedsSolver && !G.Types.improve(*Space.Givens, H, Goal, Arguments)))
    return;
  auto NumOpen = llvm::count(Arguments, nullptr);
  if (NumOpen == 0)
    return finish(Arguments);

  if (H.TheSort == Head::Library || H.TheSort == Head::Own)
    for (auto [Index, Param] : llvm::enumerate(H.Params))
      if (!isFunction(Param) && hasOpenVariable(H, Param, Arguments) &&
          Index < 32)
        Anchors |= 1U << Index;
  llvm::append_range(Choices, Space.Near);
  if (IsFar && NumOpen <= 2)
    llvm::append_range(Choices, Space.Far);
  matchParams(
      H, 0, Arguments, [&](unsigned) { return ArrayRef(Choices); },
      [&](ArrayRef<const Type *> Matched) { chooseRest(Matched); });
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
  if (llvm::count(Arguments, nullptr) > (H.TheSort == Head::Library ? 1 : 2))
    return;
  const RigidVar *Var = H.Vars[Open - Arguments.begin()];
  auto Mentions = [&](const Type *T) { return occursIn(Var, T); };
  if (llvm::none_of(H.Params, Mentions)) {
    *Open = G.Ctx.getTupleType({});
    if (llvm::none_of(H.Context, Mentions) && !Mentions(H.Result))
      chooseRest(Arguments);
    return;
  }
  for (const Type *Choice : Choices)
    if (!isFunction(Choice) &&
        (Choice->getSize() == 1 || Space.Near.contains(Choice))) {
      *Open = Choice;
      chooseRest(Arguments);
    }
}

/// The surcharge for the types of the arguments; none if they are too distant,
/// or belong to another stage.
std::optional<unsigned>
Grammar::Instantiation::chargeArguments(ArrayRef<const Type *> Arguments,
                                        unsigned &NumDistant) const {
  unsigned Charge = 0;
  if (H.TheSort != Head::Library && H.TheSort != Head::Own)
    return IsFar ? std::nullopt : std::optional(Charge);
  SmallVector<const Type *, 2> Distant;
  for (const Type *Param : H.Params) {
    if (!Param->hasRigid())
      continue;
    const Type *Arg = substitute(G.Ctx, Param, H.Vars, Arguments);
    if (isFunction(Param)) {
      // What a function must give matters only if the head chose it freely.
      const Type *Given = Scheme(Arg).Result;
      if (!Anchors || Given->getSize() > 1)
        continue;
      Arg = Given;
    }
    Arg = G.Types.normalize(*Space.Givens, Arg);
    if (Space.Near.contains(Arg) || occursIn(Arg, Goal))
      continue;
    NumDistant += !isFunction(Param);
    if (llvm::is_contained(Distant, Arg))
      continue;
    Distant.push_back(Arg);
    if (Space.Far.contains(Arg)) {
      Charge += cost::FarType;
      continue;
    }
    bool MayBeNovel = Space.Near.contains(Goal) || H.TheSort == Head::Own ||
                      (isa<AppType>(Goal) && !getHeadDecl(Goal));
    if (!MayBeNovel || Arg->getSize() > Space.LargestSize + MaxNovelGrowth)
      return std::nullopt;
    Charge += cost::NovelType;
  }
  if (Distant.empty() == IsFar || (Distant.size() > 1 && Anchors))
    return std::nullopt;
  return Charge;
}

/// The surcharge for a head like `traverse` or `>>=` at a known type, where a
/// more specific function usually exists. Folding a list is as usual as any.
unsigned Grammar::Instantiation::chargeContainers(
    ArrayRef<const Type *> Arguments) const {
  unsigned Charge = 0;
  for (auto [Var, Argument] : llvm::zip(H.Vars, Arguments)) {
    SmallVector<const Type *, 4> Args;
    const auto *Con = dyn_cast<ConType>(getHead(Argument, &Args));
    if (!Con || Args.size() >= Con->getDecl()->info().Params.size())
      continue;
    Builtin Role = Con->getDecl()->Role;
    bool IsBuilt = occursIn(Var, H.Result);
    if (Role == Builtin::Arrow)
      return cost::Infinite;
    if (IsBuilt && H.IsLossy)
      return cost::LossyContainer;
    if (Role == Builtin::Tuple || (!Args.empty() && !IsBuilt))
      Charge = cost::PartialContainer;
    else if (IsBuilt ? H.MappingParam < 0 || Role == Builtin::List
                     : Role != Builtin::List)
      Charge = std::max(Charge, cost::GenericContainer);
  }
  return Charge;
}

void Grammar::Instantiation::finish(ArrayRef<const Type *> Arguments) {
  unsigned NumDistant = 0;
  unsigned Generic =
      H.TheSort == Head::Library ? chargeContainers(Arguments) : 0;
  if (Generic == cost::Infinite)
    return;
  std::optional<unsigned> Charge = chargeArguments(Arguments, NumDistant);
  Production *P = Charge ? G.specialize(*Space.Givens, H, Arguments) : nullptr;
  if (!P || !G.Types.entails(*Space.Givens, P->Result, Goal))
    return;
  P->Cost += *Charge + Generic;
  P->LeastCost += *Charge + Generic + NumDistant * cost::Variable;
  P->Anchors = Anchors;
  Out.push_back(P);
}

void Grammar::instantiate(TypeSpace &Space, const Head &H, const Type *Goal,
                          bool IsFar,
                          SmallVectorImpl<const Production *> &Out) {
  if (!IsFar || !H.Vars.empty())
    Instantiation(*this, Space, H, Goal, IsFar, Out).run();
}

ArrayRef<const Production *>
Grammar::getProductions(TypeSpace &Space, const Type *Goal, Stage When) {
  auto &Known = Space.Known[static_cast<unsigned>(When)];
  if (auto Found = Known.find(Goal); Found != Known.end())
    return Found->second;
  bool IsFar = When == Stage::Far;
  if (IsFar)
    findFarTypes(Space);
  SmallVector<const Production *, 64> Result;
  for (bool FromLibrary : {false, true})
    if (IsFar || FromLibrary == (When == Stage::Library))
      Heads.forEach(Goal, FromLibrary, [&](const Head &H) {
        instantiate(Space, H, Goal, IsFar, Result);
      });
  llvm::stable_sort(Result, [](const Production *A, const Production *B) {
    return A->LeastCost < B->LeastCost;
  });
  return Known[Goal] = Memory.copy(Result);
}
