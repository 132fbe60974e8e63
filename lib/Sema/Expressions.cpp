//===- Expressions.cpp - Checking expressions -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::sema;

/// The deepest nesting of scopes, such as the statements of one block.
static constexpr unsigned MaxScopes = 4000;

static Provenance fromExpression(const ast::Expr &E) {
  return {E.Range, "this expression"};
}

size_t Checker::countScoped(const ast::Type &Signature) const {
  const auto *Forall = dyn_cast<ast::ForallType>(&Signature);
  return Forall && M.has(ast::Extension::ScopedTypeVariables)
             ? Forall->Binders.size()
             : 0;
}

const Term *Checker::skolemise(const Type *Ty, size_t NumScoped, SMRange Range,
                               BodyBuilder Build) {
  const auto *Forall = dyn_cast<ForallType>(Ty);
  if (!Forall)
    return Build(Ty);
  Scope Inner(*this);
  Wanteds.open();
  SmallVector<const Type *> Skolems;
  for (const RigidVar *Var : Forall->getVars()) {
    Skolems.push_back(Wanteds.createSkolem(Var, Range));
    if (Skolems.size() <= NumScoped)
      Types.bind(Var->getName(), Skolems.back());
  }
  SmallVector<const LocalVar *> Dictionaries;
  for (const Type *Predicate : Forall->getContext())
    if (const Binder *B = bindDictionary(
            substitute(Ctx, Predicate, Forall->getVars(), Skolems), Range))
      Dictionaries.push_back(B->Var);
  const Type *Body =
      substitute(Ctx, Forall->getBody(), Forall->getVars(), Skolems);
  return Ctx.makeLambda(Dictionaries, skolemise(Body, 0, Range, Build));
}

TypedTerm Checker::instantiate(TypedTerm T, SMRange Range) {
  while (const auto *Forall = dyn_cast<ForallType>(T.Ty)) {
    SmallVector<const Type *, 4> Fresh;
    while (Fresh.size() < Forall->getVars().size())
      Fresh.push_back(freshType());
    Wanteds.wantKinds(Forall->getVars(), Fresh, {Range, "this use"});
    SmallVector<const Term *, 2> Dictionaries;
    for (const Type *Predicate : Forall->getContext())
      if (const Term *Dictionary =
              Wanteds.want(substitute(Ctx, Predicate, Forall->getVars(), Fresh),
                           {Range, "this use"}))
        Dictionaries.push_back(Dictionary);
    T = {Ctx.makeApp(T.Body, Dictionaries),
         substitute(Ctx, Forall->getBody(), Forall->getVars(), Fresh)};
  }
  return T;
}

const Term *Checker::use(const GlobalDecl *Global, const Type *Ty,
                         SMRange Range) {
  TypedTerm T =
      instantiate({Ctx.make<GlobalTerm>(Global), Global->getType()}, Range);
  Wanteds.unify(Ty, T.Ty, {Range, "this syntax"});
  return T.Body;
}

TypePair Checker::splitArrow(const Type *T, SMRange Range) {
  if (TypePair Arrow = matchFunction(T))
    return Arrow;
  TypePair Arrow{freshType(), freshType()};
  Wanteds.unify(T, Ctx.getFunctionType(Arrow.Left, Arrow.Right),
                {Range, "this use as a function"});
  return Arrow;
}

void Checker::splitData(const Type *T, const TyConDecl *Con, Provenance From,
                        SmallVectorImpl<const Type *> &Args) {
  size_t Arity = Con->info().Params.size();
  const auto *Head = dyn_cast<ConType>(getHead(T, &Args));
  if (Head && Head->getDecl() == Con && Args.size() == Arity)
    return;
  Args.clear();
  while (Args.size() < Arity)
    Args.push_back(freshType());
  Wanteds.unify(T, Ctx.getAppType(Ctx.getConType(Con), Args), From);
}

const Type *Checker::getElementType(const Type *List, Provenance From) {
  SmallVector<const Type *, 1> Args;
  splitData(List, Ctx.getBuiltin(Builtin::List), From, Args);
  return Args.front();
}

