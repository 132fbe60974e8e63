//===- Structure.h - Code that the shape of data dictates -------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_STRUCTURE_H
#define SWATHE_SEARCH_STRUCTURE_H

#include "swathe/Search/Scope.h"

namespace swathe::search {

/// The answer to \p H that treats each field of its data once and in order, as
/// `deriving` would: a map, a zip, a fold, a traversal, a comparison, a method
/// field by field, or a setter. Null if the function's type is none of these.
/// \p Where is the scope of the hole.
const Term *followStructure(Context &Ctx, const Problem &P, const Hole &H,
                            Scope &Where);

} // namespace swathe::search

#endif // SWATHE_SEARCH_STRUCTURE_H
