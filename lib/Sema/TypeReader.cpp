//===- TypeReader.cpp - From the syntax of types to the IR ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "TypeReader.h"
#include "Kinds.h"
#include "swathe/Syntax/Walk.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::sema;

bool sema::checkWidth(size_t Count, SMRange Range, FirstFailure &Failed) {
  if (Count > MaxWidth)
    Failed.mistake(Range, "this has more than " + Twine(MaxWidth) +
                              " parts, which is the limit");
  return Count <= MaxWidth;
}

const ConDecl *sema::getSyntacticConstructor(Context &Ctx, Name Id) {
  StringRef Text = Id.str();
  if (Text == ":")
    return Ctx.getCons();
  if (Text == "[]")
    return Ctx.getNil();
  if (!Text.starts_with("(") || Text.size() > MaxWidth)
    return nullptr;
  return Ctx.getTuple(Text == "()" ? 0 : Text.size() - 1)
      ->info()
      .Constructors.front();
}

/// The type constructor that built-in syntax spells, or null.
static const TyConDecl *getSyntacticType(Context &Ctx, Name Id) {
  StringRef Text = Id.str();
  if (Text == "->")
    return Ctx.getBuiltin(Builtin::Arrow);
  if (Text == "~")
    return Ctx.getBuiltin(Builtin::Equality);
  const ConDecl *Con = Text == ":" ? nullptr : getSyntacticConstructor(Ctx, Id);
  return Con ? Con->Parent : nullptr;
}

ast::Fixity sema::getFixity(Context &Ctx, const Module &M, const ast::Ident &Id,
                            bool IsType) {
  const Decl *D = getSyntacticConstructor(Ctx, Id.Base);
  if (!D && IsType)
    D = getSyntacticType(Ctx, Id.Base);
  for (bool Space : {IsType, false})
    if (const Symbol *S = D ? nullptr : M.lookup(Id, Space).Found)
      D = S->D;
  if (!D)
    return {};
  return {ast::Associativity(D->Fix.Assoc), D->Fix.Precedence};
}

bool sema::isPartial(const ast::Type &T) {
  auto AnyPartial = [](ast::ExprList Parts) {
    return llvm::any_of(Parts, [](const auto *P) { return isPartial(*P); });
  };
  if (const auto *App = dyn_cast<ast::AppExpr>(&T))
    return isPartial(*App->Head) || AnyPartial(App->Args);
  if (const auto *Arrow = dyn_cast<ast::FunctionType>(&T))
    return AnyPartial({Arrow->Param, Arrow->Result});
  if (const auto *Forall = dyn_cast<ast::ForallType>(&T))
    return AnyPartial(Forall->Context) || isPartial(*Forall->Body);
  if (const auto *Tuple = dyn_cast<ast::TupleExpr>(&T))
    return AnyPartial(Tuple->Elements);
  if (const auto *List = dyn_cast<ast::ListExpr>(&T))
    return AnyPartial(List->Elements);
  if (const auto *Chain = dyn_cast<ast::ChainExpr>(&T))
    return llvm::any_of(Chain->Links, [](const ast::ChainLink &Link) {
      return isPartial(*Link.Operand);
    });
  return isa<ast::WildcardExpr>(T);
}

const Type *sema::quantify(Context &Ctx, ArrayRef<const RigidVar *> Vars,
                           ArrayRef<const Type *> Context, const Type *Body) {
  const auto *Inner = dyn_cast<ForallType>(Body);
  if (!Inner)
    return Ctx.getForallType(Vars, Context, Body);
  SmallVector<const RigidVar *> AllVars(Vars);
  SmallVector<const Type *> Predicates(Context);
  llvm::append_range(AllVars, Inner->getVars());
  llvm::append_range(Predicates, Inner->getContext());
  return Ctx.getForallType(AllVars, Predicates, Inner->getBody());
}

