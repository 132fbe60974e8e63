//===- Explain.h - The rules, applied to order ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_EXPLAIN_H
#define SWATHE_SEARCH_EXPLAIN_H

#include "swathe/Search/Strategy.h"
#include <optional>

namespace swathe {

struct RuleInfo {
  StringRef Name;
  StringRef Description;
};

/// All registered rules of both kinds, by name.
std::vector<RuleInfo> listRules();

/// Why the rules do, or do not, give an answer. At most one member is set.
struct Justification {
  std::optional<Account> Derived;
  /// A function that the answer uses, and that is no component.
  const GlobalDecl *MissingComponent = nullptr;
  /// A rule that it needs, and that the task disables.
  StringRef DisabledRule;
  /// Otherwise, a smallest part of it that no rule gives.
  const Term *Unreached = nullptr;
};

/// Applies the rules of \p Task, led by \p Answer and not by cost. That must be
/// well typed, and may come from anywhere. `Accept` is not called.
Justification justify(const SearchTask &Task, const Filling &Answer);

/// One step of a rule. Each premise is the hole's stub, applied to the
/// variables that are in scope there.
struct Refinement {
  StringRef Rule;
  const Term *Result = nullptr;
  unsigned NumPremises = 0;
  /// What the cheapest small answer that starts so seems to cost, if any does.
  std::optional<unsigned> Estimate;
};

/// The cheap steps with premises that the rules have for the first hole of
/// \p Task, the most promising first. `Accept` is not called.
std::vector<Refinement> listRefinements(const SearchTask &Task);

} // namespace swathe

#endif // SWATHE_SEARCH_EXPLAIN_H
