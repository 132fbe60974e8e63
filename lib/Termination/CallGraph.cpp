//===- CallGraph.cpp - Calls, and the cycles among them -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Containers.h"
#include "SizeWalker.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/SetVector.h"

using namespace swathe;

static constexpr unsigned MaxParams = SizeChange::MaxParams;
/// A call from which more chains than this differ is taken to loop.
static constexpr size_t MaxPaths = 1024;

namespace {
class CallFinder : SizeWalker {
public:
  CallFinder(const Problem &P, const CallQuery &Query,
             std::vector<CallEdge> &Calls)
      : SizeWalker(P, Query), Calls(Calls) {}

  void run(const GlobalDecl &Function) {
    walk(Function, ValueFlow(Function.getType()).getParams().size());
  }

private:
  Sized *onCall(const CallSite &Site) override {
    const void *Callee = getReferent(Site.Head);
    const auto *Global = dyn_cast<GlobalTerm>(Site.Head);
    if (Global ? !Query.Follows(Global->Global, Site.Dictionaries)
               : Site.IsWalked && llvm::none_of(Calls, [&](const CallEdge &C) {
                   return C.Caller == Callee;
                 }))
      return nullptr;
    Taint Steering = std::max({Control, Site.How.OfArgs, getTaint(Site.Args)});
    if (Steering == Taint::Open && !IsInAnswer)
      return nullptr;
    CallEdge &C = Calls.emplace_back();
    C.Caller = Frames.back().Function;
    C.Callee = Callee;
    C.Global = Global ? Global->Global : nullptr;
    C.Id = Global ? C.Global->Id : cast<LocalTerm>(Site.Head)->Var->Id;
    C.Dictionaries.append(Site.Dictionaries.begin(), Site.Dictionaries.end());
    // An answer that stops a countdown with `==` could have used `<=`.
    if (IsInAnswer || llvm::any_of(Site.How.Args, [&](const Sized *Arg) {
          return Steering == Taint::Answer && Numbers.mayOvershoot(*Arg);
        }))
      C.By = CallEdge::Answer;
    else if (Steering == Taint::Answer)
      C.By = CallEdge::Steered;

    C.Change.Place = Site.How.Place;
    SmallVector<Sized *> Params = getParams();
    auto Args = llvm::to_vector(ArrayRef(Params).take_front(Site.NumOuter));
    llvm::append_range(Args, Site.How.Args);
    for (size_t I = 0; I < Args.size() && I < MaxParams; ++I)
      for (size_t J = 0; J < Params.size() && J < MaxParams; ++J) {
        Order How = compare(*Args[I], *Params[J]);
        C.Change.AtMost[I] |= (How != Order::Unknown) << J;
        C.Change.Smaller[I] |= (How == Order::Smaller) << J;
      }
    return nullptr;
  }

  std::vector<CallEdge> &Calls;
};
} // namespace

void swathe::findCalls(const Problem &P, const GlobalDecl &Function,
                       const CallQuery &Query, std::vector<CallEdge> &Calls) {
  CallFinder(P, Query, Calls).run(Function);
}

/// One call, followed by another.
static SizeChange chain(const SizeChange &First, const SizeChange &Next) {
  SizeChange Both;
  for (unsigned Arg = 0; Arg < MaxParams; ++Arg)
    for (unsigned Via = 0; Next.AtMost[Arg] >> Via; ++Via) {
      if (!(Next.AtMost[Arg] >> Via & 1))
        continue;
      Both.AtMost[Arg] |= First.AtMost[Via];
      Both.Smaller[Arg] |=
          Next.Smaller[Arg] >> Via & 1 ? First.AtMost[Via] : First.Smaller[Via];
    }
  if (First.Place.IsReturned && Next.Place.IsReturned)
    Both.Place = {true, First.Place.IsDelayed || Next.Place.IsDelayed,
                  First.Place.IsEndless || Next.Place.IsEndless};
  return Both;
}

/// The size-change principle needs only the cycles that equal their square.
static bool mayRepeat(const SizeChange &Cycle, Excuses Allowed) {
  for (unsigned Param = 0; Param < MaxParams; ++Param)
    if (Cycle.Smaller[Param] >> Param & 1)
      return false;
  return !(Cycle.Place.IsDelayed &&
           (Cycle.Place.IsEndless || Allowed.EndlessResult)) &&
         chain(Cycle, Cycle) == Cycle;
}

const CallEdge *swathe::findLoop(ArrayRef<CallEdge> Calls, Excuses Allowed) {
  for (const CallEdge &First : Calls) {
    if (First.By < (Allowed.Steering ? CallEdge::Answer : CallEdge::Steered))
      continue;
    llvm::SmallSetVector<const void *, 8> LeadBack;
    LeadBack.insert(First.Caller);
    for (size_t I = 0; I < LeadBack.size(); ++I)
      for (const CallEdge &C : Calls)
        if (C.Callee == LeadBack[I])
          LeadBack.insert(C.Caller);
    SmallVector<std::pair<const void *, SizeChange>, 8> Paths{
        {First.Callee, First.Change}};
    for (size_t I = 0; I < Paths.size(); ++I) {
      auto [End, Path] = Paths[I];
      if (I == MaxPaths || (End == First.Caller && mayRepeat(Path, Allowed)))
        return &First;
      for (const CallEdge &C : Calls)
        if (C.Caller == End && LeadBack.contains(C.Callee))
          if (std::pair Longer(C.Callee, chain(Path, C.Change));
              !llvm::is_contained(Paths, Longer))
            Paths.push_back(Longer);
    }
  }
  return nullptr;
}

std::string swathe::describeLoop(const CallEdge &Loop) {
  return "the calls of " +
         (Loop.Id ? "'" + Loop.Id.str().str() + "'" : "a helper") +
         " can go on with no argument shrinking" +
         (Loop.By == CallEdge::Steered ? ", and no example runs the hole" : "");
}
