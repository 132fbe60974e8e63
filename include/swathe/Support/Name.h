//===- Name.h - Interned names --------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SUPPORT_NAME_H
#define SWATHE_SUPPORT_NAME_H

#include "swathe/Support/LLVM.h"
#include "llvm/ADT/DenseMapInfo.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Allocator.h"

namespace swathe {

/// An interned string. Two names of one table are equal when their text is.
class Name {
public:
  Name() = default;

  StringRef str() const { return Text ? Text->getKey() : StringRef(); }
  explicit operator bool() const { return Text != nullptr; }
  bool operator==(const Name &) const = default;

private:
  friend class NameTable;
  friend struct llvm::DenseMapInfo<Name>;
  using Entry = llvm::StringMapEntry<char>;
  explicit Name(const Entry *Text) : Text(Text) {}

  const Entry *Text = nullptr;
};

/// Owns the text of names.
class NameTable {
public:
  Name get(StringRef Text) { return Name(&*Table.try_emplace(Text).first); }

private:
  llvm::StringMap<char, llvm::BumpPtrAllocator> Table{4096};
};

} // namespace swathe

template <> struct llvm::DenseMapInfo<swathe::Name> {
  using Name = swathe::Name;
  using Base = DenseMapInfo<const Name::Entry *>;
  static Name getEmptyKey() { return Name(Base::getEmptyKey()); }
  static Name getTombstoneKey() { return Name(Base::getTombstoneKey()); }
  static unsigned getHashValue(Name N) { return Base::getHashValue(N.Text); }
  static bool isEqual(Name A, Name B) { return A == B; }
};

#endif // SWATHE_SUPPORT_NAME_H
