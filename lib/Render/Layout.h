//===- Layout.h - The lines around a place in a module --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_RENDER_LAYOUT_H
#define LIB_RENDER_LAYOUT_H

#include "swathe/Syntax/Decl.h"
#include "swathe/Syntax/Lexer.h"

namespace swathe::render {

/// The index of the first of \p Tokens that starts at \p Place or later.
size_t findToken(ArrayRef<ast::Token> Tokens, SMLoc Place);

/// Whether an answer to an earlier hole could move the token at \p Index to
/// another column.
bool mayShift(ArrayRef<ast::Token> Tokens, size_t Index);

/// Ends a line, and indents the next to \p Column as the line of \p Place is.
std::string breakLine(const ast::Module &M, SMLoc Place, unsigned Column);

} // namespace swathe::render

#endif // LIB_RENDER_LAYOUT_H
