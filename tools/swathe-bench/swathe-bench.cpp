//===- swathe-bench.cpp - Compares solvers and strategies -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Files.h"
#include "Generator.h"
#include "Plot.h"
#include "Report.h"
#include "Setup.h"
#include "Sweep.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/StringSaver.h"
#include "llvm/Support/WithColor.h"
#include <csignal>
#include <set>

using namespace llvm;
using namespace swathe;
using namespace swathe::bench;

static cl::OptionCategory Category("swathe-bench options");
static cl::SubCommand &SweepCommand = cl::SubCommand::getTopLevel();
static cl::SubCommand ReportCommand("report",
                                    "Merge result files and report on them");
static cl::SubCommand
    CompareCommand("compare", "Compare two result files; fail on a regression");
static cl::SubCommand GenerateCommand("generate",
                                      "Write families of queries to a folder");

static cl::list<std::string> TaskPaths(cl::Positional, cl::cat(Category),
                                       cl::desc("[task folders or files]"));
static cl::list<std::string>
    Solvers("solvers", cl::CommaSeparated, cl::cat(Category),
            cl::value_desc("names"),
            cl::desc("Solvers to run, or smtlib:PROGRAM (default auto)"));
static cl::list<std::string>
    Strategies("strategies", cl::CommaSeparated, cl::cat(Category),
               cl::value_desc("names"),
               cl::desc("Strategies to run (default best-first)"));
static cl::list<std::string> DisabledRules(
    "disable-rules", cl::CommaSeparated, cl::cat(Category),
    cl::value_desc("names"),
    cl::desc("Also run without each of these rules, one at a time"));
static cl::list<std::string>
    Variants("variant", cl::cat(Category), cl::value_desc("name:flags"),
             cl::desc("Also run with these flags; may be repeated"));
static cl::opt<double> Timeout("timeout", cl::init(10), cl::cat(Category),
                               cl::value_desc("seconds"),
                               cl::desc("Time limit of each run (default 10)"));
static cl::opt<unsigned>
    MaxMemory("max-memory", cl::init(2048), cl::cat(Category),
              cl::value_desc("MiB"),
              cl::desc("Memory limit of each run (default 2048)"));
static cl::opt<unsigned>
    Repeats("repeats", cl::init(1), cl::cat(Category), cl::value_desc("N"),
            cl::desc("Run everything N times; report median times"));
static cl::opt<unsigned> Jobs("j", cl::Prefix, cl::init(1), cl::cat(Category),
                              cl::value_desc("N"),
                              cl::desc("Runs at a time (default 1)"));
static cl::opt<std::string>
    Shard("shard", cl::init("1/1"), cl::cat(Category), cl::value_desc("I/N"),
          cl::desc("Run only part I, from 1, of N parts of the tasks"));
static cl::opt<std::string>
    Program("swathe", cl::cat(Category), cl::value_desc("program"),
            cl::desc("The swathe to measure (default: that beside this tool)"));
static cl::list<std::string>
    ExtraFlags("flag", cl::cat(Category), cl::value_desc("flag"),
               cl::desc("Pass a flag to swathe; may be repeated"));
static cl::list<std::string>
    SolveFlags("solve-flag", cl::cat(Category), cl::value_desc("flag"),
               cl::desc("Pass a flag to swathe-solve; may be repeated"));
static cl::opt<bool>
    Replay("replay", cl::cat(Category),
           cl::desc("Record the queries of each module, and replay those"));
static cl::list<std::string>
    Families("generate", cl::CommaSeparated, cl::sub(SweepCommand),
             cl::cat(Category), cl::value_desc("families"),
             cl::desc("Also run these families of generated queries, or all"));
static cl::list<unsigned>
    Sizes("sizes", cl::CommaSeparated, cl::sub(SweepCommand),
          cl::sub(GenerateCommand), cl::cat(Category),
          cl::value_desc("numbers"),
          cl::desc("Sizes of generated queries (default 4,8,16,32,64,128)"));
static cl::opt<std::string> QueryFolder(cl::Positional, cl::Required,
                                        cl::sub(GenerateCommand),
                                        cl::cat(Category),
                                        cl::desc("<folder>"));

static cl::list<std::string> ReportInputs(cl::Positional, cl::OneOrMore,
                                          cl::sub(ReportCommand),
                                          cl::cat(Category),
                                          cl::desc("<result files>"));
