//===- Sugar.cpp - Syntax that stands for functions -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// RebindableSyntax, OverloadedLists and MonadComprehensions each turn some
// syntax into calls: of whatever is in scope, or of the library's functions.

#include "Checker.h"

using namespace swathe;
using namespace swathe::sema;
using ast::Extension;

static std::string getEnumerator(const ast::RangeExpr &E) {
  return std::string("enumFrom") + (E.Then ? "Then" : "") + (E.To ? "To" : "");
}

static StringRef getConversion(const Module &M, const ast::LiteralExpr &E) {
  if (E.Form == ast::LiteralKind::String)
    return M.has(Extension::OverloadedStrings) ? "fromString" : "";
  return E.Form == ast::LiteralKind::Integer      ? "fromInteger"
         : E.Form == ast::LiteralKind::Fractional ? "fromRational"
                                                  : "";
}

static bool isList(const ast::Expr &E) {
  const auto *Con = dyn_cast<ast::ConExpr>(&E);
  return isa<ast::ListExpr>(E) || (Con && Con->Id.Base.str() == "[]");
}

void sema::forEachReboundName(Context &Ctx, const Module &M, const ast::Decl &D,
                              ast::IdentVisitor Visit) {
  if (!M.has(Extension::RebindableSyntax))
    return;
  ast::forEachExpr(D, [&](const ast::Expr &E) {
    auto Use = [&](std::initializer_list<StringRef> Names) {
      for (StringRef Text : Names)
        Visit({Ctx.getName(Text), {}, E.Range});
    };
    if (const auto *Literal = dyn_cast<ast::LiteralExpr>(&E))
      Use({getConversion(M, *Literal)});
    else if (const auto *Range = dyn_cast<ast::RangeExpr>(&E))
      Use({getEnumerator(*Range), "fromList"});
    else if (isa<ast::DoExpr, ast::ComprehensionExpr>(E))
      Use({">>=", ">>", "fail", "return", "guard"});
    else if (isa<ast::IfExpr>(E))
      Use({"ifThenElse"});
    else if (isa<ast::NegateExpr>(E))
      Use({"negate"});
    else if (isList(E))
      Use({"fromListN"});
  });
}

static const GlobalDecl *findInLibrary(Session &Sess, StringRef Text) {
  if (Text != "guard" && !Text.contains("List"))
    return Sess.getWiredValue(Text);
  Name Home = Sess.Ctx.getName(Text == "guard" ? "Control.Monad" : "GHC.Exts");
  return Sess.getModule(Home)
      .Own.find(Sess.Ctx.getName(Text), false)
      ->getGlobal();
}

const Term *Checker::callSugar(StringRef Text, ArrayRef<BodyBuilder> Args,
                               const Type *Expected, SMRange Range) {
  TypedTerm Head;
  if (M.has(Extension::RebindableSyntax)) {
    Head = inferVariable({Ctx.getName(Text), {}, Range});
  } else {
    const GlobalDecl *Global = findInLibrary(Sess, Text);
    Head = {Ctx.make<GlobalTerm>(Global), Global->getType()};
  }
  Head = instantiate(Head, Range);
  SmallVector<const Type *, 3> Params;
  while (Params.size() < Args.size()) {
    TypePair Arrow = splitArrow(Head.Ty, Range);
    Params.push_back(Arrow.Left);
    Head.Ty = Arrow.Right;
  }
  Wanteds.unify(Expected, Head.Ty, {Range, "this syntax"});
  SmallVector<const Term *, 3> Operands;
  for (auto [Build, Param] : llvm::zip(Args, Params))
    Operands.push_back(skolemise(Param, 0, Range, Build));
  return Ctx.makeApp(Head.Body, Operands);
}

const Term *Checker::checkReboundLiteral(const ast::LiteralExpr &E,
                                         const Type *Expected) {
  StringRef Conversion = getConversion(M, E);
  if (Conversion.empty())
    return nullptr;
  const Type *Plain = Ctx.getBuiltinType(Builtin::Integer);
  if (E.Form == ast::LiteralKind::String)
    Plain = Ctx.getListType(Ctx.getBuiltinType(Builtin::Char));
  else if (E.Form == ast::LiteralKind::Fractional)
    Plain = Ctx.getAppType(Ctx.getConType(Sess.getWiredType("Ratio")), Plain);
  auto Constant = [&](const Type *Ty) {
    Wanteds.unify(Ty, Plain, {E.Range, "this literal"});
    return checkLiteral(E, Plain);
  };
  return callSugar(Conversion, {Constant}, Expected, E.Range);
}

const Term *Checker::checkReboundRange(const ast::RangeExpr &E,
                                       const Type *Expected) {
  SmallVector<const ast::Expr *, 3> Bounds{E.From, E.Then, E.To};
  llvm::erase(Bounds, nullptr);
  size_t Next = 0;
  auto Bound = [&](const Type *Ty) { return check(*Bounds[Next++], Ty); };
  return callSugar(getEnumerator(E),
                   SmallVector<BodyBuilder, 3>(Bounds.size(), Bound), Expected,
                   E.Range);
}

