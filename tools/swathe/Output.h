//===- Output.h - What swathe says about a file ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_OUTPUT_H
#define TOOLS_SWATHE_OUTPUT_H

#include "Flags.h"

namespace swathe::cli {

/// What is known about one file so far. It refers to no document, so it can be
/// printed while a thread still works on that.
struct Report {
  std::string Path;
  std::string Text;
  /// Set if the file could not be read, or the flags could not be obeyed.
  std::string Failure;
  bool IsLoaded = false;
  bool IsFinished = false;
  /// Why it is not finished, if the run ended first.
  StopReason Stopped = StopReason::None;
  std::vector<Message> Messages;
  std::vector<HoleInfo> Holes;
  /// The holes that `--line` selects; all without it.
  std::vector<unsigned> Selected;
  std::vector<Solution> Solutions;
  std::optional<Explanation> Explained;
  /// For `--emit=ir`.
  std::string Listing;
  std::string QueryLog;
  std::vector<Statistic> Statistics;

  bool isSelected(unsigned Hole) const {
    return llvm::binary_search(Selected, Hole);
  }
  bool hasErrors() const;
  /// The solution that covers \p Hole, and its place among that one's holes.
  std::pair<const Solution *, size_t> findSolution(unsigned Hole) const;
  /// Those that fill selected holes.
  std::vector<Edit> getEdits() const;
};

/// Prints the results and the messages, or writes the file back.
ExitCode emit(Report R, const Flags &F);

void printJSON(raw_ostream &OS, const Report &R, ExitCode Code, const Flags &F);

/// Replaces the contents \p Old of a file by \p New in one step, keeping its
/// permissions, its owner and the symbolic links to it. Fails, and changes
/// nothing, if the file no longer holds \p Old.
llvm::Error replaceFile(StringRef Path, StringRef Old, StringRef New);

} // namespace swathe::cli

#endif // TOOLS_SWATHE_OUTPUT_H
