//===- Termination.cpp - Whether recursion ends ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Termination.h"
#include "Size/SizeWalker.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/MapVector.h"
#include <array>

using namespace swathe;

namespace {
/// How the arguments of a call relate to the caller's parameters: the
/// size-change graph of Lee, Jones and Ben-Amram.
class CallGraph {
public:
  /// Later parameters are not measured.
  static constexpr unsigned MaxParams = 16;

  void relate(unsigned Arg, unsigned Param, Order How) {
    AtMost[Arg] |= (How != Order::Unknown) << Param;
    Smaller[Arg] |= (How == Order::Smaller) << Param;
  }
  bool shrinks(unsigned Param) const {
    return Param < MaxParams && Smaller[Param] >> Param & 1;
  }
  bool shrinksAny() const {
    for (unsigned Param = 0; Param < MaxParams; ++Param)
      if (shrinks(Param))
        return true;
    return false;
  }

  /// This call, followed by \p Next.
  CallGraph then(const CallGraph &Next) const {
    CallGraph Both;
    for (unsigned Arg = 0; Arg < MaxParams; ++Arg)
      for (unsigned Via = 0; Next.AtMost[Arg] >> Via; ++Via) {
        if (!(Next.AtMost[Arg] >> Via & 1))
          continue;
        Both.AtMost[Arg] |= AtMost[Via];
        Both.Smaller[Arg] |=
            Next.Smaller[Arg] >> Via & 1 ? AtMost[Via] : Smaller[Via];
      }
    return Both;
  }

  bool operator==(const CallGraph &) const = default;

private:
  /// For each argument, a set of parameters.
  std::array<uint16_t, MaxParams> AtMost{}, Smaller{};
};
} // namespace

/// Whether every endless sequence of \p Calls would shrink a value for ever.
static bool alwaysDescends(ArrayRef<CallGraph> Calls) {
  constexpr size_t MaxPaths = 256;
  SmallVector<CallGraph, 8> Paths(Calls);
  for (size_t I = 0; I < Paths.size(); ++I) {
    CallGraph Path = Paths[I];
    if (I == MaxPaths || (!Path.shrinksAny() && Path.then(Path) == Path))
      return false;
    for (const CallGraph &Call : Calls)
      if (CallGraph Longer = Path.then(Call);
          !llvm::is_contained(Paths, Longer))
        Paths.push_back(Longer);
  }
  return true;
}

namespace {
class TerminationCheck : SizeWalker {
public:
  TerminationCheck(const Problem &P, ArrayRef<const Term *> Filling)
      : SizeWalker(P), Filling(Filling) {}

  /// The words before and after the name of a function.
  struct Failure {
    StringRef Before;
    Name Function;
    StringRef After;
  };

  std::optional<Failure> run() {
    walk(*P.Function);
    for (const auto &[Function, R] : Recursions)
      if (!Failed && R.IsInFilling && !alwaysDescends(R.Calls))
        Failed = {"the calls of", R.Id, "can go on with no argument shrinking"};
    return Failed;
  }

private:
  struct Recursion {
    SmallVector<CallGraph, 2> Calls;
    bool IsInFilling = false;
    Name Id;
  };

  bool isMeasured(const LetTerm &Let, unsigned Index) override {
    if (!IsInFilling)
      return SizeWalker::isMeasured(Let, Index);
    // Every cycle of several definitions has a step to a later one.
    const LetBinding &B = Let.Bindings[Index];
    for (const LetBinding &Later : Let.Bindings.drop_front(Index + 1))
      if (countUses(Later.Var, B.Definition) &&
          llvm::any_of(Let.Bindings.drop_front(Index + 1),
                       [&](const LetBinding &Other) {
                         return countUses(B.Var, Other.Definition);
                       }))
        Failed = {"the definition of", B.Var->Id, "is mutually recursive"};
    return countUses(B.Var, B.Definition);
  }

