//===- SizeWalker.h - Abstract interpretation of sizes --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_TERMINATION_SIZEWALKER_H
#define LIB_TERMINATION_SIZEWALKER_H

#include "Sized.h"
#include "swathe/Termination/CallGraph.h"
#include "llvm/Support/Allocator.h"

namespace swathe {

/// Walks every path through a function's body with Sized values, and tells a
/// subclass about the calls, holes and results that it meets.
class SizeWalker {
public:
  virtual ~SizeWalker() = default;

protected:
  /// A global or local definition that the walk is inside of.
  struct Frame {
    /// Its GlobalDecl or LocalVar.
    const void *Function;
    SmallVector<Sized *, 4> Params;
  };

  /// A match that the walk is inside of.
  struct Match {
    const Sized *Scrutinee;
    const Alternative *Taken;
  };

  /// Whether something depends on an answer, or on a hole that is still open.
  enum class Taint : uint8_t { None, Answer, Open };

  /// What the context does with a term's value.
  struct Use {
    /// It is applied to these, dictionaries aside.
    ArrayRef<Sized *> Args;
    /// The result of that is the result of the innermost frame.
    bool IsTail = false;
    ResultPlace Place = {};
    /// Of `Args`, and of whatever else it may be applied to.
    Taint OfArgs = Taint::None;
  };

  /// A use of a global or of a local definition.
  struct CallSite {
    const Term *Head;
    ArrayRef<const Term *> Dictionaries, Args;
    /// With the values of `Args` in front.
    Use How;
    /// For a local, how many of `getParams` are in scope at its definition, and
    /// whether the walk has left that behind.
    unsigned NumOuter = 0;
    bool IsWalked = false;
  };

  /// \p Nesting counts the walks that wait for this one.
  SizeWalker(const Problem &P, CallQuery Query, unsigned Nesting = 0)
      : P(P), Query(Query), Numbers(*P.Names), Nesting(Nesting) {}

  /// Applies \p Function to \p NumArgs unknown values.
  void walk(const GlobalDecl &Function, unsigned NumArgs = 0);
  /// How \p A relates to \p B on the current path.
  Order compare(const Sized &A, const Sized &B) const;
  /// Null if \p Var is not in scope or has not been evaluated.
  Sized *lookup(const LocalVar *Var) const;
  Sized *makeUnknown();
  Sized *makeBounded(const Sized *Parent, Order ToParent);
  Taint getTaint(ArrayRef<const Term *> Terms) const;
  /// Those of all frames, outermost first.
  SmallVector<Sized *> getParams() const;

  /// Returns the value of the call, or null if nothing special is known.
  virtual Sized *onCall(const CallSite &) { return nullptr; }
  /// An open hole, whose locals are bound.
  virtual void onHole(const Hole &, Use) {}
  virtual void onResult(const Sized &) {}

  /// The GlobalDecl or LocalVar that \p T names, or null.
  static const void *getReferent(const Term *T);

  const Problem &P;
  CallQuery Query;
  SmallVector<Frame, 2> Frames;
  SmallVector<Match, 8> Matches;
  Arithmetic Numbers;
  /// Of the tests that lead here from the start of the innermost frame.
  Taint Control = Taint::None;
  bool IsInAnswer = false;

private:
  struct Binding {
    const LocalVar *Var;
    Sized *Value;
    /// Of its value. For a join point, the `Control` of its uses.
    Taint From = Taint::None;
    /// A join point holds the equations that follow a failed match. One that is
    /// used only once is visited there, under the tests made there.
    enum { Parameter, Definition, JoinPoint, Inlined } Sort = Parameter;
    const Term *Body = nullptr;
    unsigned NumOuter = 0;
    bool IsStarted = false;
  };

  Sized *visit(const Term *T, Use How);
  Sized *visitFrame(Frame New, const Term *Body, ArrayRef<Sized *> Args = {});
  Sized *visitLambda(const LambdaTerm &Lambda, Use How);
  void visitDefinition(size_t Index, size_t First, size_t End);
  Sized *visitLet(const LetTerm &Let, Use How);
  Sized *visitCase(const CaseTerm &Case, Use How);
  Sized *visitAlternative(Sized &Scrutinee, Taint From, const Alternative &Alt,
                          Use How);
  Sized *visitApplication(const Term *T, Use How);
  Sized *visitHole(unsigned Index, ArrayRef<const Term *> Args, Use How);
  Sized *visitLocal(CallSite Site);
  ArrayRef<Sized *> visitArguments(const Term *Head, Taint OfHead,
                                   ArrayRef<const Term *> Args, Use How);
  ArrayRef<Sized *> visitFields(const ConDecl &Con, ArrayRef<const Term *> Args,
                                Use How);
  Sized *finish(Sized *Value, Use How);
  const Binding *find(const LocalVar *Var) const;
  int findHole(const Term *Head) const;
  unsigned countRealUses(const LocalVar *Var, const Term *T) const;
  bool isFunction(const Term *T) const;
  Order compareShapes(const Sized &A, const Sized &B) const;
  Order compareResult(const Sized &Call, const Sized &B) const;

  llvm::BumpPtrAllocator Memory;
  SmallVector<Binding, 32> Bindings;
  unsigned Nesting;
};

} // namespace swathe

#endif // LIB_TERMINATION_SIZEWALKER_H
