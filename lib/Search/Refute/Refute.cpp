//===- Refute.cpp - Proofs that there is no answer ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Proofs.h"
#include "swathe/Solver/Solver.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;

std::optional<Refutation> swathe::refute(const Problem &P, Solver &Types,
                                         Evaluator &Eval) {
  llvm::TimeTraceScope Trace("Refute");
  HoleWorlds Worlds = collectWorlds(P, Eval);
  if (Worlds.Lost) {
    Refutation R{0, "an example fails whatever fills the hole", {}};
    addNote(R, Worlds.Lost->Range, "the code around the hole gets this wrong");
    return R;
  }
  for (auto [Index, H] : llvm::enumerate(P.Holes)) {
    std::optional<Refutation> R = refuteByCountermodel(P, H, Types);
    if (!R)
      R = refuteByParametricity(Types.getContext(), P, H, Worlds.ByHole[Index],
                                Eval);
    if (R) {
      R->HoleIndex = Index;
      return R;
    }
  }
  return std::nullopt;
}
