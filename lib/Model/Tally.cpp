//===- Tally.cpp - The counts of a corpus ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Tally.h"
#include "Recall.h"
#include "llvm/ADT/DenseSet.h"
#include <cmath>

using namespace swathe;
using namespace swathe::model;

/// A longer constant is text or data of the corpus, which a model must not
/// hold.
static constexpr size_t MaxConstantSize = 4;
static constexpr size_t MaxWords = UINT16_MAX;
static constexpr uint16_t Trusted = 1000;

static uint64_t pack(uint32_t Key, Word W) { return uint64_t{Key} << 32 | W; }

void Tally::add(const Outline &Code, unsigned Folder, unsigned Emphasis) {
  llvm::DenseSet<Word> Private;
  for (const auto &[Name, Info] : Code.Globals)
    if (Info.TheSort == Global::Constant && Info.Text.size() > MaxConstantSize)
      Private.insert(Name);
    else
      Spellings.try_emplace(Name, Info.Text);
  for (const Variable &Var : Code.Variables)
    Spellings.try_emplace(Var.Name, Var.Text);

  std::vector<uint64_t> All;
  forEachSighting(Code, Corpus, [&](const Sighting &Seen) {
    if (!Private.contains(Seen.Name))
      All.push_back(pack(Seen.Key, Seen.Name));
    if (Seen.Role)
      All.push_back(pack(Seen.Key, Seen.Role));
  });
  std::sort(All.begin(), All.end());
  auto FolderTag = static_cast<uint16_t>(Folder % UINT16_MAX + 1);
  for (size_t Begin = 0, End = 0; Begin < All.size(); Begin = End) {
    while (End < All.size() && All[End] == All[Begin])
      ++End;
    // What one module repeats says little about others.
    Cell &C = Cells[All[Begin]];
    C.Count += Emphasis * llvm::bit_width(End - Begin);
    if (std::exchange(C.LastFolder, FolderTag) != FolderTag &&
        C.NumFolders < UINT16_MAX)
      ++C.NumFolders;
  }
}

void Tally::add(const Tables &Base) {
  for (auto [W, Text] : llvm::zip_equal(Base.Words, Base.getSpellings()))
    Spellings.try_emplace(W, Text);
  for (const Row &R : Base.Rows) {
    uint32_t Rest = R.Total;
    for (Entry E : Base.getEntries(R)) {
      Word W = Base.Words[E.WordIndex];
      Cells[pack(R.Key, W)] = {E.Count, Trusted, 0};
      if (isCountedAlone(W))
        Rest -= std::min<uint32_t>(Rest, E.Count);
    }
    Dropped[R.Key] = Rest;
  }
}

namespace {
struct Kept {
  uint64_t Place;
  uint32_t Count;
  uint16_t NumFolders;

  uint32_t getKey() const { return Place >> 32; }
  Word getWord() const { return static_cast<Word>(Place); }
};
} // namespace

/// The longest beginning of \p Ranked that fits into a file.
static size_t countFitting(ArrayRef<Kept> Ranked, size_t MaxBytes,
                           const llvm::DenseMap<Word, std::string> &Spellings) {
  llvm::DenseSet<uint64_t> Keys;
  llvm::DenseSet<Word> Words;
  size_t Size = 64 + NumWeights * sizeof(int16_t);
  for (auto [Index, K] : llvm::enumerate(Ranked)) {
    Size += sizeof(Entry) + (Keys.insert(K.getKey()).second ? sizeof(Row) : 0);
    if (Words.insert(K.getWord()).second)
      Size += sizeof(Word) + Spellings.lookup(K.getWord()).size() + 1;
    if (Size > MaxBytes || Words.size() > MaxWords)
      return Index;
  }
  return Ranked.size();
}

std::string Tally::write(ArrayRef<float> Weights, unsigned MinFolders,
                         size_t MaxBytes) const {
  std::vector<Kept> All;
  for (const auto &[Place, C] : Cells)
    if (C.NumFolders >= MinFolders)
      All.push_back({Place, C.Count, C.NumFolders});
  llvm::sort(All, [](const Kept &A, const Kept &B) {
    return std::tie(B.NumFolders, B.Count, A.Place) <
           std::tie(A.NumFolders, A.Count, B.Place);
  });
  All.resize(countFitting(All, MaxBytes, Spellings));
  llvm::sort(All,
             [](const Kept &A, const Kept &B) { return A.Place < B.Place; });

  llvm::DenseMap<uint64_t, uint64_t> Totals;
  std::vector<Word> Sorted;
  for (const Kept &K : All) {
    Totals[K.getKey()] = Dropped.lookup(K.getKey());
    Sorted.push_back(K.getWord());
  }
  for (const auto &[Place, C] : Cells)
    if (isCountedAlone(static_cast<Word>(Place)))
      if (auto Total = Totals.find(Place >> 32); Total != Totals.end())
        Total->second += C.Count;
  llvm::sort(Sorted);
  Sorted.erase(llvm::unique(Sorted), Sorted.end());

  std::vector<llvm::support::little16_t> Rounded;
  for (float Weight : Weights)
    Rounded.emplace_back(static_cast<int16_t>(
        std::lround(std::clamp(Weight, -31.0F, 31.0F) * WeightScale)));
  std::vector<llvm::support::ulittle32_t> Words(Sorted.begin(), Sorted.end());
  std::string Texts;
  for (Word W : Sorted)
    Texts += StringRef(Spellings.lookup(W)).split('\0').first.str() + '\0';
  std::vector<Row> Rows;
  std::vector<Entry> Entries;
  for (ArrayRef<Kept> Rest = All; !Rest.empty();) {
    uint32_t Key = Rest.front().getKey(), Largest = 0;
    ArrayRef<Kept> OfRow =
        Rest.take_while([&](const Kept &K) { return K.getKey() == Key; });
    Rest = Rest.drop_front(OfRow.size());
    for (const Kept &K : OfRow)
      Largest = std::max(Largest, K.Count);
    uint32_t Divisor = Largest / UINT16_MAX + 1;
    for (const Kept &K : OfRow) {
      Entry &E = Entries.emplace_back();
      E.WordIndex = llvm::lower_bound(Sorted, K.getWord()) - Sorted.begin();
      E.Count = llvm::divideCeil(K.Count, Divisor);
    }
    Row &R = Rows.emplace_back();
    R.Key = Key;
    R.End = Entries.size();
    R.Total = std::min<uint64_t>(
        llvm::divideCeil(std::max<uint64_t>(Totals[Key], Largest), Divisor),
        UINT32_MAX);
  }
  return Tables{Rounded, Words, Rows, Entries, Texts}.write();
}
