//===- TypePool.h - The types and constants of a scope --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_PAPER_TYPEPOOL_H
#define LIB_SEARCH_PAPER_TYPEPOOL_H

#include "Goal.h"
#include "llvm/ADT/SetVector.h"

namespace swathe::paper {

/// The types that occur in a scope, and the constants that build them.
class TypePool {
public:
  TypePool(Search &S, const Scope &In);

  /// The type constructors that occur.
  ArrayRef<const Type *> getHeads() const { return Heads.getArrayRef(); }
  ArrayRef<Entry> getLiterals() const { return Literals; }
  /// Null if an answer may not write it.
  const Term *getConstructor(const ConDecl *Con);

  /// What `enumerate-types` guesses for a type variable: each type that occurs,
  /// and each unary data type that occurs applied to one of those.
  ArrayRef<const Type *> getTypes() const { return Types.getArrayRef(); }
  /// What it guesses for the `f` of `f a`.
  ArrayRef<const Type *> getTypeConstructors() const {
    return Constructors.getArrayRef();
  }

private:
  void addScheme(const Type *Scheme);
  void add(const Type *T, ArrayRef<const RigidVar *> Bound);
  void addLiteral(Literal Constant);

  Search &S;
  llvm::SmallSetVector<const Type *, 8> Heads, Types, Constructors;
  SmallVector<Entry> Literals;
  llvm::SmallDenseMap<const ConDecl *, const Term *> ConTerms;
};

} // namespace swathe::paper

#endif // LIB_SEARCH_PAPER_TYPEPOOL_H
