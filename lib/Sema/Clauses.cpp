//===- Clauses.cpp - Checking equations, cases, guards and statements -----===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"

using namespace swathe;
using namespace swathe::sema;

const Term *Checker::getFailure(bool IsExhaustive, SMRange Range) {
  if (IsExhaustive)
    return Ctx.make<FailTerm>(Unreachable);
  const char *Start = Range.Start.getPointer();
  if (Start && M.isFilled({Range.Start, SMLoc::getFromPointer(Start + 1)}))
    Failed.mistake(Range, "the patterns are not exhaustive");
  return Ctx.make<FailTerm>("no pattern matches");
}

/// \p Params are those that an outer call has already bound.
const Term *Checker::checkClauses(ArrayRef<ast::Clause> Clauses,
                                  const Type *Expected, SMRange Range,
                                  SmallVector<Binder *, 4> Params) {
  if (!checkWidth(Clauses.front().Patterns.size(), Range, Failed))
    return getPlaceholder().Body;
  Scope Inner(*this);
  ast::Clause Only = Clauses.front();
  SmallVector<const ast::Pattern *, 4> Patterns(Only.Patterns);
  SmallVector<const LocalVar *, 4> Vars;
  while (Params.size() < Patterns.size() && !isa<ForallType>(Expected)) {
    const ast::Pattern *P = Patterns[Params.size()];
    TypePair Arrow = splitArrow(Expected, P->Range);
    const auto *Var = Clauses.size() == 1 ? dyn_cast<ast::VarExpr>(P) : nullptr;
    Binder *Param = bind(Var ? Var->Id.Base : Name(), Arrow.Left, P->Range);
    if (Param->Shadows && llvm::is_contained(Params, Param->Shadows))
      Failed.mistake(P->Range, quote(Param->Id) + " is bound twice");
    Params.push_back(Param);
    Vars.push_back(Param->Var);
    Expected = Arrow.Right;
  }
  if (isa<ForallType>(Expected))
    return Ctx.makeLambda(Vars, skolemise(Expected, 0, Range, [&](auto *Ty) {
                            return checkClauses(Clauses, Ty, Range, Params);
                          }));

  SmallVector<Shared *, 4> Subjects;
  SmallVector<const Type *, 4> SubjectTypes;
  for (auto [Param, P] : llvm::zip(Params, Patterns)) {
    Subjects.push_back(Matches.share(Param->Var));
    SubjectTypes.push_back(Param->Ty);
    if (Param->Id)
      P = nullptr;
  }
  Only.Patterns = Patterns;
  return Ctx.makeLambda(
      Vars, checkAlternatives(Clauses.size() == 1 ? ArrayRef(Only) : Clauses,
                              Subjects, SubjectTypes, Expected, Range));
}

const Term *Checker::checkAlternatives(ArrayRef<ast::Clause> Clauses,
                                       ArrayRef<Shared *> Subjects,
                                       ArrayRef<const Type *> SubjectTypes,
                                       const Type *Expected, SMRange Range) {
  SmallVector<MatchRow, 2> Rows;
  for (const ast::Clause &Clause : Clauses) {
    Scope Inner(*this);
    MatchRow &Row = Rows.emplace_back();
    checkPatterns(Clause.Patterns, SubjectTypes, Row.Patterns);
    Row.Result = checkBodies(Clause.Bodies, Clause.Where, Expected);
  }
  if (Failed)
    return getPlaceholder().Body;
  SmallVector<MatchRow, 2> Original;
  if (!M.isBundled())
    Original = Rows;
  Shared *Fail = Matches.share();
  const Term *Match = Matches.compile(Subjects, Rows, Fail);
  if (Fail->Uses == 0)
    return Match;
  return Matches.define(Fail, getFailure(isExhaustive(S, Original), Range),
                        Match);
}

