//===- Heads.h - What a call may start with -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_HEADS_H
#define LIB_SEARCH_BESTFIRST_HEADS_H

#include "Literals.h"
#include "TypeOracle.h"
#include "swathe/Search/Rule.h"

namespace swathe::bestfirst {

/// How many calls away from the variables the type of an argument may be.
constexpr unsigned MaxDistance = 2;

/// A function or a constant, before its type is instantiated.
struct Head : Scheme {
  enum Sort : uint8_t {
    Constructor,
    Constant,
    /// A variable of function type, or a polymorphic one.
    Local,
    Recursive,
    /// What the user defined or asked for.
    Own,
    Library,
    /// Applies its first argument to the others.
    Application,
    Conditional
  };

  Head(Sort TheSort, const Term *Function, const Type *Ty, unsigned Cost);

  /// The cost of its cheapest calls on types that are this far away in all.
  unsigned getFirstLevel(unsigned Distance) const;

  Sort TheSort;
  const Term *Function;
  unsigned Cost;
  /// For a component, its place in the problem, from 1. The earlier wins a tie.
  unsigned Position = 0;
  bool IsPartial = false;
  /// Named by `ctx`, so it is used even if it is partial or cannot be run.
  bool IsRequested = false;
  /// A class picks the result type, which therefore fixes nothing around it.
  bool IsResultOverloaded = false;
  /// A method of a class with parameters.
  bool IsMethod = false;
  /// It ignores the values of some type in its arguments, as `fst` does.
  bool IsLossy = false;
  /// Families, equalities or dependencies take part in instantiating it.
  bool NeedsSolver = false;
  /// The function parameter whose results go into the result unseen, as that
  /// of `map` does; -1 if there is none.
  int MappingParam = -1;
  /// The parameters that are data, in the order in which they are matched: the
  /// simplest first, but a bare variable, which matches anything, last.
  SmallVector<unsigned, 3> MatchOrder;
};

/// The heads that all scopes share, indexed by result type.
class HeadIndex {
public:
  HeadIndex(Context &Ctx, const Problem &P, const Observations &Examples);
  ~HeadIndex();

  /// Calls \p Visit on each head that may give \p Goal and whose calls start to
  /// appear at the cost \p Level: those on types at some distance.
  void forEach(const Type *Goal, unsigned Level,
               function_ref<void(const Head &, unsigned Distance)> Visit);
  /// The components of the library, or the other ones.
  ArrayRef<const Head *> getComponents(bool FromLibrary);
  ArrayRef<const Head *> getConstructorHeads(const Type *T);
  /// The component that the bundled Prelude calls \p Text, or null.
  const Head *findStandard(StringRef Text);
  /// The component that selects this field of a record, or null.
  const GlobalDecl *findSelector(const ConDecl *Con, unsigned Field) const;
  /// The whole number \p Number at the type \p Goal; null if it has no numbers.
  const Head *getNumber(const WeightedLiteral &Number, const Type *Goal);

  template <typename... Args> Head *create(Args &&...Arguments) {
    return Memory.make<Head>(std::forward<Args>(Arguments)...);
  }

private:
  struct Shelf {
    bool IsFilled = false;
    std::vector<const Head *> All;
    /// By result and level: positions in `All`, each with a distance.
    /// Under null are the heads that may give any type.
    llvm::DenseMap<std::pair<const TyConDecl *, unsigned>,
                   SmallVector<std::pair<unsigned, unsigned>, 4>>
        ByResult{0};
  };

  Shelf &getShelf(bool FromLibrary);
  const Head *createComponent(const Component &C);
  ArrayRef<const Head *> getConstants(const Type *Goal);
  const Head *getConstant(const WeightedLiteral &L, const Type *Goal);

  Context &Ctx;
  const Problem &P;
  bool HasExamples;
  Arena Memory;
  std::vector<WeightedLiteral> Literals;
  std::vector<std::unique_ptr<Rule>> Rules;
  Shelf Shelves[2];
  llvm::DenseMap<const TyConDecl *, ArrayRef<const Head *>> Constructors;
  llvm::DenseMap<const Type *, ArrayRef<const Head *>> Constants;
  llvm::DenseMap<Name, const GlobalDecl *> ByName;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_HEADS_H
