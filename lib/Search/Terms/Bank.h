//===- Bank.h - Terms by type, level and behaviour ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_BANK_H
#define LIB_SEARCH_TERMS_BANK_H

#include "Frame.h"
#include "llvm/ADT/DenseSet.h"

namespace swathe::search {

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

  Frame *Where = nullptr;
  const Type *Ty = nullptr;
  Form TheForm = Any;

  /// The level up to which it is complete.
  unsigned getLevel() const { return Levels.size(); }
  /// No node is, or will be, below this level.
  unsigned getLeastLevel() const { return NumEmpty + 1; }
  ArrayRef<const Candidate *> getNodes(unsigned Level) const {
    assert(Level >= 1 && Level <= getLevel() && "the slot has not grown there");
    return Levels[Level - 1];
  }

private:
  friend class Bank;

  SmallVector<ArrayRef<const Candidate *>, 4> Levels;
  /// How many of the first levels have no node.
  unsigned NumEmpty = 0;
  /// The nodes of the level that is being built.
  std::vector<const Candidate *> Fresh;
  bool IsGrowing = false;
  std::vector<Use *> Uses;
  /// The cheapest node of each behaviour, by hash.
  llvm::DenseMap<uint64_t, Node *> Behaviours;
  /// Nodes whose surcharges put them at a later level, by that level.
  std::map<unsigned, std::vector<Node *>> Deferred;
  /// Hashes of the library functions that it has calls of.
  llvm::DenseSet<uint64_t> Functions;
  /// For lambdas: their bodies, without and with branching.
  SmallVector<Slot *, 2> Bodies;
};

/// Enumerates terms on demand: a slot is filled level by level, from heads that
/// give its type and from the slots of their arguments.
class Bank : public TermSource {
public:
  explicit Bank(Workspace &W);
  virtual ~Bank() = default;

  ArrayRef<const Candidate *> draw(Scope &Where, const Type *T,
                                   unsigned Level) override;
  void forEachType(Scope &Where, unsigned Level,
                   function_ref<void(const Type *, bool)> Visit) override;
  SmallVector<const Candidate *, 0> infer(Scope &Where, const Type *T,
                                          unsigned Level,
                                          unsigned MaxNames) override;
  void forEachCallee(Scope &Where, const Type *T, unsigned Level,
                     function_ref<void(const Callee &)> Visit) override;
  ArrayRef<const Callee *> getConstructors(Scope &Where,
                                           const Type *T) override;
  const Callee *instantiate(Scope &Where, const GlobalDecl *Function,
                            ArrayRef<const Type *> Params,
                            const Type *Result) override;
  void forEachArguments(
      const Callee &F, unsigned Level, unsigned Open,
      function_ref<void(ArrayRef<const Candidate *>)> Visit) override;
  const Value *call(const Callee &F, unsigned Row,
                    ArrayRef<const Value *> Args) override;
  const Value *getProbe() const override { return Probe; }
  Node *apply(const Callee &F, ArrayRef<const Candidate *> Args) override;
  const Candidate *getNumber(Scope &Where, int64_t Number,
                             const Type *T) override;
  const Candidate *write(Scope &Where, const Term *Text, const Type *T,
                         unsigned Cost) override;

  /// Completes \p S up to \p Level.
  void grow(Slot &S, unsigned Level) {
    while (S.getLevel() < Level)
      addLevel(S);
  }
  /// \p H with its variables at \p Types, to be given \p NumArgs arguments;
  /// null if its context fails.
  const Callee *specialize(Frame &Where, const Head &H,
                           ArrayRef<const Type *> Types, unsigned NumArgs);
  /// The lambda of type \p T whose scope is \p Inner.
  const Candidate *abstract(Frame &Inner, const Type *T, const Candidate &Body);
  /// The conditional with this test and these two branches.
  const Candidate *choose(Frame &Where, ArrayRef<const Candidate *> Args);
  /// The number of terms that it holds.
  uint64_t size() const { return NumNodes; }

protected:
  Workspace &W;
  uint64_t NumNodes = 0;

private:
  Slot &getSlot(Frame &Where, const Type *T, Slot::Form Form = Slot::Any);
  Use &createUse(Frame &Where, const Production &P);
  Use &addUse(Slot &S, const Production &P, unsigned Level);
  Use &createReadyUse(Frame &Where, const Production &P);
  /// False if \p U turns out to be ill typed, unrunnable or an alias.
  bool prepare(Use &U);
  void chooseArguments(Use &U, unsigned Level, int Skipped,
                       function_ref<void(ArrayRef<const Candidate *>)> Visit);
  void addLevel(Slot &S);
  void addVariables(Slot &S);
  void addLocalUses(Slot &S);
  void addBranchingUses(Slot &S);
  void activateUses(Slot &S, unsigned Level);
  void addLambdas(Slot &S, unsigned Level);

  Node describeLambda(const Frame &Inner, const Type *T,
                      const Candidate *const &Body) const;
  Node *keep(Frame &Where, Node &N);
  Node describeCall(const Use &U, ArrayRef<const Candidate *> Args) const;
  void addCall(Slot &S, Use &U, ArrayRef<const Candidate *> Args,
               unsigned Level);
  void offer(Slot &S, Node &N, unsigned Surcharge);
  bool computeValues(Frame &Where, Node &N,
                     SmallVectorImpl<const Value *> &Values);
  bool isRedundant(const Slot &S, const Node &N, const Node *Twin) const;
  void admit(Slot &S, Node &N);

  const Value *Probe;
  llvm::DenseMap<std::tuple<Frame *, const Type *, unsigned>, Slot *> Slots;
  llvm::DenseMap<std::pair<Frame *, const Type *>, ArrayRef<const Callee *>>
      Constructors;
  llvm::DenseMap<std::tuple<Frame *, const Head *, const Type *, unsigned>,
                 const Callee *>
      Specialized;
  /// By head and the set of its arguments that are endless.
  llvm::DenseMap<std::pair<const Head *, unsigned>, int> Runaways;
};

/// A source whose `draw` infers types while it enumerates, as the paper's
/// generation does, and keeps every term. With \p GuessesTypes it is the
/// paper's baseline, which guesses each instantiation.
std::unique_ptr<Bank> createGenerator(Workspace &W, bool GuessesTypes);

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_BANK_H
