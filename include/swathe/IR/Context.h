//===- Context.h - Owner of the IR ----------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_CONTEXT_H
#define SWATHE_IR_CONTEXT_H

#include "swathe/IR/Decl.h"
#include "swathe/IR/Term.h"
#include "swathe/Support/Arena.h"

namespace swathe {

/// Owns names, types, terms and declarations. One thread uses it at a time.
class Context : public Arena {
public:
  Context();
  ~Context();

  NameTable &getNames() { return Names; }
  Name getName(StringRef Text) { return Names.get(Text); }

  /// \name Types
  /// @{
  const ConType *getConType(const TyConDecl *Con);
  const Type *getAppType(const Type *Function, const Type *Argument);
  const Type *getAppType(const Type *Function, ArrayRef<const Type *> Args);
  const RigidVar *createRigidVar(Name Hint, unsigned Level = 0,
                                 const Type *VarKind = nullptr);
  const MetaVar *getMetaVar(unsigned Index, unsigned Level);
  const NatType *getNatType(uint64_t Number);
  const StrType *getStrType(Name Text);
  const FamilyType *getFamilyType(const TyConDecl *Family,
                                  ArrayRef<const Type *> Args);
  /// Just \p Body, when there is nothing to quantify.
  const Type *getForallType(ArrayRef<const RigidVar *> Vars,
                            ArrayRef<const Type *> Predicates,
                            const Type *Body);
  const Type *getFunctionType(ArrayRef<const Type *> Params,
                              const Type *Result);
  const Type *getEquality(const Type *Left, const Type *Right);
  const Type *getListType(const Type *Element);
  const Type *getTupleType(ArrayRef<const Type *> Elements);
  /// \p T with other operands.
  const Type *withOperands(const Type *T, ArrayRef<const Type *> Operands);
  /// @}

  /// \name Built-in declarations
  /// The context declares all of them. A front end binds the names that the
  /// bundled library gives them to these, and declares no others.
  /// @{
  TyConDecl *getBuiltin(Builtin Role);
  const Type *getBuiltinType(Builtin Role) {
    return getConType(getBuiltin(Role));
  }
  /// Unit has arity 0. There is none of arity 1.
  const TyConDecl *getTuple(unsigned Arity);
  const ConDecl *getNil() { return getConstructor(Builtin::List, 0); }
  const ConDecl *getCons() { return getConstructor(Builtin::List, 1); }
  const ConDecl *getBool(bool B) { return getConstructor(Builtin::Bool, B); }
  const ConDecl *getConstructor(Builtin Role, unsigned Tag) {
    return getBuiltin(Role)->info().Constructors[Tag];
  }
  /// The type constructor that DataKinds makes of \p Con.
  const TyConDecl *getPromoted(const ConDecl *Con);
  /// @}

  /// \name Terms
  /// These copy their arrays, and add no node when given none.
  /// @{
  const Term *makeApp(const Term *Function, ArrayRef<const Term *> Args);
  const Term *makeLambda(ArrayRef<const LocalVar *> Params, const Term *Body);
  const Term *makeLet(ArrayRef<LetBinding> Bindings, const Term *Body);
  /// @}
  /// Copies the alternatives and their variables.
  const Term *makeCase(const Term *Scrutinee, ArrayRef<Alternative> Alts);

private:
  struct Tables;

  NameTable Names;
  std::unique_ptr<Tables> Interned;
};

} // namespace swathe

#endif // SWATHE_IR_CONTEXT_H
