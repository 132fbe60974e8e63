//===- Listing.h - What GHCi prints about a module ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_LISTING_H
#define LIB_DRIVER_LISTING_H

#include "swathe/Support/LLVM.h"
#include <string>
#include <vector>

namespace swathe {

/// A declaration a line, but for indented members, and each name qualified by
/// the module that defines it. Such a name is an *original* name.
struct Listing {
  /// `:browse!`: exactly the exported names, constructors and methods too.
  std::string Exports;
  /// `:info!` of the types and classes that those are or mention, and fixities.
  std::string Details;
};

enum class LineKind : uint8_t {
  Data,
  Class,
  Synonym,
  Family,
  /// Or an equation of an open family.
  Instance,
  Role,
  Fixity,
  Value,
  Pattern,
  /// A data family, or something unboxed.
  Unsupported,
  Other
};

LineKind classify(StringRef Line);
inline bool declaresType(LineKind Kind) { return Kind <= LineKind::Family; }

/// Each line with the indented lines that follow it.
std::vector<StringRef> splitDeclarations(StringRef Text);
/// The name that a declaration declares, without parentheses.
StringRef getDeclaredName(StringRef Line);
/// The constructors, fields, methods and families that it declares besides.
SmallVector<StringRef> findMembers(StringRef Declaration);

/// The qualifier and the rest of the name that starts \p Text.
std::pair<StringRef, StringRef> scanName(StringRef Text);
/// The qualified names in \p Text.
SmallVector<StringRef> findNames(StringRef Text);
bool isConstructorName(StringRef Name);
/// Puts an operator in parentheses.
std::string asPrefix(StringRef Name);
/// Unboxed types have no place in an answer.
bool isUnboxed(StringRef Text);

} // namespace swathe

#endif // LIB_DRIVER_LISTING_H
