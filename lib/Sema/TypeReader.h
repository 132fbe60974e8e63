//===- TypeReader.h - From the syntax of types to the IR ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SEMA_TYPEREADER_H
#define LIB_SEMA_TYPEREADER_H

#include "Session.h"

namespace swathe::sema {

/// The largest type that is accepted, in nodes.
constexpr unsigned MaxTypeSize = 20000;

/// The most arguments, patterns or components in one place.
constexpr unsigned MaxWidth = 1000;

/// False, after a failure, if \p Count exceeds `MaxWidth`.
bool checkWidth(size_t Count, SMRange Range, FirstFailure &Failed);

/// Reads types in the scope of a module and of some type variables. It takes
/// notes for the inference of kinds. After a failure it goes on with an unknown
/// type.
class TypeReader {
public:
  TypeReader(Session &Sess, const Module &M, FirstFailure &Failed)
      : Sess(Sess), Ctx(Sess.Ctx), M(M), Failed(Failed) {}

  /// What a type is expected to be.
  enum Position : uint8_t { Anything, OfValues, Predicate };

  const Type *read(const ast::Type &T, Position Where = OfValues);
  /// Reads a type, quantifies over the variables that are not in scope, and
  /// infers their kinds.
  const Type *readSignature(const ast::Type &T);
  /// Appends predicates, with tuples of them flattened.
  void readContext(ast::ExprList Context, SmallVectorImpl<const Type *> &Out);
  /// Reads an equation, and finds its family; null after a failure.
  Symbol *readEquation(const ast::FamilyEquation &Syntax, FamilyEquation &Out);

  /// The leftmost part of \p T, whose arguments are appended to \p Args.
  const ast::Type &split(const ast::Type &T,
                         SmallVectorImpl<const ast::Type *> &Args);
  /// The declaration of the type constructor that \p T applies, or null.
  const TyConDecl *findHead(const ast::Type &T);

  void bind(Name Id, const Type *T) { Scope.emplace_back(Id, T); }
  void bind(ArrayRef<const RigidVar *> Vars);
  /// Binds new variables, and appends them to \p Vars.
  void bindNew(ArrayRef<ast::TypeBinder> Binders,
               SmallVectorImpl<const RigidVar *> &Vars);
  /// The same for the variables of \p T that are not in scope.
  void bindFree(const ast::Type &T, SmallVectorImpl<const RigidVar *> &Vars);
  const Type *find(Name Id) const;

  const RigidVar *createVariable(Name Id) {
    return Notes.Vars.emplace_back(Ctx.createRigidVar(Id));
  }
  /// Notes the kind of \p T. New variables in it stay in scope.
  void annotate(const Type *T, const ast::Type &Kind);
  KindNotes takeNotes() { return std::exchange(Notes, {}); }

  SmallVector<std::pair<Name, const Type *>> Scope;
  /// Makes the type that `_` stands for; if null, `_` is a mistake.
  std::function<const Type *()> MakeWildcard;

private:
  const Type *getPlaceholder();
  const Type *readHead(const ast::Type &Head, ArrayRef<const Type *> Args,
                       Position Where);
  const Type *readName(const ast::ConExpr &Con, ArrayRef<const Type *> Args,
                       Position Where);
  const Type *readPromoted(const ast::Ident &Id);
  const Type *readForall(const ast::ForallType &Forall);
  const Type *readList(const ast::ListExpr &List);
  const Type *readTuple(const ast::TupleExpr &Tuple, Position Where);
  const Type *apply(const Symbol &Sym, ArrayRef<const Type *> Args,
                    SMRange Range, Position Where);
  bool checkArity(Name Id, size_t Arity, size_t Given, SMRange Range,
                  Position Where);

  Session &Sess;
  Context &Ctx;
  const Module &M;
  FirstFailure &Failed;
  KindNotes Notes;
};

/// The constructor that built-in syntax such as `(,)` or `:` spells, or null.
const ConDecl *getSyntacticConstructor(Context &Ctx, Name Id);
/// The fixity of a top-level name.
ast::Fixity getFixity(Context &Ctx, const Module &M, const ast::Ident &Id,
                      bool IsType);
/// Whether \p T has a wildcard.
bool isPartial(const ast::Type &T);
/// `forall Vars. Context => Body`, merged with a quantifier that heads \p Body.
const Type *quantify(Context &Ctx, ArrayRef<const RigidVar *> Vars,
                     ArrayRef<const Type *> Context, const Type *Body);
/// The free variables of \p T, which has no unification variable.
SmallVector<const RigidVar *> getRigidVars(const Type *T);
/// \p Con applied to \p Vars.
const Type *applyToVars(Context &Ctx, const TyConDecl *Con,
                        ArrayRef<const RigidVar *> Vars);

} // namespace swathe::sema

#endif // LIB_SEMA_TYPEREADER_H
