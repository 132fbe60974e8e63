//===- Output.cpp - What swathe says about a file -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::cli;

bool Report::hasErrors() const {
  return !Failure.empty() || llvm::any_of(Messages, [](const Message &M) {
    return M.Level == Severity::Error;
  });
}

std::pair<const Solution *, size_t> Report::findSolution(unsigned Hole) const {
  for (const Solution &S : Solutions)
    if (auto Found = llvm::find(S.Holes, Hole); Found != S.Holes.end())
      return {&S, Found - S.Holes.begin()};
  return {};
}

std::vector<Edit> Report::getEdits() const {
  std::vector<Edit> Edits;
  for (unsigned Hole : Selected)
    if (auto [S, Place] = findSolution(Hole); S && S->IsFilled)
      Edits.push_back(S->Answers.front().Fills[Place].Change);
  return Edits;
}

static void addMessage(Report &R, Severity Level, const Twine &Text,
                       Position Start = {}) {
  R.Messages.push_back({Level, Text.str(), R.Path, Start, {}, {}, {}});
}

/// Prints \p Text after \p Lead, with its later lines under its first.
static void printHanging(raw_ostream &OS, StringRef Lead, StringRef Text) {
  OS << Lead;
  std::string Break = "\n" + std::string(Lead.size(), ' ');
  llvm::interleave(llvm::split(Text, '\n'), OS, Break);
  OS << '\n';
}

static void printHeading(raw_ostream &OS, const Report &R, const HoleInfo &H) {
  OS << R.Path << ':' << H.Start.Line << ':' << H.Start.Column << ": in "
     << H.Function << ", _ :: " << H.Type << '\n';
}

static void printHoles(raw_ostream &OS, const Report &R) {
  for (unsigned Index : R.Selected) {
    const HoleInfo &H = R.Holes[Index];
    printHeading(OS, R, H);
    for (const std::string &Given : H.Givens)
      OS << "  given " << Given << '\n';
    for (const LocalInfo &Local : H.Locals)
      OS << "  " << Local.Name << " :: " << Local.Type << '\n';
  }
}

static void printDistinction(raw_ostream &OS, const Distinction &D) {
  OS << "The answers differ. To choose, add the example that you mean:\n";
  for (auto [Index, Choice] : llvm::enumerate(D.Choices))
    printHanging(OS, "  " + std::to_string(Index + 1) + ". ",
                 Choice.Example.empty() ? "(fails on " + D.Call + ")"
                                        : Choice.Example);
}

static void printCandidates(raw_ostream &OS, const Report &R, Format Emit) {
  for (unsigned Index : R.Selected) {
    auto [S, Place] = R.findSolution(Index);
    if (!S || S->Answers.empty())
      continue;
    const HoleInfo &H = R.Holes[Index];
    if (Emit != Format::Dot)
      printHeading(OS, R, H);
    bool IsLast = llvm::none_of(ArrayRef(S->Holes).drop_front(Place + 1),
                                [&](unsigned I) { return R.isSelected(I); });
    // Where examples tie holes together, so do the ranks of their answers.
    llvm::StringSet<> Shown;
    for (const Answer &A : S->Answers) {
      if (!H.HasExamples && !Shown.insert(A.Fills[Place].Text).second)
        continue;
      StringRef Mark = A.IsConfirmed ? "(ok) " : "(?) ";
      if (Emit != Format::Dot)
        printHanging(OS, Mark, A.Fills[Place].getShownText());
      if (StringRef Type = A.Fills[Place].InferredType;
          Emit != Format::Dot && !Type.empty())
        OS.indent(Mark.size()) << "-- " << H.Function << " :: " << Type << '\n';
      OS << A.Fills[Place].Derivation;
    }
    if (IsLast && S->Difference && Emit == Format::Candidates)
      printDistinction(OS, *S->Difference);
  }
}

static void printStatistics(raw_ostream &OS, const Report &R) {
  OS << "Statistics for " << R.Path << ":\n";
  for (const Statistic &S : R.Statistics)
    OS << llvm::format(StringRef(S.Name).ends_with("seconds") ? "%14.4f"
                                                              : "%14.0f",
                       S.Value)
       << "  " << S.Name << '\n';
}

