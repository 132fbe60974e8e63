//===- Session.cpp - The state behind a document --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Session.h"
#include "Examples.h"
#include "swathe/IR/Printer.h"
#include "swathe/Render/Render.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;

Revision::Revision(Session &Owner, ArrayRef<Edit> Settled, ArrayRef<Edit> Tried)
    : Owner(Owner), Edits(Settled), Text(Owner.File.getText()) {
  llvm::TimeTraceScope Trace("Check", Owner.File.getPath());
  llvm::append_range(Edits, Tried);
  llvm::sort(Edits, [](const Edit &A, const Edit &B) {
    return A.Range.Begin < B.Range.Begin;
  });
  if (!Edits.empty())
    Text = *Owner.Ctx.make<std::string>(applyEdits(Text, Edits));
  SmallVector<SMRange> Filled;
  size_t Growth = 0;
  for (const Edit &E : Edits) {
    const char *Begin = Text.data() + (E.Range.Begin + Growth);
    if (llvm::any_of(Tried, [&](const Edit &T) { return T.Range == E.Range; }))
      Filled.emplace_back(SMLoc::getFromPointer(Begin),
                          SMLoc::getFromPointer(Begin + E.NewText.size()));
    Growth += E.NewText.size() - (E.Range.End - E.Range.Begin);
  }
  CheckOptions Options;
  Options.Strict = Owner.Options.Strict;
  Options.Filled = Owner.Ctx.copy(Filled);
  Options.EvaluateText = TextEvaluator(Owner.Ctx);
  Module = Owner.Checker.check(Owner.Modules.getMainSource(Text),
                               *Owner.Inference, Diags, Options);
  if (Edits.empty())
    for (Diagnostic &D : Owner.Modules.getWarnings())
      Diags.report(std::move(D));
}

/// Maps an offset in an edited text back. One within an edit goes to the start
/// of what that replaced, or with \p IsEnd to its end.
static size_t undoEdits(ArrayRef<Edit> Edits, size_t Offset, bool IsEnd) {
  for (const Edit &E : Edits) {
    if (Offset <= E.Range.Begin)
      break;
    if (Offset < E.Range.Begin + E.NewText.size())
      return IsEnd ? E.Range.End : E.Range.Begin;
    Offset = Offset - E.NewText.size() + (E.Range.End - E.Range.Begin);
  }
  return Offset;
}

std::optional<TextRange> Revision::locate(SMRange Range) const {
  std::optional<TextRange> Here = findRange(Text, Range);
  if (!Here)
    return std::nullopt;
  return TextRange{undoEdits(Edits, Here->Begin, /*IsEnd=*/false),
                   undoEdits(Edits, Here->End, /*IsEnd=*/true)};
}

Message Revision::makeMessage(Severity Level, SMRange Range,
                              const Twine &What) const {
  if (std::optional<TextRange> Place = locate(Range))
    return Owner.File.makeMessage(Level, *Place, What);
  for (const SourceFile &File : Owner.Modules.getFiles())
    if (std::optional<TextRange> Place = findRange(File.getText(), Range))
      return File.makeMessage(Level, *Place, What);
  return {Level, What.str(), Owner.File.getPath().str(), {}, {}, {}, {}};
}

Message Revision::makeMessage(const Diagnostic &D) const {
  Message Result = makeMessage(D.Level, D.Range, D.Message);
  for (const Diagnostic &Note : D.Notes)
    Result.Notes.push_back(makeMessage(Note));
  if (D.Level == Severity::Error && Owner.HasSolverFailed)
    Result.Notes.push_back(
        makeMessage(Severity::Note, {},
                    "the solver has failed, so this may be no mistake"));
  return Result;
}

std::pair<const Problem *, const Hole *>
Revision::findHole(TextRange Range) const {
  if (Module)
    for (const Problem &P : Module->getProblems())
      for (const Hole &H : P.Holes)
        if (locate(H.Range) == Range)
          return {&P, &H};
  return {};
}

Edit Revision::place(const Hole &H, StringRef Expression) const {
  return {*locate(H.Range), placeAnswer(Module->getSyntax(), H.Range,
                                        Expression, &Module->getNames())};
}

void Effort::add(const Effort &Other) {
  Search.TermsGenerated += Other.Search.TermsGenerated;
  Search.TermsKept += Other.Search.TermsKept;
  Search.Goals += Other.Search.Goals;
  Search.CandidatesTried += Other.Search.CandidatesTried;
  Search.Steps += Other.Search.Steps;
  for (const auto &[Name, Rule] : Other.Search.Rules) {
    Search.Rules[Name].Steps += Rule.Steps;
    Search.Rules[Name].Seconds += Rule.Seconds;
  }
  Queries += Other.Queries;
  EvaluatorSteps += Other.EvaluatorSteps;
  AnswersChecked += Other.AnswersChecked;
  AnswersRefused += Other.AnswersRefused;
  LoadSeconds += Other.LoadSeconds;
  SearchSeconds += Other.SearchSeconds;
  CheckSeconds += Other.CheckSeconds;
}

