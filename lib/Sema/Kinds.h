//===- Kinds.h - The kinds of what a module declares ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_KINDS_H
#define LIB_SEMA_KINDS_H

#include "Module.h"
#include "swathe/Solver/Kinds.h"

namespace swathe::sema {

class Session;

/// Infers the kinds of the variables that some types bind.
class KindInference {
public:
  /// Declares the variables of \p Notes.
  KindInference(Context &Ctx, const Module &M, const KindNotes &Notes);

  /// Declares more variables.
  void declare(const KindNotes &Notes);
  /// Applies what has been written about kinds.
  void annotate(const KindNotes &Notes);
  void check(const Type *T, Builtin Kind) {
    Kinds.check(T, Ctx.getBuiltinType(Kind));
  }
  /// Decides what is open, in \p OpenKinds too.
  void decide(ArrayRef<const Type *> OpenKinds = {});
  /// After `decide`: the final form of a kind, or null if it is not known.
  const Type *getKind(const Type *OpenKind);
  /// After `decide`: gives the variables their kinds. Only those of \p Outer
  /// are quantified together with the variables of their kinds.
  void publish(ArrayRef<const RigidVar *> Outer);
  /// Reports a mismatch, if there was one.
  bool report(SMRange Range, FirstFailure &Failed);

  std::unique_ptr<Solver> S;
  KindChecker Kinds;

private:
  Context &Ctx;
  const Module &M;
  SmallVector<const RigidVar *> Vars;
  SmallVector<const Type *> KindVars;
};

/// Checks that \p T is a type of values, and gives the variables of \p Notes
/// their kinds.
void inferKinds(Context &Ctx, const Module &M, const KindNotes &Notes,
                const Type *T, SMRange Range, FirstFailure &Failed);

/// The same for a family equation, whose right side is \p Rest, or an instance,
/// whose context that is. Returns the conditions for `FamilyEquation::Kinds`.
ArrayRef<TypePair> inferPatternKinds(Context &Ctx, const Module &M,
                                     const KindNotes &Notes, const Type *Head,
                                     ArrayRef<const Type *> Rest, SMRange Range,
                                     FirstFailure &Failed);

/// Gives \p Sym its kind, along with the declarations that that depends on.
void loadDeclKind(Session &Sess, Symbol &Sym);

std::string describe(const KindChecker::Mismatch &Clash);

} // namespace swathe::sema

#endif // LIB_SEMA_KINDS_H
