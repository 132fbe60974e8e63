//===- Log.cpp - Recording queries ----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "../Query/Writer.h"
#include "Wrappers.h"
#include "swathe/Solver/Query.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

namespace {
class LoggingSolver final : public SolverWrapper {
public:
  LoggingSolver(std::unique_ptr<Solver> Inner, raw_ostream &Destination)
      : SolverWrapper(std::move(Inner)), Destination(Destination) {}
  ~LoggingSolver() override { flush(); }

  void flush() {
    Destination << std::exchange(Buffer, {});
    Destination.flush();
  }

  void push() override { run("push", &Solver::push); }
  void pop() override { run("pop", &Solver::pop); }
  void commit() override { run("commit", &Solver::commit); }
  void enter() override { run("enter", &Solver::enter); }
  void leave() override { run("leave", &Solver::leave); }
  const MetaVar *freshMeta() override {
    const MetaVar *Var = Inner->freshMeta();
    OS << "meta " << Writer.spell(Var) << '\n';
    return Var;
  }
  Verdict assume(const Type *A, const Type *B) override {
    return record("assume", A, B, Inner->assume(A, B));
  }
  Verdict require(const Type *A, const Type *B) override {
    return record("require", A, B, Inner->require(A, B));
  }
  Verdict entails(const Type *A, const Type *B) override {
    return record("entails", A, B, Inner->entails(A, B));
  }
  void bind(const MetaVar *Var, const Type *T) override {
    write("bind", Var, T) << '\n';
    Inner->bind(Var, T);
  }
  const Type *normalize(const Type *T) override {
    std::string Text = Writer.spell(T);
    OS << "normalize " << Text << '\n';
    return Inner->normalize(T);
  }
  void allowArithmetic(bool Allow) override {
    OS << "arithmetic " << (Allow ? "on\n" : "off\n");
    Inner->allowArithmetic(Allow);
  }

private:
  void run(StringRef Command, void (Solver::*Method)()) {
    OS << Command << '\n';
    (*Inner.*Method)();
  }
  raw_ostream &write(StringRef Command, const Type *A, const Type *B) {
    // Spelling a type may write declarations, which must come first.
    std::string Left = Writer.spell(A), Right = Writer.spell(B);
    return OS << Command << ' ' << Left << " ~ " << Right;
  }
  Verdict record(StringRef Command, const Type *A, const Type *B,
                 Verdict Result) {
    write(Command, A, B) << " : " << toString(Result) << '\n';
    return Result;
  }

  raw_ostream &Destination;
  std::string Buffer;
  llvm::raw_string_ostream OS{Buffer};
  QueryWriter Writer{OS};
};
} // namespace

std::unique_ptr<Solver> swathe::addLog(std::unique_ptr<Solver> Inner,
                                       raw_ostream &OS, LogFlusher &Flush) {
  auto Logger = std::make_unique<LoggingSolver>(std::move(Inner), OS);
  Flush = [Log = Logger.get()] { Log->flush(); };
  return Logger;
}
