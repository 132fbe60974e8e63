//===- Attempt.cpp - One search, with its answers checked -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Attempt.h"
#include "Examples.h"
#include "Fixpoints.h"
#include "Loops.h"
#include "PartialCalls.h"
#include "swathe/Render/Render.h"
#include "swathe/Search/Derive.h"
#include "swathe/Search/Refute.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

/// How many answers a hole without examples gets by default.
static constexpr unsigned DefaultUnconfirmed = 3;
/// A search for an answer that the examples confirm ends after this many that
/// they cannot be run on.
static constexpr unsigned MaxUnrunnable = 32;

namespace {

class Attempt {
public:
  Attempt(Session &S, const Revision &Current, ArrayRef<unsigned> Holes,
          const SolveOptions &Options, const Deadline &Limit, double Seconds)
      : S(S), Current(Current), Options(Options), Limit(Limit),
        Slice(Limit, Seconds), Runner(S.Ctx, Limit),
        Types(llvm::cantFail(S.makeSolver(&Slice))) {
    Result.Holes = Holes;
  }

  Solution run(AnswerObserver Observer);

private:
  bool selectProblem();
  bool checkExamples();
  void dropUnrunnableComponents();
  void search();
  void explainFailure(const SearchResult &Ending);
  void describeAnswers();
  bool accept(const Filling &Terms);
  void keep(Answer Checked, const Filling &Terms);
  std::optional<Answer> write(const Filling &Terms);
  Answer render(const Filling &Terms, RenderStyle Style);
  /// Returns why \p Candidate is refused, or the empty string.
  std::string recheck(Answer &Candidate, Excuses Allowed);
  std::string recheckExamples(const Revision &Filled, Answer &Candidate);
  Message &fail(Solution::Status Outcome, SMRange Where, const Twine &Why);
  void addAdvice(const Twine &Text);

  Session &S;
  const Revision &Current;
  const SolveOptions &Options;
  const Deadline &Limit;
  Deadline Slice;
  ExampleRunner Runner;
  std::unique_ptr<Solver> Types;
  AnswerObserver OnAnswer;
  Problem P;
  unsigned MaxResults = 1;
  /// False if some example needs opaque code, whatever fills the holes.
  bool CanConfirm = true;

  Solution Result;
  /// Parallel to the answers.
  std::vector<Filling> Fillings;
  /// Answers that the examples cannot be run on, in case no other turns up.
  std::vector<std::pair<Answer, Filling>> Unrunnable;
  /// For each text that has been checked, whether it passed.
  llvm::StringMap<bool> Verdicts;
  std::string FirstRefusal;
};

} // namespace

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
  MaxResults = Options.MaxResults != 0 ? Options.MaxResults
               : P.Examples.empty()    ? DefaultUnconfirmed
                                       : 1;
  return true;
}

/// Looks for what no answer could mend.
bool Attempt::checkExamples() {
  if (auto [First, Second] = Runner.findContradiction(P.Examples); First) {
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
    Why.Notes.push_back(Current.makeMessage(
        Severity::Note, E.Range, "this example " + Runner.describe(E, Seen)));
    return false;
  }
  return true;
}

std::string Attempt::recheckExamples(const Revision &Filled,
                                     Answer &Candidate) {
  if (P.Examples.empty())
    return "";
  llvm::DenseMap<size_t, const Example *> ByPlace;
  auto Index = [&](ArrayRef<Example> Examples) {
    for (const Example &E : Examples)
      if (std::optional<TextRange> Place = Filled.locate(E.Range))
        ByPlace[Place->Begin] = &E;
  };
  DiagnosticList Ignored;
  for (const auto &Finished : Filled.getModule()->getFinishedExamples(Ignored))
    Index(Finished.Examples);
  for (const Problem &Remaining : Filled.getModule()->getProblems())
    Index(Remaining.Examples);

  for (const Example &Before : P.Examples) {
    const Example *E = ByPlace.lookup(Current.locate(Before.Range)->Begin);
    if (!E)
      return "it makes an example ill typed";
    ExampleResult Seen = Runner.run(*E);
    if (Seen.Outcome == ExampleResult::Blocked)
      Candidate.Unrunnable = spellBlocker(Seen.Blocker);
    else if (Seen.Outcome != ExampleResult::Holds)
      return "an example " + Runner.describe(*E, Seen);
  }
  Candidate.IsConfirmed = Candidate.Unrunnable.empty();
  return "";
}

