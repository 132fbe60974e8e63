//===- Actions.cpp - Code actions and commands ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Actions.h"
#include "Describe.h"
#include "Titles.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringSet.h"

using namespace swathe;
using namespace swathe::server;
using lsp::ErrorCode;

static constexpr unsigned MaxRefinements = 5;

static bool wasCutShort(const Solution &S) {
  return S.Outcome == Solution::OutOfTime || S.Outcome == Solution::OutOfMemory;
}

json::Array ActionRunner::toTextEdits(ArrayRef<Edit> Edits) const {
  json::Array Result;
  for (const Edit &E : Edits)
    Result.push_back(json::Object{{"range", File.Contents.getRange(E.Range)},
                                  {"newText", toJSONText(E.NewText)}});
  return Result;
}

json::Value ActionRunner::toWorkspaceEdit(json::Array Edits) const {
  if (!Options.HasVersionedEdits)
    return json::Object{
        {"changes", json::Object{{File.URI, std::move(Edits)}}}};
  json::Array Changes;
  Changes.push_back(
      json::Object{{"textDocument",
                    json::Object{{"uri", File.URI}, {"version", File.Version}}},
                   {"edits", std::move(Edits)}});
  return json::Object{{"documentChanges", std::move(Changes)}};
}

static json::Object makeAction(const Twine &Label, StringRef Kind,
                               bool IsPreferred) {
  return json::Object{{"title", toJSONText(clipTitle(Label.str()))},
                      {"kind", Kind},
                      {"isPreferred", IsPreferred}};
}

void ActionRunner::addCommand(const Twine &Label, StringRef Kind,
                              StringRef Command, json::Value Argument,
                              bool IsPreferred) {
  if (!Options.HasApplyEdit)
    return;
  json::Object Call{
      {"title", toJSONText(clipTitle(Label.str()))},
      {"command", Command},
      {"arguments", json::Array{File.URI, File.Version, std::move(Argument)}}};
  if (!Options.HasActionLiterals)
    return Actions.push_back(std::move(Call));
  json::Object Action = makeAction(Label, Kind, IsPreferred);
  Action["command"] = std::move(Call);
  Actions.push_back(std::move(Action));
}

/// A client that cannot check the version of an edit gets a command, so that
/// the server does.
void ActionRunner::addEdit(const Twine &Label, StringRef Kind,
                           ArrayRef<Edit> Edits, bool IsPreferred) {
  if (!Options.HasActionLiterals ||
      (!Options.HasVersionedEdits && Options.HasApplyEdit))
    return addCommand(Label, Kind, ApplyCommand, toTextEdits(Edits),
                      IsPreferred);
  json::Object Action = makeAction(Label, Kind, IsPreferred);
  Action["edit"] = toWorkspaceEdit(toTextEdits(Edits));
  Actions.push_back(std::move(Action));
}

/// Sets Doc, which \p Owner may have already. False if the request has been
/// answered.
bool ActionRunner::load(std::unique_ptr<Document> &Owner) {
  if (Current.getLimit().getReason() == StopReason::Cancelled)
    return false;
  if (!Owner)
    if (llvm::Error Failure =
            Texts.load(File.Path, File.Contents.getText()).moveInto(Owner))
      Client.refuse(Current, ErrorCode::RequestFailed,
                    toString(std::move(Failure)));
  Doc = Owner.get();
  return Doc != nullptr;
}

/// None if the request has been answered.
std::optional<std::vector<Solution>>
ActionRunner::search(std::optional<unsigned> Hole, unsigned MaxResults,
                     double Seconds) {
  ArrayRef<HoleInfo> Holes = Doc->getHoles();
  SolveOptions Solve = Options.Solve;
  Solve.MaxResults = MaxResults;
  if (Hole)
    Solve.Holes = {*Hole};
  llvm::DenseSet<unsigned> Started;
  Solve.OnProgress = [&](unsigned Next, ArrayRef<Solution>) {
    Started.insert(Next);
    Client.reportProgress(Current, Holes[Next].Function,
                          100 * (Started.size() - 1) / Holes.size());
  };
  Client.beginProgress(Current, Options.HasProgress);
  llvm::Expected<std::vector<Solution>> Found =
      Doc->solve(Solve, Deadline(Current.getLimit(), Seconds));
  if (!Found) {
    Client.refuse(Current, ErrorCode::RequestFailed,
                  toString(Found.takeError()));
    return std::nullopt;
  }
  if (Current.getLimit().getReason() == StopReason::Cancelled)
    return std::nullopt;
  return std::move(*Found);
}

