//===- Model.h - Which types have values ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_REFUTE_MODEL_H
#define LIB_SEARCH_REFUTE_MODEL_H

#include "swathe/Search/Typing.h"
#include "llvm/ADT/MapVector.h"

namespace swathe {

/// What a type variable stands for: a new type, distinct from all others.
enum class Reading : uint8_t {
  Empty,
  Inhabited,
  /// For a type constructor: it has values when its last argument does.
  Wrapper,
  /// For a quantified variable, which may also be a type that exists already.
  AnyEmpty,
  AnyInhabited
};

/// A predicate that keeps a constructor from building a value.
struct Clash {
  const ConDecl *Con;
  const Type *Predicate;
};

/// Decides whether a type has a total value, under a reading of its
/// variables and the equalities that the solver holds.
class Model {
public:
  Model(const Problem &P, Solver &S) : P(P), S(S) {}

  /// A class predicate is read as the type of its dictionary.
  Verdict isInhabited(const Type *T);
  /// What it costs to put the equalities of a constructor to the solver.
  static constexpr unsigned SolverSteps = 20;
  /// Counts steps of work; false once the allowance is used up.
  bool spend(unsigned Steps = 1) {
    Fuel -= std::min(Fuel, Steps);
    return Fuel != 0;
  }

  llvm::SmallMapVector<const Type *, Reading, 8> Readings;
  /// Whether the solver holds equalities, so that types need normalising.
  bool HasEqualities = false;
  /// The only classes, besides instances, that a constructor can pack.
  ArrayRef<ClassGiven> Classes;
  /// Whether to look out for library containers of empty types.
  bool WatchesContainers = false;
  /// What `isInhabited` has met; the caller may reset them.
  SmallVector<Clash, 2> Clashes;
  bool SawEmptyContainer = false;
  unsigned Fuel = 0;

private:
  Verdict visit(const Type *T);
  Verdict visitVariable(const Type *Var, const Type *T);
  Verdict visitImplication(ArrayRef<const Type *> Premises, const Type *Body);
  Verdict visitData(const TyConDecl &Decl, const Type *T);
  Verdict visitConstructor(const ConDecl &Con, const Type *T);
  Verdict canPack(const ConDecl &Con, const Type *Predicate,
                  ArrayRef<const Type *> Hidden);
  Verdict visitClass(const TyConDecl &Class, const Type *T);
  Verdict visitAll(ArrayRef<const Type *> Types);
  Verdict solveEqualities(const ConDecl &Con, const Type *T,
                          MutableArrayRef<const Type *> Existentials);
  Verdict quantify(ArrayRef<const Type *> Vars, Verdict Decisive,
                   function_ref<Verdict()> Body);
  void addClash(const ConDecl &Con, const Type *Predicate);
  bool isQuantified(const Type *Var) const;

  const Problem &P;
  Solver &S;
  /// The data types being visited, and the classes.
  SmallVector<const Type *> Open;
  unsigned Negations = 0;
};

} // namespace swathe

#endif // LIB_SEARCH_REFUTE_MODEL_H