static cl::opt<std::string>
    ResultsPath("o", cl::sub(SweepCommand), cl::sub(ReportCommand),
                cl::cat(Category), cl::value_desc("file"),
                cl::desc("Write JSON Lines; a sweep resumes from this file"));
static cl::opt<std::string> CSVPath("csv", cl::sub(SweepCommand),
                                    cl::sub(ReportCommand), cl::cat(Category),
                                    cl::value_desc("file"),
                                    cl::desc("Write every run as CSV"));
static cl::opt<std::string> HTMLPath("html", cl::sub(SweepCommand),
                                     cl::sub(ReportCommand), cl::cat(Category),
                                     cl::value_desc("file"),
                                     cl::desc("Write a self-contained report"));
static cl::opt<std::string> LaTeXPath("latex", cl::sub(SweepCommand),
                                      cl::sub(ReportCommand), cl::cat(Category),
                                      cl::value_desc("file"),
                                      cl::desc("Write the totals as LaTeX"));
static cl::opt<Timing> Clock(
    "clock", cl::init(Timing::Wall), cl::sub(SweepCommand),
    cl::sub(ReportCommand), cl::sub(CompareCommand), cl::cat(Category),
    cl::desc("The time that reports show"),
    cl::values(clEnumValN(Timing::Wall, "wall", "Wall-clock time (default)"),
               clEnumValN(Timing::CPU, "cpu", "User and system CPU time")));
static cl::opt<std::string> PlotFolder("plots", cl::sub(SweepCommand),
                                       cl::sub(ReportCommand),
                                       cl::cat(Category),
                                       cl::value_desc("folder"),
                                       cl::desc("Write the plots as SVG"));

static cl::opt<std::string> OldPath(cl::Positional, cl::Required,
                                    cl::sub(CompareCommand), cl::cat(Category),
                                    cl::desc("<old results>"));
static cl::opt<std::string> NewPath(cl::Positional, cl::Required,
                                    cl::sub(CompareCommand), cl::cat(Category),
                                    cl::desc("<new results>"));
static cl::opt<double>
    Slowdown("slowdown", cl::init(1.5), cl::sub(CompareCommand),
             cl::cat(Category), cl::value_desc("factor"),
             cl::desc("Allow a task to be this much slower (default 1.5)"));
static cl::opt<double>
    Noise("noise", cl::init(0.02), cl::sub(CompareCommand), cl::cat(Category),
          cl::value_desc("seconds"),
          cl::desc("Ignore smaller changes in time (default 0.02)"));

namespace {
enum ExitCode : uint8_t { Done, Regressed, BadUsage, Interrupted = 130 };
} // namespace

static const ExitOnError Check("swathe-bench: error: ", BadUsage);
/// Cancelled by a signal.
static Deadline Interrupt;

static void require(bool Condition, const Twine &Message) {
  if (!Condition)
    Check(createStringError(Message));
}

/// Finds a mistyped folder before a long sweep, not after it.
static void checkOutputPaths() {
  for (const auto *Path : {&ResultsPath, &CSVPath, &HTMLPath, &LaTeXPath}) {
    StringRef Folder = sys::path::parent_path(*Path);
    require(Folder.empty() || sys::fs::is_directory(Folder),
            "cannot write '" + *Path + "': no such folder");
    require(!sys::fs::is_directory(*Path), "'" + *Path + "' is a folder");
  }
  if (PlotFolder.empty())
    return;
  if (std::error_code EC = sys::fs::create_directories(PlotFolder))
    Check(createFileError(PlotFolder, EC));
}

static Summary summarise(const ResultSet &Results) {
  for (const Result &R : make_second_range(Results))
    require(Clock == Timing::Wall || !R.Origin.Date.empty(),
            "--clock=cpu cannot show results of version 1");
  return {Results, Clock};
}

static void writeReports(const ResultSet &Results) {
  Summary Folded = summarise(Results);
  if (ResultsPath != "-" && CSVPath != "-" && HTMLPath != "-" &&
      LaTeXPath != "-")
    printTextReport(outs(), Folded);
  if (!CSVPath.empty())
    Check(writeFile(CSVPath, [&](raw_ostream &OS) { printCSV(OS, Results); }));
  if (!HTMLPath.empty())
    Check(writeFile(HTMLPath,
                    [&](raw_ostream &OS) { printHTMLReport(OS, Folded); }));
  if (!LaTeXPath.empty())
    Check(writeFile(LaTeXPath,
                    [&](raw_ostream &OS) { printLaTeXReport(OS, Folded); }));
  if (!PlotFolder.empty())
    for (const Plot &P : drawPlots(Folded))
      Check(writeFile(PlotFolder + "/" + P.Name + ".svg",
                      [&](raw_ostream &OS) { OS << P.SVG; }));
}

