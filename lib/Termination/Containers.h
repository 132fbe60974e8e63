//===- Containers.h - Where a polymorphic function gets its values --------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_TERMINATION_CONTAINERS_H
#define LIB_TERMINATION_CONTAINERS_H

#include "swathe/IR/Type.h"
#include <optional>

namespace swathe {

/// Reads from the type of a polymorphic function which values it can pass to
/// its function arguments. By parametricity, `map` can only give its first
/// argument elements of its second.
class ValueFlow {
public:
  explicit ValueFlow(const Type *Scheme);

  /// The types of the function's parameters, dictionaries aside.
  ArrayRef<const Type *> getParams() const { return Params; }
  /// The one parameter that can supply values of the type variable \p Var, by
  /// being such a value or by holding some. Nothing if there is another way.
  std::optional<unsigned> findSource(const Type *Var) const;

private:
  const ForallType *Forall;
  SmallVector<const Type *, 4> Params;
  const Type *Result = nullptr;
};

/// Whether the values of a data type are all infinite, as streams are.
bool isEndless(const TyConDecl &Data);

/// Whether a value of the type \p Field can be, or hold, a function that takes
/// an argument of the data type \p Parent.
bool consumes(const Type *Field, const TyConDecl *Parent);

} // namespace swathe

#endif // LIB_TERMINATION_CONTAINERS_H