/// Adds the messages of \p S to the report.
static ExitCode assessSolution(Report &R, const Solution &S, const Flags &F) {
  llvm::append_range(R.Messages, S.Messages);
  if (llvm::none_of(S.Holes, [&](unsigned I) { return R.isSelected(I); }))
    return Success;
  if (S.Answers.empty())
    return S.Outcome == Solution::Contradictory ? BadInput : NoAnswer;
  if (!F.fillsText())
    return Success;
  if (!S.IsFilled) {
    addMessage(R, Severity::Error,
               "this hole has examples, so only an (ok) answer may fill it; "
               "--emit=candidates shows the others",
               R.Holes[S.Holes.front()].Start);
    return NoAnswer;
  }
  StringRef Previous;
  for (const Fill &Part : S.Answers.front().Fills) {
    const HoleInfo &Hole = R.Holes[Part.Hole];
    if (!Part.InferredType.empty() && Hole.Function != Previous)
      addMessage(R, Severity::Note,
                 "inferred " + Hole.Function + " :: " + Part.InferredType,
                 Hole.Start);
    Previous = Hole.Function;
  }
  return Success;
}

/// Says why the run ended before the work on a file did. Solutions that were
/// handed in early assume that the reason would be time.
static void describeUnfinished(Report &R) {
  for (Solution &S : R.Solutions) {
    if (S.Outcome != Solution::OutOfTime)
      continue;
    S.Outcome = R.Stopped == StopReason::Memory ? Solution::OutOfMemory
                                                : Solution::Cancelled;
    S.Messages.clear();
  }
  StringRef Why = R.Stopped == StopReason::Cancelled ? "interrupted"
                  : R.Stopped == StopReason::Memory  ? "out of memory"
                                                     : "out of time";
  addMessage(R, Severity::Error,
             Why + (R.IsLoaded ? "" : " while loading this file") +
                 (R.Stopped == StopReason::Time     ? "; raise --timeout"
                  : R.Stopped == StopReason::Memory ? "; raise --max-memory"
                                                    : ""));
}

/// Completes the messages of the report, and returns how it went.
static ExitCode assess(Report &R, const Flags &F) {
  ExitCode Code = R.hasErrors() ? BadInput : Success;
  if (!R.Failure.empty()) {
    R.Messages.push_back(
        {Severity::Error, R.Failure, "swathe", {}, {}, {}, {}});
  } else if (!R.IsFinished &&
             (R.Solutions.empty() || R.Stopped != StopReason::Time)) {
    describeUnfinished(R);
    Code = std::max(Code, NoAnswer);
  } else if (R.Holes.empty() && Code == Success) {
    addMessage(R, Severity::Note,
               R.Text.empty() ? "the file is empty, so there is no hole to fill"
                              : "there is no hole to fill");
  }
  for (const Solution &S : R.Solutions)
    Code = std::max(Code, assessSolution(R, S, F));
  return Code;
}

static ExitCode writeBack(Report &R) {
  std::vector<Edit> Edits = R.getEdits();
  if (Edits.empty())
    return Success;
  llvm::Error Failure = replaceFile(R.Path, R.Text, applyEdits(R.Text, Edits));
  if (!Failure)
    return Success;
  addMessage(R, Severity::Error,
             "cannot write the file: " + llvm::toString(std::move(Failure)));
  return BadInput;
}

static ExitCode printResults(raw_ostream &OS, Report &R, ExitCode Code,
                             const Flags &F) {
  if (F.Emit == Format::JSON) {
    printJSON(OS, R, Code, F);
  } else if (F.Emit == Format::IR) {
    OS << R.Listing;
  } else if (R.Explained) {
    OS << R.Explained->Text;
    Code = std::max(Code, R.Explained->IsValid ? Success : NoAnswer);
  } else if (F.Check) {
    printHoles(OS, R);
  } else if (!F.fillsText()) {
    printCandidates(OS, R, F.Emit);
  } else if (F.InPlace) {
    // Answers that are not written are not lost.
    bool MayWrite = Code != BadInput && R.Stopped != StopReason::Cancelled;
    if (MayWrite)
      Code = std::max(Code, writeBack(R));
    if (!MayWrite || Code == BadInput)
      printCandidates(OS, R, Format::Candidates);
    if (!MayWrite)
      Code = std::max(Code, NoAnswer);
  } else if (Code != BadInput && F.Emit == Format::Diff) {
    printDiff(OS, R.Path, R.Text, R.getEdits());
  } else if (Code != BadInput) {
    OS << applyEdits(R.Text, R.getEdits());
  }
  return Code;
}

ExitCode cli::emit(Report R, const Flags &F) {
  std::string Results;
  llvm::raw_string_ostream OS(Results);
  ExitCode Code = printResults(OS, R, assess(R, F), F);
  for (const Message &M : R.Messages)
    printMessage(llvm::errs(), M);
  llvm::errs().flush();
  llvm::outs() << Results;
  llvm::outs().flush();
  if (F.Stats && F.Emit != Format::JSON && !R.Statistics.empty())
    printStatistics(llvm::errs(), R);
  llvm::errs().flush();
  return Code;
}
