//===- Library.h - The Z3 C++ API, loaded on first use --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_Z3_LIBRARY_H
#define LIB_SOLVER_Z3_LIBRARY_H

#include "llvm/Support/Error.h"
#include <z3.h>

namespace swathe {

/// Loads libz3, once. Linking it instead would slow the start of every run, and
/// few runs need it.
llvm::Error loadZ3();
/// A function of the loaded library. Throws if there is none.
void *findZ3Function(const char *Symbol);

} // namespace swathe

#define SWATHE_Z3(F)                                                           \
  ([] {                                                                        \
    static auto *Pointer =                                                     \
        reinterpret_cast<decltype(&::F)>(::swathe::findZ3Function(#F));        \
    return Pointer;                                                            \
  }())

// Defines each function F of the C API as SWATHE_Z3(F).
#include "Z3Functions.inc"

#include <z3++.h>

#endif // LIB_SOLVER_Z3_LIBRARY_H