bool Checker::startsAnswer(const ast::Expr &E) const {
  return !IsInAnswer && llvm::any_of(M.Filled, [&](SMRange Answer) {
    return Answer.Start.getPointer() <= E.Range.Start.getPointer() &&
           E.Range.End.getPointer() <= Answer.End.getPointer();
  });
}

TypedTerm Checker::markAnswer(function_ref<TypedTerm()> Check) {
  llvm::SaveAndRestore Inside(IsInAnswer, true);
  TypedTerm T = Check();
  return {Ctx.make<AnnotatedTerm>(T.Body, nullptr), T.Ty};
}

const Term *Checker::check(const ast::Expr &E, const Type *Expected) {
  if (startsAnswer(E))
    return markAnswer([&] { return TypedTerm{check(E, Expected)}; }).Body;
  if (Nesting > MaxScopes)
    Failed.mistake(E.Range, "more than " + Twine(MaxScopes) +
                                " nested scopes or statements, which is the "
                                "limit");
  if (Failed)
    return getPlaceholder().Body;
  if (!isa<ForallType>(Expected))
    return checkMonotype(E, Expected);
  return skolemise(Expected, 0, E.Range,
                   [&](const Type *Ty) { return checkMonotype(E, Ty); });
}

TypedTerm Checker::infer(const ast::Expr &E) {
  if (startsAnswer(E))
    return markAnswer([&] { return infer(E); });
  if (isa<ast::VarExpr, ast::ConExpr, ast::AppExpr, ast::TypedExpr>(E) &&
      !Failed && !isHole(E) && !Allowed.skips(E.Range) &&
      !(isa<ast::ConExpr>(E) && M.has(ast::Extension::OverloadedLists)))
    return checkApplication(E, nullptr);
  const Type *Ty = freshType();
  return {check(E, Ty), Ty};
}

const Term *Checker::checkMonotype(const ast::Expr &E, const Type *Expected) {
  using ast::ExprKind;
  if (isHole(E))
    return checkHole(E, Expected);
  if (Allowed.skips(E.Range))
    return makeSkipped(E.Range).Body;
  if (const Term *Call = checkSugar(E, Expected))
    return Call;
  switch (E.Kind) {
  case ExprKind::Var:
  case ExprKind::Con:
  case ExprKind::App:
  case ExprKind::Typed:
    return checkApplication(E, Expected).Body;
  case ExprKind::Chain: {
    if (const Term *Skipped = skipChain(cast<ast::ChainExpr>(E)))
      return Skipped;
    const ast::Expr *Grouped = group(cast<ast::ChainExpr>(E));
    return Grouped ? check(*Grouped, Expected) : getPlaceholder().Body;
  }
  case ExprKind::Literal:
    return checkLiteral(cast<ast::LiteralExpr>(E), Expected);
  case ExprKind::Negate: {
    const Term *Negate = use(Sess.getWiredValue("negate"),
                             Ctx.getFunctionType(Expected, Expected), E.Range);
    return Ctx.makeApp(Negate,
                       check(*cast<ast::NegateExpr>(E).Operand, Expected));
  }
  case ExprKind::Tuple:
    return checkTuple(cast<ast::TupleExpr>(E), Expected);
  case ExprKind::List:
    return checkList(cast<ast::ListExpr>(E), Expected);
  case ExprKind::Range:
    return checkRange(cast<ast::RangeExpr>(E), Expected);
  case ExprKind::Section:
    return checkSection(cast<ast::SectionExpr>(E), Expected);
  case ExprKind::Record: {
    const auto &Record = cast<ast::RecordExpr>(E);
    return isa<ast::ConExpr>(Record.Head) ? checkConstruction(Record, Expected)
                                          : checkUpdate(Record, Expected);
  }
  case ExprKind::Lambda: {
    const auto &Lambda = cast<ast::LambdaExpr>(E);
    ast::GuardedBody Body{{}, Lambda.Body};
    return checkClauses(ast::Clause{Lambda.Patterns, Body, {}, E.Range},
                        Expected, E.Range);
  }
  case ExprKind::Let: {
    const auto &Let = cast<ast::LetExpr>(E);
    return checkLet(Let.Decls, [&] { return check(*Let.Body, Expected); });
  }
  case ExprKind::If: {
    const auto &If = cast<ast::IfExpr>(E);
    const Term *Condition =
        check(*If.Condition, Ctx.getBuiltinType(Builtin::Bool));
    const Term *Then = check(*If.Then, Expected);
    return makeIf(Condition, Then, check(*If.Else, Expected));
  }
  case ExprKind::MultiIf:
    requireExtension(ast::Extension::MultiWayIf, "MultiWayIf", E.Range);
    return checkUnguarded(cast<ast::MultiIfExpr>(E).Bodies, {}, Expected,
                          E.Range);
  case ExprKind::Case:
    return checkCase(cast<ast::CaseExpr>(E), Expected);
  case ExprKind::Do:
    return checkDo(cast<ast::DoExpr>(E).Stmts, freshType(), Expected);
  case ExprKind::Comprehension: {
    const auto &List = cast<ast::ComprehensionExpr>(E);
    return checkComprehension(List.Stmts, *List.Body,
                              getElementType(Expected, fromExpression(E)));
  }
  case ExprKind::Selector:
    return checkSelector(cast<ast::SelectorExpr>(E), Expected);
  case ExprKind::Broken:
    Failed.adopt(sema::getFailure(Ctx, M, *cast<ast::BrokenExpr>(E).Equation));
    return getPlaceholder().Body;
  default:
    Failed.mistake(E.Range, "this is not an expression");
    return getPlaceholder().Body;
  }
}

