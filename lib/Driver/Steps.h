//===- Steps.h - Refining a hole by one step ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_STEPS_H
#define LIB_DRIVER_STEPS_H

#include "swathe/IR/Problem.h"

namespace swathe {

class Solver;

/// A `case` on the local \p Variable with the stub of \p H in each branch that
/// the givens and earlier patterns allow. Null unless each such constructor is
/// in scope, and if a pattern has matched the variable already.
const Term *makeSplit(Solver &Types, const Problem &P, const Hole &H,
                      StringRef Variable);

/// A lambda around the stub of \p H. Null unless its goal is a function.
const Term *makeIntroduction(Solver &Types, const Hole &H);

/// Each constructor of the goal of \p H, and each function of the user's that
/// gives that type, applied to stubs; the nearest first. Their class
/// constraints are not checked.
std::vector<const Term *> makeCalls(Solver &Types, const Problem &P,
                                    const Hole &H);

} // namespace swathe

#endif // LIB_DRIVER_STEPS_H
