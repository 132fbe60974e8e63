//===- Interface.h - GHC's listings as modules of declarations ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_INTERFACE_H
#define LIB_DRIVER_INTERFACE_H

#include "GHC.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"
#include <vector>

namespace swathe {

/// Turns listings into Haskell modules without definitions. What two modules
/// both export must be one entity, so each entity is declared once: by the
/// bundled library if that has it, and else by the first module to export it.
class InterfaceWriter {
public:
  std::string write(StringRef ModuleName, const GHCListing &Listing);

private:
  class Module;

  /// The module through which the entity that GHC calls \p Original can be
  /// named, or the empty string.
  StringRef findHome(StringRef Original, bool IsType);
  bool isBundledExport(StringRef ModuleName, StringRef Name, bool IsType);

  /// Both by GHC's name.
  llvm::StringMap<std::string> TypeHomes, ValueHomes;
  /// The names that bundled modules export. Those of types start with a space.
  llvm::StringMap<llvm::StringSet<>> BundledExports;
  llvm::StringSet<> SeenInstances;
  /// Those that mention a type or class that no module has declared yet.
  std::vector<std::string> WaitingInstances;
};

} // namespace swathe

#endif // LIB_DRIVER_INTERFACE_H
