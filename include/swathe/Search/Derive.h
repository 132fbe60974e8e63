//===- Derive.h - The derivation of an answer -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_DERIVE_H
#define SWATHE_SEARCH_DERIVE_H

#include "swathe/IR/Derivation.h"
#include "swathe/IR/Problem.h"

namespace swathe {

class Solver;

/// The derivation of \p Answer, which any strategy may have found for the hole
/// \p H, as `justify` finds it. If the rules have none, it is one step,
/// "given". The conclusion of refine-match is its case, with that alternative
/// alone.
/// \p Types holds no givens, and is left as it was found.
Derivation derive(Solver &Types, const Problem &P, const Hole &H,
                  const Term *Answer);

} // namespace swathe

#endif // SWATHE_SEARCH_DERIVE_H
