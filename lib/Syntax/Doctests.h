//===- Doctests.h - Prompts and their results -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_DOCTESTS_H
#define LIB_SYNTAX_DOCTESTS_H

#include "Scanner.h"
#include "swathe/Syntax/Parser.h"

namespace swathe::ast {

/// What the `>>>` and `prop>` lines of a module say.
struct Doctests {
  std::vector<Example> Examples;
  /// Their subjects are not set.
  std::vector<Property> Properties;
  /// Why a prompt that has a result could not be read.
  std::vector<Diagnostic> Errors;
};

/// Reads each comment as a session of GHCi that starts with `$setup`.
Doctests readDoctests(const Module &M, ArrayRef<CommentRun> Comments,
                      Arena &Nodes, NameTable &Names);

} // namespace swathe::ast

#endif // LIB_SYNTAX_DOCTESTS_H
