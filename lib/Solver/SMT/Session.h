//===- Session.h - Equalities between types, put to an engine -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_SESSION_H
#define LIB_SOLVER_SMT_SESSION_H

#include "Encoder.h"
#include "Engines.h"

namespace swathe::smt {

/// One solver's use of an engine. It starts the engine on first use, keeps it
/// to its time limits, and replaces it when it fails. A failure is reported,
/// and makes every check Unknown until the next `hold`.
///
/// An engine takes tens of milliseconds to start, so the sessions of a Context
/// take turns with one. A turn begins with `hold`.
class Session {
public:
  Session(Context &Ctx, EngineFactory Create, const SolverOptions &Options);
  ~Session();

  /// Makes the engine hold \p Equalities and nothing else, keeping what it can.
  /// \p UseTheory applies to all that is encoded in this turn.
  void hold(ArrayRef<TypePair> Equalities, bool UseTheory);
  ArrayRef<TypePair> getHeld() const;
  bool interpretsArithmetic() const;

  void push();
  void pop();
  /// \p Equalities may be empty only if all are to hold.
  void add(Claim Holding, ArrayRef<TypePair> Equalities);
  /// Whether the assertions have a model.
  Verdict check();
  /// Evaluates \p Types in the model of the last check. Empty after a failure.
  std::vector<Value> evaluate(ArrayRef<const Type *> Types);

  /// What sessions share.
  struct State;

private:
  void start();
  void run(function_ref<void(Engine &)> Action);
  void runTimed(double Seconds,
                function_ref<void(Engine &, const StopTest &)> Action);
  void noteFailure() const;
  bool isOutOfTime() const;

  Context &Ctx;
  EngineFactory Create;
  SolverOptions Options;
  /// A script belongs to one solver, and so then does the state.
  std::unique_ptr<State> Own;
  State *Shared = nullptr;
};

/// Starts an engine just to ask for its name and version.
llvm::Expected<std::string> getEngineVersion(EngineFactory Create,
                                             const SolverOptions &Options);

} // namespace swathe::smt

#endif // LIB_SOLVER_SMT_SESSION_H
