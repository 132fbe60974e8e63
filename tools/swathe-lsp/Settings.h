//===- Settings.h - What the user and the client ask for ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_SETTINGS_H
#define TOOLS_SWATHE_LSP_SETTINGS_H

#include "swathe/Driver/Document.h"

namespace swathe::server {

struct Settings {
  /// \name From the command line
  /// @{
  LoadOptions Load;
  SolveOptions Solve;
  /// The search before code actions are listed.
  double ActionSeconds = 0;
  /// The search for the answer that a hover shows; 0 for none.
  double HoverSeconds = 0;
  /// The search of a command, the run of a file's examples, and the wait for
  /// GHC in the background.
  double CommandSeconds = 0;
  /// @}

  /// \name The client's capabilities
  /// @{
  bool HasMarkdown = false;
  bool HasActionLiterals = false;
  bool HasVersionedEdits = false;
  bool HasApplyEdit = false;
  bool HasProgress = false;
  /// @}
};

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_SETTINGS_H
