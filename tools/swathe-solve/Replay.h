//===- Replay.h - Running parsed queries ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_SOLVE_REPLAY_H
#define TOOLS_SWATHE_SOLVE_REPLAY_H

#include "swathe/Solver/Backend.h"
#include "swathe/Solver/Query.h"

namespace swathe {

class DiagnosticList;

/// How the verdicts of a replay compare with those that its file records.
struct Tally {
  uint64_t Recorded = 0;
  /// Yes or no is recorded, and the solver did not get there.
  uint64_t Undecided = 0;
};

/// Runs \p Commands on solvers built from \p Options, and prints the answers to
/// \p OS if that is given. A verdict that contradicts the recorded one is an
/// error, unless it may follow from an Unknown on one side only; with \p Exact,
/// any difference is. A disagreement in a cross-check is an error too, and is
/// passed on to `OnDisagreement`.
llvm::Expected<Tally> replay(Context &Ctx, ArrayRef<Query> Commands,
                             const SolverOptions &Options, bool Exact,
                             raw_ostream *OS, DiagnosticList &Diagnostics);

} // namespace swathe

#endif // TOOLS_SWATHE_SOLVE_REPLAY_H
