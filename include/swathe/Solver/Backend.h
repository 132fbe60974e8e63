//===- Backend.h - Choosing and wrapping a backend ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SOLVER_BACKEND_H
#define SWATHE_SOLVER_BACKEND_H

#include "swathe/Solver/Solver.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/Registry.h"
#include <array>
#include <functional>
#include <string>

namespace swathe {

class Deadline;

/// What the solvers of a run were asked.
struct SolverStatistics {
  enum Query : uint8_t { Assume, Require, Entails, Normalize, NumQueries };
  std::array<uint64_t, NumQueries> Queries{};
  uint64_t Unknowns = 0;
  uint64_t CacheHits = 0;
  /// The part of `EnginesStarted` and `SmtChecks` that is Z3 in this process.
  uint64_t Z3Contexts = 0;
  uint64_t Z3Checks = 0;
  double Seconds = 0;
  uint64_t EnginesStarted = 0;
  uint64_t SmtChecks = 0;

  uint64_t getNumQueries() const;
  SolverStatistics &operator+=(const SolverStatistics &Other);
  /// Calls \p Visit with the name and the value of each count.
  void forEachCount(function_ref<void(StringRef, uint64_t)> Visit) const;
};

/// How to build a solver. What it points to must outlive the solver, and is
/// used without locks.
struct SolverOptions {
  std::string Backend = "auto";
  /// A second backend that gets every query too, or empty.
  std::string CrossCheck;
  /// Told of each disagreement with it; by default that is a fatal error.
  std::function<void(StringRef Message)> OnDisagreement;
  /// Receives the queries in the format of swathe-solve. Logs can be
  /// concatenated.
  raw_ostream *Log = nullptr;
  /// Receives what is put to an SMT engine, as an SMT-LIB 2 script.
  raw_ostream *SmtLog = nullptr;
  SolverStatistics *Statistics = nullptr;
  const Deadline *Limit = nullptr;
  /// The time limit of one satisfiability check.
  double SecondsPerCheck = 2;
  /// Whether slow backends remember their answers.
  bool UseCache = true;
  /// The program that the `smtlib` backend runs, with its arguments.
  std::string SmtCommand = "z3";
  /// Called when an SMT solver turns out to be missing or broken. There has
  /// been a warning, and what needs that solver is Unknown.
  std::function<void()> OnFailure = nullptr;
};

/// Makes the solvers of one backend.
class SolverBackend {
public:
  virtual ~SolverBackend() = default;
  /// The solver numbers its unification variables 0, 1, 2, ... and reuses the
  /// numbers that `pop` frees, so that two backends can share types.
  virtual std::unique_ptr<Solver> create(Context &Ctx,
                                         const SolverOptions &Options) = 0;
  /// The name and version of the outside solver that it uses, or the empty
  /// string if there is none. Fails if that solver cannot be started.
  virtual llvm::Expected<std::string> getVersion(const SolverOptions &) {
    return "";
  }
};

/// `static SolverRegistry::Add<MyBackend> X("name", "description");`
using SolverRegistry = llvm::Registry<SolverBackend>;

/// Builds the backend and the wrappers that \p Options ask for. Fails, naming
/// the registered backends, if a name is unknown.
llvm::Expected<std::unique_ptr<Solver>>
createSolver(Context &Ctx, const SolverOptions &Options);

/// `SolverBackend::getVersion` of the backend that \p Options name.
llvm::Expected<std::string> getSolverVersion(const SolverOptions &Options);

} // namespace swathe

#endif // SWATHE_SOLVER_BACKEND_H
