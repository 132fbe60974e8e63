//===- Sema.h - From Haskell modules to problems --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SEMA_SEMA_H
#define SWATHE_SEMA_SEMA_H

#include "swathe/IR/Problem.h"
#include "swathe/Support/Diagnostic.h"
#include "swathe/Syntax/Parser.h"
#include <functional>
#include <memory>

namespace swathe {

class Context;
class Solver;

/// The text of a module. It must outlive the Sema that reads it.
struct ModuleSource {
  enum Origin : uint8_t {
    /// Not found: any name may come from it, and is opaque.
    Unknown,
    /// Part of the bundled library: trusted, and only skimmed at first.
    Bundled,
    /// One of the user's files.
    User,
    /// Declarations without definitions, in Haskell syntax. A signature alone
    /// declares an opaque value, and a name that does not resolve is an unknown
    /// type or class. A qualified name may refer to any module that is loaded.
    Interface
  };
  Origin From = Unknown;
  StringRef Text;
  /// `Skim` is ignored.
  ast::ParseOptions Options;
  /// The name of a module that has the exports and the instances that this one
  /// lacks. It is loaded when a module of the user's imports this one.
  StringRef Supplement = {};
  /// For an unknown module, what follows "which" in messages.
  StringRef Absence = "was not found";
};

/// Finds an imported module by name. It is asked once for each name.
using ModuleFinder = std::function<ModuleSource(StringRef ModuleName)>;

/// Makes a new solver.
using SolverFactory = std::function<std::unique_ptr<Solver>()>;

/// The examples of a function that has no hole and reaches none.
struct FinishedExamples {
  const GlobalDecl *Function = nullptr;
  std::vector<Example> Examples;
};

/// A closed expression, elaborated.
struct TypedTerm {
  const Term *Body = nullptr;
  const Type *Ty = nullptr;

  explicit operator bool() const { return Body != nullptr; }
};

/// A module that was checked in full. While it lives it hides the instances and
/// family equations of those that the same Sema checked before it; they return
/// when it is destroyed. Its declarations may be used only while it is not
/// hidden and not destroyed.
class CheckedModule {
public:
  virtual ~CheckedModule() = default;

  virtual const ast::Module &getSyntax() const = 0;
  virtual const NameScope &getNames() const = 0;

  /// Callees before their callers, otherwise in source order. Once a problem is
  /// solved, check the edited text: its function is then a component of the
  /// problems that remain. One that has an error is left out.
  virtual ArrayRef<Problem> getProblems() const = 0;
  /// Whether the type of \p Global was inferred, or completed from a signature
  /// with wildcards.
  virtual bool hasInferredType(const GlobalDecl &Global) const = 0;

  /// The values and the instance methods that it defines, in source order.
  virtual ArrayRef<const GlobalDecl *> getGlobals() const = 0;
  /// How many of its top-level declarations became opaque.
  virtual unsigned getNumOpaque() const = 0;

  /// Elaborated by the first call, which reports ill-typed examples as
  /// warnings.
  virtual ArrayRef<FinishedExamples>
  getFinishedExamples(DiagnosticList &Diags) = 0;

  /// Elaborates an expression in the scope of the module, with the defaulting
  /// of GHCi. \p Text must outlive the module. False after an error.
  virtual TypedTerm elaborate(StringRef Text, DiagnosticList &Diags) = 0;

  /// Elaborates the `prop>` line at \p Index among those of the syntax. None if
  /// it cannot be read, which \p Why then says.
  virtual std::optional<Property> getProperty(unsigned Index, Diagnostic &Why) {
    return std::nullopt;
  }
  /// The laws of the instances that it writes for the type of this name, in an
  /// order that does not depend on what fills its holes.
  virtual std::vector<Property> getLaws(Name TypeName) { return {}; }
  /// The methods that an instance of this module must still define: those
  /// without a default and, of defaults that need each other, as few as it can.
  virtual std::vector<const GlobalDecl *>
  getMissingMethods(const ast::InstanceDecl &Instance) const {
    return {};
  }
};

struct CheckOptions {
  /// Any declaration that cannot be read or typed is an error.
  bool Strict = false;
  /// Ranges of the text that were holes. A declaration or example that concerns
  /// one is treated as if it still had a hole: mistakes in it are errors, and
  /// no doubt is resolved in its favour. Its examples are among the finished
  /// ones unless it still has or reaches a hole. What was written there is
  /// elaborated within AnnotatedTerms without a type, which occur nowhere else.
  ArrayRef<SMRange> Filled;
  /// The characters of a closed term of type String, if it has a value. With
  /// this, the doctests of holes may spell their results otherwise than `show`.
  std::function<std::optional<std::string>(const Term *)> EvaluateText = {};
};

/// Resolves names, infers types and elaborates to the IR. Imported modules are
/// loaded once, and their declarations on first use, so checking a second
/// version of a module costs only that module.
class Sema {
public:
  Sema(Context &Ctx, ModuleFinder Find);
  /// The user's imported modules are checked with solvers from \p MakeSolver,
  /// in place of the native one.
  Sema(Context &Ctx, ModuleFinder Find, SolverFactory MakeSolver);
  /// No declaration that it made may be used afterwards.
  ~Sema();

  /// Infers the module on \p S, whose state it leaves as it found it. Null if
  /// the text cannot be read at all; after other errors, the rest is usable.
  /// Results must be destroyed in the reverse order of their creation, and
  /// before \p S and this object.
  std::unique_ptr<CheckedModule> check(const ModuleSource &Source, Solver &S,
                                       DiagnosticList &Diags,
                                       const CheckOptions &Options = {});

  /// Loads every declaration of an importable module, which otherwise happens
  /// only on demand, and reports those that cannot be read or typed.
  void verify(StringRef ModuleName, DiagnosticList &Diags);

  /// What the user's modules have needed in vain.
  struct Misses {
    /// An instance for a type of the library, or a name that may come from a
    /// module that is known only in part.
    bool OfLibrary = false;
    bool AnyName = false;
  };
  Misses getMisses() const;

private:
  struct Impl;
  std::unique_ptr<Impl> P;
};

} // namespace swathe

#endif // SWATHE_SEMA_SEMA_H
