//===- Constraint.h - Constraints -----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_CONSTRAINT_H
#define SWATHE_IR_CONSTRAINT_H

#include "swathe/IR/Type.h"

namespace swathe {

/// Where a constraint came from, for explanations.
struct Provenance {
  SMRange Range;
  /// Completes "arising from ...".
  StringRef Reason;
};

/// An equality or a class constraint, or an implication
/// `forall Skolems. Givens => Wanteds`.
struct Constraint {
  /// `a ~ b`, or a class applied to types; null for an implication.
  const Type *Predicate = nullptr;
  Provenance From;

  ArrayRef<const RigidVar *> Skolems;
  /// Never implications themselves.
  ArrayRef<const Constraint *> Givens;
  ArrayRef<const Constraint *> Wanteds;

  bool isImplication() const { return Predicate == nullptr; }
};

} // namespace swathe

#endif // SWATHE_IR_CONSTRAINT_H
