//===- Titles.h - Titles that fit a menu ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_LSP_TITLES_H
#define TOOLS_SWATHE_LSP_TITLES_H

#include "swathe/Support/LLVM.h"
#include <string>
#include <vector>

namespace swathe::server {

/// One of several entries of a menu that the user must tell apart.
struct Title {
  std::string Lead;
  /// Haskell, on any number of lines.
  std::string Code;
  std::string Tail;
  /// The start of a word in the first line of the code that must be shown.
  size_t Focus = 0;
};

/// \p Text, cut to the width of a menu.
std::string clipTitle(StringRef Text);

/// Each of \p Titles on one line of a menu. Code that is too long is cut so
/// that what sets it apart from the others remains.
std::vector<std::string> fitTitles(ArrayRef<Title> Titles);

/// `01. ` for the first of ten: sorting titles that start so keeps their order.
std::string getRank(size_t Index, size_t Count);

} // namespace swathe::server

#endif // TOOLS_SWATHE_LSP_TITLES_H
