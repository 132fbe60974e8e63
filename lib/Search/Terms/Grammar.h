//===- Grammar.h - Instantiating heads for a goal -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_GRAMMAR_H
#define LIB_SEARCH_TERMS_GRAMMAR_H

#include "Effort.h"
#include "Heads.h"
#include "swathe/Eval/Value.h"
#include "llvm/ADT/SetVector.h"
#include <map>
#include <optional>

namespace swathe::search {

/// A head at known types: one way to make a term of some type.
struct Production {
  const Head *From = nullptr;
  /// The head applied to its dictionaries.
  const Term *Function = nullptr;
  /// What the variables of the head stand for.
  ArrayRef<const Type *> Types;
  ArrayRef<const Type *> Args;
  const Type *Result = nullptr;
  unsigned Cost = 0;
  /// An estimate of the cost of the cheapest call.
  unsigned LeastCost = 0;
  /// The arguments that can fix the type variables which the result does not.
  /// If there are any, one of them must, or the call would be ambiguous.
  uint32_t Anchors = 0;
  /// Whether the solver has confirmed it, once it has been asked.
  mutable std::optional<bool> IsConfirmed;
  /// `Function` as a function of its free variables, once it has been needed.
  mutable const Value *Code = nullptr;
};

/// The types around a scope. A type variable that a goal leaves open, like the
/// `a` of `map`, is inferred by matching the arguments against these. Scopes
/// with the same givens and types share one.
struct TypeSpace {
  Assumptions *Givens = nullptr;
  /// The types of the variables and of the goal, and their parts.
  llvm::SetVector<const Type *> Near;
  /// By distance: the types that variables and local functions give, those one
  /// call away, and those two. Each is filled on first use.
  llvm::SetVector<const Type *> Sources[budget::MaxDistance + 1];
  unsigned KnownDistance = 0;
  unsigned LargestSize = 0;

  /// More than `KnownDistance` if \p T is no source.
  unsigned getDistance(const Type *T) const;

  /// The productions of one type, by `LeastCost`.
  struct Schedule {
    unsigned NumLevels = 0;
    std::vector<std::vector<const Production *>> ByLevel;
    /// Heads with a surcharge, and their distances, by the level they wait for.
    std::multimap<unsigned, std::pair<const Head *, unsigned>> Postponed;
  };
  llvm::DenseMap<const Type *, Schedule> Known;
};

/// Turns heads into productions.
class Grammar {
public:
  Grammar(Context &Ctx, const CostModel &Costs, TypeOracle &Types,
          HeadIndex &Heads, Effort &Clock)
      : Ctx(Ctx), Costs(Costs), Types(Types), Heads(Heads), Clock(Clock) {}

  /// The space of a scope with these types of variables, of calls of its
  /// polymorphic local heads, and of the hole.
  TypeSpace &getSpace(Assumptions &Givens, ArrayRef<const Type *> Variables,
                      ArrayRef<const Type *> Results, const Type *Focus);
  void findSources(TypeSpace &Space, unsigned Distance);

  /// The productions of the shared heads whose calls start at \p Level.
  ArrayRef<const Production *> getProductions(TypeSpace &Space,
                                              const Type *Goal, unsigned Level);
  /// Appends the productions of \p H whose arguments are, in all, at \p
  /// Distance.
  void instantiate(TypeSpace &Space, const Head &H, const Type *Goal,
                   unsigned Distance, SmallVectorImpl<const Production *> &Out);
  /// \p H with its variables at \p Arguments; null if its context fails.
  Production *specialize(Assumptions &Givens, const Head &H,
                         ArrayRef<const Type *> Arguments);
  /// Appends the types that \p H gives when parameter I has one of the types
  /// `Choices(I)`.
  void applyForward(Assumptions &Givens, const Head &H,
                    function_ref<ArrayRef<const Type *>(unsigned)> Choices,
                    ArrayRef<const Type *> ForResults,
                    SmallVectorImpl<const Type *> &Results);
  bool confirm(Assumptions &Givens, const Production &P);

private:
  class Instantiation;

  void addParts(TypeSpace &Space, const Type *T, bool IsOperand);
  void addOwnResults(TypeSpace &Space);
  void addIndexedTypes(TypeSpace &Space);

  Context &Ctx;
  const CostModel &Costs;
  TypeOracle &Types;
  HeadIndex &Heads;
  Effort &Clock;
  Arena Memory;
  std::map<std::pair<Assumptions *, std::vector<unsigned>>, TypeSpace> Spaces;
};

/// The surcharge for a head like `traverse` or `>>=` at a known type, where a
/// more specific function usually exists; infinite at functions. Folding a list
/// is as usual as any.
unsigned chargeContainers(const CostModel &Costs, const Head &H,
                          ArrayRef<const Type *> Arguments);

/// Calls \p Visit with each extension of \p Types under which the parameters
/// of \p H, from \p First on, that are data and have open variables match one
/// of `Choices(I)`.
void matchParams(const Head &H, unsigned First, ArrayRef<const Type *> Types,
                 function_ref<ArrayRef<const Type *>(unsigned)> Choices,
                 function_ref<void(ArrayRef<const Type *>)> Visit);

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_GRAMMAR_H
