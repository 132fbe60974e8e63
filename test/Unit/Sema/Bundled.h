//===- Bundled.h - A finder of the bundled modules ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TEST_UNIT_SEMA_BUNDLED_H
#define TEST_UNIT_SEMA_BUNDLED_H

#include "swathe/Sema/Sema.h"
#include "swathe/Stdlib/Stdlib.h"

namespace swathe {

inline ModuleSource findBundled(StringRef Name) {
  std::optional<StringRef> Text = getStdlibSource(Name);
  return Text ? ModuleSource{ModuleSource::Bundled, *Text, {}} : ModuleSource();
}

} // namespace swathe

#endif // TEST_UNIT_SEMA_BUNDLED_H
