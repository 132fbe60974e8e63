//===- Comparison.cpp - Results against expectations ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Comparison.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include <cmath>

using namespace swathe;
using namespace swathe::eval;

static constexpr StringRef Wildcard = "...";

static bool isKnown(const Cell *C) {
  return !C->isAbortive() && !C->is(Form::Stuck);
}

/// The outcome of an example that needs \p C, which is not what it should be.
static ExampleResult explain(Cell *C) {
  if (C->is(Form::Blocked))
    C = C->getOperand(0)->resolve();
  if (C->is(Form::Stuck))
    return {ExampleResult::Blocked, C->getHead<GlobalDecl>()};
  return {C->is(Form::OutOfFuel) ? ExampleResult::OutOfFuel
                                 : ExampleResult::Failed};
}

/// Whether two evaluated cells agree, their fields aside. Functions agree only
/// if they are one cell.
static bool haveSameHead(const Cell *A, const Cell *B) {
  if (A->getForm() != B->getForm())
    return false;
  if (A->is(Form::Double))
    return A->getDouble() == B->getDouble() ||
           (std::isnan(A->getDouble()) && std::isnan(B->getDouble()));
  if (A->isLeaf())
    return A->getBits() == B->getBits() && A->operands() == B->operands();
  return A->is(Form::Data) ? A->getBits() == B->getBits() : A == B;
}

static unsigned countDictionaries(const Cell *Data) {
  const ConDecl *Con = Data->getHead<ConDecl>();
  return Con->info().Context.empty() ? 0 : Con->getNumDictionaries();
}

ExampleResult eval::compareValues(Machine &M, Runtime &RT, Cell *Actual,
                                  Cell *Expected) {
  ExampleResult Result;
  SmallVector<std::pair<Cell *, Cell *>, 32> Work{{Actual, Expected}};
  while (!Work.empty()) {
    auto [A, B] = Work.pop_back_val();
    if (!RT.spend())
      return {ExampleResult::OutOfFuel};
    A = M.force(A);
    B = M.force(B);
    if (!isKnown(A) || !isKnown(B)) {
      // A later field may differ, whatever a blocked one turns out to be.
      ExampleResult Unknown = explain(isKnown(A) ? B : A);
      if (Unknown.Outcome != ExampleResult::Blocked)
        return Unknown;
      if (!Result.Blocker)
        Result = Unknown;
    } else if (!haveSameHead(A, B)) {
      return {ExampleResult::Differs};
    } else if (A->is(Form::Data)) {
      for (unsigned I = A->size(), First = countDictionaries(A); I > First; --I)
        Work.emplace_back(A->getOperand(I - 1), B->getOperand(I - 1));
    }
  }
  return Result;
}

/// Matches a sequence against a pattern in which wildcards stand for any run.
/// \p Skip gives the length of the wildcard at a position of the pattern, or 0.
static bool matchGlob(size_t PatternSize, size_t TextSize,
                      function_ref<size_t(size_t)> Skip,
                      function_ref<bool(size_t, size_t)> Match) {
  size_t P = 0;
  size_t T = 0;
  size_t RetryP = 0;
  size_t RetryT = TextSize;
  while (P < PatternSize || T < TextSize) {
    if (size_t Length = P < PatternSize ? Skip(P) : 0) {
      RetryP = P += Length;
      RetryT = T;
    } else if (P < PatternSize && T < TextSize && Match(P, T)) {
      ++P;
      ++T;
    } else if (RetryT < TextSize) {
      P = RetryP;
      T = ++RetryT;
    } else {
      return false;
    }
  }
  return true;
}

static bool matchLine(StringRef Pattern, StringRef Line) {
  if (Pattern == "<BLANKLINE>")
    return Line.empty();
  return matchGlob(
      Pattern.size(), Line.size(),
      [&](size_t P) {
        return Pattern.substr(P).starts_with(Wildcard) ? Wildcard.size() : 0;
      },
      [&](size_t P, size_t T) { return Pattern[P] == Line[T]; });
}

static SmallVector<StringRef> splitLines(StringRef Text) {
  SmallVector<StringRef> Lines;
  for (StringRef Line : llvm::split(Text, '\n'))
    Lines.push_back(Line.rtrim());
  return Lines;
}

static bool matchLines(StringRef Pattern, StringRef Text) {
  SmallVector<StringRef> Wanted = splitLines(Pattern);
  SmallVector<StringRef> Lines = splitLines(Text.rtrim());
  return matchGlob(
      Wanted.size(), Lines.size(),
      [&](size_t P) { return size_t{Wanted[P] == Wildcard}; },
      [&](size_t P, size_t T) { return matchLine(Wanted[P], Lines[T]); });
}

/// The start of \p Pattern that any matching text has too.
static StringRef getFixedPrefix(StringRef Pattern) {
  return Pattern
      .take_front(
          std::min(Pattern.find_first_of("\n<*"), Pattern.find(Wildcard)))
      .rtrim();
}

static void appendUTF8(SmallVectorImpl<char> &Text, uint32_t Code) {
  char Bytes[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *End = Bytes;
  llvm::ConvertCodePointToUTF8(Code, End);
  Text.append(Bytes, End);
}

/// The outcome when the text stops at \p Cause after \p Text.
static ExampleResult compareCutText(Cell *Cause, StringRef Text,
                                    StringRef Expected) {
  size_t Exception = Expected.find("*** Exception:");
  if (Cause->is(Form::Failed) && Exception != StringRef::npos &&
      matchLines(Expected.take_front(Exception), Text))
    return {};
  return explain(Cause);
}

ExampleResult eval::compareText(Machine &M, Runtime &RT, Cell *Actual,
                                StringRef Expected) {
  Expected = Expected.rtrim();
  StringRef Prefix = getFixedPrefix(Expected);
  bool HasWildcard = Expected.contains(Wildcard);
  llvm::SmallString<128> Text;
  while (true) {
    Cell *List = RT.spend() ? M.force(Actual) : RT.Values.getOutOfFuel();
    if (List->is(Form::Data) && List->size() != 2)
      break;
    Cell *Head = List->is(Form::Data) ? M.force(List->getOperand(0)) : List;
    if (!Head->is(Form::Char) || Head == List)
      return compareCutText(Head, Text, Expected);
    size_t Old = Text.size();
    appendUTF8(Text, Head->getBits());
    StringRef Added = Text.substr(Old);
    if (Old < Prefix.size() && !Prefix.substr(Old).starts_with(Added))
      return {ExampleResult::Differs};
    // Only trailing blanks can make the text longer than what it matches.
    if (!HasWildcard && Old > 2 * Expected.size() + 256)
      return {ExampleResult::Differs};
    Actual = List->getOperand(1);
  }
  return {matchLines(Expected, Text) ? ExampleResult::Holds
                                     : ExampleResult::Differs};
}
