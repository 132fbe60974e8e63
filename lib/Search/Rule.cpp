//===- Rule.cpp - The registry of rules -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Rule.h"

using namespace swathe;

// LLVM 19 allows only one of these in a file.
LLVM_INSTANTIATE_REGISTRY(RuleRegistry)
