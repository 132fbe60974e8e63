//===- Project.h - The project around a source file -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_PROJECT_H
#define LIB_DRIVER_PROJECT_H

#include "Cabal.h"
#include "Installation.h"
#include "swathe/Driver/Document.h"
#include "swathe/Syntax/Parser.h"
#include <map>

namespace swathe {

/// How a file is compiled.
struct FileSettings {
  ast::ExtensionSet Extensions;
  /// Such as `-DDEBUG` and `-DLEVEL=2`.
  std::vector<std::string> CppOptions;
  /// Those that depend on a flag of the package, or on which component the file
  /// is compiled for.
  std::vector<std::string> DoubtfulCppOptions;
  /// Where `#include` looks, after the file's own folder.
  std::vector<std::string> IncludeFolders;
};

/// The package of a document, the packages beside it, and what is installed for
/// them. Each file is read when it is first needed. Paths are absolute.
class Project {
public:
  Project(StringRef MainPath, const LoadOptions &Options);

  /// For any source file, from the nearest package description above it.
  FileSettings getSettings(StringRef Path);
  /// The result refers to this object.
  ast::PreprocessorOptions getPreprocessorOptions(StringRef Path,
                                                  FileSettings Settings);
  /// Those of the document's own components, then those of the others.
  std::vector<std::string> getOwnFolders();
  /// Those of the libraries of the project that the document depends on.
  ArrayRef<std::string> getSiblingFolders();
  /// The packages that the document and those libraries depend on.
  ArrayRef<std::string> getDependencies();
  /// A package whose source is part of the project, or null.
  const Package *findLocalPackage(StringRef Name);

  /// Null if GHC must not be used.
  Installation *getInstallation();
  bool hasGHCTimedOut() const { return Installed && Installed->hasTimedOut(); }
  /// None if it is not known.
  std::optional<llvm::VersionTuple> getGHCVersion();
  /// Of a package of the project, or of an installed one.
  std::optional<llvm::VersionTuple> getPackageVersion(StringRef Name);

  /// What has gone wrong so far with the project's files, or with finding GHC.
  std::vector<std::string> getWarnings() const;

private:
  /// Null if \p Folder has no package description.
  const Package *getPackage(StringRef Folder);
  /// The package above \p Path, and its components that compile that file.
  const Package *findOwners(StringRef Path,
                            SmallVectorImpl<const PackageComponent *> &Owners);
  /// The folders above the document that may be the root of a build.
  std::vector<std::string> findRoots() const;
  std::vector<std::string> findListedPackages();
  void findSiblings();
  Field readYAML(const std::string &Path);

  std::string MainPath;
  const LoadOptions &Options;
  /// By folder.
  std::map<std::string, std::optional<Package>, std::less<>> Packages;
  bool HasSiblings = false;
  std::vector<std::string> SiblingFolders, Dependencies;
  std::optional<Installation> Installed;
  std::vector<std::string> Warnings;
};

} // namespace swathe

#endif // LIB_DRIVER_PROJECT_H
