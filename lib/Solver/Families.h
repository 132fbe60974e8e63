//===- Families.h - The equations of type families ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_FAMILIES_H
#define LIB_SOLVER_FAMILIES_H

#include "swathe/IR/Type.h"

namespace swathe {

/// Whether \p T applies one of the families of GHC.TypeLits.
bool isArithmetic(const Type *T);
/// Whether \p Test holds of \p T or of one of its subterms.
bool anySubterm(const Type *T, function_ref<bool(const Type *)> Test);
/// Appends the unification variables of \p T that \p Metas lacks, from left to
/// right.
void collectMetas(const Type *T, SmallVectorImpl<const Type *> &Metas);
/// Whether \p T is headed by a constructor that may be a synonym.
bool isOpaque(const Type *T);

/// Whether some choice of the variables that \p IsFlexible accepts, and of the
/// results of families, could make the types pairwise equal. As in GHC's
/// apartness check, infinite types count.
bool mayCoincide(ArrayRef<const Type *> Lefts, ArrayRef<const Type *> Rights,
                 function_ref<bool(const Type *)> IsFlexible);

/// One step of reduction at the top of \p Call, or null if no equation applies.
const Type *reduceFamily(Context &Ctx, const FamilyType *Call);

/// A simpler equation that GHC derives from an arithmetic one in order to find
/// a unification variable: `?n ~ 2` from `?n + 1 ~ 3`. False if there is none.
TypePair cancelArithmetic(Context &Ctx, const Type *A, const Type *B);

/// Whether one type is a literal and the other adds a larger one to something.
bool overshoots(const Type *A, const Type *B);

} // namespace swathe

#endif // LIB_SOLVER_FAMILIES_H
