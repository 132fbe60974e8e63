//===- Wrapper.h - A solver built on another ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_WRAPPER_H
#define SWATHE_SOLVER_WRAPPER_H

#include "swathe/Solver/Solver.h"

namespace swathe {

/// Passes every call on to another solver. A subclass overrides the few that it
/// cares about.
class SolverWrapper : public Solver {
public:
  explicit SolverWrapper(std::unique_ptr<Solver> Wrapped)
      : Solver(Wrapped->getContext()), Inner(std::move(Wrapped)) {}

  void push() override { Inner->push(); }
  void pop() override { Inner->pop(); }
  void commit() override { Inner->commit(); }
  void enter() override { Inner->enter(); }
  void leave() override { Inner->leave(); }
  unsigned getLevel() const override { return Inner->getLevel(); }
  const MetaVar *freshMeta() override { return Inner->freshMeta(); }
  Verdict assume(const Type *A, const Type *B) override {
    return Inner->assume(A, B);
  }
  Verdict require(const Type *A, const Type *B) override {
    return Inner->require(A, B);
  }
  Verdict entails(const Type *A, const Type *B) override {
    return Inner->entails(A, B);
  }
  void bind(const MetaVar *Var, const Type *T) override { Inner->bind(Var, T); }
  const Type *resolve(const Type *T) override { return Inner->resolve(T); }
  const Type *normalize(const Type *T) override { return Inner->normalize(T); }
  void allowArithmetic(bool Allow) override { Inner->allowArithmetic(Allow); }
  Obstacle getObstacle() const override { return Inner->getObstacle(); }
  uint64_t getNumArithmeticUnknowns() const override {
    return Inner->getNumArithmeticUnknowns();
  }

protected:
  std::unique_ptr<Solver> Inner;
};

} // namespace swathe

#endif // SWATHE_SOLVER_WRAPPER_H
