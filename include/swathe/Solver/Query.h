//===- Query.h - The text format of solver queries ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_QUERY_H
#define SWATHE_SOLVER_QUERY_H

#include "swathe/Solver/Solver.h"
#include <optional>
#include <vector>

namespace swathe {

class DiagnosticList;

/// One command of a query file; see docs/solver.md.
struct Query {
  enum Kind : uint8_t {
    /// Starts again with a new solver.
    Start,
    Push,
    Pop,
    Commit,
    Enter,
    Leave,
    /// Creates the unification variable `Left`, at its level.
    Meta,
    ArithmeticOn,
    ArithmeticOff,
    Bind,
    Assume,
    Require,
    Entails,
    Normalize,
    Solve
  };
  Kind TheKind = Start;
  SMRange Range;
  const Type *Left = nullptr;
  const Type *Right = nullptr;
  /// For Solve.
  ArrayRef<const Constraint *> Wanteds;
  /// The verdict that the file records.
  std::optional<Verdict> Expected;
};

/// Parses \p Text, and stops at the first error. The commands returned are safe
/// to run in order, except that Bind may name a variable that is bound by then.
std::vector<Query> parseQueries(Context &Ctx, StringRef Text,
                                DiagnosticList &Diagnostics);

/// "no", "yes" or "unknown".
StringRef toString(Verdict V);

} // namespace swathe

#endif // SWATHE_SOLVER_QUERY_H
