//===- Examples.h - Running examples, and saying what they did ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_EXAMPLES_H
#define LIB_DRIVER_EXAMPLES_H

#include "Session.h"
#include "swathe/Eval/Evaluator.h"

namespace swathe {

/// Runs the examples of one revision.
class ExampleRunner {
public:
  ExampleRunner(Context &Ctx, const Deadline &Limit);

  /// Holes stay open: an example that needs one is blocked.
  ExampleResult run(const Example &E);
  /// The same, with the holes of \p P filled by \p Terms.
  ExampleResult run(const Example &E, const Problem &P, const Filling &Terms) {
    return Eval.check(E, P, Terms);
  }
  /// Completes "this example ..." for a \p Result other than Holds.
  std::string describe(const Example &E, ExampleResult Result);
  /// Two examples that give one call different results, or two nulls.
  std::pair<const Example *, const Example *>
  findContradiction(ArrayRef<Example> Examples);
  uint64_t getStepsTaken() const { return Eval.getStepsTaken(); }

private:
  void identify(const Term *T, std::vector<const void *> &Key);

  Evaluator Eval;
};

/// Evaluates strings on behalf of Sema.
class TextEvaluator {
public:
  explicit TextEvaluator(Context &Ctx) : Ctx(Ctx) {}
  std::optional<std::string> operator()(const Term *T);

private:
  Context &Ctx;
  /// Made on first use.
  std::shared_ptr<Evaluator> Eval;
};

/// The characters of a String as UTF-8; none for any other value.
std::optional<std::string> readString(const Value *V);
/// What a message calls an opaque global or the stub of a hole.
std::string spellBlocker(const GlobalDecl *Blocker);

} // namespace swathe

#endif // LIB_DRIVER_EXAMPLES_H
