//===- Frame.h - The implementation of scopes -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_FRAME_H
#define LIB_SEARCH_TERMS_FRAME_H

#include "Node.h"
#include "Workspace.h"

namespace swathe::search {

/// A function that an answer may call on smaller arguments.
struct Recursion {
  EnclosingFunction Function;
  HoleContext Around;
  /// For a helper, the number of its first parameter in SizeFacts. The lower
  /// ones belong to the functions around it.
  int FirstParam = 0;
  const Recursion *Outer = nullptr;
};

/// What it costs to leave a variable unused.
struct Penalty {
  Feature Why = Feature::UnusedField;
  uint8_t Cost = 0;
};

/// Every Scope is one.
class Frame final : public Scope {
public:
  explicit Frame(Workspace &W) : W(W) {}
  /// The search's own view of what it has handed to a rule.
  static Frame &of(const Scope &S) {
    return static_cast<Frame &>(const_cast<Scope &>(S));
  }

  /// The scope of a hole. \p Choices are equalities that settle the open
  /// variables of the problem. With \p Diversify, made-up rows follow the real
  /// ones. Null if the choices are inconsistent.
  static Frame *createRoot(Workspace &W, unsigned HoleIndex,
                           ArrayRef<const Type *> Choices, bool Diversify);

  const Candidate &getVariable(unsigned Index) override;
  bool canRecurse() const override;
  const Type *normalize(const Type *T) override {
    return W.Types.normalize(*Givens, T);
  }
  bool entails(const Type *Left, const Type *Right) override {
    return W.Types.entails(*Givens, Left, Right);
  }
  const Term *prove(const Type *Predicate) override {
    return W.Types.prove(*Givens, Predicate);
  }
  Frame *enterForall(const Type *&T) override;
  /// These two also take a forall of a function, in one scope.
  Frame *enterLambda(const Type *&T) override;
  Frame *enterLambda(const Type *&T, ArrayRef<LambdaInput> Inputs) override;
  Frame *enterBranch(const Candidate &Scrutinee, const ConDecl &Con) override;
  Frame &enterLet(ArrayRef<Binding> Bindings) override;
  Frame &enterHelper(ArrayRef<const Candidate *> Arguments,
                     const Type *Result) override;

  /// \name Types
  /// @{
  Assumptions &getGivens() const { return *Givens; }
  /// The givens that it adds to those of its parent.
  std::vector<const Type *> getNewGivens() const;
  /// For a root, the type of the hole.
  const Type *getFocus() const { return Focus; }
  TypeSpace &getSpace();
  /// The heads that are variables, and the recursive calls that can shrink.
  ArrayRef<const Head *> getLocalHeads();
  unsigned getLambdaDepth() const { return LambdaDepth; }
  /// The size of `Con Args`, if the user's patterns or ours tell it.
  SizeFact getRebuiltSize(const ConDecl *Con,
                          ArrayRef<const Candidate *> Args) const;
  /// @}

  /// \name Relevance
  /// @{
  /// Whether rows, and not just types, decide between terms here.
  bool hasEvidence() const { return HasEvidence; }
  VarSet getAllVars() const { return (VarSet{1} << Penalties.size()) - 1; }
  VarSet getNewVars() const {
    return getAllVars() & ~(Parent ? of(*Parent).getAllVars() : 0);
  }
  /// The variables that should be used once only.
  VarSet getLinearVars() const { return Linear; }
  /// The variables that each branch of a later match should use, not just one.
  VarSet getPathVars() const { return OnEveryPath; }
  /// Stands in a VarSet for a recursive call, if one is called for.
  VarSet getRecursionBit() const { return RecursionBit; }
  unsigned getPenalty(VarSet Unused) const;
  SmallVector<Penalty> getPenalties(VarSet Unused) const;
  /// @}

  /// \name What it binds
  /// @{
  /// The variables from `First` on are the fields of the variable `Whole`.
  struct Unpacking {
    unsigned Whole;
    const ConDecl *Con;
    unsigned First;
  };

  /// Whether its inputs are the operands of a hole's call.
  bool isEntry() const { return IsEntry; }
  ArrayRef<const LocalVar *> getBound() const { return Bound; }
  /// For a let, what its variable stands for; for a helper, its first
  /// arguments. They are terms of the parent.
  ArrayRef<const Candidate *> getDefinitions() const { return Definitions; }
  /// For a branch, its constructor.
  const ConDecl *getCon() const { return Con; }
  bool isInlined() const { return IsInlined; }
  /// For a helper, what its calls are stuck on. Their operands are a row of the
  /// parent and then the arguments.
  const GlobalDecl *getStub() const { return Stub; }
  ArrayRef<Unpacking> getUnpackings() const { return Unpackings; }
  /// The number of variables up to and including the bound ones.
  unsigned getNumInputs() const {
    return Unpackings.empty() ? Vars.size() : Unpackings.front().First;
  }
  /// Extends a row of the parent with the bound values, to one of this scope.
  Row extend(Row Env, ArrayRef<const Value *> Values) const;
  const Value *evaluate(const Term *T, ArrayRef<const Value *> Env) const;
  /// The lambda or the let around \p Body.
  const Term *wrap(const Term *Body) const;
  Alternative makeAlternative(const ConDecl *Con, const Term *Body) const;
  /// @}

private:
  Frame &createChild();
  Penalty charge(Feature WithRows, Feature FromTypes) const;
  Variable &addVariable(const LocalVar *Local, bool IsUsable, Penalty Unused);
  Variable &bind(const Type *T);
  bool assumeContext(const Type *&T);
  void bindParameters(const Type *&T);
  void addFields(ArrayRef<const LocalVar *> Fields, const Variable *Whole);
  void unpack(unsigned Index, unsigned Depth);
  void unpackFrom(unsigned First);
  const Term *matchUnpacked(const Term *Body) const;
  void expectRecursion();
  void weighParameters();
  void addLocalResults(SmallVectorImpl<const Type *> &Results);

  void chooseRecursion(const Hole &H);
  Frame *enterHoleBody(const Type *&T);
  void settleEntry();
  Row refresh(Row Env) const;
  void addRow(Row Env, int Origin);
  void addSmallerRows();
  void addSampledRows(unsigned First);

  Workspace &W;
  const Recursion *Self = nullptr;
  Assumptions *Givens = nullptr;
  const Type *Focus = nullptr;
  unsigned LambdaDepth = 0;
  bool HasEvidence = false;

  SmallVector<Penalty, 16> Penalties;
  VarSet Linear = 0;
  VarSet OnEveryPath = 0;
  VarSet RecursionBit = 0;

  SmallVector<const LocalVar *, 4> Bound;
  SmallVector<const Candidate *, 1> Definitions;
  SmallVector<Unpacking, 1> Unpackings;
  const GlobalDecl *Stub = nullptr;
  const ConDecl *Con = nullptr;
  bool IsInlined = false, IsEntry = false;

  /// For the root of a hole of function type, the arguments in each row.
  std::vector<Row> Arguments;
  bool Diversifies = false;
  /// Smaller inputs, as recursive calls would pass. They become rows only in
  /// the branches of a match on a variable, where recursion can begin.
  std::vector<Row> Dormant;

  TypeSpace *Space = nullptr;
  SmallVector<const Node *, 8> Nodes;
  std::optional<SmallVector<const Head *, 4>> LocalHeads;
  llvm::DenseMap<const Type *, Frame *> Lambdas;
  llvm::DenseMap<std::pair<const Candidate *, const ConDecl *>, Frame *>
      Branches;
};

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_FRAME_H
