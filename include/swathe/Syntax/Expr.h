//===- Expr.h - Expressions, patterns and types ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_SYNTAX_EXPR_H
#define SWATHE_SYNTAX_EXPR_H

#include "swathe/Support/Name.h"

namespace swathe::ast {

struct BrokenDecl;
struct Decl;
struct Expr;

/// Patterns and types are written with the nodes of expressions. The parser
/// puts into each only the nodes that make sense there.
using Pattern = Expr;
using Type = Expr;
using ExprList = ArrayRef<const Expr *>;
using DeclList = ArrayRef<const Decl *>;

/// A name as written, without parentheses or backquotes. Built-in constructors
/// are spelt `()`, `[]`, `:`, `(,)`, `(,,)` and so on, `->`, `~`, and `*` for
/// the kind of types.
struct Ident {
  Name Base;
  /// Null unless the name is qualified.
  Name Qualifier;
  SMRange Range;

  explicit operator bool() const { return bool(Base); }
};

/// Adds the kind tag and `classof` to a node of the hierarchy \p Base.
template <typename Base, auto Tag> struct Node : Base {
  Node() : Base(Tag) {}
  static bool classof(const Base *N) { return N->Kind == Tag; }
};

enum class ExprKind : uint8_t {
  // Anywhere.
  Var,
  Con,
  Wildcard,
  Literal,
  App,
  Chain,
  Tuple,
  List,
  Typed,
  TypeArg,
  // In expressions and patterns.
  Negate,
  Record,
  // In expressions.
  Section,
  Lambda,
  Let,
  If,
  MultiIf,
  Case,
  Do,
  Comprehension,
  Range,
  // In patterns.
  As,
  Lazy,
  Bang,
  View,
  // In types.
  Function,
  Forall,
  // In expressions too.
  Broken,
  Selector
};

struct Expr {
  explicit Expr(ExprKind Kind) : Kind(Kind) {}
  ExprKind Kind;
  /// Promoted with a tick: a constructor, list or tuple in a type.
  bool Ticked = false;
  /// Excludes enclosing parentheses, which have no node.
  SMRange Range;
};

/// A variable or a type variable. An unbound `_name` is a hole.
struct VarExpr : Node<Expr, ExprKind::Var> {
  Ident Id;
};

/// A constructor. In a type, also a class, a family or any symbolic operator.
struct ConExpr : Node<Expr, ExprKind::Con> {
  Ident Id;
};

/// `_`: a hole, a wildcard pattern or a wildcard type.
struct WildcardExpr : Node<Expr, ExprKind::Wildcard> {};

enum class LiteralKind : uint8_t { Integer, Fractional, Char, String };

struct LiteralExpr : Node<Expr, ExprKind::Literal> {
  LiteralKind Form = LiteralKind::Integer;
  /// A number in decimal, without sign or underscores: `255`, `1.5e-3`.
  StringRef Digits;
  /// The code points of a character or a string.
  ArrayRef<char32_t> Chars;
};

/// An application to one or more arguments. `(f x) y` nests.
struct AppExpr : Node<Expr, ExprKind::App> {
  const Expr *Head = nullptr;
  ExprList Args;
};

/// An operand of a chain, with the operator before it.
struct ChainLink {
  /// A `VarExpr` or a `ConExpr`; null in the first link.
  const Expr *Operator = nullptr;
  /// Valid if a prefix minus precedes the operand.
  SMLoc Minus;
  const Expr *Operand = nullptr;
};

/// Two or more operands whose grouping awaits fixities: see `resolveChain`.
struct ChainExpr : Node<Expr, ExprKind::Chain> {
  ArrayRef<ChainLink> Links;
};

/// Two or more elements. Those left out of a tuple section are null.
struct TupleExpr : Node<Expr, ExprKind::Tuple> {
  ExprList Elements;
};

/// One or more elements. As a type, `[a]` or a promoted list.
struct ListExpr : Node<Expr, ExprKind::List> {
  ExprList Elements;
};

/// `e :: t`, `p :: t` or `t :: k`.
struct TypedExpr : Node<Expr, ExprKind::Typed> {
  const Expr *Body = nullptr;
  const Type *Annotation = nullptr;
};

template <ExprKind Tag> struct UnaryExpr : Node<Expr, Tag> {
  const Expr *Operand = nullptr;
};
/// `@t`, among the arguments of an application.
using TypeArgExpr = UnaryExpr<ExprKind::TypeArg>;
using NegateExpr = UnaryExpr<ExprKind::Negate>;
using LazyPattern = UnaryExpr<ExprKind::Lazy>;
using BangPattern = UnaryExpr<ExprKind::Bang>;

/// `field = value`. A pun has its variable as the value.
struct FieldBinding {
  Ident Field;
  const Expr *Value = nullptr;
};

/// A construction or pattern if the head is a `ConExpr`, else an update.
struct RecordExpr : Node<Expr, ExprKind::Record> {
  const Expr *Head = nullptr;
  ArrayRef<FieldBinding> Fields;
  /// Ends in `..`.
  bool HasWildcard = false;
};

/// `(x +)` or `(+ x)`.
struct SectionExpr : Node<Expr, ExprKind::Section> {
  const Expr *Operator = nullptr;
  const Expr *Operand = nullptr;
  bool OperandIsLeft = false;
};

/// A statement, qualifier or guard: `Pat <- Value`, `Value`, or, if `Value` is
/// null, `let Decls`.
struct Stmt {
  const Pattern *Pat = nullptr;
  const Expr *Value = nullptr;
  DeclList Decls;
  SMRange Range;
};

/// `| Guards = Body`; a plain right-hand side has no guards.
struct GuardedBody {
  ArrayRef<Stmt> Guards;
  const Expr *Body = nullptr;
};

/// An equation or a case alternative.
struct Clause {
  ExprList Patterns;
  ArrayRef<GuardedBody> Bodies;
  DeclList Where;
  SMRange Range;
};

struct LambdaExpr : Node<Expr, ExprKind::Lambda> {
  ExprList Patterns;
  const Expr *Body = nullptr;
};

struct LetExpr : Node<Expr, ExprKind::Let> {
  DeclList Decls;
  const Expr *Body = nullptr;
};

struct IfExpr : Node<Expr, ExprKind::If> {
  const Expr *Condition = nullptr;
  const Expr *Then = nullptr;
  const Expr *Else = nullptr;
};

struct MultiIfExpr : Node<Expr, ExprKind::MultiIf> {
  ArrayRef<GuardedBody> Bodies;
};

struct CaseExpr : Node<Expr, ExprKind::Case> {
  /// Null for `\case`.
  const Expr *Scrutinee = nullptr;
  /// Each has one pattern.
  ArrayRef<Clause> Alternatives;
};

/// The last statement is an expression.
struct DoExpr : Node<Expr, ExprKind::Do> {
  ArrayRef<Stmt> Stmts;
};

struct ComprehensionExpr : Node<Expr, ExprKind::Comprehension> {
  const Expr *Body = nullptr;
  ArrayRef<Stmt> Stmts;
};

/// `[From, Then .. To]`; the last two may be null.
struct RangeExpr : Node<Expr, ExprKind::Range> {
  const Expr *From = nullptr;
  const Expr *Then = nullptr;
  const Expr *To = nullptr;
};

/// `(.a.b)`. `e.a.b` is that applied to `e`.
struct SelectorExpr : Node<Expr, ExprKind::Selector> {
  ArrayRef<Ident> Path;
};

/// Stands for the guard and the body of an equation that could not be read.
struct BrokenExpr : Node<Expr, ExprKind::Broken> {
  const BrokenDecl *Equation = nullptr;
};

struct AsPattern : Node<Expr, ExprKind::As> {
  Ident Id;
  const Pattern *Pat = nullptr;
};

struct ViewPattern : Node<Expr, ExprKind::View> {
  const Expr *View = nullptr;
  const Pattern *Pat = nullptr;
};

struct FunctionType : Node<Expr, ExprKind::Function> {
  const Type *Param = nullptr;
  const Type *Result = nullptr;
};

/// `a` or `(a :: k)`.
struct TypeBinder {
  Ident Id;
  const Type *Kind = nullptr;
};

/// `forall Binders. Context => Body`, with either part or both.
struct ForallType : Node<Expr, ExprKind::Forall> {
  ArrayRef<TypeBinder> Binders;
  ExprList Context;
  const Type *Body = nullptr;
};

} // namespace swathe::ast

#endif // SWATHE_SYNTAX_EXPR_H
