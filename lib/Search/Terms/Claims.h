//===- Claims.h - What blind examples say about calls -----------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_SEARCH_TERMS_CLAIMS_H
#define SWATHE_LIB_SEARCH_TERMS_CLAIMS_H

#include "swathe/Eval/Evaluator.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Problem.h"
#include "swathe/Search/Refute.h"
#include "swathe/Solver/Solver.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe::search {

/// A blind example is a *claim* about the first call of a hole that it waits
/// for: running it with a value for that call may refute the value. This holds
/// the claims of all examples of a problem, and remembers each such run.
class Claims {
public:
  Claims(Context &Ctx, const Problem &P, Evaluator &Eval);

  /// The only result that the examples allow for \p Call, or null.
  const Value *getResult(const Value *Call);
  bool areAbout(const Value *Call) const { return ByCall.contains(Call); }
  /// No if some claim refutes \p Result. Unknown if its unknown parts matter.
  Verdict judge(const Value *Call, const Value *Result);
  /// Runs the blind example \p E, with each call as \p Answer gives it. That is
  /// null where it cannot tell.
  Verdict run(const Example &E,
              function_ref<const Value *(const Value *)> Answer);
  Contradiction getContradiction() const { return FirstContradiction; }

private:
  /// An example, with the results of some calls.
  struct Trial {
    const Example *Of;
    /// The trial before it, and the result that its call was given.
    const Trial *Parent = nullptr;
    const Value *Given = nullptr;
    /// What it waits for next, if anything.
    const Value *Call = nullptr;
    Verdict Outcome = Verdict::Unknown;
  };
  /// A value that is being narrowed.
  struct Shape {
    const Type *Ty;
    const Value *Atom = nullptr;
    const ConDecl *Con = nullptr;
    std::vector<Shape> Fields = {};
  };

  void add(const Example &E);
  const Hole *getHole(const Value *V) const;
  const Value *findFirstCall(const Value *V) const;
  bool addStub(const Value *Call);
  const Value *answer(const Value *Call);
  const Trial &give(const Trial &T, const Value *Result);
  const Trial &giveKnown(const Trial &T);

  /// \name In Narrow.cpp
  /// @{
  const Value *narrow(const Value *Call);
  bool narrow(const Value *Call, Shape &Whole, Shape &Part, unsigned &Fuel);
  const Value *build(const Shape &S);
  /// @}

  Context &Ctx;
  const Problem &P;
  Evaluator &Eval;
  const Value *Unknown;
  Arena Memory;
  /// The results that examples show, with the example of each.
  llvm::DenseMap<const Value *, std::pair<const Value *, const Example *>>
      Shown;
  llvm::DenseMap<const Value *, const Value *> Narrowed;
  llvm::DenseMap<const Example *, const Trial *> Roots;
  llvm::DenseMap<const Value *, SmallVector<const Trial *, 2>> ByCall;
  llvm::DenseMap<std::pair<const Trial *, const Value *>, const Trial *> Later;
  llvm::DenseMap<std::pair<const Value *, const Value *>, Verdict> Verdicts;
  Contradiction FirstContradiction;

  /// Each stub as a function that asks `answer`, and its number of operands.
  SmallVector<std::pair<const GlobalDecl *, const Value *>> Stubs;
  llvm::DenseMap<const GlobalDecl *, size_t> Arities;
  /// The one that is being run.
  Trial *Running = nullptr;
};

} // namespace swathe::search

#endif // SWATHE_LIB_SEARCH_TERMS_CLAIMS_H
