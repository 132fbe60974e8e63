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

static constexpr StringRef ExceptionMark = "*** Exception: ";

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
  if (Text.empty())
    return Lines;
  Text.consume_back("\n");
  for (StringRef Line : llvm::split(Text, '\n'))
    Lines.push_back(Line.rtrim());
  return Lines;
}

static bool matchLines(StringRef Pattern, StringRef Text) {
  SmallVector<StringRef> Wanted = splitLines(Pattern);
  SmallVector<StringRef> Lines = splitLines(Text);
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

/// Appends the characters of \p List to \p Text as long as \p MayMatch says so.
/// Returns the cell that is in the way, or null.
static Cell *readText(Machine &M, Runtime &RT, Cell *List,
                      SmallVectorImpl<char> &Text,
                      function_ref<bool(size_t OldSize)> MayMatch) {
  while (true) {
    RT.Raised = nullptr;
    List = RT.spend() ? M.force(List) : RT.Values.getOutOfFuel();
    if (List->is(Form::Data) && List->size() != 2)
      return nullptr;
    Cell *Head = List->is(Form::Data) ? M.force(List->getOperand(0)) : List;
    if (!Head->is(Form::Char) || Head == List)
      return Head;
    size_t OldSize = Text.size();
    appendUTF8(Text, Head->getBits());
    if (!MayMatch(OldSize))
      return nullptr;
    List = List->getOperand(1);
  }
}

/// The outcome when a failure comes after \p Text.
static ExampleResult compareException(Machine &M, Runtime &RT,
                                      llvm::SmallString<128> &Text,
                                      StringRef Expected) {
  size_t Mark = Expected.find(ExceptionMark.rtrim());
  if (Mark == StringRef::npos)
    return {ExampleResult::Failed};
  Expected = Expected.take_front(Expected.find("\nCallStack ", Mark));
  Text += ExceptionMark;
  if (!RT.Raised) {
    // No character of the message is known, so none may be asked for.
    if (matchLines(Expected, (Text + "\x01").str()))
      return {};
    std::string AnyMessage =
        (Expected.take_front(Mark) + ExceptionMark + Wildcard).str();
    return {matchLines(AnyMessage, (Text + "\x01").str())
                ? ExampleResult::Blocked
                : ExampleResult::Failed};
  }
  if (Cell *Cause =
          readText(M, RT, RT.Raised, Text, [](size_t) { return true; }))
    return explain(Cause);
  return {matchLines(Expected, Text) ? ExampleResult::Holds
                                     : ExampleResult::Failed};
}

ExampleResult eval::compareText(Machine &M, Runtime &RT, Cell *Actual,
                                StringRef Expected) {
  StringRef Prefix = getFixedPrefix(Expected);
  bool HasWildcard = Expected.contains(Wildcard);
  llvm::SmallString<128> Text;
  bool MayMatch = true;
  Cell *Cause = readText(M, RT, Actual, Text, [&](size_t Old) {
    if (Old < Prefix.size())
      return MayMatch = Prefix.substr(Old).starts_with(Text.substr(Old));
    // Only trailing blanks can make the text longer than what it matches.
    return MayMatch = HasWildcard || Old <= 2 * Expected.size() + 256;
  });
  if (Cause)
    return Cause->is(Form::Failed) ? compareException(M, RT, Text, Expected)
                                   : explain(Cause);
  return {MayMatch && matchLines(Expected, Text) ? ExampleResult::Holds
                                                 : ExampleResult::Differs};
}
