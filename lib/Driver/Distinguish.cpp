//===- Distinguish.cpp - An input that tells answers apart ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Attempt.h"
#include "Examples.h"
#include "Samples.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;

/// The steps that an answer may take on a small input.
static constexpr uint64_t SampleFuel = 50'000;

namespace {

/// Where and how a new example of a function is written.
struct ExampleSite {
  size_t Offset = 0;
  /// What starts each line, such as `--   `.
  std::string Margin;
  bool IsDoctest = true;
  /// The offset ends an example; otherwise it starts a line.
  bool IsAfterExample = false;
};

} // namespace

static std::optional<ExampleSite>
findSite(const Session &S, const Revision &Current, const Problem &P) {
  StringRef Text = S.File.getText();
  ExampleSite Site;
  auto Written = ArrayRef(P.Examples).take_until([](auto &E) { return E.Of; });
  if (Written.empty()) {
    auto IsFunction = [&](const ast::Ident &I) {
      return I.Base == P.Function->Id;
    };
    for (const ast::Decl *D : Current.getModule()->getSyntax().Decls) {
      bool Defines = isa<ast::SignatureDecl, ast::FunctionDecl>(D);
      if (!Defines || llvm::none_of(D->Names, IsFunction))
        continue;
      size_t Start = Current.locate(D->Range)->Begin;
      Site.Offset = S.File.getLineStart(Start);
      Site.Margin = Text.slice(Site.Offset, Start).str() + "-- ";
      return Site;
    }
    return std::nullopt;
  }
  TextRange Last = *Current.locate(Written.back().Range);
  size_t LineStart = S.File.getLineStart(Last.Begin);
  StringRef Lead = Text.slice(LineStart, Last.Begin + StringRef(">>>").size());
  Site.IsDoctest = Lead.contains(">>>");
  Site.Margin =
      Lead.take_front(std::min(Lead.rfind(">>>"), Last.Begin - LineStart));
  // Blank out what opens a comment or a block, but keep the `--`.
  if (size_t Open = Site.Margin.find("{-"); Open != std::string::npos)
    Site.Margin.replace(Open, 2, "  ");
  for (char &C : Site.Margin)
    C = StringRef("|^{@").contains(C) ? ' ' : C;
  Site.Offset = Last.End;
  Site.IsAfterExample = true;
  return Site;
}

static Distinction::Choice makeChoice(const Session &S, const ExampleSite &Site,
                                      const std::string &Call,
                                      const std::string &Result) {
  std::string Newline = S.File.getLineEnding().str();
  auto Write = [&](const std::string &Break) {
    return Site.IsDoctest ? ">>> " + Call + Break + Result
                          : Call + " = " + Result;
  };
  std::string Lines = Site.Margin + Write(Newline + Site.Margin);
  return {Result,
          Write("\n"),
          {{Site.Offset, Site.Offset},
           Site.IsAfterExample ? Newline + Lines : Lines + Newline}};
}

/// What each answer makes of \p Text; null where that is no plain value.
static SmallVector<const Value *> runAll(Session &S, const Revision &Current,
                                         const Problem &P, Evaluator &Eval,
                                         ArrayRef<Filling> Answers,
                                         const std::string &Text) {
  SmallVector<const Value *> Results(Answers.size());
  DiagnosticList Ignored;
  TypedTerm Call =
      Current.getModule()->elaborate(*S.Ctx.make<std::string>(Text), Ignored);
  for (size_t I = 0; Call && I < Answers.size(); ++I) {
    const Value *V = Eval.evaluateFilled(Call.Body, P, Answers[I]);
    Results[I] =
        V->isProper() && !V->contains(Value::Kind::Opaque) ? V : nullptr;
  }
  return Results;
}

std::optional<Distinction>
swathe::distinguish(Session &S, const Revision &Current, const Problem &P,
                    ArrayRef<Filling> Answers, const Deadline &Limit) {
  llvm::TimeTraceScope Trace("Distinguish");
  std::optional<ExampleSite> Site = findSite(S, Current, P);
  if (!Site || !P.Function->getType())
    return std::nullopt;
  Evaluator Eval(S.Ctx, Limit);
  Eval.setFuel(SampleFuel);

  // The shortest call on which all answers finish is best; any other will do.
  std::string Best;
  SmallVector<const Value *> Results;
  for (const std::string &Call :
       sampleCalls(S.Ctx, *P.Names, spellFunction(*P.Function),
                   P.Function->getType())) {
    SmallVector<const Value *> Seen =
        runAll(S, Current, P, Eval, Answers, Call);
    if (Limit.expired())
      break;
    llvm::SmallPtrSet<const Value *, 4> Distinct(Seen.begin(), Seen.end());
    bool AllFinish = !Distinct.contains(nullptr);
    if (Distinct.size() == 1 || (!Best.empty() && !AllFinish))
      continue;
    Best = Call;
    Results = Seen;
    if (AllFinish)
      break;
  }
  if (Best.empty())
    return std::nullopt;

  SmallVector<const Value *> Shown(Answers.size());
  if (Site->IsDoctest)
    Shown = runAll(S, Current, P, Eval, Answers, "show (" + Best + ")");
  Distinction Found{Best, {}};
  for (auto [Result, Text] : llvm::zip_equal(Results, Shown)) {
    if (!Result) {
      Found.Choices.emplace_back();
      continue;
    }
    std::optional<std::string> Printed = Text ? readString(Text) : std::nullopt;
    Found.Choices.push_back(
        makeChoice(S, *Site, Best, Printed.value_or(toString(Result))));
  }
  return Found;
}
