//===- PartialCalls.cpp - Functions that an answer may not call -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// An example runs a use of a function if it fails once that use does.

#include "PartialCalls.h"
#include "Examples.h"
#include "Fixpoints.h"
#include "swathe/IR/Context.h"
#include "swathe/Search/Refute.h"
#include "swathe/Termination/CallGraph.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace swathe;

namespace {
/// Copies answers, with a failure in place of their Nth use of a partial
/// function.
class UseBreaker {
public:
  UseBreaker(Context &Ctx, const Problem &P, unsigned N)
      : Ctx(Ctx), P(P), ToSkip(N) {}

  const Term *copy(const Term *T);
  /// Null if there were too few uses.
  const GlobalDecl *getBroken() const { return Broken; }

private:
  bool isPartial(const GlobalDecl *Global) const;

  Context &Ctx;
  const Problem &P;
  unsigned ToSkip;
  const GlobalDecl *Broken = nullptr;
};
} // namespace

bool UseBreaker::isPartial(const GlobalDecl *Global) const {
  if (Global->Implements)
    Global = Global->Implements;
  return Global->Termination == Totality::Partial &&
         llvm::any_of(P.Components, [&](const Component &C) {
           return C.Global == Global && C.From != Component::Requested;
         });
}

const Term *UseBreaker::copy(const Term *T) {
  if (Broken)
    return T;
  if (const auto *Use = dyn_cast<GlobalTerm>(T)) {
    if (!isPartial(Use->Global) || ToSkip-- != 0)
      return T;
    Broken = Use->Global;
    return Ctx.make<FailTerm>("a partial function is run");
  }
  if (const auto *App = dyn_cast<AppTerm>(T)) {
    const Term *Function = copy(App->Function);
    SmallVector<const Term *> Args;
    for (const Term *Arg : App->Args)
      Args.push_back(copy(Arg));
    return Ctx.makeApp(Function, Args);
  }
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    return Ctx.makeLambda(Lambda->Params, copy(Lambda->Body));
  if (const auto *Case = dyn_cast<CaseTerm>(T)) {
    const Term *Scrutinee = copy(Case->Scrutinee);
    SmallVector<Alternative> Alts(Case->Alternatives);
    for (Alternative &Alt : Alts)
      Alt.Body = copy(Alt.Body);
    return Ctx.makeCase(Scrutinee, Alts);
  }
  if (const auto *Let = dyn_cast<LetTerm>(T)) {
    SmallVector<LetBinding> Bindings(Let->Bindings);
    for (LetBinding &B : Bindings)
      B.Definition = copy(B.Definition);
    return Ctx.makeLet(Bindings, copy(Let->Body));
  }
  const auto *Annotated = dyn_cast<AnnotatedTerm>(T);
  return Annotated ? copy(Annotated->Body) : T;
}

/// It cannot fail, yet no total function has its type. The library marks its
/// own functions of this sort.
static bool mustLoop(const Problem &P, const Component &C, Solver &Types) {
  return C.From <= Component::Own && !C.Global->Class &&
         C.Global->Termination == Totality::Total && C.Global->getType() &&
         hasNoTotalValue(P, Types, C.Global->getType());
}

/// Whether a partial function may be so because its result is endless, as that
/// of `repeat` is. To consume such a result would add a loop.
static bool mayBeEndless(const Problem &P, const GlobalDecl &Function) {
  const Type *T = Function.getType();
  SmallVector<const Type *> Params;
  T = splitFunction(isa<ForallType>(T) ? cast<ForallType>(T)->getBody() : T,
                    Params);
  const TyConDecl *Result = getHeadDecl(T);
  if (!Params.empty() && (isa<RigidVar>(T) ||
                          (Result && (Result->Role == Builtin::Tuple ||
                                      Result->TheSort == TyConDecl::Abstract))))
    return false;
  auto IsPartial = [](const GlobalDecl *Global, ArrayRef<const Term *>) {
    return Global->Termination == Totality::Partial;
  };
  std::vector<CallEdge> Calls;
  findCalls(P, Function, {{}, {}, IsPartial}, Calls);
  for (CallEdge &Call : Calls) {
    if (Call.Global && Call.Global != &Function)
      return true;
    Call.By = CallEdge::Answer;
  }
  return Function.Class || findLoop(Calls, {});
}

