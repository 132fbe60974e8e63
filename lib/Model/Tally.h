//===- Tally.h - The counts of a corpus -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_TALLY_H
#define LIB_MODEL_TALLY_H

#include "Outline.h"
#include "Tables.h"

namespace swathe::model {

class Tally {
public:
  /// Each module counts \p Emphasis times.
  void add(const Outline &Code, unsigned Folder, unsigned Emphasis);
  /// These counts are kept whatever their folders.
  void add(const Tables &Base);

  /// A model file. It drops the counts that come from fewer than \p MinFolders,
  /// and then those from the fewest until it fits.
  std::string write(ArrayRef<float> Weights, unsigned MinFolders,
                    size_t MaxBytes) const;

private:
  struct Cell {
    uint32_t Count = 0;
    uint16_t NumFolders = 0;
    uint16_t LastFolder = 0;
  };

  /// By key and word.
  llvm::DenseMap<uint64_t, Cell> Cells;
  /// By key: what a base model had dropped.
  llvm::DenseMap<uint64_t, uint32_t> Dropped;
  llvm::DenseMap<Word, std::string> Spellings;
};

} // namespace swathe::model

#endif // LIB_MODEL_TALLY_H
