//===- CostModel.h - How likely a choice is -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_COSTMODEL_H
#define SWATHE_SEARCH_COSTMODEL_H

#include "swathe/IR/Problem.h"
#include "llvm/Support/Registry.h"
#include <array>

namespace swathe {

class Context;
class Evaluator;

enum class Feature : uint8_t {
#define FEATURE(Name, Weight, Description) Name,
#include "swathe/Search/Feature.def"
};

/// Such as "an unused parameter".
StringRef getDescription(Feature F);

/// What a whole answer costs, and why.
struct Appraisal {
  struct Part {
    std::string What;
    double Cost = 0;
  };
  /// Answers are offered in the order of this.
  double Cost = 0;
  /// They add up to `Cost`. Empty if that is the search's own cost, whose
  /// parts the search knows.
  std::vector<Part> Parts;
  /// It only repeats the examples, so the search goes on for any that does not.
  bool IsRote = false;
};

/// Answers that a model comes up with by itself.
struct Guesses {
  /// They are well typed. The driver may yet refuse any of them.
  std::vector<Filling> Answers;
  /// No search could be expected to better the cheapest.
  bool IsConvincing = false;
};

/// Says how unlikely each choice is. It knows nothing of the order in which
/// choices are tried. A unit of cost is about two bits.
///
/// Terms are built bottom up and shared, so their costs are small whole numbers
/// that do not depend on where a term is put. Whatever does depend on that
/// belongs in `appraise`, which orders the finished answers.
///
/// This class is the `uniform` model, in which no cost depends on a name.
class CostModel {
public:
  CostModel();
  virtual ~CostModel() = default;

  /// Called once, before any question about \p P. All three outlive the last.
  virtual void adapt(Context &Ctx, const Problem &P, Evaluator &Eval) {}

  unsigned get(Feature F) const { return Weights[static_cast<size_t>(F)]; }
  /// The cost of the name of \p C, without surcharges; at least 1.
  virtual unsigned getCallCost(const Component &C) const;
  /// Orders the library more finely than its costs do; the lower, the likelier.
  virtual double getRarity(const Component &C) const { return getCallCost(C); }
  /// The cost of \p Constant; at least 1. \p Source is one of the features of
  /// constants, and says what suggested it.
  virtual unsigned getLiteralCost(const Literal &Constant,
                                  Feature Source) const;

  /// How many of the cheapest answers `appraise` should choose among, where
  /// there are no examples to tell them apart.
  virtual unsigned getShortlistSize() const { return 1; }
  /// \p Answer has a term for each hole, to which the search gave this \p Cost.
  /// It may have lambdas that Render would eta-reduce or write as sections.
  virtual Appraisal appraise(const Filling &Answer, unsigned Cost) const {
    return {static_cast<double>(Cost), {}, false};
  }
  /// Asked only where there are no examples. Guesses compete with the answers
  /// of the search in `appraise`, to which they come with a cost of 0.
  virtual Guesses guess() const { return {}; }

protected:
  /// The features of names and of constants must weigh at least 1.
  void set(Feature F, uint8_t Weight) {
    Weights[static_cast<size_t>(F)] = Weight;
  }

private:
  static constexpr size_t NumFeatures = 0
#define FEATURE(Name, Weight, Description) +1
#include "swathe/Search/Feature.def"
      ;
  std::array<uint8_t, NumFeatures> Weights;
};

/// `static CostModelRegistry::Add<MyModel> X("name", "description");`
using CostModelRegistry = llvm::Registry<CostModel>;

/// Null if no model has this name.
std::unique_ptr<CostModel> createCostModel(StringRef ModelName);

} // namespace swathe

#endif // SWATHE_SEARCH_COSTMODEL_H
