//===- Runtime.h - Memory and fuel of the machine -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_RUNTIME_H
#define LIB_EVAL_RUNTIME_H

#include "ValueTable.h"
#include "llvm/Support/Compiler.h"
#include <memory>

namespace llvm {
class APInt;
} // namespace llvm

namespace swathe {
class Context;
class Deadline;
} // namespace swathe

namespace swathe::eval {

/// The cells of one call. Nothing is collected before the call ends. Unlike
/// llvm::BumpPtrAllocator, it keeps several slabs from one call to the next.
class ScratchHeap {
public:
  /// The operands are left for the caller to set.
  Cell *allocate(Form F, Cell::Word Head, unsigned NumOperands) {
    size_t Bytes = Cell::getBytes(NumOperands);
    if (LLVM_UNLIKELY(Bytes + RedZone > size_t(End - Next)))
      startSlab(Bytes + RedZone);
    __asan_unpoison_memory_region(Next, Bytes);
    Cell *C = new (Next) Cell(F, Head, NumOperands);
    Next += Bytes + RedZone;
    return C;
  }
  Cell *create(Form F, Cell::Word Head, ArrayRef<Cell *> Operands) {
    Cell *C = allocate(F, Head, Operands.size());
    for (unsigned I = 0; I < Operands.size(); ++I)
      C->setOperand(I, Operands[I]);
    return C;
  }
  void reset();
  size_t getBytesInUse() const { return BytesInUse; }
  /// Counts other memory that the call holds.
  void addBytesInUse(size_t Bytes) { BytesInUse += Bytes; }

private:
  /// The poisoned bytes after each cell.
  static constexpr size_t RedZone = LLVM_ADDRESS_SANITIZER_BUILD ? 8 : 0;

  struct Slab {
    std::unique_ptr<char[]> Memory;
    size_t Bytes = 0;
  };
  void startSlab(size_t MinBytes);

  char *Next = nullptr;
  char *End = nullptr;
  size_t SlabsInUse = 0;
  size_t BytesInUse = 0;
  std::vector<Slab> Slabs;
};

/// What the machine, the primitives and the reader share.
class Runtime {
public:
  Runtime(Context &Ctx, const Deadline &Limit) : Ctx(Ctx), Limit(Limit) {}

  /// \name Fuel
  /// @{
  uint64_t getStepsTaken() const { return Steps; }
  /// The count of steps at which evaluation stops.
  uint64_t getLastStep() const { return LastStep; }
  void setLastStep(uint64_t Step) {
    LastStep = Step;
    Checkpoint = std::min(LastStep, NextPoll);
  }
  /// False if the fuel, the time or the memory does not allow the steps.
  bool spend(uint64_t Count = 1) {
    Steps += Count;
    return LLVM_LIKELY(Steps <= Checkpoint) || passCheckpoint(Count);
  }
  /// How often `spend` has said no.
  uint64_t getNumRefusals() const { return NumRefusals; }
  /// @}

  /// \name Results of primitives
  /// @{
  /// An Int, an Integer or a Char.
  Cell *make(Form F, int64_t Bits) {
    Cell *Small = Values.getSmall(F, Bits);
    return Small ? Small : Heap.allocate(F, Bits, 0);
  }
  Cell *makeDouble(double Number) {
    return Heap.allocate(Form::Double, std::bit_cast<int64_t>(Number), 0);
  }
  /// \p Number is signed. Out of fuel if it is too large.
  Cell *makeInteger(const llvm::APInt &Number);
  Cell *makeBool(bool B) { return Bools[B] ? Bools[B] : createBool(B); }
  /// LT, EQ or GT for -1, 0 or 1.
  Cell *makeOrdering(int Sign);
  /// \p Text is UTF-8. The result is a Value.
  Cell *makeString(StringRef Text);
  /// A failure. \p Message is a String, which need not be evaluated.
  Cell *raise(Cell *Message) {
    Raised = Message;
    return Values.getFailed();
  }
  /// @}

  Context &Ctx;
  ValueTable Values;
  ScratchHeap Heap;
  /// The message of the last `raise`. It may be a scratch cell, so whoever
  /// reads it clears it before evaluating.
  Cell *Raised = nullptr;

private:
  bool passCheckpoint(uint64_t Count);
  Cell *createBool(bool B);

  const Deadline &Limit;
  uint64_t Steps = 0;
  uint64_t NumRefusals = 0;
  uint64_t LastStep = 0;
  uint64_t NextPoll = 0;
  /// The earlier of LastStep and NextPoll.
  uint64_t Checkpoint = 0;
  Cell *Bools[2] = {};
  Cell *Orderings[3] = {};
};

/// The value of an Integer cell, as a signed number.
llvm::APInt toAPInt(const Cell &Integer);

} // namespace swathe::eval

#endif // LIB_EVAL_RUNTIME_H
