//===- Catalogue.cpp - The calls that can follow a type -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Catalogue.h"
#include "llvm/ADT/MapVector.h"
#include <cmath>
#include <set>

using namespace swathe;
using namespace swathe::search;

static bool isList(const Type *T) {
  return getHeadDecl(T) && getHeadDecl(T)->Role == Builtin::List;
}

/// The last argument of an applied type, or null.
static const Type *getElement(const Type *T) {
  const auto *App = dyn_cast<AppType>(T);
  return App ? App->getArgument() : nullptr;
}

Catalogue::Catalogue(Workspace &W, Frame &Where, const Type *Goal)
    : W(W), Givens(Where.getGivens()), Goal(Goal) {
  Basic.insert(Goal);
  for (const Type *T : Where.getSpace().Near)
    if (!isFunction(T))
      Basic.insert(T);
  Basic.insert(W.Ctx.getBuiltinType(Builtin::Int));
  for (const Head *H : W.Heads.getComponents(/*FromLibrary=*/false))
    if (H->Params.empty() && H->Vars.empty() &&
        Basic.size() < budget::MaxLinkTypes / 2)
      Basic.insert(H->Result);
  // A container with two parameters is usually built from pairs.
  SmallVector<const Type *, 2> Args;
  getHead(Goal, &Args);
  if (Args.size() == 2 &&
      llvm::all_of(Args, [&](const Type *Arg) { return Basic.contains(Arg); }))
    Basic.insert(W.Ctx.getTupleType(Args));
  for (const Type *T : Basic)
    LargestSize = std::max(LargestSize, T->getSize());
  addEntries(Where);
  explore();
}

/// Whether each parameter is data, but for one function of data at most.
static bool isSimple(const Head &H) {
  auto IsComplex = [](const Type *Param) {
    return Param->hasForall() || llvm::any_of(Scheme(Param).Params, isFunction);
  };
  return !H.NeedsSolver && H.Params.size() <= Catalogue::MaxParams &&
         llvm::count_if(H.Params, isFunction) <= 1 &&
         llvm::none_of(H.Params, IsComplex);
}

/// The fewer types a function takes, the likelier it is among those that take
/// a given one. This is that gain in bits, with \p NumTypes types in all.
static double getSpecificity(const Head &H, double NumTypes) {
  if (H.Vars.empty())
    return std::log2(NumTypes);
  double Fewest = 2 * NumTypes;
  SmallVector<const Type *, 2> Containers;
  collectApplied(H.Params.empty() ? H.Result : H.Params.back(), Containers);
  for (const Type *Predicate : H.Context)
    if (const TyConDecl *Class = getHeadDecl(Predicate);
        Class && !llvm::is_contained(Containers, getElement(Predicate)))
      Fewest = std::min<double>(Fewest, Class->Instances.size() + 1);
  // Each further variable multiplies the ways to use it.
  return std::log2(2 * NumTypes / Fewest) -
         static_cast<double>(H.Vars.size() - Containers.size()) + 1;
}

void Catalogue::addEntries(Frame &Where) {
  const TyConDecl *Eq = W.P.Names->getPreludeType("Eq");
  NumTypes = static_cast<double>(Eq ? Eq->Instances.size() + 1 : 1);
  std::pair<bool, double> Common;
  auto Add = [&](const Head &H, const Type *Result = nullptr) {
    Entry New{&H, {}, {H.TheSort == Callee::Library, H.Cost}};
    New.Types.resize(H.Vars.size());
    if (H.TheSort == Callee::Library)
      New.Rarity.second = W.Costs.getRarity(W.P.Components[H.Position - 1]) -
                          getSpecificity(H, NumTypes);
    // Data is seldom built on the way, nor a list an element at a time.
    if (Result && (isList(Result) || !occursIn(Result, Goal)))
      New.Rarity = Common;
    if (isSimple(H) &&
        (!Result || matchType(H.Result, Result, H.Vars, New.Types)))
      Entries.push_back(std::move(New));
  };
  for (const Head *H : Where.getLocalHeads())
    if (H->TheSort == Callee::Local)
      Add(*H);
  for (bool FromLibrary : {false, true})
    for (const Head *H : W.Heads.getComponents(FromLibrary))
      Add(*H);
  llvm::stable_sort(Entries,
                    [](auto &A, auto &B) { return A.Rarity < B.Rarity; });
  if (!Entries.empty())
    Common = Entries[Entries.size() / 4].Rarity;
  for (const Type *T : Basic)
    for (const Head *H : W.Heads.getConstructorHeads(T))
      Add(*H, T);
}