TypedTerm Checker::inferVariable(const ast::Ident &Id) {
  Binder *Local = findLocal(Id);
  if (!Local && FindConstant && !M.lookup(Id, false).Found)
    if (TypedTerm Constant = FindConstant(Id))
      return Constant;
  Symbol *Sym = Local ? nullptr : findGlobal(Id);
  if (Sym)
    Local = Inferred.lookup(Sym);
  if (Local && Local->Ty) {
    Local->IsUsed = true;
    TypedTerm Use{Local->Use, Local->Ty};
    if (Local->Unfinished) {
      Use = instantiate(Use, Id.Range);
      LocalUses[Local->Unfinished].push_back(Use.Ty);
    }
    return Use;
  }
  if (Local)
    Failed.unsupported(Id.Range, quote(Id) + " needs a signature");
  if (Failed)
    return getPlaceholder();

  const Type *Ty = Sym->getGlobal()->getType();
  if (Ty && Ty->hasMeta())
    Ty = S.resolve(Ty);
  if (!Ty || (Ty->hasMeta() && Sym->Home != &M)) {
    reportUntyped(*Sym, Id.Range);
    return getPlaceholder();
  }
  if (Ty->hasMeta())
    UsesOpenType = Sym->IsUsedOpen = true;
  return {Ctx.make<GlobalTerm>(Sym->getGlobal()), Ty};
}

TypedTerm Checker::inferHead(const ast::Expr &E) {
  if (startsAnswer(E))
    return markAnswer([&] { return inferHead(E); });
  if (Allowed.skips(E.Range))
    return makeSkipped(E.Range);
  if (const auto *Var = dyn_cast<ast::VarExpr>(&E); Var && !isHole(E))
    return inferVariable(Var->Id);
  if (const auto *Name = dyn_cast<ast::ConExpr>(&E)) {
    if (findSynonym(E))
      return inferVariable(Name->Id);
    const ConDecl *Con = findConstructor(Name->Id);
    return Con ? TypedTerm{makeConstructor(Ctx, Con), Con->info().Signature}
               : getPlaceholder();
  }
  const auto *Typed = dyn_cast<ast::TypedExpr>(&E);
  if (!Typed)
    return infer(E);
  if (isPartial(*Typed->Annotation))
    requireExtension(ast::Extension::PartialTypeSignatures,
                     "PartialTypeSignatures", Typed->Annotation->Range);
  const Type *Ty = Types.readSignature(*Typed->Annotation);
  return {
      skolemise(Ty, countScoped(*Typed->Annotation), Typed->Annotation->Range,
                [&](const Type *Body) { return check(*Typed->Body, Body); }),
      Ty};
}

