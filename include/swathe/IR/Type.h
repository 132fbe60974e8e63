//===- Type.h - Types, kinds and predicates -------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_TYPE_H
#define SWATHE_IR_TYPE_H

#include "swathe/Support/LLVM.h"
#include "swathe/Support/Name.h"

namespace swathe {

class Context;
class TyConDecl;

/// A type, a kind or a predicate. A Context hash-conses types, so two of them
/// are syntactically equal exactly when their addresses are. Synonyms are
/// expanded before a type is built.
class Type {
public:
  enum class Kind : uint8_t { Con, App, Rigid, Meta, Nat, Str, Family, Forall };

  Kind getKind() const { return TheKind; }
  /// Dense, in order of creation: use it, not the address, to sort.
  unsigned getID() const { return ID; }
  /// The number of nodes of the type as a tree; saturates.
  unsigned getSize() const { return Size; }

  bool hasRigid() const { return contains(Kind::Rigid); }
  bool hasMeta() const { return contains(Kind::Meta); }
  bool hasFamily() const { return contains(Kind::Family); }
  bool hasForall() const { return contains(Kind::Forall); }

  /// The direct subterms. For a forall, its context and then its body.
  ArrayRef<const Type *> getOperands() const { return Operands; }

protected:
  Type(Kind K, unsigned ID, ArrayRef<const Type *> Operands = {});

private:
  bool contains(Kind K) const { return KindsInside >> unsigned(K) & 1; }

  Kind TheKind;
  uint8_t KindsInside;
  unsigned ID;
  unsigned Size = 1;
  ArrayRef<const Type *> Operands;
};

/// Gives a subclass of Type its `classof`.
template <Type::Kind K> class TypeOfKind : public Type {
public:
  static bool classof(const Type *T) { return T->getKind() == K; }

protected:
  explicit TypeOfKind(unsigned ID, ArrayRef<const Type *> Operands = {})
      : Type(K, ID, Operands) {}
};

/// A data type, class or promoted constructor: generative and injective.
class ConType : public TypeOfKind<Type::Kind::Con> {
public:
  ConType(unsigned ID, const TyConDecl *Decl) : TypeOfKind(ID), Decl(Decl) {}
  const TyConDecl *getDecl() const { return Decl; }

private:
  const TyConDecl *Decl;
};

/// Binary application. `a -> b` is `((->) a) b`.
class AppType : public TypeOfKind<Type::Kind::App> {
public:
  AppType(unsigned ID, ArrayRef<const Type *> Both) : TypeOfKind(ID, Both) {}
  const Type *getFunction() const { return getOperands()[0]; }
  const Type *getArgument() const { return getOperands()[1]; }
};

/// A variable bound by a forall, or a skolem. Each one is distinct.
class RigidVar : public TypeOfKind<Type::Kind::Rigid> {
public:
  RigidVar(unsigned ID, Name Hint, unsigned Level, const Type *VarKind)
      : TypeOfKind(ID), Hint(Hint), Level(Level), VarKind(VarKind) {}
  Name getName() const { return Hint; }
  /// The depth of the implication that binds it. A unification variable of a
  /// lower level may not mention it.
  unsigned getLevel() const { return Level; }
  /// Null when the kind is not known.
  const Type *getVarKind() const { return VarKind; }
  /// For whoever binds the variable, once its kind has been inferred.
  void setVarKind(const Type *Inferred) const { VarKind = Inferred; }

private:
  Name Hint;
  unsigned Level;
  mutable const Type *VarKind;
};

/// A unification variable. What it stands for is known only to a Solver.
class MetaVar : public TypeOfKind<Type::Kind::Meta> {
public:
  MetaVar(unsigned ID, unsigned Index, unsigned Level)
      : TypeOfKind(ID), Index(Index), Level(Level) {}
  unsigned getIndex() const { return Index; }
  /// The depth of implications at which it was created.
  unsigned getLevel() const { return Level; }

private:
  unsigned Index;
  unsigned Level;
};

/// A type-level natural number.
class NatType : public TypeOfKind<Type::Kind::Nat> {
public:
  NatType(unsigned ID, uint64_t Number) : TypeOfKind(ID), Number(Number) {}
  uint64_t getValue() const { return Number; }

private:
  uint64_t Number;
};

/// A type-level string.
class StrType : public TypeOfKind<Type::Kind::Str> {
public:
  StrType(unsigned ID, Name Text) : TypeOfKind(ID), Text(Text) {}
  Name getValue() const { return Text; }

private:
  Name Text;
};

/// A type family applied to exactly its arity; the operands are its arguments.
class FamilyType : public TypeOfKind<Type::Kind::Family> {
public:
  FamilyType(unsigned ID, const TyConDecl *Decl, ArrayRef<const Type *> Args)
      : TypeOfKind(ID, Args), Decl(Decl) {}
  const TyConDecl *getDecl() const { return Decl; }

private:
  const TyConDecl *Decl;
};

/// `forall vars. context => body`. Types that differ only in their bound
/// variables are different objects.
class ForallType : public TypeOfKind<Type::Kind::Forall> {
public:
  ForallType(unsigned ID, ArrayRef<const RigidVar *> Vars,
             ArrayRef<const Type *> ContextThenBody)
      : TypeOfKind(ID, ContextThenBody), Vars(Vars) {}
  ArrayRef<const RigidVar *> getVars() const { return Vars; }
  ArrayRef<const Type *> getContext() const {
    return getOperands().drop_back();
  }
  const Type *getBody() const { return getOperands().back(); }

private:
  ArrayRef<const RigidVar *> Vars;
};

/// Two types: the sides of an equality, or of a function arrow.
struct TypePair {
  const Type *Left = nullptr;
  const Type *Right = nullptr;

