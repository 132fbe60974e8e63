//===- Prior.cpp - Model files --------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Place.h"
#include "Tables.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Support/xxhash.h"

using namespace swathe;
using namespace swathe::model;
using llvm::support::ulittle32_t;

namespace {
/// The tables follow, in the order of their sizes here.
struct Header {
  std::array<char, 12> Magic;
  ulittle32_t Version;
  /// Of all that follows the header.
  llvm::support::ulittle64_t Checksum;
  ulittle32_t NumWeights, NumWords, NumRows, NumEntries, SpellingsSize;
};
} // namespace

static constexpr llvm::StringLiteral Magic = "swathe-model";

static llvm::Error fail(const Twine &Why) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), Why);
}

template <typename T> static ArrayRef<T> take(StringRef &Bytes, size_t Count) {
  static_assert(alignof(T) == 1);
  ArrayRef<T> Taken(reinterpret_cast<const T *>(Bytes.data()), Count);
  Bytes = Bytes.drop_front(Count * sizeof(T));
  return Taken;
}

template <typename T> static StringRef getBytes(ArrayRef<T> Items) {
  return {reinterpret_cast<const char *>(Items.data()),
          Items.size() * sizeof(T)};
}

/// Whether no index leads outside its table.
static bool isConsistent(const Tables &T) {
  uint32_t Begin = 0;
  for (const Row &R : T.Rows) {
    if (R.End < Begin || R.End > T.Entries.size())
      return false;
    for (const Entry &E : T.getEntries(R))
      if (E.WordIndex >= T.Words.size() || E.Count == 0 || E.Count > R.Total)
        return false;
    Begin = R.End;
  }
  auto IsWord = [](Word W) { return W >> 31 == 0 && (W & 3) != 0; };
  return T.Weights.size() == NumWeights && llvm::all_of(T.Words, IsWord) &&
         T.Spellings.count('\0') == T.Words.size();
}

llvm::Expected<Tables> Tables::read(StringRef Bytes, bool Trusted) {
  if (!Bytes.starts_with(Magic))
    return fail("it is not a model file; swathe-train makes those");
  if (Bytes.size() < sizeof(Header))
    return fail("it is damaged: its header is cut short");
  const Header &H = take<Header>(Bytes, 1).front();
  if (H.Version != FormatVersion)
    return fail("its format is version " + Twine(uint32_t{H.Version}) +
                ", but this Swathe reads version " + Twine(FormatVersion) +
                "; train it again");
  uint64_t Size = uint64_t{H.NumWeights} * sizeof(int16_t) +
                  uint64_t{H.NumWords} * sizeof(Word) +
                  uint64_t{H.NumRows} * sizeof(Row) +
                  uint64_t{H.NumEntries} * sizeof(Entry) + H.SpellingsSize;
  if (Bytes.size() != Size)
    return fail("it is damaged: it has " +
                Twine(sizeof(Header) + Bytes.size()) + " bytes, not " +
                Twine(sizeof(Header) + Size));
  if (!Trusted && llvm::xxh3_64bits(Bytes) != H.Checksum)
    return fail("it is damaged: its checksum is wrong");
  Tables T;
  T.Weights = take<llvm::support::little16_t>(Bytes, H.NumWeights);
  T.Words = take<ulittle32_t>(Bytes, H.NumWords);
  T.Rows = take<Row>(Bytes, H.NumRows);
  T.Entries = take<Entry>(Bytes, H.NumEntries);
  T.Spellings = Bytes;
  if (!Trusted && !isConsistent(T))
    return fail("it is damaged: its tables disagree");
  return T;
}

std::string Tables::write() const {
  std::string Body = (getBytes(Weights) + getBytes(Words) + getBytes(Rows) +
                      getBytes(Entries) + Spellings)
                         .str();
  Header H{};
  llvm::copy(Magic, H.Magic.begin());
  H.Version = FormatVersion;
  H.Checksum = llvm::xxh3_64bits(Body);
  H.NumWeights = Weights.size();
  H.NumWords = Words.size();
  H.NumRows = Rows.size();
  H.NumEntries = Entries.size();
  H.SpellingsSize = Spellings.size();
  return getBytes(ArrayRef(H)).str() + Body;
}

std::optional<unsigned> Tables::findWord(Word W) const {
  const ulittle32_t *Found =
      llvm::partition_point(Words, [&](Word Other) { return Other < W; });
  if (Found == Words.end() || *Found != W)
    return std::nullopt;
  return Found - Words.begin();
}

const Row *Tables::findRow(uint32_t Key) const {
  const Row *Found =
      llvm::partition_point(Rows, [&](const Row &R) { return R.Key < Key; });
  return Found != Rows.end() && Found->Key == Key ? Found : nullptr;
}

SmallVector<StringRef, 0> Tables::getSpellings() const {
  SmallVector<StringRef, 0> All;
  Spellings.split(All, '\0');
  All.pop_back();
  return All;
}

llvm::Expected<Prior> Prior::create(std::string Bytes) {
  auto Owner = std::make_shared<std::pair<std::string, Tables>>(
      std::move(Bytes), Tables());
  if (llvm::Error Failure =
          Tables::read(Owner->first, false).moveInto(Owner->second))
    return Failure;
  return Prior({Owner, &Owner->second});
}

llvm::Expected<Prior> Prior::open(StringRef Path) {
  auto Buffer = llvm::MemoryBuffer::getFile(Path);
  llvm::Expected<Prior> Result = Buffer ? create((*Buffer)->getBuffer().str())
                                        : fail(Buffer.getError().message());
  if (Result)
    return Result;
  return fail("cannot read the cost model '" + Path +
              "': " + llvm::toString(Result.takeError()));
}

extern "C" const char SwatheDefaultModel[], SwatheDefaultModelEnd[];

Prior Prior::getDefault() {
  StringRef Bytes(SwatheDefaultModel,
                  reinterpret_cast<uintptr_t>(SwatheDefaultModelEnd) -
                      reinterpret_cast<uintptr_t>(SwatheDefaultModel));
  return Prior(
      std::make_shared<Tables>(llvm::cantFail(Tables::read(Bytes, true))));
}

void Prior::print(raw_ostream &OS) const {
  const Tables &T = *Contents;
  OS << "version " << FormatVersion << ": " << T.Words.size() << " words, "
     << T.Rows.size() << " kinds of place, " << T.Entries.size() << " counts\n";
  const Row *Overall = T.findRow(getKey(Anywhere, {}));
  if (!Overall)
    return;
  SmallVector<StringRef, 0> Spellings = T.getSpellings();
  SmallVector<Entry, 0> Entries(T.getEntries(*Overall));
  llvm::stable_sort(Entries,
                    [](Entry A, Entry B) { return A.Count > B.Count; });
  for (Entry E : Entries) {
    if (Spellings[E.WordIndex].empty())
      continue;
    OS << llvm::format_decimal(E.Count, 6) << ' ';
    OS.write_escaped(Spellings[E.WordIndex]);
    OS << (getClass(T.Words[E.WordIndex]) == WordClass::Local ? " (local)\n"
                                                              : "\n");
  }
}
