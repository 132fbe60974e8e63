//===- Backend.cpp - Choosing and wrapping a backend ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Solver/Backend.h"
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
}

namespace {
struct NativeBackend : SolverBackend {
  std::unique_ptr<Solver> create(Context &Ctx, const SolverOptions &) override {
    return createNativeSolver(Ctx);
  }
};
} // namespace

static SolverRegistry::Add<NativeBackend> Native("native",
                                                 "union-find with a trail");
static SolverRegistry::Add<NativeBackend> Auto("auto", "native");

static llvm::Expected<std::unique_ptr<Solver>>
createBackend(Context &Ctx, StringRef Wanted, const SolverOptions &Options) {
  SmallVector<StringRef> Names;
  for (const auto &Entry : SolverRegistry::entries()) {
    if (Entry.getName() == Wanted)
      return Entry.instantiate()->create(Ctx, Options);
    Names.push_back(Entry.getName());
  }
  llvm::sort(Names);
  return llvm::createStringError("unknown solver '" + Wanted +
                                 "'; the solvers are " +
                                 llvm::join(Names, ", "));
}

llvm::Expected<std::unique_ptr<Solver>>
swathe::createSolver(Context &Ctx, const SolverOptions &Options) {
  return createBackend(Ctx, Options.Backend, Options);
}
