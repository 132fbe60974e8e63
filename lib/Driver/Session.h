//===- Session.h - The state behind a document ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_SESSION_H
#define LIB_DRIVER_SESSION_H

#include "Imports.h"
#include "swathe/IR/Context.h"
#include "swathe/Search/Strategy.h"
#include "swathe/Solver/Backend.h"
#include "swathe/Termination/CallGraph.h"

namespace swathe {

class Session;

/// The document with some of its holes filled, checked. Revisions of a session
/// nest like local variables, and only the newest may be used.
class Revision {
public:
  /// \p Settled are answers that have been checked. \p Tried are to be checked
  /// now, with no doubt resolved in their favour.
  Revision(Session &Owner, ArrayRef<Edit> Settled, ArrayRef<Edit> Tried = {});

  /// Null if the text cannot be read at all.
  CheckedModule *getModule() const { return Module.get(); }
  ArrayRef<Edit> getEdits() const { return Edits; }
  ArrayRef<Diagnostic> getDiagnostics() const { return Diags.all(); }

  /// Where a range of this revision is in the document. A range within an edit
  /// maps to what that replaced. None for a range of another module.
  std::optional<TextRange> locate(SMRange Range) const;
  Message makeMessage(const Diagnostic &D) const;
  Message makeMessage(Severity Level, SMRange Range, const Twine &What) const;

  /// The problem that has a hole at this place of the document, and that hole.
  std::pair<const Problem *, const Hole *> findHole(TextRange Range) const;
  /// The edit of the document that puts the expression \p Text into \p H.
  Edit place(const Hole &H, StringRef Text) const;

private:
  Session &Owner;
  std::vector<Edit> Edits;
  StringRef Text;
  DiagnosticList Diags;
  std::unique_ptr<CheckedModule> Module;
};

/// What the work on a document has cost.
struct Effort {
  SearchStatistics Search;
  SolverStatistics Queries;
  uint64_t EvaluatorSteps = 0;
  uint64_t AnswersChecked = 0;
  uint64_t AnswersRefused = 0;
  double LoadSeconds = 0;
  double SearchSeconds = 0;
  double CheckSeconds = 0;

  void add(const Effort &Other);
  std::vector<Statistic> list() const;
};

/// Adds the time for which it lives to a total.
class Stopwatch {
public:
  explicit Stopwatch(double &Seconds) : Seconds(Seconds) {}
  Stopwatch(const Stopwatch &) = delete;
  Stopwatch &operator=(const Stopwatch &) = delete;
  ~Stopwatch() {
    Seconds +=
        std::chrono::duration<double>(Deadline::Clock::now() - Start).count();
  }

private:
  double &Seconds;
  Deadline::Clock::time_point Start = Deadline::Clock::now();
};

/// Everything that one thread needs to work on a document.
class Session {
public:
  /// Loads the text. Fails if \p Options names an unknown solver.
  static llvm::Expected<std::unique_ptr<Session>>
  create(StringRef Path, std::string Text, const LoadOptions &Options);
  Session(StringRef Path, std::string Text, const LoadOptions &Options,
          bool Supplements);
  ~Session();

  /// A new solver as the options describe it. \p Limit may be null.
  llvm::Expected<std::unique_ptr<Solver>> makeSolver(const Deadline *Limit);

  const SourceFile File;
  const LoadOptions Options;
  Effort Spent;
  /// Whether a query has been left undecided by a missing or broken solver.
  bool HasSolverFailed = false;
  Context Ctx;
  Imports Modules;
  /// Not for searches, because answers are checked in the middle of those.
  std::unique_ptr<Solver> Inference;
  Sema Checker;
  /// The document as it was loaded.
  std::optional<Revision> Original;
  /// Those of `Original`.
  std::vector<HoleInfo> Holes;
};

/// The type of a function as its signature would give it.
std::string spellSignature(Context &Ctx, const Type *T, const NameScope &Names);
/// The name of a function as a message gives it.
std::string spellFunction(const GlobalDecl &Function);

} // namespace swathe

#endif // LIB_DRIVER_SESSION_H
