//===- Evaluator.h - Lazy evaluation under a fuel limit -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_EVAL_EVALUATOR_H
#define SWATHE_EVAL_EVALUATOR_H

#include "swathe/Eval/Value.h"
#include "swathe/IR/Problem.h"
#include <functional>
#include <memory>

namespace swathe {

class Context;
class Deadline;

/// The value of a free variable.
struct ValueBinding {
  const LocalVar *Var;
  const Value *Val;
};

/// What running an example showed.
struct ExampleResult {
  enum Status : uint8_t { Holds, Differs, Failed, OutOfFuel, Blocked };
  Status Outcome = Holds;
  /// For Blocked, the hole's stub or the opaque global that it needed.
  const GlobalDecl *Blocker = nullptr;
};

/// Evaluates terms by need. It never overflows the C++ stack, and an ill-typed
/// term fails rather than crashes. A step is one call or one forced thunk. A
/// call that passes the deadline, needs more than 128 MiB or makes an Integer
/// of more than 65,536 bits is out of fuel too.
class Evaluator {
public:
  Evaluator(Context &Ctx, const Deadline &Limit);
  ~Evaluator();

  /// The steps that each later call may take, at first 100,000. Returns the
  /// previous limit.
  uint64_t setFuel(uint64_t Steps);
  /// The steps taken by all calls so far: a deterministic measure of effort.
  uint64_t getStepsTaken() const;

  /// Evaluates \p T fully. Its code is compiled once, keyed by address. A
  /// function that captures equal values from \p Env is the same Value each
  /// time, and a global that is a mere alias is the same Value as its target.
  const Value *evaluate(const Term *T, ArrayRef<ValueBinding> Env = {});
  /// Applies a function and evaluates the result fully. Memoised. An argument
  /// that is not proper matters only if the function inspects it.
  const Value *apply(const Value *Function, ArrayRef<const Value *> Args);

  /// Runs an example with the holes of \p P filled by \p Terms for this call
  /// only; a null term leaves its hole open. The comparison is lazy, and stops
  /// at the first difference. A doctest is decided by its text alone, unless
  /// `show` cannot be run. Nothing of \p Terms is kept.
  ExampleResult check(const Example &E, const Problem &P,
                      ArrayRef<const Term *> Terms);
  /// The same with each of some stubs standing for a value.
  ExampleResult
  check(const Example &E,
        ArrayRef<std::pair<const GlobalDecl *, const Value *>> Stubs);
  /// `evaluate` of a closed term, with holes filled as in `check`.
  const Value *evaluateFilled(const Term *T, const Problem &P,
                              ArrayRef<const Term *> Terms);

  const Value *getData(const ConDecl *Con, ArrayRef<const Value *> Operands);
  const Value *getLiteral(const Literal &Constant);
  const Value *getStuck(const GlobalDecl *Global, ArrayRef<const Value *> Args);
  const Value *getFailed();

  /// A function of \p Arity arguments, which are evaluated fully and passed to
  /// \p Callback. That must be pure, and may build values but not evaluate.
  /// Data is never cut short: an argument that is endless, or has more nodes
  /// than there is fuel for or than 2^20, is or holds OutOfFuel.
  using NativeFunction = std::function<const Value *(ArrayRef<const Value *>)>;
  const Value *createFunction(unsigned Arity, NativeFunction Callback);

private:
  struct Impl;
  std::unique_ptr<Impl> P;
};

} // namespace swathe

#endif // SWATHE_EVAL_EVALUATOR_H
