//===- Menu.h - The heads that fit a type ---------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_MENU_H
#define LIB_MODEL_MENU_H

#include "Predictor.h"
#include "swathe/IR/Context.h"
#include "swathe/IR/Problem.h"
#include "swathe/Solver/ClassSolver.h"

namespace swathe::model {

/// `forall Vars. Context => Params -> Results.back()`.
struct Signature {
  explicit Signature(const Type *T);

  SmallVector<const RigidVar *, 2> Vars;
  SmallVector<const Type *, 2> Context;
  SmallVector<const Type *, 3> Params;
  /// The type that is left after 0, 1, ... arguments.
  SmallVector<const Type *, 4> Results;
};

/// Functions and tuples are monads and the like, but seldom on purpose.
bool isFarFetched(const Type *Instance);

/// A head that is no local variable.
struct Dish {
  enum Sort : uint8_t { Named, Number, List, Form };
  Sort TheSort = Named;
  Word Name = 0;
  Word Role = 0;
  const Term *Function = nullptr;
  /// Null for a form.
  const Signature *Sig = nullptr;
  Predictor::Targets Targets{};
  Origin From = Origin::Library;
  /// Whether a guess may have it. The others are only priced.
  bool IsOffered = true;
  bool IsOperator = false;
  /// With all its arguments it is no better than they are alone, as `id x`.
  bool IsPlumbing = false;
  /// It is from a library, and drops the values of some type, as `fst` does.
  bool IsLossy = false;
};

/// One way to use a head for a goal.
struct Fit {
  /// An index among the dishes or among the variables.
  unsigned Index = 0;
  bool IsLocal = false;
  uint8_t NumArgs = 0;
  bool IsSection = false;
  /// The bits of the goal's type that the head does not account for.
  float Vagueness = 0;

  Arity getArity() const {
    return IsSection ? RightSection : model::getArity(NumArgs);
  }
};

/// The heads of one hole, and a quick test of which may fit where. It holds a
/// solver with the hole's givens, in which open types are unification
/// variables.
class Menu {
public:
  Menu(Context &Ctx, const Problem &P, const Hole &H, const Neighbourhood *Near,
       Predictor &Seer);

  ArrayRef<Dish> getDishes() const { return Dishes; }
  /// The index of the dish of a global, a constructor, a literal or a form.
  std::optional<unsigned> find(const Term *Head) const;
  unsigned getForm(Word Form) const { return ByWord.lookup(Form); }

  /// All that may fit \p Goal; the solver has the last word.
  ArrayRef<Fit> getFits(const Type *Goal);
  void addFits(const Signature &Sig, const Type *Goal, Fit Like,
               std::vector<Fit> &Fits);
  const Signature &getSignature(const Type *T);
  /// The same with fresh unification variables.
  const Signature &instantiate(const Signature &Sig);

  /// \p T of the problem, as the solver sees it.
  const Type *open(const Type *T) const;
  const Type *simplify(const Type *T);
  ClassSolution prove(const Type *Predicate);
  /// Binds the open types that are still unbound to themselves, and counts
  /// them.
  unsigned closeOpenTypes();
  Solver &getSolver() { return *Types; }

private:
  void assumeGivens();
  void add(Dish D, StringRef Text, Origin From, const Type *Ty);
  void addGlobal(const GlobalDecl *Global, bool IsOffered);
  void addConstructors(const Type *T, unsigned Depth);
  void addConstants();
  void addForms();
  Origin getOrigin(const Decl &D) const;
  bool mayHold(const Type *Class, const Type *Argument);

  Context &Ctx;
  const Problem &P;
  const Hole &H;
  const Neighbourhood *Near;
  Predictor &Seer;
  std::unique_ptr<Solver> Types;
  SmallVector<ClassGiven> Givens;
  bool HasEqualities = false;
  SmallVector<const Type *, 2> OpenTypes;

  Arena Storage;
  std::vector<Dish> Dishes;
  llvm::DenseMap<const Decl *, unsigned> ByDecl;
  llvm::DenseMap<Word, unsigned> ByWord;
  llvm::DenseSet<const Type *> Explored;
  llvm::DenseMap<const Type *, const Signature *> Signatures;
  llvm::DenseMap<std::pair<const Signature *, const Type *>, const Signature *>
      Instances;
  llvm::DenseMap<const Type *, ArrayRef<Fit>> FitsByGoal;
  llvm::DenseMap<std::pair<const Type *, const Type *>, bool> Possible;
};

} // namespace swathe::model

#endif // LIB_MODEL_MENU_H
