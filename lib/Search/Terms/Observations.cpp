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
                           ArrayRef<const Example *> Examples)
    : P(P), Eval(Eval), Chosen(Examples),
      Unknown(Eval.getStuck(Ctx.make<GlobalDecl>(Ctx.getName("?")), {})),
      Calls(P.Holes.size()) {
  for (const Example *E : Examples)
    add(observe(Eval, *E));
}

void Observations::add(const Sighting &Seen) {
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
