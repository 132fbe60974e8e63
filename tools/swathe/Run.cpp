//===- Run.cpp - The threads of one run -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Run.h"
#include "Crash.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;
using namespace swathe::cli;
using namespace std::chrono_literals;

static constexpr auto PollInterval = 10ms;
/// How long a worker has to hand in its answers after the deadline.
static constexpr auto Grace = 80ms;
/// The same if it has a query log to finish.
static constexpr auto LoggingGrace = 5000ms;
static constexpr auto ProgressDelay = 500ms;
static constexpr auto ProgressInterval = 100ms;

Run::Run(const Flags &F, const Deadline &Limit, raw_ostream *QueryLog)
    : F(F), Limit(Limit), QueryLog(QueryLog),
      NumWorkers(std::min<size_t>(F.Jobs, F.Files.size())),
      Reports(F.Files.size()) {
  for (auto [R, Path] : llvm::zip_equal(Reports, F.Files))
    R.Path = Path == "-" ? "<stdin>" : Path;
}

void Run::update(size_t Index, function_ref<void(Report &)> Change) {
  std::lock_guard<std::mutex> Guard(Lock);
  Change(Reports[Index]);
}

/// Says that `--line` selects nothing, and what it could select.
static Message describeMissedLine(const Report &R, unsigned Line) {
  llvm::SetVector<unsigned> Lines;
  for (const HoleInfo &H : R.Holes)
    Lines.insert(H.Start.Line);
  std::string Text = "there is no hole on line " + std::to_string(Line);
  llvm::ListSeparator Comma;
  if (!Lines.empty())
    Text += Lines.size() == 1 ? "; see line " : "; see lines ";
  for (unsigned Other : Lines)
    Text += StringRef(Comma).str() + std::to_string(Other);
  return {Severity::Error, Text, R.Path, {}, {}, {}, {}};
}

static void recordLoading(Report &R, const Document &Doc, const Flags &F) {
  R.IsLoaded = true;
  R.Text = Doc.getText();
  R.Messages = Doc.getMessages();
  R.Holes = Doc.getHoles();
  for (auto [Index, H] : llvm::enumerate(R.Holes))
    if (F.Line == 0 || H.Start.Line == F.Line)
      R.Selected.push_back(Index);
  if (F.Line == 0)
    return;
  if (R.Selected.empty() && !R.hasErrors())
    R.Messages.push_back(describeMissedLine(R, F.Line));
  // A hole is listed only if the code that it needs is sound.
  if (!R.Selected.empty() && !F.Load.Strict)
    for (Message &M : R.Messages)
      if (M.Level == Severity::Error)
        M.Level = Severity::Warning;
}

void Run::explain(size_t Index, Document &Doc, ArrayRef<unsigned> Holes) {
  llvm::Expected<Explanation> Why =
      Holes.size() == 1 ? Doc.explain(Holes.front(), *F.Explain, F.Solve, Limit)
      : Holes.empty()
          ? llvm::createStringError("--explain needs a hole, and there is none")
      : F.Line == 0 ? llvm::createStringError(
                          "--explain needs one hole: choose it with --line")
                    : llvm::createStringError(
                          "--explain needs one hole, and this line has "
                          "several: put the others on lines of their own");
  update(Index, [&](Report &R) {
    if (llvm::Error Failure = std::move(Why).moveInto(R.Explained))
      R.Failure = llvm::toString(std::move(Failure));
  });
}

void Run::search(size_t Index, Document &Doc, std::vector<unsigned> Holes) {
  SolveOptions Options = F.Solve;
  if (F.Line != 0)
    Options.Holes = std::move(Holes);
  Options.Jobs = F.Jobs / NumWorkers;
  Options.OnProgress = [&](unsigned Hole, ArrayRef<Solution> SoFar) {
    update(Index, [&](Report &R) {
      R.Solutions = SoFar;
      Activity = "searching in " + R.Holes[Hole].Function;
    });
  };
  // Files that wait for a thread keep half of the time.
  bool OthersWait = NextFile < Reports.size();
  Deadline Share(Limit, Limit.getSecondsLeft() * (OthersWait ? 0.5 : 2));
  llvm::Expected<std::vector<Solution>> Solutions = Doc.solve(Options, Share);
  update(Index, [&](Report &R) {
    if (llvm::Error Failure = std::move(Solutions).moveInto(R.Solutions))
      R.Failure = llvm::toString(std::move(Failure));
  });
}

