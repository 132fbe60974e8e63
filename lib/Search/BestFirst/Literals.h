//===- Literals.h - The constants worth trying ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_LITERALS_H
#define LIB_SEARCH_BESTFIRST_LITERALS_H

#include "swathe/IR/Problem.h"

namespace swathe {
class Context;
} // namespace swathe

namespace swathe::bestfirst {

class Observations;

struct WeightedLiteral {
  /// A number is an Integer, whatever type it is later used at.
  Literal Constant;
  unsigned Cost;
};

/// 0, 1, 2, and what the equations and the examples suggest.
std::vector<WeightedLiteral> suggestLiterals(Context &Ctx, const Problem &P,
                                             const Observations &Examples);

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_LITERALS_H
