//===- Samples.h - Small values of a type, as text ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_SAMPLES_H
#define LIB_DRIVER_SAMPLES_H

#include "swathe/IR/Problem.h"

namespace swathe {

class Context;

/// Calls of a function of type \p Signature on small arguments, shortest first
/// and the same on each run. A type variable stands for a number. Constructors
/// are chosen without regard to their constraints, so some calls are ill typed.
std::vector<std::string> sampleCalls(Context &Ctx, const NameScope &Names,
                                     StringRef Function, const Type *Signature);

} // namespace swathe

#endif // LIB_DRIVER_SAMPLES_H