/// Finds the head of an application. As in GHC, `f $ x` is read as `f x`, so
/// that `x` may be polymorphic.
const ast::Expr &
Checker::splitApplication(const ast::Expr &E,
                          SmallVectorImpl<const ast::Expr *> &Args) {
  const auto *App = dyn_cast<ast::AppExpr>(&E);
  if (!App || Allowed.skips(E.Range))
    return E;
  const ast::Expr *Head = App->Head;
  ast::ExprList Own = App->Args;
  const auto *Var = dyn_cast<ast::VarExpr>(Head);
  if (Var && Own.size() == 2 && Var->Id.Base.str() == "$" &&
      !isa<ast::TypeArgExpr>(Own[0]) && !findLocal(Var->Id) &&
      M.lookup(Var->Id, false).getUnique() == &Sess.getWired("$"))
    Head = std::exchange(Own, Own.drop_front()).front();
  const ast::Expr &Result = splitApplication(*Head, Args);
  llvm::append_range(Args, Own);
  return Result;
}

TypedTerm Checker::applyType(TypedTerm Head, const ast::TypeArgExpr &Arg) {
  requireExtension(ast::Extension::TypeApplications, "TypeApplications",
                   Arg.Range);
  const auto *Forall = dyn_cast<ForallType>(Head.Ty);
  if (!Forall || Forall->getVars().empty()) {
    Failed.mistake(Arg.Range, "a value of type " + quote(S.resolve(Head.Ty)) +
                                  " takes no type argument");
    return Head;
  }
  const Type *Rest = Ctx.getForallType(Forall->getVars().drop_front(),
                                       Forall->getContext(), Forall->getBody());
  const Type *Given = Types.read(*Arg.Operand, TypeReader::Anything);
  Wanteds.wantKinds(Forall->getVars().take_front(), Given,
                    {Arg.Range, "this type argument"});
  return {Head.Body, substitute(Ctx, Rest, Forall->getVars().front(), Given)};
}

/// \p Expected is null if the type is to be inferred.
TypedTerm Checker::checkApplication(const ast::Expr &E, const Type *Expected) {
  SmallVector<const ast::Expr *, 4> Args;
  const ast::Expr &Head = splitApplication(E, Args);
  if (!checkWidth(Args.size(), E.Range, Failed))
    return getPlaceholder();
  TypedTerm T = inferHead(Head);
  if (const auto *Var = dyn_cast<ast::VarExpr>(&Head);
      Var && !Failed && !Args.empty() && isa<ast::TypeArgExpr>(Args.front())) {
    const Binder *Local = findLocal(Var->Id);
    const Symbol *Global = M.lookup(Var->Id, false).Found;
    if (Local ? !Local->IsParameter && !Local->Signature
              : Global && Global->HasInferredType && !Global->Signature)
      Failed.mistake(Head.Range, quote(Var->Id) + " has no signature, so it "
                                                  "takes no type argument");
  }

  // The result is unified first, so that the arguments know more of their
  // types. Until they are checked, the term is only a list of pieces.
  struct Piece {
    const ast::Expr *Syntax;
    const Type *Ty;
    size_t Position;
  };
  SmallVector<Piece, 4> Pending;
  SmallVector<const Term *, 4> Operands;
  const Term *Function = T.Body;
  auto Instantiate = [&] {
    T = instantiate({Function, T.Ty}, Head.Range);
    SmallVector<const Term *, 2> Dictionaries;
    for (const Term *App = T.Body; App != Function;
         App = cast<AppTerm>(App)->Function)
      Dictionaries.insert(Dictionaries.begin(),
                          cast<AppTerm>(App)->Args.begin(),
                          cast<AppTerm>(App)->Args.end());
    llvm::append_range(Operands, Dictionaries);
  };
  for (const ast::Expr *Arg : Args) {
    if (const auto *TypeArg = dyn_cast<ast::TypeArgExpr>(Arg)) {
      T = applyType(T, *TypeArg);
      continue;
    }
    Instantiate();
    TypePair Arrow = splitArrow(T.Ty, E.Range);
    Pending.push_back({Arg, Arrow.Left, Operands.size()});
    Operands.push_back(nullptr);
    T.Ty = Arrow.Right;
  }
  Instantiate();
  if (Expected)
    Wanteds.unify(Expected, T.Ty, fromExpression(E));
  for (const Piece &P : Pending)
    Operands[P.Position] = check(*P.Syntax, P.Ty);
  return {Ctx.makeApp(Function, Operands), T.Ty};
}

