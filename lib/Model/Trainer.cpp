//===- Trainer.cpp - Making a model from Haskell --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Model/Trainer.h"
#include "Fitting.h"
#include "Tally.h"

using namespace swathe;
using namespace swathe::model;

/// Beside a base, a module counts this many times, lest it be drowned.
static constexpr unsigned EmphasisOverBase = 8;

struct Trainer::Impl {
  TrainingOptions Options;
  Tally Counts;
  std::vector<float> Weights = std::vector<float>(NumWeights);

  void setTraitWeights(const Traits &New) {
    llvm::copy(New, Weights.begin() + NumClueWeights);
  }
};

Trainer::Trainer(TrainingOptions Options)
    : P(new Impl{std::move(Options), {}}) {
  P->setTraitWeights(UntrainedTraitWeights);
  if (!P->Options.Base)
    return;
  const Tables &Base = P->Options.Base->getTables();
  P->Counts.add(Base);
  for (unsigned Index = 0; Index < NumWeights; ++Index)
    P->Weights[Index] = Base.getWeight(Index);
}

Trainer::~Trainer() = default;

void Trainer::count(const Lesson &L) {
  P->Counts.add(Outline(*L.Code.Syntax), L.Folder,
                P->Options.Base ? EmphasisOverBase : 1);
}

Accuracy Trainer::fitChoices(ArrayRef<Lesson> Lessons, Progress Report) {
  Prior SoFar = llvm::cantFail(Prior::create(write()));
  return model::fitChoices(SoFar.getTables(), Lessons, P->Weights, Report);
}

Accuracy Trainer::fitAnswers(ArrayRef<Lesson> Lessons, Checker Check,
                             Progress Report) {
  Prior SoFar = llvm::cantFail(Prior::create(write()));
  Traits Weights;
  Accuracy Result =
      model::fitAnswers(SoFar.getTables(), Lessons, Check, Weights, Report);
  P->setTraitWeights(Weights);
  return Result;
}

std::string Trainer::write() const {
  return P->Counts.write(P->Weights, P->Options.MinFolders,
                         P->Options.MaxBytes);
}
