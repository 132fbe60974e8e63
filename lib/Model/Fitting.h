//===- Fitting.h - Learning the weights of clues and traits ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_FITTING_H
#define LIB_MODEL_FITTING_H

#include "Predictor.h"
#include "Traits.h"
#include "swathe/Model/Trainer.h"

namespace swathe::model {

/// The same numbers on every machine, unlike the standard distributions.
class Dice {
public:
  uint32_t roll(size_t Sides) { return combine(++Rolls, 1) % Sides; }

private:
  uint32_t Rolls = 0;
};

/// Where a hole could be: a node with its first operands.
struct Site {
  unsigned Index;
  unsigned NumOwn;
};
/// Up to \p Count sites of \p Code, with about as many single names as small
/// expressions, and as many of those as larger ones.
std::vector<Site> chooseSites(const Outline &Code, size_t Count, Dice &Chance);

/// Sets the first `NumClueWeights` of \p Weights.
Accuracy fitChoices(const Tables &Counts, ArrayRef<Lesson> Lessons,
                    MutableArrayRef<float> Weights, Trainer::Progress Report);
/// Sets the weights of traits, starting from those of \p Model.
Accuracy fitAnswers(const Tables &Model, ArrayRef<Lesson> Lessons,
                    Trainer::Checker Check, Traits &Weights,
                    Trainer::Progress Report);

} // namespace swathe::model

#endif // LIB_MODEL_FITTING_H
