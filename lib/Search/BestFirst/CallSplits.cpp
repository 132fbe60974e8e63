//===- CallSplits.cpp - Splitting a goal by a call ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Goals.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// A call whose function argument no example describes prunes nothing, so only
/// a small one is a split.
static constexpr unsigned MaxFreeMap = 8;
/// The level by which all functions of one argument are in a slot.
static constexpr unsigned UnaryLevel =
    cost::LibraryCall + 2 * cost::Constructor;

/// Calls the head with a probe for its function. If the result has the expected
/// shape, each call of the probe in it is an example for that function.
void GoalGraph::addMap(Goal &G, Use &U, ArrayRef<const Node *> Args,
                       unsigned Cost) {
  Scope &Where = G.getScope();
  const Type *Result = U.P->Args[U.P->From->MappingParam];
  size_t Arity = Scheme(Result).Params.size();
  llvm::MapVector<std::pair<unsigned, const Value *>, const Value *> Calls;
  for (auto [Index, Want] : llvm::enumerate(G.Of->Expected)) {
    if (!(G.getRealRows() >> Index & 1))
      continue;
    W.Clock.spend(Effort::PerTerm);
    SmallVector<const Value *, 4> Operands;
    for (const Node *Arg : Args)
      Operands.push_back(Arg ? Arg->Values[Index] : Probe);
    bool IsFunctional = true;
    auto Record = [&, At = Index](const Value *Call, const Value *Part) {
      IsFunctional &=
          Call->getStuckGlobal() == Probe->getStuckGlobal() &&
          Call->getOperands().size() == Arity &&
          llvm::all_of(Call->getOperands(), std::mem_fn(&Value::isProper)) &&
          Calls.insert({{At, Call}, Part}).first->second == Part;
    };
    if (!Observations::align(W.Eval.apply(U.Functions[Index], Operands), Want,
                             Record) ||
        !IsFunctional)
      return;
  }
  SmallVector<std::pair<unsigned, const Value *>> Inputs;
  SmallVector<const Value *> Expected;
  llvm::hash_code Key = llvm::hash_value(Result);
  for (auto [Input, Output] : Calls)
    if (Inputs.size() < Scope::MaxRows) {
      Inputs.push_back(Input);
      Expected.push_back(Output);
      Key = llvm::hash_combine(Key, Input.first, Input.second, Output);
    }
  if (Inputs.empty() || !G.Partitions.insert(Key >> 1).second)
    return;
  Scope *Body = Where.enterFunction(Result, Inputs);
  // The parameter is free, as it is in `map f`.
  Split &S = addSplit(G, Split::Map, Cost - cost::Variable, Args);
  S.Callee = &U;
  S.Branches.push_back(
      {&getGoal(*Body, Body->normalize(Result), Expected, Body->getAllRows()),
       nullptr});
}

/// Where nothing is expected there is nothing to probe: any body may do.
void GoalGraph::addFreeMap(Goal &G, Use &U, ArrayRef<const Node *> Args,
                           unsigned Cost) {
  const Type *Result = U.P->Args[llvm::find(Args, nullptr) - Args.begin()];
  Scope *Body = G.getScope().enterFunction(Result);
  if (!Body)
    return;
  Split &S = addSplit(G, Split::Map, Cost, Args);
  S.Callee = &U;
  S.Uses |= U.Uses;
  S.Branches.push_back({&getGoal(*Body, Result, {}, 0), nullptr});
}

/// Adds the split into the last argument of \p U, which must be \p Expected.
void GoalGraph::addPartialCall(Goal &G, Use &U, ArrayRef<const Node *> Args,
                               ArrayRef<const Value *> Expected,
                               unsigned Cost) {
  const Type *T = U.P->Args.back();
  if (Expected == ArrayRef(G.Of->Expected) ||
      !G.Partitions.insert(llvm::hash_combine(T, Expected) >> 1).second)
    return;
  Split &S = addSplit(G, Split::Call, Cost, Args);
  S.Callee = &U;
  S.Branches.push_back({&getGoal(G.getScope(), T, Expected, G.Rows), nullptr});
}

/// A function like `(++)` hands its last argument on unseen, so a probe in that
/// place shows what the argument must be.
void GoalGraph::addAppend(Goal &G, Use &U, ArrayRef<const Node *> Args,
                          unsigned Cost) {
  SmallVector<const Value *, 8> Expected(G.Of->Expected.size());
  bool Consumes = false;
  for (auto [Index, Want] : llvm::enumerate(G.Of->Expected)) {
    if (!(G.getRealRows() >> Index & 1))
      continue;
    W.Clock.spend(Effort::PerTerm);
    const Value *Shape =
        W.Eval.apply(U.Functions[Index], {Args[0]->Values[Index], Probe});
    const Value *&Rest = Expected[Index];
    auto Record = [&](const Value *Part, const Value *Counterpart) {
      U.InspectsLast |= Part != Probe || Rest;
      Rest = Counterpart;
    };
    if (!Observations::align(Shape, Want, Record) || U.InspectsLast || !Rest)
      return;
    Consumes |= Rest != Want;
  }
  if (Consumes)
    addPartialCall(G, U, Args, Expected, Cost);
}

