//===- Describe.h - Hints, hovers and diagnostics -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_DESCRIBE_H
#define TOOLS_SWATHE_LSP_DESCRIBE_H

#include "Connection.h"
#include "Snapshot.h"

namespace swathe::server {

/// The parameters of `textDocument/publishDiagnostics`: a hint for each hole,
/// and \p Messages.
json::Value getDiagnostics(const Snapshot &File, ArrayRef<HoleInfo> Holes,
                           ArrayRef<Message> Messages);

/// The type, best answer, variables and givens of \p Hole.
json::Value getHover(const Snapshot &File, const HoleInfo &Hole,
                     StringRef BestAnswer, bool UseMarkdown);

/// The type of each hole in \p Range, to be shown after it.
json::Value getInlayHints(const Snapshot &File, lsp::Range Range);

/// The text of \p M and of its notes.
std::string describe(const Message &M);

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_DESCRIBE_H
