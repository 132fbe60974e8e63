//===- Attempt.h - One search, with its answers checked -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_ATTEMPT_H
#define LIB_DRIVER_ATTEMPT_H

#include "Session.h"

namespace swathe {

/// Sees the solution so far, when an answer is found and the search goes on.
using AnswerObserver = function_ref<void(const Solution &)>;

/// Searches for the answers to \p Holes, which belong to one problem, in the
/// document as \p Filled changes it. The search may take \p Seconds.
Solution attempt(Session &S, ArrayRef<unsigned> Holes, ArrayRef<Edit> Filled,
                 const SolveOptions &Options, const Deadline &Limit,
                 double Seconds, AnswerObserver OnAnswer = {});

/// The solution of \p Holes when a limit ended the search.
Solution makeStopped(const Session &S, ArrayRef<unsigned> Holes,
                     StopReason Reason);

/// Looks for a small input on which \p Answers to \p P do not all agree.
std::optional<Distinction> distinguish(Session &S, const Revision &Current,
                                       const Problem &P,
                                       ArrayRef<Filling> Answers,
                                       const Deadline &Limit);

/// Says whether \p Expression is a valid answer to \p Hole, and why it is not
/// the first.
Explanation explain(Session &S, unsigned Hole, StringRef Expression,
                    const SolveOptions &Options, const Deadline &Limit);

/// Runs `attempt` on each group of holes, in order, sharing out the time.
std::vector<Solution> solveAll(Session &S, const SolveOptions &Options,
                               const Deadline &Limit);

} // namespace swathe

#endif // LIB_DRIVER_ATTEMPT_H
