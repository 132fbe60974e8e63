//===- swathe-solve.cpp - Runs constraint queries on a backend ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Replay.h"
#include "swathe/IR/Context.h"
#include "swathe/Support/Diagnostic.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/DynamicLibrary.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/WithColor.h"

using namespace swathe;
namespace cl = llvm::cl;

namespace {
enum class Output : uint8_t { Answers, Queries, SmtLib, JSON, None };
enum ExitCode : uint8_t { Success, Mismatch, BadInput, Disagreement = 70 };
} // namespace

static constexpr unsigned MaxWarnings = 10;

static cl::OptionCategory Category("swathe-solve options");
static cl::list<std::string> Files(cl::Positional, cl::desc("FILE..."),
                                   cl::cat(Category));
static cl::opt<std::string> Backend("solver", cl::init("auto"),
                                    cl::desc("The backend (default: auto)"),
                                    cl::value_desc("name"), cl::cat(Category));
static cl::opt<std::string>
    CrossCheck("cross-check", cl::desc("Put each query to this backend too"),
               cl::value_desc("name"), cl::cat(Category));
static cl::opt<std::string>
    SmtCommand("smt-command", cl::init(SolverOptions().SmtCommand),
               cl::desc("What the smtlib backend runs (default: z3)"),
               cl::value_desc("program"), cl::cat(Category));
static cl::opt<Output> Emit(
    "emit", cl::desc("What to print"), cl::init(Output::Answers),
    cl::values(clEnumValN(Output::Answers, "answers",
                          "Verdicts, substitutions and conflicts (default)"),
               clEnumValN(Output::Queries, "queries",
                          "The log of the queries, with their verdicts"),
               clEnumValN(Output::SmtLib, "smtlib",
                          "What an SMT backend asks, as SMT-LIB 2"),
               clEnumValN(Output::JSON, "json",
                          "For each file, counts of verdicts and the time"),
               clEnumValN(Output::None, "none", "Nothing")),
    cl::cat(Category));
static cl::opt<bool> Exact("exact",
                           cl::desc("Fail on any verdict but the recorded one"),
                           cl::cat(Category));
static cl::opt<bool> NoCache("no-cache", cl::desc("Do not remember answers"),
                             cl::cat(Category));
static cl::opt<double>
    CheckTimeout("check-timeout", cl::init(SolverOptions().SecondsPerCheck),
                 cl::desc("The time limit of one SMT check (default: 2)"),
                 cl::value_desc("seconds"), cl::cat(Category));
static cl::opt<bool> ListSolvers("list-solvers",
                                 cl::desc("Print the registered backends"),
                                 cl::cat(Category));
static cl::opt<bool> SolverVersion(
    "solver-version",
    cl::desc("Print the version of the solver that the backend uses"),
    cl::cat(Category));
static cl::list<std::string> Plugins("load-plugin",
                                     cl::desc("Load more backends"),
                                     cl::value_desc("file"), cl::cat(Category));

static ExitCode fail(const Twine &Message) {
  llvm::WithColor::error(llvm::errs(), "swathe-solve") << Message << '\n';
  return BadInput;
}

static void printJSON(StringRef Path, Tally Counts,
                      const SolverStatistics &Statistics) {
  llvm::json::OStream J(llvm::outs());
  J.object([&] {
    J.attribute("version", 1);
    J.attribute("file", llvm::json::isUTF8(Path) ? Path.str()
                                                 : llvm::json::fixUTF8(Path));
    J.attribute("recorded", Counts.Recorded);
    J.attribute("undecided", Counts.Undecided);
    J.attributeObject("stats", [&] {
      J.attribute("solver.seconds", Statistics.Seconds);
      J.attribute("solver.queries", Statistics.getNumQueries());
      J.attribute("solver.unknown-verdicts", Statistics.Unknowns);
      J.attribute("solver.cache-hits", Statistics.CacheHits);
      J.attribute("solver.smt-checks", Statistics.SmtChecks);
    });
  });
  llvm::outs() << '\n';
}

