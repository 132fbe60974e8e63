//===- Attempt.cpp - One search, with its answers checked -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "AttemptImpl.h"
#include "Costs.h"
#include "Fixpoints.h"
#include "PartialCalls.h"
#include "swathe/Search/Explain.h"
#include "swathe/Search/Refute.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

/// How many answers a hole without examples gets by default.
static constexpr unsigned DefaultUnconfirmed = 3;
/// A search for a lawful answer ends after this many others, or this many steps
/// after the first; one for further lawful answers, much sooner.
static constexpr unsigned MaxUnlawful = 48, MaxUnlawfulRunnersUp = 4;
static constexpr uint64_t LawfulSteps = 20'000'000;
/// A search for an answer that the examples confirm ends after this many that
/// they cannot be run on.
static constexpr unsigned MaxUnrunnable = 32;

static Message makeAdvice(const Session &S, const Twine &Text) {
  return {Severity::Note, Text.str(), S.File.getPath().str(), {}, {}, {}, {}};
}

static StringRef getSearchAdvice(const HoleInfo &Hole) {
  return Hole.HasExamples
             ? "name the functions to use with 'ctx=(...)', add examples on "
               "small inputs, or write part of the definition"
             : "name the functions to use with 'ctx=(...)', or write part of "
               "the definition";
}

static std::string describeHole(const HoleInfo &Hole) {
  return "no answer for _ :: " + Hole.Type + " in " + Hole.Function + ": ";
}

Solution swathe::makeStopped(const Session &S, ArrayRef<unsigned> Holes,
                             StopReason Reason) {
  Solution Result;
  Result.Holes = Holes;
  Result.IsCutShort = Reason == StopReason::Time;
  StringRef What = "out of time", Advice = "raise --timeout, ";
  if (Reason == StopReason::Memory) {
    Result.Outcome = Solution::OutOfMemory;
    What = "out of memory";
    Advice = "raise --max-memory, ";
  } else if (Reason == StopReason::Cancelled) {
    Result.Outcome = Solution::Cancelled;
    What = "interrupted";
  }
  const HoleInfo &Hole = S.Holes[Holes.front()];
  Message &Why = Result.Messages.emplace_back(S.File.makeMessage(
      Severity::Error, Hole.Range, describeHole(Hole) + What));
  if (Reason != StopReason::Cancelled)
    Why.Notes.push_back(makeAdvice(S, Advice + getSearchAdvice(Hole)));
  return Result;
}

Message &Attempt::fail(Solution::Status Outcome, SMRange Where,
                       const Twine &Why) {
  Result.Outcome = Outcome;
  const HoleInfo *Hole = &S.Holes[Result.Holes.front()];
  for (unsigned Index : Result.Holes)
    if (Current.locate(Where) == S.Holes[Index].Range)
      Hole = &S.Holes[Index];
  return Result.Messages.emplace_back(S.File.makeMessage(
      Severity::Error, Hole->Range, describeHole(*Hole) + Why));
}

void Attempt::addAdvice(const Twine &Text) {
  Result.Messages.back().Notes.push_back(makeAdvice(S, Text));
}

bool Attempt::selectProblem() {
  std::vector<Hole> Holes;
  const Problem *Whole = nullptr;
  for (unsigned Index : Result.Holes) {
    auto [Owner, Found] = Current.findHole(S.Holes[Index].Range);
    if (!Found) {
      fail(Solution::Blocked, {},
           "its code is ill typed once the holes before it are filled");
      return false;
    }
    Whole = Owner;
    Holes.push_back(*Found);
  }
  P = *Whole;
  P.Holes = std::move(Holes);
  Claims.emplace(S, Current, P, Limit);
  MaxResults = Options.MaxResults != 0 ? Options.MaxResults
               : P.isSpecified()       ? 1
                                       : DefaultUnconfirmed;
  return true;
}

