//===- Stdlib.h - The bundled Haskell library -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_STDLIB_STDLIB_H
#define SWATHE_STDLIB_STDLIB_H

#include "swathe/Support/LLVM.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <optional>

namespace swathe {

/// The Haskell text of a bundled module such as "Data.List", if there is one.
/// The text is followed by a NUL and lives as long as the process.
std::optional<StringRef> getStdlibSource(StringRef ModuleName);

/// The names of all bundled modules, sorted. Those that start with "Swathe."
/// are internal to the library.
ArrayRef<StringRef> getStdlibModules();

} // namespace swathe

#endif // SWATHE_STDLIB_STDLIB_H
