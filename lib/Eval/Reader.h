//===- Reader.h - From cells to Values ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_READER_H
#define LIB_EVAL_READER_H

#include "Runtime.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe::eval {

/// Reads cells back into Values. It evaluates nothing itself: it asks for each
/// thunk that it needs, and is resumed with the result. Readings may nest.
class Reader {
public:
  explicit Reader(Runtime &RT) : RT(RT) {}

  /// The finished Value, or else a thunk to evaluate.
  struct Progress {
    Cell *Result;
    bool IsFinished;
  };

  /// Starts to read \p Root. \p Call, if not empty, is a function and
  /// arguments, all Values, that would make \p Root again.
  Progress start(Cell *Root, ArrayRef<const Value *> Call = {});
  Progress resume(Cell *Evaluated);

  /// Data that needs more new nodes than this becomes Opaque.
  void setNodeLimit(unsigned Limit) { NodeLimit = Limit; }

private:
  /// A cell whose operands are being read. The cell may be moved meanwhile.
  struct Frame {
    Cell *Node;
    Cell::Word Head;
    unsigned FirstResult;
    Form NodeForm;
  };
  /// A part that is either spelled out or made Opaque as a whole: the root, or
  /// an argument of a hole, so that one endless local does not hide the rest.
  struct Region {
    Cell *Root;
    ArrayRef<const Value *> Call;
    size_t FirstFrame;
    size_t FirstResult;
    uint64_t OuterLastStep;
    unsigned NumNodes;
    bool IsWholeReading;
    /// An argument of a native function, which must be spelled out.
    bool IsNeededWhole = false;
  };

  void openRegion(Cell *Root, ArrayRef<const Value *> Call, bool IsWhole,
                  bool IsNeededWhole = false);
  void visit(Cell *C);
  void finishFrame();
  void abandonRegion();
  uint64_t hashPrefix(const Region &R) const;

  Runtime &RT;
  unsigned NodeLimit = 0;
  SmallVector<Frame, 0> Frames;
  SmallVector<Region, 0> Regions;
  SmallVector<const Value *, 0> Results;
  /// The first endless value seen with each prefix.
  llvm::DenseMap<uint64_t, Cell *> Endless;
};

} // namespace swathe::eval

#endif // LIB_EVAL_READER_H
