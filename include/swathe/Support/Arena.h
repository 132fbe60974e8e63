//===- Arena.h - Bump allocation of nodes ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SUPPORT_ARENA_H
#define SWATHE_SUPPORT_ARENA_H

#include "swathe/Support/LLVM.h"
#include "llvm/Support/Allocator.h"
#include <memory>
#include <type_traits>
#include <vector>

namespace swathe {

/// Owns objects that all die together.
class Arena {
public:
  Arena() = default;
  Arena(const Arena &) = delete;
  Arena &operator=(const Arena &) = delete;
  ~Arena() {
    for (auto [Object, Destroy] : llvm::reverse(Destructors))
      Destroy(Object);
  }

  template <typename T, typename... Args> T *make(Args &&...Arguments) {
    T *Object = new (Memory.Allocate<T>()) T{std::forward<Args>(Arguments)...};
    if constexpr (!std::is_trivially_destructible_v<T>)
      Destructors.emplace_back(Object,
                               [](void *P) { static_cast<T *>(P)->~T(); });
    return Object;
  }

  /// Copies a contiguous range of trivially destructible elements.
  template <typename Range> auto copy(const Range &Elements) {
    using T = std::remove_cvref_t<decltype(*std::begin(Elements))>;
    static_assert(std::is_trivially_destructible_v<T>);
    size_t Size = std::size(Elements);
    if (Size == 0)
      return MutableArrayRef<T>();
    T *Copy = Memory.Allocate<T>(Size);
    std::uninitialized_copy(std::begin(Elements), std::end(Elements), Copy);
    return MutableArrayRef<T>(Copy, Size);
  }

  StringRef save(StringRef Text) { return Text.copy(Memory); }

private:
  llvm::BumpPtrAllocatorImpl<llvm::MallocAllocator, size_t{1} << 16> Memory;
  std::vector<std::pair<void *, void (*)(void *)>> Destructors;
};

} // namespace swathe

#endif // SWATHE_SUPPORT_ARENA_H
