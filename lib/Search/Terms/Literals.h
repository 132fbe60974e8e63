//===- Literals.h - The constants worth trying ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_LITERALS_H
#define LIB_SEARCH_TERMS_LITERALS_H

#include "swathe/Search/CostModel.h"

namespace swathe::search {

class Observations;

struct Suggestion {
  /// A number is an Integer, whatever type it is later used at.
  Literal Constant;
  /// The strongest hint at it. The features of constants are in that order.
  Feature Source;
  /// It is all that one example expects.
  bool IsOutput = false;
};

/// 0, 1, 2, and what the equations and the examples suggest.
std::vector<Suggestion> suggestLiterals(Context &Ctx, const Problem &P,
                                        const Observations &Examples);

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_LITERALS_H
