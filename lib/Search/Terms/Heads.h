//===- Heads.h - What a call may start with -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_HEADS_H
#define LIB_SEARCH_TERMS_HEADS_H

#include "../Budget.h"
#include "Literals.h"
#include "TypeOracle.h"
#include "swathe/Eval/Native.h"
#include "swathe/Search/Rule.h"
#include "swathe/Search/Strategy.h"
#include "swathe/Search/Terms.h"

namespace swathe::search {

/// Below this level there are only variables.
constexpr unsigned FirstCallLevel = 2;

/// A function or a constant, before its type is instantiated.
struct Head : Scheme {
  Head(Callee::Sort TheSort, const Term *Function, const Type *Ty,
       unsigned Cost);

  Callee::Sort TheSort;
  const Term *Function;
  unsigned Cost;
  /// For a component, its place in the problem, from 1. The earlier wins a tie.
  unsigned Position = 0;
  /// The rule that proposed it, if any.
  StringRef Proposer;
  /// For a recursive call, the number of its first parameter in SizeFacts.
  int FirstParam = 0;
  /// A recursive call that need not descend if it is in a lazy field.
  bool MayBeProductive = false;
  bool IsPartial = false;
  /// The same function in C++, or null.
  const native::Kernel *Native = nullptr;
  /// A constant that only the examples mention.
  bool IsIncidental = false;
  /// How many of its variables are written as `@t`, since some class needs a
  /// type that nothing else would tell.
  unsigned NumTypeArguments = 0;
  /// What a call pays beyond its level.
  unsigned Surcharge = 0;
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
  HeadIndex(const SearchTask &Task, const CostModel &Costs,
            const Observations &Examples);
  ~HeadIndex();

  /// Calls \p Visit on each head that may give \p Goal and whose calls start to
  /// appear at the cost \p Level: those on types at some distance.
  void forEach(const Type *Goal, unsigned Level,
               function_ref<void(const Head &, unsigned Distance)> Visit);
  /// The components of the library, or the other ones.
  ArrayRef<const Head *> getComponents(bool FromLibrary);
  ArrayRef<const Head *> getConstructorHeads(const Type *T);
  /// The functions of the library that only shuffle their arguments, as `flip`
  /// does. Lambdas make them needless, so they are not among the others.
  ArrayRef<const Head *> getPlumbing() { return getShelf(true).Plumbing; }
  /// The constants, the steps by one, and what rules propose.
  ArrayRef<const Head *> getConstants(const Type *Goal);
  ArrayRef<Suggestion> getSuggestions() const { return Literals; }
  /// Null if it is no component.
  const Head *find(const GlobalDecl *Global);
  /// The component that selects this field of a record, or null.
  const GlobalDecl *findSelector(const ConDecl *Con, unsigned Field) const;
  /// The whole number \p Number at the type \p Goal; null if it has no numbers.
  const Head *getNumber(int64_t Number, const Type *Goal);

  template <typename... Args> Head *create(Args &&...Arguments) {
    return Memory.make<Head>(std::forward<Args>(Arguments)...);
  }

private:
  struct Shelf {
    bool IsFilled = false;
    /// No head of it is cheaper than this.
    unsigned LeastCost = budget::Infinite;
    std::vector<const Head *> All, Plumbing;
    /// By result and level: positions in `All`, each with a distance.
    /// Under null are the heads that may give any type.
    llvm::DenseMap<std::pair<const TyConDecl *, unsigned>,
                   SmallVector<std::pair<unsigned, unsigned>, 4>>
        ByResult{0};
  };

  Shelf &getShelf(bool FromLibrary);
  unsigned getFirstLevel(const Head &H, unsigned Distance) const;
  const Head *createComponent(const Component &C);
  Head *createConstant(const Suggestion &L, const Type *Goal);
  const Head *createStep(StringRef Operator, const Type *Goal);
  Head *createNumber(Literal Number, const Type *Goal, unsigned Cost);

  Context &Ctx;
  const Problem &P;
  const CostModel &Costs;
  bool HasExamples;
  Arena Memory;
  std::vector<Suggestion> Literals;
  std::vector<std::pair<StringRef, std::unique_ptr<Rule>>> Rules;
  Shelf Shelves[2];
  llvm::DenseMap<const TyConDecl *, ArrayRef<const Head *>> Constructors;
  llvm::DenseMap<const Type *, ArrayRef<const Head *>> Constants;
  llvm::DenseMap<Name, const GlobalDecl *> ByName;
  llvm::DenseMap<const GlobalDecl *, const Head *> Found;
};

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_HEADS_H