  explicit operator bool() const { return Left != nullptr; }
};

/// The leftmost type of a chain of applications. Appends the arguments, in
/// order, to \p Args if that is given.
const Type *getHead(const Type *T, SmallVectorImpl<const Type *> *Args = {});
/// The constructor at the head of \p T, or null.
const TyConDecl *getHeadDecl(const Type *T);
/// The argument and result of `a -> b`; false for any other type.
TypePair matchFunction(const Type *T);
/// The sides of the predicate `a ~ b`; false for any other type.
TypePair matchEquality(const Type *T);
/// Appends the parameters of the leading arrows of \p T; returns the result.
const Type *splitFunction(const Type *T, SmallVectorImpl<const Type *> &Params);
/// Whether a predicate is passed as a dictionary. Equalities are not.
inline bool needsEvidence(const Type *Predicate) {
  return !matchEquality(Predicate);
}

/// Whether \p Part is \p T or one of its subterms.
bool occursIn(const Type *Part, const Type *T);
/// Appends the free rigid and unification variables of \p T that \p Vars lacks,
/// from left to right.
void collectVariables(const Type *T, SmallVectorImpl<const Type *> &Vars);

/// Rebuilds \p T from the top down. Where \p Replace returns a type, that takes
/// the subterm's place; where it returns null, the operands are visited. Takes
/// time linear in the number of distinct subterms.
const Type *rewrite(Context &Ctx, const Type *T,
                    function_ref<const Type *(const Type *)> Replace);
/// Replaces each free occurrence of `Vars[I]` by `Types[I]`.
const Type *substitute(Context &Ctx, const Type *T,
                       ArrayRef<const RigidVar *> Vars,
                       ArrayRef<const Type *> Types);
/// One-way, syntactic matching: extends \p Types, which parallels \p Vars and
/// holds null for the unknown, so that substituting in \p Pattern gives \p T.
bool matchType(const Type *Pattern, const Type *T,
               ArrayRef<const RigidVar *> Vars,
               MutableArrayRef<const Type *> Types);

} // namespace swathe

#endif // SWATHE_IR_TYPE_H
