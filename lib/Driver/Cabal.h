//===- Cabal.h - What a package description says about a source file ------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_CABAL_H
#define LIB_DRIVER_CABAL_H

#include "swathe/Support/LLVM.h"
#include <string>
#include <vector>

namespace swathe {

struct CabalSettings {
  /// Those of the file's own component first, then those of the others.
  std::vector<std::string> SourceFolders;
  /// The default language, then the default extensions.
  std::vector<std::string> Extensions;
};

/// Reads the nearest `.cabal` file above the absolute \p SourcePath, for the
/// component that holds that file. Empty if there is none.
CabalSettings readCabalSettings(StringRef SourcePath);

} // namespace swathe

#endif // LIB_DRIVER_CABAL_H
