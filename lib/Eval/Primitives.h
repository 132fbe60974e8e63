//===- Primitives.h - Operations on numbers and characters ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_PRIMITIVES_H
#define LIB_EVAL_PRIMITIVES_H

#include "Code.h"
#include "Runtime.h"
#include <string>

namespace swathe::eval {

/// A function that is strict in all its arguments, which are of one form.
struct Primitive {
  const char *Name;
  unsigned Arity;
  Form Accepts;
  Operation::Implementation Compute;
};

/// Null if there is no primitive of that name.
const Primitive *findPrimitive(StringRef Name);

ArrayRef<Primitive> getIntegralPrimitives();
ArrayRef<Primitive> getDoublePrimitives();

/// As Haskell's `show`.
std::string showDouble(double Number);

/// Compares the heads of two Ints or two Chars.
template <typename Relation> Cell *relateBits(Runtime &RT, Cell *const *Args) {
  return RT.makeBool(Relation()(Args[0]->getBits(), Args[1]->getBits()));
}
Cell *compareBits(Runtime &RT, Cell *const *Args);
/// Orders two values of any one type by their constructors or numbers.
Cell *compareHeads(Runtime &RT, Cell *const *Args);
/// The fields of a value of any type, as a list.
Cell *listFields(Runtime &RT, Cell *const *Args);
Cell *getHeadCode(Runtime &RT, Cell *const *Args);

} // namespace swathe::eval

#endif // LIB_EVAL_PRIMITIVES_H
