//===- Reader.cpp - From cells to Values ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Reader.h"
#include "Code.h"

using namespace swathe;
using namespace swathe::eval;

/// Data that has this many nodes when the fuel ends is taken to be endless.
static constexpr unsigned ProductiveNodes = 64;
/// Bounds the memory that an endless argument of a native function takes.
static constexpr unsigned MaxNativeNodes = 1 << 20;

void Reader::openRegion(Cell *Root, ArrayRef<const Value *> Call, bool IsWhole,
                        bool IsNeededWhole) {
  uint64_t LastStep = RT.getLastStep();
  // A local that loops must leave fuel for the others.
  if (Regions.size() == 1 && !IsWhole && !IsNeededWhole)
    RT.setLastStep(LastStep - (LastStep - RT.getStepsTaken()) / 2);
  Regions.push_back({Root, Call, Frames.size(), Results.size(), LastStep, 0,
                     IsWhole, IsNeededWhole});
}

/// Identifies a list by the elements read so far. Zero if the region has parts
/// that were not reached, other than its tail.
uint64_t Reader::hashPrefix(const Region &R) const {
  ArrayRef<Frame> Spine = ArrayRef(Frames).drop_front(R.FirstFrame);
  if (R.NumNodes <= NodeLimit)
    return 0;
  uint64_t Hash = 0;
  size_t End = Results.size();
  for (const Frame &F : llvm::reverse(Spine)) {
    if (F.NodeForm != Form::Data || End - F.FirstResult + 1 != F.Node->size())
      return 0;
    Hash = mixHash(Hash, F.Head);
    while (End > F.FirstResult)
      Hash = mixHash(Hash, Cell::toWord(Results[--End]));
  }
  // DenseMap reserves the largest keys.
  return Hash >> 1;
}

/// Makes the innermost region an Opaque value that still behaves as its root.
void Reader::abandonRegion() {
  const Region &R = Regions.back();
  uint64_t Prefix = hashPrefix(R);
  Cell *Opaque = R.IsNeededWhole ? RT.Values.getOutOfFuel()
                 : Prefix        ? Endless.lookup(Prefix)
                                 : nullptr;
  if (!Opaque) {
    Opaque = R.Call.empty() ? RT.Values.createOpaque(RT.Values.preserve(R.Root))
                            : RT.Values.get(Form::Recipe, nullptr, R.Call);
    if (Prefix)
      Endless[Prefix] = Opaque;
  }
  Frames.truncate(R.FirstFrame);
  Results.truncate(R.FirstResult);
  Results.push_back(Opaque);
}

/// Gives the evaluated cell \p C a result or a frame.
void Reader::visit(Cell *C) {
  Region &R = Regions.back();
  if (C->isValue()) {
    if (C->is(Form::OutOfFuel) && R.NumNodes >= ProductiveNodes &&
        R.Root->resolve() != C)
      return abandonRegion();
    return Results.push_back(C);
  }
  if (C->isLeaf())
    return Results.push_back(
        RT.Values.get(C->getForm(), C->getBits(), C->operands()));
  if (C->isDictionary())
    return Results.push_back(RT.Values.preserve(C));
  // The mark finds a hole that is among its own locals.
  if (++R.NumNodes > (R.IsNeededWhole ? MaxNativeNodes : NodeLimit) ||
      (R.IsNeededWhole && !RT.spend()) || C->isMarked())
    return abandonRegion();
  C->setMarked(C->is(Form::Stuck));
  Frames.push_back({C, C->getBits(), unsigned(Results.size()), C->getForm()});
}

void Reader::finishFrame() {
  Frame F = Frames.pop_back_val();
  ArrayRef<const Value *> Operands =
      ArrayRef(Results).drop_front(F.FirstResult);
  Cell *Result =
      F.NodeForm == Form::NativeCall
          ? Cell::from(
                reinterpret_cast<const Operation *>(F.Head)->Callback(Operands))
          : RT.Values.get(F.NodeForm, F.Head, Operands);
  F.Node->setMarked(false);
  if (!F.Node->isPermanent())
    F.Node->forwardTo(Result);
  Results.truncate(F.FirstResult);
  Results.push_back(Result);
}

Reader::Progress Reader::start(Cell *Root, ArrayRef<const Value *> Call) {
  openRegion(Root, Call, /*IsWhole=*/true);
  return resume(Root);
}

Reader::Progress Reader::resume(Cell *C) {
  while (true) {
    if (C) {
      C = C->resolve();
      if (C->isLazy() && !C->isValue())
        return {C, false};
      visit(std::exchange(C, nullptr));
    }
    if (Frames.size() == Regions.back().FirstFrame) {
      Region Done = Regions.pop_back_val();
      RT.setLastStep(Done.OuterLastStep);
      if (Done.IsWholeReading)
        return {Cell::from(Results.pop_back_val()), true};
    }
    const Frame &F = Frames.back();
    unsigned Next = Results.size() - F.FirstResult;
    if (Next == F.Node->size()) {
      finishFrame();
      continue;
    }
    C = F.Node->getOperand(Next);
    if (F.NodeForm == Form::Stuck || F.NodeForm == Form::NativeCall)
      openRegion(C, {}, /*IsWhole=*/false, F.NodeForm == Form::NativeCall);
  }
}
