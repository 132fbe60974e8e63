//===- Script.cpp - Writing SMT-LIB 2 -------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Script.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::smt;

void ScriptWriter::start() {
  OS << "(set-logic ALL)\n"
        "(declare-datatypes ((Ty 0)) "
        "(((con (tag Int)) (app (fun Ty) (arg Ty)) (nat (val Int)))))\n";
}

void ScriptWriter::push() {
  Marks.push_back(Declared.size());
  OS << "(push 1)\n";
}

void ScriptWriter::pop() {
  for (size_t Mark = Marks.pop_back_val(); Declared.size() > Mark;)
    Declared.pop_back();
  OS << "(pop 1)\n";
}

static StringRef getSpelling(const Terms::Node &N) {
  static constexpr const char *Operators[] = {
      "",  "",  "con", "app", "nat", "val", "+",
      "-", "*", "<=",  "=",   "not", "and", "ite"};
  static_assert(std::size(Operators) == Terms::IfThenElse + 1);
  return N.Text.empty() ? StringRef(Operators[N.Op]) : N.Text;
}

/// A subterm that is used twice is named by a `let`, so the text is no larger
/// than the graph.
void ScriptWriter::printTerm(const Terms &All, Terms::Ref Root) {
  std::vector<unsigned> Uses(Root + 1);
  Uses[Root] = 1;
  for (Terms::Ref R : llvm::reverse(llvm::seq(Root + 1)))
    if (Uses[R] != 0)
      for (Terms::Ref Operand : All.Nodes[R].Operands)
        ++Uses[Operand];
  auto IsNamed = [&](Terms::Ref R) {
    return Uses[R] > 1 && !All.Nodes[R].Operands.empty();
  };
  auto Print = [&](auto &Self, const Terms::Node &N) -> void {
    OS << (N.Operands.empty() ? "" : "(") << getSpelling(N);
    for (Terms::Ref Operand : N.Operands) {
      OS << ' ';
      if (IsNamed(Operand))
        OS << 't' << Operand;
      else
        Self(Self, All.Nodes[Operand]);
    }
    OS << (N.Operands.empty() ? "" : ")");
  };
  std::string Closing;
  for (Terms::Ref R : llvm::make_filter_range(llvm::seq(Root), IsNamed)) {
    OS << "(let ((t" << R << ' ';
    Print(Print, All.Nodes[R]);
    OS << ")) ";
    Closing += ')';
  }
  Print(Print, All.Nodes[Root]);
  OS << Closing;
}

void ScriptWriter::add(const Terms &Formulas) {
  for (const Terms::Node &N : Formulas.Nodes)
    if (N.Op == Terms::Symbol && Declared.insert(N.Text))
      OS << "(declare-fun " << N.Text << " ("
         << llvm::join(SmallVector<StringRef>(N.Operands.size(), "Ty"), " ")
         << ") Ty)\n";
  for (Terms::Ref Root : Formulas.Roots) {
    OS << "(assert ";
    printTerm(Formulas, Root);
    OS << ")\n";
  }
}

void ScriptWriter::getValues(const Terms &Types) {
  OS << "(get-value (";
  llvm::interleave(
      Types.Roots, OS, [&](Terms::Ref Root) { printTerm(Types, Root); }, " ");
  OS << "))\n";
}

namespace {
class ScriptedEngine final : public Engine {
public:
  ScriptedEngine(std::unique_ptr<Engine> Inner, raw_ostream &OS)
      : Inner(std::move(Inner)), OS(OS), Writer(OS) {}
  ~ScriptedEngine() override { OS << "(reset)\n"; }

  std::string start(const StopTest &ShouldStop) override {
    Writer.start();
    return follow(Inner->start(ShouldStop));
  }
  void push() override {
    Writer.push();
    Inner->push();
    follow();
  }
  void pop() override {
    Writer.pop();
    Inner->pop();
    follow();
  }
  void add(const Terms &Formulas) override {
    Writer.add(Formulas);
    Inner->add(Formulas);
    follow();
  }
  Status check(const StopTest &ShouldStop) override {
    static constexpr const char *Names[] = {"unsat", "sat", "unknown"};
    Status Result = follow(Inner->check(ShouldStop));
    OS << "(set-info :status "
       << Names[static_cast<size_t>(hasFailed() ? Status::Unknown : Result)]
       << ")\n(check-sat)\n";
    return Result;
  }
  std::vector<Value> evaluate(const Terms &Types,
                              const StopTest &ShouldStop) override {
    return follow(Inner->evaluate(Types, ShouldStop));
  }

private:
  /// Fails if the inner engine has.
  template <typename T = bool> T follow(T Result = {}) {
    if (Inner->hasFailed())
      fail(Inner->getError());
    return Result;
  }

  std::unique_ptr<Engine> Inner;
  raw_ostream &OS;
  ScriptWriter Writer;
};
} // namespace

std::unique_ptr<Engine> smt::addScript(std::unique_ptr<Engine> Inner,
                                       raw_ostream &OS) {
  return std::make_unique<ScriptedEngine>(std::move(Inner), OS);
}
