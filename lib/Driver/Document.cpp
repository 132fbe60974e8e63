//===- Document.cpp - Load a module and fill its holes --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Driver/Document.h"
#include "Attempt.h"
#include "Examples.h"
#include "Properties.h"
#include "Steps.h"
#include "swathe/IR/Printer.h"
#include "swathe/Render/Render.h"
#include "swathe/Search/Explain.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

struct Document::Impl {
  std::unique_ptr<Session> S;
  std::vector<Message> Messages;

  /// The edit that puts into a hole what \p Make makes for it.
  std::optional<Edit>
  refine(unsigned Index, AnswerStyle Style,
         function_ref<const Term *(const Problem &, const Hole &)> Make) const {
    if (Index >= S->Holes.size())
      return std::nullopt;
    auto [P, H] = S->Original->findHole(S->Holes[Index].Range);
    const Term *Step = Make(*P, *H);
    if (!Step)
      return std::nullopt;
    const Revision &Loaded = *S->Original;
    if (Style == AnswerStyle::Equations)
      if (std::optional<Equations> Written = renderEquations(
              S->Ctx, Loaded.getModule()->getSyntax(), *P, *H, Step))
        return Edit{*Loaded.locate(Written->Range), Written->Placed};
    return Loaded.place(*H, renderAnswer(S->Ctx, *P, *H, Step));
  }

  std::vector<Message> runExamples(const Deadline &Limit,
                                   bool OnlyFailures) const;
};

Document::Document(std::unique_ptr<Impl> P) : P(std::move(P)) {}
Document::~Document() = default;

llvm::Expected<std::unique_ptr<Document>>
Document::open(StringRef Path, const LoadOptions &Options) {
  llvm::Expected<std::string> Text = readSource(Path);
  if (!Text)
    return llvm::createStringError("cannot read '" + Path +
                                   "': " + llvm::toString(Text.takeError()));
  return create(Path == "-" ? "<stdin>" : Path, std::move(*Text), Options);
}

llvm::Expected<std::unique_ptr<Document>>
Document::create(StringRef Path, std::string Text, const LoadOptions &Options) {
  auto State = std::make_unique<Impl>();
  if (llvm::Error Failure =
          Session::create(Path, std::move(Text), Options).moveInto(State->S))
    return Failure;
  const Revision &Loaded = *State->S->Original;
  for (const Diagnostic &D : Loaded.getDiagnostics())
    State->Messages.push_back(Loaded.makeMessage(D));
  auto GetKey = [&](const Message &M) {
    return std::tuple(M.Path == Path, StringRef(M.Path), M.Range.Begin,
                      StringRef(M.Text));
  };
  llvm::sort(State->Messages, [&](const Message &A, const Message &B) {
    return GetKey(A) < GetKey(B);
  });
  return std::unique_ptr<Document>(new Document(std::move(State)));
}

StringRef Document::getPath() const { return P->S->File.getPath(); }
StringRef Document::getText() const { return P->S->File.getText(); }
ArrayRef<Message> Document::getMessages() const { return P->Messages; }
ArrayRef<HoleInfo> Document::getHoles() const { return P->S->Holes; }

bool Document::hasErrors() const {
  return llvm::any_of(
      P->Messages, [](const Message &M) { return M.Level == Severity::Error; });
}

bool Document::hasGHCTimedOut() const { return P->S->Modules.hasGHCTimedOut(); }

/// Fails, naming those that there are, unless \p Wanted is a \p Known name.
static llvm::Error checkName(StringRef What, StringRef Wanted,
                             std::vector<StringRef> Known) {
  if (llvm::is_contained(Known, Wanted))
    return llvm::Error::success();
  llvm::sort(Known);
  return llvm::createStringError("unknown " + What + " '" + Wanted +
                                 "'; there are: " + llvm::join(Known, ", "));
}

template <typename Registry> static std::vector<StringRef> listNames() {
  std::vector<StringRef> Names;
  for (const auto &Entry : Registry::entries())
    Names.push_back(Entry.getName());
  return Names;
}

static llvm::Error checkOptions(const SolveOptions &Options) {
  if (llvm::Error Failure = checkName("strategy", Options.Strategy,
                                      listNames<StrategyRegistry>()))
    return Failure;
  std::vector<StringRef> Rules;
  for (const RuleInfo &Rule : listRules())
    Rules.push_back(Rule.Name);
  for (const std::string &Name : Options.DisabledRules)
    if (llvm::Error Failure = checkName("rule", Name, Rules))
      return Failure;
  return checkName("cost model", Options.CostModel,
                   listNames<CostModelRegistry>());
}

llvm::Expected<std::vector<Solution>>
Document::solve(const SolveOptions &Options, const Deadline &Limit) {
  if (llvm::Error Failure = checkOptions(Options))
    return Failure;
  return solveAll(*P->S, Options, Limit);
}

llvm::Expected<Explanation> Document::explain(unsigned Hole,
                                              StringRef Expression,
                                              const SolveOptions &Options,
                                              const Deadline &Limit) {
  if (Hole >= P->S->Holes.size())
    return llvm::createStringError("there is no such hole");
  if (llvm::Error Failure = checkOptions(Options))
    return Failure;
  return swathe::explain(*P->S, Hole, Expression, Options, Limit);
}

