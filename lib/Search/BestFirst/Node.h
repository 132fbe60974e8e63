//===- Node.h - Terms with their behaviour --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_NODE_H
#define LIB_SEARCH_BESTFIRST_NODE_H

#include "Grammar.h"
#include "swathe/Eval/Value.h"
#include "swathe/Search/Termination.h"

namespace swathe::bestfirst {

class Scope;
struct Node;
struct Slot;
struct Workspace;

/// One bit for each usable variable of a scope.
using VarSet = uint64_t;
/// One bit for each row of a scope.
using RowSet = uint64_t;
/// A value for each variable of a scope.
using Row = SmallVector<const Value *, 12>;

/// A production in one scope.
struct Use {
  const Production *P = nullptr;
  Scope *Where = nullptr;
  /// Where each argument comes from.
  SmallVector<Slot *, 3> Slots;
  /// The variables of the head.
  VarSet Uses = 0;
  SizeFact Size;
  /// No call is taken to cost less than this.
  unsigned FirstLevel = 0;
  /// For a match on a variable, whose arguments are its branches.
  const Node *Scrutinee = nullptr;

  /// A probe has shown that the head looks into its last argument.
  bool InspectsLast = false;

  /// \name Set when it is first needed
  /// @{
  enum : uint8_t { Unprepared, Ready, Useless } State = Unprepared;
  /// The head as a function of the variables `Free`; null if it is one of them.
  const Value *Code = nullptr;
  SmallVector<unsigned, 2> Free;
  /// The value of the head in each row.
  SmallVector<const Value *, 0> Functions;
  /// @}

  /// Computes `Code`, `Free` and `Functions`.
  void evaluateHead(Workspace &W);
  const Value *getFunction(Workspace &W, ArrayRef<const Value *> Env) const;
  /// Applies the head. Calls of holes are left in the result.
  const Value *call(Workspace &W, const Value *Function,
                    ArrayRef<const Value *> Args) const;
  const Term *makeTerm(Context &Ctx, ArrayRef<const Term *> Args) const;
};

/// A term of a scope.
struct Node {
  enum Sort : uint8_t { Variable, Call, Lambda };

  Sort TheSort = Call;
  bool IsRecursive = false;
  bool IsPartial = false;
  /// Its type is evident from the term, so it can settle an overloading.
  bool IsFirm = true;
  /// Some of its values have unknown parts.
  bool HasUnknown = false;
  /// Some value of it is endless, or far larger than any in the examples.
  bool IsBulky = false;
  /// It has a constant that only the examples mention.
  bool IsIncidental = false;
  /// The level at which it is built.
  uint16_t Cost = 0;
  /// What it counts for in an answer; about the same.
  uint16_t Rank = 0;
  SizeFact Size;
  VarSet Uses = 0;
  union {
    /// Of a variable, in its scope.
    unsigned Index;
    Use *Callee = nullptr;
    /// Of a lambda, whose only argument is its body.
    const Scope *Inner;
  };
  ArrayRef<const Node *> Args;
  /// One for each row of the scope.
  const Value *const *Values = nullptr;
  /// The next node with the same values.
  const Node *Twin = nullptr;
  mutable const Term *AsTerm = nullptr;

  bool hasHead(Head::Sort Wanted) const {
    return TheSort == Call && Callee->P->From->TheSort == Wanted;
  }
  const Term *getTerm(Context &Ctx) const;
  /// Evaluates it in a row that need not be one of the scope's. \p Resolve
  /// replaces the calls of holes in each intermediate value.
  const Value *
  evaluate(Workspace &W, ArrayRef<const Value *> Env,
           function_ref<const Value *(const Value *)> Resolve) const;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_NODE_H
