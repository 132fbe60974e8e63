//===- Terms.h - The terms that a rule can draw ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEARCH_TERMS_H
#define SWATHE_SEARCH_TERMS_H

#include "swathe/Search/Scope.h"

namespace swathe::search {

/// A function or a constant at known types, in one scope.
struct Callee {
  enum Sort : uint8_t {
    Constructor,
    Constant,
    /// A variable of function type, or a polymorphic one.
    Local,
    Recursive,
    /// What the user defined or asked for, or what a rule wrote.
    Own,
    Library,
    /// Applies its first argument to the others.
    Application,
    /// A match or a conditional inside an argument.
    Conditional
  };

  Sort TheSort = Own;
  /// It may fail, and `ctx` does not name it.
  bool IsPartial = false;
  /// It has class constraints.
  bool IsOverloaded = false;
  /// The function parameter whose results go into the result unseen, as that
  /// of `map` does; -1 if there is none.
  int MappingParam = -1;
  /// Without its arguments.
  unsigned Cost = 0;
  /// No call of it is drawn below this level.
  unsigned Level = 0;
  /// Without its dictionaries; null for an application or a conditional.
  const Term *Name = nullptr;
  ArrayRef<const Type *> Params;
  const Type *Result = nullptr;

  bool isComponent() const { return TheSort == Own || TheSort == Library; }
};

/// A well-typed term of a scope, with its value in each row. The search owns
/// all candidates.
struct Candidate {
  enum Form : uint8_t { Variable, Call, Lambda };

  Form TheForm = Call;
  bool IsRecursive = false;
  bool IsPartial = false;
  /// Its type is evident from the term, so it can settle an overloading.
  bool IsFirm = true;
  /// Some of its values have unknown parts.
  bool HasUnknown = false;
  /// Some value of it is endless, or far larger than any in the examples.
  bool IsBulky = false;
  /// It has a constant that only the examples mention.
  bool IsIncidental = false;
  /// The level at which it is drawn.
  uint16_t Level = 0;
  /// What it counts for in an answer; about the same.
  uint16_t Cost = 0;
  SizeFact Size;
  VarSet Uses = 0;
  const Type *Ty = nullptr;
  union {
    /// Of a variable, in its scope.
    unsigned Index;
    const Callee *Head = nullptr;
    /// Of a lambda, whose only argument is its body.
    const Scope *Inner;
  };
  ArrayRef<const Candidate *> Args;
  /// One for each row of the scope.
  const Value *const *Values = nullptr;

  bool hasHead(Callee::Sort Wanted) const {
    return TheForm == Call && Head->TheSort == Wanted;
  }
  const Term *getTerm(Context &Ctx) const;
  void dump(Context &Ctx) const;
};

/// Says which terms exist in a scope, cheapest first, and builds others to
/// order. It knows nothing of goals. Types must be in normal form.
class TermSource {
public:
  /// \name Drawing
  /// @{
  /// The terms of type \p T at exactly \p Level, less those that the source
  /// takes to be as good as a cheaper one.
  virtual ArrayRef<const Candidate *> draw(Scope &Where, const Type *T,
                                           unsigned Level) = 0;
  /// Calls \p Visit on the types that calls of at most \p Level may have. A
  /// type *is new* if no lower level listed it, although it has terms there.
  virtual void
  forEachType(Scope &Where, unsigned Level,
              function_ref<void(const Type *, bool IsNew)> Visit) = 0;
  /// All applications of at most \p MaxNames names at exactly \p Level, partial
  /// ones too, with their types inferred by the solver.
  virtual SmallVector<const Candidate *, 0>
  infer(Scope &Where, const Type *T, unsigned Level, unsigned MaxNames) = 0;
  /// *Pipelines* that give the \p Expected value in each row that has one:
  /// chains of calls, each with the one before as an argument, among about the
  /// 2^\p Bits likeliest. None is returned twice. A source need not have any.
  virtual SmallVector<const Candidate *, 0>
  compose(Scope &Where, const Type *T, ArrayRef<const Value *> Expected,
          unsigned Bits) {
    return {};
  }
  /// @}

  /// \name Functions
  /// @{
  /// Calls \p Visit on the functions that give \p T at \p Level or below.
  virtual void forEachCallee(Scope &Where, const Type *T, unsigned Level,
                             function_ref<void(const Callee &)> Visit) = 0;
  /// The constructors of \p T whose contexts hold here, once for each choice of
  /// their existential types.
  virtual ArrayRef<const Callee *> getConstructors(Scope &Where,
                                                   const Type *T) = 0;
  /// \p Function at the type `Params -> Result`; null if it does not have that
  /// type here, or is no component of the problem.
  virtual const Callee *instantiate(Scope &Where, const GlobalDecl *Function,
                                    ArrayRef<const Type *> Params,
                                    const Type *Result) = 0;
  /// Calls \p Visit on each choice of arguments, with known values, that puts a
  /// call of \p F at \p Level. The argument \p Open is null, and costs nothing.
  virtual void
  forEachArguments(const Callee &F, unsigned Level, unsigned Open,
                   function_ref<void(ArrayRef<const Candidate *>)> Visit) = 0;
  /// What \p F makes of \p Args in a row of its scope. Calls of the probe stay
  /// in the result. It fails if \p F cannot be run.
  virtual const Value *call(const Callee &F, unsigned Row,
                            ArrayRef<const Value *> Args) = 0;
  /// An unknown value to pass to `call`, to see where it ends up. Applied to
  /// arguments, it is a Stuck value with those as its operands.
  virtual const Value *getProbe() const = 0;
  /// @}

  /// \name Building
  /// These return null for a term that never ends or fails in every row.
  /// @{
  virtual const Candidate *apply(const Callee &F,
                                 ArrayRef<const Candidate *> Args) = 0;
  /// Also null if \p T has no numbers.
  virtual const Candidate *getNumber(Scope &Where, int64_t Number,
                                     const Type *T) = 0;
  /// Any term \p Text of type \p T over the variables of the scope.
  virtual const Candidate *write(Scope &Where, const Term *Text, const Type *T,
                                 unsigned Cost) = 0;
  /// @}

protected:
  ~TermSource() = default;
};

} // namespace swathe::search

#endif // SWATHE_SEARCH_TERMS_H
