//===- ValueTable.h - Permanent cells -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_VALUETABLE_H
#define LIB_EVAL_VALUETABLE_H

#include "Cell.h"
#include "llvm/Support/Allocator.h"
#include <array>
#include <vector>

namespace swathe::eval {

/// Adds a word to a hash. Much cheaper than llvm::hash_combine.
inline uint64_t mixHash(uint64_t Hash, uint64_t Word) {
  Hash = (Hash ^ Word) * 0x9E3779B97F4A7C15;
  return Hash ^ Hash >> 32;
}

/// Owns the cells that outlive a call, and hash-conses the Values among them.
class ValueTable {
public:
  ValueTable();

  /// The one Value with these parts. The operands are Values.
  Cell *get(Form F, Cell::Word Head, ArrayRef<const Value *> Operands = {});
  Cell *get(Form F, const void *Head, ArrayRef<const Value *> Operands = {}) {
    return get(F, Cell::toWord(Head), Operands);
  }
  /// The Value for an Int, an Integer or a Char, if it is small; else null.
  Cell *getSmall(Form F, int64_t Bits) {
    if (uint64_t(Bits) + 1 >= NumSmall)
      return nullptr;
    Cell *&Known = Small[unsigned(F)][uint64_t(Bits) + 1];
    return Known ? Known : Known = get(F, Bits);
  }
  Cell *getFailed() const { return Failed; }
  Cell *getOutOfFuel() const { return OutOfFuel; }

  /// A new permanent cell that is not a Value.
  Cell *create(Form F, Cell::Word Head, ArrayRef<const Value *> Operands = {});
  /// A new Opaque Value that behaves as the permanent cell \p Contents.
  Cell *createOpaque(Cell *Contents);

  /// Moves all that \p Root reaches out of the scratch heap, thunks and cycles
  /// included, without evaluating it. A dictionary becomes a Value.
  Cell *preserve(Cell *Root);
  size_t getNumPreserved() const { return NumPreserved; }

private:
  struct Bucket {
    uint64_t Hash = 0;
    Cell *Entry = nullptr;
  };
  static constexpr unsigned NumSmall = 129;

  Cell *createValue(Form F, Cell::Word Head, ArrayRef<const Value *> Operands);
  Cell *getHashed(Form F, Cell::Word Head, ArrayRef<const Value *> Operands);
  void grow();
  Cell *move(Cell *C, SmallVectorImpl<Cell *> &Unscanned);

  llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, size_t{1} << 16> Memory;
  std::vector<Bucket> Buckets;
  std::array<std::array<Cell *, NumSmall>, unsigned(Form::Char) + 1> Small{};
  unsigned NumValues = 0;
  size_t NumHashed = 0;
  size_t NumPreserved = 0;
  Cell *Failed;
  Cell *OutOfFuel;
};

} // namespace swathe::eval

#endif // LIB_EVAL_VALUETABLE_H