const Term *Checker::checkEmptyCase(TypedTerm Subject, SMRange Range) {
  requireExtension(ast::Extension::EmptyCase, "EmptyCase", Range);
  const Type *Ty = S.normalize(Subject.Ty);
  const TyConDecl *Data = getHeadDecl(Ty);
  bool IsEmpty = Data && Data->TheSort == TyConDecl::Data && isEmpty(S, Ty);
  return Ctx.makeCase(Subject.Body,
                      Alternative{nullptr, {}, getFailure(IsEmpty, Range)});
}

const Term *Checker::checkCase(const ast::CaseExpr &E, const Type *Expected) {
  if (!E.Scrutinee) {
    requireExtension(ast::Extension::LambdaCase, "LambdaCase", E.Range);
    if (!E.Alternatives.empty())
      return checkClauses(E.Alternatives, Expected, E.Range);
    const LocalTerm *Param = Matches.share()->Node;
    return Ctx.makeLambda(
        Param->Var,
        checkEmptyCase({Param, splitArrow(Expected, E.Range).Left}, E.Range));
  }
  TypedTerm Scrutinee = infer(*E.Scrutinee);
  if (E.Alternatives.empty())
    return checkEmptyCase(Scrutinee, E.Range);
  // A GADT match needs the type of the scrutinee, which may wait on a family.
  if (S.resolve(Scrutinee.Ty)->hasMeta() && M.has(ast::Extension::GADTs))
    Wanteds.solve();
  Shared *Subject = Matches.share();
  const Term *Match = checkAlternatives(E.Alternatives, Subject, Scrutinee.Ty,
                                        Expected, E.Range);
  return Matches.define(Subject, Scrutinee.Body, Match);
}

const Term *Checker::checkMatch(const ast::Pattern &P, TypedTerm Subject,
                                Shared *Fail, Continuation Then,
                                bool *CanFail) {
  MatchRow Row;
  {
    Scope Inner(*this);
    checkPatterns(&P, Subject.Ty, Row.Patterns);
    Row.Result = {Then(), Matches.share()};
  }
  if (CanFail)
    *CanFail = canFail(*Row.Patterns.front());
  if (Failed)
    return getPlaceholder().Body;
  Shared *Value = Matches.share();
  const Term *Match = Matches.compile(Value, Row, Fail);
  return Matches.define(Value, Subject.Body, Match);
}

Branch Checker::checkBodies(ArrayRef<ast::GuardedBody> Bodies,
                            ast::DeclList Where, const Type *Expected) {
  Shared *Fallthrough = Matches.share();
  const Term *Body = checkLet(Where, [&] {
    if (Bodies.size() == 1)
      return checkGuards(Bodies[0].Guards, *Bodies[0].Body, Expected,
                         Fallthrough);
    SmallVector<Branch> Branches;
    for (const ast::GuardedBody &Guarded : Bodies) {
      Shared *Next = Matches.share();
      Branches.push_back(
          {checkGuards(Guarded.Guards, *Guarded.Body, Expected, Next), Next});
    }
    return Matches.sequence(Branches, Fallthrough);
  });
  return {Body, Fallthrough};
}

const Term *Checker::checkUnguarded(ArrayRef<ast::GuardedBody> Bodies,
                                    ast::DeclList Where, const Type *Expected,
                                    SMRange Range) {
  return checkAlternatives(ast::Clause{{}, Bodies, Where, Range}, {}, {},
                           Expected, Range);
}

bool Checker::isAlwaysTrue(const ast::Expr &E) {
  if (const auto *Con = dyn_cast<ast::ConExpr>(&E))
    return !findSynonym(E) && findConstructor(Con->Id) == Ctx.getBool(true);
  const auto *Var = dyn_cast<ast::VarExpr>(&E);
  return Var && !findLocal(Var->Id) &&
         M.lookup(Var->Id, false).getUnique() == &Sess.getWired("otherwise");
}

