//===- Actions.h - Code actions and commands ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_ACTIONS_H
#define TOOLS_SWATHE_LSP_ACTIONS_H

#include "Connection.h"
#include "Loader.h"
#include "Settings.h"
#include "Snapshot.h"

namespace swathe::server {

/// A command's arguments are a URI, the version that it was offered for, and:
/// the index of a hole, or null for all holes;
constexpr llvm::StringLiteral FillCommand = "swathe.fill";
/// or an array of text edits.
constexpr llvm::StringLiteral ApplyCommand = "swathe.apply";

constexpr llvm::StringLiteral FillKind = "quickfix";
constexpr llvm::StringLiteral SteerKind = "refactor.rewrite";

struct ActionQuery {
  lsp::Range Range;
  bool WantsFills = true;
  bool WantsSteering = true;
  /// The editor asks by itself, so the user expects no message.
  bool IsAutomatic = false;
};

/// Serves one request for code actions or for a command, and answers it.
class ActionRunner {
public:
  ActionRunner(Connection &Client, const Settings &Options, Loader &Texts,
               Snapshot &File, Request &Current)
      : Client(Client), Options(Options), Texts(Texts), File(File),
        Current(Current) {}

  /// Only for the thread that lists code actions.
  void listActions(const ActionQuery &Query);
  /// Searches at length for one hole or for all, and applies the answers.
  void fill(std::optional<unsigned> Hole);
  /// Asks the client to make \p Edits.
  void apply(json::Array Edits);

private:
  bool load(std::unique_ptr<Document> &Owner);
  std::optional<std::vector<Solution>>
  search(std::optional<unsigned> Hole, unsigned MaxResults, double Seconds);
  std::optional<unsigned> chooseHole(lsp::Range Range) const;
  bool addFills(unsigned Hole, bool IsAutomatic);
  void addAnswers(const Solution &Found, unsigned Hole);
  void addDistinction(const Distinction &Difference);
  void addSteering(unsigned Hole);
  void explain(const Solution &Unfilled);
  size_t countFaults(StringRef Text) const;

  void addEdit(const Twine &Label, StringRef Kind, ArrayRef<Edit> Edits,
               bool IsPreferred = false);
  void addCommand(const Twine &Label, StringRef Kind, StringRef Command,
                  json::Value Argument, bool IsPreferred = false);
  json::Array toTextEdits(ArrayRef<Edit> Edits) const;
  json::Value toWorkspaceEdit(json::Array Edits) const;

  Connection &Client;
  const Settings &Options;
  Loader &Texts;
  Snapshot &File;
  Request &Current;
  Document *Doc = nullptr;
  json::Array Actions;
};

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_ACTIONS_H
