//===- Fixpoints.h - Recursion by way of fix ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_FIXPOINTS_H
#define LIB_DRIVER_FIXPOINTS_H

#include "swathe/IR/Problem.h"

namespace swathe {

class Context;

/// The uses of `fix`, and of any function with its type.
struct Fixpoints {
  /// The parameters that stand for their own function.
  SmallVector<const LocalVar *> Params;
  /// Whether an answer is in an argument whose parameter cannot be found.
  bool HidesAnswer = false;
};

Fixpoints findFixpoints(ArrayRef<const GlobalDecl *> Globals);

/// Makes each such parameter an enclosing function of the holes of \p P that it
/// is a local of, so that the search treats its uses as recursion.
void bindFixpoints(Context &Ctx, ArrayRef<const GlobalDecl *> Globals,
                   Problem &P);

/// Visits \p T, unless it is null, and then all the terms within it.
void forEachSubterm(const Term *T, function_ref<void(const Term *)> Visit);

} // namespace swathe

#endif // LIB_DRIVER_FIXPOINTS_H
