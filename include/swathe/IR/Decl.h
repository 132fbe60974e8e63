//===- Decl.h - Declarations ----------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_DECL_H
#define SWATHE_IR_DECL_H

#include "swathe/IR/Type.h"
#include <vector>

namespace swathe {

class ConDecl;
class Decl;
class GlobalDecl;
class InstanceDecl;
class Term;

/// Fills in declarations on first use, so that a run pays only for the part of
/// the library that it touches.
class DeclSource {
public:
  virtual ~DeclSource() = default;
  /// Fills in `edit()` of \p D. Called at most once for each declaration.
  virtual void loadInfo(Decl &D) = 0;
  /// Returns the body of \p D, or null if it has none. Called at most once.
  virtual const Term *loadBody(GlobalDecl &D) = 0;
  /// Fills in `edit().DeclKind` of \p D. Called at most once.
  virtual void loadKind(TyConDecl & /*D*/) {}
  /// Whether the code that is being checked or written can name \p Con.
  virtual bool isInScope(const ConDecl & /*Con*/) { return true; }
};

struct Fixity {
  enum Associativity : uint8_t { Left, Right, None };
  Associativity Assoc = Left;
  uint8_t Precedence = 9;
};

/// Something with a name. Its public fields are set when it is created, and its
/// `info()` when that is first asked for.
class Decl {
public:
  enum class Kind : uint8_t { TyCon, Con, Global, Instance };
  Kind getKind() const { return TheKind; }

  /// Unqualified and without parentheses.
  Name Id;
  /// The module that defines it; null for built-in syntax.
  Name Module;
  SMRange Range;
  Fixity Fix;
  /// Null when the declaration is complete from the start.
  DeclSource *Source = nullptr;
  /// For the use of `Source`.
  void *Origin = nullptr;

protected:
  Decl(Kind K, Name Id) : Id(Id), TheKind(K) {}
  void ensureLoaded() const {
    if (!IsLoaded)
      load();
  }

private:
  void load() const;

  Kind TheKind;
  mutable bool IsLoaded = false;
};

/// A declaration whose lazily loaded part is an \p Info.
template <Decl::Kind K, typename Info> class DeclWithInfo : public Decl {
public:
  const Info &info() const {
    ensureLoaded();
    return TheInfo;
  }
  /// The same without loading, for whoever defines the declaration.
  Info &edit() { return TheInfo; }
  static bool classof(const Decl *D) { return D->getKind() == K; }

protected:
  explicit DeclWithInfo(Name Id) : Decl(K, Id) {}

private:
  Info TheInfo;
};

/// `forall Vars. F Patterns = Result`.
struct FamilyEquation {
  ArrayRef<const RigidVar *> Vars;
  ArrayRef<const Type *> Patterns;
  const Type *Result = nullptr;
  /// Parts of the patterns, with the kinds that they must have for the equation
  /// to apply. Those that follow from the patterns' shapes are left out.
  ArrayRef<TypePair> Kinds = {};
};

/// What a parameter lets `coerce` do to its argument; the most lenient first.
enum class TypeRole : uint8_t { Phantom, Representational, Nominal };

/// The class parameters `From` determine those in `To`. Bit I is parameter I.
struct FunctionalDependency {
  uint32_t From = 0;
  uint32_t To = 0;
};

struct TyConInfo {
  /// Read it through `TyConDecl::getDeclKind`.
  const Type *DeclKind = nullptr;
  /// For a family, as many as its arity.
  ArrayRef<const RigidVar *> Params;
  /// All constructors of a data type; for a promoted one, its original. For a
  /// class, that of its dictionaries,
  /// whose fields are the superclasses that need evidence and then the methods.
  ArrayRef<const ConDecl *> Constructors;
  bool IsNewtype = false;

  /// Of a class; predicates over `Params`.
  ArrayRef<const Type *> Superclasses;
  ArrayRef<const GlobalDecl *> Methods;
  ArrayRef<FunctionalDependency> Dependencies;

  /// Of a family; tried in order if it is closed.
  std::vector<FamilyEquation> Equations;
  bool IsClosed = false;

  /// Of a data type, the least role of each leading parameter. Its fields may
  /// call for more.
  ArrayRef<TypeRole> Roles = {};
};

/// Type constructors that some layer must recognise. The families and `Leq`
/// (`<=?`, which gives a promoted Bool) are those of GHC.TypeLits.
enum class Builtin : uint8_t {
  None,
  Arrow,
  Equality,
  Star,
  List,
  Tuple,
  Int,
  Integer,
  Double,
  Char,
  Bool,
  Ordering,
  Plus,
  Minus,
  Times,
  Power,
  Leq,
  Constraint,
  Nat,
  Symbol
};

/// A type constructor, class or family.
class TyConDecl : public DeclWithInfo<Decl::Kind::TyCon, TyConInfo> {
public:
  enum Sort : uint8_t {
    Data,
    /// Has values, but no constructors that Swathe knows: `Int`, `IO`.
    Abstract,
    /// Declared where Swathe cannot see: it may be a synonym, and may have any
    /// instance.
    Unknown,
    Class,
    Family,
    Promoted
  };
  TyConDecl(Name Id, Sort TheSort) : DeclWithInfo(Id), TheSort(TheSort) {}