static std::vector<std::string> getNames(const cl::list<std::string> &Flag,
                                         std::vector<std::string> Default) {
  if (Flag.empty())
    return Default;
  std::vector<std::string> Names;
  for (const std::string &Name : Flag) {
    require(!Name.empty(), "empty name in --" + Flag.ArgStr);
    if (!is_contained(Names, Name))
      Names.push_back(Name);
  }
  return Names;
}

static void addVariant(RunOptions &Options, const std::string &Name,
                       ArrayRef<const char *> Flags) {
  require(Options.Variants.try_emplace(Name, Flags.begin(), Flags.end()).second,
          "two variants are named '" + Name + "'");
}

static void addVariants(RunOptions &Options) {
  for (const std::string &Rule : getNames(DisabledRules, {}))
    addVariant(Options, "no-" + Rule, ("--disable-rule=" + Rule).c_str());
  for (StringRef Variant : Variants) {
    auto [Name, Text] = Variant.split(':');
    BumpPtrAllocator Arena;
    StringSaver Saver(Arena);
    SmallVector<const char *> Flags;
    cl::TokenizeGNUCommandLine(Text, Saver, Flags);
    require(!Name.empty() && !Flags.empty(),
            "expected --variant=NAME:FLAGS, not '" + Variant + "'");
    addVariant(Options, Name.str(), Flags);
  }
}

static SweepOptions getSweepOptions(StringRef ToolFolder) {
  require(Timeout > 0 && Timeout < 1e9, "--timeout must be a positive number");
  for (const auto *Flag : {&MaxMemory, &Repeats, &Jobs})
    require(*Flag != 0, "the '" + Flag->ArgStr + "' option must be positive");

  SweepOptions Options;
  require(!Replay || Strategies.size() <= 1, "--replay takes one strategy");
  require(!Replay || (DisabledRules.empty() && Variants.empty()),
          "--replay goes with no variant");
  require(!is_contained(Strategies, Configuration::Replay),
          "'replay' is no strategy; see --replay");
  require(Sizes.empty() || !Families.empty(), "--sizes goes with --generate");
  addVariants(Options.Run);
  for (const std::string &Strategy : getNames(Strategies, {"best-first"}))
    for (const std::string &Solver : getNames(Solvers, {"auto"})) {
      Options.Configs.push_back({Strategy, Solver, ""});
      for (const std::string &Name : make_first_range(Options.Run.Variants))
        Options.Configs.push_back({Strategy, Solver, Name});
    }
  for (const std::string &Solver : getNames(Solvers, {"auto"}))
    Options.Configs.push_back({Configuration::Replay, Solver, ""});

  ErrorOr<std::string> Found = sys::findProgramByName(
      Program.empty() ? (ToolFolder + "/swathe").str() : Program.getValue());
  require(bool(Found), "cannot find the program '" + Program + "'");
  Options.Run.Program = *Found;
  Options.Run.ExtraFlags = ExtraFlags;
  Options.Run.SolveFlags = SolveFlags;
  Options.Run.Soft = {Timeout, MaxMemory};
  Options.Repeats = Repeats;
  Options.Jobs = Jobs;
  Options.ResultsPath = ResultsPath;
  return Options;
}

/// Swathe's own tasks: in the working directory, in the checkout that holds
/// this build, or where they are installed.
static std::string findDefaultTasks(StringRef ToolFolder) {
  const std::string Places[] = {
      "test/Benchmarks", (ToolFolder + "/../../test/Benchmarks").str(),
      (ToolFolder + "/../share/swathe/Benchmarks").str()};
  const auto *Place = find_if(
      Places, [](const std::string &P) { return sys::fs::is_directory(P); });
  require(Place != std::end(Places),
          "test/Benchmarks not found; name a folder of tasks");
  return *Place;
}