void swathe::adjustComponents(Problem &P, Solver &Types) {
  llvm::erase_if(P.Components,
                 [&](const Component &C) { return mustLoop(P, C, Types); });
  llvm::SmallPtrSet<const GlobalDecl *, 4> Called;
  for (Hole &H : P.Holes) {
    forEachSubterm(getOwner(P, H).getBody(), [&](const Term *T) {
      const auto *Use = dyn_cast<GlobalTerm>(T);
      if (Use && Use->Global->Termination == Totality::Partial)
        Called.insert(Use->Global->Implements ? Use->Global->Implements
                                              : Use->Global);
    });
    for (ScopeVar &Local : H.Locals)
      if (Local.IsUsable && !Local.IsParameter &&
          isa<ForallType>(Local.Var->Ty))
        Local.IsUsable = !hasNoTotalValue(P, Types, Local.Var->Ty);
  }
  for (Component &C : P.Components)
    if (Called.contains(C.Global) && !mayBeEndless(P, *C.Global))
      C.From = Component::Requested;
}

const GlobalDecl *swathe::findDivergent(const Problem &P, const Filling &Terms,
                                        Solver &Types) {
  const GlobalDecl *Found = nullptr;
  for (auto [H, Answer] : llvm::zip_equal(P.Holes, Terms))
    forEachSubterm(Answer, [&, &Owner = getOwner(P, H)](const Term *T) {
      const auto *Use = dyn_cast<GlobalTerm>(T);
      if (Use && Use->Global != &Owner &&
          (Use->Global->Termination == Totality::Diverges ||
           (Use->Global->Module == Owner.Module &&
            mustLoop(P, {Use->Global, Component::Own}, Types))))
        Found = Use->Global;
    });
  return Found;
}

const GlobalDecl *swathe::findFailingCall(Context &Ctx, const Filling &Terms,
                                          const Deadline &Limit) {
  const GlobalDecl *Found = nullptr;
  for (const Term *Answer : Terms)
    forEachSubterm(Answer, [&](const Term *T) {
      SmallVector<const Term *> Args;
      const auto *Head = dyn_cast<GlobalTerm>(getHead(T, &Args));
      if (!Head || Head->Global->Termination != Totality::Partial)
        return;
      llvm::erase_if(Args, llvm::IsaPred<EvidenceTerm>);
      Evaluator Eval(Ctx, Limit);
      bool IsMethod = Head->Global->Class || Head->Global->Implements;
      for (auto [Index, Arg] : llvm::enumerate(Args)) {
        // A variable has no value here, so only a constant gives a proper one.
        const Value *V = Eval.evaluate(Arg);
        bool IsNumber = V->getKind() == Value::Kind::Int ||
                        V->getKind() == Value::Kind::Integer;
        if (V->getCon() ? V->getOperands().empty() &&
                              V->getCon()->Parent->Role != Builtin::Bool
                        : IsMethod && Index == 1 && IsNumber && !V->getBits())
          Found = Head->Global;
      }
    });
  return Found;
}

const GlobalDecl *swathe::findUnrunPartial(Context &Ctx, const Problem &P,
                                           const Filling &Terms,
                                           ExampleRunner &Runner) {
  for (unsigned N = 0;; ++N) {
    UseBreaker Breaker(Ctx, P, N);
    Filling Broken;
    for (const Term *T : Terms)
      Broken.push_back(Breaker.copy(T));
    auto Fails = [&](const Example &E) {
      return Runner.run(E, P, Broken).Outcome == ExampleResult::Failed;
    };
    if (!Breaker.getBroken() || llvm::none_of(P.Examples, Fails))
      return Breaker.getBroken();
  }
}
