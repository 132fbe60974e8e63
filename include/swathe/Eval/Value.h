//===- Value.h - Results of evaluation ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_EVAL_VALUE_H
#define SWATHE_EVAL_VALUE_H

#include "swathe/Support/LLVM.h"
#include <string>

namespace swathe {

class ConDecl;
class GlobalDecl;

/// A fully evaluated result. An Evaluator hash-conses values, so two of them
/// are equal exactly when their addresses are. A value that is not proper may
/// sit inside a proper one: `1 : undefined` is Data with a Failed tail.
class Value {
public:
  enum class Kind : uint8_t {
    /// A constructor; the operands are its fields. Packed dictionaries come
    /// first, as in ConDecl.
    Data,
    Int,
    Integer,
    Double,
    Char,
    /// A function, a dictionary, or data too long to spell out, such as
    /// `repeat x`. It can be passed on and applied, but not inspected.
    Opaque,
    /// The stub of a hole or an opaque global, applied to the operands.
    Stuck,
    /// Evaluation needed to inspect the Stuck value that is its operand.
    Blocked,
    Failed,
    OutOfFuel
  };

  Kind getKind() const { return TheKind; }
  /// Dense, in order of creation.
  unsigned getID() const { return ID; }
  /// The number of nodes as a tree; saturates.
  unsigned getSize() const { return Size; }
  /// Empty unless it is Data, Stuck or Blocked.
  ArrayRef<const Value *> getOperands() const {
    bool IsCompound = TheKind == Kind::Data || TheKind == Kind::Stuck ||
                      TheKind == Kind::Blocked;
    return {reinterpret_cast<const Value *const *>(this + 1),
            IsCompound ? NumOperands : 0};
  }
  /// Whether this value, or one inside it, is of kind \p K.
  bool contains(Kind K) const { return KindsInside >> unsigned(K) & 1; }
  /// Whether it is free of Stuck, Blocked, Failed and OutOfFuel throughout.
  bool isProper() const { return KindsInside >> unsigned(Kind::Stuck) == 0; }

  /// Null unless it is Data.
  const ConDecl *getCon() const {
    return TheKind == Kind::Data ? static_cast<const ConDecl *>(Head) : nullptr;
  }
  /// Null unless it is Stuck.
  const GlobalDecl *getStuckGlobal() const {
    return TheKind == Kind::Stuck ? static_cast<const GlobalDecl *>(Head)
                                  : nullptr;
  }
  /// An Int, a code point, the bits of a Double, or an Integer that fits.
  int64_t getBits() const { return Bits; }
  /// Whether it is an Integer that does not fit in 64 bits.
  bool isHuge() const { return TheKind == Kind::Integer && NumOperands != 0; }

  Value(const Value &) = delete;
  Value &operator=(const Value &) = delete;

protected:
  Value() = default;

  Kind TheKind = Kind::Data;
  /// How the evaluator represents it.
  uint8_t Representation = 0;
  uint16_t KindsInside = 0;
  /// The operands follow the value in memory.
  unsigned NumOperands = 0;
  unsigned ID = 0;
  unsigned Size = 0;
  union {
    int64_t Bits = 0;
    const void *Head;
  };
};

/// Prints a value as a Haskell expression.
std::string toString(const Value *V);

} // namespace swathe

#endif // SWATHE_EVAL_VALUE_H
