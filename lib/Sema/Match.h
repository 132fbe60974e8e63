//===- Match.h - Compiling nested patterns to flat cases ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_MATCH_H
#define LIB_SEMA_MATCH_H

#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"

namespace swathe {
class Solver;
} // namespace swathe

namespace swathe::sema {

/// A pattern that has been type checked.
struct Pattern {
  enum Sort : uint8_t {
    Any,
    /// `Var@Sub`.
    Bind,
    /// The parts are the dictionaries and then the fields.
    Constructor,
    /// `Function -> Sub`.
    View,
    /// `!Sub`, where `Function` is `seq`.
    Strict,
    /// Binds `Var` without looking at it, and then the `Definitions`.
    Lazy
  };
  Sort Form = Any;
  ArrayRef<const Pattern *> Parts = {};
  const LocalVar *Var = nullptr;
  const ConDecl *Con = nullptr;
  /// The type that a constructor is matched at.
  const Type *Ty = nullptr;
  /// What matching the constructor teaches.
  ArrayRef<const Type *> Equalities = {};
  const Term *Function = nullptr;
  /// Given to `Function` after the value, if not null.
  const Term *Argument = nullptr;
  ArrayRef<LetBinding> Definitions = {};
};

/// A term that is used an as yet unknown number of times, and must not be
/// copied: a scrutinee, or what to do when a match fails.
struct Shared {
  const LocalTerm *Node = nullptr;
  unsigned Uses = 0;

  const Term *use() {
    ++Uses;
    return Node;
  }
};

/// A right-hand side whose guards may all fail, and then use `Fallthrough`.
struct Branch {
  const Term *Body = nullptr;
  Shared *Fallthrough = nullptr;
};

struct MatchRow {
  SmallVector<const Pattern *, 4> Patterns;
  Branch Result;
  /// What the patterns that are already matched have bound.
  SmallVector<LetBinding, 2> Bound = {};
};

/// Nodes of a term that others take the place of once inference has finished.
using Replacements = llvm::DenseMap<const Term *, const Term *>;

/// The reason of a FailTerm that no evaluation can reach.
constexpr llvm::StringLiteral Unreachable = "unreachable";

/// Builds terms in which nothing is written twice.
class MatchCompiler {
public:
  explicit MatchCompiler(Context &Ctx) : Ctx(Ctx) {}

  Shared *share(const LocalVar *Var = nullptr);
  /// Defines \p S in \p Body: in place if it is used once, else by a let.
  const Term *define(Shared *S, const Term *Definition, const Term *Body);
  /// Tries \p Branches in order, and then \p Fail.
  const Term *sequence(ArrayRef<Branch> Branches, Shared *Fail);
  /// Tries \p Rows in order on \p Subjects, and then \p Fail.
  const Term *compile(ArrayRef<Shared *> Subjects,
                      MutableArrayRef<MatchRow> Rows, Shared *Fail);

  Replacements Replaced;

private:
  void bindVariables(Shared *Subject, MatchRow &Row);
  const Term *compileBlock(ArrayRef<Shared *> Subjects,
                           MutableArrayRef<MatchRow> Rows, Shared *Fail);
  const Term *compileCase(ArrayRef<Shared *> Subjects,
                          MutableArrayRef<MatchRow> Rows, Shared *Fail);
  const Term *compileView(ArrayRef<Shared *> Subjects, MatchRow &Row,
                          Shared *Fail);

  Context &Ctx;
};

/// Whether \p Rows match all values that the givens of \p S allow. In doubt,
/// and when it would take too long to tell, false.
bool isExhaustive(Solver &S, ArrayRef<MatchRow> Rows);
/// Whether no constructor can build the data type \p T.
bool isEmpty(Solver &S, const Type *T);
/// Whether a `do` block needs `fail` for \p P.
bool canFail(const Pattern &P);

} // namespace swathe::sema

#endif // LIB_SEMA_MATCH_H
