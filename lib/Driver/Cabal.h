//===- Cabal.h - Package descriptions -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_CABAL_H
#define LIB_DRIVER_CABAL_H

#include "Fields.h"
#include "llvm/Support/VersionTuple.h"

namespace swathe {

/// A library, executable, test suite or benchmark.
struct PackageComponent {
  bool IsLibrary = false;
  /// Each module in its folders is a member, as hpack has it by default.
  bool ListsAllModules = false;
  /// Absolute.
  std::vector<std::string> Folders, IncludeFolders;
  /// Module names, and the file that `main-is` names.
  std::vector<std::string> Members;
  /// The language edition and the default extensions.
  std::vector<std::string> Extensions;
  /// The names of packages.
  std::vector<std::string> Dependencies;
  std::vector<std::string> CppOptions;
  /// Those under a condition that may or may not hold.
  std::vector<std::string> DoubtfulCppOptions;
};

struct Package {
  std::string Name;
  std::string Version;
  std::vector<PackageComponent> Components;
};

/// Gives the version of GHC, if that is known.
using VersionSource = function_ref<std::optional<llvm::VersionTuple>()>;

/// Interprets the fields of a `.cabal` file in the folder \p Root.
Package readPackage(const Field &File, StringRef Root,
                    VersionSource GetGHCVersion);

/// The fields that hpack would make of a `package.yaml`. Sets \p IsPartial if
/// it takes some of them from other files.
Field translateHpack(const Field &Document, bool &IsPartial);

/// The first four numbers of a version.
llvm::VersionTuple parseVersion(StringRef Text);

} // namespace swathe

#endif // LIB_DRIVER_CABAL_H
