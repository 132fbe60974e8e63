//===- Refute.h - Proofs that there is no answer --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_REFUTE_H
#define SWATHE_SEARCH_REFUTE_H

#include "swathe/IR/Problem.h"
#include "swathe/Support/Diagnostic.h"
#include <optional>

namespace swathe {

class Context;
class Evaluator;
class Solver;

/// Why a problem has no answer.
struct Refutation {
  /// The hole that cannot be filled, as an index into `Problem::Holes`.
  unsigned HoleIndex = 0;
  /// One sentence, without a capital or a full stop.
  std::string Reason;
  /// The examples and constraints involved, each at its source.
  std::vector<Diagnostic> Notes;
};

/// Tries to prove that no total program fills the holes of \p P, by
/// parametricity or by a countermodel of a goal. It is sound, incomplete, and
/// cheap enough to run before every search. \p Types holds no givens, and is
/// left as it was found.
std::optional<Refutation> refute(const Problem &P, Solver &Types,
                                 Evaluator &Eval);

/// An example that fails if a call of a hole has the result that another gives.
struct Contradiction {
  const Example *Broken = nullptr, *Cause = nullptr;
};
/// Both are null if there is none.
Contradiction findContradiction(Context &Ctx, const Problem &P,
                                Evaluator &Eval);

/// Whether there is a proof that no total or productive program has the type
/// \p Scheme. \p Types is as for `refute`.
bool hasNoTotalValue(const Problem &P, Solver &Types, const Type *Scheme);

} // namespace swathe

#endif // SWATHE_SEARCH_REFUTE_H
