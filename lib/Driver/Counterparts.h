//===- Counterparts.h - GHC's names in the bundled library ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_COUNTERPARTS_H
#define LIB_DRIVER_COUNTERPARTS_H

#include "swathe/Support/LLVM.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace swathe {

/// Tells which of GHC's entities the bundled library has.
class Counterparts {
public:
  /// The bundled module that exports what GHC calls \p Original, or the empty
  /// string.
  StringRef findHome(StringRef Original, bool IsType);
  bool exports(StringRef ModuleName, StringRef Name, bool IsType) {
    return getExports(ModuleName).Names[IsType].contains(Name);
  }

private:
  struct Exports {
    /// Of values, and of types.
    llvm::StringSet<> Names[2];
    /// The constructors, fields or methods of the types that it can see.
    llvm::StringMap<SmallVector<std::string>> Members;
  };
  const Exports &getExports(StringRef ModuleName);

  llvm::StringMap<Exports> Modules;
  /// By original name; of values, and of types.
  llvm::StringMap<StringRef> Homes[2];
};

} // namespace swathe

#endif // LIB_DRIVER_COUNTERPARTS_H
