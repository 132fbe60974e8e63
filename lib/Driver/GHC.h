//===- GHC.h - Asking GHC about an installed module -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_GHC_H
#define LIB_DRIVER_GHC_H

#include "swathe/Support/Deadline.h"
#include "swathe/Support/LLVM.h"
#include <optional>
#include <string>

namespace swathe {

/// What GHCi prints about a module: a declaration a line, class members aside,
/// and each name qualified by the module that defines it.
struct GHCListing {
  /// `:browse!`: exactly the exported names, constructors and methods too.
  std::string Exports;
  /// `:info!` of the types, classes and operators among them.
  std::string Details;
};

/// From the cache, or else from the `ghc` on the PATH, which is given no file
/// of the user's and no shell. None if there is no such program or module, or
/// if
/// \p Limit expires.
std::optional<GHCListing> askGHC(StringRef ModuleName, const Deadline &Limit);

/// The name that a line of a listing declares, without parentheses.
StringRef getDeclaredName(StringRef Line);

} // namespace swathe

#endif // LIB_DRIVER_GHC_H
