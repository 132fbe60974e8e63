//===- Snapshot.h - One version of an open file ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_SNAPSHOT_H
#define TOOLS_SWATHE_LSP_SNAPSHOT_H

#include "Buffer.h"
#include "swathe/Driver/Document.h"
#include <map>

namespace swathe::server {

/// One version of an open file, and what has been worked out about it. Each
/// mutable part belongs to one thread.
struct Snapshot {
  Snapshot(std::string URI, int64_t Version, Buffer Contents);

  /// Parses and types the text anew.
  llvm::Expected<std::unique_ptr<Document>>
  load(const LoadOptions &Options) const {
    return Document::create(Path, Contents.getText(), Options);
  }

  /// As the client spells it.
  const std::string URI;
  const std::string Path;
  const int64_t Version;
  const Buffer Contents;
  /// Cancelled when the file changes or is closed.
  Deadline Validity;

  /// For the thread that describes holes.
  std::vector<HoleInfo> Holes;

  /// For the thread that lists code actions: its own document, and the result
  /// for each hole that it has searched.
  std::unique_ptr<Document> Searched;
  std::map<unsigned, std::vector<Solution>> Solutions;
};

using SnapshotRef = std::shared_ptr<Snapshot>;

/// The first hole that \p Range touches, if only with an end.
std::optional<unsigned> findHole(ArrayRef<HoleInfo> Holes, TextRange Range);

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_SNAPSHOT_H
