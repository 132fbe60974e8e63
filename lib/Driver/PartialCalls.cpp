//===- PartialCalls.cpp - Partial functions that no example runs ----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// An example runs a use of a function if it fails once that use does.

#include "PartialCalls.h"
#include "Examples.h"
#include "swathe/IR/Context.h"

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
  const auto *Annotated = dyn_cast<AnnotatedTerm>(T);
  return Annotated ? copy(Annotated->Body) : T;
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