SmallVector<const RigidVar *> sema::getRigidVars(const Type *T) {
  SmallVector<const Type *> Free;
  collectVariables(T, Free);
  SmallVector<const RigidVar *> Vars;
  for (const Type *Var : Free)
    Vars.push_back(cast<RigidVar>(Var));
  return Vars;
}

const Type *sema::applyToVars(Context &Ctx, const TyConDecl *Con,
                              ArrayRef<const RigidVar *> Vars) {
  return Ctx.getAppType(Ctx.getConType(Con), SmallVector<const Type *>(Vars));
}

void TypeReader::bind(ArrayRef<const RigidVar *> Vars) {
  for (const RigidVar *Var : Vars)
    bind(Var->getName(), Var);
}

void TypeReader::bindNew(ArrayRef<ast::TypeBinder> Binders,
                         SmallVectorImpl<const RigidVar *> &Vars) {
  for (const ast::TypeBinder &Binder : Binders) {
    Vars.push_back(createVariable(Binder.Id.Base));
    if (Binder.Kind)
      annotate(Vars.back(), *Binder.Kind);
    bind(Vars.back());
  }
}

void TypeReader::annotate(const Type *T, const ast::Type &Kind) {
  SmallVector<const RigidVar *> KindVars;
  bindFree(Kind, KindVars);
  llvm::SaveAndRestore<decltype(MakeWildcard)> Inferred(
      MakeWildcard, [&] { return createVariable(Ctx.getName("k")); });
  const Type *Written = read(Kind, Anything);
  Notes.Annotations.push_back({T, Written});
}

void TypeReader::bindFree(const ast::Type &T,
                          SmallVectorImpl<const RigidVar *> &Vars) {
  ast::forEachTypeName(T, [&](const ast::Expr &Part) {
    const auto *Var = dyn_cast<ast::VarExpr>(&Part);
    if (Var && !find(Var->Id.Base))
      bindNew(ast::TypeBinder{Var->Id}, Vars);
  });
}

const Type *TypeReader::find(Name Id) const {
  for (auto [Bound, T] : llvm::reverse(Scope))
    if (Bound == Id)
      return T;
  return nullptr;
}

const Type *TypeReader::getPlaceholder() {
  return Ctx.getConType(Sess.getUnknownType(Ctx.getName("?")).getTyCon());
}

const ast::Type &TypeReader::split(const ast::Type &T,
                                   SmallVectorImpl<const ast::Type *> &Args) {
  if (const auto *Kinded = dyn_cast<ast::TypedExpr>(&T))
    return split(*Kinded->Body, Args);
  if (const auto *Chain = dyn_cast<ast::ChainExpr>(&T)) {
    DiagnosticList Diags;
    const ast::Type *Grouped = ast::resolveChain(
        *Chain, [&](const auto &Id) { return getFixity(Ctx, M, Id, true); },
        Ctx, Diags);
    Failed.adopt(Diags);
    return Grouped ? split(*Grouped, Args) : T;
  }
  const auto *App = dyn_cast<ast::AppExpr>(&T);
  if (!App)
    return T;
  const ast::Type &Head = split(*App->Head, Args);
  for (const ast::Type *Arg : App->Args)
    if (!isa<ast::TypeArgExpr>(Arg))
      Args.push_back(Arg);
  return Head;
}

const TyConDecl *TypeReader::findHead(const ast::Type &T) {
  SmallVector<const ast::Type *> Args;
  const ast::Type &Head = split(T, Args);
  if (isa<ast::VarExpr>(Head))
    return nullptr;
  if (const auto *Con = dyn_cast<ast::ConExpr>(&Head); Con && !Con->Ticked) {
    const Symbol *S = M.lookup(Con->Id, true).getUnique();
    if (S && S->Form == Symbol::Data)
      return S->getTyCon();
  }
  const auto *Tuple = dyn_cast<ast::TupleExpr>(&Head);
  if (Tuple && !T.Ticked && Tuple->Elements.size() <= MaxWidth)
    return Ctx.getTuple(Tuple->Elements.size());
  size_t Outer = Scope.size();
  SmallVector<const RigidVar *> Vars;
  bindFree(T, Vars);
  const TyConDecl *Con = getHeadDecl(read(T, Anything));
  Scope.truncate(Outer);
  return Con;
}

