//===- Observations.h - What the examples ask of each hole ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_BESTFIRST_OBSERVATIONS_H
#define LIB_SEARCH_BESTFIRST_OBSERVATIONS_H

#include "swathe/Eval/Evaluator.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe::bestfirst {

/// Runs the examples with the holes open. A hole then evaluates to a Stuck
/// value, its *call*, whose operands are the values of the hole's locals and
/// then its arguments. Lining a result up with the expected one shows what
/// each call in it must give.
class Observations {
public:
  /// A value with calls in it, and what it must become; null if that is not
  /// known.
  struct Equation {
    const Value *Actual;
    const Value *Expected;
  };

  Observations(Context &Ctx, const Problem &P, Evaluator &Eval,
               ArrayRef<const Example *> Examples);

  /// The distinct calls of a hole.
  ArrayRef<Equation> getCalls(unsigned Hole) const { return Calls[Hole]; }
  /// The examples whose results show their calls.
  MutableArrayRef<Equation> getResults() { return Results; }
  /// Whether some example hides what it asks, so that only running the filled
  /// program can tell.
  bool isBlind() const { return IsBlind; }
  /// Whether any example reaches a hole.
  bool constrainHoles() const { return IsBlind || !Results.empty(); }
  /// Whether each result is one call, so that meeting the calls is enough.
  bool areResultsCalls() const;
  bool includes(const Example &E) const {
    return llvm::is_contained(Chosen, &E);
  }
  /// The steps that one call in a term, and that a whole example, may take.
  uint64_t getFuelForCall() const;
  uint64_t getFuelForExample() const { return 200 * getFuelForCall(); }
  /// The size of the largest input or output.
  unsigned getLargestSize() const { return LargestSize; }

  /// How deep a recursion that shrinks the inputs can go.
  unsigned getLargestDepth() const { return LargestDepth; }

  /// Stands for the result of a call that no example gives.
  const Value *getUnknown() const { return Unknown; }
  static bool hasUnknown(const Value *V) {
    return V->contains(Value::Kind::Stuck);
  }
  /// The index of the hole that \p V is a call of, or -1.
  int getHole(const Value *V) const;
  /// What an example says that \p Call gives, or null.
  const Value *lookup(const Value *Call) const { return Known.lookup(Call); }

  /// Replaces each outermost Stuck value in \p V by the result of \p Answer,
  /// and each Blocked one by the unknown value.
  const Value *resolve(const Value *V,
                       function_ref<const Value *(const Value *)> Answer) const;
  /// `resolve` with what the examples say.
  const Value *resolve(const Value *V) const;

  /// Walks two values in step, and hands \p Visit each Stuck or Blocked part of
  /// the first with its counterpart. False if they differ elsewhere.
  static bool align(const Value *Actual, const Value *Expected,
                    function_ref<void(const Value *, const Value *)> Visit);
  /// Whether \p Actual may be \p Expected, once its unknown parts are known.
  static bool mayEqual(const Value *Actual, const Value *Expected) {
    return Actual == Expected ||
           (hasUnknown(Actual) &&
            align(Actual, Expected, [](const Value *, const Value *) {}));
  }

private:
  void observe(const Example &E);
  void record(const Value *Call, const Value *Expected);
  void recordHidden(const Value *V);

  const Problem &P;
  Evaluator &Eval;
  ArrayRef<const Example *> Chosen;
  const Value *Unknown;
  std::vector<std::vector<Equation>> Calls;
  std::vector<Equation> Results;
  llvm::DenseMap<const Value *, const Value *> Known;
  unsigned LargestSize = 0;
  unsigned LargestDepth = 0;
  bool IsBlind = false;
};

} // namespace swathe::bestfirst

#endif // LIB_SEARCH_BESTFIRST_OBSERVATIONS_H
