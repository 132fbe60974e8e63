//===- Generate.h - The generation judgement ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEARCH_PAPER_GENERATE_H
#define LIB_SEARCH_PAPER_GENERATE_H

#include "Goal.h"
#include "TypePool.h"

namespace swathe::paper {

/// `C; Gamma |- Ty => e; C'`: enumerates applications of names. The solver
/// threads C through the arguments from left to right, so each choice narrows
/// the types that are left.
class Generator {
public:
  /// Called with the solver in the state C'.
  using Consumer = function_ref<void(const Term *, bool IsRecursive)>;

  /// The solver must hold the givens of \p G, with these \p Classes.
  Generator(Search &S, const Goal &G, ArrayRef<ClassGiven> Classes);

  /// Yields each term of type \p Ty with exactly \p Size names, other than
  /// those headed by one of the \p Excluded constructors.
  void generate(const Type *Ty, unsigned Size,
                ArrayRef<const ConDecl *> Excluded, Consumer Yield);
  /// The same for terms of any type, to match on. No constant heads them.
  void generateScrutinees(const Type *Meta, unsigned Size, Consumer Yield);

private:
  /// An argument that is still to be generated.
  struct Subgoal {
    const Type *Ty;
    /// In a recursive call, the parameter that it is passed as.
    int Param = -1;
    /// Whether it must, or else must not, be a strict part of that parameter.
    bool MustShrink = false;
  };

  /// A name in the term so far, which is kept in prefix order.
  struct Choice {
    const Term *Ref;
    unsigned NumPredicates;
    unsigned NumArgs;
  };

  /// A predicate of a chosen name.
  struct Wanted {
    const Type *Predicate;
    bool IsSolved = false;
    const Term *Evidence = nullptr;
  };

  void genUnify();
  void genVar(const Entry &Name, const Type *Ty, bool IsCallee = false);
  void genApp(const Instance &Head, const Term *Ref,
              ArrayRef<const Type *> Params, const Type *Result, const Type *Ty,
              bool IsCallee);
  void genArguments(ArrayRef<const Type *> Params, int Shrinking);
  void genConstants(const Type *Source, const Type *Ty);
  void genProposals(const Type *Ty);
  void guessTypes(const Instance &Head, size_t Next,
                  function_ref<void()> Continue);
  bool fits(size_t NumArgs) const;
  bool solveWanteds();
  const Term *build(size_t &NextChoice, size_t &NextWanted);

  Search &S;
  const Scope &In;
  ArrayRef<ClassGiven> Classes;
  bool HasWorlds;
  TypePool Pool;

  Consumer Yield;
  ArrayRef<const ConDecl *> Excluded;
  bool IsScrutinee = false;
  /// The next subgoal is last.
  SmallVector<Subgoal> Agenda;
  SmallVector<Choice> Choices;
  SmallVector<Wanted> Wanteds;
  unsigned SizeLeft = 0;
  unsigned NumCalls = 0;
};

} // namespace swathe::paper

#endif // LIB_SEARCH_PAPER_GENERATE_H
