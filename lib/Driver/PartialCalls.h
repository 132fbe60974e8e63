//===- PartialCalls.h - Partial functions that no example runs ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_PARTIALCALLS_H
#define LIB_DRIVER_PARTIALCALLS_H

#include "swathe/IR/Problem.h"

namespace swathe {

class Context;
class ExampleRunner;

/// A partial function that \p Terms use at a place where no example of \p P
/// runs it, and that `ctx` does not name. Null if there is none.
const GlobalDecl *findUnrunPartial(Context &Ctx, const Problem &P,
                                   const Filling &Terms, ExampleRunner &Runner);

} // namespace swathe

#endif // LIB_DRIVER_PARTIALCALLS_H
