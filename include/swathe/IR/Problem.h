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

/// A `prop>` line or a class law: a claim about all values of some inputs.
struct Property {
  struct Input {
    /// Null if it has no name.
    Name Id;
    /// Without variables.
    const Type *Ty = nullptr;
  };
  /// Where the values of a type with an invariant come from.
  struct Maker {
    const Type *Ty = nullptr, *Source = nullptr;
    const Term *Function = nullptr;
  };

  /// That of the line, or of the instance that the law is for.
  SMRange Range;
  /// The line, or the name of the law.
  StringRef Text;
  /// Among the module's lines.
  unsigned Index = 0;
  std::vector<Input> Inputs;
  /// From the inputs to `LT` if it fails, `EQ` if its precondition does, and
  /// `GT` if it holds.
  const Term *Test = nullptr;
  /// If it says that two values are the same data, from the inputs to the pair
  /// of those. That fails where the precondition does.
  const Term *Sides = nullptr;
  /// The numbers of the module, near which inputs are worth trying.
  std::vector<Literal> Literals;
  std::vector<Maker> Makers;
  /// `b -> [b] -> a -> b`, which makes a function of some results.
  const Term *Tabulate = nullptr;
  /// For a law: the constructor of the inputs that stand for an equality, and
  /// the equality of data without functions.
  const ConDecl *Same = nullptr;
  const Term *SameData = nullptr;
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
  /// If it is a property at some inputs: that, and the number of the inputs.
  const Property *Of = nullptr;
  unsigned Try = 0;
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
  /// The driver adds their instances to `Examples` before a search, so that a
  /// strategy need not know of them.
  std::vector<Property> Properties = {};
  /// If a hole is in a method, the type of the instance, whose laws count.
  const TyConDecl *InstanceType = nullptr;

  bool isSpecified() const { return !Examples.empty() || !Properties.empty(); }
};

/// One term for each hole of a problem, over the locals of that hole.
using Filling = SmallVector<const Term *, 1>;

} // namespace swathe

#endif // SWATHE_IR_PROBLEM_H