/// Whether a pipeline would pass through this parameter, and not through
/// another with the same effect. It does not through the start of a fold, nor
/// through an element beside its container.
static bool isInput(const Head &H, unsigned Index) {
  ArrayRef<const Type *> Params = H.Params;
  if (isFunction(Params[Index]))
    return false;
  if (llvm::any_of(Params, isFunction))
    return llvm::all_of(Params.drop_front(Index + 1), isFunction);
  auto Holds = [&](const Type *T) {
    return T != Params[Index] && occursIn(Params[Index], T);
  };
  if (H.TheSort == Callee::Library &&
      llvm::is_contained(H.Vars, Params[Index]) && llvm::any_of(Params, Holds))
    return false;
  return Index == 0 || !H.Native || !H.Native->IsMirrored;
}

void Catalogue::addLink(Family &Into, unsigned Input,
                        ArrayRef<const Type *> Types) {
  const Head &H = *Into.Of->Function;
  auto Instantiate = [&](const Type *T) {
    return W.Types.normalize(Givens, substitute(W.Ctx, T, H.Vars, Types));
  };
  W.Clock.spend(budget::PerTerm);
  for (const Type *Predicate : H.Context)
    if (!W.Types.prove(Givens, Instantiate(Predicate)))
      return;
  Link New{&H, {}, {}, Instantiate(H.Result), Input, 0, H.Native};
  SmallVector<const Type *, MaxParams> Params;
  for (const Type *Param : H.Params)
    Params.push_back(Instantiate(Param));
  const Type *From = Params[Input];
  auto IsSupplied = [&](const Type *T) {
    return isFunction(T) || T == From || T == getElement(From) ||
           Basic.contains(T);
  };
  if (isFunction(New.Result) || (H.IsResultOverloaded && New.Result == From) ||
      New.Result->getSize() > LargestSize + budget::MaxTypeGrowth ||
      (H.TheSort == Callee::Library && !llvm::all_of(Params, IsSupplied)))
    return;

  // Lists have functions of their own.
  New.Price = chargeContainers(W.Costs, H, Types);
  if (New.Price == budget::Infinite ||
      (New.Price > 0 && (isList(From) || isList(New.Result))))
    return;
  if (!Basic.contains(New.Result))
    New.Price +=
        isList(New.Result) && Basic.contains(getElement(New.Result)) ? 1 : 2;
  New.Effort = (getElement(From) || getElement(New.Result) ? 1 : 0) +
               (llvm::any_of(Params, isFunction) ? budget::LambdaEffort : 0) +
               (New.Native ? 0 : budget::LazyEffort);
  if (New.Effort > budget::LazyEffort && H.TheSort == Callee::Library)
    ++New.Price;
  New.Types = W.Memory.copy(Types);
  New.Params = W.Memory.copy(Params);
  Into.Links.push_back(New);
}

void Catalogue::instantiate(Family &Into, unsigned Input, const Type *T) {
  const Head &H = *Into.Of->Function;
  SmallVector<const Type *, 4> Types = Into.Of->Types;
  if (!matchType(H.Params[Input], T, H.Vars, Types))
    return;
  llvm::SmallSetVector<const Type *, 16> Choices;
  Choices.insert(T);
  Choices.insert(Basic.begin(), Basic.end());
  if (const Type *Element = getElement(T))
    Choices.insert(Element);
  auto GetChoices = [&](unsigned) { return Choices.getArrayRef(); };
  matchParams(H, 0, Types, GetChoices, [&](ArrayRef<const Type *> Matched) {
    const auto *Open = llvm::find(Matched, nullptr);
    if (Open == Matched.end())
      return addLink(Into, Input, Matched);
    if (llvm::count(Matched, nullptr) > 1)
      return;
    // What is left is the result of a function argument, or of a conversion.
    size_t Index = Open - Matched.begin();
    auto Yields = [&](const Type *Param) {
      return isFunction(Param) && occursIn(H.Vars[Index], Param);
    };
    SmallVector<const Type *, 4> Whole(Matched);
    if (H.Vars[Index] == H.Result || llvm::any_of(H.Params, Yields))
      for (const Type *Choice : Choices) {
        Whole[Index] = Choice;
        addLink(Into, Input, Whole);
      }
    else if (matchType(H.Result, Goal, H.Vars, Whole) && Whole[Index])
      addLink(Into, Input, Whole);
  });
  auto GetKey = [&](const Link &L) {
    unsigned Size = 0;
    for (const Type *Argument : L.Types)
      Size += Argument->getSize();
    return std::pair(L.Price, Size);
  };
  llvm::stable_sort(Into.Links,
                    [&](auto &A, auto &B) { return GetKey(A) < GetKey(B); });
}

