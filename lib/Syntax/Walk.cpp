//===- Walk.cpp - Traversals of syntax trees ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Syntax/Walk.h"
#include "llvm/ADT/DenseMap.h"

using namespace swathe;
using namespace swathe::ast;

void ast::forEachOperand(const Expr &E,
                         function_ref<void(const Expr &)> Visit) {
  auto VisitAll = [&](ExprList Children) {
    for (const Expr *Child : Children)
      if (Child)
        Visit(*Child);
  };
  switch (E.Kind) {
  case ExprKind::App:
    Visit(*cast<AppExpr>(E).Head);
    return VisitAll(cast<AppExpr>(E).Args);
  case ExprKind::Chain:
    for (const ChainLink &Link : cast<ChainExpr>(E).Links)
      VisitAll({Link.Operator, Link.Operand});
    return;
  case ExprKind::Tuple:
    return VisitAll(cast<TupleExpr>(E).Elements);
  case ExprKind::List:
    return VisitAll(cast<ListExpr>(E).Elements);
  case ExprKind::Typed:
    return Visit(*cast<TypedExpr>(E).Body);
  case ExprKind::Negate:
    return Visit(*cast<NegateExpr>(E).Operand);
  case ExprKind::Record:
    Visit(*cast<RecordExpr>(E).Head);
    for (const FieldBinding &Field : cast<RecordExpr>(E).Fields)
      Visit(*Field.Value);
    return;
  case ExprKind::Section: {
    const auto &Section = cast<SectionExpr>(E);
    if (Section.OperandIsLeft)
      return VisitAll({Section.Operand, Section.Operator});
    return VisitAll({Section.Operator, Section.Operand});
  }
  case ExprKind::If: {
    const auto &If = cast<IfExpr>(E);
    return VisitAll({If.Condition, If.Then, If.Else});
  }
  case ExprKind::Range: {
    const auto &Range = cast<RangeExpr>(E);
    return VisitAll({Range.From, Range.Then, Range.To});
  }
  case ExprKind::As:
    return Visit(*cast<AsPattern>(E).Pat);
  case ExprKind::Lazy:
    return Visit(*cast<LazyPattern>(E).Operand);
  case ExprKind::Bang:
    return Visit(*cast<BangPattern>(E).Operand);
  case ExprKind::View:
    return VisitAll({cast<ViewPattern>(E).View, cast<ViewPattern>(E).Pat});
  case ExprKind::Function:
    return VisitAll(
        {cast<FunctionType>(E).Param, cast<FunctionType>(E).Result});
  default:
    return;
  }
}

static void walkPattern(const Pattern &P, IdentVisitor Bind,
                        function_ref<void(const Expr &)> VisitView) {
  if (const auto *Var = dyn_cast<VarExpr>(&P))
    return Bind(Var->Id);
  if (const auto *View = dyn_cast<ViewPattern>(&P)) {
    VisitView(*View->View);
    return walkPattern(*View->Pat, Bind, VisitView);
  }
  if (const auto *As = dyn_cast<AsPattern>(&P))
    Bind(As->Id);
  forEachOperand(
      P, [&](const Pattern &Part) { walkPattern(Part, Bind, VisitView); });
}

void ast::forEachBoundVariable(const Pattern &P, IdentVisitor Visit) {
  walkPattern(P, Visit, [](const Expr &) {});
}

namespace {
/// The names that are bound at some point of a tree.
class BoundNames {
public:
  void bind(const Ident &Id) {
    Stack.push_back(Id.Base);
    ++Counts[Id.Base];
  }
  bool isFree(const Ident &Id) const {
    return Id.Qualifier || Counts.lookup(Id.Base) == 0;
  }
  /// Runs \p Body, then forgets what it bound.
  void inScope(function_ref<void()> Body) {
    size_t Size = Stack.size();
    Body();
    while (Stack.size() != Size)
      --Counts[Stack.pop_back_val()];
  }

private:
  SmallVector<Name, 16> Stack;
  llvm::SmallDenseMap<Name, unsigned, 16> Counts;
};

class FreeVariableWalker : BoundNames {
public:
  explicit FreeVariableWalker(IdentVisitor Visit,
                              function_ref<void(const Expr &)> VisitExpr = {})
      : Visit(Visit), VisitExpr(VisitExpr) {}

  void walk(const Expr &E) {
    if (VisitExpr)
      VisitExpr(E);
    if (const auto *Var = dyn_cast<VarExpr>(&E)) {
      if (isFree(Var->Id))
        Visit(Var->Id);
      return;
    }
    inScope([&] { walkBinder(E); });
    forEachOperand(E, [&](const Expr &Operand) { walk(Operand); });
  }

  void walk(const Decl &D) {
    if (const auto *Function = dyn_cast<FunctionDecl>(&D))
      walk(Function->Clauses);
    else if (const auto *Binding = dyn_cast<PatternDecl>(&D))
      walkBinding(Binding->Binding);
  }

