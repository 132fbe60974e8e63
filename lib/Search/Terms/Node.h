//===- Node.h - Terms and their heads, in a scope -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_TERMS_NODE_H
#define LIB_SEARCH_TERMS_NODE_H

#include "Grammar.h"

namespace swathe::search {

class Frame;
struct Slot;
struct Workspace;

/// A production in one scope. Every Callee is one.
struct Use : Callee {
  /// The search's own view of what it has handed to a rule.
  static Use &of(const Callee &F) {
    return static_cast<Use &>(const_cast<Callee &>(F));
  }

  const Production *P = nullptr;
  Frame *Where = nullptr;
  /// The slot that its calls go to, if any.
  Slot *Home = nullptr;
  /// Where each argument comes from.
  SmallVector<Slot *, 3> Slots;
  /// The variables of the head.
  VarSet Uses = 0;
  SizeFact Size;
  /// For a match on a variable, whose arguments are its branches.
  const Candidate *Scrutinee = nullptr;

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

/// What inference asked the solver when it chose a name. These types have
/// unification variables.
struct Inference {
  /// The goal as it was opened, and as the constraints since have made it.
  const Type *Opened = nullptr, *Goal = nullptr;
  /// The type of the name, and of its call.
  const Type *Instance = nullptr, *Result = nullptr;
  ArrayRef<const Type *> Predicates;
};

/// A term of a scope. Every Candidate is one.
struct Node : Candidate {
  static const Node &of(const Candidate &C) {
    return static_cast<const Node &>(C);
  }

  /// The next node with the same values.
  const Node *Twin = nullptr;
  mutable const Term *AsTerm = nullptr;
  /// Null if its types were matched, and not inferred.
  const Inference *Posed = nullptr;
};

/// Replaces the calls of holes in a value.
using Resolver = function_ref<const Value *(const Value *)>;

/// Evaluates \p C in a row that need not be one of its scope's.
const Value *evaluate(Workspace &W, const Candidate &C,
                      ArrayRef<const Value *> Env, Resolver Resolve);

} // namespace swathe::search

#endif // LIB_SEARCH_TERMS_NODE_H
