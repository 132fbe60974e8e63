//===- Cell.h - Objects of the abstract machine ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_CELL_H
#define LIB_EVAL_CELL_H

#include "swathe/Eval/Value.h"
#include <bit>

namespace swathe::eval {

struct Operation;
struct Function;

/// What a cell is, and so what its head and operands mean.
enum class Form : uint8_t {
  // Numbers and characters keep their bits in the head.
  Int,
  /// One that does not fit in the head has its words in place of operands.
  Integer,
  Double,
  Char,
  Failed,
  OutOfFuel,
  /// The head is an Operation.
  Operation,
  /// The head is a ConDecl.
  Data,
  /// The head is a Function, and the operands are what it captures.
  Closure,
  /// A Closure or an Operation, then fewer arguments than it takes.
  Partial,
  /// The head is a GlobalDecl.
  Stuck,
  Blocked,
  /// The head is a native Operation, whose arguments are being read back.
  NativeCall,

  // The remaining forms are not in weak head normal form.

  /// The head is the cell that this one became.
  Forward,
  /// As Closure, for a Function without parameters.
  Thunk,
  /// A function, then its arguments.
  Application,
  /// An Application that is never updated: the call that makes an endless
  /// value stands for that value.
  Recipe,
  /// A thunk under evaluation.
  BlackHole,
  /// The head is a GlobalDecl that is the stub of a hole or is not yet loaded.
  Global,
  /// A permanent thunk whose result holds for the current call only. The head
  /// is a scratch cell.
  Provisional
};

/// An object of the machine. It lives in the scratch heap until the end of a
/// call, or is permanent and refers only to permanent cells. The hash-consed
/// permanent cells are the Values that clients see, so that the machine works
/// on arguments in place.
class Cell : public Value {
public:
  /// The head, as a word that can be hashed and compared.
  using Word = int64_t;
  static_assert(sizeof(void *) == sizeof(Word), "needs a 64-bit host");
  static Word toWord(const void *Pointer) {
    return reinterpret_cast<Word>(Pointer);
  }

  Cell(Form F, Word Head, unsigned Count) {
    Representation = uint8_t(F);
    Bits = Head;
    NumOperands = Count;
  }
  static size_t getBytes(unsigned Count) {
    return sizeof(Cell) + Count * sizeof(Cell *);
  }
  static Cell *from(const Value *V) {
    return static_cast<Cell *>(const_cast<Value *>(V));
  }

  Form getForm() const { return Form(Representation); }
  bool is(Form F) const { return getForm() == F; }
  bool isLazy() const { return getForm() >= Form::Forward; }
  /// Whether it is evaluated and refers to no other cell.
  bool isLeaf() const { return getForm() <= Form::Operation; }
  /// Whether inspecting it ends the evaluation with this cell as the result.
  bool isAbortive() const {
    return is(Form::Failed) || is(Form::OutOfFuel) || is(Form::Blocked);
  }
  bool isDictionary() const;
  bool isPermanent() const { return Size != 0; }
  bool isValue() const { return KindsInside != 0; }

  template <typename T> const T *getHead() const {
    return static_cast<const T *>(Head);
  }
  double getDouble() const { return std::bit_cast<double>(Bits); }
  Cell *getTarget() const { return const_cast<Cell *>(getHead<Cell>()); }

  unsigned size() const { return NumOperands; }
  Cell *getOperand(unsigned I) const { return from(getStorage()[I]); }
  void setOperand(unsigned I, const Value *V) { getStorage()[I] = V; }
  const Value **getStorage() const {
    return reinterpret_cast<const Value **>(const_cast<Cell *>(this + 1));
  }
  ArrayRef<const Value *> operands() const { return {getStorage(), size()}; }

  /// Keeps the operands.
  void become(Form F, Word NewHead) {
    Representation = uint8_t(F);
    Bits = NewHead;
  }
  void forwardTo(const Cell *Target) { become(Form::Forward, toWord(Target)); }
  Cell *resolve() {
    Cell *C = this;
    while (C->is(Form::Forward))
      C = C->getTarget();
    return C;
  }

  /// A cell that is not a Value has one bit for the use of a traversal.
  bool isMarked() const { return ID != 0; }
  void setMarked(bool Marked) { ID = Marked; }

  void makePermanent() { Size = 1; }
  /// Fills in what clients see, from the form and the operands.
  void makeValue(unsigned NewID);
};

static_assert(sizeof(Cell) == sizeof(Value), "operands follow either");

} // namespace swathe::eval

#endif // LIB_EVAL_CELL_H
