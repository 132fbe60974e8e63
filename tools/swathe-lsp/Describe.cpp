//===- Describe.cpp - Hints, hovers and diagnostics -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Describe.h"

using namespace swathe;
using namespace swathe::server;
using lsp::DiagnosticSeverity;

/// Such as `_rest :: [a]`.
static std::string getSignature(const Snapshot &File, const HoleInfo &Hole) {
  StringRef Text = File.Contents.getText();
  return (Text.slice(Hole.Range.Begin, Hole.Range.End) + " :: " + Hole.Type)
      .str();
}

std::string server::describe(const Message &M) {
  std::string Text = M.Text;
  for (const Message &Note : M.Notes)
    Text += "\nnote: " + describe(Note);
  return Text;
}

static json::Value makeDiagnostic(lsp::Range Range, DiagnosticSeverity Level,
                                  StringRef Text) {
  return json::Object{{"range", Range},
                      {"severity", int(Level)},
                      {"source", "swathe"},
                      {"message", toJSONText(Text)}};
}

/// A message about an imported module is shown at the start of the file.
static json::Value makeDiagnostic(const Snapshot &File, const Message &M) {
  DiagnosticSeverity Level =
      M.Level == Severity::Error     ? DiagnosticSeverity::Error
      : M.Level == Severity::Warning ? DiagnosticSeverity::Warning
                                     : DiagnosticSeverity::Information;
  if (M.Path == File.Path)
    return makeDiagnostic(File.Contents.getRange(M.Range), Level, describe(M));
  return makeDiagnostic(
      {}, Level,
      llvm::formatv("{0}:{1}: {2}", M.Path, M.Start.Line, describe(M)).str());
}

json::Value server::getDiagnostics(const Snapshot &File,
                                   ArrayRef<HoleInfo> Holes,
                                   ArrayRef<Message> Messages) {
  json::Array Diagnostics;
  for (const HoleInfo &Hole : Holes)
    Diagnostics.push_back(makeDiagnostic(File.Contents.getRange(Hole.Range),
                                         DiagnosticSeverity::Hint,
                                         getSignature(File, Hole)));
  for (const Message &M : Messages)
    Diagnostics.push_back(makeDiagnostic(File, M));
  return json::Object{{"uri", File.URI},
                      {"version", File.Version},
                      {"diagnostics", std::move(Diagnostics)}};
}

json::Value server::getHover(const Snapshot &File, const HoleInfo &Hole,
                             StringRef BestAnswer, bool UseMarkdown) {
  std::string Text = getSignature(File, Hole);
  if (!BestAnswer.empty())
    Text += "\n\n" + BestAnswer.str();
  if (!Hole.Locals.empty())
    Text += "\n\n-- In scope";
  for (const LocalInfo &Local : Hole.Locals)
    Text += "\n" + Local.Name + " :: " + Local.Type;
  if (!Hole.Givens.empty())
    Text += "\n\n-- Known here";
  for (const std::string &Given : Hole.Givens)
    Text += "\n" + Given;
  if (UseMarkdown)
    Text = "```haskell\n" + Text + "\n```";
  json::Object Contents{{"kind", UseMarkdown ? "markdown" : "plaintext"},
                        {"value", toJSONText(Text)}};
  return json::Object{{"contents", std::move(Contents)},
                      {"range", File.Contents.getRange(Hole.Range)}};
}

json::Value server::getInlayHints(const Snapshot &File, lsp::Range Range) {
  json::Array Hints;
  for (const HoleInfo &Hole : File.Holes)
    if (findHole(Hole, File.Contents.getOffsets(Range)))
      Hints.push_back(
          json::Object{{"position", File.Contents.getPosition(Hole.Range.End)},
                       {"label", toJSONText(":: " + Hole.Type)},
                       {"kind", int(lsp::InlayHintKind::Type)},
                       {"paddingLeft", true}});
  return Hints;
}
