//===- Refinement.h - Goals, and rules that refine them -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_REFINEMENT_H
#define SWATHE_SEARCH_REFINEMENT_H

#include "swathe/IR/Context.h"
#include "swathe/Search/CostModel.h"
#include "swathe/Search/Terms.h"
#include "swathe/Search/Typing.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/PointerUnion.h"

namespace swathe::search {

/// A term of type `Ty` is wanted in `Where`, with the expected values on some
/// of its rows. The search owns all goals, and equal ones are one object.
struct Goal {
  Scope &Where;
  /// In normal form.
  const Type *Ty;
  /// One for each row of the scope; null where nothing is expected. For a hole
  /// of function type, they are its results on the examples' arguments.
  ArrayRef<const Value *> Expected;
  /// The rows that get here, and those of them that expect something.
  RowSet Rows = 0;
  RowSet Tested = 0;
  /// It is a whole hole, or the body of the lambda that a whole hole is.
  bool IsRoot = false;
  /// The tested rows that expect a value, and not just that a claim holds.
  RowSet Shown = 0;

  /// The constructor that all shown rows expect, or null.
  const ConDecl *getExpectedCon() const;
  void print(raw_ostream &OS) const;
  void dump() const;
};

/// Terms of one level that give the expected value in the same rows.
struct Fit {
  /// The rows that they are known to get right; that the simplest base cases
  /// bear out too; and that they get right if each unknown value is as needed.
  RowSet Proven = 0, Likely = 0, Possible = 0;
  /// Whether they are all headed by a constructor, and all partial.
  bool IsConstructed = false, IsPartial = false;
  ArrayRef<const Candidate *> Terms;
};

/// An argument of a step: a term, or a premise. A premise in the scope of a
/// lambda or a let stands for that whole form.
using Operand = llvm::PointerUnion<const Candidate *, const Goal *>;

/// An alternative of a match.
struct Branch {
  const ConDecl *Con = nullptr;
  const Goal *Body = nullptr;
};

/// What a rule works with, and where it puts the *steps* that it finds: ways to
/// meet the goal, given answers to other goals, its *premises*. The scope of a
/// premise is that of the goal, or one directly inside it.
class Refiner {
public:
  Context &Ctx;
  const Problem &P;
  Evaluator &Eval;
  const CostModel &Costs;
  TermSource &Terms;

  /// Whether any example reaches a hole.
  virtual bool hasExamples() const = 0;
  /// Whether some example hides what it asks of a hole, so that it is in no
  /// row, and only running the finished program can tell.
  virtual bool isBlind() const = 0;
  /// Terms up to this level are few. A step that no row can judge prunes
  /// nothing, and should draw no others.
  virtual unsigned getSmallLevel() const = 0;
  /// Counts some work. A rule with a long loop of its own must poll this.
  virtual bool mustStop() = 0;
  /// True the first time that this rule gives \p Key for this goal.
  virtual bool isNovel(llvm::hash_code Key) = 0;

  /// The terms of the goal's type at \p Level, by the rows that they get right.
  virtual ArrayRef<Fit> classify(unsigned Level) = 0;
  /// Calls \p Visit on the calls of type \p T at \p Level that are worth
  /// matching on.
  virtual void
  forEachScrutinee(const Type *T, unsigned Level,
                   function_ref<void(const Candidate &)> Visit) = 0;

  /// \name Premises
  /// @{
  /// \p Expected has an entry for each row of \p Where, or none at all. In the
  /// goal's own scope, the premise has the goal's rows.
  virtual const Goal &getGoal(Scope &Where, const Type *T,
                              ArrayRef<const Value *> Expected = {}) = 0;
  /// The goal on just these of its rows.
  virtual const Goal &restrict(RowSet Rows) = 0;
  /// The goal's expectations, in \p Inner, at the type \p T or else its own.
  virtual const Goal &continueIn(Scope &Inner, const Type *T = nullptr) = 0;
  /// @}

  /// \name Steps
  /// \p Cost includes the levels of the terms that a step draws.
  /// @{
  /// Finished terms, which the search drops if a row refutes them. Only for a
  /// rule that `MayClose`.
  virtual void addTerms(const Fit &Terms) = 0;
  virtual void addTerm(const Candidate &Term) = 0;
  /// The lambda or the let whose body is \p Body.
  virtual void addBinder(const Goal &Body, unsigned Cost) = 0;
  virtual void addCall(const Callee &F, ArrayRef<Operand> Args,
                       unsigned Cost) = 0;
  /// The search fills the branches in this order, so base cases go first.
  virtual void addMatch(const Candidate &Scrutinee, ArrayRef<Branch> Branches,
                        unsigned Cost) = 0;
  /// @}

protected:
  Refiner(Context &Ctx, const Problem &P, Evaluator &Eval,
          const CostModel &Costs, TermSource &Terms)
      : Ctx(Ctx), P(P), Eval(Eval), Costs(Costs), Terms(Terms) {}
  ~Refiner() = default;
};

/// What a strategy may want to know about the steps of a rule.
struct RuleTraits {
  /// Some of them are finished terms.
  bool MayClose = false;
  /// They are many, and seldom lead anywhere.
  bool IsSpeculative = false;
  /// They cost at least this much more than the terms that they draw.
  unsigned Overhead = 0;
  /// How often they fit the examples by accident: from 0, seldom, to 2.
  unsigned Doubt = 0;
  /// An answer of its finished terms alone comes first, whatever a cost model
  /// makes of it.
  bool IsCanonical = false;
};

/// A way to meet goals. It knows nothing of other rules, nor of the order in
/// which steps are tried. Each search makes an instance of its own.
///
/// Every answer is checked again from its text, so an unsound step costs time
/// but cannot give a wrong answer.
class RefinementRule {
public:
  virtual ~RefinementRule() = default;
  virtual RuleTraits getTraits(const CostModel &Costs) const { return {}; }
  /// Adds the steps for \p G that cost about \p Cost. For one goal it is called
  /// with 0, 1, 2 and so on, for as long as the strategy cares to.
  virtual void refine(Refiner &R, const Goal &G, unsigned Cost) = 0;
};

/// `static RefinementRegistry::Add<MyRule> X("name", "description");`
using RefinementRegistry = llvm::Registry<RefinementRule>;

} // namespace swathe::search

#endif // SWATHE_SEARCH_REFINEMENT_H
