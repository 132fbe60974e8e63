//===- Build.h - What cabal and stack have built --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_BUILD_H
#define LIB_DRIVER_BUILD_H

#include "swathe/Support/LLVM.h"
#include <string>
#include <vector>

namespace swathe {

/// Packages that a tool has made available beside GHC's own.
struct PackageChoice {
  /// Later ones take precedence, as for GHC.
  std::vector<std::string> Databases;
  /// The units that were chosen, most important first. If there is none, all
  /// that the databases hold count.
  std::vector<std::string> Units;
};

/// The traces of a build. They are only read: no tool is started.
struct Build {
  /// Empty if there is no build.
  std::string GHCVersion;
  /// Where the tool may keep a compiler of its own.
  std::vector<std::string> CompilerFolders;
  PackageChoice Packages;
};

/// The latest build by cabal or by stack in any of \p Folders.
Build findBuild(ArrayRef<std::string> Folders);

/// What `cabal install --lib` or `cabal exec` has chosen for the files of
/// \p Folder, in the environment file that GHC would read there.
PackageChoice findEnvironment(StringRef Folder, StringRef GHCVersion);

} // namespace swathe

#endif // LIB_DRIVER_BUILD_H
