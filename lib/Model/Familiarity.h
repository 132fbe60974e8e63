//===- Familiarity.h - What a name costs, wherever it is put --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_FAMILIARITY_H
#define LIB_MODEL_FAMILIARITY_H

#include "Outline.h"
#include "Shapes.h"
#include "Tables.h"
#include "llvm/ADT/DenseSet.h"

namespace swathe::model {

/// The whole-number costs by which terms are built bottom up.
class Familiarity {
public:
  /// \p Code is null to go by the corpus alone.
  Familiarity(const Tables &Prior, const Outline *Code, Context &Ctx,
              const Problem &P, Evaluator &Eval);

  unsigned getLibraryCost(const GlobalDecl &Function) const;
  /// In bits, less what hints and the module's own use of it are worth.
  float getRarityHere(const GlobalDecl &Function) const;
  /// Whether the module has \p Constant outside its examples.
  bool isWritten(const Literal &Constant) const;

private:
  bool isHinted(const GlobalDecl &Function) const;

  const Tables &Prior;
  const Outline *Code;
  /// The parts of the names of the holes' functions, and what their comments
  /// quote.
  llvm::DenseSet<Word> Hints;
  std::optional<Shapes> OfExamples;
  mutable llvm::DenseMap<const GlobalDecl *, unsigned> Known;
};

/// How seldom the corpus has any of \p Words, in bits.
float getRarity(const Tables &Prior, ArrayRef<Word> Words);

} // namespace swathe::model

#endif // LIB_MODEL_FAMILIARITY_H