static std::vector<unsigned> getSizes() {
  if (Sizes.empty())
    return {4, 8, 16, 32, 64, 128};
  std::set<unsigned> Sorted(Sizes.begin(), Sizes.end());
  require(*Sorted.begin() > 0 && *Sorted.rbegin() <= MaxGeneratedSize,
          "--sizes must be from 1 to " + Twine(MaxGeneratedSize));
  return {Sorted.begin(), Sorted.end()};
}

namespace {
/// Of every `Count` tasks, only that at `Index`, from 0, is run.
struct Part {
  unsigned Index = 0, Count = 1;
};
} // namespace

static Part getShard() {
  Part P;
  auto [Index, Count] = StringRef(Shard).split('/');
  require(!Index.getAsInteger(10, P.Index) &&
              !Count.getAsInteger(10, P.Count) && --P.Index < P.Count,
          "--shard must be I/N, with I from 1 to N");
  return P;
}

/// Adds the generated tasks to \p Given, and runs one part of them all.
static Expected<ResultSet> run(std::vector<Task> Given,
                               ArrayRef<unsigned> Scale, Part Mine,
                               const SweepOptions &Options, StringRef Scratch) {
  auto Generated = generateTasks(Families, Scale, Scratch);
  if (!Generated)
    return Generated.takeError();
  append_range(Given, *Generated);
  std::vector<Task> Tasks;
  for (size_t I = Mine.Index; I < Given.size(); I += Mine.Count)
    Tasks.push_back(std::move(Given[I]));
  if (Replay)
    if (Error E = recordQueries(Tasks, Options.Configs.front().Strategy,
                                Options.Run, Scratch, Interrupt))
      return E;
  return runSweep(Tasks, Options, Interrupt);
}

static int sweep(std::vector<std::string> Arguments) {
  std::string Tool =
      sys::fs::getMainExecutable(Arguments.front().c_str(), &Interrupt);
  StringRef ToolFolder = sys::path::parent_path(Tool);
  SweepOptions Options = getSweepOptions(ToolFolder);
  Arguments.front() = "swathe-bench";
  Options.Run.Command = quoteCommand(Arguments);
  Part Mine = getShard();
  std::vector<unsigned> Scale = getSizes();
  if (TaskPaths.empty() && (Families.empty() || Replay))
    TaskPaths.push_back(findDefaultTasks(ToolFolder));
  std::vector<Task> Tasks = Check(findTasks(TaskPaths));

  for (int Signal : {SIGINT, SIGTERM})
    std::signal(Signal, [](int) { Interrupt.cancel(); });
  ResultSet Results;
  Check(withTemporaryFolder([&](StringRef Scratch) {
    return run(std::move(Tasks), Scale, Mine, Options, Scratch)
        .moveInto(Results);
  }));
  writeReports(Results);
  if (!Interrupt.expired())
    return Done;
  outs().flush();
  WithColor::note() << (ResultsPath.empty()
                            ? "interrupted; with -o FILE a sweep can resume\n"
                            : "interrupted; run the same command to resume\n");
  return Interrupted;
}

static ResultSet load(ArrayRef<std::string> Paths) {
  ResultSet Results;
  for (const std::string &Path : Paths)
    Check(readResults(Path, Results));
  require(!Results.empty(), "no results in '" + Paths.front() + "'");
  return Results;
}

static int report() {
  ResultSet Results = load(ReportInputs);
  if (!ResultsPath.empty())
    Check(writeResults(ResultsPath, Results));
  writeReports(Results);
  return Done;
}

static int compare() {
  require(Slowdown >= 1, "--slowdown must be at least 1");
  require(Noise >= 0, "--noise must not be negative");
  ResultSet Old = load(OldPath.getValue()), New = load(NewPath.getValue());
  return printComparison(outs(), summarise(Old), summarise(New),
                         {Slowdown, Noise})
             ? Regressed
             : Done;
}

int main(int Argc, char **Argv) {
  for (auto *Command :
       {&SweepCommand, &ReportCommand, &CompareCommand, &GenerateCommand})
    cl::HideUnrelatedOptions(Category, *Command);
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "swathe-bench " SWATHE_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(
          Argc, Argv, "Runs solvers and strategies on synthesis tasks\n",
          &errs()))
    return BadUsage;
  if (CompareCommand)
    return compare();
  if (GenerateCommand) {
    Check(generateTasks({"all"}, getSizes(), QueryFolder));
    return Done;
  }
  checkOutputPaths();
  return ReportCommand ? report() : sweep({Argv, Argv + Argc});
}