const Term *Checker::checkGuards(ArrayRef<ast::Stmt> Guards,
                                 const ast::Expr &Body, const Type *Expected,
                                 Shared *Fail) {
  if (Guards.empty() || Failed)
    return check(Body, Expected);
  Scope Inner(*this);
  const ast::Stmt &Guard = Guards.front();
  auto Rest = [&] {
    return checkGuards(Guards.drop_front(), Body, Expected, Fail);
  };
  if (!Guard.Value)
    return checkLet(Guard.Decls, Rest);
  if (Guard.Pat)
    return checkMatch(*Guard.Pat, infer(*Guard.Value), Fail, Rest);
  // A guard that is a whole answer must stay, to be marked as one.
  bool IsAnswer = llvm::any_of(M.Filled, [&](SMRange Answer) {
    return Answer.Start == Guard.Value->Range.Start;
  });
  if (isAlwaysTrue(*Guard.Value) && !IsAnswer)
    return Rest();
  const Term *Condition =
      check(*Guard.Value, Ctx.getBuiltinType(Builtin::Bool));
  const Term *Then = Rest();
  return makeIf(Condition, Then, Fail->use());
}

const Term *Checker::checkDo(ArrayRef<ast::Stmt> Stmts, const Type *Monad,
                             const Type *Expected) {
  const ast::Stmt &First = Stmts.front();
  if (Stmts.size() == 1)
    return check(*First.Value, Expected);
  if (Failed)
    return getPlaceholder().Body;
  auto Rest = [&] { return checkDo(Stmts.drop_front(), Monad, Expected); };
  if (!First.Value)
    return checkLet(First.Decls, Rest);

  Wanteds.unify(Expected, Ctx.getAppType(Monad, freshType()),
                {First.Range, "this statement"});
  const Type *Result = freshType();
  const Term *Action = check(*First.Value, Ctx.getAppType(Monad, Result));
  auto Method = [&](StringRef Text, StringRef Class) {
    const Type *Con = Ctx.getConType(Sess.getWiredType(Class));
    return Ctx.makeApp(Ctx.make<GlobalTerm>(Sess.getWiredValue(Text)),
                       Wanteds.want(Ctx.getAppType(Con, Monad),
                                    {First.Range, "this statement"}));
  };
  const Term *Combine = Method(First.Pat ? ">>=" : ">>", "Monad");
  if (!First.Pat) {
    Scope Inner(*this);
    return Ctx.makeApp(Combine, {Action, Rest()});
  }
  const LocalTerm *Param = Matches.share()->Node;
  Shared *Fail = Matches.share();
  bool CanFail = false;
  const Term *Match =
      checkMatch(*First.Pat, {Param, Result}, Fail, Rest, &CanFail);
  if (CanFail)
    Match = Matches.define(
        Fail,
        Ctx.makeApp(Method("fail", "MonadFail"),
                    makeLiteral(Ctx, Literal::String, 0,
                                "Pattern match failure in do expression")),
        Match);
  return Ctx.makeApp(Combine, {Action, Ctx.makeLambda(Param->Var, Match)});
}

const Term *Checker::checkComprehension(ArrayRef<ast::Stmt> Stmts,
                                        const ast::Expr &Body,
                                        const Type *Element) {
  if (Stmts.empty() || Failed)
    return makeList(Ctx, check(Body, Element));
  Scope Inner(*this);
  const ast::Stmt &First = Stmts.front();
  auto Rest = [&] {
    return checkComprehension(Stmts.drop_front(), Body, Element);
  };
  if (!First.Value)
    return checkLet(First.Decls, Rest);
  if (!First.Pat) {
    const Term *Condition =
        check(*First.Value, Ctx.getBuiltinType(Builtin::Bool));
    return makeIf(Condition, Rest(), makeList(Ctx, {}));
  }
  const Type *Item = freshType();
  const Term *Source = check(*First.Value, Ctx.getListType(Item));
  const LocalTerm *Param = Matches.share()->Node;
  Shared *Fail = Matches.share();
  const Term *Match = checkMatch(*First.Pat, {Param, Item}, Fail, Rest);
  Match = Matches.define(Fail, makeList(Ctx, {}), Match);
  return Ctx.makeApp(Ctx.make<GlobalTerm>(Sess.getWiredValue("concatMapList")),
                     {Ctx.makeLambda(Param->Var, Match), Source});
}
