//===- Cache.cpp - Remembering answers ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Families.h"
#include "Wrappers.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"

using namespace swathe;

namespace {
class CachingSolver final : public SolverWrapper {
public:
  CachingSolver(std::unique_ptr<Solver> Inner, CachePolicy Policy,
                SolverStatistics *Statistics)
      : SolverWrapper(std::move(Inner)), Policy(Policy), Statistics(Statistics),
        Boundary(Ctx.getNatType(0)), Scope(Boundary) {}

  void push() override {
    Marks.push_back(Scope);
    Inner->push();
  }
  void pop() override {
    Scope = Marks.pop_back_val();
    Inner->pop();
  }
  void commit() override {
    Marks.pop_back();
    Inner->commit();
  }
  void enter() override {
    Scope = Ctx.getAppType(Scope, Boundary);
    Inner->enter();
  }
  void leave() override {
    for (bool Left = false; !Left; Scope = cast<AppType>(Scope)->getFunction())
      Left = cast<AppType>(Scope)->getArgument() == Boundary;
    Inner->leave();
  }
  Verdict assume(const Type *A, const Type *B) override {
    const Type *Given = Ctx.getAppType(resolve(A), resolve(B));
    Verdict Result = note(Inner->assume(A, B));
    if (Result != Verdict::No)
      Scope = Ctx.getAppType(Scope, Given);
    return Result;
  }
  Verdict require(const Type *A, const Type *B) override {
    return ask(A, B, /*MayBind=*/true);
  }
  Verdict entails(const Type *A, const Type *B) override {
    return ask(A, B, /*MayBind=*/false);
  }
  void allowArithmetic(bool Allow) override {
    Answers.clear();
    Inner->allowArithmetic(Allow);
  }
  Obstacle getObstacle() const override { return LastObstacle; }

private:
  struct Answer {
    Verdict Holds;
    Obstacle Why;
    /// What the variables of the query came to stand for.
    ArrayRef<const Type *> Values;
  };

  Verdict note(Verdict Result) {
    if (Result == Verdict::Unknown)
      LastObstacle = Inner->getObstacle();
    return Result;
  }
  Verdict forward(const Type *A, const Type *B, bool MayBind) {
    return note(MayBind ? Inner->require(A, B) : Inner->entails(A, B));
  }
  Verdict ask(const Type *A, const Type *B, bool MayBind);
  const Type *renumber(const Type *T, function_ref<unsigned(unsigned)> Map);

  CachePolicy Policy;
  SolverStatistics *Statistics;
  const Type *Boundary;
  /// The givens and the boundaries of implications, as a chain of applications:
  /// hash-consing makes that a key.
  const Type *Scope;
  SmallVector<const Type *> Marks;
  llvm::DenseMap<std::tuple<const Type *, const Type *, char>, Answer> Answers;
  Obstacle LastObstacle = Obstacle::None;
};
} // namespace

static unsigned getIndex(const Type *Var) {
  return cast<MetaVar>(Var)->getIndex();
}

const Type *CachingSolver::renumber(const Type *T,
                                    function_ref<unsigned(unsigned)> Map) {
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    if (const auto *Var = dyn_cast<MetaVar>(Part))
      return Ctx.getMetaVar(Map(Var->getIndex()), Var->getLevel());
    return Part->hasMeta() ? nullptr : Part;
  });
}

Verdict CachingSolver::ask(const Type *A, const Type *B, bool MayBind) {
  bool IsWanted = Policy == CachePolicy::Everything || A->hasFamily() ||
                  B->hasFamily() || Scope->hasFamily();
  if (!IsWanted || Scope->hasMeta() || resolve(A) == resolve(B))
    return forward(A, B, MayBind);
  const Type *Query = Ctx.getAppType(resolve(A), resolve(B));
  SmallVector<const Type *> Vars;
  collectMetas(Query, Vars);
  bool IsExpressible = true;
  auto ToPosition = [&](unsigned Index) -> unsigned {
    auto *Found = llvm::find_if(
        Vars, [&](const Type *Var) { return getIndex(Var) == Index; });
    IsExpressible &= Found != Vars.end();
    return Found - Vars.begin();
  };
  auto ToIndex = [&](unsigned Position) { return getIndex(Vars[Position]); };
  std::tuple Key(Scope, renumber(Query, ToPosition), char(MayBind));

  if (auto Found = Answers.find(Key); Found != Answers.end()) {
    const Answer &Known = Found->second;
    for (auto [Var, Value] : llvm::zip(Vars, Known.Values))
      Inner->bind(cast<MetaVar>(Var), renumber(Value, ToIndex));
    if (Known.Holds == Verdict::Unknown)
      LastObstacle = Known.Why;
    if (Statistics)
      ++Statistics->CacheHits;
    return Known.Holds;
  }

  Verdict Holds = forward(A, B, MayBind);
  SmallVector<const Type *> Values;
  if (Holds == Verdict::Yes && MayBind)
    for (const Type *Var : Vars)
      Values.push_back(renumber(resolve(Var), ToPosition));
  // Another time the limit may not be reached, and the backend must go on
  // counting what it lacks.
  bool IsLasting =
      Holds != Verdict::Unknown || LastObstacle < Obstacle::Arithmetic;
  if (IsExpressible && IsLasting)
    Answers[Key] = {Holds, LastObstacle, Ctx.copy(Values)};
  return Holds;
}

std::unique_ptr<Solver> swathe::addCache(std::unique_ptr<Solver> Inner,
                                         CachePolicy Policy,
                                         const SolverOptions &Options) {
  if (!Options.UseCache)
    return Inner;
  return std::make_unique<CachingSolver>(std::move(Inner), Policy,
                                         Options.Statistics);
}
