//===- Prior.h - What a body of Haskell taught ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_MODEL_PRIOR_H
#define SWATHE_MODEL_PRIOR_H

#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <memory>

namespace swathe {

namespace model {
struct Tables;
} // namespace model

/// The contents of a model file: how often each name was written in each kind
/// of place, and weights. It never changes, so threads may share it.
class Prior {
public:
  /// The one that is embedded in the program. Nothing is read until it is used.
  static Prior getDefault();
  /// Fails if the file is unreadable, damaged, or of another version.
  static llvm::Expected<Prior> open(StringRef Path);
  static llvm::Expected<Prior> create(std::string Bytes);

  /// Prints its sizes, and the names that it knows with their counts.
  void print(raw_ostream &OS) const;
  const model::Tables &getTables() const { return *Contents; }

private:
  explicit Prior(std::shared_ptr<const model::Tables> Contents)
      : Contents(std::move(Contents)) {}

  std::shared_ptr<const model::Tables> Contents;
};

} // namespace swathe

#endif // SWATHE_MODEL_PRIOR_H