/// The first error of \p After at a place where \p Before has none.
static const Diagnostic *findNewError(const Revision &Before,
                                      const Revision &After) {
  for (const Diagnostic &New : After.getDiagnostics()) {
    auto IsSame = [&](const Diagnostic &Old) {
      return Old.Level == Severity::Error &&
             Before.locate(Old.Range) == After.locate(New.Range);
    };
    if (New.Level == Severity::Error &&
        llvm::none_of(Before.getDiagnostics(), IsSame))
      return &New;
  }
  return nullptr;
}

std::string Attempt::recheck(Answer &Candidate, Excuses Allowed) {
  std::vector<Edit> Edits;
  for (const Fill &F : Candidate.Fills)
    Edits.push_back(F.Change);
  unsigned NumOpaque = Current.getModule()->getNumOpaque();

  Revision Filled(S, Current.getEdits(), Edits);
  if (const Diagnostic *Error = findNewError(Current, Filled))
    return Error->Message;
  CheckedModule *Module = Filled.getModule();
  if (!Module || Module->getNumOpaque() > NumOpaque)
    return "it makes another declaration ill typed";
  for (const Problem &Remaining : Module->getProblems())
    for (const Hole &H : Remaining.Holes)
      for (const Fill &F : Candidate.Fills)
        if (Filled.locate(H.Range) == F.Change.Range)
          return "it names a variable that is not in scope";
  for (auto [F, H] : llvm::zip_equal(Candidate.Fills, P.Holes))
    for (const GlobalDecl *Global : Module->getGlobals())
      if (Global->Id == getOwner(P, H).Id && !Global->Implements &&
          Module->hasInferredType(*Global))
        F.InferredType =
            spellSignature(S.Ctx, Global->getType(), Module->getNames());
  if (std::string Why = checkLoops(*Module, Allowed); !Why.empty())
    return Why;
  if (std::string Why = recheckExamples(Filled, Candidate); !Why.empty())
    return Why;
  // Examples that cannot be run to the end excuse nothing.
  return Candidate.Unrunnable.empty() ? "" : checkLoops(*Module, {});
}

Answer Attempt::render(const Filling &Terms, RenderStyle Style) {
  Answer Written;
  for (auto [Index, H, T] : llvm::zip_equal(Result.Holes, P.Holes, Terms)) {
    std::string Text = renderAnswer(S.Ctx, P, H, T, Style);
    Written.Fills.push_back(
        {Index, Text, Current.place(H, Text), getSize(T), "", ""});
  }
  return Written;
}

static bool haveSameText(const Answer &A, const Answer &B) {
  return llvm::equal(A.Fills, B.Fills, [](const Fill &X, const Fill &Y) {
    return X.Text == Y.Text;
  });
}

/// The checked text of \p Terms, unless it is refused or has been seen.
std::optional<Answer> Attempt::write(const Filling &Terms) {
  Excuses Allowed = findExcuses(S.Ctx, P, Terms, Runner, Limit);
  for (RenderStyle Style : {RenderStyle::WithoutProofs, RenderStyle::Idiomatic,
                            RenderStyle::Literal}) {
    Answer Candidate = render(Terms, Style);
    std::string Texts;
    for (const Fill &F : Candidate.Fills)
      Texts += (Texts.empty() ? "" : "' and '") + F.Text;
    auto [Verdict, IsNew] = Verdicts.try_emplace(Texts, false);
    if (Verdict->second)
      break;
    if (!IsNew)
      continue;
    ++S.Spent.AnswersChecked;
    std::string Why = recheck(Candidate, Allowed);
    Verdict->second = Why.empty();
    if (Why.empty())
      return Candidate;
    if (Style == RenderStyle::WithoutProofs &&
        !haveSameText(Candidate, render(Terms, RenderStyle::Idiomatic)))
      continue;
    ++S.Spent.AnswersRefused;
    if (FirstRefusal.empty() && !Limit.expired())
      FirstRefusal = "the second check refused '" + Texts + "': " + Why;
  }
  return std::nullopt;
}