std::vector<Message> Document::Impl::runExamples(const Deadline &Limit,
                                                 bool OnlyFailures) const {
  Session &S = *this->S;
  CheckedModule *Module = S.Original->getModule();
  if (!Module)
    return {};
  DiagnosticList Diags, Ignored;
  ExampleRunner Runner(S.Ctx, Limit);
  for (const FinishedExamples &Finished :
       Module->getFinishedExamples(OnlyFailures ? Ignored : Diags)) {
    for (const Example &E : Finished.Examples) {
      ExampleResult Seen = Runner.run(E);
      bool Fails = Seen.Outcome == ExampleResult::Differs ||
                   Seen.Outcome == ExampleResult::Failed;
      if (OnlyFailures ? !Fails : Seen.Outcome == ExampleResult::Holds)
        continue;
      Diags.warning(E.Range, "this example " +
                                 (Limit.expired() ? "was not run to its end"
                                                  : Runner.describe(E, Seen)));
    }
  }
  testFinishedProperties(S, *S.Original, Limit, OnlyFailures, Diags);
  S.Spent.EvaluatorSteps += Runner.getStepsTaken();
  std::vector<Message> Messages;
  for (const Diagnostic &D : Diags.all()) {
    Messages.push_back(S.Original->makeMessage(D));
    if (S.Options.Strict)
      Messages.back().Level = Severity::Error;
  }
  return Messages;
}

std::vector<Message> Document::runExamples(const Deadline &Limit) {
  return P->runExamples(Limit, /*OnlyFailures=*/false);
}

std::vector<Message> Document::findFailingExamples(const Deadline &Limit) {
  return P->runExamples(Limit, /*OnlyFailures=*/true);
}

std::optional<Edit> Document::splitVariable(unsigned Index,
                                            StringRef Variable) {
  return splitVariable(Index, Variable, AnswerStyle::Expression);
}

std::optional<Edit> Document::splitVariable(unsigned Index, StringRef Variable,
                                            AnswerStyle Style) {
  return P->refine(Index, Style, [&](const Problem &Owner, const Hole &H) {
    return makeSplit(*P->S->Inference, Owner, H, Variable);
  });
}

std::optional<Edit> Document::introduceArguments(unsigned Index) {
  return introduceArguments(Index, AnswerStyle::Expression);
}

std::optional<Edit> Document::introduceArguments(unsigned Index,
                                                 AnswerStyle Style) {
  return P->refine(Index, Style, [&](const Problem &, const Hole &H) {
    return makeIntroduction(*P->S->Inference, H);
  });
}

std::vector<RefinementStep> Document::refine(unsigned Index, unsigned Limit) {
  Session &S = *P->S;
  if (Index >= S.Holes.size())
    return {};
  auto [Owner, H] = S.Original->findHole(S.Holes[Index].Range);
  std::vector<const Term *> Calls = makeCalls(*S.Inference, *Owner, *H);
  std::vector<RefinementStep> Steps;
  // Each costs a check of the module, so few are tried.
  for (const Term *Call : ArrayRef(Calls).take_front(2 * size_t{Limit})) {
    std::string Text = renderAnswer(S.Ctx, *Owner, *H, Call);
    RefinementStep Step{Text, S.Original->place(*H, Text)};
    if (Steps.size() < Limit &&
        Revision(S, Step.Change).getDiagnostics().size() <=
            S.Original->getDiagnostics().size())
      Steps.push_back(std::move(Step));
  }
  return Steps;
}

std::optional<Edit> Document::addMissingMethods(size_t Offset) {
  const Revision &Loaded = *P->S->Original;
  const CheckedModule *Module = Loaded.getModule();
  if (!Module)
    return std::nullopt;
  for (const ast::Decl *D : Module->getSyntax().Decls) {
    const auto *Instance = dyn_cast<ast::InstanceDecl>(D);
    if (!Instance)
      continue;
    TextRange Range = *Loaded.locate(D->Range);
    if (Offset < Range.Begin || Offset > getText().find('\n', Range.End))
      continue;
    if (std::optional<Equations> Added =
            renderMethods(Module->getSyntax(), *Instance,
                          Module->getMissingMethods(*Instance)))
      return Edit{*Loaded.locate(Added->Range), Added->Placed};
  }
  return std::nullopt;
}

void Document::printIR(raw_ostream &OS) const {
  const CheckedModule *Module = P->S->Original->getModule();
  if (!Module)
    return;
  llvm::ListSeparator Blank("\n");
  for (const GlobalDecl *Global : Module->getGlobals())
    printGlobal(OS << Blank, *Global);
  for (const Problem &Open : Module->getProblems())
    printProblem(OS << Blank, Open);
}

std::vector<Statistic> Document::getStatistics() const {
  std::vector<Statistic> All;
  if (const CheckedModule *Module = P->S->Original->getModule()) {
    All.push_back(
        {"load.declarations", double(Module->getSyntax().Decls.size())});
    All.push_back({"load.opaque", double(Module->getNumOpaque())});
  }
  llvm::append_range(All, P->S->Spent.list());
  return All;
}