void Run::process(size_t Index) {
  std::string Listing, Queries;
  llvm::raw_string_ostream ListingOS(Listing), QueriesOS(Queries);
  LoadOptions Options = F.Load;
  Options.QueryLog = QueryLog ? &QueriesOS : nullptr;
  Options.Limit = &Limit;

  update(Index, [&](Report &R) { Activity = "loading"; });
  std::unique_ptr<Document> Doc;
  if (llvm::Error Failure =
          Document::open(F.Files[Index], Options).moveInto(Doc))
    return update(Index, [&](Report &R) {
      R.Failure = llvm::toString(std::move(Failure));
    });

  bool HasErrors = false;
  std::vector<unsigned> Selected;
  update(Index, [&](Report &R) {
    recordLoading(R, *Doc, F);
    HasErrors = R.hasErrors();
    Selected = R.Selected;
  });
  std::vector<Message> Failures;
  if (F.Emit == Format::IR)
    Doc->printIR(ListingOS);
  if (F.Check)
    Failures = Doc->runExamples(Limit);
  else if (F.Explain && !HasErrors)
    explain(Index, *Doc, Selected);
  else if (F.Emit != Format::IR && !HasErrors)
    search(Index, *Doc, std::move(Selected));

  std::vector<Statistic> Statistics = Doc->getStatistics();
  // The log is complete only once the document is gone; otherwise the last
  // one is not worth the time that freeing it takes.
  if (Index + 1 == Reports.size() && !Options.QueryLog)
    llvm::BuryPointer(std::move(Doc));
  Doc.reset();
  update(Index, [&](Report &R) {
    llvm::append_range(R.Messages, Failures);
    R.Statistics = std::move(Statistics);
    R.Listing = std::move(Listing);
    R.QueryLog = std::move(Queries);
  });
}

void Run::work() {
  CrashStack ForOverflows;
  for (size_t Index;
       !Limit.expired() && (Index = NextFile++) < Reports.size();) {
    if (!F.TimeTracePath.empty())
      llvm::timeTraceProfilerInitialize(/*TimeTraceGranularity=*/20, "swathe");
    process(Index);
    if (!F.TimeTracePath.empty())
      llvm::timeTraceProfilerFinishThread();
    update(Index, [](Report &R) { R.IsFinished = true; });
    Changed.notify_one();
  }
}

/// Replaces the progress line; the empty text removes it.
void Run::showProgress(StringRef Text) {
  if (Text.empty() && !IsShowingProgress)
    return;
  IsShowingProgress = !Text.empty();
  llvm::errs() << "\r\033[K" << Text;
  llvm::errs().flush();
}

Report Run::await(size_t Index) {
  bool IsTerminal = llvm::errs().is_displayed();
  Deadline::Clock::time_point NextProgress = Start + ProgressDelay;
  std::unique_lock<std::mutex> Guard(Lock);
  while (!Reports[Index].IsFinished) {
    Deadline::Clock::time_point Now = Deadline::Clock::now();
    if (!GiveUp && Limit.expired())
      GiveUp = Now + (QueryLog ? LoggingGrace : Grace);
    if (GiveUp && Now >= *GiveUp)
      break;
    if (IsTerminal && Now >= NextProgress) {
      NextProgress = Now + ProgressInterval;
      std::chrono::duration<double> Elapsed = Now - Start;
      showProgress(llvm::formatv("{0:f1} s of {1} s: {2}", Elapsed.count(),
                                 uint64_t(F.Seconds + 0.5), Activity)
                       .str());
    }
    Changed.wait_for(Guard, PollInterval);
  }
  showProgress("");
  Report &Live = Reports[Index];
  Report Result = Live.IsFinished ? std::move(Live) : Live;
  Result.Stopped = Limit.getReason();
  return Result;
}

ExitCode Run::execute() {
  for (unsigned I = 0; I < NumWorkers; ++I)
    Workers.emplace_back(std::optional(DriverStackSize), [this] { work(); });
  ExitCode Code = Success;
  for (size_t Index = 0; Index < Reports.size(); ++Index) {
    Report R = await(Index);
    if (QueryLog)
      *QueryLog << R.QueryLog;
    Code = std::max(Code, emit(std::move(R), F));
  }
  return Code;
}
