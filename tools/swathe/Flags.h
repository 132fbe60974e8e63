//===- Flags.h - The command line of swathe -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_FLAGS_H
#define TOOLS_SWATHE_FLAGS_H

#include "swathe/Driver/Document.h"

namespace swathe::cli {

enum ExitCode : int {
  Success = 0,
  NoAnswer = 1,
  BadInput = 2,
  InternalError = 70
};

enum class Format : uint8_t {
  Candidates,
  Module,
  Diff,
  JSON,
  IR,
  Derivation,
  Dot
};

struct Flags {
  std::vector<std::string> Files;
  Format Emit = Format::Candidates;
  bool InPlace = false;
  bool Check = false;
  bool Stats = false;
  /// 0 for all lines.
  unsigned Line = 0;
  double Seconds = 0;
  size_t MaxBytes = 0;
  unsigned Jobs = 1;
  std::string QueryLogPath;
  std::string TimeTracePath;
  /// The expression of `--explain`.
  std::optional<std::string> Explain;
  /// Nothing is left to do, as after `--list-rules`.
  bool IsDone = false;
  LoadOptions Load;
  SolveOptions Solve;

  /// Whether the result is the filled text, so that only the first answer
  /// counts, and only if it may be written.
  bool fillsText() const {
    return Emit == Format::Module || Emit == Format::Diff;
  }
};

/// Also loads the plugins. None after an error, which has been printed.
std::optional<Flags> parseFlags(int Argc, char **Argv);

/// Prints an error that concerns no place in a file.
void printError(const Twine &Text);

} // namespace swathe::cli

#endif // TOOLS_SWATHE_FLAGS_H
