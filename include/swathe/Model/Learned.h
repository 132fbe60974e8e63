//===- Learned.h - Costs learned from real Haskell ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_MODEL_LEARNED_H
#define SWATHE_MODEL_LEARNED_H

#include "swathe/Model/Prior.h"
#include "swathe/Search/CostModel.h"

namespace swathe {

namespace ast {
struct Module;
} // namespace ast

/// The code around a problem. It must outlive the model that reads it.
struct Surroundings {
  /// The module that has the holes; null to go by the prior alone.
  const ast::Module *Syntax = nullptr;
  /// The modules of its project that it imports.
  std::vector<const ast::Module *> Imports;
};

/// A model for one problem, to be adapted to it.
std::unique_ptr<CostModel> createLearnedModel(Prior Learned,
                                              Surroundings Around = {});

/// Whether \p Answer spells out most of the outputs of the examples, with
/// constants that are no shorter than those. A table over an enumeration does
/// not count.
bool isRote(const Problem &P, Evaluator &Eval, const Filling &Answer);
/// Whether some example has the arguments of the closed term \p Call.
bool hasExample(const Problem &P, Evaluator &Eval, const Term *Call);

} // namespace swathe

#endif // SWATHE_MODEL_LEARNED_H
