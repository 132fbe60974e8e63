//===- Installation.h - A compiler and its packages -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_INSTALLATION_H
#define LIB_DRIVER_INSTALLATION_H

#include "Build.h"
#include "Child.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/VersionTuple.h"
#include <deque>

namespace swathe {

/// An entry of a package database.
struct InstalledPackage {
  std::string Id, Name, Version;
  /// That of the entry.
  std::string Path;
  /// Where its interface files are.
  std::string ImportFolder;
  bool IsExposed = false;
  std::vector<std::string> Modules;
  /// Ids.
  std::vector<std::string> Depends;
};

/// The GHC that compiles a file, and the packages that the file can use.
/// Nothing is read or run until it is needed.
class Installation {
public:
  /// \p Folder holds the file. All runs of GHC together get \p Seconds, and end
  /// with \p Limit, which may be null. With no time, only the cache is used.
  Installation(Build Built, StringRef Folder, double Seconds,
               const Deadline *Limit);

  /// None if there is no GHC.
  std::optional<llvm::VersionTuple> getVersion();
  /// Why GHC or the project's build cannot be used; empty if nothing has gone
  /// wrong so far. That there is no GHC at all is no failure.
  StringRef getFailure() const { return Failure; }

  bool hasTimedOut() const { return HasTimedOut; }

  const InstalledPackage *findPackage(StringRef Name);
  /// The package that exposes a module, preferably one of \p Dependencies.
  const InstalledPackage *findOwner(StringRef ModuleName,
                                    ArrayRef<std::string> Dependencies);
  /// Differs for any two versions of a module of \p Owner.
  std::string getFingerprint(const InstalledPackage &Owner,
                             StringRef ModuleName) const;

  /// Flags under which GHC sees \p Wanted, but loads no code of the project's.
  std::vector<std::string>
  getPackageFlags(ArrayRef<const InstalledPackage *> Wanted) const;
  /// Runs GHC for the length of \p Talk. A failure is a whole clause.
  llvm::Error run(ArrayRef<std::string> Arguments,
                  function_ref<llvm::Error(Child &)> Talk);

private:
  bool select(StringRef Name, ArrayRef<std::string> Folders);
  bool askForFacts();
  void loadPackages();
  void addPackage(StringRef Path);

  Build Built;
  std::string Folder;
  double SecondsLeft;
  const Deadline *Limit;
  bool HasSearched = false, HasPackages = false, HasTimedOut = false;
  std::string Program, Version, GlobalDatabase, Failure;
  /// Those beside the global one.
  std::vector<std::string> Databases;
  std::deque<InstalledPackage> Packages;
  llvm::StringMap<const InstalledPackage *> ById;
  /// Those that the file may import, by name and in order of precedence.
  llvm::MapVector<StringRef, const InstalledPackage *> Visible;
};

} // namespace swathe

#endif // LIB_DRIVER_INSTALLATION_H