  Sized *onCall(const Frame &Caller, ArrayRef<Sized *> Args) override {
    CallGraph Call;
    ArrayRef<Sized *> Params = Caller.Params;
    for (auto [I, Arg] : llvm::enumerate(Args.take_front(Call.MaxParams)))
      for (auto [J, Param] : llvm::enumerate(Params.take_front(Call.MaxParams)))
        Call.relate(I, J, compare(*Arg, *Param));
    if (!IsInFilling && !alwaysDescends(Call)) {
      ++Doubts;
      return makeUnknown();
    }
    if (IsInFilling && P.RecursiveArg >= 0 && Caller.Function == P.Function &&
        !Call.shrinks(P.RecursiveArg))
      Failed = {"a call of", Caller.Id, "does not shrink the recArg argument"};
    Recursion &R = Recursions[Caller.Function];
    R.Id = Caller.Id;
    R.IsInFilling |= IsInFilling;
    if (!llvm::is_contained(R.Calls, Call))
      R.Calls.push_back(Call);
    return makeUnknown();
  }

  Sized *onHole(unsigned Index, Use How) override {
    if (!Filling[Index])
      return makeUnknown();
    IsInFilling = true;
    Sized *Result = visit(Filling[Index], How);
    IsInFilling = false;
    return Result;
  }

  void onDoubtfulUse(const LocalVar *Var) override {
    if (IsInFilling)
      Failed = {"it uses", Var->Id, "which recurses with no evident measure"};
  }

  ArrayRef<const Term *> Filling;
  llvm::SmallMapVector<const void *, Recursion, 2> Recursions;
  bool IsInFilling = false;
  std::optional<Failure> Failed;
};

class HoleAnalysis : SizeWalker {
public:
  HoleAnalysis(const Problem &P, const Hole &H, const Term *Callee)
      : SizeWalker(P), H(H), Function(getReferent(Callee)) {}

  HoleContext run() {
    walk(*P.Function);
    return std::move(Result);
  }

private:
  SizeFact measure(const Sized &Value, const Frame &F) const {
    SizeFact Fact;
    for (auto [Index, Param] : llvm::enumerate(F.Params)) {
      if (&Value == Param)
        return {int(Index), false};
      Order How = compare(Value, *Param);
      if (How != Order::Unknown && !Fact.IsSmaller)
        Fact = {int(Index), How == Order::Smaller};
    }
    return Fact;
  }

  /// A local of the hole that has this value, usable if possible, or null.
  const LocalVar *findLocal(const Sized *Value) const {
    const LocalVar *Found = nullptr;
    for (const ScopeVar &Local : H.Locals)
      if (lookup(Local.Var) == Value && (Local.IsUsable || !Found))
        Found = Local.Var;
    return Found;
  }

  void addShape(const Match &M, const Frame &F) {
    KnownShape Shape{
        M.Taken->Con, {}, findLocal(M.Scrutinee), measure(*M.Scrutinee, F)};
    for (const LocalVar *Var : M.Taken->Vars) {
      const LocalVar *Alias = lookup(Var) ? findLocal(lookup(Var)) : nullptr;
      Shape.Fields.push_back(Alias ? Alias : Var);
    }
    if (Shape.Whole || !Shape.Fields.empty())
      Result.Shapes.push_back(std::move(Shape));
  }

  Sized *onHole(unsigned Index, Use How) override {
    const Frame *F = llvm::find_if(
        Frames, [&](const Frame &Each) { return Each.Function == Function; });
    if (P.Holes[Index].Stub != H.Stub || F == Frames.end())
      return makeUnknown();
    Result.NumParams = F->Params.size();
    Result.IsTail = How.IsTail && How.Args.empty() && F == &Frames.back();
    for (const ScopeVar &Local : H.Locals)
      if (const Sized *Value = lookup(Local.Var))
        if (SizeFact Fact = measure(*Value, *F); Fact.Param >= 0)
          Result.Sizes[Local.Var] = Fact;
    for (const Match &M : Matches)
      addShape(M, *F);
    return makeUnknown();
  }

  const Hole &H;
  const void *Function;
  HoleContext Result;
};
} // namespace

HoleContext swathe::analyzeHole(const Problem &P, const Hole &H,
                                const EnclosingFunction &Function) {
  return HoleAnalysis(P, H, Function.Callee).run();
}

bool swathe::terminates(const Problem &P, ArrayRef<const Term *> Filling) {
  return !TerminationCheck(P, Filling).run();
}

std::string swathe::explainLoop(const Problem &P,
                                ArrayRef<const Term *> Filling) {
  auto Failed = TerminationCheck(P, Filling).run();
  if (!Failed)
    return "";
  auto [Before, Function, After] = *Failed;
  std::string Named = Function ? "'" + Function.str().str() + "'" : "a helper";
  return (Before + " " + Named + " " + After).str();
}
