//===- Imports.h - Finding the modules that a document imports ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_IMPORTS_H
#define LIB_DRIVER_IMPORTS_H

#include "GHC.h"
#include "Interface.h"
#include "Project.h"
#include "SourceFile.h"
#include "swathe/Sema/Sema.h"

namespace swathe {

/// Finds imported modules among the user's files, then in the bundled library,
/// then in the project's other packages, then through GHC. It owns the texts
/// that it reads.
class Imports {
public:
  /// With \p Supplements, GHC supplies what the bundled modules lack.
  Imports(const SourceFile &Main, const LoadOptions &Options, bool Supplements);

  /// A version of the main module, with the extensions of its package.
  ModuleSource getMainSource(StringRef Text) const;
  ModuleSource find(StringRef ModuleName);
  /// The user's modules that have been found.
  const std::deque<SourceFile> &getFiles() const { return Files; }
  /// What has gone wrong so far with GHC and with the project's files.
  std::vector<Diagnostic> getWarnings();
  bool hasGHCTimedOut() const { return Around.hasGHCTimedOut(); }
  /// Whether supplements might have what Sema has missed.
  bool maySupply(Sema::Misses Missed);
  /// Whether they have a name that an answer could take to mean something else.
  bool maySupplyRival(const CheckedModule &Checked);

private:
  ast::ParseOptions getParseOptions(const SourceFile &File);
  const SourceFile *findFile(StringRef ModuleName, ArrayRef<std::string> In);
  /// Null for a module that is bundled, installed or nowhere.
  const SourceFile *findUserModule(StringRef ModuleName);
  bool isGenerated(StringRef ModuleName);
  /// Asks at once about \p ModuleName and all else that the document may need.
  const ModuleQuery &ask(StringRef ModuleName);
  ModuleSource findInstalledModule(StringRef ModuleName);
  void warnAtImport(StringRef ModuleName, const Twine &Text);

  const SourceFile &Main;
  bool Supplements;
  Project Around;
  ast::ParseOptions MainOptions;
  std::vector<std::string> Folders;
  std::deque<SourceFile> Files;
  llvm::StringMap<const SourceFile *> UserModules;
  llvm::StringMap<ModuleQuery> Queries;
  Counterparts Bundled;
  InterfaceWriter Writer{Bundled};
  std::deque<std::string> Generated;
  std::vector<Diagnostic> Warnings;
  llvm::StringSet<> ReportedFailures;
};

} // namespace swathe

#endif // LIB_DRIVER_IMPORTS_H
