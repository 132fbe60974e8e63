//===- Scope.h - A place in an answer -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_SCOPE_H
#define SWATHE_SEARCH_SCOPE_H

#include "swathe/Search/Rows.h"
#include "swathe/Termination/Termination.h"

namespace swathe::search {

struct Candidate;

/// One bit for each usable variable of a scope.
using VarSet = uint64_t;

/// A variable of a scope.
struct Variable {
  const LocalVar *Local = nullptr;
  /// In normal form under the givens of the scope.
  const Type *Ty = nullptr;
  /// What a term that mentions it counts as using: itself, and the values that
  /// it is a part of or that are parts of it.
  VarSet Uses = 0;
  /// Its own position in a VarSet.
  unsigned Bit = 0;
  /// What a mention of it costs.
  unsigned Cost = 0;
  SizeFact Size;
  /// The number of patterns that it is nested in.
  unsigned Depth = 0;
  /// False for a dictionary, and for one that an answer may not name.
  bool IsUsable = false;
  /// Its constructor is known here.
  bool IsMatched = false;
  /// A part of a parameter that has the type of the whole, as a tail has.
  bool IsSubterm = false;
};

/// A call of a lambda: the row of the scope around it, and its arguments.
struct LambdaInput {
  unsigned Origin = 0;
  ArrayRef<const Value *> Args;
};

/// A name for a term.
struct Binding {
  const Candidate *Definition = nullptr;
  /// What the rule knows of its size. The termination check has the last word.
  SizeFact Size = {};
  /// The answer repeats the definition, however often it is used.
  bool IsInlined = false;
  /// If set, the name is needed only where this Boolean is false.
  const Candidate *Unless = nullptr;
};

/// A place in an answer: the variables and givens there, and *rows* of values
/// for the variables. A row comes from an example, or is made up so that terms
/// which differ on other inputs are told apart. No type here has a unification
/// variable. The search owns all scopes.
///
/// A scope's variables start with those of its parent. Next come the ones that
/// it binds. Last, a strategy may add the fields of those that have only one
/// constructor, and then writes the match if an answer uses them.
class Scope {
public:
  /// Null for the scope of a hole.
  const Scope *getParent() const { return Parent; }
  ArrayRef<Variable> getVariables() const { return Vars; }
  /// The variable at \p Index, as a term.
  virtual const Candidate &getVariable(unsigned Index) = 0;
  /// Whether some variable is small enough to be recursed on.
  virtual bool canRecurse() const = 0;

  ArrayRef<Row> getRows() const { return Rows; }
  RowSet getAllRows() const { return (RowSet{1} << Rows.size()) - 1; }
  /// For each row, the parent's row that it continues; -1 if it is made up.
  ArrayRef<int> getOrigins() const { return Origins; }

  /// \name Questions to the solver, under the givens here
  /// @{
  virtual const Type *normalize(const Type *T) = 0;
  virtual bool entails(const Type *Left, const Type *Right) = 0;
  /// The dictionary of a class predicate, as an EvidenceTerm; null if there is
  /// none.
  virtual const Term *prove(const Type *Predicate) = 0;
  /// @}

  /// \name Scopes inside this one
  /// Those that take \p T set it to the type of the body. They return null if
  /// the new givens are inconsistent.
  /// @{
  /// Gives the forall \p T skolems for its variables, and assumes its context.
  virtual Scope *enterForall(const Type *&T) = 0;
  /// Binds all parameters of the function type \p T. Their values are those
  /// that the examples pass to a hole, and otherwise made up.
  virtual Scope *enterLambda(const Type *&T) = 0;
  /// The same, with a row for each of the first \p Inputs.
  virtual Scope *enterLambda(const Type *&T, ArrayRef<LambdaInput> Inputs) = 0;
  /// The branch for \p Con, with its fields, skolems and givens, and the rows
  /// that may take it.
  virtual Scope *enterBranch(const Candidate &Scrutinee,
                             const ConDecl &Con) = 0;
  /// The body of `let x = Definition`, for each of \p Bindings. The first says
  /// for all whether they are inlined, and where they are needed.
  virtual Scope &enterLet(ArrayRef<Binding> Bindings) = 0;
  /// The body of `go` in `let go x y = ... in go Arguments`, whose type is
  /// \p Result. It may call `go` on smaller values.
  virtual Scope &enterHelper(ArrayRef<const Candidate *> Arguments,
                             const Type *Result) = 0;
  /// @}

  void print(raw_ostream &OS) const;
  void dump() const;

protected:
  ~Scope() = default;

  Scope *Parent = nullptr;
  SmallVector<Variable, 8> Vars;
  std::vector<Row> Rows;
  SmallVector<int, 8> Origins;
};

} // namespace swathe::search

#endif // SWATHE_SEARCH_SCOPE_H
