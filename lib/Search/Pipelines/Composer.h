//===- Composer.h - Pipelines that give the expected values -----*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_SEARCH_PIPELINES_COMPOSER_H
#define SWATHE_LIB_SEARCH_PIPELINES_COMPOSER_H

#include "../Terms/Bank.h"

namespace swathe::search {

/// A source that finds pipelines, and has only the small terms of the bank.
std::unique_ptr<Bank> createComposer(Workspace &W);

} // namespace swathe::search

#endif // SWATHE_LIB_SEARCH_PIPELINES_COMPOSER_H
