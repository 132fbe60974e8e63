//===- Compare.cpp - The order on sizes -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Containers.h"
#include "SizeWalker.h"
#include "swathe/IR/Decl.h"

using namespace swathe;

/// How far one helper's definition is followed into those of others.
static constexpr unsigned MaxNesting = 2;

/// The relation of A to C, from those of A to B and of B to C.
static Order chain(Order First, Order Second) {
  if (First == Order::Unknown || Second == Order::Unknown)
    return Order::Unknown;
  return std::max(First, Second);
}

/// Whether \p Function promises a result of any type at all, as `error` does.
static bool neverReturns(const GlobalDecl &Function) {
  const auto *Forall = dyn_cast_if_present<ForallType>(Function.getType());
  if (Function.Termination != Totality::Diverges || !Forall)
    return false;
  SmallVector<const Type *, 2> Params;
  const Type *Result = splitFunction(Forall->getBody(), Params);
  return llvm::none_of(Params,
                       [&](const Type *T) { return occursIn(Result, T); });
}

namespace {
/// Relates every result of a function to one of its arguments, by induction on
/// its recursive calls: `filter p xs` is at most `xs`, and `fst p` is smaller
/// than `p`.
class ResultBound : SizeWalker {
public:
  ResultBound(const Problem &P, unsigned Nesting, const Sized &Call,
              unsigned Arg)
      : SizeWalker(P, {}, Nesting), Arity(Call.Args.size()), Arg(Arg) {
    walk(*Call.Callee);
  }
  Order get() const { return Bound.value_or(Order::Unknown); }

private:
  Sized *onCall(const CallSite &Site) override {
    if (getReferent(Site.Head) != Frames.front().Function)
      return nullptr;
    ArrayRef<Sized *> Args = Site.How.Args;
    return Args.size() == Arity ? makeBounded(Args[Arg], Order::AtMost)
                                : makeUnknown();
  }

  void onResult(const Sized &Result) override {
    if (Result.Callee && neverReturns(*Result.Callee))
      return;
    ArrayRef<Sized *> Params = Frames.front().Params;
    Order Here =
        Params.size() == Arity ? compare(Result, *Params[Arg]) : Order::Unknown;
    Bound = std::min(Here, Bound.value_or(Here));
  }

  size_t Arity;
  unsigned Arg;
  std::optional<Order> Bound;
};
} // namespace

Order SizeWalker::compareResult(const Sized &Call, const Sized &B) const {
  if (const Sized *Above = Numbers.getDecremented(Call))
    return chain(Order::Smaller, compare(*Above, B));
  if (Call.Callee->Class || Nesting == MaxNesting)
    return Order::Unknown;
  Order Best = Order::Unknown;
  for (auto [Index, Arg] : llvm::enumerate(Call.Args))
    if (Order ArgToB = compare(*Arg, B); ArgToB != Order::Unknown) {
      ResultBound Bound(P, Nesting + 1, Call, Index);
      Best = std::max(Best, chain(Bound.get(), ArgToB));
    }
  return Best;
}

/// \p A has a known constructor.
Order SizeWalker::compareShapes(const Sized &A, const Sized &B) const {
  if (isEndless(*A.Con->Parent))
    return Order::Unknown;
  for (const Sized *Field : B.Fields)
    if (compare(A, *Field) != Order::Unknown)
      return Order::Smaller;
  if (A.Con != B.Con && !A.Fields.empty())
    return Order::Unknown;
  Order Result = Order::AtMost;
  for (auto [Mine, Theirs] : llvm::zip(A.Fields, B.Fields))
    Result = chain(Result, compare(*Mine, *Theirs));
  return Result;
}

Order SizeWalker::compare(const Sized &A, const Sized &B) const {
  if (&A == &B)
    return Order::AtMost;
  if (A.Parent)
    return chain(A.ToParent, compare(*A.Parent, B));
  if (A.Callee)
    return compareResult(A, B);
  return A.Con ? compareShapes(A, B) : Order::Unknown;
}