/// Looks for what no answer could mend.
bool Attempt::checkExamples() {
  ArrayRef<Example> Written =
      ArrayRef(P.Examples).take_until([](const Example &E) { return E.Of; });
  if (auto [First, Second] = Runner.findContradiction(Written); First) {
    Result.Outcome = Solution::Contradictory;
    Result.Messages.push_back(
        Current.makeMessage(Severity::Error, Second->Range,
                            "this example gives a call a second result"));
    Result.Messages.back().Notes.push_back(Current.makeMessage(
        Severity::Note, First->Range, "the same call has another result here"));
    return false;
  }
  for (const Example &E : P.Examples) {
    ExampleResult Seen = Runner.run(E);
    auto IsBlocker = [&](const Hole &H) { return H.Stub == Seen.Blocker; };
    if (Seen.Outcome == ExampleResult::Holds ||
        llvm::any_of(P.Holes, IsBlocker) || Limit.expired())
      continue;
    bool IsBlocked = Seen.Outcome == ExampleResult::Blocked;
    if (IsBlocked && (!Seen.Blocker || Seen.Blocker->StubArity < 0)) {
      CanConfirm = false;
      continue;
    }
    Message &Why =
        IsBlocked
            ? fail(Solution::Blocked, {}, "another hole must be filled first")
        : Seen.Outcome == ExampleResult::OutOfFuel
            ? fail(Solution::Exhausted, {}, "an example never gets to the hole")
        : !Current.getEdits().empty()
            ? fail(Solution::Exhausted, {},
                   "an example fails with the answers to the earlier holes")
            : fail(Solution::Impossible, {},
                   "impossible: an example fails whatever fills the hole");
    Why.Notes.push_back(Current.makeMessage(Severity::Note, E.Range,
                                            Claims->introduce(E) + " " +
                                                Runner.describe(E, Seen)));
    return false;
  }
  if (auto [Broken, Cause] = P.Properties.empty()
                                 ? Contradiction()
                                 : findContradiction(S.Ctx, P, Eval);
      Broken) {
    Result.Outcome = Solution::Contradictory;
    Result.Messages.push_back(Current.makeMessage(
        Severity::Error, Broken->Range,
        Claims->introduce(*Broken) + " contradicts what is said elsewhere"));
    Result.Messages.back().Notes.push_back(Current.makeMessage(
        Severity::Note, Cause->Range,
        Claims->introduce(*Cause) + " gives the call a result that breaks it"));
    return false;
  }
  return true;
}

static bool matchesGADT(const Term *T) {
  const auto *Case = dyn_cast<CaseTerm>(T);
  bool Found =
      Case && llvm::any_of(Case->Alternatives, [](const auto &Alt) {
        return Alt.Con && !llvm::all_of(Alt.Con->info().Context, needsEvidence);
      });
  forEachChild(T,
               [&](const Term *Part) { Found = Found || matchesGADT(Part); });
  return Found;
}

/// Writes down the type of each term that matches on a GADT, which GHC cannot
/// infer where no signature tells it.
static Filling annotateMatches(Context &Ctx, const Problem &P, Filling Terms) {
  for (auto [H, T] : llvm::zip_equal(P.Holes, Terms))
    if (!H.Goal->hasRigid() && matchesGADT(T))
      T = Ctx.make<AnnotatedTerm>(T, H.Goal);
  return Terms;
}

bool Attempt::accept(const Filling &Terms) {
  llvm::TimeTraceScope Trace("Recheck");
  Stopwatch Timer(S.Spent.CheckSeconds);
  std::optional<Account> Recorded = std::exchange(LastAccount, std::nullopt);
  if (Lane && Lane->hasLost())
    return false;
  if (std::string Why = screen(Terms); !Why.empty()) {
    if (FirstRefusal.empty() && !Limit.expired())
      FirstRefusal = "the second check refused an answer: " + Why;
    return false;
  }
  std::optional<Answer> Checked = write(Terms);
  if (Filling Typed = annotateMatches(S.Ctx, P, Terms);
      !Checked && Typed != Terms)
    Checked = write(Typed);
  if (!Checked)
    return false;
  Answer &Candidate = *Checked;
  if (Recorded)
    describeAnswer(Candidate, *Recorded);
  if (CanConfirm && !Candidate.Unrunnable.empty()) {
    Unrunnable.emplace_back(std::move(Candidate), Terms);
    if (Unrunnable.size() == MaxUnrunnable)
      Slice.cancel();
    return false;
  }
  if (!Candidate.BrokenLaw.empty()) {
    if (!Unlawful)
      Unlawful.emplace(std::move(Candidate), Terms);
    if (++NumUnlawful >=
        (Fillings.empty() ? MaxUnlawful : MaxUnlawfulRunnersUp))
      Slice.cancel();
    return false;
  }
  if (Lane && !Lane->end(/*HasAnswer=*/true)) {
    Slice.cancel();
    return false;
  }
  keep(std::move(Candidate), Terms);
  if (OnAnswer && Fillings.size() < MaxResults)
    OnAnswer(Result);
  return true;
}