const Term *Checker::checkSection(const ast::SectionExpr &E,
                                  const Type *Expected) {
  TypedTerm Operator = instantiate(inferHead(*E.Operator), E.Operator->Range);
  TypePair First = splitArrow(Operator.Ty, E.Range);
  if (E.OperandIsLeft) {
    Wanteds.unify(Expected, First.Right, fromExpression(E));
    return Ctx.makeApp(Operator.Body, check(*E.Operand, First.Left));
  }
  TypePair Second = splitArrow(First.Right, E.Range);
  Wanteds.unify(Expected, Ctx.getFunctionType(First.Left, Second.Right),
                fromExpression(E));
  // The operand is evaluated once, however often the section is applied.
  const Term *Operand = check(*E.Operand, Second.Left);
  Shared *Right = Matches.share();
  Right->Uses = isa<GlobalTerm, LiteralTerm, ConTerm>(Operand) ? 1 : 2;
  const LocalTerm *Left = Matches.share()->Node;
  return Matches.define(
      Right, Operand,
      Ctx.makeLambda(Left->Var,
                     Ctx.makeApp(Operator.Body, {Left, Right->Node})));
}

const Term *Checker::checkTuple(const ast::TupleExpr &E, const Type *Expected) {
  if (!checkWidth(E.Elements.size(), E.Range, Failed))
    return getPlaceholder().Body;
  SmallVector<const LocalVar *> Params;
  SmallVector<const Type *> ParamTypes, ElementTypes;
  for (size_t Missing = llvm::count(E.Elements, nullptr); Missing--;) {
    requireExtension(ast::Extension::TupleSections, "TupleSections", E.Range);
    TypePair Arrow = splitArrow(Expected, E.Range);
    ParamTypes.push_back(Arrow.Left);
    Expected = Arrow.Right;
  }
  const TyConDecl *Tuple = Ctx.getTuple(E.Elements.size());
  splitData(Expected, Tuple, fromExpression(E), ElementTypes);
  SmallVector<const Term *> Elements;
  for (auto [Element, Ty] : llvm::zip(E.Elements, ElementTypes)) {
    if (Element) {
      Elements.push_back(check(*Element, Ty));
      continue;
    }
    Wanteds.unify(Ty, ParamTypes[Params.size()], fromExpression(E));
    Params.push_back(Ctx.make<LocalVar>());
    Elements.push_back(Ctx.make<LocalTerm>(Params.back()));
  }
  return Ctx.makeLambda(
      Params,
      makeConstructor(Ctx, Tuple->info().Constructors.front(), Elements));
}

const Term *Checker::checkList(const ast::ListExpr &E, const Type *Expected) {
  const Type *Ty = getElementType(Expected, fromExpression(E));
  SmallVector<const Term *> Elements;
  for (const ast::Expr *Element : E.Elements)
    Elements.push_back(check(*Element, Ty));
  return makeList(Ctx, Elements);
}

const Term *Checker::checkRange(const ast::RangeExpr &E, const Type *Expected) {
  const Type *Ty = getElementType(Expected, fromExpression(E));
  SmallVector<const Term *, 3> Args;
  for (const ast::Expr *Bound : {E.From, E.Then, E.To})
    if (Bound)
      Args.push_back(check(*Bound, Ty));
  std::string Method =
      std::string("enumFrom") + (E.Then ? "Then" : "") + (E.To ? "To" : "");
  const Type *MethodType = Ctx.getFunctionType(
      SmallVector<const Type *, 3>(Args.size(), Ty), Ctx.getListType(Ty));
  return Ctx.makeApp(use(Sess.getWiredValue(Method), MethodType, E.Range),
                     Args);
}
