//===- DocumentFuzzer.cpp - Fuzzes all of Swathe --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Loads a module, searches briefly and takes the editor's steps. Besides
// looking for crashes, it requires that a module without errors has none once
// it is filled. Most mutations change whole words, so that inputs get to the
// search.

#include "Fuzzer.h"
#include "swathe/Driver/Document.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/thread.h"
#include <random>

using namespace swathe;
using namespace swathe::fuzz;

static constexpr double Seconds = 0.25;

static std::unique_ptr<Document> load(StringRef Text) {
  LoadOptions Options;
  Options.UseGHC = false;
  Options.Solver = "native";
  return llvm::cantFail(
      Document::create("/nonexistent/Fuzzed.hs", Text.str(), Options));
}

static void requireWithin(TextRange Range, StringRef Text) {
  require(Range.Begin <= Range.End && Range.End <= Text.size(),
          "a range lies outside the text");
}

static void check(StringRef Text) {
  std::unique_ptr<Document> Doc = load(Text);
  for (const Message &M : Doc->getMessages())
    requireWithin(M.Range, Text);
  Doc->runExamples(Deadline(Seconds));
  for (auto [Index, Hole] : llvm::enumerate(Doc->getHoles().take_front(2))) {
    requireWithin(Hole.Range, Text);
    Doc->introduceArguments(Index);
    if (!Hole.Locals.empty())
      Doc->splitVariable(Index, Hole.Locals.back().Name);
  }
  SolveOptions Options;
  if (Text.size() % 8 == 0)
    Options.Strategy = "paper";
  Options.MaxResults = Text.size() % 3;
  Options.Derivations = DerivationFormat(Text.size() / 3 % 3);
  std::vector<Edit> Edits =
      getEdits(llvm::cantFail(Doc->solve(Options, Deadline(Seconds))));
  for (const Edit &E : Edits)
    requireWithin(E.Range, Text);
  if (!Edits.empty() && !Doc->hasErrors())
    require(!load(applyEdits(Text, Edits))->hasErrors(),
            "the filled module has an error");
}

int LLVMFuzzerTestOneInput(const uint8_t *Data, size_t Size) {
  llvm::thread(std::optional(DriverStackSize), check,
               StringRef(reinterpret_cast<const char *>(Data), Size))
      .join();
  return 0;
}

/// The names, the operators and the bracketed parts of \p Text.
static std::vector<StringRef> findPieces(StringRef Text) {
  auto IsWord = [](char C) { return llvm::isAlnum(C) || C == '_'; };
  auto IsSymbol = [](char C) { return StringRef("+-*<>=:.$&|/").contains(C); };
  std::vector<StringRef> Pieces;
  SmallVector<const char *> Open;
  while (!Text.empty()) {
    StringRef Piece =
        IsWord(Text[0]) ? Text.take_while(IsWord) : Text.take_while(IsSymbol);
    if (!Piece.empty()) {
      Pieces.push_back(Piece);
    } else if (Text[0] == '(' || Text[0] == '[') {
      Open.push_back(Text.data());
    } else if ((Text[0] == ')' || Text[0] == ']') && !Open.empty()) {
      const char *Start = Open.pop_back_val();
      Pieces.emplace_back(Start, Text.data() + 1 - Start);
    }
    Text = Text.drop_front(std::max<size_t>(Piece.size(), 1));
  }
  return Pieces;
}

// NOLINTBEGIN(readability-identifier-naming)
extern "C" [[gnu::weak]] size_t LLVMFuzzerMutate(uint8_t *, size_t, size_t);

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t *Data, size_t Size,
                                          size_t MaxSize, unsigned Seed) {
  std::minstd_rand Random(Seed);
  StringRef Text(reinterpret_cast<const char *>(Data), Size);
  std::vector<StringRef> Pieces = findPieces(Text);
  if (Pieces.empty() || Random() % 8 == 0)
    return LLVMFuzzerMutate(Data, Size, MaxSize);
  StringRef Old = Pieces[Random() % Pieces.size()];
  StringRef New = Random() % 3 == 0 ? "_" : Pieces[Random() % Pieces.size()];
  size_t Begin = Old.data() - Text.data();
  std::string Changed =
      applyEdits(Text, Edit{{Begin, Begin + Old.size()}, New.str()});
  Changed.resize(std::min(Changed.size(), MaxSize));
  llvm::copy(Changed, Data);
  return Changed.size();
}
// NOLINTEND(readability-identifier-naming)
