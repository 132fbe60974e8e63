//===- Runtime.cpp - Memory and fuel of the machine -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Runtime.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Deadline.h"
#include "llvm/ADT/APInt.h"
#include "llvm/Support/ConvertUTF.h"
#include <cstring>

using namespace swathe;
using namespace swathe::eval;
using llvm::APInt;

static constexpr size_t SlabBytes = size_t{1} << 16;
static constexpr size_t SlabsKept = 128;
static constexpr size_t MaxScratchBytes = size_t{128} << 20;
static constexpr uint64_t StepsPerPoll = 4096;
static constexpr unsigned MaxIntegerBits = 1 << 16;

void ScratchHeap::startSlab(size_t MinBytes) {
  if (SlabsInUse == Slabs.size())
    Slabs.emplace_back();
  Slab &S = Slabs[SlabsInUse++];
  if (S.Bytes < MinBytes) {
    S.Bytes = std::max(MinBytes, SlabBytes);
    S.Memory = std::make_unique_for_overwrite<char[]>(S.Bytes);
    __asan_poison_memory_region(S.Memory.get(), S.Bytes);
  }
  Next = S.Memory.get();
  End = Next + S.Bytes;
  BytesInUse += S.Bytes;
}

void ScratchHeap::reset() {
  for ([[maybe_unused]] const Slab &S : ArrayRef(Slabs).take_front(SlabsInUse))
    __asan_poison_memory_region(S.Memory.get(), S.Bytes);
  if (Slabs.size() > SlabsKept)
    Slabs.resize(SlabsKept);
  Next = End = nullptr;
  SlabsInUse = BytesInUse = 0;
}

bool Runtime::passCheckpoint(uint64_t Count) {
  if (Steps <= LastStep && Heap.getBytesInUse() <= MaxScratchBytes &&
      !Limit.expired()) {
    NextPoll = Steps + StepsPerPoll;
    setLastStep(LastStep);
    return true;
  }
  Steps -= Count;
  ++NumRefusals;
  setLastStep(Steps);
  return false;
}

APInt eval::toAPInt(const Cell &Integer) {
  if (Integer.size() == 0)
    return APInt(64, Integer.getBits(), /*isSigned=*/true);
  SmallVector<uint64_t> Words;
  for (const Value *Word : Integer.operands())
    Words.push_back(Cell::toWord(Word));
  return APInt(Words.size() * 64, Words);
}

Cell *Runtime::makeInteger(const APInt &Number) {
  unsigned Width = Number.getSignificantBits();
  if (Width <= 64)
    return make(Form::Integer, Number.getSExtValue());
  if (Width > MaxIntegerBits)
    return Values.getOutOfFuel();
  unsigned NumWords = APInt::getNumWords(Width);
  APInt Exact = Number.sextOrTrunc(NumWords * 64);
  Cell *C = Heap.allocate(Form::Integer, *Exact.getRawData(), NumWords);
  std::memcpy(C->getStorage(), Exact.getRawData(), NumWords * sizeof(uint64_t));
  return C;
}

Cell *Runtime::createBool(bool B) {
  return Bools[B] = Values.get(Form::Data, Ctx.getBool(B));
}

Cell *Runtime::makeOrdering(int Sign) {
  Cell *&Known = Orderings[Sign + 1];
  if (!Known)
    Known =
        Values.get(Form::Data, Ctx.getConstructor(Builtin::Ordering, Sign + 1));
  return Known;
}

/// Removes the first character from \p Text. A string literal may hold
/// surrogates, which strict UTF-8 does not allow. A stray byte is Latin-1.
static uint32_t takeCodePoint(StringRef &Text) {
  uint32_t Code = Text.bytes_begin()[0];
  unsigned Length = llvm::getNumBytesForUTF8(Code);
  if (Length > 4 || Length > Text.size())
    Length = 1;
  if (Length > 1)
    Code &= 0x7F >> Length;
  for (unsigned I = 1; I < Length; ++I)
    Code = Code << 6 | (Text[I] & 0x3F);
  Text = Text.drop_front(Length);
  return Code;
}

Cell *Runtime::makeString(StringRef Text) {
  SmallVector<uint32_t, 32> Codes;
  while (!Text.empty())
    Codes.push_back(takeCodePoint(Text));
  const ConDecl *Cons = Ctx.getCons();
  Cell *List = Values.get(Form::Data, Ctx.getNil());
  for (Cell::Word Code : llvm::reverse(Codes))
    List = Values.get(Form::Data, Cons, {Values.get(Form::Char, Code), List});
  return List;
}
