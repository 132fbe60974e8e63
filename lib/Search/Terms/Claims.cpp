//===- Claims.cpp - What blind examples say about calls -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Claims.h"
#include "../Budget.h"
#include "swathe/Search/Rows.h"

using namespace swathe;
using namespace swathe::search;

Claims::Claims(Context &Ctx, const Problem &P, Evaluator &Eval)
    : Ctx(Ctx), P(P), Eval(Eval),
      Unknown(Eval.getStuck(Ctx.make<GlobalDecl>(Ctx.getName("?")), {})) {
  for (const Example &E : P.Examples)
    add(E);
  for (const Example &E : P.Examples) {
    const Trial *Root = Roots.lookup(&E);
    if (!Root)
      continue;
    const Trial &Waiting = giveKnown(*Root);
    if (Waiting.Outcome == Verdict::No && !FirstContradiction.Broken)
      FirstContradiction = {&E, Shown.lookup(Waiting.Parent->Call).second};
    if (Waiting.Call && ByCall[Waiting.Call].size() < budget::ClaimsPerCall)
      ByCall[Waiting.Call].push_back(&Waiting);
  }
}

const Hole *Claims::getHole(const Value *V) const {
  auto Found = llvm::find_if(
      P.Holes, [&](const Hole &H) { return H.Stub == V->getStuckGlobal(); });
  return Found == P.Holes.end() ? nullptr : &*Found;
}

/// The leftmost call in \p V that waits for nothing itself, or null.
const Value *Claims::findFirstCall(const Value *V) const {
  for (const Value *Operand : V->getOperands())
    if (isOpen(Operand))
      return findFirstCall(Operand);
  return getHole(V) ? V : nullptr;
}

/// False if the hole has been seen with another number of operands.
bool Claims::addStub(const Value *Call) {
  const GlobalDecl *Stub = Call->getStuckGlobal();
  size_t Arity = Call->getOperands().size();
  auto [Known, IsNew] = Arities.try_emplace(Stub, Arity);
  // A hole without operands gets a dummy, which `give` replaces.
  if (IsNew)
    Stubs.emplace_back(
        Stub,
        Arity == 0 ? Call : Eval.createFunction(Arity, [this, Stub](auto Args) {
          return answer(Eval.getStuck(Stub, Args));
        }));
  return Known->second == Arity;
}

void Claims::add(const Example &E) {
  Sighting Seen = observe(Eval, E);
  const Value *First = nullptr;
  for (auto [Part, Want] : Seen.Parts) {
    const Value *Call = findFirstCall(Part);
    if (Call != Part || !Want) {
      First = First ? First : Call;
      continue;
    }
    addStub(Call);
    auto [Earlier, From] = Shown.try_emplace(Call, Want, &E).first->second;
    if (Earlier != Want && !FirstContradiction.Broken)
      FirstContradiction = {&E, From};
  }
  if (First && addStub(First))
    Roots[&E] = Memory.make<Trial>(&E, nullptr, nullptr, First);
}

const Value *Claims::answer(const Value *Call) {
  for (const Trial *T = Running; T->Parent; T = T->Parent)
    if (T->Parent->Call == Call)
      return T->Given;
  if (!Running->Call && llvm::none_of(Call->getOperands(), isOpen))
    Running->Call = Call;
  return Call;
}

const Claims::Trial &Claims::give(const Trial &T, const Value *Result) {
  if (const Trial *Known = Later.lookup({&T, Result}))
    return *Known;
  Trial &Next = *(Running = Memory.make<Trial>(T.Of, &T, Result));
  auto Filled = Stubs;
  for (auto &[Stub, Definition] : Filled)
    if (Definition->getStuckGlobal() == Stub)
      Definition = answer(Definition);
  // What has to go through an endless result is refuted by it.
  bool MayBeEndless = Result->contains(Value::Kind::Opaque);
  uint64_t Fuel =
      Eval.setFuel(MayBeEndless ? budget::BaseFuel : budget::ClaimFuel);
  ExampleResult Seen = Eval.check(*T.Of, Filled);
  Eval.setFuel(Fuel);
  if (Seen.Outcome != ExampleResult::Blocked)
    Next.Call = nullptr;
  if (Seen.Outcome == ExampleResult::Holds)
    Next.Outcome = Verdict::Yes;
  else if (Seen.Outcome == ExampleResult::Differs ||
           Seen.Outcome == ExampleResult::Failed ||
           (Seen.Outcome == ExampleResult::OutOfFuel && MayBeEndless &&
            T.Of->Of))
    Next.Outcome = Verdict::No;
  return *(Later[{&T, Result}] = &Next);
}

/// Goes on for as long as it waits for results that examples show.
const Claims::Trial &Claims::giveKnown(const Trial &T) {
  const Trial *Last = &T;
  while (const Value *Result =
             Last->Call ? Shown.lookup(Last->Call).first : nullptr)
    Last = &give(*Last, Result);
  return *Last;
}

Verdict Claims::judge(const Value *Call, const Value *Result) {
  if (isUnknown(Result))
    return Verdict::Unknown;
  if (auto Known = Verdicts.find({Call, Result}); Known != Verdicts.end())
    return Known->second;
  // A claim that goes on to wait for another call has no objection.
  Verdict All = Verdict::Yes;
  for (const Trial *T : ByCall.find(Call)->second) {
    Verdict Outcome = giveKnown(give(*T, Result)).Outcome;
    if (Outcome == Verdict::No ||
        (Outcome == Verdict::Unknown && hasUnknown(Result)))
      All = Outcome;
    if (All == Verdict::No)
      break;
  }
  return Verdicts[{Call, Result}] = All;
}

Verdict Claims::run(const Example &E,
                    function_ref<const Value *(const Value *)> Answer) {
  const Trial *T = Roots.lookup(&E);
  for (unsigned Count = 0; T && T->Call && Count < budget::CallsPerClaim;
       ++Count) {
    const Value *Result = Answer(T->Call);
    T = Result && !isUnknown(Result) ? &give(*T, Result) : nullptr;
  }
  return T ? T->Outcome : Verdict::Unknown;
}

const Value *Claims::getResult(const Value *Call) {
  if (const Value *Result = Shown.lookup(Call).first)
    return Result;
  if (!areAbout(Call))
    return nullptr;
  if (!Narrowed.contains(Call))
    Narrowed.try_emplace(Call, narrow(Call));
  return Narrowed[Call];
}

Contradiction swathe::findContradiction(Context &Ctx, const Problem &P,
                                        Evaluator &Eval) {
  return Claims(Ctx, P, Eval).getContradiction();
}
