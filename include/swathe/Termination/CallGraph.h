//===- CallGraph.h - Calls, and the cycles among them ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_TERMINATION_CALLGRAPH_H
#define SWATHE_TERMINATION_CALLGRAPH_H

#include "swathe/IR/Problem.h"
#include <array>

namespace swathe {

/// Where the value of a call goes in the result of its caller.
struct ResultPlace {
  /// It is that result or a part of it, and nothing looks at it.
  bool IsReturned = false;
  /// It is within a lazy field.
  bool IsDelayed = false;
  /// It is within a constructor of a type that has no finite values.
  bool IsEndless = false;

  bool operator==(const ResultPlace &) const = default;
};

/// How the arguments of a call relate to the caller's parameters: the
/// size-change graph of Lee, Jones and Ben-Amram. A local definition takes the
/// parameters of the functions around it before its own.
struct SizeChange {
  /// Later parameters are not measured.
  static constexpr unsigned MaxParams = 16;
  /// For each argument, a set of parameters.
  std::array<uint16_t, MaxParams> AtMost{}, Smaller{};
  ResultPlace Place;

  bool operator==(const SizeChange &) const = default;
};

/// A use of a global or local definition.
struct CallEdge {
  enum Author : uint8_t {
    User,
    /// The user wrote it, but an answer decides its arguments or guards it.
    Steered,
    Answer
  };
  /// Each is a GlobalDecl or a LocalVar; `findLoop` only compares them.
  const void *Caller = nullptr, *Callee = nullptr;
  /// The callee's name, if it has one.
  Name Id;
  /// The callee if it is global, and the dictionaries that it is given.
  const GlobalDecl *Global = nullptr;
  SmallVector<const Term *, 1> Dictionaries;
  Author By = User;
  SizeChange Change;
};

/// What to look for in the body of a function.
struct CallQuery {
  /// For the holes of the problem, in which a null term is left open. Any
  /// AnnotatedTerm is taken to be an answer too.
  ArrayRef<const Term *> Filling;
  /// Parameters by which a function calls itself, as `r` does in `fix (\r ->`.
  ArrayRef<const LocalVar *> Fixpoints;
  /// Whether a global, given these dictionaries, may reach an answer.
  function_ref<bool(const GlobalDecl *, ArrayRef<const Term *>)> Follows;
};

/// Appends the calls in \p Function that may lie on a cycle. The user's are
/// left out while they depend on an open hole.
void findCalls(const Problem &P, const GlobalDecl &Function,
               const CallQuery &Query, std::vector<CallEdge> &Calls);

/// What the examples allow of cycles that do not descend.
struct Excuses {
  /// Those in which an answer only steers the user's calls.
  bool Steering = false;
  /// Those that go through a lazy field of any type.
  bool EndlessResult = false;
};

/// A call of an answer's that can recur for ever with no value shrinking, or
/// null. A cycle through a lazy field of an endless type does not count.
const CallEdge *findLoop(ArrayRef<CallEdge> Calls, Excuses Allowed);
/// What is wrong with the result of `findLoop`, as a phrase.
std::string describeLoop(const CallEdge &Loop);

/// The top-level function or method that holds \p H. A problem may also have
/// the holes of helpers that only its function's examples test.
const GlobalDecl &getOwner(const Problem &P, const Hole &H);

} // namespace swathe

#endif // SWATHE_TERMINATION_CALLGRAPH_H