std::vector<Statistic> Effort::list() const {
  std::vector<Statistic> All;
  auto Add = [&](const Twine &Name, auto Value) {
    All.push_back({Name.str(), static_cast<double>(Value)});
  };
  Add("load.seconds", LoadSeconds);
  Add("search.seconds", SearchSeconds - CheckSeconds);
  Add("search.goals", Search.Goals);
  Add("search.terms-generated", Search.TermsGenerated);
  Add("search.terms-kept", Search.TermsKept);
  Add("search.candidates", Search.CandidatesTried);
  Add("search.steps", Search.Steps);
  for (const auto &[Name, Rule] : Search.Rules) {
    Add("rule." + Name + ".steps", Rule.Steps);
    Add("rule." + Name + ".seconds", Rule.Seconds);
  }
  Add("eval.steps", EvaluatorSteps);
  Add("recheck.seconds", CheckSeconds);
  Add("recheck.answers", AnswersChecked);
  Add("recheck.refused", AnswersRefused);
  Add("solver.seconds", Queries.Seconds);
  Add("solver.queries", Queries.getNumQueries());
  Queries.forEachCount([&](StringRef Name, uint64_t Count) {
    std::string Key = "solver." + Name.lower();
    std::replace(Key.begin(), Key.end(), ' ', '-');
    Add(Key, Count);
  });
  return All;
}

std::string swathe::spellSignature(Context &Ctx, const Type *T,
                                   const NameScope &Names) {
  if (const auto *Forall = dyn_cast_if_present<ForallType>(T))
    T = Ctx.getForallType({}, Forall->getContext(), Forall->getBody());
  return toString(T, &Names);
}

std::string swathe::spellFunction(const GlobalDecl &Function) {
  StringRef Text =
      (Function.Implements ? Function.Implements : &Function)->Id.str();
  bool IsOperator = Text.find_first_of("!#$%&*+./<=>?@\\^|-~:") == 0;
  return IsOperator ? ("(" + Text + ")").str() : Text.str();
}

static HoleInfo describe(const Session &S, const Problem &P, const Hole &H) {
  HoleInfo Info;
  Info.Range = *S.Original->locate(H.Range);
  Info.Start = S.File.getPosition(Info.Range.Begin);
  Info.Function = spellFunction(getOwner(P, H));
  Info.Type = toString(H.Goal, P.Names);
  for (const ScopeVar &Local : H.Locals)
    if (Local.IsUsable)
      Info.Locals.push_back(
          {Local.Var->Id.str().str(), toString(Local.Var->Ty, P.Names)});
  for (const Given &G : H.Givens)
    Info.Givens.push_back(toString(G.Predicate, P.Names));
  Info.HasExamples = P.isSpecified();
  return Info;
}

llvm::Expected<std::unique_ptr<Solver>>
Session::makeSolver(const Deadline *Limit) {
  SolverOptions Wanted;
  Wanted.Backend = Options.Solver;
  Wanted.CrossCheck = Options.CrossCheck;
  if (!Options.SmtCommand.empty())
    Wanted.SmtCommand = Options.SmtCommand;
  Wanted.Log = Options.QueryLog;
  Wanted.Statistics = Options.CollectStatistics ? &Spent.Queries : nullptr;
  Wanted.Limit = Limit;
  Wanted.OnFailure = [this] { HasSolverFailed = true; };
  return createSolver(Ctx, Wanted);
}

Session::Session(StringRef Path, std::string Text, const LoadOptions &Options,
                 bool Supplements)
    : File(Path, std::move(Text)), Options(Options),
      Modules(File, this->Options, Supplements),
      Checker(
          Ctx, [this](StringRef Name) { return Modules.find(Name); },
          [this] { return llvm::cantFail(makeSolver(nullptr)); }) {}

Session::~Session() = default;

static llvm::Error load(Session &S) {
  Stopwatch Timer(S.Spent.LoadSeconds);
  if (llvm::Error Failure = S.makeSolver(nullptr).moveInto(S.Inference))
    return Failure;
  S.Original.emplace(S, ArrayRef<Edit>());
  return llvm::Error::success();
}

llvm::Expected<std::unique_ptr<Session>>
Session::create(StringRef Path, std::string Text, const LoadOptions &Options) {
  auto S = std::make_unique<Session>(Path, std::move(Text), Options,
                                     /*Supplements=*/false);
  if (llvm::Error Failure = load(*S))
    return Failure;
  // Few documents need more than the bundled modules have, so only those that
  // turn out to do pay for asking GHC about them.
  const CheckedModule *First = S->Original->getModule();
  if (S->Modules.maySupply(S->Checker.getMisses()) ||
      (First && S->Modules.maySupplyRival(*First))) {
    double Seconds = S->Spent.LoadSeconds;
    LoadOptions Remaining = Options;
    Remaining.GHCSeconds = std::max(Options.GHCSeconds - Seconds, 0.0);
    S = std::make_unique<Session>(Path, S->File.getText().str(), Remaining,
                                  /*Supplements=*/true);
    S->Spent.LoadSeconds = Seconds;
    llvm::cantFail(load(*S));
  }
  if (CheckedModule *Module = S->Original->getModule())
    for (const Problem &P : Module->getProblems())
      for (const Hole &H : P.Holes)
        S->Holes.push_back(describe(*S, P, H));
  llvm::sort(S->Holes, [](const HoleInfo &A, const HoleInfo &B) {
    return A.Range.Begin < B.Range.Begin;
  });
  return S;
}
