//===- Examples.h - Examples in comments ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SYNTAX_EXAMPLES_H
#define LIB_SYNTAX_EXAMPLES_H

#include "Scanner.h"
#include "swathe/Syntax/Parser.h"

namespace swathe::ast {

/// Reads the blocks and doctests in \p Comments, and sets the specifications of
/// the declarations of \p M that they are about, and its properties.
void attachExamples(Module &M, ArrayRef<CommentRun> Comments, Arena &Nodes,
                    NameTable &Names, DiagnosticList &Diags);

} // namespace swathe::ast

#endif // LIB_SYNTAX_EXAMPLES_H