/// The hole under the cursor, or else the first on its lines.
std::optional<unsigned> ActionRunner::chooseHole(lsp::Range Range) const {
  ArrayRef<HoleInfo> Holes = Doc->getHoles();
  if (auto Touched = findHole(Holes, File.Contents.getOffsets(Range)))
    return Touched;
  Range.start.character = 0;
  Range.end.character = INT_MAX;
  return findHole(Holes, File.Contents.getOffsets(Range));
}

static const Fill &getFill(const Answer &A, unsigned Hole) {
  return *llvm::find_if(A.Fills, [&](const Fill &F) { return F.Hole == Hole; });
}

/// What \p A writes for \p Hole and, if another answer of \p Found writes the
/// same there, for the other holes.
static std::string getCode(const Answer &A, const Solution &Found,
                           unsigned Hole) {
  const Fill &Own = getFill(A, Hole);
  std::string Code = Own.getShownText();
  if (llvm::count_if(Found.Answers, [&](const Answer &Other) {
        return getFill(Other, Hole).Text == Own.Text;
      }) > 1)
    for (const Fill &F : A.Fills)
      if (&F != &Own)
        Code += "\n" + F.getShownText();
  return Code;
}

void ActionRunner::addAnswers(const Solution &Found, unsigned Hole) {
  std::vector<Title> Titles;
  for (auto [Index, A] : llvm::enumerate(Found.Answers)) {
    Title &T = Titles.emplace_back();
    T.Lead = getRank(Index, Found.Answers.size()) +
             (A.IsConfirmed ? "Fill hole: (ok) " : "Fill hole: (?) ");
    T.Code = getCode(A, Found, Hole);
    if (A.Fills.size() > 1)
      T.Tail += llvm::formatv(" (and {0} more)", A.Fills.size() - 1);
    if (!A.Unrunnable.empty())
      T.Tail += " (cannot run " + A.Unrunnable + ")";
  }
  std::vector<std::string> Lines = fitTitles(Titles);
  for (auto [Line, A] : llvm::zip_equal(Lines, Found.Answers)) {
    std::vector<Edit> Edits;
    for (const Fill &F : A.Fills)
      Edits.push_back(F.Change);
    addEdit(Line, FillKind, Edits,
            Found.IsFilled && &A == &Found.Answers.front());
  }
}

void ActionRunner::addDistinction(const Distinction &Difference) {
  llvm::StringSet<> Offered;
  std::vector<Title> Titles;
  std::vector<Edit> Edits;
  for (auto [Index, Choice] : llvm::enumerate(Difference.Choices)) {
    if (Choice.Example.empty() || !Offered.insert(Choice.Result).second)
      continue;
    Titles.push_back(
        {llvm::formatv("The answers differ; add an example for answer {0}: ",
                       Index + 1),
         Difference.Call + " = " + Choice.Result, "",
         Difference.Call.size() + 1});
    Edits.push_back(Choice.Change);
  }
  std::vector<std::string> Lines = fitTitles(Titles);
  for (auto [Line, Change] : llvm::zip_equal(Lines, Edits))
    addEdit(Line, FillKind, Change);
}

void ActionRunner::explain(const Solution &Unfilled) {
  for (const Message &M : Unfilled.Messages)
    Client.showMessage(lsp::MessageType::Warning, describe(M),
                       &Current.getLimit());
}

