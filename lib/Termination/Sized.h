//===- Sized.h - Values known only by their size --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_TERMINATION_SIZED_H
#define LIB_TERMINATION_SIZED_H

#include "swathe/IR/Term.h"
#include <optional>

namespace swathe {

class NameScope;

/// How the size of one value relates to that of another; weakest first.
enum class Order : uint8_t { Unknown, AtMost, Smaller };

/// A run-time value, described by where it came from and by what the matches
/// and tests on the current path have shown. docs/rules.md defines its size.
struct Sized {
  /// A value that bounds this one, if `ToParent` is not Unknown.
  const Sized *Parent = nullptr;
  Order ToParent = Order::Unknown;
  /// Whether it is a function whose results are no larger than itself.
  bool BoundsResults = false;

  /// Its constructor and fields, dictionaries aside, if they are known.
  const ConDecl *Con = nullptr;
  ArrayRef<Sized *> Fields;

  /// The call that computes it, if any, with the first of its dictionaries.
  const GlobalDecl *Callee = nullptr;
  const Term *Dictionary = nullptr;
  ArrayRef<Sized *> Args;

  /// For an Int or an Integer. A list that is not empty has a bound too.
  std::optional<int64_t> Constant;
  std::optional<int64_t> LowerBound;

  /// Whether the walk has passed a choice that depends on it.
  bool IsTested = false;
  /// Whether an answer compares it with a literal, by `==` or `/=`.
  bool IsEquated = false;
};

/// A test has shown that `Number >= Least`.
struct LowerBound {
  Sized *Number;
  int64_t Least;
};

/// What the Prelude's operations on Int and Integer say about sizes.
class Arithmetic {
public:
  explicit Arithmetic(const NameScope &Names) : Names(Names) {}

  /// Appends the bounds that follow if \p Test evaluates to \p Outcome.
  void learn(const Sized &Test, const ConDecl &Outcome,
             SmallVectorImpl<LowerBound> &Bounds) const;
  /// The number that \p V lies below, if that has a lower bound, or the list of
  /// which it surely drops some elements; else null.
  const Sized *getDecremented(const Sized &V) const;
  /// Sets `IsEquated` of an operand, if \p V is such a comparison.
  void noteEquality(const Sized &V) const;
  /// Whether \p V steps down from a number that `IsEquated`.
  bool mayOvershoot(const Sized &V) const;

private:
  bool stepsDown(const Sized &V, int64_t Least) const;
  bool isCall(const Sized &V, StringRef Function, unsigned Arity) const;
  bool isNumericCall(const Sized &V, StringRef Function, unsigned Arity) const;
  std::optional<int64_t> getConstant(const Sized &V) const;
  void learnOrder(Sized *Low, Sized *High, int Gap,
                  SmallVectorImpl<LowerBound> &Bounds) const;

  const NameScope &Names;
};

} // namespace swathe

#endif // LIB_TERMINATION_SIZED_H
