//===- Derivation.cpp - Rule trees as text and as graphs ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Derivation.h"
#include "Writer.h"
#include "swathe/IR/Printer.h"
#include "swathe/Render/Render.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
using namespace swathe::render;

namespace {
/// Describes the steps of one derivation, with the same names throughout.
class StepWriter {
public:
  StepWriter(const Problem &P, const Hole &H)
      : Words(P, H), Terms(Words, /*NameAll=*/true) {}

  /// `term :: goal |> outputs`, with the term cut short after its first line.
  /// Steps must be visited from the root down.
  std::string getJudgement(const Derivation &D) {
    std::string Text =
        D.Conclusion ? Terms.write(translate(D.Conclusion, Words)) : "_";
    if (size_t Newline = Text.find('\n'); Newline != std::string::npos)
      Text.replace(Newline, std::string::npos, " ...");
    if (D.Goal)
      Text += " :: " + toString(D.Goal, Words.getScope());
    if (!D.Expected.empty())
      Text += " |> " + llvm::join(D.Expected, "; ");
    return Text;
  }

  SmallVector<std::string> getConstraints(const Derivation &D) const {
    SmallVector<std::string> Lines;
    for (const Type *T : D.Assumed)
      Lines.push_back("assumes " + toString(T, Words.getScope()));
    for (const Type *T : D.Required)
      Lines.push_back("requires " + toString(T, Words.getScope()));
    return Lines;
  }

private:
  Vocabulary Words;
  Writer Terms;
};
} // namespace

static void printStep(raw_ostream &OS, StepWriter &Steps, const Derivation &D,
                      unsigned Depth) {
  OS.indent(2 * Depth) << D.Rule << ": " << Steps.getJudgement(D) << '\n';
  for (const std::string &Line : Steps.getConstraints(D))
    OS.indent(2 * Depth + 2) << "| " << Line << '\n';
  for (const Derivation &Premise : D.Premises)
    printStep(OS, Steps, Premise, Depth + 1);
}

void swathe::printDerivation(raw_ostream &OS, Context &, const Problem &P,
                             const Hole &H, const Derivation &D) {
  StepWriter Steps(P, H);
  printStep(OS, Steps, D, 0);
}

static void printCell(raw_ostream &OS, StringRef Attributes, StringRef Text) {
  OS << "      <tr><td" << Attributes << '>';
  for (char C : Text) {
    if (StringRef("&<>\"\\[]").contains(C))
      OS << "&#" << int(C) << ';';
    else
      OS << C;
  }
  OS << "</td></tr>\n";
}

/// Prints \p D as the node numbered \p Count, and then its premises.
static void printNode(raw_ostream &OS, StepWriter &Steps, const Derivation &D,
                      unsigned &Count) {
  unsigned Number = Count++;
  OS << "  n" << Number << " [label=<\n"
     << R"(    <table border="1" cellborder="0" cellspacing="0" )"
     << R"(cellpadding="4" color="gray40">)" << '\n';
  printCell(OS, R"( bgcolor="lightsteelblue1")", D.Rule);
  printCell(OS, "", Steps.getJudgement(D));
  for (const std::string &Line : Steps.getConstraints(D))
    printCell(OS, R"( bgcolor="cornsilk" align="left")", Line);
  OS << "    </table>>];\n";
  for (const Derivation &Premise : D.Premises) {
    OS << "  n" << Number << " -> n" << Count << ";\n";
    printNode(OS, Steps, Premise, Count);
  }
}

void swathe::printDerivationDot(raw_ostream &OS, Context &, const Problem &P,
                                const Hole &H, const Derivation &D) {
  StepWriter Steps(P, H);
  unsigned Count = 0;
  OS << "digraph derivation {\n"
     << "  ordering=out;\n"
     << "  node [shape=plain, fontname=\"monospace\", fontsize=11];\n"
     << "  edge [color=gray40];\n";
  printNode(OS, Steps, D, Count);
  OS << "}\n";
}
