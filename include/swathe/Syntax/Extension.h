//===- Extension.h - Language extensions ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SYNTAX_EXTENSION_H
#define SWATHE_SYNTAX_EXTENSION_H

#include "swathe/Support/LLVM.h"
#include <bitset>
#include <string>
#include <vector>

namespace swathe::ast {

/// GHC's language extensions.
enum class Extension : uint8_t {
#define EXTENSION(Id) Id,
#include "swathe/Syntax/Extension.def"
};

/// Starts as Haskell 2010.
class ExtensionSet {
public:
  ExtensionSet();

  bool has(Extension E) const { return Enabled[size_t(E)]; }
  void set(Extension E, bool On = true) {
    Enabled[size_t(E)] = On;
    Named[size_t(E)] = true;
  }

  /// Applies a word of a LANGUAGE pragma, such as `GADTs` or `NoStarIsType`,
  /// with all that it implies. An edition, such as `GHC2021`, replaces the one
  /// before it, but not what other words have set. Unknown words change
  /// nothing.
  void apply(StringRef Word);
  static bool isKnown(StringRef Word);

  /// Whether some extension adds syntax that the parser does not read.
  bool hasUnreadSyntax() const;
  /// The words for its settings whose effect Swathe does not model.
  std::vector<std::string> getUnmodelled() const;

private:
  std::bitset<192> Enabled;
  /// Those that no edition decides.
  std::bitset<192> Named;
};

} // namespace swathe::ast

#endif // SWATHE_SYNTAX_EXTENSION_H
