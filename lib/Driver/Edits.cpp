//===- Edits.cpp - Applying edits, and showing them as a diff -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Driver/Solution.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

using namespace swathe;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// The unchanged lines that a diff shows on each side of a change.
static constexpr unsigned ContextLines = 3;

static std::vector<Edit> sortByPlace(ArrayRef<Edit> Edits) {
  std::vector<Edit> Sorted = Edits.vec();
  llvm::sort(Sorted, [](const Edit &A, const Edit &B) {
    return std::tie(A.Range.Begin, A.Range.End, A.NewText) <
           std::tie(B.Range.Begin, B.Range.End, B.NewText);
  });
  return Sorted;
}

/// The part \p Range of \p Text after \p Edits, which are sorted and within it.
static std::string applyWithin(StringRef Text, TextRange Range,
                               ArrayRef<Edit> Edits) {
  std::string Result;
  for (const Edit &E : Edits) {
    Result += Text.slice(Range.Begin, E.Range.Begin);
    Result += E.NewText;
    Range.Begin = E.Range.End;
  }
  return Result += Text.slice(Range.Begin, Range.End);
}

std::string swathe::applyEdits(StringRef Text, ArrayRef<Edit> Edits) {
  return applyWithin(Text, {0, Text.size()}, sortByPlace(Edits));
}

std::vector<Edit> swathe::getEdits(ArrayRef<Solution> Solutions) {
  std::vector<Edit> Edits;
  for (const Solution &S : Solutions)
    if (S.IsFilled)
      for (const Fill &F : S.Answers.front().Fills)
        Edits.push_back(F.Change);
  return sortByPlace(Edits);
}

/// Widens \p Range to whole lines, and then by \p Extra lines on each side.
static TextRange widen(StringRef Text, TextRange Range, unsigned Extra) {
  size_t Begin = Text.rfind('\n', Range.Begin) + 1;
  size_t End = std::min(Text.find('\n', Range.End), Text.size() - 1) + 1;
  for (unsigned I = 0; I < Extra; ++I) {
    Begin = Begin == 0 ? 0 : Text.rfind('\n', Begin - 1) + 1;
    End = std::min(Text.find('\n', End), Text.size() - 1) + 1;
  }
  return {Begin, End};
}

/// Removes from \p Edits, and returns, the first and those that touch it when
/// all are widened by \p Extra lines. Sets \p Lines to what they then cover.
static ArrayRef<Edit> takeNeighbours(StringRef Text, ArrayRef<Edit> &Edits,
                                     unsigned Extra, TextRange &Lines) {
  Lines = widen(Text, Edits.front().Range, Extra);
  size_t Count = 1;
  for (; Count < Edits.size(); ++Count) {
    TextRange Next = widen(Text, Edits[Count].Range, Extra);
    if (Next.Begin > Lines.End)
      break;
    Lines.End = Next.End;
  }
  ArrayRef<Edit> Taken = Edits.take_front(Count);
  Edits = Edits.drop_front(Count);
  return Taken;
}

/// Prints each line of \p Text after \p Mark, and returns how many there are.
static size_t printLines(raw_ostream &OS, char Mark, StringRef Text) {
  size_t Count = 0;
  for (; !Text.empty(); ++Count) {
    bool IsComplete = Text.contains('\n');
    auto [Line, Rest] = Text.split('\n');
    OS << Mark << Line << '\n'
       << (IsComplete ? "" : "\\ No newline at end of file\n");
    Text = Rest;
  }
  return Count;
}

/// Empty unless \p Path is below \p Folder.
static StringRef getRelative(StringRef Folder, StringRef Path) {
  return Path.consume_front(Folder.rtrim('/')) && Path.consume_front("/") ? Path
                                                                          : "";
}

/// Neither `patch` nor `git apply` leaves its working folder or follows a link.
/// So a file elsewhere is named from the root of its repository, or else from
/// the closest folder that holds the working folder too.
static void printNames(raw_ostream &OS, StringRef Path) {
  llvm::SmallString<128> File, Here;
  if (!fs::real_path(Path, File) && !fs::real_path(".", Here)) {
    StringRef Base = Here;
    if (getRelative(Here, File).empty()) {
      Base = path::parent_path(File);
      while (getRelative(Base, Here).empty() && !fs::exists(Base + "/.git"))
        Base = path::parent_path(Base);
      OS << "Apply in " << Base << '\n';
    }
    Path = getRelative(Base, File);
  }
  // A tab tells `patch` where a name with spaces ends.
  StringRef Ending = Path.contains(' ') ? "\t\n" : "\n";
  OS << "--- " << Path << Ending << "+++ " << Path << Ending;
}

void swathe::printDiff(raw_ostream &OS, StringRef Path, StringRef Text,
                       ArrayRef<Edit> Edits) {
  if (Edits.empty())
    return;
  printNames(OS, Path);
  std::vector<Edit> Sorted = sortByPlace(Edits);
  size_t Added = 0;
  for (ArrayRef<Edit> Rest = Sorted; !Rest.empty();) {
    TextRange Hunk, Changed;
    ArrayRef<Edit> Inside = takeNeighbours(Text, Rest, ContextLines, Hunk);
    std::string Body;
    llvm::raw_string_ostream BodyOS(Body);
    size_t Kept = 0, Old = 0, New = 0, Done = Hunk.Begin;
    for (; !Inside.empty(); Done = Changed.End) {
      ArrayRef<Edit> Run = takeNeighbours(Text, Inside, 0, Changed);
      Kept += printLines(BodyOS, ' ', Text.slice(Done, Changed.Begin));
      Old += printLines(BodyOS, '-', Text.slice(Changed.Begin, Changed.End));
      New += printLines(BodyOS, '+', applyWithin(Text, Changed, Run));
    }
    Kept += printLines(BodyOS, ' ', Text.slice(Done, Hunk.End));
    size_t First = Text.take_front(Hunk.Begin).count('\n') + 1;
    OS << "@@ -" << First << ',' << Kept + Old << " +" << First + Added << ','
       << Kept + New << " @@\n"
       << Body;
    Added += New - Old;
  }
}
