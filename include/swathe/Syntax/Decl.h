//===- Decl.h - Declarations and modules ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SYNTAX_DECL_H
#define SWATHE_SYNTAX_DECL_H

#include "swathe/Support/Diagnostic.h"
#include "swathe/Syntax/Expr.h"
#include "swathe/Syntax/Extension.h"
#include <optional>

namespace swathe::ast {

struct Import;

/// What a prompt imports, declares or switches on, for those after it.
struct PromptScope {
  /// Null for the module itself.
  const PromptScope *Outer = nullptr;
  ArrayRef<Import> Imports;
  /// Types, classes and instances.
  DeclList Decls;
  ExtensionSet Extensions;
};

/// An expression, `p <- e` or bindings at the prompt of GHCi. An expression
/// binds `it`.
struct Prompt {
  Stmt Action;
  /// Null if no earlier prompt has added to the module.
  const PromptScope *Scope = nullptr;
  /// The earlier prompts that bind its variables.
  ArrayRef<const Prompt *> Uses;
  /// Orders the prompts of a module, with those of `$setup` first.
  unsigned Position = 0;
};

/// The prompts that \p P uses, directly or not, in order.
std::vector<const Prompt *> getNeededPrompts(const Prompt &P);

/// The result lines of a doctest that prints \p Output.
std::string spellResult(StringRef Output);

/// Prompts in a row, whose results all come after the last.
struct PromptStack {
  /// Those that may print. One that is no expression, such as `:type`, is null.
  ArrayRef<const Prompt *> Prompts;
  StringRef ResultText;
};

/// A `prop>` line.
struct Property {
  /// What follows the prompt.
  StringRef Text;
  SMRange Range;
  /// Null if it does not read as an expression.
  const Prompt *Source = nullptr;
  /// The declaration that it is about, if any.
  const Decl *Subject = nullptr;
};

/// `Call = Expected` in a block, or a doctest.
struct Example {
  const Expr *Call = nullptr;
  /// Null for a doctest whose result does not read as an expression.
  const Expr *Expected = nullptr;
  bool IsDoctest = false;
  /// The result lines of a doctest, joined by newlines.
  StringRef ResultText;
  SMRange Range;
  /// Of a doctest: the prompt whose expression is `Call`, and its result.
  const Prompt *Source = nullptr;
  SMRange ResultRange = {};
  /// Null unless other prompts share the result lines. If there is one line for
  /// each, `ResultText` is that of this prompt.
  const PromptStack *Stack = nullptr;
};

/// What the comments on a declaration say about it.
struct Spec {
  /// The signature that a block repeats, if any.
  Ident SignatureName;
  const Type *Signature = nullptr;
  ArrayRef<Example> Examples;
  /// `ctx=(...)`: each is a `VarExpr` or a `ConExpr`.
  std::optional<ExprList> Components;
  std::optional<unsigned> RecArg;
  SMRange RecArgRange;
  /// Mistakes in a block. They have not been reported.
  std::vector<Diagnostic> Errors;
};

enum class DeclKind : uint8_t {
  Function,
  Pattern,
  Signature,
  Fixity,
  Data,
  Synonym,
  Family,
  FamilyInstance,
  KindSignature,
  Class,
  Instance,
  Default,
  Foreign,
  Pragma,
  Broken,
  PatternSynonym,
  PatternSignature
};

struct Decl {
  explicit Decl(DeclKind Kind) : Kind(Kind) {}
  DeclKind Kind;
  /// Some expression in it is `_`, or a `_name` that it does not bind.
  bool HasHoles = false;
  /// Only skimmed so far: see `Parser::complete`.
  bool Deferred = false;
  SMRange Range;
  /// The variables that a function, pattern, foreign or broken declaration
  /// binds, or that a signature, fixity declaration or pragma is about.
  ArrayRef<Ident> Names;
  /// Null without examples or options. The comments on a signature count as
  /// those of its function.
  const Spec *Specification = nullptr;
};

/// All the equations of `Names[0]`, with equally many patterns, perhaps none.
struct FunctionDecl : Node<Decl, DeclKind::Function> {
  /// Empty while deferred.
  ArrayRef<Clause> Clauses;
};

/// A binding of a pattern that is more than a variable.
struct PatternDecl : Node<Decl, DeclKind::Pattern> {
  /// Has one pattern.
  Clause Binding;
};

struct SignatureDecl : Node<Decl, DeclKind::Signature> {
  /// Null while deferred.
  const Type *Ty = nullptr;
  /// `default f :: t` in a class.
  bool IsDefault = false;
};

/// `pattern Id Params <- Pat`, or with `=`.
struct PatternSynonymDecl : Node<Decl, DeclKind::PatternSynonym> {
  Ident Id;
  /// Each is a `VarExpr`.
  ExprList Params;
  const Pattern *Pat = nullptr;
  /// The equations after `where`, or null.
  const FunctionDecl *Builder = nullptr;
  bool IsRecord = false;
  /// Written with `=`, so that `Pat` builds values too.
  bool IsExpression = false;
};

/// `pattern Synonyms :: forall Universals. Required => forall Existentials.
/// Provided => Fields -> Result`.
struct PatternSignatureDecl : Node<Decl, DeclKind::PatternSignature> {
  ArrayRef<Ident> Synonyms;
  ArrayRef<TypeBinder> Universals, Existentials;
  ExprList Required, Provided, Fields;
  const Type *Result = nullptr;
};

enum class Associativity : uint8_t { Left, Right, None };

struct Fixity {
  Associativity Assoc = Associativity::Left;
  uint8_t Precedence = 9;
};

struct FixityDecl : Node<Decl, DeclKind::Fixity> {
  Fixity Fix;
};

/// The part that declarations of type constructors and classes share.
struct TypeHead {
  Ident Id;
  ArrayRef<TypeBinder> Params;
  /// The kind after `::`, if any.
  const Type *Kind = nullptr;
};

struct Field {
  /// Null unless the constructor is a record.
  Ident Id;
  const Type *Ty = nullptr;
  bool IsStrict = false;
};

struct Constructor {
  Ident Id;
  /// The variables of an explicit `forall`.
  ArrayRef<TypeBinder> Binders;
  ExprList Context;
  ArrayRef<Field> Fields;
  /// Null unless declared in GADT syntax.
  const Type *Result = nullptr;
  bool IsInfix = false;
  bool IsRecord = false;
  SMRange Range;
};

enum class DerivingStrategy : uint8_t { Unstated, Stock, Newtype, Any, Via };

/// One class of a deriving clause.
struct Deriving {
  const Type *Class = nullptr;
  DerivingStrategy Strategy = DerivingStrategy::Unstated;
  const Type *Via = nullptr;
};

struct DataDecl : Node<Decl, DeclKind::Data> {
  TypeHead Head;
  bool IsNewtype = false;
  ArrayRef<Constructor> Constructors;
  ArrayRef<Deriving> Derivings;
  /// `data Context => T a = ...`.
  ExprList Context = {};
  /// `data family`, or `data` in a class.
  bool IsFamily = false;
  /// Of a data instance: the family, applied. `Head` then has no parameters,
  /// and this is the `Result` of each constructor that is written without one.
  const Type *Instance = nullptr;
};

struct SynonymDecl : Node<Decl, DeclKind::Synonym> {
  TypeHead Head;
  const Type *Body = nullptr;
};

struct FamilyEquation {
  const Type *Left = nullptr;
  const Type *Right = nullptr;
};

/// A type family, at the top level or in a class.
struct FamilyDecl : Node<Decl, DeclKind::Family> {
  TypeHead Head;
  bool IsClosed = false;
  ArrayRef<FamilyEquation> Equations;
};

/// `type instance`, an equation in an instance, or a default in a class.
struct FamilyInstanceDecl : Node<Decl, DeclKind::FamilyInstance> {
  FamilyEquation Equation;
};

/// `type T :: k`.
struct KindSignatureDecl : Node<Decl, DeclKind::KindSignature> {
  TypeHead Head;
};

struct FunctionalDependency {
  ArrayRef<Ident> From;
  ArrayRef<Ident> To;
};

struct ClassDecl : Node<Decl, DeclKind::Class> {
  ExprList Context;
  TypeHead Head;
  ArrayRef<FunctionalDependency> Dependencies;
  DeclList Members;
};

enum class Overlap : uint8_t { None, Overlappable, Overlapping, Both };

/// An instance, or a standalone deriving declaration.
struct InstanceDecl : Node<Decl, DeclKind::Instance> {
  ArrayRef<TypeBinder> Binders;
  ExprList Context;
  /// The class applied to its arguments.
  const Type *Head = nullptr;
  /// Empty while deferred.
  DeclList Members;
  Overlap Overlaps = Overlap::None;
  /// Set for `deriving instance`; its class is `Head`.
  std::optional<Deriving> Derived;
};

struct DefaultDecl : Node<Decl, DeclKind::Default> {
  ExprList Types;
};

/// `foreign import Convention "Entity" Names[0] :: Ty`.
struct ForeignDecl : Node<Decl, DeclKind::Foreign> {
  StringRef Convention;
  StringRef Entity;
  const Type *Ty = nullptr;
};

enum class PragmaKind : uint8_t { Partial, Diverges };

/// `{-# PARTIAL f, g #-}` or `{-# DIVERGES f #-}`.
struct PragmaDecl : Node<Decl, DeclKind::Pragma> {
  PragmaKind Pragma = PragmaKind::Partial;
};

/// A declaration of a module, class or instance that could not be read. What
/// it binds is a guess. It takes the place of all equations of a function.
struct BrokenDecl : Node<Decl, DeclKind::Broken> {
  /// Has not been reported.
  Diagnostic Error;
  /// The type or class that it declares, if any.
  Ident TypeName;
  /// Constructors and pattern synonyms.
  ArrayRef<Ident> Constructors;
  /// It is the signature of `Names`, not their definition.
  bool IsSignature = false;
};

/// An entry of an import or export list.
struct Entity {
  enum Namespace : uint8_t { Value, TypeOrClass, Module };
  Namespace Space = Value;
  Ident Id;
  /// `T(..)`.
  bool AllMembers = false;
  ArrayRef<Ident> Members;
};

struct Import {
  /// Module names have their dots in `Base`.
  Ident ModuleName;
  /// Null without `as`.
  Ident Alias;
  bool IsQualified = false;
  bool IsHiding = false;
  std::optional<ArrayRef<Entity>> Entities;
  SMRange Range;
};

/// `type role Id Roles`.
struct RoleAnnotation {
  Ident Id;
  ArrayRef<Ident> Roles;
};

struct Module {
  /// `Main`, with an invalid range, if there is no header.
  Ident Id;
  std::optional<ArrayRef<Entity>> Exports;
  /// As written: the implicit Prelude is not among them.
  ArrayRef<Import> Imports;
  DeclList Decls;
  ExtensionSet Extensions;
  /// The modules that `-fplugin` names.
  ArrayRef<StringRef> Plugins;
  StringRef Source;
  bool IsLiterate = false;
  ArrayRef<RoleAnnotation> Roles = {};
  /// The preprocessor's directives, and the lines that they switch off.
  ArrayRef<StringRef> Skipped = {};
  /// Warnings about what may make GHC read the module differently.
  std::vector<Diagnostic> Caveats = {};
  ArrayRef<Property> Properties = {};
};

} // namespace swathe::ast

#endif // SWATHE_SYNTAX_DECL_H
