//===- Files.h - Whole-file input and output ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_FILES_H
#define TOOLS_SWATHE_BENCH_FILES_H

#include "swathe/Support/LLVM.h"
#include "llvm/Support/Error.h"
#include <string>

namespace swathe::bench {

llvm::Expected<std::string> readFile(const Twine &Path);

/// Replaces the file atomically by what \p Write prints. `-` is standard
/// output.
llvm::Error writeFile(const Twine &Path,
                      function_ref<void(raw_ostream &)> Write);

/// Calls \p Action with a new folder, and removes that afterwards.
llvm::Error withTemporaryFolder(function_ref<llvm::Error(StringRef)> Action);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_FILES_H