void Attempt::keep(Answer Checked, const Filling &Terms) {
  Result.Answers.push_back(std::move(Checked));
  Fillings.push_back(Terms);
  Result.Outcome = Solution::Solved;
  Result.IsFilled = Result.Answers.front().IsConfirmed || !P.isSpecified();
}

static bool isOfEmptyType(const ScopeVar &Local) {
  const TyConDecl *Head = Local.IsUsable ? getHeadDecl(Local.Var->Ty) : nullptr;
  return Head && Head->TheSort == TyConDecl::Data &&
         Head->info().Constructors.empty();
}

void Attempt::explainFailure(const SearchResult &Ending) {
  const HoleInfo &Hole = S.Holes[Result.Holes.front()];
  if (Ending.Outcome == SearchResult::Impossible) {
    fail(Solution::Impossible, {}, "impossible: " + Ending.Reason);
  } else if (Types->hasEndedSearch()) {
    fail(Solution::Exhausted, {},
         S.HasSolverFailed ? "terms that need the failed solver were not tried"
                           : "terms that need arithmetic were not tried");
  } else if (Ending.Outcome == SearchResult::Stopped && !Slice.expired()) {
    fail(Solution::OutOfTime, {}, "out of steps");
    addAdvice("raise --max-steps, " + getSearchAdvice(Hole));
  } else if (Ending.Outcome == SearchResult::Stopped ||
             Slice.getReason() != StopReason::None) {
    Result = makeStopped(S, Result.Holes, Slice.getReason());
  } else {
    fail(Solution::Exhausted, {}, "search space exhausted");
    addAdvice(P.HasContext ? "add functions to 'ctx=(...)', or remove it"
                           : getSearchAdvice(Hole));
  }
  if ((Ending.NeedsArithmetic || Types->lacksArithmetic()) &&
      S.Options.Solver == "native")
    addAdvice("this hole needs Z3 for its arithmetic: use --solver=auto");
  else if (Ending.NeedsArithmetic && !P.AllowsArithmetic)
    addAdvice("GHC reasons about this arithmetic only with "
              "'-fplugin GHC.TypeLits.Normalise'");
  if (!P.Names->hasExtension("EmptyCase") &&
      llvm::any_of(P.Holes.front().Locals, isOfEmptyType))
    addAdvice("a variable of an empty type can be matched only with EmptyCase");
  if (!FirstRefusal.empty())
    addAdvice(FirstRefusal);
}

/// An answer that brings in the Prelude's input and output cannot be confirmed,
/// so that is of no use unless the hole's own type asks for it.
void Attempt::dropUnrunnableComponents() {
  const TyConDecl *IO = P.Names->getPreludeType("IO");
  if (!IO || P.Examples.empty() || !CanConfirm ||
      llvm::any_of(P.Holes, [&](const Hole &H) {
        return occursIn(S.Ctx.getConType(IO), H.Goal);
      }))
    return;
  llvm::erase_if(P.Components, [&](const Component &C) {
    return C.From == Component::Implicit && C.Global->Module == IO->Module;
  });
}

/// Readies the problem, and what a search of it needs.
void Attempt::prepare() {
  dropUnrunnableComponents();
  Types->allowArithmetic(P.AllowsArithmetic);
  adjustComponents(P, *Types);
  bindFixpoints(S.Ctx, Current.getModule()->getGlobals(), P);
  Costs = makeCostModel(S, Current, P, Options);
  Costs->adapt(S.Ctx, P, Eval);
  S.Spent.Search.TimesRules = S.Options.CollectStatistics;
}

