//===- Draft.h - An answer that is being written --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_DRAFT_H
#define LIB_MODEL_DRAFT_H

#include "Menu.h"
#include "Traits.h"
#include "llvm/ADT/SmallSet.h"

namespace swathe::model {

/// A fit with its price.
struct Option : Fit {
  float TypedBits = 0;
  float RawBits = 0;
};

/// All that the model knows about one hole.
class Setting {
public:
  /// \p Near is null to go by the corpus alone.
  Setting(Context &Ctx, const Problem &P, const Hole &H, const Tables &Prior,
          const Neighbourhood *Near);

  /// A variable in scope, with what is needed to write it.
  struct Bound {
    const LocalVar *Var;
    const Type *Ty;
  };
  /// The options for a goal of this type, in no order.
  std::vector<Option> price(const Moment &Now, ArrayRef<Bound> Variables,
                            const Type *Goal);
  bool isWritten(Word Name) const { return !Near || Written.contains(Name); }
  /// Sets the traits that the expression has by being the same as other code.
  void compare(uint32_t Print, Traits &Amounts) const;

  Context &Ctx;
  const Problem &P;
  const Hole &H;
  const Gap Site;
  Predictor Seer;
  Menu Heads;
  const Traits Weights;
  /// The hole is all of a right-hand side; and that is its function's only one.
  bool IsWholeBody = false;
  bool IsWholeFunction = false;
  /// Other equations of the module name variables that they do not use.
  bool IsLax = false;
  /// The hole's variables; the two are parallel.
  SmallVector<Local, 8> Locals;
  SmallVector<Bound, 8> Variables;
  /// The options after each sequence of choices, by its hash.
  llvm::DenseMap<uint64_t, MutableArrayRef<Option>> Priced;
  Arena Storage;

private:
  using ArityOdds = std::array<float, NumArities>;

  void addLocals();
  void findExtent();
  void findPrints();
  ArityOdds getOdds(const Clues &About) const;
  const ArityOdds &getArityOdds(Word Name, int NumParams);

  const Tables &Prior;
  const Neighbourhood *Near;
  std::vector<float> FixedScores;
  /// Spare memory for `price`.
  std::vector<float> Scores;
  Clues Found;
  llvm::DenseMap<std::pair<Word, int>, ArityOdds> Arities;
  llvm::DenseSet<Word> Written;
  /// Of the module's expressions, of its whole definitions, and of the hole's
  /// neighbours.
  llvm::DenseSet<uint32_t> Prints, Definitions, Neighbours;
};

/// The first choices of an answer, in preorder. It changes the setting's
/// solver, and undoes that when it dies.
class Draft {
public:
  explicit Draft(Setting &S);

  bool isComplete() const { return Goals.empty(); }
  /// Of the next goal. The caller may reorder them.
  MutableArrayRef<Option> getOptions();
  /// Meets the next goal. False if the types do not allow it.
  bool take(const Option &O);
  /// Solves what is left, and builds the term; null if some type is ambiguous.
  const Term *finish();
  /// Takes the choices that spell \p T, whether or not the model would.
  void follow(const Term *T);

  /// Once it is complete.
  Traits getTraits();
  uint32_t getPrint() const { return Print; }

private:
  struct Goal {
    const Type *Ty;
    Slot In;
    /// It is in the scope of so many variables, and of these new ones.
    unsigned NumOuter;
    SmallVector<std::pair<Local, Setting::Bound>, 0> Binders;
    /// The goal after it is the next argument of the same call.
    bool HasNext = false;
    bool StartsStatement = false;
    /// It is an argument of a lossy function.
    bool IsDropped = false;
  };
  struct Step {
    Option Chosen;
    const LocalVar *Var = nullptr;
    /// What it binds: the parameters of a lambda or a section.
    SmallVector<Setting::Bound, 0> Params;
    /// Its predicates among `Wanted`.
    unsigned FirstWanted = 0;
    unsigned NumWanted = 0;
    const Type *Ty = nullptr;
  };

  void enterNextGoal();
  void leaveScope(unsigned NumKept);
  /// Pops the next goal, and pays for the head that meets it.
  Goal pay(const Option &O, Word Name, Word Role);
  void pushOperands(const Slot &In, ArrayRef<const Type *> Operands);
  void pushBody(const Slot &In, const Type *Ty, ArrayRef<Setting::Bound> Params,
                Binder Kind, const ConDecl *Con = nullptr);
  bool takeLambda(const Option &O, ArrayRef<const LocalVar *> Given);
  bool require(const Type *A, const Type *B);
  const Term *build(ArrayRef<Step> &Rest, ArrayRef<const Term *> Proofs,
                    llvm::DenseMap<const LocalVar *, const LocalVar *> &Final);

  Option findOption(Fit Wanted);
  Goal followForm(Word Form);
  void followCall(const Term *Head, ArrayRef<const Term *> Args,
                  bool IsSection);
  void followLambda(const LambdaTerm &Lambda);
  void followCase(const CaseTerm &Case);
  void followLet(const LetTerm &Let);

  Setting &S;
  Solver &Types;
  SolverScope Undo;
  /// The next is last.
  SmallVector<Goal, 8> Goals;
  SmallVector<Step, 8> Steps;
  SmallVector<const Type *, 4> Wanted;
  SmallVector<Local, 12> Locals;
  SmallVector<Setting::Bound, 12> Variables;
  SmallVector<Word, 8> Called;
  llvm::SmallSet<Word, 2> Projections;
  Trail Behind;
  Traits Amounts{};
  uint32_t Print = 0;
  /// Identifies the choices so far; 0 before the first.
  uint64_t Path = 0;
  /// Type errors are passed over.
  bool IsFollowing = false;
};

/// An answer that the model came up with.
struct Guess {
  const Term *Answer;
  Traits Amounts;
  uint32_t Print;
  float Bits;
};

/// The likeliest terms that have the type of the hole, best first. It stops
/// when \p Count of them are unlikely to be bettered, or after a fixed effort.
/// A term that calls a function around the hole is kept only if it \p Ends.
std::vector<Guess> guess(Setting &S, const Traits &Weights, unsigned Count,
                         function_ref<bool(const Term *)> Ends);

} // namespace swathe::model

#endif // LIB_MODEL_DRAFT_H
