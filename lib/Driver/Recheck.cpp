//===- Recheck.cpp - The second check -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "AttemptImpl.h"
#include "PartialCalls.h"
#include "llvm/ADT/DenseMap.h"

using namespace swathe;

std::string Attempt::screen(const Filling &Terms) {
  if (const GlobalDecl *Divergent = findDivergent(P, Terms, *S.Inference))
    return "it uses '" + spellFunction(*Divergent) +
           "', which may never return";
  if (P.Examples.empty() && findFailingCall(S.Ctx, Terms, Limit))
    return "it makes a call that always fails";
  if (const GlobalDecl *Partial = findUnrunPartial(S.Ctx, P, Terms, Runner))
    return "it uses the partial function '" + spellFunction(*Partial) +
           "' where no example runs it: add one that does";
  return "";
}

std::string Attempt::recheckExamples(const Revision &Filled,
                                     Answer &Candidate) {
  if (!P.isSpecified())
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
    if (Before.Of)
      continue;
    const Example *E = ByPlace.lookup(Current.locate(Before.Range)->Begin);
    if (!E)
      return "it makes an example ill typed";
    ExampleResult Seen = Runner.run(*E);
    if (Seen.Outcome == ExampleResult::Blocked)
      Candidate.Unrunnable = spellBlocker(Seen.Blocker);
    else if (Seen.Outcome != ExampleResult::Holds)
      return "the example on line " +
             std::to_string(
                 S.File.getPosition(Current.locate(Before.Range)->Begin).Line) +
             " " + Runner.describe(*E, Seen);
  }
  Candidate.IsConfirmed = Candidate.Unrunnable.empty();
  return Claims->checkProperties(Filled, Candidate);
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
  Candidate.Tested.clear();
  if (std::string Why = recheckExamples(Filled, Candidate); !Why.empty())
    return Why;
  Claims->checkLaws(Filled, Candidate);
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

/// Rewrites the equations of the holes, if that text passes the check as well.
void Attempt::useEquations(Answer &Checked, const Filling &Terms,
                           RenderStyle Style, Excuses Allowed) {
  Answer Rewritten = Checked;
  bool HasChanged = false;
  for (auto [F, H, T] : llvm::zip_equal(Rewritten.Fills, P.Holes, Terms)) {
    if (std::optional<Equations> Written = renderEquations(
            S.Ctx, Current.getModule()->getSyntax(), P, H, T, Style)) {
      F.Change = {*Current.locate(Written->Range), Written->Placed};
      F.Equations = Written->Text;
      HasChanged = true;
    }
  }
  if (HasChanged && recheck(Rewritten, Allowed).empty() &&
      Rewritten.IsConfirmed == Checked.IsConfirmed)
    Checked = std::move(Rewritten);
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
    if (Why.empty()) {
      if (Options.Style == AnswerStyle::Equations)
        useEquations(Candidate, Terms, Style, Allowed);
      return Candidate;
    }
    if (Style == RenderStyle::WithoutProofs &&
        !haveSameText(Candidate, render(Terms, RenderStyle::Idiomatic)))
      continue;
    ++S.Spent.AnswersRefused;
    if (FirstRefusal.empty() && !Limit.expired())
      FirstRefusal = "the second check refused '" + Texts + "': " + Why;
  }
  return std::nullopt;
}
