//===- Printer.cpp - The text form of terms and problems ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Printer.h"
#include "swathe/IR/Decl.h"
#include "swathe/IR/Problem.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/bit.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

namespace {

/// Prints terms, giving distinct variables distinct names.
class TermPrinter {
public:
  explicit TermPrinter(raw_ostream &OS) : OS(OS) {}

  void print(const Term *T);
  void printVariable(const LocalVar *Var);

private:
  void printAtom(const Term *T);
  void printBinders(ArrayRef<const LocalVar *> Vars);
  void printLet(const LetTerm *Let);
  void printCase(const CaseTerm *Case);

  raw_ostream &OS;
  llvm::DenseMap<const LocalVar *, StringRef> Spellings;
  llvm::StringMap<unsigned> Uses;
  llvm::StringSet<> Taken;
};

} // namespace

static void printName(raw_ostream &OS, const Decl *D) {
  StringRef Text = D->Id.str();
  if (!Text.empty() &&
      Text.find_first_not_of("!#$%&*+./<=>?@\\^|-~:") == StringRef::npos)
    OS << '(' << Text << ')';
  else
    OS << Text;
}

static void printLiteral(raw_ostream &OS, const Literal &Constant) {
  switch (Constant.TheSort) {
  case Literal::Int:
  case Literal::Integer:
    if (Constant.Text.empty())
      OS << Constant.Bits;
    OS << Constant.Text;
    return;
  case Literal::Double:
    OS << llvm::format("%g", llvm::bit_cast<double>(Constant.Bits));
    return;
  case Literal::Char:
    if (Constant.Bits >= ' ' && Constant.Bits <= '~')
      OS << '\'' << static_cast<char>(Constant.Bits) << '\'';
    else
      OS << "'\\" << Constant.Bits << '\'';
    return;
  case Literal::String:
    OS << '"';
    OS.write_escaped(Constant.Text) << '"';
    return;
  }
}

void TermPrinter::printVariable(const LocalVar *Var) {
  StringRef &Spelling = Spellings[Var];
  if (Spelling.empty()) {
    StringRef Hint = Var->Id ? Var->Id.str() : Var->IsEvidence ? "$d" : "$x";
    std::string Text = Hint.str();
    if (unsigned Earlier = Uses[Hint]++; Earlier != 0 || !Var->Id)
      Text += (Var->Id ? "$" : "") + std::to_string(Earlier);
    Spelling = Taken.insert(Text).first->getKey();
  }
  OS << Spelling;
}

void TermPrinter::printBinders(ArrayRef<const LocalVar *> Vars) {
  llvm::interleave(
      Vars, OS, [&](const LocalVar *Var) { printVariable(Var); }, " ");
}

void TermPrinter::printAtom(const Term *T) {
  bool IsCompound =
      T &&
      isa<AppTerm, LambdaTerm, LetTerm, CaseTerm, FailTerm, AnnotatedTerm>(T);
  OS << (IsCompound ? "(" : "");
  print(T);
  OS << (IsCompound ? ")" : "");
}

void TermPrinter::printLet(const LetTerm *Let) {
  OS << "let { ";
  llvm::ListSeparator Separator("; ");
  for (const LetBinding &Binding : Let->Bindings) {
    OS << Separator;
    printVariable(Binding.Var);
    OS << " = ";
    print(Binding.Definition);
  }
  OS << " } in ";
  print(Let->Body);
}

void TermPrinter::printCase(const CaseTerm *Case) {
  OS << "case ";
  print(Case->Scrutinee);
  OS << " of { ";
  llvm::ListSeparator Separator("; ");
  for (const Alternative &Alt : Case->Alternatives) {
    OS << Separator;
    if (Alt.Con)
      printName(OS, Alt.Con);
    else
      OS << '_';
    OS << (Alt.Vars.empty() ? "" : " ");
    printBinders(Alt.Vars);
    OS << " -> ";
    print(Alt.Body);
  }
  OS << " }";
}

