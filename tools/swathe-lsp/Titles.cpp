//===- Titles.cpp - Titles that fit a menu --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Titles.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"
#include <algorithm>

using namespace swathe;
using namespace swathe::server;

static constexpr size_t MaxColumns = 80;
/// However long the rest of a title is, its code gets this much room.
static constexpr size_t MinCodeColumns = 24;
static constexpr llvm::StringLiteral Ellipsis = "...";

static size_t getWidth(StringRef Text) {
  int Columns = llvm::sys::unicode::columnWidthUTF8(Text);
  return Columns < 0 ? Text.size() : size_t(Columns);
}

static std::string clip(StringRef Text, size_t Columns) {
  if (getWidth(Text) <= Columns)
    return Text.str();
  size_t Size = 0;
  for (size_t Width = Ellipsis.size();;) {
    StringRef Next = Text.substr(Size, llvm::getNumBytesForUTF8(Text[Size]));
    Width += getWidth(Next);
    if (Width > Columns || Size + Next.size() == Text.size())
      return (Text.take_front(Size) + Ellipsis).str();
    Size += Next.size();
  }
}

std::string server::clipTitle(StringRef Text) { return clip(Text, MaxColumns); }

/// \p Code on one line, with a semicolon between the items of a block.
static std::string flatten(StringRef Code) {
  std::string Flat;
  size_t Above = 0;
  for (StringRef Line : llvm::split(Code, '\n')) {
    StringRef Text = Line.ltrim();
    size_t Indent = Line.size() - Text.size();
    StringRef Word = Text.split(' ').first;
    bool Continues =
        Indent > Above || StringRef(Flat).ends_with(",") ||
        llvm::is_contained({"|", "}", "else", "in", "where"}, Word);
    if (!Flat.empty())
      Flat += Continues ? " " : "; ";
    Flat += Text;
    Above = Indent;
  }
  return Flat;
}

/// The start of the word in which \p Code last parts from one of \p All.
static size_t findDifference(StringRef Code, ArrayRef<std::string> All) {
  size_t Shared = 0;
  for (StringRef Other : All)
    if (Other != Code)
      Shared = std::max<size_t>(Shared, std::ranges::mismatch(Code, Other).in1 -
                                            Code.begin());
  return Code.rfind(' ', Shared) + 1;
}

static std::string fit(StringRef Code, size_t Difference, size_t Columns) {
  if (getWidth(Code) <= Columns ||
      getWidth(Code.take_front(Difference)) <= Columns / 2)
    return clip(Code, Columns);
  // Keep some words before the difference, and all that there is room for.
  size_t Start = Difference;
  while (true) {
    size_t Earlier = Code.rfind(' ', Start - 1) + 1;
    if (Earlier == 0 ||
        (getWidth(Code.slice(Earlier, Difference)) > Columns / 4 &&
         getWidth(Code.substr(Earlier)) + Ellipsis.size() + 1 > Columns))
      return clip((Ellipsis + " " + Code.substr(Start)).str(), Columns);
    Start = Earlier;
  }
}

std::vector<std::string> server::fitTitles(ArrayRef<Title> Titles) {
  std::vector<std::string> Codes, Lines;
  for (const Title &T : Titles)
    Codes.push_back(flatten(T.Code));
  for (auto [T, Code] : llvm::zip_equal(Titles, Codes)) {
    size_t Taken =
        std::min(getWidth(T.Lead + T.Tail), MaxColumns - MinCodeColumns);
    Lines.push_back(
        clipTitle(T.Lead +
                  fit(Code, std::max(T.Focus, findDifference(Code, Codes)),
                      MaxColumns - Taken) +
                  T.Tail));
  }
  return Lines;
}

std::string server::getRank(size_t Index, size_t Count) {
  std::string Number = std::to_string(Index + 1);
  return std::string(std::to_string(Count).size() - Number.size(), '0') +
         Number + ". ";
}