/// A `do` block, or with \p Result a comprehension.
const Term *Checker::checkStatements(ArrayRef<ast::Stmt> Stmts,
                                     const ast::Expr *Result,
                                     const Type *Expected) {
  if (Failed)
    return getPlaceholder().Body;
  if (Stmts.empty()) {
    auto Value = [&](const Type *Ty) { return check(*Result, Ty); };
    return callSugar("return", {Value}, Expected, Result->Range);
  }
  Scope Inner(*this);
  const ast::Stmt &First = Stmts.front();
  auto Value = [&](const Type *Ty) { return check(*First.Value, Ty); };
  auto Rest = [&](const Type *Ty) {
    return checkStatements(Stmts.drop_front(), Result, Ty);
  };
  if (!Result && Stmts.size() == 1)
    return Value(Expected);
  if (!First.Value)
    return checkLet(First.Decls, [&] { return Rest(Expected); });
  if (!First.Pat) {
    auto Action = [&](const Type *Ty) {
      return Result ? callSugar("guard", {Value}, Ty, First.Range) : Value(Ty);
    };
    return callSugar(">>", {Action, Rest}, Expected, First.Range);
  }
  auto Message = [&](const Type *Ty) {
    Wanteds.unify(Ty, Ctx.getListType(Ctx.getBuiltinType(Builtin::Char)),
                  {First.Range, "this statement"});
    return makeLiteral(Ctx, Literal::String, 0,
                       "Pattern match failure in do expression");
  };
  auto Continue = [&](const Type *Ty) {
    TypePair Arrow = splitArrow(Ty, First.Range);
    const LocalTerm *Param = Matches.share()->Node;
    Shared *Fail = Matches.share();
    bool CanFail = false;
    const Term *Match = checkMatch(
        *First.Pat, {Param, Arrow.Left}, Fail,
        [&] { return Rest(Arrow.Right); }, &CanFail);
    if (CanFail)
      Match = Matches.define(
          Fail, callSugar("fail", {Message}, Arrow.Right, First.Range), Match);
    return Ctx.makeLambda(Param->Var, Match);
  };
  return callSugar(">>=", {Value, Continue}, Expected, First.Range);
}

bool Checker::overloadsList(const Type *Ty) {
  return M.has(Extension::OverloadedLists) &&
         (M.has(Extension::RebindableSyntax) ||
          getHeadDecl(S.resolve(Ty)) != Ctx.getBuiltin(Builtin::List));
}

const Pattern *Checker::checkOverloadedList(const ast::Pattern &P,
                                            const Type *Ty) {
  if (!isList(P) || !overloadsList(Ty))
    return nullptr;
  const Type *List = Ctx.getListType(freshType());
  const Term *View =
      callSugar("toList", {}, Ctx.getFunctionType(Ty, List), P.Range);
  const auto *Elements = dyn_cast<ast::ListExpr>(&P);
  return makePattern(
      {.Form = Pattern::View, .Function = View},
      Elements ? checkListPattern(*Elements, List)
               : checkConstructorPattern(Ctx.getNil(), {}, List, P.Range));
}

const Term *Checker::checkSugar(const ast::Expr &E, const Type *Expected) {
  bool IsRebound = M.has(Extension::RebindableSyntax);
  auto Checking = [&](const ast::Expr *Part) {
    return [this, Part](const Type *Ty) { return check(*Part, Ty); };
  };
  if (const auto *List = dyn_cast<ast::ComprehensionExpr>(&E);
      List && M.has(Extension::MonadComprehensions))
    return checkStatements(List->Stmts, List->Body, Expected);
  if (const auto *Range = dyn_cast<ast::RangeExpr>(&E)) {
    auto Plain = [&](const Type *Ty) {
      return IsRebound ? checkReboundRange(*Range, Ty) : checkRange(*Range, Ty);
    };
    if (overloadsList(Expected))
      return callSugar("fromList", {Plain}, Expected, E.Range);
    return IsRebound ? Plain(Expected) : nullptr;
  }
  if (isList(E) && overloadsList(Expected)) {
    const ast::ListExpr Empty{};
    const auto &List = isa<ast::ListExpr>(E) ? cast<ast::ListExpr>(E) : Empty;
    auto Length = [&](const Type *Ty) {
      Wanteds.unify(Ty, Ctx.getBuiltinType(Builtin::Int),
                    {E.Range, "this list"});
      return makeLiteral(Ctx, Literal::Int, int64_t(List.Elements.size()));
    };
    auto Elements = [&](const Type *Ty) { return checkList(List, Ty); };
    return callSugar("fromListN", {Length, Elements}, Expected, E.Range);
  }
  if (!IsRebound)
    return nullptr;
  if (const auto *Literal = dyn_cast<ast::LiteralExpr>(&E))
    return checkReboundLiteral(*Literal, Expected);
  if (const auto *Negate = dyn_cast<ast::NegateExpr>(&E))
    return callSugar("negate", {Checking(Negate->Operand)}, Expected, E.Range);
  if (const auto *If = dyn_cast<ast::IfExpr>(&E))
    return callSugar(
        "ifThenElse",
        {Checking(If->Condition), Checking(If->Then), Checking(If->Else)},
        Expected, E.Range);
  const auto *Do = dyn_cast<ast::DoExpr>(&E);
  return Do ? checkStatements(Do->Stmts, nullptr, Expected) : nullptr;
}
