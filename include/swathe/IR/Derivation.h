//===- Derivation.h - Rule trees ------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_DERIVATION_H
#define SWATHE_IR_DERIVATION_H

#include <string>
#include <vector>

namespace swathe {

class Term;
class Type;

/// Why a term has its type: the rule that concludes it, and its premises.
struct Derivation {
  /// Such as "refine-lam" or "gen-app".
  std::string Rule;
  const Type *Goal = nullptr;
  const Term *Conclusion = nullptr;
  /// The predicates that this step assumes, and those that it requires.
  std::vector<const Type *> Assumed;
  std::vector<const Type *> Required;
  std::vector<Derivation> Premises;
  /// What the examples that get to this goal expect of it.
  std::vector<std::string> Expected = {};
};

} // namespace swathe

#endif // SWATHE_IR_DERIVATION_H