const Type *TypeReader::read(const ast::Type &T, Position Where) {
  if (const auto *Kinded = dyn_cast<ast::TypedExpr>(&T)) {
    const Type *Body = read(*Kinded->Body, Where);
    annotate(Body, *Kinded->Annotation);
    return Body;
  }
  SmallVector<const ast::Type *, 4> Written;
  const ast::Type &Head = split(T, Written);
  SmallVector<const Type *, 4> Args;
  for (const ast::Type *Arg : Written)
    Args.push_back(read(*Arg, Anything));
  const Type *Result = readHead(Head, Args, Where);
  if (Result && Result->getSize() > MaxTypeSize)
    Failed.mistake(T.Range, "this type has more than " + Twine(MaxTypeSize) +
                                " parts, which is the limit");
  return Result && Result->getSize() <= MaxTypeSize ? Result : getPlaceholder();
}

const Type *TypeReader::readHead(const ast::Type &Head,
                                 ArrayRef<const Type *> Args, Position Where) {
  const Type *Result = nullptr;
  if (const auto *Con = dyn_cast<ast::ConExpr>(&Head))
    return readName(*Con, Args, Where);
  if (const auto *Var = dyn_cast<ast::VarExpr>(&Head)) {
    Result = find(Var->Id.Base);
    if (!Result)
      Failed.mistake(Head.Range,
                     "type variable " + quote(Var->Id) + " is not in scope");
  } else if (const auto *Arrow = dyn_cast<ast::FunctionType>(&Head)) {
    const Type *Param = read(*Arrow->Param);
    Result = Ctx.getFunctionType(Param, read(*Arrow->Result));
  } else if (const auto *Forall = dyn_cast<ast::ForallType>(&Head)) {
    if (Where == Predicate)
      Failed.unsupported(Head.Range, "quantified constraints are unsupported");
    Result = readForall(*Forall);
  } else if (const auto *List = dyn_cast<ast::ListExpr>(&Head)) {
    Result = readList(*List);
  } else if (const auto *Tuple = dyn_cast<ast::TupleExpr>(&Head)) {
    Result = readTuple(*Tuple, Where);
  } else if (const auto *Lit = dyn_cast<ast::LiteralExpr>(&Head)) {
    uint64_t Number = 0;
    std::string Text(Lit->Chars.begin(), Lit->Chars.end());
    if (Lit->Form == ast::LiteralKind::String)
      Result = Ctx.getStrType(Ctx.getName(Text));
    else if (!Lit->Digits.getAsInteger(10, Number))
      Result = Ctx.getNatType(Number);
  } else if (isa<ast::WildcardExpr>(Head)) {
    if (MakeWildcard)
      Result = MakeWildcard();
    else
      Failed.mistake(Head.Range, "a type wildcard is not allowed here");
  }
  if (Result)
    return Ctx.getAppType(Result, Args);
  Failed.unsupported(Head.Range, "this kind of type is unsupported");
  return nullptr;
}

const Type *TypeReader::readForall(const ast::ForallType &Forall) {
  size_t Outer = Scope.size();
  SmallVector<const RigidVar *> Vars;
  SmallVector<const Type *> Context;
  bindNew(Forall.Binders, Vars);
  readContext(Forall.Context, Context);
  const Type *Body = read(*Forall.Body);
  Scope.truncate(Outer);
  return quantify(Ctx, Vars, Context, Body);
}

const Type *TypeReader::readList(const ast::ListExpr &List) {
  if (!List.Ticked && List.Elements.size() == 1)
    return Ctx.getListType(read(*List.Elements[0], Anything));
  const Type *Cons = Ctx.getConType(Ctx.getPromoted(Ctx.getCons()));
  const Type *Result = Ctx.getConType(Ctx.getPromoted(Ctx.getNil()));
  for (const ast::Type *Element : llvm::reverse(List.Elements))
    Result = Ctx.getAppType(Cons, {read(*Element, Anything), Result});
  return Result;
}

