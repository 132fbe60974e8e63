//===- Flags.cpp - The command line of swathe -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Flags.h"
#include "swathe/Search/Explain.h"
#include "llvm/ADT/Statistic.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/DynamicLibrary.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Threading.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::cli;
namespace cl = llvm::cl;

/// The build defines it.
extern const char SwatheCommit[];

static cl::OptionCategory Category("Swathe options");

static cl::list<std::string> Files(cl::Positional, cl::desc("FILE..."),
                                   cl::cat(Category));

static cl::opt<Format> Emit(
    "emit", cl::desc("What to print"), cl::init(Format::Candidates),
    cl::values(
        clEnumValN(Format::Candidates, "candidates",
                   "Each hole and its answers (default)"),
        clEnumValN(Format::Module, "module", "The file with its holes filled"),
        clEnumValN(Format::Diff, "diff", "The same as a unified diff"),
        clEnumValN(Format::JSON, "json", "One JSON object for each file"),
        clEnumValN(Format::IR, "ir", "The elaborated module; no search"),
        clEnumValN(Format::Derivation, "derivation",
                   "The rules that derive each answer"),
        clEnumValN(Format::Dot, "dot", "The same for Graphviz")),
    cl::cat(Category));

static cl::opt<AnswerStyle>
    Style("style", cl::desc("How to write answers"),
          cl::init(AnswerStyle::Expression),
          cl::values(clEnumValN(AnswerStyle::Expression, "expression",
                                "Change nothing but the hole (default)"),
                     clEnumValN(AnswerStyle::Equations, "equations",
                                "Rewrite the hole's equation")),
          cl::cat(Category));

static cl::opt<bool> InPlace("in-place",
                             cl::desc("Write the filled text back to the file"),
                             cl::cat(Category));
static cl::alias InPlaceAlias("i", cl::desc("Alias for --in-place"),
                              cl::aliasopt(InPlace), cl::NotHidden);

static cl::opt<bool>
    Check("check",
          cl::desc("Typecheck, list the holes and run finished examples"),
          cl::cat(Category));

static cl::opt<bool> Strict(
    "strict",
    cl::desc("Make errors of unreadable declarations and failing examples"),
    cl::cat(Category));

static cl::opt<unsigned> Line("line", cl::desc("Only the holes on this line"),
                              cl::value_desc("N"), cl::cat(Category));

static cl::opt<unsigned> MaxResults(
    "max-results",
    cl::desc("Answers for each hole (default 1 with examples, else up to 3)"),
    cl::value_desc("N"), cl::cat(Category));

static cl::opt<double> Timeout("timeout",
                               cl::desc("Time for the whole run (default 10)"),
                               cl::value_desc("SECONDS"), cl::init(10),
                               cl::cat(Category));

static cl::opt<unsigned>
    MaxMemory("max-memory", cl::desc("Memory for the whole run (default 2048)"),
              cl::value_desc("MIB"), cl::init(2048), cl::cat(Category));

static cl::opt<std::string> SolverName(
    "solver",
    cl::desc("auto (default), native, z3, cvc5, smtlib, or a plugin's"),
    cl::value_desc("NAME"), cl::init("auto"), cl::cat(Category));

static cl::opt<std::string>
    SmtCommand("smt-command",
               cl::desc("What --solver=smtlib runs (default z3)"),
               cl::value_desc("PROGRAM"), cl::cat(Category));

static cl::opt<std::string>
    CrossCheck("cross-check", cl::desc("Put each query to a second solver too"),
               cl::value_desc("SOLVER"), cl::cat(Category));

static cl::opt<std::string>
    LogQueries("log-queries", cl::desc("Record queries for swathe-solve"),
               cl::value_desc("FILE"), cl::cat(Category));

static cl::list<std::string>
    Plugins("load-plugin", cl::desc("Add backends, strategies or rules"),
            cl::value_desc("FILE"), cl::cat(Category));

static cl::opt<std::string> StrategyName(
    "strategy",
    cl::desc("best-first (default), paper, enumerate-types, or a plugin's"),
    cl::value_desc("NAME"), cl::init("best-first"), cl::cat(Category));

