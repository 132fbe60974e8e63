//===- Loader.h - Loading texts without waiting for GHC -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_LOADER_H
#define TOOLS_SWATHE_LSP_LOADER_H

#include "swathe/Driver/Document.h"

namespace swathe::server {

/// Parses and types texts, on any thread. It must outlive the documents.
class Loader {
public:
  explicit Loader(LoadOptions Options) : Options(std::move(Options)) {}

  /// Waits briefly for GHC. Once that has been in vain, it never waits again,
  /// and knows of installed modules only what is cached.
  llvm::Expected<std::unique_ptr<Document>> load(StringRef Path,
                                                 StringRef Text);
  /// Waits up to \p GHCSeconds, and so fills the cache.
  llvm::Expected<std::unique_ptr<Document>> load(StringRef Path, StringRef Text,
                                                 double GHCSeconds) const;
  /// Ends each run of GHC, now and from now on.
  void stop() { Running.cancel(); }

private:
  const LoadOptions Options;
  Deadline Running;
  std::atomic<bool> IsGHCSlow = false;
};

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_LOADER_H