const Type *TypeReader::readTuple(const ast::TupleExpr &Tuple, Position Where) {
  if (!checkWidth(Tuple.Elements.size(), Tuple.Range, Failed))
    return nullptr;
  SmallVector<const Type *> Elements;
  for (const ast::Type *Element : Tuple.Elements)
    Elements.push_back(read(*Element, Tuple.Ticked ? Anything : Where));
  const TyConDecl *Con = Ctx.getTuple(Elements.size());
  if (Tuple.Ticked)
    Con = Ctx.getPromoted(Con->info().Constructors.front());
  return Ctx.getAppType(Ctx.getConType(Con), Elements);
}

const Type *TypeReader::readPromoted(const ast::Ident &Id) {
  const ConDecl *Con = getSyntacticConstructor(Ctx, Id.Base);
  if (!Con)
    if (const Symbol *S = Sess.resolve(M, Id, false, Failed))
      Con = dyn_cast<ConDecl>(S->D);
  return Con ? Ctx.getConType(Ctx.getPromoted(Con)) : getPlaceholder();
}

const Type *TypeReader::readName(const ast::ConExpr &Con,
                                 ArrayRef<const Type *> Args, Position Where) {
  StringRef Text = Con.Id.Base.str();
  if (Con.Ticked || Text == ":")
    return Ctx.getAppType(readPromoted(Con.Id), Args);
  if (const TyConDecl *Known = getSyntacticType(Ctx, Con.Id.Base)) {
    checkArity(Known->Id, Known->info().Params.size(), Args.size(), Con.Range,
               Where);
    return Ctx.getAppType(Ctx.getConType(Known), Args);
  }
  if (Text == "*" && Args.empty())
    return Ctx.getBuiltinType(Builtin::Star);
  if (M.has(ast::Extension::DataKinds) && !M.lookup(Con.Id, true).Found &&
      M.lookup(Con.Id, false).Found)
    return Ctx.getAppType(readPromoted(Con.Id), Args);
  const Symbol *Sym = Sess.resolve(M, Con.Id, true, Failed);
  return Sym ? apply(*Sym, Args, Con.Range, Where) : nullptr;
}

bool TypeReader::checkArity(Name Id, size_t Arity, size_t Given, SMRange Range,
                            Position Where) {
  if (Given == Arity || (Given < Arity && Where == Anything))
    return true;
  Failed.mistake(Range, quote(Id) + " takes " + Twine(Arity) +
                            (Arity == 1 ? " argument" : " arguments") +
                            ", but is given " + Twine(Given));
  return false;
}

const Type *TypeReader::apply(const Symbol &Sym, ArrayRef<const Type *> Args,
                              SMRange Range, Position Where) {
  const TyConDecl *Con = Sym.getTyCon();
  if (Sym.Form == Symbol::Data && Where == Predicate)
    Failed.mistake(Range, quote(Con->Id) + " is a type, not a class");
  if (Sym.Form == Symbol::Class && Where == OfValues)
    Failed.mistake(Range, quote(Con->Id) + " is a class, not a type");
  if (Sym.Form == Symbol::UnknownType)
    return Ctx.getAppType(Ctx.getConType(Con), Args);

  size_t Arity = Sym.getHead()->Params.size();
  if (Sym.Form == Symbol::Data || Sym.Form == Symbol::Class) {
    if (Sym.Form == Symbol::Data)
      Arity = Con->info().Params.size();
    // An interface may leave out parameters, or show those for kinds.
    if (Sym.Home->From != ModuleSource::Interface &&
        M.From != ModuleSource::Interface)
      checkArity(Con->Id, Arity, Args.size(), Range, Where);
    return Ctx.getAppType(Ctx.getConType(Con), Args);
  }

  if (Args.size() < Arity) {
    checkArity(Con->Id, Arity, Args.size(), Range, OfValues);
    return nullptr;
  }
  ArrayRef<const Type *> Own = Args.take_front(Arity);
  if (Sym.Form == Symbol::Family)
    return Ctx.getAppType(Ctx.getFamilyType(Con, Own), Args.drop_front(Arity));
  ArrayRef<const RigidVar *> Params = Con->info().Params;
  Failed.adopt(Sym.Failed);
  if (!Sym.Expansion) {
    Failed.mistake(Range, "the synonym " + quote(Con->Id) +
                              " is defined in terms of itself");
    return nullptr;
  }
  if (!Own.empty() || Sym.Expansion->hasForall())
    Notes.Annotations.push_back({Ctx.getAppType(Ctx.getConType(Con), Own)});
  return Ctx.getAppType(substitute(Ctx, Sym.Expansion, Params, Own),
                        Args.drop_front(Arity));
}

