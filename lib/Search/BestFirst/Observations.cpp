//===- Observations.cpp - What the examples ask of each hole --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Observations.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// A set of rows is one machine word, and some rows are kept for samples.
static constexpr size_t MaxCallsPerHole = 48;

static constexpr unsigned MaxMeasuredSize = 1U << 14;
/// Enough to find that a list is endless.
static constexpr uint64_t BaseFuel = 2000;
static constexpr uint64_t FuelPerNode = 50;
static constexpr uint64_t FuelPerCount = 4;

static bool isOpen(const Value *V) {
  return V->contains(Value::Kind::Stuck) || V->contains(Value::Kind::Blocked);
}

/// The size of \p V, with numbers in unary as far as recursion is followed.
static unsigned measure(const Value *V) {
  constexpr int64_t MaxCount = 200;
  if (V->getKind() == Value::Kind::Int || V->getKind() == Value::Kind::Integer)
    return 1 + std::clamp<int64_t>(V->getBits(), 0, MaxCount);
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
    observe(*E);
}

void Observations::observe(const Example &E) {
  const Value *Actual = Eval.evaluate(E.Actual);
  const Value *Expected = E.Expected ? Eval.evaluate(E.Expected) : nullptr;
  if (!Expected || !Expected->isProper()) {
    recordHidden(Actual);
    return;
  }
  LargestSize =
      std::max(LargestSize, std::min(Expected->getSize(), MaxMeasuredSize));
  bool ShowsCall = false;
  bool Agrees =
      align(Actual, Expected, [&](const Value *Open, const Value *Want) {
        if (getHole(Open) < 0)
          return recordHidden(Open);
        ShowsCall = true;
        record(Open, Want);
      });
  if (ShowsCall || !Agrees)
    Results.push_back({Actual, Expected});
}

void Observations::record(const Value *Call, const Value *Expected) {
  auto [Entry, IsNew] = Known.try_emplace(Call, Expected);
  if (!IsNew)
    return;
  std::vector<Equation> &OfHole = Calls[getHole(Call)];
  if (OfHole.size() < MaxCallsPerHole)
    OfHole.push_back({Call, Expected});
  unsigned Depth = 1;
  for (const Value *Operand : Call->getOperands()) {
    // Calls that feed calls share their operands, and are huge as trees.
    if (!isOpen(Operand) && Operand->getSize() <= MaxMeasuredSize) {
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

uint64_t Observations::getFuelForCall() const {
  return BaseFuel + FuelPerNode * LargestSize + FuelPerCount * LargestDepth;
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

bool Observations::align(
    const Value *Actual, const Value *Expected,
    function_ref<void(const Value *, const Value *)> Visit) {
  if (!isOpen(Actual))
    return Actual == Expected;
  if (!Actual->getCon()) {
    Visit(Actual, Expected);
    return true;
  }
  if (Actual->getCon() != Expected->getCon())
    return false;
  for (auto [Field, Want] :
       llvm::zip(Actual->getOperands(), Expected->getOperands()))
    if (!align(Field, Want, Visit))
      return false;
  return true;
}
