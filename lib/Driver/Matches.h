//===- Matches.h - What the code around a hole has matched ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_MATCHES_H
#define LIB_DRIVER_MATCHES_H

#include "swathe/IR/Problem.h"
#include <set>

namespace swathe {

/// What is known of the constructor of a variable wherever a hole is reached.
struct Matches {
  /// A pattern has given it one.
  bool IsMatched = false;
  /// The tags of those that earlier equations or alternatives have dealt with.
  std::set<unsigned> RuledOut;

  auto operator<=>(const Matches &) const = default;
};

/// Follows each way through \p Body to \p H, one of whose locals is \p Var.
Matches findMatches(const Term *Body, const Hole &H, const LocalVar *Var);

} // namespace swathe

#endif // LIB_DRIVER_MATCHES_H