/// False if the request has been answered.
bool ActionRunner::addFills(unsigned Hole, bool IsAutomatic) {
  auto Known = File.Solutions.find(Hole);
  if (Known == File.Solutions.end()) {
    auto Found = search(Hole, Options.Solve.MaxResults, Options.ActionSeconds);
    if (!Found)
      return false;
    Known = File.Solutions.emplace(Hole, std::move(*Found)).first;
    File.remember(Known->second, Hole);
  }
  for (const Solution &S : Known->second) {
    if (!llvm::is_contained(S.Holes, Hole))
      continue;
    addAnswers(S, Hole);
    if (S.Difference)
      addDistinction(*S.Difference);
    if (!S.Answers.empty())
      continue;
    if (llvm::any_of(Known->second, wasCutShort))
      addCommand("Fill hole: keep searching", FillKind, FillCommand, Hole);
    else if (!IsAutomatic)
      explain(S);
  }
  if (Doc->getHoles().size() > 1)
    addCommand("Fill all holes", FillKind, FillCommand, nullptr);
  return true;
}

void ActionRunner::addSteering(unsigned Hole) {
  AnswerStyle Style = Options.Solve.Style;
  if (std::optional<Edit> Lambda = Doc->introduceArguments(Hole, Style))
    addEdit("Introduce arguments", SteerKind, *Lambda);
  for (const LocalInfo &Local : Doc->getHoles()[Hole].Locals)
    if (std::optional<Edit> Case = Doc->splitVariable(Hole, Local.Name, Style))
      addEdit("Split " + Local.Name + " into its cases", SteerKind, *Case);
  for (const RefinementStep &Step : Doc->refine(Hole, MaxRefinements))
    addEdit(fitTitles(Title{"Refine: ", Step.Text, ""}).front(), SteerKind,
            Step.Change);
}

void ActionRunner::listActions(const ActionQuery &Query) {
  if (!load(File.Searched))
    return;
  if (std::optional<unsigned> Hole = chooseHole(Query.Range)) {
    if (Query.WantsFills && !addFills(*Hole, Query.IsAutomatic))
      return;
    if (Query.WantsSteering)
      addSteering(*Hole);
  }
  if (Query.WantsSteering)
    if (std::optional<Edit> Methods =
            Doc->addMissingMethods(File.Contents.getOffset(Query.Range.start)))
      addEdit("Add the missing methods", SteerKind, *Methods);
  Client.reply(Current, std::move(Actions));
}

/// The errors and the failing examples of \p Text, with the imports as they are
/// now.
size_t ActionRunner::countFaults(StringRef Text) const {
  auto Fresh = expectedToOptional(Texts.load(File.Path, Text));
  if (!Fresh)
    return 0;
  Deadline Limit(Current.getLimit(), Options.CommandSeconds);
  return (*Fresh)->findFailingExamples(Limit).size() +
         llvm::count_if((*Fresh)->getMessages(), [](const Message &M) {
           return M.Level == Severity::Error;
         });
}

void ActionRunner::fill(std::optional<unsigned> Hole) {
  std::unique_ptr<Document> Own;
  if (!load(Own))
    return;
  if (Hole && *Hole >= Doc->getHoles().size())
    return Client.refuse(Current, ErrorCode::InvalidParams, "no such hole");
  auto Found = search(Hole, /*MaxResults=*/1, Options.CommandSeconds);
  if (!Found)
    return;
  for (const Solution &S : *Found)
    if (!S.IsFilled)
      explain(S);
  std::vector<Edit> Edits = getEdits(*Found);
  // The request outlives its snapshot only if its imports may have changed.
  const std::string &Text = File.Contents.getText();
  if (!Edits.empty() && File.Validity.expired() &&
      countFaults(applyEdits(Text, Edits)) > countFaults(Text))
    return Client.refuse(Current, ErrorCode::RequestFailed,
                         "an imported module has changed, so the answer no "
                         "longer holds; search again");
  apply(toTextEdits(Edits));
}

void ActionRunner::apply(json::Array Edits) {
  if (!Edits.empty())
    Client.call(Current, "workspace/applyEdit",
                json::Object{{"label", "Swathe"},
                             {"edit", toWorkspaceEdit(std::move(Edits))}});
  Client.reply(Current, nullptr);
}
