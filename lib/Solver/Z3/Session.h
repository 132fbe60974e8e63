//===- Session.h - Equalities between types, put to Z3 --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_Z3_SESSION_H
#define LIB_SOLVER_Z3_SESSION_H

#include "swathe/Solver/Backend.h"
#include <optional>

namespace swathe {

/// One incremental Z3 solver. It speaks of resolved types with renamed binders,
/// and treats every variable as a constant. It starts Z3 on first use. After an
/// error or a time-out, checks are Unknown until all scopes have been closed.
class Z3Session {
public:
  Z3Session(Context &Ctx, const SolverOptions &Options);
  ~Z3Session();

  /// Whether `+` and its like mean arithmetic in what is asserted from now on,
  /// or are uninterpreted.
  void interpretArithmetic(bool Interpret) { UsesTheory = Interpret; }
  bool interpretsArithmetic() const { return UsesTheory; }
  bool hasFailed() const { return Failed; }

  void push();
  void pop();
  void assertAll(ArrayRef<TypePair> Equalities);
  void assertNotAll(ArrayRef<TypePair> Equalities);
  /// Whether the assertions have a model.
  Verdict check();

  /// What a type is in a model.
  struct Value {
    /// Equal for equal types, within one call of `evaluate`.
    unsigned Identity;
    std::optional<uint64_t> Number;
  };
  /// Evaluates \p Types in the model of the last check. Empty after an error.
  SmallVector<Value> evaluate(ArrayRef<const Type *> Types);

private:
  struct Instance;
  void guard(function_ref<void(Instance &)> Action);

  Context &Ctx;
  SolverOptions Options;
  std::unique_ptr<Instance> Z3;
  unsigned Depth = 0;
  bool UsesTheory = false;
  bool Failed = false;
};

} // namespace swathe

#endif // LIB_SOLVER_Z3_SESSION_H
