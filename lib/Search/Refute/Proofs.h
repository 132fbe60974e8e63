//===- Proofs.h - The ways to refute a hole -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_REFUTE_PROOFS_H
#define LIB_SEARCH_REFUTE_PROOFS_H

#include "../Worlds.h"
#include "swathe/Search/Refute.h"

namespace swathe {

/// Shows that no parametric term meets \p Worlds.
std::optional<Refutation> refuteByParametricity(Context &Ctx, const Problem &P,
                                                const Hole &H,
                                                ArrayRef<World> Worlds,
                                                Evaluator &Eval);

/// Shows that the goal is empty at some types at which the locals are not.
std::optional<Refutation> refuteByCountermodel(const Problem &P, const Hole &H,
                                               Solver &Types);

inline void addNote(Refutation &R, SMRange Where, std::string Text) {
  R.Notes.push_back({Severity::Note, Where, std::move(Text), {}});
}

inline std::string quote(StringRef Text) { return "'" + Text.str() + "'"; }

} // namespace swathe

#endif // LIB_SEARCH_REFUTE_PROOFS_H
