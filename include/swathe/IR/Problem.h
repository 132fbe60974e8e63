//===- Problem.h - A synthesis problem ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_PROBLEM_H
#define SWATHE_IR_PROBLEM_H

#include "swathe/IR/Term.h"
#include "swathe/Support/Diagnostic.h"
#include <string>
#include <vector>

namespace swathe {

class Decl;
class MetaVar;
class RigidVar;
class TyConDecl;

/// A predicate that holds at a hole.
struct Given {
  const Type *Predicate = nullptr;
  /// Its dictionary, which is among the hole's locals; null for an equality.
  const LocalVar *Evidence = nullptr;
  SMRange Origin;
};

/// A variable in scope at a hole.
struct ScopeVar {
  const LocalVar *Var = nullptr;
  /// False for one that an answer may not name: a dictionary, a shadowed or
  /// unnamed variable, or a local definition that depends on a hole.
  bool IsUsable = true;
  /// Bound by a lambda or a pattern, not by a local definition.
  bool IsParameter = true;
};

/// A function whose definition holds a hole, and which an answer may call on
/// smaller arguments.
struct EnclosingFunction {
  /// A GlobalTerm, or a LocalTerm for one of the hole's locals.
  const Term *Callee = nullptr;
  /// Polymorphic if it has a signature.
  const Type *Ty = nullptr;
};

/// A place to fill. In the elaborated program it is the application of `Stub`
/// to all of `Locals`, in order.
struct Hole {
  SMRange Range;
  const GlobalDecl *Stub = nullptr;
  /// The type to inhabit, with its leading foralls already skolemised.
  const Type *Goal = nullptr;
  /// Outermost first.
  std::vector<ScopeVar> Locals;
  std::vector<Given> Givens;
  /// Innermost first; those whose names are shadowed are left out.
  std::vector<EnclosingFunction> Enclosing;
};

/// A function or constant that answers may use.
struct Component {
  /// How deliberately the user brought it into scope; most deliberate first.
  enum Provenance : uint8_t {
    /// Named by `ctx`.
    Requested,
    /// Defined in the module, or in another of the user's modules.
    Own,
    /// Named in an import list.
    Listed,
    /// From a module imported whole.
    Imported,
    /// From the implicit Prelude.
    Implicit
  };
  const GlobalDecl *Global = nullptr;
  Provenance From = Implicit;
};

/// A closed term and what it should evaluate to.
struct Example {
  SMRange Range;
  const Term *Actual = nullptr;
  /// Compared structurally, dictionaries aside.
  const Term *Expected = nullptr;
  /// For a doctest: `show` of `Actual`, which must also give `ExpectedText`.
  /// `Expected` is null if that text is no expression.
  const Term *Shown = nullptr;
  StringRef ExpectedText;
};

/// The names that are in scope at the top level of a module.
class NameScope {
public:
  virtual ~NameScope() = default;
  /// How the module writes \p D unambiguously (`map`, `Map.insert`, `++`), or
  /// the empty string if it cannot. With \p Qualified, only a qualified name.
  virtual std::string spell(const Decl *D, bool Qualified = false) const = 0;
  /// Whether a new local of this name would shadow something.
  virtual bool isTaken(StringRef Text) const = 0;
  /// Whether a language extension, such as "EmptyCase", is on.
  virtual bool hasExtension(StringRef Extension) const = 0;
  /// What the bundled Prelude exports under this name, whether or not the
  /// module imports it; null if nothing.
  virtual const GlobalDecl *getPreludeValue(StringRef Text) const = 0;
  virtual const TyConDecl *getPreludeType(StringRef Text) const = 0;
};

/// Holes that are solved together, with their specification. No type in a
/// problem has a unification variable, so any solver can take it on.
struct Problem {
  /// The top-level function, or the instance's method, that holds the holes.
  const GlobalDecl *Function = nullptr;
  /// In source order.
  std::vector<Hole> Holes;
  std::vector<Example> Examples;
  /// Rigid variables that stand for types that inference left open. An answer
  /// may choose them, the same for all holes.
  std::vector<const RigidVar *> OpenVars;

  /// In the order of their declarations and exports. None of them reaches an
  /// unfilled hole, so `Function` is not among them. Constructors are not
  /// listed: an answer may use any that `Names` can spell.
  std::vector<Component> Components;
  /// Whether `ctx` chose the components.
  bool HasContext = false;
  /// The argument that `recArg` names, or -1.
  int RecursiveArg = -1;
  /// The constants that the function's equations and examples are written with.
  std::vector<Literal> Literals;
  /// Dictionaries of instances that reach an unfilled hole: unusable.
  std::vector<const GlobalDecl *> UnfinishedInstances;
  /// Whether GHC will reason about `+` and `*` beyond literals.
  bool AllowsArithmetic = false;
  const NameScope *Names = nullptr;
  /// Warnings about what Swathe does not model and could matter here. With any,
  /// no answer is confirmed.
  std::vector<Diagnostic> Caveats = {};
};

/// One term for each hole of a problem, over the locals of that hole.
using Filling = SmallVector<const Term *, 1>;

} // namespace swathe

#endif // SWATHE_IR_PROBLEM_H
