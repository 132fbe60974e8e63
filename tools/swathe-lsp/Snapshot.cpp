//===- Snapshot.cpp - One version of an open file -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Snapshot.h"

using namespace swathe;
using namespace swathe::server;

/// A buffer that is no file yet is read as if it were in the working folder.
static std::string getPath(StringRef URI) {
  if (URI.starts_with("file:"))
    if (auto File = expectedToOptional(llvm::lsp::URIForFile::fromURI(URI)))
      return File->file().str();
  return URI.ends_with(".lhs") ? "Untitled.lhs" : "Untitled.hs";
}

Snapshot::Snapshot(std::string URI, int64_t Version, Buffer Contents)
    : URI(std::move(URI)), Path(getPath(this->URI)), Version(Version),
      Contents(std::move(Contents)) {}

void Snapshot::remember(ArrayRef<Solution> Found, unsigned Hole) {
  std::lock_guard Lock(Mutex);
  std::string &Text = BestAnswers[Hole];
  for (const Solution &S : Found)
    for (const Answer &Best : ArrayRef(S.Answers).take_front())
      for (const Fill &F : Best.Fills)
        if (F.Hole == Hole)
          Text = (Best.IsConfirmed ? "-- Best answer (ok)\n"
                                   : "-- Best answer (?)\n") +
                 F.getShownText();
}

std::optional<std::string> Snapshot::recall(unsigned Hole) {
  std::lock_guard Lock(Mutex);
  auto Found = BestAnswers.find(Hole);
  if (Found == BestAnswers.end())
    return std::nullopt;
  return Found->second;
}

std::optional<unsigned> server::findHole(ArrayRef<HoleInfo> Holes,
                                         TextRange Range) {
  for (auto [Index, Hole] : llvm::enumerate(Holes))
    if (Hole.Range.Begin <= Range.End && Range.Begin <= Hole.Range.End)
      return Index;
  return std::nullopt;
}
