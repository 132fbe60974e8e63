//===- Termination.cpp - Whether recursion ends ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Termination/Termination.h"
#include "Containers.h"
#include "SizeWalker.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/SetVector.h"

using namespace swathe;

const GlobalDecl &swathe::getOwner(const Problem &P, const Hole &H) {
  for (const EnclosingFunction &Function : H.Enclosing)
    if (const auto *Use = dyn_cast<GlobalTerm>(Function.Callee))
      return *Use->Global;
  return *P.Function;
}

/// The enclosing functions that are parameters.
static SmallVector<const LocalVar *> getFixpoints(const Problem &P) {
  SmallVector<const LocalVar *> Vars;
  for (const Hole &H : P.Holes)
    for (const EnclosingFunction &Function : H.Enclosing)
      if (const auto *Local = dyn_cast<LocalTerm>(Function.Callee))
        Vars.push_back(Local->Var);
  return Vars;
}

static void findInnerCalls(const Term *T, const GlobalDecl &Function,
                           std::vector<const Term *> &Calls) {
  SmallVector<const Term *> Args;
  getHead(T, &Args);
  for (const Term *Arg : Args) {
    SmallVector<const Term *> Given;
    const auto *Head = dyn_cast<GlobalTerm>(getHead(Arg, &Given));
    llvm::erase_if(Given, llvm::IsaPred<EvidenceTerm>);
    if (Head && Head->Global == &Function &&
        Given.size() == ValueFlow(Function.getType()).getParams().size())
      Calls.push_back(Arg);
    findInnerCalls(Arg, Function, Calls);
  }
}

std::vector<const Term *> swathe::findPartlySeenCalls(const Problem &P) {
  std::vector<const Term *> Calls;
  for (const Example &E : P.Examples)
    findInnerCalls(E.Actual, *P.Function, Calls);
  return Calls;
}

namespace {
class HoleAnalysis : SizeWalker {
public:
  HoleAnalysis(const Problem &P, const Hole &H, const Term *Callee,
               ArrayRef<const LocalVar *> Fixpoints)
      : SizeWalker(P, {{}, Fixpoints, {}}), H(H),
        Function(getReferent(Callee)) {}

  HoleContext run() {
    walk(getOwner(P, H));
    return std::move(Result);
  }

private:
  SizeFact measure(const Sized &Value, const Frame &F) const {
    SizeFact Fact;
    for (auto [Index, Param] : llvm::enumerate(F.Params)) {
      if (&Value == Param)
        return {int(Index), false};
      Order How = compare(Value, *Param);
      if (How != Order::Unknown && !Fact.IsSmaller)
        Fact = {int(Index), How == Order::Smaller};
    }
    return Fact;
  }

  /// A local of the hole that has this value, usable if possible, or null.
  const LocalVar *findLocal(const Sized *Value) const {
    const LocalVar *Found = nullptr;
    for (const ScopeVar &Local : H.Locals)
      if (lookup(Local.Var) == Value && (Local.IsUsable || !Found))
        Found = Local.Var;
    return Found;
  }

  void addShape(const Match &M, const Frame &F) {
    KnownShape Shape{
        M.Taken->Con, {}, findLocal(M.Scrutinee), measure(*M.Scrutinee, F)};
    for (const LocalVar *Var : M.Taken->Vars) {
      const LocalVar *Alias = lookup(Var) ? findLocal(lookup(Var)) : nullptr;
      Shape.Fields.push_back(Alias ? Alias : Var);
    }
    if (Shape.Whole || !Shape.Fields.empty())
      Result.Shapes.push_back(std::move(Shape));
  }

  void onHole(const Hole &Here, Use How) override {
    const Frame *F = llvm::find_if(
        Frames, [&](const Frame &Each) { return Each.Function == Function; });
    if (Here.Stub != H.Stub || F == Frames.end())
      return;
    Result.NumParams = F->Params.size();
    Result.IsTail = How.IsTail && How.Args.empty() && F == &Frames.back();
    for (const ScopeVar &Local : H.Locals)
      if (const Sized *Value = lookup(Local.Var)) {
        if (SizeFact Fact = measure(*Value, *F); Fact.Param >= 0)
          Result.Sizes[Local.Var] = Fact;
        if (Value->IsTested && Local.IsUsable)
          Result.Tested.push_back(Local.Var);
      }
    for (const Match &M : Matches)
      addShape(M, *F);
  }

  const Hole &H;
  const void *Function;
  HoleContext Result;
};
} // namespace

HoleContext swathe::analyzeHole(const Problem &P, const Hole &H,
                                const EnclosingFunction &Function) {
  HoleContext Around =
      HoleAnalysis(P, H, Function.Callee, getFixpoints(P)).run();
  SmallVector<const Type *> Params;
  const TyConDecl *Goal = getHeadDecl(splitFunction(H.Goal, Params));
  Around.MayBeEndless =
      (Goal && isEndless(*Goal)) || !findPartlySeenCalls(P).empty();
  return Around;
}

/// The first call that is at fault, and whether that is only by `recArg`.
static std::pair<std::optional<CallEdge>, bool>
findFault(const Problem &P, ArrayRef<const Term *> Filling) {
  llvm::SmallSetVector<const GlobalDecl *, 2> Owners;
  Owners.insert(P.Function);
  for (const Hole &H : P.Holes)
    Owners.insert(&getOwner(P, H));
  auto IsOwner = [&](const GlobalDecl *Global, ArrayRef<const Term *>) {
    return Owners.contains(Global);
  };
  std::vector<CallEdge> Calls;
  for (const GlobalDecl *Owner : Owners)
    findCalls(P, *Owner, {Filling, getFixpoints(P), IsOwner}, Calls);
  unsigned Arg = P.RecursiveArg;
  for (const CallEdge &C : Calls)
    if (P.RecursiveArg >= 0 && C.By == CallEdge::Answer &&
        C.Global == P.Function &&
        !(Arg < SizeChange::MaxParams && C.Change.Smaller[Arg] >> Arg & 1))
      return {C, true};
  const CallEdge *Loop = findLoop(Calls, {/*Steering=*/!P.Examples.empty()});
  if (Loop && !findPartlySeenCalls(P).empty())
    Loop = findLoop(Calls, {/*Steering=*/true, /*EndlessResult=*/true});
  return {Loop ? std::optional(*Loop) : std::nullopt, false};
}

bool swathe::terminates(const Problem &P, ArrayRef<const Term *> Filling) {
  return !findFault(P, Filling).first;
}

std::string swathe::explainLoop(const Problem &P,
                                ArrayRef<const Term *> Filling) {
  auto [Fault, IsByRecArg] = findFault(P, Filling);
  if (IsByRecArg)
    return "a call does not shrink the argument that recArg names";
  return Fault ? describeLoop(*Fault) : "";
}