static cl::opt<std::string> CostModelName(
    "cost-model",
    cl::desc("learned (default), prior, uniform, a plugin's, or a file"),
    cl::value_desc("NAME|FILE"), cl::init(SolveOptions().CostModel),
    cl::cat(Category));

static cl::opt<bool> ListRules("list-rules",
                               cl::desc("List the rules of the search"),
                               cl::cat(Category));

static cl::list<std::string> DisabledRules("disable-rule", cl::CommaSeparated,
                                           cl::desc("Search without this rule"),
                                           cl::value_desc("NAME"),
                                           cl::cat(Category));

static cl::opt<uint64_t>
    MaxSteps("max-steps",
             cl::desc("Work for each hole, the same on any machine"),
             cl::value_desc("N"), cl::cat(Category));

static cl::opt<std::string>
    Explain("explain", cl::desc("Say why this is not the answer to the hole"),
            cl::value_desc("EXPR"), cl::cat(Category));

#ifndef NDEBUG
static cl::list<std::string>
    DebugTopics("debug-search", cl::CommaSeparated, cl::Hidden,
                cl::desc("Log the search's rules, rounds or answers"),
                cl::value_desc("TOPIC"), cl::cat(Category));
#endif

static cl::list<std::string>
    ImportPaths("I", cl::Prefix, cl::desc("Look for imported modules here too"),
                cl::value_desc("DIR"), cl::cat(Category));

static cl::opt<bool>
    NoGHC("no-ghc", cl::desc("Do not ask ghc for the types of other modules"),
          cl::cat(Category));

static cl::opt<unsigned>
    Jobs("j", cl::Prefix, cl::desc("Threads; 0 is one for each core (default)"),
         cl::value_desc("N"), cl::init(0), cl::cat(Category));

static cl::opt<std::string>
    TimeTrace("time-trace", cl::desc("Write a profile for chrome://tracing"),
              cl::value_desc("FILE"), cl::cat(Category));

void cli::printError(const Twine &Text) {
  printMessage(llvm::errs(),
               {Severity::Error, Text.str(), "swathe", {}, {}, {}, {}});
  llvm::errs().flush();
}

/// LLVM registers `--stats` itself, hidden.
static void adoptStatsFlag() {
  cl::Option *Stats = cl::getRegisteredOptions().lookup("stats");
  Stats->setDescription("Print counters and times");
  Stats->setHiddenFlag(cl::NotHidden);
  Stats->addCategory(Category);
}

/// Why the flags cannot be obeyed, or the empty string.
static StringRef findMisuse() {
  bool HasFormat = Emit.getNumOccurrences() != 0;
  if (Files.empty() && !ListRules)
    return "no input file; see 'swathe --help'";
  if (llvm::count(Files, "-") > 1)
    return "standard input can be read only once";
  if (InPlace && llvm::is_contained(Files, "-"))
    return "--in-place cannot write to standard input";
  if (InPlace && (Check || (HasFormat && Emit != Format::Module)))
    return "--in-place goes with neither --check nor another --emit";
  if (Check &&
      !llvm::is_contained({Format::Candidates, Format::JSON, Format::IR}, Emit))
    return "--check finds no answers, so it goes only with --emit=json or ir";
  if (SmtCommand.getNumOccurrences() != 0 &&
      (SmtCommand.empty() ||
       (SolverName != "smtlib" && CrossCheck != "smtlib")))
    return "--smt-command names the program of --solver=smtlib";
  if (Explain.getNumOccurrences() != 0 &&
      (Files.size() > 1 || InPlace || Check || HasFormat))
    return "--explain takes one file, and none of --in-place, --check and "
           "--emit";
  if (Explain.getNumOccurrences() != 0 && StringRef(Explain).trim().empty())
    return "--explain needs an expression";
  if (!(Timeout > 0))
    return "--timeout must be more than 0";
  if (MaxMemory == 0)
    return "--max-memory must be more than 0";
  if (MaxResults.getNumOccurrences() != 0 && MaxResults == 0)
    return "--max-results must be more than 0";
  if (Line.getNumOccurrences() != 0 && Line == 0)
    return "--line counts from 1";
  return "";
}

