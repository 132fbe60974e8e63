//===- Encoder.h - Types as SMT terms -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_ENCODER_H
#define LIB_SOLVER_SMT_ENCODER_H

#include "Engine.h"
#include "swathe/IR/Type.h"

namespace swathe::smt {

/// How many of some equalities hold.
enum class Claim : uint8_t { All, NotAll, None };

/// With `UseTheory`, `+` and its like mean arithmetic; without it they are
/// uninterpreted, as other families are. Types must be resolved, with renamed
/// binders. Every variable becomes a constant.
///
/// The roots make the claim, and include the axioms that its terms need.
Terms encodeEqualities(Context &Ctx, Claim Holding,
                       ArrayRef<TypePair> Equalities, bool UseTheory);

/// One root for each type.
Terms encodeTypes(Context &Ctx, ArrayRef<const Type *> Types, bool UseTheory);

} // namespace swathe::smt

#endif // LIB_SOLVER_SMT_ENCODER_H
