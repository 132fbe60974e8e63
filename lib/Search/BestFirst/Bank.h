//===- Bank.h - Terms by scope, type and cost -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_BANK_H
#define LIB_SEARCH_BESTFIRST_BANK_H

#include "Scope.h"
#include "llvm/ADT/DenseSet.h"

namespace swathe::bestfirst {

/// The terms of one type in one scope, cheapest first, each with a behaviour of
/// its own.
struct Slot {
  enum Form : uint8_t {
    /// Calls and variables; for a function type, lambdas and variables.
    Any,
    /// Calls that return a function.
    Neutral,
    /// Conditionals and matches, as the body of a lambda.
    Branching
  };

  Scope *Where = nullptr;
  const Type *Ty = nullptr;
  Form TheForm = Any;

  std::vector<const Node *> Nodes;
  /// The nodes of cost C end at `Ends[C]`.
  SmallVector<unsigned, 16> Ends{0};
  std::vector<Use *> Uses;

  /// The cost up to which it is complete.
  unsigned getLevel() const { return Ends.size() - 1; }
  /// No node is, or will be, cheaper than this.
  unsigned getLeastCost() const {
    return Nodes.empty() ? getLevel() + 1 : Nodes.front()->Cost;
  }
  /// Valid until the slot grows.
  ArrayRef<const Node *> getNodes(unsigned Cost) const {
    return ArrayRef(Nodes).slice(Ends[Cost - 1], Ends[Cost] - Ends[Cost - 1]);
  }

private:
  friend class Bank;

  /// The cheapest node of each behaviour, by hash.
  llvm::DenseMap<uint64_t, Node *> Behaviours;
  /// Nodes whose surcharges put them at a later level, by cost.
  std::map<unsigned, std::vector<Node *>> Deferred;
  /// Hashes of the library functions that it has calls of.
  llvm::DenseSet<uint64_t> Functions;
  /// For lambdas: their bodies, without and with branching.
  SmallVector<Slot *, 2> Bodies;
};

/// Enumerates terms on demand: a slot is filled level by level, from heads that
/// give its type and from the slots of their arguments.
class Bank {
public:
  explicit Bank(Workspace &W) : W(W) {}

  Slot &getSlot(Scope &Where, const Type *T, Slot::Form Form = Slot::Any);
  /// Completes \p S up to \p Cost.
  void grow(Slot &S, unsigned Cost) {
    while (S.getLevel() < Cost)
      addLevel(S);
  }
  /// Calls \p Visit on each choice of arguments with which \p U costs \p Level,
  /// or less if that is its first. The argument \p Skipped is left null, and
  /// counts as a variable.
  void forEachArguments(Use &U, unsigned Level, int Skipped,
                        function_ref<void(ArrayRef<const Node *>)> Visit);
  Use &createUse(Scope &Where, const Production &P);
  /// False if \p U turns out to be ill typed, unrunnable or an alias.
  bool prepare(Slot &S, Use &U);
  /// A call that is in no slot.
  const Node &makeCall(Scope &Where, const Production &P,
                       ArrayRef<const Node *> Args);

  /// The number of nodes in all slots.
  uint64_t size() const { return NumNodes; }

private:
  void addLevel(Slot &S);
  void addVariables(Slot &S);
  void addLocalUses(Slot &S);
  void addBranchingUses(Slot &S);
  void activateUses(Slot &S, unsigned Cost);
  void addLambdas(Slot &S, unsigned Cost);
  void addCall(Slot &S, Use &U, ArrayRef<const Node *> Args, unsigned Cost);
  void offer(Slot &S, Node &N, unsigned Surcharge);
  bool computeValues(Scope &Where, Node &N,
                     SmallVectorImpl<const Value *> &Values);
  bool isRedundant(const Slot &S, const Node &N, const Node *Twin) const;
  void admit(Slot &S, Node &N);

  Workspace &W;
  llvm::DenseMap<std::tuple<Scope *, const Type *, unsigned>, Slot *> Slots;
  /// By head and the set of its arguments that are endless.
  llvm::DenseMap<std::pair<const Head *, unsigned>, int> Runaways;
  uint64_t NumNodes = 0;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_BANK_H