bool Attempt::accept(const Filling &Terms) {
  llvm::TimeTraceScope Trace("Recheck");
  Stopwatch Timer(S.Spent.CheckSeconds);
  if (const GlobalDecl *Divergent = findDivergent(P, Terms, *S.Inference)) {
    if (FirstRefusal.empty())
      FirstRefusal = "an answer would use '" + spellFunction(*Divergent) +
                     "', which may never return";
    return false;
  }
  if (P.Examples.empty() && findFailingCall(S.Ctx, Terms, Limit))
    return false;
  if (const GlobalDecl *Partial = findUnrunPartial(S.Ctx, P, Terms, Runner)) {
    if (FirstRefusal.empty() && !Limit.expired())
      FirstRefusal = "an answer would use the partial function '" +
                     spellFunction(*Partial) +
                     "' where no example runs it: add one that does";
    return false;
  }
  std::optional<Answer> Checked = write(Terms);
  if (!Checked)
    return false;
  Answer &Candidate = *Checked;
  if (CanConfirm && !Candidate.Unrunnable.empty()) {
    Unrunnable.emplace_back(std::move(Candidate), Terms);
    if (Unrunnable.size() == MaxUnrunnable)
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
  Result.IsFilled = Result.Answers.front().IsConfirmed || P.Examples.empty();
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
  } else if (Ending.Outcome == SearchResult::Stopped ||
             Slice.getReason() != StopReason::None) {
    Result = makeStopped(S, Result.Holes, Slice.getReason());
  } else {
    fail(Solution::Exhausted, {}, "search space exhausted");
    addAdvice(P.HasContext ? "add functions to 'ctx=(...)', or remove it"
                           : getSearchAdvice(Hole));
  }
  if (Ending.NeedsArithmetic && S.Options.Solver == "native")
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

void Attempt::search() {
  dropUnrunnableComponents();
  Evaluator Eval(S.Ctx, Slice);
  Types->allowArithmetic(P.AllowsArithmetic);
  adjustComponents(P, *Types);
  bindFixpoints(S.Ctx, Current.getModule()->getGlobals(), P);
  if (std::optional<Refutation> Proof = refute(P, *Types, Eval)) {
    Message &Why = fail(Solution::Impossible, P.Holes[Proof->HoleIndex].Range,
                        "impossible: " + Proof->Reason);
    for (const Diagnostic &Note : Proof->Notes)
      Why.Notes.push_back(Current.makeMessage(Note));
    addAdvice(P.Examples.empty() ? "check the signature"
                                 : "check the signature and the examples");
    return;
  }
  auto Accept = [&](const Filling &Terms) { return accept(Terms); };
  SearchResult Ending = createStrategy(Options.Strategy)
                            ->search({S.Ctx, P, *Types, Eval, Slice,
                                      S.Spent.Search, MaxResults, Accept});
  S.Spent.EvaluatorSteps += Eval.getStepsTaken();
  if (Result.Answers.empty()) {
    Unrunnable.resize(std::min<size_t>(Unrunnable.size(), MaxResults));
    for (auto &[Candidate, Terms] : Unrunnable)
      keep(std::move(Candidate), Terms);
  }
  if (Result.Answers.empty())
    explainFailure(Ending);
}

void Attempt::describeAnswers() {
  const Answer &Best = Result.Answers.front();
  if (!Result.IsFilled)
    Result.Messages.push_back(Current.makeMessage(
        Severity::Warning, P.Holes.front().Range,
        "the examples cannot confirm an answer: they need " + Best.Unrunnable +
            ", which Swathe cannot run"));
  if (Options.MaxResults > 1 && Fillings.size() > 1)
    Result.Difference = distinguish(S, Current, P, Fillings, Limit);
  if (Options.Derivations == DerivationFormat::None)
    return;
  for (auto [A, Terms] : llvm::zip_equal(Result.Answers, Fillings)) {
    for (auto [F, H, T] : llvm::zip_equal(A.Fills, P.Holes, Terms)) {
      llvm::raw_string_ostream OS(F.Derivation);
      Derivation Tree = derive(*S.Inference, P, H, T);
      if (Options.Derivations == DerivationFormat::Dot)
        printDerivationDot(OS, S.Ctx, P, H, Tree);
      else
        printDerivation(OS, S.Ctx, P, H, Tree);
    }
  }
}

Solution Attempt::run(AnswerObserver Observer) {
  OnAnswer = Observer;
  llvm::TimeTraceScope Trace("Search", S.Holes[Result.Holes.front()].Function);
  Stopwatch Timer(S.Spent.SearchSeconds);
  if (selectProblem() && checkExamples())
    search();
  Result.IsCutShort = Slice.getReason() == StopReason::Time;
  if (!Result.Answers.empty())
    describeAnswers();
  S.Spent.EvaluatorSteps += Runner.getStepsTaken();
  return std::move(Result);
}

Solution swathe::attempt(Session &S, ArrayRef<unsigned> Holes,
                         ArrayRef<Edit> Filled, const SolveOptions &Options,
                         const Deadline &Limit, double Seconds,
                         AnswerObserver OnAnswer) {
  if (Limit.expired())
    return makeStopped(S, Holes, Limit.getReason());
  std::optional<Revision> Edited;
  if (!Filled.empty()) {
    Stopwatch Timer(S.Spent.LoadSeconds);
    Edited.emplace(S, Filled);
  }
  return Attempt(S, Edited ? *Edited : *S.Original, Holes, Options, Limit,
                 Seconds)
      .run(OnAnswer);
}
