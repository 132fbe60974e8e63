//===- Header.h - A module's name and imports, without parsing ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_HEADER_H
#define LIB_DRIVER_HEADER_H

#include "swathe/Support/LLVM.h"
#include <vector>

namespace swathe {

/// The name in the module header, or `Main`.
StringRef scanModuleName(StringRef Text, bool IsLiterate);

/// The names of the modules that \p Text or its doctests seem to import. It may
/// have some too many, from comments and from branches of the preprocessor.
std::vector<StringRef> scanImports(StringRef Text);

} // namespace swathe

#endif // LIB_DRIVER_HEADER_H
