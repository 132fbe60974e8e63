//===- TreePrinter.h - Syntax trees as text -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TEST_SYNTAX_TREEPRINTER_H
#define TEST_SYNTAX_TREEPRINTER_H

#include "swathe/Syntax/Parser.h"

namespace swathe::ast {

/// Prints each declaration on a line, with its operators grouped and all of its
/// structure in brackets. Mistakes that the tree holds go to \p Diags.
void printModule(raw_ostream &OS, const Module &M, Arena &Nodes,
                 DiagnosticList &Diags);

} // namespace swathe::ast

#endif // TEST_SYNTAX_TREEPRINTER_H
