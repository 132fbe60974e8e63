//===- Learned.cpp - Costs learned from real Haskell ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Model/Learned.h"
#include "Draft.h"
#include "Familiarity.h"
#include "swathe/Termination/Termination.h"
#include "llvm/Support/TimeProfiler.h"

using namespace swathe;
using namespace swathe::model;

static constexpr double BitsPerUnit = 2;
/// The guesses for one hole that are searched for with care, and those kept.
static constexpr unsigned NumCareful = 4, NumKept = 16;
/// A guess that is less likely than the best by more bits is dropped.
static constexpr float MaxMargin = 12;
/// A whole right-hand side that costs more bits may be a poor guess at a
/// program that takes its arguments apart, and then surely is.
static constexpr float MaxConvincingBits = 8, MaxPlausibleBits = 20;
/// Problems with more holes are left to the search.
static constexpr size_t MaxHoles = 12;

namespace {
class LearnedModel : public CostModel {
public:
  LearnedModel(Prior Learned, Surroundings Around)
      : Learned(std::move(Learned)), Around(std::move(Around)) {}

  void adapt(Context &Ctx, const Problem &P, Evaluator &Eval) override;
  unsigned getCallCost(const Component &C) const override;
  double getRarity(const Component &C) const override {
    return getFamiliarity().getRarityHere(*C.Global);
  }
  unsigned getLiteralCost(const Literal &Constant,
                          Feature Source) const override;
  Appraisal appraise(const Filling &Answer, unsigned Cost) const override;
  Guesses guess() const override;

private:
  const Familiarity &getFamiliarity() const;
  const Neighbourhood *getNeighbourhood() const;
  Setting &getSetting(size_t HoleIndex) const;
  std::vector<Guess> guessHole(size_t HoleIndex) const;
  bool isConvincing(size_t HoleIndex, const Guess &Best) const;
  Traits getTraits(size_t HoleIndex, const Term *T) const;
  /// The bits that each trait costs in a hole.
  Traits getWeights(size_t HoleIndex) const;

  Prior Learned;
  Surroundings Around;
  Context *Ctx = nullptr;
  const Problem *P = nullptr;
  Evaluator *Eval = nullptr;

  // A problem pays only for those that it needs.
  mutable std::optional<Outline> Code;
  mutable std::optional<Familiarity> Names;
  mutable std::optional<Neighbourhood> Near;
  mutable std::vector<std::unique_ptr<Setting>> Settings;
  mutable llvm::DenseMap<std::pair<size_t, const Term *>, Traits> Guessed;
};

class PriorAlone : public LearnedModel {
public:
  PriorAlone() : LearnedModel(Prior::getDefault(), {}) {}
};
} // namespace

void LearnedModel::adapt(Context &NewCtx, const Problem &NewP,
                         Evaluator &NewEval) {
  assert(!P && "a model serves one problem");
  Ctx = &NewCtx;
  P = &NewP;
  Eval = &NewEval;
  Settings.resize(P->Holes.size());
}

const Neighbourhood *LearnedModel::getNeighbourhood() const {
  if (Around.Syntax && !Near)
    Near.emplace(Around);
  return Near ? &*Near : nullptr;
}

const Familiarity &LearnedModel::getFamiliarity() const {
  if (!Names) {
    const Outline *Known = Near            ? &Near->Code
                           : Around.Syntax ? &Code.emplace(*Around.Syntax)
                                           : nullptr;
    Names.emplace(Learned.getTables(), Known, *Ctx, *P, *Eval);
  }
  return *Names;
}

Setting &LearnedModel::getSetting(size_t HoleIndex) const {
  std::unique_ptr<Setting> &Known = Settings[HoleIndex];
  if (!Known)
    Known = std::make_unique<Setting>(*Ctx, *P, P->Holes[HoleIndex],
                                      Learned.getTables(), getNeighbourhood());
  return *Known;
}

unsigned LearnedModel::getCallCost(const Component &C) const {
  return C.From <= Component::Listed
             ? CostModel::getCallCost(C)
             : getFamiliarity().getLibraryCost(*C.Global);
}

unsigned LearnedModel::getLiteralCost(const Literal &Constant,
                                      Feature Source) const {
  unsigned Cost = CostModel::getLiteralCost(Constant, Source);
  unsigned Suggested = get(Feature::SuggestedLiteral);
  return Cost > Suggested && getFamiliarity().isWritten(Constant) ? Suggested
                                                                  : Cost;
}

