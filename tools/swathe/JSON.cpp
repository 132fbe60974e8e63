//===- JSON.cpp - A report as JSON ----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// The format is described in docs/usage.md.

#include "llvm/Support/JSON.h"
#include "Output.h"

using namespace swathe;
using namespace swathe::cli;

static constexpr int FormatVersion = 1;

namespace {

class ReportWriter {
public:
  ReportWriter(raw_ostream &OS, const Report &R) : J(OS), R(R) {}
  void write(ExitCode Code, const Flags &F);

private:
  void writeText(StringRef Key, StringRef Text);
  void writeRange(TextRange Range);
  void writePlace(Position Start, TextRange Range);
  void writeEdit(const Edit &E);
  void writeMessage(const Message &M);
  void writeHole(unsigned Index);
  void writeSolution(const Solution &S, size_t Place);

  /// Writes an array with an object for each of \p Items.
  template <typename Range, typename Function>
  void writeObjects(StringRef Key, const Range &Items, Function Write) {
    J.attributeArray(Key, [&] {
      for (const auto &Item : Items)
        J.object([&] { Write(Item); });
    });
  }

  llvm::json::OStream J;
  const Report &R;
};

} // namespace

/// JSON is Unicode, but a comment or a path may hold any bytes.
static std::string toUnicode(StringRef Text) {
  return llvm::json::isUTF8(Text) ? Text.str() : llvm::json::fixUTF8(Text);
}

static StringRef getName(Solution::Status Outcome) {
  switch (Outcome) {
  case Solution::Solved:
    return "solved";
  case Solution::Impossible:
    return "impossible";
  case Solution::Exhausted:
    return "exhausted";
  case Solution::OutOfTime:
    return "out-of-time";
  case Solution::OutOfMemory:
    return "out-of-memory";
  case Solution::Cancelled:
    return "interrupted";
  case Solution::Blocked:
    return "blocked";
  case Solution::Contradictory:
    return "contradictory";
  }
  llvm_unreachable("unknown outcome");
}

void ReportWriter::writeText(StringRef Key, StringRef Text) {
  J.attribute(Key, toUnicode(Text));
}

void ReportWriter::writeRange(TextRange Range) {
  J.attribute("offset", uint64_t{Range.Begin});
  J.attribute("length", uint64_t{Range.End - Range.Begin});
}

void ReportWriter::writePlace(Position Start, TextRange Range) {
  J.attribute("line", Start.Line);
  J.attribute("column", Start.Column);
  writeRange(Range);
}

void ReportWriter::writeEdit(const Edit &E) {
  J.attributeObject("edit", [&] {
    writeRange(E.Range);
    writeText("text", E.NewText);
  });
}

void ReportWriter::writeMessage(const Message &M) {
  J.attribute("severity", M.Level == Severity::Error     ? "error"
                          : M.Level == Severity::Warning ? "warning"
                                                         : "note");
  writeText("message", M.Text);
  writeText("file", M.Path);
  if (M.Start.Line != 0)
    writePlace(M.Start, M.Range);
  if (!M.Notes.empty())
    writeObjects("notes", M.Notes, [&](const Message &N) { writeMessage(N); });
}

void ReportWriter::writeSolution(const Solution &S, size_t Place) {
  J.attribute("status", getName(S.Outcome));
  J.attribute("group", int64_t{&S - R.Solutions.data()});
  J.attribute("filled", S.IsFilled);
  writeObjects("answers", S.Answers, [&](const Answer &A) {
    const Fill &F = A.Fills[Place];
    writeText("text", F.Text);
    if (!F.Equations.empty())
      writeText("equations", F.Equations);
    J.attribute("size", F.Size);
    J.attribute("confirmed", A.IsConfirmed);
    if (A.IsRote)
      J.attribute("rote", true);
    if (!A.Unrunnable.empty())
      writeText("unrunnable", A.Unrunnable);
    if (!A.Tested.empty())
      writeObjects("tested", A.Tested, [&](const TestedProperty &Claim) {
        writeText(Claim.IsLaw ? "law" : "property", Claim.Text);
        J.attribute("inputs", Claim.NumInputs);
      });
    if (!A.BrokenLaw.empty())
      writeText("brokenLaw", A.BrokenLaw);
    if (!F.InferredType.empty())
      writeText("inferredType", F.InferredType);
    writeEdit(F.Change);
  });
  if (!S.UntestedCall.empty())
    writeText("untested", S.UntestedCall);
  if (!S.Difference)
    return;
  J.attributeObject("difference", [&] {
    writeText("call", S.Difference->Call);
    writeObjects("choices", S.Difference->Choices, [&](const auto &Choice) {
      if (Choice.Example.empty())
        return;
      writeText("result", Choice.Result);
      writeText("example", Choice.Example);
      writeEdit(Choice.Change);
    });
  });
}

void ReportWriter::writeHole(unsigned Index) {
  const HoleInfo &H = R.Holes[Index];
  writePlace(H.Start, H.Range);
  writeText("function", H.Function);
  writeText("type", H.Type);
  writeObjects("locals", H.Locals, [&](const LocalInfo &Local) {
    writeText("name", Local.Name);
    writeText("type", Local.Type);
  });
  J.attributeArray("givens", [&] {
    for (const std::string &Given : H.Givens)
      J.value(toUnicode(Given));
  });
  if (auto [S, Place] = R.findSolution(Index); S)
    return writeSolution(*S, Place);
  J.attribute("status", "not-searched");
  J.attributeArray("answers", [] {});
}

void ReportWriter::write(ExitCode Code, const Flags &F) {
  J.object([&] {
    J.attribute("version", FormatVersion);
    writeText("file", R.Path);
    J.attribute("exit", int{Code});
    writeObjects("messages", R.Messages,
                 [&](const Message &M) { writeMessage(M); });
    writeObjects("holes", R.Selected, [&](unsigned I) { writeHole(I); });
    if (Code != BadInput && R.IsLoaded && !F.Check)
      writeText("module", applyEdits(R.Text, R.getEdits()));
    if (F.Stats)
      J.attributeObject("stats", [&] {
        for (const Statistic &S : R.Statistics)
          J.attribute(S.Name, S.Value);
      });
  });
}

void cli::printJSON(raw_ostream &OS, const Report &R, ExitCode Code,
                    const Flags &F) {
  ReportWriter(OS, R).write(Code, F);
  OS << '\n';
}
