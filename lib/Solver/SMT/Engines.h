//===- Engines.h - The built-in engines -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_ENGINES_H
#define LIB_SOLVER_SMT_ENGINES_H

#include "Engine.h"
#include "swathe/Solver/Backend.h"

namespace swathe::smt {

/// Fails, with a whole message, if the solver is missing.
using EngineFactory =
    llvm::Expected<std::unique_ptr<Engine>> (*)(const SolverOptions &);

llvm::Expected<std::unique_ptr<Engine>> createZ3(const SolverOptions &Options);
/// Defined only in builds that have found cvc5.
llvm::Expected<std::unique_ptr<Engine>>
createCVC5(const SolverOptions &Options);
/// Speaks SMT-LIB 2 to the program of `SolverOptions::SmtCommand`.
llvm::Expected<std::unique_ptr<Engine>>
createPipe(const SolverOptions &Options);

} // namespace swathe::smt

#endif // LIB_SOLVER_SMT_ENGINES_H