void TermPrinter::print(const Term *T) {
  if (!T) {
    OS << "<none>";
    return;
  }
  switch (T->getKind()) {
  case Term::Kind::Local:
    return printVariable(cast<LocalTerm>(T)->Var);
  case Term::Kind::Global:
    return printName(OS, cast<GlobalTerm>(T)->Global);
  case Term::Kind::Con:
    return printName(OS, cast<ConTerm>(T)->Con);
  case Term::Kind::Literal:
    return printLiteral(OS, cast<LiteralTerm>(T)->Constant);
  case Term::Kind::Let:
    return printLet(cast<LetTerm>(T));
  case Term::Kind::Case:
    return printCase(cast<CaseTerm>(T));
  case Term::Kind::App: {
    SmallVector<const Term *> Args;
    printAtom(getHead(T, &Args));
    for (const Term *Arg : Args) {
      OS << ' ';
      printAtom(Arg);
    }
    return;
  }
  case Term::Kind::Lambda:
    OS << '\\';
    printBinders(cast<LambdaTerm>(T)->Params);
    OS << " -> ";
    return print(cast<LambdaTerm>(T)->Body);
  case Term::Kind::Fail:
    OS << "fail \"" << cast<FailTerm>(T)->Reason << '"';
    return;
  case Term::Kind::Evidence:
    OS << '{';
    print(cast<EvidenceTerm>(T)->Proof);
    OS << '}';
    return;
  case Term::Kind::Annotated:
    printAtom(cast<AnnotatedTerm>(T)->Body);
    OS << (cast<AnnotatedTerm>(T)->IsArgument ? " @ " : " :: ");
    return printType(OS, cast<AnnotatedTerm>(T)->Ty);
  }
}

void swathe::printTerm(raw_ostream &OS, const Term *T) {
  TermPrinter(OS).print(T);
}

std::string swathe::toString(const Term *T) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  printTerm(OS, T);
  return Text;
}

void swathe::printGlobal(raw_ostream &OS, const GlobalDecl &Global) {
  printName(OS, &Global);
  OS << " :: " << toString(Global.getType()) << '\n';
  printName(OS, &Global);
  if (const Term *Body = Global.getBody())
    OS << " = " << toString(Body) << '\n';
  else
    OS << (Global.Primitive ? " = <primitive>\n" : " = <opaque>\n");
}

static void printHole(raw_ostream &OS, const Hole &H, const NameScope *Names) {
  TermPrinter Printer(OS);
  OS << "  hole ";
  printName(OS, H.Stub);
  OS << " :: " << toString(H.Goal, Names) << '\n';
  for (const ScopeVar &Local : H.Locals) {
    OS << (Local.IsUsable ? "    local " : "    hidden ");
    Printer.printVariable(Local.Var);
    OS << " :: " << toString(Local.Var->Ty, Names) << '\n';
  }
  for (const Given &G : H.Givens)
    OS << "    given " << toString(G.Predicate, Names) << '\n';
  for (const EnclosingFunction &Function : H.Enclosing) {
    OS << "    within ";
    Printer.print(Function.Callee);
    OS << " :: " << toString(Function.Ty, Names) << '\n';
  }
}

void swathe::printProblem(raw_ostream &OS, const Problem &P) {
  OS << "problem ";
  printName(OS, P.Function);
  OS << '\n';
  for (const RigidVar *Var : P.OpenVars)
    OS << "  open " << toString(Var) << '\n';
  for (const Hole &H : P.Holes)
    printHole(OS, H, P.Names);
  for (const Example &E : P.Examples)
    OS << "  example " << toString(E.Actual) << " = "
       << (E.Expected ? toString(E.Expected) : E.ExpectedText.str()) << '\n';
  if (P.RecursiveArg >= 0)
    OS << "  recArg " << P.RecursiveArg << '\n';
  OS << "  components";
  size_t Implicit = 0;
  for (const Component &C : P.Components) {
    if (C.From >= Component::Imported) {
      ++Implicit;
      continue;
    }
    OS << ' ';
    printName(OS, C.Global);
  }
  if (Implicit != 0)
    OS << " (and " << Implicit << " from whole modules)";
  OS << '\n';
}
