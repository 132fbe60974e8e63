//===- Backend.cpp - Choosing and wrapping a backend ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/Backend.h"
#include "Wrappers/Wrappers.h"
#include "llvm/ADT/StringExtras.h"

using namespace swathe;

LLVM_INSTANTIATE_REGISTRY(SolverRegistry)

uint64_t SolverStatistics::getNumQueries() const {
  uint64_t Total = 0;
  for (uint64_t Count : Queries)
    Total += Count;
  return Total;
}

SolverStatistics &SolverStatistics::operator+=(const SolverStatistics &Other) {
  for (auto [Mine, Theirs] : llvm::zip(Queries, Other.Queries))
    Mine += Theirs;
  Unknowns += Other.Unknowns;
  CacheHits += Other.CacheHits;
  Z3Contexts += Other.Z3Contexts;
  Z3Checks += Other.Z3Checks;
  Seconds += Other.Seconds;
  EnginesStarted += Other.EnginesStarted;
  SmtChecks += Other.SmtChecks;
  return *this;
}

void SolverStatistics::forEachCount(
    function_ref<void(StringRef, uint64_t)> Visit) const {
  Visit("assume queries", Queries[Assume]);
  Visit("require queries", Queries[Require]);
  Visit("entails queries", Queries[Entails]);
  Visit("normalize queries", Queries[Normalize]);
  Visit("unknown verdicts", Unknowns);
  Visit("cache hits", CacheHits);
  Visit("Z3 contexts", Z3Contexts);
  Visit("Z3 checks", Z3Checks);
  Visit("engines started", EnginesStarted);
  Visit("SMT checks", SmtChecks);
}

static llvm::Expected<std::unique_ptr<SolverBackend>>
findBackend(StringRef Wanted) {
  SmallVector<StringRef> Names;
  for (const auto &Entry : SolverRegistry::entries()) {
    if (Entry.getName() == Wanted)
      return Entry.instantiate();
    Names.push_back(Entry.getName());
  }
  if (Wanted == "cvc5")
    return llvm::createStringError(
        "this Swathe was built without cvc5's library; the program can be "
        "used with --solver=smtlib --smt-command=cvc5");
  llvm::sort(Names);
  return llvm::createStringError("unknown solver '" + Wanted +
                                 "'; the solvers are " +
                                 llvm::join(Names, ", "));
}

llvm::Expected<std::string>
swathe::getSolverVersion(const SolverOptions &Options) {
  auto Backend = findBackend(Options.Backend);
  if (!Backend)
    return Backend.takeError();
  return (*Backend)->getVersion(Options);
}

llvm::Expected<std::unique_ptr<Solver>>
swathe::createSolver(Context &Ctx, const SolverOptions &Options) {
  auto Backend = findBackend(Options.Backend);
  if (!Backend)
    return Backend.takeError();
  std::unique_ptr<Solver> Chain = (*Backend)->create(Ctx, Options);
  // Next to the backend, the log holds the query at which a check fails.
  LogFlusher FlushLog;
  if (Options.Log)
    Chain = addLog(std::move(Chain), *Options.Log, FlushLog);
  if (!Options.CrossCheck.empty()) {
    auto Second = findBackend(Options.CrossCheck);
    if (!Second)
      return Second.takeError();
    auto Report = [FlushLog, Options](StringRef Detail) {
      if (FlushLog)
        FlushLog();
      std::string Message = "the solvers " + Options.Backend + " and " +
                            Options.CrossCheck + " disagree on " + Detail.str();
      if (!Options.OnDisagreement)
        llvm::report_fatal_error(Twine(Message), /*gen_crash_diag=*/false);
      Options.OnDisagreement(Message);
    };
    Chain = addCrossCheck(std::move(Chain), (*Second)->create(Ctx, Options),
                          Report);
  }
  if (Options.Statistics)
    Chain = addStatistics(std::move(Chain), *Options.Statistics);
  return Chain;
}
