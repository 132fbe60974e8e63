//===- Imports.h - Finding the modules that a document imports ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_IMPORTS_H
#define LIB_DRIVER_IMPORTS_H

#include "Cabal.h"
#include "Interface.h"
#include "SourceFile.h"
#include "swathe/Driver/Document.h"
#include "swathe/Sema/Sema.h"
#include <deque>

namespace swathe {

/// Finds imported modules among the user's files, then in the bundled library,
/// then through GHC. It owns the texts that it reads.
class Imports {
public:
  Imports(const SourceFile &Main, const LoadOptions &Options);

  /// A version of the main module, with the extensions of its package.
  ModuleSource getMainSource(StringRef Text) const;
  ModuleSource find(StringRef ModuleName);
  /// The user's modules that have been found.
  const std::deque<SourceFile> &getFiles() const { return Files; }

private:
  std::optional<ModuleSource> findUserModule(StringRef ModuleName);
  ModuleSource findInstalledModule(StringRef ModuleName);

  const LoadOptions &Options;
  ast::ParseOptions MainOptions;
  std::string MainModuleName;
  std::vector<std::string> Folders;
  std::deque<SourceFile> Files;
  InterfaceWriter Writer;
  std::deque<std::string> Interfaces;
  /// What is left of the time that GHC may take.
  std::optional<Deadline> GHCLimit;
};

} // namespace swathe

#endif // LIB_DRIVER_IMPORTS_H
