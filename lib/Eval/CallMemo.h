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

  /// Null unless the result with this much fuel is known.
  const Value *lookup(const Key &Call, uint64_t Fuel) {
    const Entry &E = find(Call);
    uint32_t Difference = 0;
    for (size_t I = 0; I < Call.size(); ++I)
      Difference |= E.Call[I] ^ Call[I];
    return Difference == 0 && clamp(Fuel) <= E.Fuel ? E.Result : nullptr;
  }

  /// \p Result holds for any limit on fuel up to \p Fuel.
  void insert(const Key &Call, uint64_t Fuel, const Value *Result) {
    if (++NumInserted > Entries.size() && Entries.size() < MaxEntries)
      grow();
    find(Call) = {Call, clamp(Fuel), Result};
  }

private:
  struct Entry {
    Key Call{};
    uint32_t Fuel = 0;
    const Value *Result = nullptr;
  };
  static constexpr size_t MaxEntries = size_t{1} << 18;

  static uint32_t clamp(uint64_t Fuel) {
    return std::min<uint64_t>(Fuel, UINT32_MAX);
  }

  /// The entry that has \p Call, or else the one that it would replace.
  Entry &find(const Key &Call) {
    uint64_t Hash = mixHash(0, Call[0]);
    for (size_t I = 1; I < Call.size() && Call[I] != 0; I += 2)
      Hash = mixHash(Hash, uint64_t{Call[I]} << 32 | Call[I + 1]);
    return Entries[Hash & (Entries.size() - 1)];
  }

  void grow() {
    std::vector<Entry> Old(Entries.size() * 4);
    Old.swap(Entries);
    for (const Entry &E : Old)
      if (E.Result)
        find(E.Call) = E;
  }

  std::vector<Entry> Entries{256};
  size_t NumInserted = 0;
};

} // namespace swathe::eval

#endif // LIB_EVAL_CALLMEMO_H
