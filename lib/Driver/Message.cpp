//===- Message.cpp - Messages with a source line and a caret --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "SourceFile.h"
#include "llvm/Support/Unicode.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;

/// The characters of a long line that are shown on each side of the caret.
static constexpr unsigned Window = 100;
static constexpr unsigned TabStop = 8;

/// Appends \p Character as a terminal can show it, \p Column cells into the
/// line. Returns the number of cells that it takes.
static unsigned appendVisible(std::string &Line, StringRef Character,
                              unsigned Column) {
  if (Character == "\t") {
    unsigned Width = TabStop - Column % TabStop;
    Line.append(Width, ' ');
    return Width;
  }
  int Width = llvm::sys::unicode::columnWidthUTF8(Character);
  Line += Width < 0 ? StringRef("?") : Character;
  return Width < 0 ? 1 : Width;
}

static void printExcerpt(raw_ostream &OS, const Message &M) {
  std::string Line, Marks;
  StringRef Rest = M.SourceLine;
  size_t Underline = M.Range.End - M.Range.Begin;
  unsigned Column = 1;
  for (; !Rest.empty() && Column < M.Start.Column + Window; ++Column) {
    StringRef Character = takeCharacter(Rest);
    Rest = Rest.drop_front(Character.size());
    if (Column + Window < M.Start.Column) {
      Line = "...";
      Marks = "   ";
      continue;
    }
    size_t Start = Marks.size();
    bool IsInside = Column >= M.Start.Column && Underline != 0;
    Marks.append(appendVisible(Line, Character, Start), IsInside ? '~' : ' ');
    if (Column == M.Start.Column && Start < Marks.size())
      Marks[Start] = '^';
    if (IsInside)
      Underline -= std::min(Underline, Character.size());
  }
  if (Column <= M.Start.Column)
    Marks += '^';
  OS << Line << (Rest.empty() ? "" : "...") << '\n';
  OS.changeColor(raw_ostream::GREEN, /*Bold=*/true) << StringRef(Marks).rtrim();
  OS.resetColor() << '\n';
}

void swathe::printMessage(raw_ostream &OS, const Message &M) {
  OS.changeColor(raw_ostream::SAVEDCOLOR, /*Bold=*/true) << M.Path;
  if (M.Start.Line != 0)
    OS << ':' << M.Start.Line << ':' << M.Start.Column;
  OS << ": ";
  if (M.Level == Severity::Error)
    OS.changeColor(raw_ostream::RED, /*Bold=*/true) << "error: ";
  else if (M.Level == Severity::Warning)
    OS.changeColor(raw_ostream::MAGENTA, /*Bold=*/true) << "warning: ";
  else
    OS.changeColor(raw_ostream::CYAN, /*Bold=*/true) << "note: ";
  OS.resetColor() << M.Text << '\n';
  if (!M.SourceLine.empty())
    printExcerpt(OS, M);
  for (const Message &Note : M.Notes)
    printMessage(OS, Note);
}