SearchTask Attempt::makeTask() {
  SearchTask Task{S.Ctx,          P,          *Types, Eval, Slice,
                  S.Spent.Search, MaxResults, {}};
  Task.Costs = Costs.get();
  Task.DisabledRules = Options.DisabledRules;
  if (Options.MaxSteps)
    Task.MaxSteps = Task.Stats.Steps + *Options.MaxSteps;
  return Task;
}

void Attempt::search() {
  prepare();
  if (std::optional<Refutation> Proof = refute(P, *Types, Eval)) {
    Message &Why = fail(Solution::Impossible, P.Holes[Proof->HoleIndex].Range,
                        "impossible: " + Proof->Reason);
    for (const Diagnostic &Note : Proof->Notes)
      Why.Notes.push_back(Current.makeMessage(Note));
    addAdvice(P.Examples.empty() ? "check the signature"
                                 : "check the signature and the examples");
    return;
  }
  auto Record = [&](Account Recorded) { LastAccount = std::move(Recorded); };
  SearchTask Task = makeTask();
  auto Accept = [&](const Filling &Terms) {
    bool IsAccepted = accept(Terms);
    if (Unlawful)
      Task.MaxSteps = std::min(Task.MaxSteps, Task.Stats.Steps + LawfulSteps);
    return IsAccepted;
  };
  Task.Accept = Accept;
  if (Options.Derivations != DerivationFormat::None)
    Task.Record = Record;
  if (Lane && !P.Examples.empty()) {
    Lane->begin(Task.Stats.Steps, Slice);
    Task.Pace = Lane;
  }
  SearchResult Ending = createStrategy(Options.Strategy)->search(Task);
  S.Spent.EvaluatorSteps += Eval.getStepsTaken();
  if (Result.Answers.empty() && Unlawful)
    keep(std::move(Unlawful->first), Unlawful->second);
  if (Result.Answers.empty()) {
    Unrunnable.resize(std::min<size_t>(Unrunnable.size(), MaxResults));
    for (auto &[Candidate, Terms] : Unrunnable)
      keep(std::move(Candidate), Terms);
  }
  if (Result.Answers.empty())
    explainFailure(Ending);
}

void Attempt::describeAnswer(Answer &A, const Account &How) {
  A.Cost = How.Price.Cost;
  for (const Appraisal::Part &Part : How.Price.Parts)
    A.CostParts.emplace_back(Part.What, Part.Cost);
  for (auto [F, H, Tree] : llvm::zip_equal(A.Fills, P.Holes, How.Derivations)) {
    llvm::raw_string_ostream OS(F.Derivation);
    if (Options.Derivations == DerivationFormat::Dot)
      printDerivationDot(OS, S.Ctx, P, H, Tree);
    else
      printDerivation(OS, S.Ctx, P, H, Tree);
  }
}

void Attempt::describeLaws() {
  const Answer &Best = Result.Answers.front();
  SmallVector<StringRef> Held;
  for (const TestedProperty &Law : Best.Tested)
    if (Law.IsLaw)
      Held.push_back(Law.Text);
  SMRange Where = P.Holes.front().Range;
  if (!Best.BrokenLaw.empty())
    Result.Messages.push_back(Current.makeMessage(
        Severity::Warning, Where,
        "no lawful answer was found: the law " + Best.BrokenLaw));
  else if (!Held.empty())
    Result.Messages.push_back(Current.makeMessage(
        Severity::Note, Where,
        "these laws held on generated inputs: " + llvm::join(Held, ", ")));
}