  /// Its kind, whose variables stand for any kinds. Null when that is not
  /// known, and for built-in and promoted constructors: see `KindChecker`.
  const Type *getDeclKind() const;

  Sort TheSort;
  Builtin Role = Builtin::None;
  /// Of a class. A loaded module adds its instances at once, unloaded.
  mutable std::vector<const InstanceDecl *> Instances;

private:
  mutable bool HasKindLoaded = false;
};

/// `forall Universals Existentials. Context => Fields -> T Universals`.
///
/// Both notations for GADTs end in this form: a refined result type becomes
/// equalities in the context.
struct ConInfo {
  /// One for each parameter of the data type.
  ArrayRef<const RigidVar *> Universals;
  ArrayRef<const RigidVar *> Existentials;
  ArrayRef<const Type *> Context;
  ArrayRef<const Type *> Fields;
  /// The type of the constructor as a function, as the user wrote it. Its
  /// context has the same class predicates as `Context`, in the same order.
  const Type *Signature = nullptr;
  /// Empty unless it is a record.
  ArrayRef<Name> FieldNames;
  /// Bit I is set when field I is strict.
  uint64_t StrictFields = 0;
};

/// A data constructor. Its values hold one dictionary for each class predicate
/// of the context, and then the fields.
class ConDecl : public DeclWithInfo<Decl::Kind::Con, ConInfo> {
public:
  ConDecl(Name Id, const TyConDecl *Parent, unsigned Tag)
      : DeclWithInfo(Id), Parent(Parent), Tag(Tag) {}

  unsigned getNumDictionaries() const;
  /// Dictionaries and fields together.
  unsigned getArity() const {
    return getNumDictionaries() + info().Fields.size();
  }

  const TyConDecl *Parent;
  /// Its position among the constructors of `Parent`.
  unsigned Tag;
};

enum class Totality : uint8_t {
  Total,
  /// Fails on some arguments, as `head` does.
  Partial,
  /// Exists to fail or to loop, as `undefined` and `fix` do.
  Diverges
};

struct GlobalInfo {
  /// Null when the declaration could not be typed.
  const Type *Ty = nullptr;
};

/// A top-level value. It takes one dictionary for each predicate of its type
/// that needs evidence. A class method selects from its dictionary, and each
/// method of each instance is a global of its own.
class GlobalDecl : public DeclWithInfo<Decl::Kind::Global, GlobalInfo> {
public:
  explicit GlobalDecl(Name Id) : DeclWithInfo(Id) {}

  const Type *getType() const { return info().Ty; }
  /// Null for a primitive, for the stub of a hole, and for opaque code.
  const Term *getBody() const;
  void setBody(const Term *NewBody) {
    Body = NewBody;
    HasBodyLoaded = true;
  }

  /// The evaluator's name for it, if it is a primitive.
  Name Primitive;
  Totality Termination = Totality::Total;
  /// The class, if this is the selector of a method.
  const TyConDecl *Class = nullptr;
  /// The selector, if this is an instance's or a default definition of a
  /// method. It is then written with the selector's name.
  const GlobalDecl *Implements = nullptr;
  /// For the stub of a hole, the number of its arguments; otherwise -1.
  int StubArity = -1;

private:
  mutable const Term *Body = nullptr;
  mutable bool HasBodyLoaded = false;
};

/// `forall Vars. Context => Head`.
struct InstanceInfo {
  ArrayRef<const RigidVar *> Vars;
  ArrayRef<const Type *> Context;
  /// Null when the instance could not be read.
  const Type *Head = nullptr;
  /// From the dictionaries of the context to that of the head.
  const GlobalDecl *Dictionary = nullptr;
  /// As `FamilyEquation::Kinds`.
  ArrayRef<TypePair> Kinds = {};
  /// Where two instances match, the more specific one is chosen only if it is
  /// overlapping or the other is overlappable.
  bool IsOverlappable = true;
  bool IsOverlapping = true;
};

class InstanceDecl : public DeclWithInfo<Decl::Kind::Instance, InstanceInfo> {
public:
  explicit InstanceDecl(Name Id) : DeclWithInfo(Id) {}

  /// The constructor at the head of the first class argument, or null if that
  /// is a variable or not known. It spares loading instances that cannot match.
  const TyConDecl *Key = nullptr;
};

} // namespace swathe

#endif // SWATHE_IR_DECL_H
