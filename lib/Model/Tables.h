//===- Tables.h - The contents of a model file ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_TABLES_H
#define LIB_MODEL_TABLES_H

#include "Word.h"
#include "swathe/Model/Prior.h"
#include "llvm/Support/Endian.h"
#include <optional>

namespace swathe::model {

/// Any change to words, keys, clues or traits needs a new version.
constexpr uint32_t FormatVersion = 1;

/// The weights of clues, and then those of traits.
constexpr unsigned NumClueWeights = 3U << 14;
constexpr unsigned NumWeights = NumClueWeights + 32;
/// A stored weight is in these parts of a bit.
constexpr float WeightScale = 1024;

/// How often a word was seen with the key of its row.
struct Entry {
  /// An index into `Tables::Words`.
  llvm::support::ulittle16_t WordIndex;
  llvm::support::ulittle16_t Count;
};

struct Row {
  llvm::support::ulittle32_t Key;
  /// Its entries start where those of the previous row end.
  llvm::support::ulittle32_t End;
  /// It includes the words that were too rare to keep.
  llvm::support::ulittle32_t Total;
};

struct Tables {
  ArrayRef<llvm::support::little16_t> Weights;
  /// Ascending.
  ArrayRef<llvm::support::ulittle32_t> Words;
  /// Ascending by key.
  ArrayRef<Row> Rows;
  ArrayRef<Entry> Entries;
  /// The text of each word, if it has one, ended by a null character.
  StringRef Spellings;

  /// Checks all of \p Bytes, or if they are \p Trusted only the header.
  static llvm::Expected<Tables> read(StringRef Bytes, bool Trusted);
  std::string write() const;

  float getWeight(unsigned Index) const {
    return static_cast<float>(static_cast<int16_t>(Weights[Index])) /
           WeightScale;
  }
  std::optional<unsigned> findWord(Word W) const;
  /// Null if the key was never seen.
  const Row *findRow(uint32_t Key) const;
  ArrayRef<Entry> getEntries(const Row &R) const {
    uint32_t Begin = &R == Rows.begin() ? 0U : (&R)[-1].End;
    return Entries.slice(Begin, R.End - Begin);
  }
  SmallVector<StringRef, 0> getSpellings() const;
};

} // namespace swathe::model

#endif // LIB_MODEL_TABLES_H
