//===- Extension.h - Language extensions ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SYNTAX_EXTENSION_H
#define SWATHE_SYNTAX_EXTENSION_H

#include "swathe/Support/LLVM.h"

namespace swathe::ast {

/// The extensions that change how a module is read, typed or answered.
enum class Extension : uint8_t {
#define EXTENSION(Id) Id,
#include "swathe/Syntax/Extension.def"
};

/// Starts as Haskell 2010.
class ExtensionSet {
public:
  bool has(Extension E) const { return Bits & mask(E); }
  void set(Extension E, bool On = true) {
    Bits = On ? Bits | mask(E) : Bits & ~mask(E);
  }

  /// Applies a word of a LANGUAGE pragma, such as `GADTs`, `NoStarIsType` or
  /// `GHC2021`, with all that it implies. Unknown words change nothing.
  void apply(StringRef Word);

private:
  static constexpr uint64_t mask(Extension E) {
    return uint64_t{1} << unsigned(E);
  }

  uint64_t Bits = mask(Extension::ImplicitPrelude) |
                  mask(Extension::MonomorphismRestriction) |
                  mask(Extension::StarIsType);
};

} // namespace swathe::ast

#endif // SWATHE_SYNTAX_EXTENSION_H