/// A short answer that ignores its input is likelier than any one long answer,
/// but of no use. So where the hole is all that can use a variable, that costs
/// what it does in the search.
Traits LearnedModel::getWeights(size_t HoleIndex) const {
  const Setting &S = getSetting(HoleIndex);
  Traits Weights = S.Weights;
  auto Raise = [&](trait::Kind Ignoring, Feature Like) {
    Weights[Ignoring] = std::max(Weights[Ignoring],
                                 static_cast<float>(get(Like) * BitsPerUnit));
  };
  if (S.IsWholeFunction || (S.IsWholeBody && !S.IsLax))
    Raise(trait::IgnoredFields, Feature::IgnoredField);
  if (S.IsWholeFunction) {
    Raise(trait::IgnoredParameters, Feature::IgnoredParameter);
    Raise(trait::IgnoredBinders, Feature::IgnoredRest);
    Weights[trait::Excused] = 0;
  }
  return Weights;
}

Traits LearnedModel::getTraits(size_t HoleIndex, const Term *T) const {
  if (auto Known = Guessed.find({HoleIndex, T}); Known != Guessed.end())
    return Known->second;
  Draft D(getSetting(HoleIndex));
  D.follow(T);
  return D.getTraits();
}

Appraisal LearnedModel::appraise(const Filling &Answer, unsigned Cost) const {
  if (!P->Examples.empty() || P->Holes.size() > MaxHoles)
    return {static_cast<double>(Cost), {}, isRote(*P, *Eval, Answer)};
  static constexpr llvm::StringLiteral Descriptions[] = {
#define TRAIT(Name, Weight, Description) Description,
#include "Trait.def"
  };
  std::array<double, trait::Count> Bits{};
  for (auto [Index, T] : llvm::enumerate(Answer))
    for (auto [Sum, Amount, Weight] :
         llvm::zip_equal(Bits, getTraits(Index, T), getWeights(Index)))
      Sum += Amount * Weight;
  Appraisal Result;
  for (auto [Sum, What] : llvm::zip_equal(Bits, Descriptions)) {
    Result.Cost += Sum / BitsPerUnit;
    if (Sum != 0)
      Result.Parts.push_back({What.str(), Sum / BitsPerUnit});
  }
  return Result;
}

std::vector<Guess> LearnedModel::guessHole(size_t HoleIndex) const {
  Filling Alone(P->Holes.size());
  std::vector<Guess> All =
      model::guess(getSetting(HoleIndex), getWeights(HoleIndex), NumCareful,
                   [&](const Term *Recursive) {
                     Alone[HoleIndex] = Recursive;
                     return terminates(*P, Alone);
                   });
  // The search knows better how to use what a whole right-hand side is given.
  if (getSetting(HoleIndex).IsWholeBody)
    llvm::erase_if(All, [](const Guess &G) {
      return G.Amounts[trait::TypedBits] > MaxPlausibleBits;
    });
  All.resize(std::min<size_t>(All.size(), NumKept));
  while (!All.empty() && All.back().Bits > All.front().Bits + MaxMargin)
    All.pop_back();
  for (const Guess &G : All)
    Guessed[{HoleIndex, G.Answer}] = G.Amounts;
  return All;
}

/// Whether no answer of the search could be expected to cost less.
bool LearnedModel::isConvincing(size_t HoleIndex, const Guess &Best) const {
  const Setting &S = getSetting(HoleIndex);
  bool IsRaised = Best.Bits > weigh(Best.Amounts, S.Weights);
  return !S.IsWholeBody ||
         (!IsRaised && Best.Amounts[trait::TypedBits] <= MaxConvincingBits);
}

Guesses LearnedModel::guess() const {
  // Holes that share an open type cannot be guessed one by one.
  if (!P->Examples.empty() || P->Holes.size() > MaxHoles ||
      (P->Holes.size() > 1 && !P->OpenVars.empty()))
    return {};
  llvm::TimeTraceScope Trace("Guess");
  std::vector<std::vector<Guess>> ByHole;
  Guesses Result{{Filling()}, true};
  for (size_t Index = 0; Index < P->Holes.size(); ++Index) {
    if (ByHole.emplace_back(guessHole(Index)).empty())
      return {};
    const Guess &Best = ByHole.back().front();
    Result.Answers.front().push_back(Best.Answer);
    Result.IsConvincing &= isConvincing(Index, Best);
  }
  for (auto [Index, OfHole] : llvm::enumerate(ByHole)) {
    for (const Guess &Other : llvm::drop_begin(OfHole)) {
      Filling Varied = Result.Answers.front();
      Varied[Index] = Other.Answer;
      Result.Answers.push_back(Varied);
    }
  }
  return Result;
}

std::unique_ptr<CostModel> swathe::createLearnedModel(Prior Learned,
                                                      Surroundings Around) {
  return std::make_unique<LearnedModel>(std::move(Learned), std::move(Around));
}

// Only the driver has the syntax, so it makes its `learned` model itself.
static CostModelRegistry::Add<PriorAlone>
    Aware("learned", "Learned from real Haskell, and adjusted to the context");
static CostModelRegistry::Add<PriorAlone>
    Blind("prior", "Learned from real Haskell, but blind to context");
