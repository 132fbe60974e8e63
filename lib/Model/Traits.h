//===- Traits.h - What a whole answer is weighed by -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_TRAITS_H
#define LIB_MODEL_TRAITS_H

#include "Tables.h"

namespace swathe::model {

namespace trait {
enum Kind : uint8_t {
#define TRAIT(Name, Weight, Description) Name,
#include "Trait.def"
  Count
};
} // namespace trait
static_assert(NumClueWeights + trait::Count <= NumWeights);

/// How much of each trait an answer has, or what each costs.
using Traits = std::array<float, trait::Count>;

constexpr Traits UntrainedTraitWeights = {
#define TRAIT(Name, Weight, Description) Weight,
#include "Trait.def"
};

inline Traits getTraitWeights(const Tables &Prior) {
  Traits Weights;
  for (unsigned Index = 0; Index < trait::Count; ++Index)
    Weights[Index] = Prior.getWeight(NumClueWeights + Index);
  return Weights;
}

inline float weigh(const Traits &Amounts, const Traits &Weights) {
  float Bits = 0;
  for (unsigned Index = 0; Index < trait::Count; ++Index)
    Bits += Amounts[Index] * Weights[Index];
  return Bits;
}

/// A hash of the choices of an expression, in preorder. A variable that the
/// expression binds counts by its role.
constexpr uint32_t extendPrint(uint32_t Print, Word Head, Arity Applied) {
  return combine(Print, Head, Applied) >> 1;
}

} // namespace swathe::model

#endif // LIB_MODEL_TRAITS_H
