//===- Patterns.cpp - Checking patterns -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "DataFamilies.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::sema;

static const Pattern Wildcard;

static Provenance fromPattern(SMRange Range) { return {Range, "this pattern"}; }

const Pattern *Checker::makePattern(Pattern P,
                                    ArrayRef<const Pattern *> Parts) {
  P.Parts = Ctx.copy(Parts);
  return Ctx.make<Pattern>(P);
}

OpenedConstructor Checker::openConstructor(const ConDecl *Con,
                                           const Type *Subject, SMRange Range) {
  const ConInfo &Info = Con->info();
  OpenedConstructor Result;
  SmallVector<const Type *> Args;
  splitData(Subject, Con->Parent, fromPattern(Range), Args);
  Result.Ty = Ctx.getAppType(Ctx.getConType(Con->Parent), Args);
  SmallVector<const RigidVar *> Vars(Info.Universals);
  SmallVector<const Type *> Context(Info.Context);
  if (getDataInstance(Con)) {
    requireInstance(Con, Subject, Range, Vars, Args);
    llvm::erase_if(Context, [&](const Type *Predicate) {
      TypePair Sides = matchEquality(substitute(Ctx, Predicate, Vars, Args));
      return Sides && S.resolve(Sides.Left) == S.resolve(Sides.Right);
    });
  }
  if (Vars.size() < Info.Universals.size() + Info.Existentials.size() ||
      !Context.empty())
    Wanteds.open();
  for (const RigidVar *Var : Info.Existentials) {
    if (llvm::is_contained(Vars, Var))
      continue;
    Vars.push_back(Var);
    Args.push_back(Wanteds.createSkolem(Var, Range));
  }
  for (const Type *Written : Context) {
    const Type *Predicate = S.resolve(substitute(Ctx, Written, Vars, Args));
    if (const Binder *B = bindDictionary(Predicate, Range))
      Result.Dictionaries.push_back(B->Var);
    else
      Result.Equalities.push_back(Predicate);
  }
  for (const Type *Field : Info.Fields)
    Result.Fields.push_back(substitute(Ctx, Field, Vars, Args));
  return Result;
}

const Pattern *Checker::bindPattern(const ast::Ident &Id, const Type *Ty,
                                    const Pattern *Rest) {
  const Binder *B = bind(Id.Base, Ty, Id.Range);
  if (B->Shadows && B->Shadows->Position >= FirstPatternVar)
    Failed.mistake(Id.Range, quote(Id) + " is bound twice");
  return makePattern({.Form = Pattern::Bind, .Var = B->Var}, Rest);
}

/// A null field is a wildcard.
const Pattern *Checker::checkConstructorPattern(const ConDecl *Con,
                                                ast::ExprList Fields,
                                                const Type *Ty, SMRange Range) {
  size_t Arity = Con->info().Fields.size();
  if (Fields.size() != Arity) {
    Failed.mistake(Range, quote(Con->Id) + " has " + Twine(Arity) +
                              (Arity == 1 ? " field" : " fields") +
                              ", but the pattern has " + Twine(Fields.size()));
    return &Wildcard;
  }
  OpenedConstructor Opened = openConstructor(Con, Ty, Range);
  if (!Opened.Equalities.empty() && !M.has(ast::Extension::TypeFamilies))
    requireExtension(ast::Extension::GADTs, "GADTs", Range);
  SmallVector<const Pattern *> Parts;
  for (const LocalVar *Dictionary : Opened.Dictionaries)
    Parts.push_back(
        makePattern({.Form = Pattern::Bind, .Var = Dictionary}, &Wildcard));
  for (auto [Field, FieldType] : llvm::zip(Fields, Opened.Fields))
    Parts.push_back(Field ? checkPattern(*Field, FieldType) : &Wildcard);

  // Matching a newtype evaluates nothing. Around a hole it stays a case, from
  // which the search learns that the field is smaller.
  if (Con->Parent->info().IsNewtype && !HasHoles && Parts.size() == 1) {
    const Pattern *Field = Parts.front();
    if (Field == &Wildcard)
      return Field;
    const LocalTerm *Whole = Matches.share()->Node;
    return makePattern({.Form = Pattern::View,
                        .Function = Ctx.makeLambda(
                            Whole->Var, makeProjection(Ctx, Whole, Con, 0))},
                       Field);
  }
  return makePattern({.Form = Pattern::Constructor,
                      .Con = Con,
                      .Ty = Opened.Ty,
                      .Equalities = Ctx.copy(Opened.Equalities)},
                     Parts);
}

