//===- Render.h - IR to idiomatic Haskell ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_RENDER_RENDER_H
#define SWATHE_RENDER_RENDER_H

#include "swathe/IR/Problem.h"
#include <string>

namespace swathe {

class Context;

/// Writes the answer \p T to the hole \p H as a person would. Lines after the
/// first are indented relative to the first. An answer has no `let` and no
/// Fail; every variable that it binds has a type but no name; a number is a
/// bare LiteralTerm, or `fromInteger` of one.
std::string renderAnswer(Context &Ctx, const Problem &P, const Hole &H,
                         const Term *T);

} // namespace swathe

#endif // SWATHE_RENDER_RENDER_H
