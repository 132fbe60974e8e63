//===- Module.h - Modules and their symbols -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_MODULE_H
#define LIB_SEMA_MODULE_H

#include "swathe/IR/Context.h"
#include "swathe/Sema/Sema.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Twine.h"

namespace swathe::sema {

struct Module;

/// Why a declaration is opaque.
struct Failure {
  Diagnostic Error;
  /// GHC may well accept it: Swathe lacks a feature or a module.
  bool IsUnsupported = false;
};

/// Keeps the first failure of a piece of work; later ones are its echoes.
class FirstFailure {
public:
  explicit FirstFailure(Arena &Memory) : Memory(Memory) {}

  Diagnostic &mistake(SMRange Where, const Twine &Text);
  Diagnostic &unsupported(SMRange Where, const Twine &Text);
  void adopt(const Failure *Other) { First = First ? First : Other; }
  /// Takes the first of \p Diags, if there is one.
  void adopt(const DiagnosticList &Diags);

  const Failure *get() const { return First; }
  explicit operator bool() const { return First != nullptr; }

private:
  Diagnostic &record(SMRange Where, const Twine &Text, bool IsUnsupported);

  Arena &Memory;
  const Failure *First = nullptr;
  Diagnostic Ignored;
};

/// What reading a type has found that bears on kinds.
struct KindNotes {
  /// The variables that it binds, whose kinds are yet to be inferred.
  SmallVector<const RigidVar *, 0> Vars;
  /// Types with their written kinds, and uses of synonyms with null.
  SmallVector<TypePair, 0> Annotations;
};

/// Ties a declaration of the IR, whose `Origin` it is, to its syntax.
struct Symbol {
  enum Sort : uint8_t {
    Value,
    Field,
    Method,
    /// The definition that a class gives to its method `Partner`.
    DefaultMethod,
    /// The definition that the instance `Parent` gives to the method `Partner`.
    InstanceMethod,
    /// That of the instance `Parent`.
    Dictionary,
    Constructor,
    /// Of the class `Partner`; if a clause derives it, for the type `Parent`.
    Instance,
    Data,
    Class,
    Family,
    Synonym,
    UnknownType
  };

  static Symbol *of(const Decl *D) { return static_cast<Symbol *>(D->Origin); }

  bool isType() const { return Form >= Data; }
  Name getName() const { return D->Id; }
  GlobalDecl *getGlobal() const { return cast<GlobalDecl>(D); }
  TyConDecl *getTyCon() const { return cast<TyConDecl>(D); }
  InstanceDecl *getInstance() const { return cast<InstanceDecl>(D); }
  /// Null unless a class, a type or a family has this head.
  const ast::TypeHead *getHead() const;

  Sort Form = Value;
  Decl *D = nullptr;
  Module *Home = nullptr;
  Symbol *Parent = nullptr;
  /// For a method, its default definition, if any.
  Symbol *Partner = nullptr;
  /// Constructors and fields, or methods and associated families.
  std::vector<Symbol *> Children;
  /// The position of a method or a constructor in its declaration.
  unsigned Index = 0;

  const ast::Decl *Definition = nullptr;
  /// A signature, a foreign import, or the standalone kind of a type.
  const ast::Decl *Signature = nullptr;
  const ast::Deriving *Derived = nullptr;
  const Failure *Failed = nullptr;

  /// What a synonym stands for.
  const Type *Expansion = nullptr;
  KindNotes OfExpansion;
  /// The variables of an inferred type that an answer may still choose.
  ArrayRef<const RigidVar *> OpenVars;
  bool HasInferredType = false;
  /// Another definition uses it while its type is not yet fully known.
  bool IsUsedOpen = false;
  /// The loading of its `info()` has finished.
  bool IsComplete = false;
  /// The inference of its kind has begun.
  bool HasKind = false;
};

/// Symbols in order, and by name.
class SymbolTable {
public:
  /// Returns the symbol that already has the name, if there is one.
  Symbol *add(Symbol *S);
  Symbol *find(Name Id, bool IsType) const { return ByName[IsType].lookup(Id); }
  ArrayRef<Symbol *> all() const { return Order; }

private:
  std::vector<Symbol *> Order;
  llvm::DenseMap<Name, Symbol *> ByName[2];
};

/// An import declaration, resolved.
struct Import {
  const Module *From = nullptr;
  /// Null for the implicit Prelude.
  const ast::Import *Syntax = nullptr;
  Name Qualifier;
  llvm::DenseSet<const Symbol *> Listed;