const Pattern *Checker::checkListPattern(const ast::ListExpr &P,
                                         const Type *Ty) {
  if (!checkWidth(P.Elements.size(), P.Range, Failed))
    return &Wildcard;
  const Type *Element = getElementType(Ty, fromPattern(P.Range));
  SmallVector<const Pattern *> Elements;
  for (const ast::Pattern *Sub : P.Elements)
    Elements.push_back(checkPattern(*Sub, Element));
  const Pattern *List =
      makePattern({.Form = Pattern::Constructor, .Con = Ctx.getNil()}, {});
  for (const Pattern *Head : llvm::reverse(Elements))
    List = makePattern({.Form = Pattern::Constructor, .Con = Ctx.getCons()},
                       {Head, List});
  return List;
}

const Pattern *Checker::checkLiteralPattern(const ast::Pattern &P,
                                            const Type *Ty) {
  const Term *Constant = check(P, Ty);
  if (const auto *Plain = dyn_cast<LiteralTerm>(Constant))
    if (Plain->Constant == Literal{Literal::String, 0, {}})
      return makePattern({.Form = Pattern::Constructor, .Con = Ctx.getNil()},
                         {});
  const Type *Test =
      Ctx.getFunctionType({Ty, Ty}, Ctx.getBuiltinType(Builtin::Bool));
  const Term *Equals = isa<LiteralTerm>(Constant)
                           ? use(Sess.getWiredValue("=="), Test, P.Range)
                           : callSugar("==", {}, Test, P.Range);
  return makePattern(
      {.Form = Pattern::View, .Function = Equals, .Argument = Constant},
      makePattern({.Form = Pattern::Constructor, .Con = Ctx.getBool(true)},
                  {}));
}

const Pattern *Checker::checkTypedPattern(const ast::TypedExpr &P,
                                          const Type *Ty) {
  requireExtension(ast::Extension::ScopedTypeVariables, "ScopedTypeVariables",
                   P.Range);
  SmallVector<const RigidVar *> New;
  Types.bindFree(*P.Annotation, New);
  for (auto &Entry : MutableArrayRef(Types.Scope).take_back(New.size()))
    Entry.second = freshType();
  const Type *Written = Types.read(*P.Annotation);
  Wanteds.unify(Ty, Written, fromPattern(P.Range));
  return checkPattern(*P.Body, Written);
}

SmallVector<Binder *> Checker::project(const ast::Pattern &P, TypedTerm Subject,
                                       Binder &Whole) {
  SmallVector<Binder *> Bound;
  SmallVector<const Term *> Values;
  const ConDecl *Tuple = nullptr;
  size_t First = Locals.size(), Depth = Wanteds.getDepth();
  Shared *Fail = Matches.share();
  const Term *Match = checkMatch(P, Subject, Fail, [&] {
    if (Wanteds.getDepth() != Depth)
      Failed.unsupported(P.Range, "a lazy pattern cannot open a constructor "
                                  "that has existentials or a context");
    for (Binder *B : llvm::drop_begin(Locals, First))
      if (B->Id) {
        Bound.push_back(B);
        Values.push_back(B->Use);
      }
    // Evaluating a strict binding must not evaluate its variable as well.
    const auto *Bang = dyn_cast<ast::BangPattern>(&P);
    if (Values.size() == 1 && (Bang ? !isa<ast::VarExpr>(Bang->Operand)
                                    : M.has(ast::Extension::Strict)))
      Values.push_back(Values.front());
    if (Values.size() == 1)
      return Values.front();
    Tuple = Ctx.getTuple(Values.size())->info().Constructors.front();
    return makeConstructor(Ctx, Tuple, Values);
  });
  Whole.Definition =
      Matches.define(Fail, getFailure(Fail->Uses == 0, P.Range), Match);
  for (auto [I, B] : llvm::enumerate(Bound))
    B->Definition =
        Tuple ? makeProjection(Ctx, Whole.Use, Tuple, I) : Whole.Use;
  return Bound;
}

const Pattern *Checker::checkLazyPattern(const ast::Pattern &P,
                                         const Type *Ty) {
  const LocalTerm *Subject = Matches.share()->Node;
  const LocalTerm *Parts = Matches.share()->Node;
  Binder Whole;
  Whole.Use = Parts;
  SmallVector<LetBinding> Definitions;
  for (const Binder *Inner : project(P, {Subject, Ty}, Whole))
    Definitions.push_back(
        {bind(Inner->Id, Inner->Ty, Inner->Range)->Var, Inner->Definition});
  Definitions.push_back({Parts->Var, Whole.Definition});
  return makePattern({.Form = Pattern::Lazy,
                      .Var = Subject->Var,
                      .Definitions = Ctx.copy(Definitions)},
                     &Wildcard);
}

