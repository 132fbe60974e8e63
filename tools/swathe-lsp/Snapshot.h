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
#include <mutex>

namespace swathe::server {

/// One version of an open file, and what has been worked out about it. Each
/// mutable part belongs to one thread.
struct Snapshot {
  Snapshot(std::string URI, int64_t Version, Buffer Contents);

  /// Keeps the best answer that \p Found has for \p Hole, or that it has none.
  /// Any thread may call these two.
  void remember(ArrayRef<Solution> Found, unsigned Hole);
  /// That answer as a hover shows it: empty if there is none, and none if the
  /// hole has not been searched.
  std::optional<std::string> recall(unsigned Hole);

  /// As the client spells it.
  const std::string URI;
  const std::string Path;
  const int64_t Version;
  const Buffer Contents;
  /// Cancelled when the file changes or is closed, or what it imports may have
  /// changed.
  Deadline Validity;
  /// Set when the file changes or is closed.
  std::atomic<bool> IsOutdated = false;

  /// For the thread that describes holes.
  std::vector<HoleInfo> Holes;

  /// For the thread that lists code actions: its own document, and the result
  /// for each hole that it has searched.
  std::unique_ptr<Document> Searched;
  std::map<unsigned, std::vector<Solution>> Solutions;

private:
  std::mutex Mutex;
  std::map<unsigned, std::string> BestAnswers;
};

using SnapshotRef = std::shared_ptr<Snapshot>;

/// The first hole that \p Range touches, if only with an end.
std::optional<unsigned> findHole(ArrayRef<HoleInfo> Holes, TextRange Range);

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_SNAPSHOT_H
