//===- Tester.h - Runs a property on generated inputs -----------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_TESTING_TESTER_H
#define SWATHE_TESTING_TESTER_H

#include "swathe/Eval/Evaluator.h"
#include "swathe/IR/Problem.h"
#include <memory>

namespace swathe {

namespace inputs {
class Sampler;
struct Sample;
} // namespace inputs

/// How many inputs were tried: of the smallest, and of the random ones.
struct Coverage {
  unsigned Small = 0, Random = 0;
};

struct TestReport {
  enum Status : uint8_t {
    Holds,
    Fails,
    /// Almost no input meets its precondition.
    Starved,
    /// It needs a hole, or code that cannot be run.
    Blocked,
    /// There is no way to make one of its inputs.
    NoInputs
  };
  Status Outcome = Holds;
  /// The inputs that met the precondition and passed.
  unsigned NumPassed = 0;
  /// For a failure, the shrunk inputs, as in `x = 1, xs = []`, and how it
  /// fails.
  std::string Counterexample;
  ExampleResult Cause;
};

/// Tries the smallest inputs in order, then larger ones from a fixed seed. The
/// inputs depend on nothing but their types and the module's numbers.
class Tester {
public:
  /// \p Claim must outlive it and its examples.
  Tester(Context &Ctx, Evaluator &Eval, const Property &Claim);
  ~Tester();

  /// The first input type that has no values to try, or null.
  const Type *findUnmade();
  /// Goes on until enough inputs have passed, and \p AtLeast have been tried.
  TestReport run(Coverage AtLeast = {});
  /// Whether it needs an open hole at some small input, before any fails.
  bool reachesHole();
  /// Appends the instances that fail or depend on an open hole, the most
  /// telling first. One that says what a call of a hole must give has that as
  /// its result.
  Coverage addInstances(std::vector<Example> &Examples);
  /// The inputs of an instance, as in a report.
  std::string describe(unsigned Try);

private:
  using Inputs = SmallVector<const inputs::Sample *, 4>;
  /// What came of some inputs; none if they miss the precondition.
  using Trial = std::optional<ExampleResult>;

  /// Calls \p Visit on numbered inputs until it has said that enough of them
  /// count, or returns none to end it all.
  Coverage
  forEach(Coverage AtLeast,
          function_ref<std::optional<bool>(unsigned, const Inputs &)> Visit);
  Inputs getInputs(unsigned Try);
  const Term *apply(const Term *Function, const Inputs &Args);
  /// The inputs with one of them replaced by a number that is in another.
  SmallVector<Inputs, 0> getVariants(const Inputs &Args);
  /// \p Waits is set to the open call that it needs, if any.
  Trial test(const Inputs &Args, const Value **Waits = nullptr);
  Inputs shrink(Inputs Args, ExampleResult::Status Outcome);
  std::string describe(const Inputs &Args);
  std::string describe(const inputs::Sample &Input);
  Example makeInstance(unsigned Try, const Inputs &Args);

  Context &Ctx;
  Evaluator &Eval;
  const Property &Claim;
  std::unique_ptr<inputs::Sampler> Samples;
  const Term *Shared, *SharedSides;
  SmallVector<const Type *, 4> Types;
  /// The inputs below some size, and whether there are no others.
  std::vector<Inputs> Smallest;
  unsigned NextSize = 0;
  bool IsExhaustive = false;
};

} // namespace swathe

#endif // SWATHE_TESTING_TESTER_H
