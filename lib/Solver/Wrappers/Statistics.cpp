//===- Statistics.cpp - Counting and timing queries -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Wrappers.h"
#include <chrono>

using namespace swathe;

namespace {
class CountingSolver final : public SolverWrapper {
public:
  CountingSolver(std::unique_ptr<Solver> Inner, SolverStatistics &Statistics)
      : SolverWrapper(std::move(Inner)), Statistics(Statistics) {}

  Verdict assume(const Type *A, const Type *B) override {
    return ask(SolverStatistics::Assume, &Solver::assume, A, B);
  }
  Verdict require(const Type *A, const Type *B) override {
    return ask(SolverStatistics::Require, &Solver::require, A, B);
  }
  Verdict entails(const Type *A, const Type *B) override {
    return ask(SolverStatistics::Entails, &Solver::entails, A, B);
  }
  const Type *normalize(const Type *T) override {
    Clock::time_point Start = Clock::now();
    const Type *Result = Inner->normalize(T);
    record(SolverStatistics::Normalize, Start);
    return Result;
  }

private:
  using Clock = std::chrono::steady_clock;

  Verdict ask(SolverStatistics::Query Kind,
              Verdict (Solver::*Method)(const Type *, const Type *),
              const Type *A, const Type *B) {
    Clock::time_point Start = Clock::now();
    Verdict Result = (*Inner.*Method)(A, B);
    record(Kind, Start);
    Statistics.Unknowns += Result == Verdict::Unknown;
    return Result;
  }
  void record(SolverStatistics::Query Kind, Clock::time_point Start) {
    ++Statistics.Queries[Kind];
    Statistics.Seconds +=
        std::chrono::duration<double>(Clock::now() - Start).count();
  }

  SolverStatistics &Statistics;
};
} // namespace

std::unique_ptr<Solver> swathe::addStatistics(std::unique_ptr<Solver> Inner,
                                              SolverStatistics &Statistics) {
  return std::make_unique<CountingSolver>(std::move(Inner), Statistics);
}
