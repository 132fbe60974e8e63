//===- Allowances.h - Second tries at a definition with holes -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_ALLOWANCES_H
#define LIB_SEMA_ALLOWANCES_H

#include "Session.h"

namespace swathe::sema {

class Checker;

/// A mistake that does not keep the holes of its definition from being filled.
struct Excuse {
  const Failure *Cause = nullptr;
  SMRange Range;
  /// The code is taken for an opaque value of any type. Otherwise it is
  /// checked, but for the instances that it needs.
  bool IsSkipped = false;
};

/// What a check of a definition does differently because an earlier one failed.
struct Allowances {
  /// Whether all of \p Range is skipped.
  bool skips(SMRange Range) const;
  bool skipsPartOf(SMRange Range) const;
  /// Whether \p Range is that of an excuse.
  bool excuses(SMRange Range) const;

  SmallVector<Excuse, 0> Excuses;
  /// Local functions are generalised even if they hold a hole.
  bool Generalises = false;
  /// For such a function, the least general type that has all its uses. Its
  /// rigid variables stand for any types.
  llvm::DenseMap<const ast::Decl *, const Type *> Shapes{0};
};

using CheckFunction = function_ref<void(Checker &)>;

/// If \p Check fails only because a local function with a hole is used at
/// several types, what makes it pass.
std::optional<Allowances> allowPolymorphism(Session &Sess, Module &M, Solver &S,
                                            CheckFunction Check);

/// If \p Check of the definition \p Owner fails only in places that the types
/// of its holes do not depend on, what makes it pass. Once the holes are
/// filled, only those mistakes are excused that were before.
std::optional<Allowances> excuseMistakes(Session &Sess, const Symbol &Owner,
                                         Solver &S, CheckFunction Check);

} // namespace swathe::sema

#endif // LIB_SEMA_ALLOWANCES_H