static bool loadPlugins() {
  for (const std::string &Plugin : Plugins) {
    // Without a slash, the system would search its library folders.
    std::string Path = StringRef(Plugin).contains('/') ? Plugin : "./" + Plugin;
    std::string Why;
    if (llvm::sys::DynamicLibrary::LoadLibraryPermanently(Path.c_str(), &Why)) {
      printError("cannot load the plugin '" + Plugin + "': " + Why);
      return false;
    }
  }
  return true;
}

static Flags collectFlags() {
  Flags F;
  F.Files = Files;
  F.Emit = InPlace ? Format::Module : Emit;
  F.InPlace = InPlace;
  F.Check = Check;
  F.Stats = llvm::AreStatisticsEnabled();
  F.Line = Line;
  F.Seconds = Timeout;
  F.MaxBytes = size_t{MaxMemory} << 20;
  F.Jobs =
      Jobs != 0 ? Jobs : llvm::hardware_concurrency().compute_thread_count();
  F.QueryLogPath = LogQueries;
  F.TimeTracePath = TimeTrace;

  F.Load.ImportPaths = ImportPaths;
  F.Load.UseGHC = !NoGHC;
  F.Load.GHCSeconds = Timeout / 2;
  F.Load.Strict = Strict;
  F.Load.Solver = SolverName;

  F.Load.SmtCommand = SmtCommand;
  F.Load.CrossCheck = CrossCheck;
  F.Load.CollectStatistics = F.Stats;

  F.Solve.Strategy = StrategyName;
  F.Solve.MaxResults = MaxResults;
  F.Solve.Style = Style;
  F.Solve.DisabledRules = DisabledRules;
  if (MaxSteps.getNumOccurrences() != 0)
    F.Solve.MaxSteps = MaxSteps;
  if (Explain.getNumOccurrences() != 0)
    F.Explain = StringRef(Explain).trim();
  F.IsDone = ListRules;
  if (Emit == Format::Derivation || Emit == Format::Dot) {
    F.Solve.Derivations =
        Emit == Format::Dot ? DerivationFormat::Dot : DerivationFormat::Text;
    F.Solve.MaxResults = std::max(F.Solve.MaxResults, 1U);
  }
  if (F.fillsText())
    F.Solve.MaxResults = 1;
  return F;
}

std::optional<Flags> cli::parseFlags(int Argc, char **Argv) {
  adoptStatsFlag();
  cl::HideUnrelatedOptions(Category);
  cl::SetVersionPrinter([](raw_ostream &OS) {
    OS << "swathe " SWATHE_VERSION " (LLVM " LLVM_VERSION_STRING ")\n"
       << "commit " << SwatheCommit << '\n';
  });
  if (!cl::ParseCommandLineOptions(
          Argc, Argv,
          "Fills the typed holes of Haskell modules. '-' is standard input.\n",
          &llvm::errs()))
    return std::nullopt;
  if (StringRef Misuse = findMisuse(); !Misuse.empty()) {
    printError(Misuse);
    return std::nullopt;
  }
  if (!loadPlugins())
    return std::nullopt;
#ifndef NDEBUG
  SmallVector<const char *> Topics;
  for (const std::string &Topic : DebugTopics)
    Topics.push_back(Topic.c_str());
  llvm::setCurrentDebugTypes(Topics.data(), Topics.size());
  llvm::DebugFlag = !Topics.empty();
#endif
  if (ListRules)
    for (const RuleInfo &Rule : listRules())
      llvm::outs() << llvm::left_justify(Rule.Name, 17) << ' '
                   << Rule.Description << '\n';
  Flags F = collectFlags();
  if (llvm::Error Failure = F.Solve.selectCostModel(CostModelName)) {
    printError(llvm::toString(std::move(Failure)));
    return std::nullopt;
  }
  return F;
}