static ExitCode runFile(StringRef Path, const SolverOptions &Options) {
  auto Buffer = llvm::MemoryBuffer::getFileOrSTDIN(Path);
  if (!Buffer)
    return fail("cannot read '" + Path + "': " + Buffer.getError().message());
  StringRef Text = (*Buffer)->getBuffer();
  llvm::SourceMgr Sources;
  Sources.AddNewSourceBuffer(std::move(*Buffer), SMLoc());

  Context Ctx;
  DiagnosticList Diagnostics;
  std::vector<Query> Commands = parseQueries(Ctx, Text, Diagnostics);
  ExitCode OnError = Diagnostics.hasErrors() ? BadInput : Mismatch;
  raw_ostream *OS = Emit == Output::Answers ? &llvm::outs() : nullptr;
  auto Counts = replay(Ctx, Commands, Options, Exact, OS, Diagnostics);
  if (!Counts)
    return fail(llvm::toString(Counts.takeError()));
  if (Emit == Output::JSON)
    printJSON(Path, *Counts, *Options.Statistics);
  llvm::outs().flush();
  // A log may hold millions of queries that another backend cannot decide.
  unsigned Warnings = 0;
  for (const Diagnostic &D : Diagnostics.all())
    if (D.Level != Severity::Warning || ++Warnings <= MaxWarnings)
      printDiagnostic(llvm::errs(), Sources, D);
  if (Warnings > MaxWarnings)
    llvm::WithColor::note(llvm::errs(), Path)
        << Warnings - MaxWarnings
        << " more verdicts are unknown on one side only\n";
  return Diagnostics.hasErrors() ? OnError : Success;
}

static SolverOptions getOptions() {
  SolverOptions Options;
  // The others would leave queries out of a script.
  bool IsSMT = Backend == "cvc5" || Backend == "smtlib";
  Options.Backend =
      Emit == Output::SmtLib && !IsSMT ? "z3" : Backend.getValue();
  Options.CrossCheck = CrossCheck;
  Options.SmtCommand = SmtCommand;
  Options.SecondsPerCheck = CheckTimeout;
  Options.UseCache = !NoCache;
  return Options;
}

static ExitCode printSolverVersion() {
  std::string Version;
  if (llvm::Error E = getSolverVersion(getOptions()).moveInto(Version))
    return fail(llvm::toString(std::move(E)));
  llvm::outs() << (Version.empty() ? "Swathe " SWATHE_VERSION : Version)
               << '\n';
  return Success;
}

static ExitCode runFiles(bool PrintStatistics) {
  ExitCode Worst = Success;
  SolverStatistics Statistics;
  SolverOptions Options = getOptions();
  Options.OnDisagreement = [&](StringRef) { Worst = Disagreement; };
  Options.Log = Emit == Output::Queries ? &llvm::outs() : nullptr;
  Options.SmtLog = Emit == Output::SmtLib ? &llvm::outs() : nullptr;
  for (const std::string &Path : Files) {
    SolverStatistics OfFile;
    if (PrintStatistics || Emit == Output::JSON)
      Options.Statistics = &OfFile;
    ExitCode Code = runFile(Path, Options);
    Statistics += OfFile;
    Worst = std::max(Worst, Code);
  }
  if (PrintStatistics) {
    Statistics.forEachCount([](StringRef Title, uint64_t Count) {
      llvm::errs() << llvm::format_decimal(Count, 12) << ' ' << Title << '\n';
    });
    llvm::errs() << llvm::format("%12.6f seconds\n", Statistics.Seconds);
  }
  return Worst;
}

int main(int Argc, char **Argv) {
  llvm::InitLLVM Init(Argc, Argv);
  // LLVM has an option of this name, for statistics that it does not keep.
  if (cl::Option *Taken = cl::getRegisteredOptions().lookup("stats"))
    Taken->removeArgument();
  cl::opt<bool> PrintStatistics("stats", cl::desc("Print counts and the time"),
                                cl::cat(Category));
  cl::HideUnrelatedOptions(Category);
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "swathe-solve " SWATHE_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(
          Argc, Argv, "Runs type constraint queries on a solver backend\n",
          &llvm::errs()))
    return BadInput;
  for (const std::string &Plugin : Plugins)
    if (std::string Why;
        llvm::sys::DynamicLibrary::LoadLibraryPermanently(Plugin.c_str(), &Why))
      return fail("cannot load the plugin '" + Plugin + "': " + Why);
  if (ListSolvers) {
    for (const auto &Entry : SolverRegistry::entries())
      llvm::outs() << Entry.getName() << '\t' << Entry.getDesc() << '\n';
    return Success;
  }
  if (!(CheckTimeout > 0))
    return fail("--check-timeout must be positive");
  if (SmtCommand.getNumOccurrences() != 0 && Backend != "smtlib" &&
      CrossCheck != "smtlib")
    return fail("--smt-command goes with --solver=smtlib");
  if (SolverVersion)
    return printSolverVersion();
  if (Files.empty())
    return fail("no input file; '-' is standard input");
  if (Emit == Output::SmtLib && !CrossCheck.empty())
    return fail("--emit=smtlib cannot be combined with --cross-check");
  return runFiles(PrintStatistics);
}
