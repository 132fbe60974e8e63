//===- Partition.h - The equalities that assertions force -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_PARTITION_H
#define LIB_SOLVER_SMT_PARTITION_H

#include "Session.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe {

/// The subterms of some equalities, in classes that are equal in every model.
/// A model alone is one instance; this is the most general solution.
class Partition {
public:
  using Class = SmallVector<const Type *, 2>;

  explicit Partition(Context &Ctx) : Ctx(Ctx) {}

  void addSubterms(ArrayRef<TypePair> Equalities);
  /// Starts from the classes of one model of what \p SMT holds, and splits them
  /// by counter-models until there is none. No if there is no model at all.
  Verdict compute(smt::Session &SMT);

  /// Operands come before the types that have them.
  ArrayRef<const Type *> getSubterms() const { return Subterms; }
  ArrayRef<Class> getClasses() const { return Classes; }
  unsigned getClassOf(const Type *T) const { return ClassOf.lookup(T); }
  const Class &getPeers(const Type *T) const { return Classes[getClassOf(T)]; }

private:
  void add(const Type *T);
  bool split(smt::Session &SMT);
  Verdict computeWithoutModels(smt::Session &SMT);
  Verdict place(smt::Session &SMT, const Type *T);

  Context &Ctx;
  SmallVector<const Type *> Subterms;
  llvm::DenseMap<const Type *, unsigned> ClassOf;
  SmallVector<Class, 0> Classes;
};

/// Chooses one finite type for each class of a partition: a constructor if the
/// class has one, else a stuck family, else its outermost variable.
class Representatives {
public:
  /// \p Admit returns the variable to use for a variable, or null for none.
  Representatives(Context &Ctx, const Partition &Classes,
                  function_ref<const Type *(const Type *)> Admit)
      : Ctx(Ctx), Classes(Classes), Admit(Admit) {}

  /// Null if no type of the class of \p T can be written.
  const Type *get(const Type *T);
  /// \p T over the representatives of its operands; null if one has none.
  const Type *rebuild(const Type *T);

private:
  const Type *choose(const Partition::Class &Members);

  Context &Ctx;
  const Partition &Classes;
  function_ref<const Type *(const Type *)> Admit;
  /// Null while the choice is being made, and after it has failed.
  llvm::DenseMap<unsigned, const Type *> Chosen;
  SmallVector<unsigned> Failures;
  unsigned Depth = 0;
};

} // namespace swathe

#endif // LIB_SOLVER_SMT_PARTITION_H
