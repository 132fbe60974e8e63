//===- Compiler.h - From terms to code ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_COMPILER_H
#define LIB_EVAL_COMPILER_H

#include "Code.h"
#include "llvm/Support/Allocator.h"

namespace swathe::eval {

class Program;

/// Compiles `\Params -> Body` into \p Memory. Any other free variable fails.
/// The code does not refer to the term, nor \p Prog to the code.
const Function *compile(Program &Prog, llvm::BumpPtrAllocator &Memory,
                        ArrayRef<const LocalVar *> Params, const Term *Body);

/// \p T without the wrappers that do not affect its value.
const Term *stripMarkers(const Term *T);
/// Appends the parameters of the leading lambdas, and returns their body.
const Term *stripLambdas(const Term *T,
                         SmallVectorImpl<const LocalVar *> &Params);
/// Appends each variable that occurs in \p T once, bound or not. Returns the
/// number of nodes of \p T.
unsigned collectLocals(const Term *T, SmallVectorImpl<const LocalVar *> &Vars);

} // namespace swathe::eval

#endif // LIB_EVAL_COMPILER_H
