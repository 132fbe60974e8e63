//===- CallMemo.h - The results of recent calls ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_CALLMEMO_H
#define LIB_EVAL_CALLMEMO_H

#include "ValueTable.h"

namespace swathe::eval {

/// A direct-mapped cache from calls to their results, which grows up to a fixed
/// size. Keys are made of IDs, so what it forgets is the same on every run.
class CallMemo {
public:
  /// The IDs of a function and its arguments, plus one; then zeros.
  using Key = std::array<uint32_t, 7>;
  struct Entry {
    Key Call{};
    /// The result holds for any limit on fuel up to this.
    uint32_t Fuel = 0;
    const Value *Result = nullptr;
  };

  /// The entry that has \p Call, or else the one that it would replace.
  Entry &find(const Key &Call) {
    uint64_t Hash = mixHash(0, Call[0]);
    for (size_t I = 1; I < Call.size(); I += 2)
      Hash = mixHash(Hash, uint64_t{Call[I]} << 32 | Call[I + 1]);
    return Entries[Hash & (Entries.size() - 1)];
  }

  void insert(const Entry &New) {
    if (++NumInserted > Entries.size() && Entries.size() < MaxEntries) {
      std::vector<Entry> Old(Entries.size() * 4);
      Old.swap(Entries);
      for (const Entry &E : Old)
        if (E.Result)
          find(E.Call) = E;
    }
    find(New.Call) = New;
  }

private:
  static constexpr size_t MaxEntries = size_t{1} << 18;

  std::vector<Entry> Entries{256};
  size_t NumInserted = 0;
};

} // namespace swathe::eval

#endif // LIB_EVAL_CALLMEMO_H
