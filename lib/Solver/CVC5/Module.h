//===- Module.h - The library that links cvc5 -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_CVC5_MODULE_H
#define LIB_SOLVER_CVC5_MODULE_H

#include "../SMT/Engine.h"

/// All that the module exports. The module uses nothing of the program's, so
/// any program can load it. The caller owns the engine.
extern "C" [[gnu::visibility("default")]] swathe::smt::Engine *
swatheCreateCVC5Engine(double SecondsPerCheck);

#endif // LIB_SOLVER_CVC5_MODULE_H
