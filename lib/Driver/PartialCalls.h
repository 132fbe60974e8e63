//===- PartialCalls.h - Functions that an answer may not call -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_PARTIALCALLS_H
#define LIB_DRIVER_PARTIALCALLS_H

#include "swathe/IR/Problem.h"

namespace swathe {

class Context;
class Deadline;
class ExampleRunner;
class Solver;

/// Takes from \p P the user's functions that have their types only because they
/// never return, and requests the partial ones that its functions already call.
void adjustComponents(Problem &P, Solver &Types);

/// A function that exists to fail or to loop, or that `adjustComponents` takes
/// away, and that \p Terms use. Null if there is none.
const GlobalDecl *findDivergent(const Problem &P, const Filling &Terms,
                                Solver &Types);

/// A partial function that \p Terms give a constant on which such functions
/// fail, as in `head []` and `div n 0`. Null if there is none.
const GlobalDecl *findFailingCall(Context &Ctx, const Filling &Terms,
                                  const Deadline &Limit);

/// A partial function that \p Terms use at a place where no example of \p P
/// runs it, and that is not requested. Null if there is none.
const GlobalDecl *findUnrunPartial(Context &Ctx, const Problem &P,
                                   const Filling &Terms, ExampleRunner &Runner);

} // namespace swathe

#endif // LIB_DRIVER_PARTIALCALLS_H
