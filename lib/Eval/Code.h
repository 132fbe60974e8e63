//===- Code.h - Compiled terms --------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_CODE_H
#define LIB_EVAL_CODE_H

#include "Cell.h"
#include "swathe/Eval/Evaluator.h"

namespace swathe::eval {

struct Branch;
class Runtime;

/// A term whose variables are slots of an activation, and whose allocations are
/// explicit.
struct Code {
  enum Opcode : uint8_t {
    // These can be built into a cell without evaluating anything.

    /// The cell in `Slot`.
    Load,
    /// The permanent cell `Head`.
    Constant,
    /// A new cell of `NewForm` with `Head` and the operands.
    Allocate,
    /// The field of the newtype's constructor that is its second operand; the
    /// first is the function that selects it.
    Unwrap,
    /// Applies the first operand to the others.
    Call,

    // These can only be executed.

    /// Builds the first operand into `Slot` and continues with the second.
    Let,
    /// Allocates all operands but the last into the slots from `Slot`, where
    /// they may refer to each other, and continues with the last.
    LetRec,
    /// Evaluates its operand and continues with one of `Branches`.
    Case,
    /// Continues with its operand.
    Jump
  };

  Opcode Op = Load;
  Form NewForm = Form::Data;
  unsigned Slot = 0;
  const void *Head = nullptr;
  ArrayRef<Code> Operands = {};
  ArrayRef<Branch> Branches = {};

  Cell *getConstant() const {
    return static_cast<Cell *>(const_cast<void *>(Head));
  }
};

struct FieldSlot {
  unsigned Field;
  unsigned Slot;
};

struct Branch {
  /// Null for the default.
  const ConDecl *Con;
  /// Only the fields that the body uses.
  ArrayRef<FieldSlot> Fields;
  Code Body;
};

struct Callable {
  unsigned Arity = 0;
};

/// The code of a lambda or a thunk. Its arguments arrive in the first slots.
struct Function : Callable {
  unsigned NumSlots = 0;
  /// The most arguments that it passes in one call.
  unsigned MaxArguments = 0;
  /// The slot that receives the closure itself, so that a recursive local
  /// function is not a cycle of cells.
  unsigned SelfSlot = 0;
  /// The slot for each operand of the closure.
  ArrayRef<unsigned> CaptureSlots;
  Code Body;
};

/// A function that is not compiled from a term.
struct Operation : Callable {
  enum Sort : uint8_t {
    /// `Compute`, on arguments of the form `Accepts`.
    Primitive,
    /// `Compute`, on arguments of any form.
    Inspector,
    Seq,
    /// Builds `Con`.
    Constructor,
    /// `Target`, which makes a dictionary: once for each list of arguments.
    Instance,
    /// `Callback`, on arguments that are read back.
    Native
  };
  using Implementation = Cell *(*)(Runtime &, Cell *const *Args);

  Sort TheSort = Primitive;
  Form Accepts = Form::Data;
  /// Bit I is set when argument I is evaluated before the call.
  uint64_t StrictArguments = 0;
  Implementation Compute = nullptr;
  const ConDecl *Con = nullptr;
  Cell *Target = nullptr;
  Evaluator::NativeFunction Callback;
};

} // namespace swathe::eval

#endif // LIB_EVAL_CODE_H
