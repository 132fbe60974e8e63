//===- AttemptImpl.h - The state of one search ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_ATTEMPTIMPL_H
#define LIB_DRIVER_ATTEMPTIMPL_H

#include "Attempt.h"
#include "Examples.h"
#include "Loops.h"
#include "Properties.h"
#include "Race.h"
#include "SolverWatch.h"
#include "swathe/Render/Render.h"
#include "llvm/ADT/StringMap.h"

namespace swathe {

/// Attempt.cpp runs the search, and Recheck.cpp checks its answers again.
class Attempt {
public:
  Attempt(Session &S, const Revision &Current, ArrayRef<unsigned> Holes,
          const SolveOptions &Options, const Deadline &Limit, double Seconds)
      : S(S), Current(Current), Options(Options), Limit(Limit),
        Slice(Limit, Seconds), Runner(S.Ctx, Limit), Eval(S.Ctx, Slice),
        Types(std::make_unique<SolverWatch>(
            llvm::cantFail(S.makeSolver(&Slice)), S.HasSolverFailed, Slice)) {
    Result.Holes = Holes;
  }

  /// \p InLane may be null.
  Solution run(AnswerObserver Observer, Race::Lane *InLane);

  /// \name For `explain`, in Explain.cpp
  /// @{
  struct Opinion {
    /// Why no answer may be so, and why the search cannot find it.
    std::string Refusal, Obstacle;
    std::optional<Answer> Derived;
    Excuses Allowed;
  };
  const Term *selectProbe(ArrayRef<Literal> Literals);
  Opinion consider(const Term *Proposed);
  /// @}

  bool selectProblem();
  /// Returns why \p Candidate is refused, or the empty string.
  std::string recheck(Answer &Candidate, Excuses Allowed);

private:
  bool checkExamples();
  void dropUnrunnableComponents();
  void prepare();
  SearchTask makeTask();
  void search();
  void explainFailure(const SearchResult &Ending);
  void describeAnswer(Answer &A, const Account &How);
  void describeAnswers();
  void describeLaws();
  bool accept(const Filling &Terms);
  void keep(Answer Checked, const Filling &Terms);
  std::optional<Answer> write(const Filling &Terms);
  Answer render(const Filling &Terms, RenderStyle Style);
  void useEquations(Answer &Checked, const Filling &Terms, RenderStyle Style,
                    Excuses Allowed);
  /// Why no answer may use the functions that \p Terms use; empty if it may.
  std::string screen(const Filling &Terms);
  std::string recheckExamples(const Revision &Filled, Answer &Candidate);
  Message &fail(Solution::Status Outcome, SMRange Where, const Twine &Why);
  void addAdvice(const Twine &Text);

  Session &S;
  const Revision &Current;
  const SolveOptions &Options;
  const Deadline &Limit;
  Deadline Slice;
  ExampleRunner Runner;
  Evaluator Eval;
  std::unique_ptr<SolverWatch> Types;
  AnswerObserver OnAnswer;
  Race::Lane *Lane = nullptr;
  Problem P;
  std::optional<PropertySuite> Claims;
  std::unique_ptr<CostModel> Costs;
  unsigned MaxResults = 1;
  /// False if some example needs opaque code, whatever fills the holes.
  bool CanConfirm = true;

  Solution Result;
  /// Parallel to the answers.
  std::vector<Filling> Fillings;
  /// Answers that the examples cannot be run on, in case no other turns up.
  std::vector<std::pair<Answer, Filling>> Unrunnable;
  /// The first answer that breaks a law, likewise, and how many have.
  std::optional<std::pair<Answer, Filling>> Unlawful;
  unsigned NumUnlawful = 0;
  /// For each text that has been checked, whether it passed.
  llvm::StringMap<bool> Verdicts;
  std::string FirstRefusal;
  /// What the strategy recorded of the answer that it is about to offer.
  std::optional<Account> LastAccount;
};

} // namespace swathe

#endif // LIB_DRIVER_ATTEMPTIMPL_H
