//===- Actions.cpp - Code actions and commands ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Actions.h"
#include "Describe.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace swathe;
using namespace swathe::server;
using lsp::ErrorCode;

/// \p Text on one line, for a menu. A semicolon stands for each break between
/// alternatives.
static std::string getSummary(StringRef Text) {
  constexpr size_t MaxBytes = 120;
  std::string Summary;
  for (StringRef Line : llvm::split(Text, '\n')) {
    Line = Line.trim();
    StringRef SoFar = Summary;
    bool IsAlternative = Line.contains(" ->") && !SoFar.ends_with(" of") &&
                         !SoFar.ends_with("->");
    if (!Summary.empty())
      Summary += IsAlternative ? "; " : " ";
    Summary += Line;
  }
  if (Summary.size() <= MaxBytes)
    return Summary;
  return Summary.substr(0, Summary.rfind(' ', MaxBytes)) + " ...";
}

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

static json::Object makeAction(const Twine &Title, StringRef Kind,
                               bool IsPreferred) {
  return json::Object{{"title", toJSONText(Title.str())},
                      {"kind", Kind},
                      {"isPreferred", IsPreferred}};
}

void ActionRunner::addCommand(const Twine &Title, StringRef Kind,
                              StringRef Command, json::Value Argument,
                              bool IsPreferred) {
  if (!Options.HasApplyEdit)
    return;
  json::Object Call{
      {"title", toJSONText(Title.str())},
      {"command", Command},
      {"arguments", json::Array{File.URI, File.Version, std::move(Argument)}}};
  if (!Options.HasActionLiterals)
    return Actions.push_back(std::move(Call));
  json::Object Action = makeAction(Title, Kind, IsPreferred);
  Action["command"] = std::move(Call);
  Actions.push_back(std::move(Action));
}

/// A client that cannot check the version of an edit gets a command, so that
/// the server does.
void ActionRunner::addEdit(const Twine &Title, StringRef Kind,
                           ArrayRef<Edit> Edits, bool IsPreferred) {
  if (!Options.HasActionLiterals ||
      (!Options.HasVersionedEdits && Options.HasApplyEdit))
    return addCommand(Title, Kind, ApplyCommand, toTextEdits(Edits),
                      IsPreferred);
  json::Object Action = makeAction(Title, Kind, IsPreferred);
  Action["edit"] = toWorkspaceEdit(toTextEdits(Edits));
  Actions.push_back(std::move(Action));
}

/// Sets Doc, which \p Owner may have already. False if the request has been
/// answered.
bool ActionRunner::load(std::unique_ptr<Document> &Owner) {
  if (Current.getLimit().getReason() == StopReason::Cancelled)
    return false;
  if (!Owner)
    if (llvm::Error Failure = File.load(Options.Load).moveInto(Owner))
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
  unsigned NumStarted = 0;
  Solve.OnProgress = [&](unsigned Next, ArrayRef<Solution>) {
    Client.reportProgress(Current, Holes[Next].Function,
                          100 * NumStarted++ / Holes.size());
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

void ActionRunner::addAnswers(const Solution &Found, unsigned Hole) {
  for (const Answer &A : Found.Answers) {
    std::vector<Edit> Edits;
    std::string Title = A.IsConfirmed ? "Fill hole: (ok) " : "Fill hole: (?) ";
    for (const Fill &F : A.Fills) {
      Edits.push_back(F.Change);
      if (F.Hole == Hole)
        Title += getSummary(F.Text);
    }
    if (Edits.size() > 1)
      Title += llvm::formatv(" (and {0} more with it)", Edits.size() - 1);
    if (!A.Unrunnable.empty())
      Title += " (cannot run " + A.Unrunnable + ")";
    addEdit(Title, FillKind, Edits,
            Found.IsFilled && &A == &Found.Answers.front());
  }
}

void ActionRunner::addDistinction(const Distinction &Difference) {
  llvm::StringSet<> Offered;
  for (auto [Index, Choice] : llvm::enumerate(Difference.Choices))
    if (!Choice.Example.empty() && Offered.insert(Choice.Result).second)
      addEdit(llvm::formatv("The answers differ; add an example for answer "
                            "{0}: {1} = {2}",
                            Index + 1, Difference.Call, Choice.Result),
              FillKind, Choice.Change);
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
  if (std::optional<Edit> Lambda = Doc->introduceArguments(Hole))
    addEdit("Introduce arguments", SteerKind, *Lambda);
  for (const LocalInfo &Local : Doc->getHoles()[Hole].Locals)
    if (std::optional<Edit> Case = Doc->splitVariable(Hole, Local.Name))
      addEdit("Split " + Local.Name + " into its cases", SteerKind, *Case);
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
  Client.reply(Current, std::move(Actions));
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
  apply(toTextEdits(getEdits(*Found)));
}

void ActionRunner::apply(json::Array Edits) {
  if (!Edits.empty())
    Client.call(Current, "workspace/applyEdit",
                json::Object{{"label", "Swathe"},
                             {"edit", toWorkspaceEdit(std::move(Edits))}});
  Client.reply(Current, nullptr);
}