/// Moves each variable ahead of those whose kinds mention it, as GHC does.
static void sortByScope(MutableArrayRef<const RigidVar *> Vars) {
  for (auto *Next = Vars.begin(); Next != Vars.end(); ++Next)
    std::rotate(std::find_if(Vars.begin(), Next,
                             [&](const RigidVar *Var) {
                               return Var->getVarKind() &&
                                      occursIn(*Next, Var->getVarKind());
                             }),
                Next, Next + 1);
}

const Type *TypeReader::readSignature(const ast::Type &T) {
  llvm::SaveAndRestore OwnNotes(Notes, KindNotes());
  size_t Outer = Scope.size();
  SmallVector<const RigidVar *> Vars;
  bindFree(T, Vars);
  const Type *Body = read(T);
  Scope.truncate(Outer);
  inferKinds(Ctx, M, Notes, quantify(Ctx, Vars, {}, Body), T.Range, Failed);
  if (!Notes.Annotations.empty())
    sortByScope(Vars);
  return quantify(Ctx, Vars, {}, Body);
}

static void flatten(const Type *Predicate, SmallVectorImpl<const Type *> &Out) {
  SmallVector<const Type *> Parts;
  const auto *Con = dyn_cast<ConType>(getHead(Predicate, &Parts));
  if (!Con || Con->getDecl()->Role != Builtin::Tuple)
    return Out.push_back(Predicate);
  for (const Type *Part : Parts)
    flatten(Part, Out);
}

void TypeReader::readContext(ast::ExprList Context,
                             SmallVectorImpl<const Type *> &Out) {
  for (const ast::Type *T : Context)
    if (!isa<ast::WildcardExpr>(T) || !MakeWildcard)
      flatten(read(*T, Predicate), Out);
}

Symbol *TypeReader::readEquation(const ast::FamilyEquation &Syntax,
                                 FamilyEquation &Out) {
  SmallVector<const RigidVar *> Vars;
  bindFree(*Syntax.Left, Vars);
  MakeWildcard = [&] {
    return Vars.emplace_back(createVariable(Ctx.getName("w")));
  };
  const auto *Left = dyn_cast<FamilyType>(read(*Syntax.Left, Anything));
  MakeWildcard = nullptr;
  const Type *Right = read(*Syntax.Right, Anything);
  Scope.clear();
  if (!Left)
    Failed.unsupported(Syntax.Left->Range, "this is no known type family");
  if (const auto *App = dyn_cast<ast::AppExpr>(Syntax.Left);
      App && llvm::any_of(App->Args, llvm::IsaPred<ast::TypeArgExpr>))
    Failed.unsupported(App->Range, "matching on '@kind' is unsupported");
  ArrayRef<TypePair> Kinds = inferPatternKinds(Ctx, M, takeNotes(), Left, Right,
                                               Syntax.Left->Range, Failed);
  if (Failed)
    return nullptr;
  Out = {Ctx.copy(Vars), Ctx.copy(Left->getOperands()), Right, Kinds};
  return Symbol::of(Left->getDecl());
}
