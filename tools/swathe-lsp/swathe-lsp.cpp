//===- swathe-lsp.cpp - The language server -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Server.h"
#include "swathe/Search/Strategy.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/PrettyStackTrace.h"
#include "llvm/Support/WithColor.h"
#include <csignal>
#include <thread>

using namespace swathe;
using namespace swathe::server;
namespace cl = llvm::cl;

static cl::OptionCategory Category("Server options");

static cl::opt<double> ActionTimeout(
    "action-timeout",
    cl::desc("Search this long before listing code actions (default 1)"),
    cl::value_desc("SECONDS"), cl::init(1), cl::cat(Category));

static cl::opt<double> HoverTimeout(
    "hover-timeout",
    cl::desc("Search this long for the answer in a hover (default 0.3)"),
    cl::value_desc("SECONDS"), cl::init(0.3), cl::cat(Category));

static cl::opt<double> Timeout(
    "timeout",
    cl::desc("Time for 'keep searching' and 'fill all holes' (default 30)"),
    cl::value_desc("SECONDS"), cl::init(30), cl::cat(Category));

static cl::opt<unsigned> MaxResults("max-results",
                                    cl::desc("Answers to offer (default 3)"),
                                    cl::value_desc("N"), cl::init(3),
                                    cl::cat(Category));

static cl::opt<unsigned>
    MaxMemory("max-memory",
              cl::desc("End a search at this size (default 2048)"),
              cl::value_desc("MIB"), cl::init(2048), cl::cat(Category));

static cl::opt<AnswerStyle>
    Style("style", cl::desc("How to write answers"),
          cl::init(AnswerStyle::Equations),
          cl::values(clEnumValN(AnswerStyle::Equations, "equations",
                                "Rewrite the hole's equation (default)"),
                     clEnumValN(AnswerStyle::Expression, "expression",
                                "Change nothing but the hole")),
          cl::cat(Category));

static cl::opt<std::string> SolverName("solver", cl::desc("As for swathe"),
                                       cl::value_desc("NAME"),
                                       cl::init(LoadOptions().Solver),
                                       cl::cat(Category));

static cl::opt<std::string> SmtCommand("smt-command", cl::desc("As for swathe"),
                                       cl::value_desc("PROGRAM"),
                                       cl::cat(Category));

static cl::opt<std::string> CostModelName("cost-model",
                                          cl::desc("As for swathe"),
                                          cl::value_desc("NAME|FILE"),
                                          cl::init(SolveOptions().CostModel),
                                          cl::cat(Category));

static cl::opt<std::string> StrategyName("strategy", cl::desc("As for swathe"),
                                         cl::value_desc("NAME"),
                                         cl::init(SolveOptions().Strategy),
                                         cl::cat(Category));

static cl::list<std::string> ImportPaths("I", cl::Prefix,
                                         cl::desc("As for swathe"),
                                         cl::value_desc("DIR"),
                                         cl::cat(Category));

static cl::opt<bool> NoGHC("no-ghc", cl::desc("As for swathe"),
                           cl::cat(Category));

static cl::opt<bool> Stdio("stdio",
                           cl::desc("No effect; some editors always pass it"),
                           cl::cat(Category));

static cl::opt<int> ClientProcess("clientProcessId",
                                  cl::desc("Exit when this process does"),
                                  cl::value_desc("PID"), cl::cat(Category));

/// An editor that is killed may leave our input open in a process of its own.
static void exitWith(pid_t Process) {
  std::thread([Process] {
    while (kill(Process, 0) == 0 || errno != ESRCH)
      std::this_thread::sleep_for(std::chrono::milliseconds(500));
    std::_Exit(1);
  }).detach();
}

static llvm::Expected<Settings> getSettings() {
  if (ClientProcess.getNumOccurrences() != 0 && ClientProcess <= 0)
    return llvm::createStringError("--clientProcessId must be more than 0");
  if (!(ActionTimeout > 0 && Timeout > 0 && HoverTimeout >= 0) ||
      MaxResults == 0 || MaxMemory == 0)
    return llvm::createStringError("times and limits must be more than 0");
  if (!createStrategy(StrategyName))
    return llvm::createStringError("unknown strategy '" + StrategyName + "'");
  if (SmtCommand.getNumOccurrences() != 0 &&
      (SmtCommand.empty() || SolverName != "smtlib"))
    return llvm::createStringError(
        "--smt-command names the program of --solver=smtlib");
  Settings Options;
  if (llvm::Error Failure = Options.Solve.selectCostModel(CostModelName))
    return Failure;
  Options.Load.ImportPaths = ImportPaths;
  Options.Load.UseGHC = !NoGHC;
  Options.Load.Solver = SolverName;
  Options.Load.SmtCommand = SmtCommand;
  Options.Solve.Strategy = StrategyName;
  Options.Solve.MaxResults = MaxResults;
  Options.Solve.Jobs = 2;
  Options.Solve.Style = Style;
  Options.ActionSeconds = ActionTimeout;
  Options.HoverSeconds = HoverTimeout;
  Options.CommandSeconds = Timeout;
  // This finds an unknown solver now, where the user will see it.
  if (llvm::Error Failure = Loader(Options.Load)
                                .load("Empty.hs", "", /*GHCSeconds=*/0)
                                .takeError())
    return Failure;
  return Options;
}

int main(int Argc, char **Argv) {
  constexpr int BadUsage = 2;
  llvm::InitLLVM Init(Argc, Argv);
  llvm::setBugReportMsg(
      "swathe-lsp: internal error. This is a bug in Swathe.\n");
  cl::HideUnrelatedOptions(Category);
  cl::SetVersionPrinter(
      [](raw_ostream &OS) { OS << "swathe-lsp " SWATHE_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(
          Argc, Argv, "A language server that fills typed holes in Haskell\n",
          &llvm::errs()))
    return BadUsage;
  llvm::Expected<Settings> Options = getSettings();
  if (!Options) {
    llvm::WithColor::error(llvm::errs(), "swathe-lsp")
        << toString(Options.takeError()) << '\n';
    return BadUsage;
  }
  if (ClientProcess > 0)
    exitWith(ClientProcess);
  Connection Client(stdin, llvm::outs(), size_t{MaxMemory} << 20);
  return Server(Client, std::move(*Options)).run();
}
