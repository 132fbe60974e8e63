//===- Scope.h - Variables, givens and their values -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_SCOPE_H
#define LIB_SEARCH_BESTFIRST_SCOPE_H

#include "CostModel.h"
#include "Node.h"
#include "Workspace.h"

namespace swathe::bestfirst {

struct Variable {
  const LocalVar *Local = nullptr;
  /// In normal form under the givens of the scope.
  const Type *Ty = nullptr;
  /// What a term that mentions it counts as using.
  VarSet Uses = 0;
  /// Its own position in a VarSet.
  unsigned Bit = 0;
  SizeFact Size;
  /// The number of patterns that it is nested in.
  unsigned Depth = 0;
  bool IsUsable = false;
  bool IsMatched = false;
  /// It is matched, and the answer shows the match.
  bool IsReused = false;
  /// A part of a parameter that has the type of the whole, as a tail has.
  bool IsSubterm = false;
};

/// How the answer to one hole may call the function around it.
struct Recursion {
  EnclosingFunction Function;
  HoleContext Around;
};

/// A place in an answer: the variables and givens there, and *rows* of values
/// for the variables. A row comes from an example, or is made up so that terms
/// which differ on other inputs are told apart.
///
/// A scope's variables start with those of its parent. Next come the ones that
/// it binds, and last the fields of those that have only one constructor, which
/// are in scope at no cost.
class Scope {
public:
  static constexpr unsigned MaxRows = 60;

  explicit Scope(Workspace &W) : W(W) {}

  /// The scope of a hole, inside the lambdas that its type calls for.
  /// \p Choices are equalities that settle the open variables of the problem.
  /// With \p Diversify, made-up rows follow the real ones. Null if the choices
  /// are inconsistent.
  static Scope *createRoot(Workspace &W, unsigned HoleIndex,
                           ArrayRef<const Type *> Choices, bool Diversify);
  /// The body of a function of type \p T, which is set to that of the body.
  /// Its rows are made up. Null if its context is inconsistent.
  Scope *enterFunction(const Type *&T);
  /// The same, with a row for each parent row and arguments in \p Inputs.
  Scope *enterFunction(const Type *&T,
                       ArrayRef<std::pair<unsigned, const Value *>> Inputs);
  /// The branch for \p Con; null if the types rule it out.
  Scope *enterBranch(const Node &Scrutinee, const Type *T, const ConDecl *Con);
  /// The rows where \p Test is false, with a name for \p Decrement.
  Scope &enterCountdown(const Node &Test, const Node &Decrement);

  const Scope *getParent() const { return Parent; }
  ArrayRef<Variable> getVariables() const { return Vars; }
  const Node &getNode(unsigned Index);
  ArrayRef<Row> getRows() const { return Rows; }
  RowSet getAllRows() const { return (RowSet{1} << Rows.size()) - 1; }
  /// For each row, the parent's row that it continues, or for a root the call.
  /// It is -1 for a row of which nothing is expected.
  ArrayRef<int> getOrigins() const { return Origins; }
  Assumptions &getGivens() const { return *Givens; }
  const Type *normalize(const Type *T) { return W.Types.normalize(*Givens, T); }
  /// For a root, the type of its body.
  const Type *getFocus() const { return Focus; }
  TypeSpace &getSpace();
  /// The heads that are variables, and the recursive call if it can shrink.
  ArrayRef<const Head *> getLocalHeads();
  bool canRecurse() const;
  unsigned getLambdaDepth() const { return LambdaDepth; }
  /// The size of `Con Args`, if the user's patterns or ours tell it.
  SizeFact getRebuiltSize(const ConDecl *Con,
                          ArrayRef<const Node *> Args) const;

  const cost::Relevance &getRelevance() const { return *Weights; }
  VarSet getAllVars() const { return (VarSet{1} << Penalties.size()) - 1; }
  VarSet getNewVars() const {
    return getAllVars() & ~(Parent ? Parent->getAllVars() : 0);
  }
  /// The variables that should be used once only.
  VarSet getLinearVars() const { return Linear; }
  /// The variables that each branch of a later match should use, not just one.
  VarSet getPathVars() const { return OnEveryPath; }
  /// Stands in a VarSet for a recursive call, if one is called for.
  VarSet getRecursionBit() const { return RecursionBit; }
  unsigned getPenalty(VarSet Unused) const;

  /// The number of variables up to and including the bound ones.
  unsigned getNumInputs() const {
    return Unpackings.empty() ? Vars.size() : Unpackings.front().First;
  }
  /// Extends a row of the parent, plus the bound values, to one of this scope.
  void complete(Row &Env) const;
  const Value *evaluate(const Term *T, ArrayRef<const Value *> Env) const;
  /// Wraps \p Body in the matches that bind the fields that it uses.
  const Term *close(const Term *Body) const;
  const Term *makeLambda(const Term *Body) const;
  Alternative makeAlternative(const Term *Body) const;
  /// For a branch, its constructor.
  const ConDecl *getCon() const { return Con; }
  /// Whether it assumes more than its parent.
  bool addsGivens() const { return Parent && Givens != Parent->Givens; }

private:
  /// The variables from `First` on are the fields of the variable `Whole`.
  struct Unpacking {
    unsigned Whole;
    const ConDecl *Con;
    unsigned First;
    bool HasEqualities;
  };

  Scope &createChild();
  unsigned addVariable(const LocalVar *Local, bool IsUsable, unsigned Penalty);
  void addFields(ArrayRef<const LocalVar *> Fields, const Variable *Whole);
  void unpack(unsigned Index, unsigned Depth);
  void expectRecursion();
  void weighParameters();
  void unpackFrom(unsigned First);
  bool bindParameters(const Type *&T);
  void addRow(Row Env, int Origin);
  void chooseRecursion(const Hole &H, bool BindsParameters);
  void addSmallerRows();
  void addSampledRows();
  void addRecursiveResults(SmallVectorImpl<const Type *> &Results);

  Workspace &W;
  Scope *Parent = nullptr;
  const Recursion *Self = nullptr;
  Assumptions *Givens = nullptr;
  const Type *Focus = nullptr;
  const cost::Relevance *Weights = &cost::FromTypes;
  unsigned LambdaDepth = 0;

  SmallVector<Variable, 8> Vars;
  SmallVector<uint8_t, 16> Penalties;
  VarSet Linear = 0;
  VarSet OnEveryPath = 0;
  VarSet RecursionBit = 0;
  SmallVector<const LocalVar *, 4> Bound;
  SmallVector<Unpacking, 1> Unpackings;
  const ConDecl *Con = nullptr;
  /// For a countdown, what its one variable stands for.
  const Node *Definition = nullptr;

  std::vector<Row> Rows;
  SmallVector<int, 8> Origins;
  /// Smaller inputs, as recursive calls would pass. They become rows only in
  /// the branches of a match on a variable, where recursion can begin.
  std::vector<Row> Dormant;

  TypeSpace *Space = nullptr;
  SmallVector<const Node *, 8> Nodes;
  std::optional<SmallVector<const Head *, 4>> LocalHeads;
  llvm::DenseMap<const Type *, Scope *> Functions;
  llvm::DenseMap<std::pair<const Node *, const ConDecl *>, Scope *> Branches;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_SCOPE_H
