//===- Walk.h - Traversals of syntax trees --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SYNTAX_WALK_H
#define SWATHE_SYNTAX_WALK_H

#include "swathe/Syntax/Decl.h"

namespace swathe::ast {

using IdentVisitor = function_ref<void(const Ident &)>;

/// Visits the children of \p E from left to right, operators included. Skips
/// types within expressions, and all children of a node that binds variables
/// or has statements.
void forEachOperand(const Expr &E, function_ref<void(const Expr &)> Visit);

/// Visits the variables that \p P binds, from left to right. Those of a record
/// wildcard are not written, so not visited.
void forEachBoundVariable(const Pattern &P, IdentVisitor Visit);

/// Visits each use of a variable that no pattern or local declaration within
/// the tree binds, qualified ones too. Types are not entered.
void forEachFreeVariable(const Expr &E, IdentVisitor Visit);
/// The same for a function or pattern declaration; its own names are free.
void forEachFreeVariable(const Decl &D, IdentVisitor Visit);
void forEachFreeVariable(const Stmt &S, IdentVisitor Visit);
/// The same for \p P and the prompts that it needs, without what those bind.
void forEachFreeVariable(const Prompt &P, IdentVisitor Visit);
/// The same for the call of \p E.
void forEachFreeVariable(const Example &E, IdentVisitor Visit);

/// Visits each expression in \p D, those of its members and local declarations
/// included, before its parts.
void forEachExpr(const Decl &D, function_ref<void(const Expr &)> Visit);

/// Visits each `ConExpr` of \p T, and each `VarExpr` that no `forall` in it
/// binds, from left to right.
void forEachTypeName(const Type &T, function_ref<void(const Expr &)> Visit);

} // namespace swathe::ast

#endif // SWATHE_SYNTAX_WALK_H
