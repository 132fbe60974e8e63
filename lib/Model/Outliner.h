//===- Outliner.h - From a syntax tree to an outline ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_MODEL_OUTLINER_H
#define LIB_MODEL_OUTLINER_H

#include "Outline.h"

namespace swathe::model {

inline const ast::Ident *getName(const ast::Expr &E) {
  if (const auto *Var = dyn_cast<ast::VarExpr>(&E))
    return &Var->Id;
  const auto *Con = dyn_cast<ast::ConExpr>(&E);
  return Con ? &Con->Id : nullptr;
}

/// Positions and counts beyond some point are all alike.
inline uint8_t clampToByte(size_t N) { return std::min<size_t>(N, 100); }

/// An application, taken apart.
struct Call {
  const ast::Expr *Head = nullptr;
  SmallVector<const ast::Expr *, 4> Args;
  unsigned NumJuxtaposed = 0;
  bool IsInfix = false;
};

class Outliner {
public:
  Outliner(Outline &Out, const ast::Module &Syntax)
      : Out(Out), Syntax(Syntax) {}
  void run();

private:
  Global &getGlobal(StringRef Text);
  void declare(const ast::Decl &D, unsigned Index);
  void declareData(const ast::DataDecl &Data, unsigned Index);
  void declareEntities(ArrayRef<ast::Entity> Entities, bool Global::*Flag);

  const ast::Expr *resolve(const ast::Expr *E);
  void flatten(const ast::Expr *E, Call &Into);
  int lookup(const ast::Ident &Id) const;
  void bind(const ast::Ident &Id, Binding Like);
  void bind(const ast::Pattern *Pat, const Binding &Like);
  void bindFields(Word Con, ArrayRef<const ast::Pattern *> Fields,
                  Binding Like);
  void bind(ast::DeclList Decls);

  void visitTopLevel(ast::DeclList Decls, const char *Previous, bool IsMember);
  void visitDefinition(const ast::Decl &D);
  void visitDefinitions(ast::DeclList Decls);
  void visitClause(const ast::Clause &C, Binder Kind, const Slot &In);
  void visitBodies(ArrayRef<ast::GuardedBody> Bodies, const Slot &In);
  void visitStatements(ArrayRef<ast::Stmt> Stmts, Slot In, bool HasFinal);
  void visit(const ast::Expr *E, const Slot &In);
  void visitOperands(unsigned Parent, ArrayRef<const ast::Expr *> Args);
  void visitForm(const ast::Expr &E, unsigned Index);
  void setHead(Node &N, const ast::Expr &Head);
  Word addConstant(const ast::LiteralExpr &Written);
  Word addTuple(size_t Size);

  Outline &Out;
  const ast::Module &Syntax;
  llvm::DenseMap<Name, ast::Fixity> Fixities;
  int Scope = -1;
  Trail Behind;
  Equation Current;
  /// The index of `Current`.
  unsigned CurrentIndex = 0;
};

} // namespace swathe::model

#endif // LIB_MODEL_OUTLINER_H
