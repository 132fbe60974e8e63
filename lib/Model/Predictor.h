//===- Predictor.h - The clues to each choice of an answer ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_PREDICTOR_H
#define LIB_MODEL_PREDICTOR_H

#include "Recall.h"
#include "Tables.h"
#include "llvm/ADT/DenseSet.h"

namespace swathe::model {

/// The part of an outline that an answer is to replace: a node with its first
/// few operands.
struct Gap {
  Gap() = default;
  Gap(const Outline &Code, unsigned Index, unsigned NumOwn);

  bool contains(unsigned Index) const { return Begin <= Index && Index < End; }
  /// In nodes, for one that it does not contain.
  unsigned getDistance(unsigned Index) const {
    return Index < Begin ? Begin - Index : Index - End + 1;
  }

  unsigned Begin = 0;
  unsigned End = 0;
  Place At;
  /// Null if nothing is known of the code around it.
  const Equation *Around = nullptr;
};

/// A variable in scope at some point of an answer.
struct Local : Binding {
  /// How often the user's code uses it, and how often the answer has so far.
  unsigned UsesAround = 0;
  unsigned UsesWithin = 0;
  /// The gap is part of its definition.
  bool IsSelf = false;

  Word getRole() const { return IsSelf ? SelfRole : Binding::getRole(); }
  /// Whether it has been named in order to be used, and is not used yet.
  bool isWaiting() const {
    return UsesAround + UsesWithin == 0 && !IsSelf && !Text.starts_with("_");
  }
};

/// Variable \p Index of \p Code as a choice at node \p Now in \p G sees it.
Local getLocal(const Outline &Code, const Gap &G, int Index, unsigned Now);

/// A point at which an answer chooses a head.
struct Moment {
  Place At;
  /// Outermost first; at most `Predictor::MaxLocals`.
  ArrayRef<Local> Locals;
  /// It is the first choice; no other operand is still to come.
  bool IsFirst = true;
  bool IsLast = true;

  /// The arity of a head with \p Own arguments and those that are ahead.
  Arity getWholeArity(Arity Own) const {
    return At.Ahead.NumArgs ? getArity(Own + At.Ahead.NumArgs) : Own;
  }
  unsigned countWaiting() const {
    return llvm::count_if(Locals, [](const Local &L) { return L.isWaiting(); });
  }
};

/// One fact about a target, whose weight adds to the score of that target.
struct Clue {
  unsigned Target;
  unsigned Weight;
};
using Clues = std::vector<Clue>;

/// Finds the clues to the choices in one gap. A choice is as likely as 2 to the
/// power of its score, which adds those of its targets: itself, its name and
/// its role. Training and ranking both see the code through this class alone.
class Predictor {
public:
  static constexpr unsigned MaxLocals = 48;
  /// Library names that are rarer than this many bits are all alike.
  static constexpr unsigned MaxRarity = 12;
  using Targets = std::array<unsigned, 3>;

  /// \p Near is null to go by the corpus alone.
  Predictor(const Tables &Prior, const Neighbourhood *Near, const Gap &G);

  /// \name Choices
  /// All are added before any clue is asked for.
  /// @{
  Targets addGlobal(Word Name, StringRef Text, Origin From, bool IsSelf);
  void addLocalName(Word Name) { intern(Name); }
  Targets getTargets(const Moment &Now, unsigned LocalIndex) const;
  Word getWord(unsigned Target) const { return Words[Target]; }
  unsigned getNumTargets() const { return Counts.size(); }
  /// @}

  /// Those that hold throughout the answer.
  void findFixedClues(Clues &Found);
  void findClues(const Moment &Now, Clues &Found);

  /// \name Clues whose targets are arities
  /// @{
  void findArityClues(Word Name, int NumParams, Clues &Found) const;
  static void findArityClues(const Moment &Now, Clues &Found);
  /// @}

private:
  struct Choice {
    unsigned Target;
    Word Name;
    StringRef Text;
    Origin From;
    bool IsSelf;
  };

  unsigned addTarget(Word W);
  unsigned intern(Word W);
  /// Fills in `Counts`, `Counted` and `Nearest`, and returns the total.
  unsigned count(uint32_t Key, Source From);
  void findCountClues(View V, const Place &At, bool IsFirst, Clues &Found);
  void findGlobalClues(Clues &Found);
  void findLocalClues(const Moment &Now, Clues &Found) const;

  const Tables &Prior;
  const Neighbourhood *Near;
  const Gap &G;
  std::vector<Choice> Globals;
  /// Target 0 stands for all the words that no choice has.
  llvm::DenseMap<Word, unsigned> ByWord;
  std::vector<unsigned> ByWordIndex;
  /// By target.
  std::vector<Word> Words;
  std::vector<unsigned> Counts;
  /// The targets whose counts are not 0.
  std::vector<unsigned> Counted;
  /// Of what was counted in the module, the closest to the gap.
  const Sighting *Nearest = nullptr;
};

} // namespace swathe::model

#endif // LIB_MODEL_PREDICTOR_H