  bool hasList() const { return Syntax && Syntax->Entities; }
  bool isQualified() const { return Syntax && Syntax->IsQualified; }
  /// Whether it brings in \p S, which its module exports.
  bool admits(const Symbol *S) const {
    return !hasList() || Listed.contains(S) != Syntax->IsHiding;
  }
  bool servesQualifier(Name Other) const {
    return Other ? Other == Qualifier : !isQualified();
  }
};

/// What a name means in a module.
struct Lookup {
  Symbol *Found = nullptr;
  /// A second meaning, which makes the name ambiguous.
  Symbol *Rival = nullptr;

  Symbol *getUnique() const { return Rival ? nullptr : Found; }
};

/// The holes of one top-level definition.
struct HoleSet {
  Symbol *Owner = nullptr;
  std::vector<Hole> Holes;
  std::vector<const RigidVar *> OpenVars;
  /// The mistakes around them that were excused.
  std::vector<const Failure *> Mistakes;
};

struct Module {
  Lookup lookup(const ast::Ident &Id, bool IsType) const;
  /// The module that might define \p Id out of Swathe's sight, if any.
  const Module *findHiddenSource(const ast::Ident &Id) const;
  /// Whether \p Id is a hole, unless a local variable has that name.
  bool isHoleName(const ast::Ident &Id) const;
  /// Whether it may export more than `getExports()`.
  bool isIncomplete() const;
  const SymbolTable &getExports() const {
    return Syntax && Syntax->Exports ? Exported : Own;
  }

  bool has(ast::Extension E) const { return Syntax->Extensions.has(E); }
  bool isBundled() const { return From == ModuleSource::Bundled; }
  bool allowsArithmetic() const {
    return llvm::is_contained(Syntax->Plugins, "GHC.TypeLits.Normalise");
  }
  /// Whether \p D has a hole, or text that filled one.
  bool isInFocus(const ast::Decl &D) const {
    return D.HasHoles || isFilled(D.Range);
  }
  /// Whether \p Range overlaps text that filled a hole.
  bool isFilled(SMRange Range) const;

  Name Id;
  ModuleSource::Origin From = ModuleSource::Unknown;
  /// Null for a module that was not found or could not be read.
  const ast::Module *Syntax = nullptr;
  /// Its declarations, and then those that some of them stand for.
  std::vector<const ast::Decl *> Decls;
  std::vector<Import> Imports;
  SymbolTable Own;
  SymbolTable Exported;
  std::vector<Symbol *> Instances;
  /// The equations that it adds to open families.
  std::vector<std::pair<TyConDecl *, FamilyEquation>> Equations;
  /// The constructors that it adds to data families.
  std::vector<const Symbol *> FamilyConstructors;
  const ast::DefaultDecl *Defaults = nullptr;

  /// The declarations that failed, of those that no symbol stands for.
  std::vector<std::pair<const ast::Decl *, const Failure *>> Strays;
  /// Mistakes in its imports, and in theirs.
  DiagnosticList ImportProblems;
  std::vector<HoleSet> HoleSets;
  std::vector<SMRange> Filled;
  decltype(CheckOptions::EvaluateText) EvaluateText;
  /// The module as the prompts of its comments see it.
  llvm::DenseMap<const ast::PromptScope *, Module *> PromptModules{0};

  /// Inference of its bindings has begun.
  bool IsInferred = false;
  /// Some declaration that could not be read may define any name.
  bool DefinesUnknownNames = false;
  bool ExportsUnknownNames = false;
  /// No mistake in it is overlooked.
  bool IsStrict = false;
};

/// Refines `D.HasHoles`, given which names are holes.
bool hasHoles(const ast::Decl &D,
              function_ref<bool(const ast::Ident &)> IsHoleName);

/// `'text'`, for messages.
std::string quote(Name Id);
std::string quote(const ast::Ident &Id);

} // namespace swathe::sema

#endif // LIB_SEMA_MODULE_H
