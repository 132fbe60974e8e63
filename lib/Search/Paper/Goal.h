//===- Goal.h - The tree of goals and rules -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_PAPER_GOAL_H
#define LIB_SEARCH_PAPER_GOAL_H

#include "../Typing.h"
#include "../Worlds.h"
#include "swathe/Search/Rule.h"
#include "swathe/Search/Strategy.h"
#include "swathe/Search/Termination.h"

namespace swathe::paper {

/// A name that gen-var may choose.
struct Entry {
  const Term *Ref = nullptr;
  const Type *Scheme = nullptr;
  SizeFact Size = {};
  /// A partial function that `ctx` does not name.
  bool NeedsExamples = false;
};

/// The paper's C and Gamma, less the components.
struct Scope {
  const Hole *H = nullptr;
  std::vector<Entry> Locals;
  /// What the matches and foralls inside the hole have assumed.
  std::vector<Given> Givens;
  /// The scrutinees of those matches.
  std::vector<const Term *> Matched;
  /// The parameters of the enclosing function that are bound.
  unsigned NumParams = 0;
};

struct Goal;

/// A subgoal of a rule, under the variables that the rule binds for it.
struct Premise {
  Goal *Sub = nullptr;
  /// For a branch of a case.
  const ConDecl *Con = nullptr;
  ArrayRef<const LocalVar *> Vars = {};
};

/// One application of a refinement rule to a goal.
struct Step {
  enum Kind : uint8_t { Guess, Lambda, Data, Case };
  Kind Rule;
  /// The guess, the constructor with its dictionaries, or the scrutinee.
  const Term *Head = nullptr;
  /// The size that it adds to a term.
  unsigned Cost = 0;
  bool IsRecursive = false;
  ArrayRef<Premise> Premises = {};
  /// The type of the scrutinee.
  const Type *Scrutinized = nullptr;
};

/// The left side of the judgement `C; Gamma |- Ty |> Worlds => e`. No type in
/// it has a unification variable, so goals do not depend on each other.
struct Goal {
  const Scope *In = nullptr;
  const Type *Ty = nullptr;
  std::vector<World> Worlds;
  /// Whether its value is the result of the enclosing function.
  bool IsTail = false;
  /// False for a constructor's field: a case there can go around instead.
  bool MayMatch = true;

  /// The rules that apply and cost at most `ExpandedTo`, cheapest first.
  std::vector<Step> Steps = {};
  unsigned ExpandedTo = 0;
  /// The constructors that refine-data deals with, and refine-guess need not.
  SmallVector<const ConDecl *, 2> Refined = {};
  /// The step that the program being assembled takes here, or null.
  const Step *Chosen = nullptr;
  /// No budget below this completes the goal.
  unsigned LeastBudget = 1;
  bool IsLeastBudgetEnough = false;
};

/// The state that the judgements share.
struct Search : SearchTask {
  Search(const SearchTask &Task, bool GuessesTypes);

  /// Counts a unit of work, and says whether the search must end.
  bool mustStop();

  /// Whether gen-var guesses instantiations, as `enumerate-types` does.
  bool GuessesTypes;
  std::vector<Entry> Components;
  std::vector<std::unique_ptr<Rule>> Rules;
  uint64_t Work = 0;
  uint64_t WorkLimit = UINT64_MAX;
  bool IsOutOfTime = false;
};

/// Holds the givens of a scope in the solver while it lives.
class Assumptions : SolverScope {
public:
  Assumptions(Solver &S, const Scope &In);
  SmallVector<ClassGiven> Classes;
};

/// Whether an answer may write \p Con.
bool isVisible(const Problem &P, const ConDecl *Con);
/// The dictionary for \p Solution, if it holds and an answer may use it.
const Term *getEvidence(Search &S, const ClassSolution &Solution);
/// Equality up to the names of bound variables and to evidence.
bool isSameTerm(const Term *A, const Term *B);

/// Refinement: adds to \p G the steps that cost at most \p Budget.
void refine(Search &S, Goal &G, unsigned Budget);

/// The match judgement: the branch of \p Con in a case on \p Scrutinee, whose
/// value in each world of \p G is in \p Values. Nothing if it is unreachable.
std::optional<Premise> refineMatch(Search &S, const Goal &G,
                                   const Entry &Scrutinee, const ConDecl &Con,
                                   ArrayRef<const Value *> Values);

/// Binds a new variable in \p In.
const LocalVar *bind(Context &Ctx, Scope &In, const Type *Ty, SizeFact Size);
/// Assumes \p Predicate in \p In, and appends its dictionary, if any.
void assume(Context &Ctx, Scope &In, const Type *Predicate,
            SmallVectorImpl<const LocalVar *> &Dictionaries);

} // namespace swathe::paper

#endif // LIB_SEARCH_PAPER_GOAL_H
