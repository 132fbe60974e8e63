//===- Wrappers.h - The built-in wrappers ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_WRAPPERS_WRAPPERS_H
#define LIB_SOLVER_WRAPPERS_WRAPPERS_H

#include "swathe/Solver/Backend.h"
#include "swathe/Solver/Wrapper.h"

namespace swathe {

enum class CachePolicy : uint8_t { Everything, FamiliesOnly };

/// Remembers verdicts and solutions, up to the names of variables. \p Inner
/// must not make variables of its own. Returns
/// \p Inner itself if \p Options want no cache.
std::unique_ptr<Solver> addCache(std::unique_ptr<Solver> Inner,
                                 CachePolicy Policy,
                                 const SolverOptions &Options);

/// Writes out what a log has buffered.
using LogFlusher = std::function<void()>;

/// Records the queries, and writes them to \p OS in one piece when destroyed.
std::unique_ptr<Solver> addLog(std::unique_ptr<Solver> Inner, raw_ostream &OS,
                               LogFlusher &Flush);

/// Answers as \p Inner does, and calls \p Report where \p Second differs in a
/// way that docs/solver.md does not allow.
std::unique_ptr<Solver> addCrossCheck(std::unique_ptr<Solver> Inner,
                                      std::unique_ptr<Solver> Second,
                                      std::function<void(StringRef)> Report);

std::unique_ptr<Solver> addStatistics(std::unique_ptr<Solver> Inner,
                                      SolverStatistics &Statistics);

} // namespace swathe

#endif // LIB_SOLVER_WRAPPERS_WRAPPERS_H