  /// What \p S binds stays bound.
  void walk(const Stmt &S) { bindStmts(S); }

private:
  void walkBinder(const Expr &E) {
    if (const auto *Lambda = dyn_cast<LambdaExpr>(&E)) {
      bindPatterns(Lambda->Patterns);
      walk(*Lambda->Body);
    } else if (const auto *Let = dyn_cast<LetExpr>(&E)) {
      bindDecls(Let->Decls);
      walk(*Let->Body);
    } else if (const auto *If = dyn_cast<MultiIfExpr>(&E)) {
      walk(If->Bodies);
    } else if (const auto *Case = dyn_cast<CaseExpr>(&E)) {
      if (Case->Scrutinee)
        walk(*Case->Scrutinee);
      walk(Case->Alternatives);
    } else if (const auto *Do = dyn_cast<DoExpr>(&E)) {
      bindStmts(Do->Stmts);
    } else if (const auto *List = dyn_cast<ComprehensionExpr>(&E)) {
      bindStmts(List->Stmts);
      walk(*List->Body);
    }
  }

  void walk(ArrayRef<Clause> Clauses) {
    for (const Clause &C : Clauses)
      inScope([&] {
        bindPatterns(C.Patterns);
        bindDecls(C.Where);
        walk(C.Bodies);
      });
  }

  void walkBinding(Clause Binding) {
    inScope([&] { bindPatterns(std::exchange(Binding.Patterns, {})); });
    walk(ArrayRef(Binding));
  }

  void walk(ArrayRef<GuardedBody> Bodies) {
    for (const GuardedBody &Guarded : Bodies)
      inScope([&] {
        bindStmts(Guarded.Guards);
        walk(*Guarded.Body);
      });
  }

  void bindPatterns(ExprList Patterns) {
    for (const Pattern *P : Patterns)
      walkPattern(
          *P, [&](const Ident &Id) { bind(Id); },
          [&](const Expr &View) { walk(View); });
  }

  void bindDecls(DeclList Decls) {
    for (const Decl *D : Decls)
      for (const Ident &Id : D->Names)
        bind(Id);
    for (const Decl *D : Decls)
      walk(*D);
  }

  void bindStmts(ArrayRef<Stmt> Stmts) {
    for (const Stmt &S : Stmts) {
      bindDecls(S.Decls);
      if (S.Value)
        walk(*S.Value);
      if (S.Pat)
        bindPatterns(S.Pat);
    }
  }

  IdentVisitor Visit;
  function_ref<void(const Expr &)> VisitExpr;
};
} // namespace

void ast::forEachFreeVariable(const Expr &E, IdentVisitor Visit) {
  FreeVariableWalker(Visit).walk(E);
}

void ast::forEachFreeVariable(const Decl &D, IdentVisitor Visit) {
  FreeVariableWalker(Visit).walk(D);
}

void ast::forEachFreeVariable(const Stmt &S, IdentVisitor Visit) {
  FreeVariableWalker(Visit).walk(S);
}

void ast::forEachFreeVariable(const Prompt &P, IdentVisitor Visit) {
  FreeVariableWalker Walker(Visit);
  for (const Prompt *Earlier : getNeededPrompts(P))
    Walker.walk(Earlier->Action);
  Walker.walk(P.Action);
}

void ast::forEachFreeVariable(const Example &E, IdentVisitor Visit) {
  if (E.Source)
    forEachFreeVariable(*E.Source, Visit);
  else
    forEachFreeVariable(*E.Call, Visit);
}

void ast::forEachExpr(const Decl &D, function_ref<void(const Expr &)> Visit) {
  DeclList Members;
  if (const auto *Class = dyn_cast<ClassDecl>(&D))
    Members = Class->Members;
  else if (const auto *Instance = dyn_cast<InstanceDecl>(&D))
    Members = Instance->Members;
  if (const auto *Synonym = dyn_cast<PatternSynonymDecl>(&D))
    if (Synonym->Builder)
      forEachExpr(*Synonym->Builder, Visit);
  for (const Decl *Member : Members)
    forEachExpr(*Member, Visit);
  FreeVariableWalker([](const Ident &) {}, Visit).walk(D);
}

static void walkType(const Type &T, BoundNames &Bound,
                     function_ref<void(const Expr &)> Visit) {
  auto Walk = [&](const Type &Part) { walkType(Part, Bound, Visit); };
  const auto *Var = dyn_cast<VarExpr>(&T);
  if (isa<ConExpr>(T) || (Var && Bound.isFree(Var->Id)))
    return Visit(T);
  forEachOperand(T, Walk);
  if (const auto *Typed = dyn_cast<TypedExpr>(&T))
    Walk(*Typed->Annotation);
  else if (const auto *Arg = dyn_cast<TypeArgExpr>(&T))
    Walk(*Arg->Operand);
  else if (const auto *Forall = dyn_cast<ForallType>(&T))
    Bound.inScope([&] {
      for (const TypeBinder &Binder : Forall->Binders) {
        if (Binder.Kind)
          Walk(*Binder.Kind);
        Bound.bind(Binder.Id);
      }
      for (const Type *Constraint : Forall->Context)
        Walk(*Constraint);
      Walk(*Forall->Body);
    });
}

void ast::forEachTypeName(const Type &T,
                          function_ref<void(const Expr &)> Visit) {
  BoundNames Bound;
  walkType(T, Bound, Visit);
}
