//===- Cache.cpp - Remembering answers ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Renaming.h"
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
  const Answer *recall(const Type *Key, bool MayBind, const Renaming &Names);
  void remember(const Type *Key, bool MayBind, const Renaming &Names,
                Verdict Holds);

  CachePolicy Policy;
  SolverStatistics *Statistics;
  const Type *Boundary;
  /// The givens and the boundaries of implications, as a chain of applications:
  /// hash-consing makes that a key.
  const Type *Scope;
  SmallVector<const Type *> Marks;
  llvm::DenseMap<std::pair<const Type *, char>, Answer> Answers;
  Obstacle LastObstacle = Obstacle::None;
};
} // namespace

/// Repeats the bindings of a known answer.
const CachingSolver::Answer *
CachingSolver::recall(const Type *Key, bool MayBind, const Renaming &Names) {
  auto Found = Answers.find({Key, MayBind});
  if (Found == Answers.end())
    return nullptr;
  const Answer &Known = Found->second;
  for (auto [Var, Value] : llvm::zip(Names.getMetas(), Known.Values))
    Inner->bind(Var, Names.reveal(Value));
  if (Known.Holds == Verdict::Unknown)
    LastObstacle = Known.Why;
  if (Statistics)
    ++Statistics->CacheHits;
  return &Known;
}

void CachingSolver::remember(const Type *Key, bool MayBind,
                             const Renaming &Names, Verdict Holds) {
  // Another time the limit may not be reached, and the backend must go on
  // counting what it lacks.
  if (Holds == Verdict::Unknown && LastObstacle >= Obstacle::Arithmetic)
    return;
  SmallVector<const Type *> Values;
  if (Holds == Verdict::Yes && MayBind)
    for (const MetaVar *Var : Names.getMetas())
      Values.push_back(Names.hide(resolve(Var)));
  Answers[{Key, MayBind}] = {Holds, LastObstacle, Ctx.copy(Values)};
}

Verdict CachingSolver::ask(const Type *A, const Type *B, bool MayBind) {
  bool IsWanted = Policy == CachePolicy::Everything || A->hasFamily() ||
                  B->hasFamily() || Scope->hasFamily();
  if (!IsWanted || Scope->hasMeta() || resolve(A) == resolve(B))
    return forward(A, B, MayBind);
  const Type *Query = Ctx.getEquality(resolve(A), resolve(B));

  // A solution that makes the sides identical, by binding variables of the
  // innermost implication, is the solution under any givens.
  Renaming OwnNames(Ctx, Query);
  bool MayBeUniversal =
      MayBind && !Query->hasFamily() &&
      llvm::all_of(OwnNames.getMetas(), [&](const MetaVar *Var) {
        return Var->getLevel() >= getLevel();
      });
  const Type *OwnKey = MayBeUniversal ? OwnNames.hide(Query) : nullptr;
  if (OwnKey && recall(OwnKey, MayBind, OwnNames))
    return Verdict::Yes;

  const Type *Whole = Ctx.getAppType(Scope, Query);
  Renaming Names(Ctx, Whole);
  const Type *Key = Names.hide(Whole);
  if (const Answer *Known = recall(Key, MayBind, Names))
    return Known->Holds;
  Verdict Holds = forward(A, B, MayBind);
  if (OwnKey && resolve(A) == resolve(B))
    remember(OwnKey, MayBind, OwnNames, Holds);
  else
    remember(Key, MayBind, Names, Holds);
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
