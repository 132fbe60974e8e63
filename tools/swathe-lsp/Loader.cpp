//===- Loader.cpp - Loading texts without waiting for GHC -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Loader.h"

using namespace swathe;
using namespace swathe::server;

static constexpr double BriefSeconds = 2;

llvm::Expected<std::unique_ptr<Document>> Loader::load(StringRef Path,
                                                       StringRef Text) {
  if (!IsGHCSlow) {
    auto Doc = load(Path, Text, BriefSeconds);
    if (!Doc || !(*Doc)->hasGHCTimedOut())
      return Doc;
    IsGHCSlow = true;
  }
  return load(Path, Text, /*GHCSeconds=*/0);
}

llvm::Expected<std::unique_ptr<Document>>
Loader::load(StringRef Path, StringRef Text, double GHCSeconds) const {
  LoadOptions Limited = Options;
  Limited.GHCSeconds = GHCSeconds;
  Limited.Limit = &Running;
  return Document::create(Path, Text.str(), Limited);
}
