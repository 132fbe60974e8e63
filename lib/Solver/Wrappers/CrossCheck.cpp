//===- CrossCheck.cpp - Asking a second backend ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Families.h"
#include "Wrappers.h"
#include "swathe/IR/Printer.h"
#include "swathe/Solver/Query.h"

using namespace swathe;

namespace {
/// After each query the second solver takes over the bindings of the first, so
/// a difference that is allowed does not lead to more.
class CrossCheckingSolver final : public SolverWrapper {
public:
  CrossCheckingSolver(std::unique_ptr<Solver> Inner,
                      std::unique_ptr<Solver> Second,
                      std::function<void(StringRef)> Report)
      : SolverWrapper(std::move(Inner)), Second(std::move(Second)),
        Report(std::move(Report)) {}

  void push() override {
    Marks.push_back(DivergedAt);
    onBoth(&Solver::push);
  }
  void pop() override {
    DivergedAt = Marks.pop_back_val();
    onBoth(&Solver::pop);
  }
  void commit() override {
    Marks.pop_back();
    onBoth(&Solver::commit);
  }
  void enter() override { onBoth(&Solver::enter); }
  void leave() override {
    if (DivergedAt == getLevel())
      DivergedAt = Never;
    onBoth(&Solver::leave);
  }
  const MetaVar *freshMeta() override {
    Second->freshMeta();
    return Inner->freshMeta();
  }
  void bind(const MetaVar *Var, const Type *T) override {
    Inner->bind(Var, T);
    Second->bind(Var, T);
  }
  void allowArithmetic(bool Allow) override {
    Inner->allowArithmetic(Allow);
    Second->allowArithmetic(Allow);
  }
  Verdict assume(const Type *A, const Type *B) override;
  Verdict require(const Type *A, const Type *B) override;
  Verdict entails(const Type *A, const Type *B) override;
  const Type *normalize(const Type *T) override;

private:
  static constexpr unsigned Never = ~0U;

  void onBoth(void (Solver::*Method)()) {
    (*Inner.*Method)();
    (*Second.*Method)();
  }
  void compare(StringRef Query, TypePair Sides, Verdict First, Verdict Other);
  void compareSolutions(TypePair Sides, ArrayRef<const Type *> Vars);
  void report(StringRef Query, TypePair Sides, const Twine &Detail) {
    Report((Query + " " + toString(Sides.Left) + " ~ " + toString(Sides.Right) +
            ": " + Detail)
               .str());
  }

  std::unique_ptr<Solver> Second;
  std::function<void(StringRef)> Report;
  /// The level of a given that only one of the two could use. Nothing under it
  /// is compared.
  unsigned DivergedAt = Never;
  SmallVector<unsigned> Marks;
};
} // namespace

void CrossCheckingSolver::compare(StringRef Query, TypePair Sides,
                                  Verdict First, Verdict Other) {
  if (First == Other)
    return;
  if (First == Verdict::Unknown || Other == Verdict::Unknown) {
    Solver &Unsure = First == Verdict::Unknown ? *Inner : *Second;
    bool IsRefuted = First == Verdict::No || Other == Verdict::No;
    if (Unsure.getObstacle() != Obstacle::Variable || IsRefuted ||
        Unsure.normalize(Sides.Left)->hasFamily() ||
        Unsure.normalize(Sides.Right)->hasFamily())
      return;
  }
  report(Query, Sides, toString(First) + " against " + toString(Other));
}

Verdict CrossCheckingSolver::assume(const Type *A, const Type *B) {
  Verdict First = Inner->assume(A, B);
  if (DivergedAt != Never)
    return First;
  Verdict Other = Second->assume(A, B);
  compare("assume", {resolve(A), resolve(B)}, First, Other);
  if (First != Other)
    DivergedAt = getLevel();
  return First;
}

/// Two solutions are equally general if each implies the other.
void CrossCheckingSolver::compareSolutions(TypePair Sides,
                                           ArrayRef<const Type *> Vars) {
  for (const Type *Var : Vars) {
    const Type *First = Inner->resolve(Var), *Other = Second->resolve(Var);
    if (First == Other)
      continue;
    const auto *X = dyn_cast<MetaVar>(First), *Y = dyn_cast<MetaVar>(Other);
    // A variable under a family is lowered only if the family is kept.
    bool LevelsDiffer = X && Y && X->getIndex() == Y->getIndex() &&
                        !Sides.Left->hasFamily() && !Sides.Right->hasFamily();
    if (LevelsDiffer || Inner->entails(First, Other) == Verdict::No ||
        Second->entails(First, Other) == Verdict::No)
      return report("require", Sides,
                    toString(Var) + " is " + toString(First) + " against " +
                        toString(Other));
  }
}

Verdict CrossCheckingSolver::require(const Type *A, const Type *B) {
  TypePair Sides{resolve(A), resolve(B)};
  SmallVector<const Type *> Vars;
  collectMetas(Sides.Left, Vars);
  collectMetas(Sides.Right, Vars);
  Verdict First = Inner->require(A, B);
  if (DivergedAt == Never) {
    SolverScope Trial(*Second);
    Verdict Other = Second->require(A, B);
    compare("require", Sides, First, Other);
    if (First == Verdict::Yes && Other == Verdict::Yes)
      compareSolutions(Sides, Vars);
  }
  if (First == Verdict::Yes)
    for (const Type *Var : Vars)
      Second->bind(cast<MetaVar>(Var), Inner->resolve(Var));
  return First;
}

Verdict CrossCheckingSolver::entails(const Type *A, const Type *B) {
  Verdict First = Inner->entails(A, B);
  if (DivergedAt == Never)
    compare("entails", {resolve(A), resolve(B)}, First, Second->entails(A, B));
  return First;
}

const Type *CrossCheckingSolver::normalize(const Type *T) {
  const Type *Result = Inner->normalize(T);
  if (DivergedAt == Never && Result != resolve(T) &&
      Second->entails(T, Result) == Verdict::No)
    report("normalize", {resolve(T), Result}, "yes against no");
  return Result;
}

std::unique_ptr<Solver>
swathe::addCrossCheck(std::unique_ptr<Solver> Inner,
                      std::unique_ptr<Solver> Second,
                      std::function<void(StringRef)> Report) {
  return std::make_unique<CrossCheckingSolver>(
      std::move(Inner), std::move(Second), std::move(Report));
}
