//===- Renaming.h - Keys that ignore the names of variables ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_RENAMING_H
#define LIB_SOLVER_RENAMING_H

#include "swathe/IR/Type.h"

namespace swathe {

/// Replaces the free variables of a query by stand-ins that show only their
/// sort, level and position. Queries that differ in nothing else then have one
/// key, and the answer to one can be translated for the other.
class Renaming {
public:
  Renaming(Context &Ctx, const Type *Query);

  /// \p T may have no unification variable that the query lacks.
  const Type *hide(const Type *T) const;
  const Type *reveal(const Type *T) const;
  ArrayRef<const MetaVar *> getMetas() const { return Metas; }

private:
  Context &Ctx;
  SmallVector<const MetaVar *, 4> Metas;
  SmallVector<const RigidVar *, 8> Skolems;
  SmallVector<const Type *, 8> SkolemStandIns;
};

} // namespace swathe

#endif // LIB_SOLVER_RENAMING_H