static bool isTotalUnary(const Use &U) {
  const Head &H = *U.P->From;
  return U.P->Args.size() == 1 && !isFunction(U.P->Args[0]) && !H.IsPartial &&
         (H.TheSort == Head::Library || H.TheSort == Head::Own) &&
         H.Context.empty();
}

/// If another function undoes \p U on the expected values, as `words` undoes
/// `unwords`, its results are what the argument of \p U should be.
void GoalGraph::addInversions(Goal &G, Use &U, unsigned Cost) {
  Slot &Inner = *U.Slots.front();
  Terms.grow(Inner, UnaryLevel);
  for (size_t At = 0; At < Inner.Uses.size(); ++At) {
    Use &Inverse = *Inner.Uses[At];
    if (!isTotalUnary(Inverse) || Inverse.P->Args[0] != G.Of->Ty ||
        Inverse.FirstLevel > UnaryLevel || !Terms.prepare(Inner, Inverse))
      continue;
    SmallVector<const Value *, 8> Expected(G.Of->Expected.size());
    bool IsUndone = true, Changes = false;
    for (auto [Index, Want] : llvm::enumerate(G.Of->Expected)) {
      if (!IsUndone || !(G.getRealRows() >> Index & 1))
        continue;
      W.Clock.spend(Effort::PerTerm);
      const Value *Input = W.Eval.apply(Inverse.Functions[Index], Want);
      IsUndone = Input->isProper() && Input->getSize() <= 2 * Want->getSize() &&
                 Input->getKind() != Value::Kind::Opaque &&
                 W.Eval.apply(U.Functions[Index], Input) == Want;
      Changes |= Input != Want;
      Expected[Index] = Input;
    }
    if (IsUndone && Changes)
      addPartialCall(G, U, {nullptr}, Expected, Cost);
  }
}

/// The argument of \p U that may be a goal of its own, or -1.
static int findOpenArgument(const Use &U, bool HasExamples) {
  const Head &H = *U.P->From;
  ArrayRef<const Type *> Args = U.P->Args;
  bool IsComponent = H.TheSort == Head::Library || H.TheSort == Head::Own;
  if (HasExamples) {
    if (IsComponent && H.MappingParam >= 0 &&
        matchFunction(Args[H.MappingParam]))
      return H.MappingParam;
    bool MayAppend = IsComponent && Args.size() == 2 &&
                     Args[1] == U.P->Result && !isFunction(Args[0]) &&
                     !U.InspectsLast;
    return MayAppend ? 1 : -1;
  }
  bool IsLikely = U.P->Cost <= cost::OwnCall || H.MappingParam >= 0;
  if (!IsLikely || (!IsComponent && H.TheSort != Head::Local) ||
      llvm::count_if(Args, isFunction) != 1)
    return -1;
  return static_cast<int>(llvm::find_if(Args, isFunction) - Args.begin());
}

void GoalGraph::addCalls(Goal &G, unsigned Cost) {
  Slot &Source = Terms.getSlot(G.getScope(), G.Of->Ty);
  bool HasExamples = W.Examples.constrainHoles();
  // The open argument counts as a variable, and no term may pass the cap.
  Terms.grow(Source, Cost + cost::Variable);
  for (size_t At = 0; At < Source.Uses.size(); ++At) {
    Use &U = *Source.Uses[At];
    if (HasExamples && Cost == UnaryLevel && U.FirstLevel <= UnaryLevel &&
        isTotalUnary(U) && Terms.prepare(Source, U))
      addInversions(G, U, U.P->Cost);
    int Open = findOpenArgument(U, HasExamples);
    if (Open < 0 || (!HasExamples && Cost > MaxFreeMap))
      continue;
    Terms.forEachArguments(
        U, Cost + cost::Variable, Open, [&](ArrayRef<const Node *> Args) {
          auto IsKnown = [](const Node *N) { return !N || !N->HasUnknown; };
          if (!llvm::all_of(Args, IsKnown) || !Terms.prepare(Source, U))
            return;
          if (!isFunction(U.P->Args[Open])) {
            if (!U.InspectsLast)
              addAppend(G, U, Args, Cost);
          } else if (llvm::any_of(
                         Args, [](const Node *N) { return N && !N->IsFirm; })) {
            return;
          } else if (HasExamples) {
            addMap(G, U, Args, Cost);
          } else {
            addFreeMap(G, U, Args, Cost);
          }
        });
  }
}
