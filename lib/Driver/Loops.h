//===- Loops.h - Loops through an answer, in the whole module -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_LOOPS_H
#define LIB_DRIVER_LOOPS_H

#include "swathe/Termination/CallGraph.h"

namespace swathe {

class CheckedModule;
class Context;
class Deadline;
class ExampleRunner;

/// What the examples of \p P allow of \p Terms, provided that they all hold.
Excuses findExcuses(Context &Ctx, const Problem &P, const Filling &Terms,
                    ExampleRunner &Runner, const Deadline &Limit);

/// Why a cycle of calls through the answers that were tried in \p Module might
/// never end, or the empty string.
std::string checkLoops(const CheckedModule &Module, Excuses Allowed);

} // namespace swathe

#endif // LIB_DRIVER_LOOPS_H
