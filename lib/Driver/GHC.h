//===- GHC.h - Asking GHC about installed modules -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_DRIVER_GHC_H
#define LIB_DRIVER_GHC_H

#include "Counterparts.h"
#include "Installation.h"
#include "Listing.h"

namespace swathe {

/// A question about one module, and its answer.
struct ModuleQuery {
  std::string Name;
  const InstalledPackage *Owner = nullptr;
  Listing Answer;
  /// Empty if there is an answer.
  std::string Failure;
};

/// Answers from the cache, and the rest from one run of GHC, which is given no
/// file of the user's. Each answer is cached as it arrives; no failure is.
void askGHC(Installation &GHC, ArrayRef<ModuleQuery *> Queries,
            Counterparts &Bundled);

} // namespace swathe

#endif // LIB_DRIVER_GHC_H
