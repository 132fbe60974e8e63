//===- Generator.h - Families of queries that grow ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef TOOLS_SWATHE_BENCH_GENERATOR_H
#define TOOLS_SWATHE_BENCH_GENERATOR_H

#include "Task.h"

namespace swathe::bench {

/// The query format limits how deep a type may be.
constexpr unsigned MaxGeneratedSize = 512;

/// Writes `FOLDER/FAMILY/SIZE.query` for each family and size, with the
/// verdicts that hold by construction. The family `all` stands for every one.
llvm::Expected<std::vector<Task>> generateTasks(ArrayRef<std::string> Families,
                                                ArrayRef<unsigned> Sizes,
                                                StringRef Folder);

} // namespace swathe::bench

#endif // TOOLS_SWATHE_BENCH_GENERATOR_H
