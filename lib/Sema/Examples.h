//===- Examples.h - Checking specifications -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_EXAMPLES_H
#define LIB_SEMA_EXAMPLES_H

#include "Checker.h"
#include "swathe/Syntax/Walk.h"

namespace swathe::sema {

/// Visits the free variables of both sides of \p E.
void forEachVariable(const ast::Example &E, ast::IdentVisitor Visit);

/// The examples that count for \p Owner, a function or an instance. A doctest
/// that does not mention its function is about something else.
SmallVector<const ast::Example *> getExamples(const Symbol &Owner);

/// The polymorphic constants, such as `a1`, that the examples of one function
/// may use. Each is an Int, but is checked as a value of its type variable.
class Constants {
public:
  Constants(Session &Sess, const Symbol &Owner);

  /// False if \p Id is no constant.
  TypedTerm find(const ast::Ident &Id, bool AsInt);
  /// The type variables of the constants in \p E.
  SmallVector<const Type *> getVariables(const ast::Example &E);
  bool isConstant(const Term *T) const { return Terms.contains(T); }

private:
  Context &Ctx;
  const Module &M;
  /// Without a signature, any letter will do.
  bool AllowsAnyLetter = true;
  llvm::DenseMap<Name, const RigidVar *> Vars;
  llvm::DenseSet<const Term *> Terms;
};

/// Checks the call of \p E, and its result if that is an expression. The
/// result's term goes to \p Expected.
TypedTerm checkSides(Checker &C, const ast::Example &E, const Term *&Expected);

/// The examples of one function or instance, elaborated.
struct Specification {
  const Symbol *Owner = nullptr;
  std::vector<Example> Examples;
  /// Those that the examples are written with.
  std::vector<Literal> Literals;
  DiagnosticList Diags;
};

/// With \p IsOpen the examples are to guide a search, so that one which nothing
/// could meet is an error.
Specification checkSpecification(Session &Sess, Solver &S, const Symbol &Owner,
                                 bool IsOpen = false);

/// Appends the literals of \p T that \p Out lacks, and that are not \p Skipped.
void collectLiterals(const Term *T, std::vector<Literal> &Out,
                     function_ref<bool(const Term *)> Skipped = nullptr);

/// Gives a signature to each of a recursive group of functions that has holes:
/// the most general one that their equations, examples and callers agree on.
void inferSignatures(Session &Sess, Solver &S, ArrayRef<Symbol *> Group);

} // namespace swathe::sema

#endif // LIB_SEMA_EXAMPLES_H
