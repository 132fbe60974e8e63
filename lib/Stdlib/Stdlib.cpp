//===- Stdlib.cpp - The bundled Haskell library ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Stdlib/Stdlib.h"
#include "llvm/ADT/STLExtras.h"

using namespace swathe;

static constexpr StringRef Names[] = {
#define MODULE(Name, Source) llvm::StringLiteral(Name),
#include "Modules.inc"
};

static constexpr StringRef Sources[] = {
#define MODULE(Name, Source) StringRef(Source, sizeof(Source) - 1),
#include "Modules.inc"
};

std::optional<StringRef> swathe::getStdlibSource(StringRef ModuleName) {
  const StringRef *Found = llvm::find(Names, ModuleName);
  if (Found == std::end(Names))
    return std::nullopt;
  return Sources[Found - Names];
}

ArrayRef<StringRef> swathe::getStdlibModules() { return Names; }