void Attempt::describeAnswers() {
  const Answer &Best = Result.Answers.front();
  describeLaws();
  if (!Result.IsFilled && !Claims->Doubts.empty())
    llvm::append_range(Result.Messages, Claims->Doubts);
  else if (!Result.IsFilled)
    Result.Messages.push_back(Current.makeMessage(
        Severity::Warning, P.Holes.front().Range,
        "the examples cannot confirm an answer: they need " + Best.Unrunnable +
            ", which Swathe cannot run"));
  doubtRoteAnswers(S, Current, P, Fillings, Limit, Result);
  if (Options.MaxResults > 1 && Fillings.size() > 1)
    Result.Difference = distinguish(S, Current, P, Fillings, Limit);
  if (Options.Derivations == DerivationFormat::None)
    return;
  // A strategy from a plugin may record nothing.
  for (auto [A, Terms] : llvm::zip_equal(Result.Answers, Fillings)) {
    if (!A.Fills.front().Derivation.empty())
      continue;
    Account Given{{}, Costs->appraise(Terms, 0)};
    for (auto [H, T] : llvm::zip_equal(P.Holes, Terms))
      Given.Derivations.push_back({"given", H.Goal, T, {}, {}, {}});
    describeAnswer(A, justify(makeTask(), Terms).Derived.value_or(Given));
  }
}

Solution Attempt::run(AnswerObserver Observer, Race::Lane *InLane) {
  OnAnswer = Observer;
  Lane = InLane;
  llvm::TimeTraceScope Trace("Search", S.Holes[Result.Holes.front()].Function);
  Stopwatch Timer(S.Spent.SearchSeconds);
  if (selectProblem() && checkExamples())
    search();
  if (Lane)
    Lane->end(/*HasAnswer=*/false);
  Result.IsCutShort = Slice.getReason() == StopReason::Time;
  if (!Result.Answers.empty())
    describeAnswers();
  S.Spent.EvaluatorSteps += Runner.getStepsTaken();
  return std::move(Result);
}

static Solution attemptIn(Race::Lane *Lane, Session &S,
                          ArrayRef<unsigned> Holes, ArrayRef<Edit> Filled,
                          const SolveOptions &Options, const Deadline &Limit,
                          double Seconds, AnswerObserver OnAnswer) {
  if (Limit.expired())
    return makeStopped(S, Holes, Limit.getReason());
  std::optional<Revision> Edited;
  if (!Filled.empty()) {
    Stopwatch Timer(S.Spent.LoadSeconds);
    Edited.emplace(S, Filled);
  }
  return Attempt(S, Edited ? *Edited : *S.Original, Holes, Options, Limit,
                 Seconds)
      .run(OnAnswer, Lane);
}

Solution swathe::attempt(Session &S, ArrayRef<unsigned> Holes,
                         ArrayRef<Edit> Filled, const SolveOptions &Options,
                         const Deadline &Limit, double Seconds,
                         AnswerObserver OnAnswer) {
  std::string Partner = createStrategy(Options.Strategy)->getPartner().str();
  if (Partner.empty())
    return attemptIn(nullptr, S, Holes, Filled, Options, Limit, Seconds,
                     OnAnswer);

  Deadline Shared(Limit, Seconds);
  Solution OfPartner;
  Effort SpentByPartner;
  // The observer may replace the solution that `Holes` points into.
  std::vector<unsigned> SameHoles = Holes.vec();
  Race Both(/*TakesTurns=*/Options.Jobs < 2, [&](Race::Lane &Lane) {
    // A log is of one solver's queries, in their order.
    LoadOptions Unlogged = S.Options;
    Unlogged.QueryLog = nullptr;
    std::unique_ptr<Session> Own = llvm::cantFail(
        Session::create(S.File.getPath(), S.File.getText().str(), Unlogged));
    SolveOptions Other = Options;
    Other.Strategy = Partner;
    // An imported file may have changed since this document was loaded.
    if (Own->Holes.size() == S.Holes.size())
      OfPartner = attemptIn(&Lane, *Own, SameHoles, Filled, Other, Limit,
                            Shared.getSecondsLeft(), {});
    SpentByPartner.Search = Own->Spent.Search;
    SpentByPartner.EvaluatorSteps = Own->Spent.EvaluatorSteps;
  });
  Solution OfMain = attemptIn(&Both.getMain(), S, Holes, Filled, Options, Limit,
                              Seconds, OnAnswer);
  bool HasPartnerWon = Both.finish();
  S.Spent.add(SpentByPartner);
  return HasPartnerWon ? OfPartner : OfMain;
}
