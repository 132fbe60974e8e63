//===- Observations.cpp - What the examples ask of each hole --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Observations.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace swathe;
using namespace swathe::search;

/// The size of \p V, with numbers in unary as far as recursion is followed.
static unsigned measure(const Value *V) {
  if (V->getKind() == Value::Kind::Int || V->getKind() == Value::Kind::Integer)
    return 1 + std::clamp<int64_t>(V->getBits(), 0, budget::BaseCalls);
  unsigned Sum = 1;
  for (const Value *Operand : V->getOperands())
    Sum += measure(Operand);
  return Sum;
}

Observations::Observations(Context &Ctx, const Problem &P, Evaluator &Eval,
                           ArrayRef<const Example *> Examples,
                           std::unique_ptr<Claims> &Shared)
    : P(P), Eval(Eval), Chosen(Examples),
      Unknown(Eval.getStuck(Ctx.make<GlobalDecl>(Ctx.getName("?")), {})),
      Calls(P.Holes.size()) {
  for (const Example *E : Examples)
    add(*E);
  if (!IsBlind && P.Properties.empty())
    return;
  if (!Shared)
    Shared = std::make_unique<Claims>(Ctx, P, Eval);
  Hidden = Shared.get();
  applyClaims();
}

void Observations::applyClaims() {
  for (std::vector<Equation> &OfHole : Calls)
    for (auto &[Call, Expected] : OfHole) {
      if (Expected)
        continue;
      if ((Expected = lookup(Call))) {
        Results.push_back({Call, Expected});
        LargestSize = std::max(LargestSize, Expected->getSize());
      } else if (Hidden->areAbout(Call)) {
        Expected = Call;
      }
    }
  // Where the results settle every claim, nothing is hidden after all.
  auto Settled = [&](const Value *Call) {
    return Known.contains(Call) ? lookup(Call) : nullptr;
  };
  llvm::erase_if(Blind, [&](const Example *E) {
    return E->Of && Hidden->run(*E, Settled) == Verdict::Yes;
  });
  IsBlind = !Blind.empty();
}

void Observations::add(const Example &E) {
  Sighting Seen = observe(Eval, E);
  bool WasBlind = std::exchange(IsBlind, false);
  if (Seen.Expected)
    LargestSize = std::max(
        LargestSize, std::min(Seen.Expected->getSize(), budget::MaxValueSize));
  bool ShowsCall = false;
  for (auto [Part, Want] : Seen.Parts)
    if (Want && getHole(Part) >= 0) {
      ShowsCall = true;
      record(Part, Want);
    } else {
      recordHidden(Part);
    }
  if (ShowsCall || !Seen.Agrees)
    Results.push_back(Seen);
  if (IsBlind)
    Blind.push_back(&E);
  IsBlind |= WasBlind;
}

void Observations::record(const Value *Call, const Value *Expected) {
  auto [Entry, IsNew] = Known.try_emplace(Call, Expected);
  if (!IsNew)
    return;
  std::vector<Equation> &OfHole = Calls[getHole(Call)];
  if (OfHole.size() < budget::MaxCallsPerHole)
    OfHole.push_back({Call, Expected});
  unsigned Depth = 1;
  for (const Value *Operand : Call->getOperands()) {
    // Calls that feed calls share their operands, and are huge as trees.
    if (!isOpen(Operand) && Operand->getSize() <= budget::MaxValueSize) {
      Depth += measure(Operand);
      LargestSize = std::max(LargestSize, Operand->getSize());
    }
    LargestDepth = std::max(LargestDepth, Depth);
    recordHidden(Operand);
  }
}

void Observations::recordHidden(const Value *V) {
  if (getHole(V) >= 0) {
    IsBlind = true;
    record(V, nullptr);
  } else if (isOpen(V)) {
    for (const Value *Operand : V->getOperands())
      recordHidden(Operand);
  }
}

bool Observations::areResultsCalls() const {
  return llvm::all_of(Results, [&](const Equation &Result) {
    return lookup(Result.Actual) == Result.Expected &&
           llvm::none_of(Result.Actual->getOperands(), isOpen);
  });
}

static void collectScalars(const Value *V,
                           llvm::SmallPtrSetImpl<const Value *> &Scalars) {
  if (!V->getCon())
    Scalars.insert(V);
  else if (V->getSize() <= budget::MaxValueSize)
    for (const Value *Operand : V->getOperands())
      collectScalars(Operand, Scalars);
}

size_t Observations::countOutputs() const {
  size_t Count = 0;
  for (const Equation &Result : Results) {
    llvm::SmallPtrSet<const Value *, 16> Distinct;
    collectScalars(Result.Expected, Distinct);
    Count += Distinct.size();
  }
  return Count;
}

uint64_t Observations::getFuelForCall() const {
  return budget::BaseFuel + budget::FuelPerNode * LargestSize +
         budget::FuelPerLevel * LargestDepth;
}

int Observations::getHole(const Value *V) const {
  if (const GlobalDecl *Global = V->getStuckGlobal())
    for (auto [Index, H] : llvm::enumerate(P.Holes))
      if (H.Stub == Global)
        return static_cast<int>(Index);
  return -1;
}

const Value *
Observations::resolve(const Value *V,
                      function_ref<const Value *(const Value *)> Answer) const {
  if (V == Unknown || !isOpen(V))
    return V;
  if (V->getKind() == Value::Kind::Stuck)
    return Answer(V);
  if (!V->getCon())
    return Unknown;
  SmallVector<const Value *, 4> Fields;
  for (const Value *Field : V->getOperands())
    Fields.push_back(resolve(Field, Answer));
  return Eval.getData(V->getCon(), Fields);
}

const Value *Observations::resolve(const Value *V) const {
  return resolve(V, [&](const Value *Call) {
    const Value *Result = lookup(Call);
    return Result ? Result : Unknown;
  });
}

std::vector<const Example *> search::chooseExamples(const Problem &P) {
  std::vector<const Example *> Chosen;
  for (ArrayRef<Example> Rest = P.Examples, Group; !Rest.empty();
       Rest = Rest.drop_front(Group.size())) {
    Group = Rest.take_while([&](auto &E) { return E.Of == Rest.front().Of; });
    bool IsWritten = !Group.front().Of;
    size_t Count = std::min(
        Group.size(), IsWritten ? budget::InitialExamples
                                : llvm::divideCeil(budget::InitialInstances,
                                                   P.Properties.size()));
    // The first instances are the most telling, so most of them count.
    for (size_t Index = 0; Index < Count; ++Index)
      Chosen.push_back(
          &Group[IsWritten ? Index * Group.size() / Count
                           : Index + Index * Index * (Group.size() - Count) /
                                         (6 * Count * Count)]);
  }
  return Chosen;
}
