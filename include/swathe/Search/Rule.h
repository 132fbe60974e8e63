//===- Rule.h - Synthesis rules from plugins ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_RULE_H
#define SWATHE_SEARCH_RULE_H

#include "swathe/IR/Problem.h"
#include "llvm/Support/Registry.h"

namespace swathe {

class Context;

/// A way to meet a goal: apply `Head` to terms of the types `Arguments`.
struct Proposal {
  /// A closed term that Render can print.
  const Term *Head = nullptr;
  SmallVector<const Type *, 2> Arguments;
};

/// A synthesis rule that every strategy tries beside the built-in ones.
class Rule {
public:
  virtual ~Rule() = default;
  /// \p Goal is in normal form. The answer is checked again from its text, so
  /// an unsound proposal costs time but cannot give a wrong answer.
  virtual void propose(Context &Ctx, const Problem &P, const Type *Goal,
                       SmallVectorImpl<Proposal> &Proposals) = 0;
};

/// `static RuleRegistry::Add<MyRule> X("name", "description");`
using RuleRegistry = llvm::Registry<Rule>;

} // namespace swathe

#endif // SWATHE_SEARCH_RULE_H
