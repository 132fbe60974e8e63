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

/// Replays the synthesis rules on \p Answer, which any strategy may have found
/// for the hole \p H. Goals and constraints are recorded as each rule saw them,
/// so they hold unification variables, numbered from 1 in order of creation.
/// The conclusion of refine-match is its case, with that alternative alone.
/// \p Types holds no givens, and is left as it was found.
Derivation derive(Solver &Types, const Problem &P, const Hole &H,
                  const Term *Answer);

} // namespace swathe

#endif // SWATHE_SEARCH_DERIVE_H