ArrayRef<Catalogue::Family> Catalogue::getFamilies(const Type *Input) {
  if (auto Known = Families.find(Input); Known != Families.end())
    return Known->second;
  std::vector<Family> Found;
  W.Clock.spend(Entries.size());
  for (const Entry &E : Entries)
    for (auto [Index, Param] : llvm::enumerate(E.Function->Params)) {
      Family New{&E, E.Rarity, {}};
      // An operation of any type is seldom meant for a container.
      if (getElement(Input) && isa<RigidVar>(Param) &&
          occursIn(Param, E.Function->Result))
        New.Rarity.second += std::log2(NumTypes);
      if (isInput(*E.Function, Index))
        instantiate(New, Index, Input);
      if (!New.Links.empty())
        Found.push_back(std::move(New));
    }
  llvm::stable_sort(Found,
                    [](auto &A, auto &B) { return A.Rarity < B.Rarity; });
  // Of two names for one kernel on lists, the likelier will do.
  llvm::DenseSet<std::pair<void *, unsigned>> Kernels;
  llvm::erase_if(Found, [&](const Family &F) {
    const Link &L = F.Links.front();
    return L.Native && isList(Input) &&
           !Kernels.insert({reinterpret_cast<void *>(L.Native->Run), L.Input})
                .second;
  });
  return Families[Input] = std::move(Found);
}

/// The links from \p Input to the types that are allowed.
std::vector<Link> Catalogue::price(const Type *Input,
                                   function_ref<bool(const Type *)> IsAllowed) {
  auto IsKept = [&](const Link &L) { return IsAllowed(L.Result); };
  SmallVector<const Family *> Kept;
  for (const Family &F : getFamilies(Input))
    if (llvm::any_of(F.Links, IsKept))
      Kept.push_back(&F);
  std::vector<Link> Priced;
  size_t Rank = 0;
  for (const Family *F : Kept) {
    while (Rank < Kept.size() && Kept[Rank]->Rarity <= F->Rarity)
      ++Rank;
    size_t Place = 0;
    for (const Link &L : llvm::make_filter_range(F->Links, IsKept))
      Priced.emplace_back(L).Price +=
          budget::LeastLink + std::lround(std::log2(Rank * ++Place));
  }
  return Priced;
}

/// Finds the types that are cheapest to reach, and their distances to the goal.
void Catalogue::explore() {
  llvm::MapVector<const Type *, std::vector<Link>> Reached;
  std::set<std::tuple<unsigned, unsigned, const Type *>> Queue;
  for (const Type *T : Basic)
    Queue.emplace(0, T->getID(), T);
  while (!Queue.empty() && Reached.size() < budget::MaxLinkTypes) {
    auto [Price, ID, T] = Queue.extract(Queue.begin()).value();
    if (Reached.contains(T))
      continue;
    for (const Link &L : Reached[T] = price(T, [](auto) { return true; }))
      Queue.emplace(Price + L.Price, L.Result->getID(), L.Result);
  }

  // Dead ends take no rank, so prices fall once they are known.
  auto Measure = [&] {
    Distances = {{Goal, 0}};
    for (bool HasChanged = true; std::exchange(HasChanged, false);)
      for (const auto &[T, Out] : Reached)
        for (const Link &L : Out)
          if (L.Price + getDistance(L.Result) < getDistance(T)) {
            unsigned Distance = L.Price + getDistance(L.Result);
            Distances[T] = Distance;
            HasChanged = true;
          }
  };
  Measure();
  for (auto &[T, Out] : Reached)
    Out = getLinks(T);
  Measure();
}

ArrayRef<Link> Catalogue::getLinks(const Type *Input) {
  if (auto Known = Links.find(Input); Known != Links.end())
    return Known->second;
  const Type *Bool = W.Ctx.getBuiltinType(Builtin::Bool);
  return Links[Input] = W.Memory.copy(price(Input, [&](const Type *T) {
    return Distances.contains(T) || Basic.contains(T) || T == Bool;
  }));
}
