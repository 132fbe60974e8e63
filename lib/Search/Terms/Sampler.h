//===- Sampler.h - Made-up values -----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_SAMPLER_H
#define LIB_SEARCH_TERMS_SAMPLER_H

#include "Node.h"

namespace swathe::search {

/// Makes plausible values of a type out of the values of one row, so that the
/// row's type variables and dictionaries apply to them too.
class Sampler {
public:
  Sampler(Workspace &W, const Frame &Where, ArrayRef<const Value *> Env);

  /// Successive seeds run through the values that the row holds. The result is
  /// unknown if there is nothing to make it from.
  const Value *sample(const Type *T, unsigned Seed, unsigned Depth = 0);
  /// How many values of type \p T the row holds.
  unsigned count(const Type *T) const;

private:
  void collect(const Value *V, const Type *T);
  void collectResults(const Value *Function, const Type *T);
  const Value *construct(const Type *T, unsigned Seed, unsigned Depth);
  const Value *invent(const Type *T, unsigned Seed);

  Workspace &W;
  llvm::SmallDenseMap<const Type *, SmallVector<const Value *, 8>, 8> Pools;
};

/// Scrambles a seed, so that two choices made from it are unrelated.
inline unsigned mixSeed(unsigned Seed, unsigned Salt) {
  unsigned Mixed = (Seed + 1) * 0x9E3779B1U + Salt * 0x85EBCA77U;
  Mixed = (Mixed ^ Mixed >> 15) * 0x2C1B3C6DU;
  return Mixed >> 12;
}

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_SAMPLER_H
