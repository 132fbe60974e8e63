//===- SizeWalker.h - Abstract interpretation of sizes --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_SIZE_SIZEWALKER_H
#define LIB_SEARCH_SIZE_SIZEWALKER_H

#include "Sized.h"
#include "swathe/IR/Problem.h"
#include "llvm/Support/Allocator.h"

namespace swathe {

/// Walks every path through a function's body with Sized values, and tells a
/// subclass about the recursive calls, holes and results that it meets.
class SizeWalker {
public:
  virtual ~SizeWalker() = default;

protected:
  /// A function that the walk is inside of.
  struct Frame {
    /// Its GlobalDecl or LocalVar.
    const void *Function;
    Name Id;
    SmallVector<Sized *, 4> Params;
  };

  /// A match that the walk is inside of.
  struct Match {
    const Sized *Scrutinee;
    const Alternative *Taken;
  };

  /// What the context does with a term's value.
  struct Use {
    /// It is applied to these, dictionaries aside.
    ArrayRef<Sized *> Args;
    /// The result of that is the result of the innermost frame.
    bool IsTail = false;
  };

  /// \p Nesting counts the walks that wait for this one.
  explicit SizeWalker(const Problem &P, unsigned Nesting = 0)
      : P(P), Numbers(*P.Names), Nesting(Nesting) {}

  void walk(const GlobalDecl &Function);
  Sized *visit(const Term *T, Use How);
  /// How \p A relates to \p B on the current path.
  Order compare(const Sized &A, const Sized &B) const;
  /// Null if \p Var is not in scope or has not been evaluated.
  Sized *lookup(const LocalVar *Var) const;
  Sized *makeUnknown();
  Sized *makeBounded(const Sized *Parent, Order ToParent);

  /// Returns the value of a recursive call.
  virtual Sized *onCall(const Frame &, ArrayRef<Sized *>) {
    return makeUnknown();
  }
  /// The locals of the hole are bound.
  virtual Sized *onHole(unsigned, Use) { return makeUnknown(); }
  virtual void onResult(const Sized &) {}
  /// A local definition that raised `Doubts` is used.
  virtual void onDoubtfulUse(const LocalVar *) {}
  /// Whether the calls that definition \p Index makes of itself are measured.
  virtual bool isMeasured(const LetTerm &Let, unsigned Index) {
    return isEnclosing(Let.Bindings[Index].Var);
  }

  /// The GlobalDecl or LocalVar that \p T names, or null.
  static const void *getReferent(const Term *T);

  const Problem &P;
  SmallVector<Frame, 2> Frames;
  SmallVector<Match, 8> Matches;
  /// A subclass counts here the calls that it cannot show to decrease.
  unsigned Doubts = 0;

private:
  struct Binding {
    const LocalVar *Var;
    Sized *Value;
    /// A definition that is visited where it is used.
    const Term *Deferred = nullptr;
    /// Whether its definition has already called `onResult`.
    bool HasReported = false;
    bool IsDoubtful = false;
  };

  void visitFunction(const void *Function, Name Id, const Term *Body);
  Sized *visitLambda(const LambdaTerm &Lambda, Use How);
  Sized *visitLet(const LetTerm &Let, Use How);
  void visitCase(const CaseTerm &Case, Use How);
  void visitAlternative(Sized &Scrutinee, const Alternative &Alt, Use How);
  Sized *visitApplication(const Term *T, Use How);
  Sized *visitHole(unsigned Index, ArrayRef<const Term *> Args, Use How);
  Sized *visitLocal(const LocalVar *Var, Use How);
  ArrayRef<Sized *> visitArguments(const Term *Head,
                                   ArrayRef<const Term *> Args,
                                   ArrayRef<Sized *> Later);
  Sized *finish(Sized *Value, Use How);
  bool isEnclosing(const LocalVar *Var) const;
  Order compareShapes(const Sized &A, const Sized &B) const;
  Order compareResult(const Sized &Call, const Sized &B) const;

  llvm::BumpPtrAllocator Memory;
  SmallVector<Binding, 32> Bindings;
  Arithmetic Numbers;
  unsigned Nesting;
};

} // namespace swathe

#endif // LIB_SEARCH_SIZE_SIZEWALKER_H
