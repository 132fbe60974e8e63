//===- PipeEngine.cpp - Any SMT-LIB 2 solver, over a pipe -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../SMT/Engines.h"
#include "../SMT/Script.h"
#include "Process.h"
#include "Reader.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/StringSaver.h"

using namespace swathe;
using namespace swathe::smt;

namespace {
/// Every command must be acknowledged, so a verdict is never taken from a
/// solver that has missed an assertion. Commands go out in batches, each of
/// which ends with a question.
class PipeEngine final : public Engine {
public:
  explicit PipeEngine(std::unique_ptr<Process> Started)
      : Child(std::move(Started)) {}

  std::string start(const StopTest &ShouldStop) override {
    OS << "(set-option :print-success true)\n"
          "(set-option :produce-models true)\n";
    Writer.start();
    OS << "(get-info :name)\n";
    std::string Name = ask(ShouldStop, [&] { return Replies.readInfo(); });
    OS << "(get-info :version)\n";
    return Name + " " + ask(ShouldStop, [&] { return Replies.readInfo(); });
  }
  void push() override { Writer.push(); }
  void pop() override { Writer.pop(); }
  void add(const Terms &Formulas) override { Writer.add(Formulas); }
  Status check(const StopTest &ShouldStop) override {
    OS << "(check-sat)\n";
    return ask(ShouldStop, [&] { return Replies.readStatus(); });
  }
  std::vector<Value> evaluate(const Terms &Types,
                              const StopTest &ShouldStop) override {
    Writer.getValues(Types);
    return ask(ShouldStop,
               [&] { return Replies.readValues(Types.Roots.size()); });
  }

private:
  template <typename ReadT>
  std::invoke_result_t<ReadT> ask(const StopTest &ShouldStop, ReadT Read) {
    Stop = &ShouldStop;
    size_t Commands = StringRef(Batch).count('\n');
    Child->write(Batch);
    Batch.clear();
    while (--Commands != 0)
      Replies.readSuccess();
    auto Answer = Read();
    // A word that was cut short is no mistake.
    if (Replies.hasEnded() && ShouldStop())
      failAsStopped();
    if (!Replies.getMistake().empty())
      fail(Replies.getMistake());
    if (Replies.hasEnded())
      fail(Child->stop());
    Stop = nullptr;
    return Answer;
  }

  std::unique_ptr<Process> Child;
  std::string Batch;
  llvm::raw_string_ostream OS{Batch};
  ScriptWriter Writer{OS};
  /// That of the question under way.
  const StopTest *Stop = nullptr;
  Reader Replies{[this] { return Child->read(*Stop); }};
};
} // namespace

/// Splits \p Command at spaces outside quotes. A known solver without flags
/// gets those that make it read commands as they come.
static std::vector<std::string> splitCommand(StringRef Command) {
  std::vector<std::string> Words = {Command.str()};
  if (!llvm::sys::fs::is_regular_file(Command)) {
    llvm::BumpPtrAllocator Arena;
    llvm::StringSaver Saver(Arena);
    SmallVector<const char *> Tokens;
    llvm::cl::TokenizeGNUCommandLine(Command, Saver, Tokens);
    Words.assign(Tokens.begin(), Tokens.end());
  }
  if (Words.size() != 1)
    return Words;
  std::string Name = llvm::sys::path::filename(Words.front()).str();
  if (Name.starts_with("z3"))
    Words.emplace_back("-in");
  if (Name.starts_with("cvc"))
    Words.insert(Words.end(), {"--incremental", "--lang=smt2"});
  return Words;
}

llvm::Expected<std::unique_ptr<Engine>>
smt::createPipe(const SolverOptions &Options) {
  std::vector<std::string> Command = splitCommand(Options.SmtCommand);
  if (Command.empty())
    return llvm::createStringError("the command of the SMT solver is empty");
  std::unique_ptr<Process> Child;
  if (llvm::Error Missing = Process::start(Command).moveInto(Child))
    return llvm::createStringError("cannot run the solver '" + Command.front() +
                                   "': " + toString(std::move(Missing)));
  return std::make_unique<PipeEngine>(std::move(Child));
}
