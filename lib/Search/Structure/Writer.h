//===- Writer.h - Typed terms that take data apart --------------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_SEARCH_STRUCTURE_WRITER_H
#define SWATHE_LIB_SEARCH_STRUCTURE_WRITER_H

#include "swathe/IR/Context.h"
#include "swathe/Search/Scope.h"

namespace swathe::search::structure {

/// An expression. It has no text if it cannot be written, and then neither has
/// any that is made of it.
struct Expr {
  const Term *Text = nullptr;
  const Type *Ty = nullptr;
  /// What a pattern of the user's has found it to be.
  const ConDecl *Con = nullptr;
  std::vector<Expr> Fields = {};

  explicit operator bool() const { return Text; }
};

class Writer {
public:
  using Brancher = function_ref<Expr(const ConDecl &, ArrayRef<Expr>)>;

  Writer(Context &Ctx, const Problem &P, Scope &Where)
      : Ctx(Ctx), P(P), Where(Where) {}

  Expr makeVariable(const Type *T);
  Expr makeLambda(ArrayRef<Expr> Params, const Expr &Body);
  /// \p Function may be polymorphic, and its context must hold.
  Expr call(const Expr &Function, ArrayRef<Expr> Args, const Type *Result);
  Expr call(const GlobalDecl *Function, ArrayRef<Expr> Args,
            const Type *Result);
  /// The same for a function of the Prelude.
  Expr call(StringRef Function, ArrayRef<Expr> Args, const Type *Result) {
    return call(P.Names->getPreludeValue(Function), Args, Result);
  }
  Expr construct(const ConDecl &Con, ArrayRef<Expr> Fields, const Type *Result);
  /// \p Parts with a right-associative \p Operator between them, or \p Unit.
  Expr join(StringRef Operator, ArrayRef<Expr> Parts, const Expr &Unit);
  /// A branch for each constructor that \p Subject may have.
  Expr match(const Expr &Subject, Brancher MakeBranch);

  /// Empty unless the module can write them all, and none is a GADT's.
  ArrayRef<const ConDecl *> getConstructors(const Type *T) const;
  SmallVector<const Type *, 4> getFields(const ConDecl &Con,
                                         const Type *T) const;

  Context &Ctx;
  const Problem &P;
  Scope &Where;
};

} // namespace swathe::search::structure

#endif // SWATHE_LIB_SEARCH_STRUCTURE_WRITER_H
