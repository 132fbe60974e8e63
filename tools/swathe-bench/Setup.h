//===- Setup.h - The circumstances of a run -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_SETUP_H
#define TOOLS_SWATHE_BENCH_SETUP_H

#include "swathe/Support/LLVM.h"
#include <string>

namespace swathe::bench {

/// See `Setup::Date`.
std::string getDate();

/// Joins \p Words, quoting those that a shell would change.
std::string quoteCommand(ArrayRef<std::string> Words);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_SETUP_H