const Pattern *Checker::checkPattern(const ast::Pattern &P, const Type *Ty) {
  using ast::ExprKind;
  auto Construct = [&](const ast::Expr &Head, auto GetFields) {
    const auto *Name = dyn_cast<ast::ConExpr>(&Head);
    if (!Name)
      Failed.unsupported(P.Range, "this kind of pattern is unsupported");
    const ConDecl *Con = Name ? findConstructor(Name->Id) : nullptr;
    return Con ? checkConstructorPattern(Con, GetFields(Con), Ty, P.Range)
               : &Wildcard;
  };
  if (Failed)
    return &Wildcard;
  if (const Pattern *View = checkOverloadedList(P, Ty))
    return View;
  if (const Pattern *Skipped = skipPattern(P))
    return Skipped;
  switch (P.Kind) {
  case ExprKind::Wildcard:
    return &Wildcard;
  case ExprKind::Var:
    return bindPattern(cast<ast::VarExpr>(P).Id, Ty, &Wildcard);
  case ExprKind::As: {
    const auto &As = cast<ast::AsPattern>(P);
    const LocalVar *Var = bindPattern(As.Id, Ty, &Wildcard)->Var;
    return makePattern({.Form = Pattern::Bind, .Var = Var},
                       checkPattern(*As.Pat, Ty));
  }
  case ExprKind::Literal:
  case ExprKind::Negate:
    return checkLiteralPattern(P, Ty);
  case ExprKind::Chain: {
    const ast::Pattern *Grouped = group(cast<ast::ChainExpr>(P));
    return Grouped ? checkPattern(*Grouped, Ty) : &Wildcard;
  }
  case ExprKind::Record: {
    const auto &Record = cast<ast::RecordExpr>(P);
    if (const Symbol *Synonym = findSynonym(*Record.Head))
      return checkSynonymPattern(*Synonym, P, {}, Ty);
    return Construct(*Record.Head, [&](const ConDecl *Con) {
      return arrangeFields(Record, Con, true);
    });
  }
  case ExprKind::Tuple: {
    ast::ExprList Elements = cast<ast::TupleExpr>(P).Elements;
    if (!checkWidth(Elements.size(), P.Range, Failed))
      return &Wildcard;
    return checkConstructorPattern(
        Ctx.getTuple(Elements.size())->info().Constructors.front(), Elements,
        Ty, P.Range);
  }
  case ExprKind::List:
    return checkListPattern(cast<ast::ListExpr>(P), Ty);
  case ExprKind::Typed:
    return checkTypedPattern(cast<ast::TypedExpr>(P), Ty);
  case ExprKind::Lazy:
    return checkLazyPattern(*cast<ast::LazyPattern>(P).Operand, Ty);
  case ExprKind::Bang:
    requireExtension(ast::Extension::BangPatterns, "BangPatterns", P.Range);
    return makeStrict(checkPattern(*cast<ast::BangPattern>(P).Operand, Ty));
  case ExprKind::View: {
    requireExtension(ast::Extension::ViewPatterns, "ViewPatterns", P.Range);
    const auto &View = cast<ast::ViewPattern>(P);
    const Type *Result = freshType();
    const Term *Function = check(*View.View, Ctx.getFunctionType(Ty, Result));
    return makePattern({.Form = Pattern::View, .Function = Function},
                       checkPattern(*View.Pat, Result));
  }
  default: {
    SmallVector<const ast::Expr *, 4> Fields;
    const ast::Expr &Head = splitApplication(P, Fields);
    if (const Symbol *Synonym = findSynonym(Head))
      return checkSynonymPattern(*Synonym, P, Fields, Ty);
    return Construct(Head, [&](const ConDecl *) { return ArrayRef(Fields); });
  }
  }
}

void Checker::checkPatterns(ast::ExprList Patterns, ArrayRef<const Type *> Tys,
                            SmallVectorImpl<const Pattern *> &Out) {
  llvm::SaveAndRestore Distinct(FirstPatternVar, Locals.size());
  for (auto [P, Ty] : llvm::zip(Patterns, Tys))
    Out.push_back(checkOutermost(P, Ty));
}
