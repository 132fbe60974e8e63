//===- TypeDecls.cpp - Data types, classes and the types of globals -------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Desugar.h"
#include "Kinds.h"
#include "TypeReader.h"
#include "llvm/ADT/StringSwitch.h"

using namespace swathe;
using namespace swathe::sema;

/// The kind that a declaration, or a standalone signature, gives to \p Sym, and
/// how many of its arrows the declaration's parameters account for.
static std::pair<const ast::Type *, size_t> findKind(const Symbol &Sym) {
  const ast::TypeHead &Head = *Sym.getHead();
  const auto &Syntax = *cast<ast::DataDecl>(Sym.Definition);
  if (Head.Kind || Syntax.Constructors.empty() ||
      !Syntax.Constructors[0].Result)
    return {Head.Kind, 0};
  if (Sym.Signature)
    return {cast<ast::KindSignatureDecl>(Sym.Signature)->Head.Kind,
            Head.Params.size()};
  return {nullptr, 0};
}

/// Adds a parameter for each arrow of `data T :: k1 -> k2 -> Type`.
static void addKindParams(Context &Ctx, const Symbol &Sym,
                          SmallVectorImpl<const RigidVar *> &Params) {
  auto [Kind, Named] = findKind(Sym);
  for (size_t Position = 0; Kind; ++Position) {
    while (const auto *Forall = dyn_cast<ast::ForallType>(Kind))
      Kind = Forall->Body;
    const auto *Arrow = dyn_cast<ast::FunctionType>(Kind);
    if (Arrow && Position >= Named)
      Params.push_back(Ctx.createRigidVar(
          Ctx.getName(std::string(1, char('a' + Params.size() % 26)))));
    Kind = Arrow ? Arrow->Result : nullptr;
  }
}

/// The roles that are written. GHC shows them unless all are representational.
/// What a bundled module keeps to itself is not known to be as it is in GHC's
/// library, so there the rest are nominal.
static ArrayRef<TypeRole> readRoles(Context &Ctx, const Symbol &Data) {
  const Module &M = *Data.Home;
  SmallVector<TypeRole> Roles;
  for (const ast::RoleAnnotation &Written : M.Syntax->Roles)
    if (Written.Id.Base == Data.getName())
      for (const ast::Ident &Role : Written.Roles)
        Roles.push_back(
            llvm::StringSwitch<TypeRole>(Role.Base.str())
                .Case("nominal", TypeRole::Nominal)
                .Case("representational", TypeRole::Representational)
                .Default(TypeRole::Phantom));
  auto IsHidden = [&](const Symbol *Child) {
    return M.getExports().find(Child->getName(), false) != Child;
  };
  size_t Arity = Data.getTyCon()->edit().Params.size();
  if (M.From == ModuleSource::Interface)
    Roles.resize(Arity, TypeRole::Representational);
  else if (M.isBundled() && llvm::any_of(Data.Children, IsHidden))
    Roles.resize(Arity, TypeRole::Nominal);
  return Ctx.copy(Roles);
}

static void loadClass(Session &Sess, Symbol &Sym, TypeReader &Reader) {
  Context &Ctx = Sess.Ctx;
  const auto &Syntax = *cast<ast::ClassDecl>(Sym.Definition);
  TyConInfo &Info = Sym.getTyCon()->edit();
  SmallVector<const Type *> Superclasses;
  Reader.readContext(Syntax.Context, Superclasses);
  Info.Superclasses = Ctx.copy(Superclasses);

  SmallVector<const GlobalDecl *> Methods;
  for (const Symbol *Child : Sym.Children)
    if (Child->Form == Symbol::Method)
      Methods.push_back(Child->getGlobal());
  Info.Methods = Ctx.copy(Methods);

  auto ToMask = [&](ArrayRef<ast::Ident> Names) {
    uint32_t Mask = 0;
    for (auto [I, Param] : llvm::enumerate(Info.Params.take_front(32)))
      for (const ast::Ident &Id : Names)
        Mask |= uint32_t(Id.Base == Param->getName()) << I;
    return Mask;
  };
  SmallVector<FunctionalDependency> Dependencies;
  for (const ast::FunctionalDependency &D : Syntax.Dependencies)
    Dependencies.push_back({ToMask(D.From), ToMask(D.To)});
  Info.Dependencies = Ctx.copy(Dependencies);

  auto *Con = Ctx.make<ConDecl>(Sym.getName(), Sym.getTyCon(), 0U);
  Sess.createSymbol(Symbol::Constructor, Con, Sym.Home, Sym.D->Range).Parent =
      &Sym;
  Info.Constructors = Ctx.copy(std::array<const ConDecl *, 1>{Con});
}

void sema::loadTyCon(Session &Sess, Symbol &Sym, FirstFailure &Failed) {
  if (!Sym.getHead())
    return;
  TyConInfo &Info = Sym.getTyCon()->edit();
  TypeReader Reader(Sess, *Sym.Home, Failed);
  SmallVector<const RigidVar *> Params;
  for (const ast::TypeBinder &Param : Sym.getHead()->Params)
    Params.push_back(Sess.Ctx.createRigidVar(Param.Id.Base));
  Reader.bind(Params);
  if (Sym.Form == Symbol::Data)
    addKindParams(Sess.Ctx, Sym, Params);
  Info.Params = Sess.Ctx.copy(Params);

  if (Sym.Form == Symbol::Data) {
    Info.Roles = readRoles(Sess.Ctx, Sym);
  } else if (Sym.Form == Symbol::Class) {
    loadClass(Sess, Sym, Reader);
  } else if (const auto *Syntax = dyn_cast<ast::SynonymDecl>(Sym.Definition)) {
    Sym.Expansion = Reader.read(*Syntax->Body, TypeReader::Anything);
    Sym.OfExpansion = Reader.takeNotes();
  } else if (const auto *Family = dyn_cast<ast::FamilyDecl>(Sym.Definition)) {
    Info.IsClosed = Family->IsClosed;
    Reader.Scope.clear();
    for (const ast::FamilyEquation &Written : Family->Equations) {
      FamilyEquation Equation;
      if (Reader.readEquation(Written, Equation) == &Sym)
        Info.Equations.push_back(Equation);
      else
        Failed.mistake(Written.Left->Range,
                       "this is no equation of " + quote(Sym.getName()));
    }
  }
}

const Type *sema::specialiseMethod(Context &Ctx, const Symbol &Method,
                                   ArrayRef<const Type *> Args) {
  const auto *Forall =
      dyn_cast_if_present<ForallType>(Method.getGlobal()->getType());
  if (!Forall || Method.Parent->getHead()->Params.size() != Args.size())
    return nullptr;
  // The class's variables and its predicate come first.
  const Type *Own =
      Ctx.getForallType(Forall->getVars().drop_front(Args.size()),
                        Forall->getContext().drop_front(), Forall->getBody());
  return substitute(Ctx, Own, Forall->getVars().take_front(Args.size()), Args);
}

static void loadDictionaryConstructor(Session &Sess, Symbol &Sym) {
  Context &Ctx = Sess.Ctx;
  const TyConDecl *Class = Sym.Parent->getTyCon();
  ConInfo &Info = cast<ConDecl>(Sym.D)->edit();
  Info.Universals = Class->info().Params;
  SmallVector<const Type *> Fields(
      llvm::make_filter_range(Class->info().Superclasses, needsEvidence));
  // Dictionaries are never typed, so the types of methods need not be read.
  Fields.append(Class->info().Methods.size(),
                Ctx.getBuiltinType(Builtin::Tuple));
  Info.Fields = Ctx.copy(Fields);
  Info.Signature = Ctx.getForallType(
      Info.Universals, {},
      Ctx.getFunctionType(Fields, applyToVars(Ctx, Class, Info.Universals)));
}

/// Turns the refined result type of a constructor into equalities.
static void normaliseResult(Context &Ctx, const TyConDecl *Parent,
                            const Type *Result, ArrayRef<const RigidVar *> Vars,
                            ArrayRef<const Type *> Written, ConInfo &Info) {
  SmallVector<const Type *> Args, Context;
  SmallVector<const RigidVar *> Universals, Existentials;
  getHead(Result, &Args);
  for (auto [Param, Arg] : llvm::zip(Parent->info().Params, Args)) {
    const auto *Var = dyn_cast<RigidVar>(Arg);
    if (Var && !llvm::is_contained(Universals, Var)) {
      Universals.push_back(Var);
      continue;
    }
    Universals.push_back(Ctx.createRigidVar(Param->getName()));
    Context.push_back(Ctx.getEquality(Universals.back(), Arg));
  }
  for (const RigidVar *Var : Vars)
    if (!llvm::is_contained(Universals, Var))
      Existentials.push_back(Var);
  llvm::append_range(Context, Written);
  Info.Universals = Ctx.copy(Universals);
  Info.Existentials = Ctx.copy(Existentials);
  Info.Context = Ctx.copy(Context);
}

void sema::loadConstructor(Session &Sess, Symbol &Sym, FirstFailure &Failed) {
  if (Sym.Parent->Form == Symbol::Class)
    return loadDictionaryConstructor(Sess, Sym);
  Context &Ctx = Sess.Ctx;
  auto *Con = cast<ConDecl>(Sym.D);
  const auto &Data = *cast<ast::DataDecl>(Sym.Definition);
  const ast::Constructor &Syntax = Data.Constructors[Sym.Index];
  const Type *Kind = Con->Parent->getDeclKind();
  ArrayRef<const RigidVar *> Params = Con->Parent->info().Params;
  TypeReader Reader(Sess, *Sym.Home, Failed);
  SmallVector<const RigidVar *> Vars;
  if (!Syntax.Result) {
    Vars.assign(Params.begin(), Params.end());
    Reader.bind(Params);
  }
  Reader.bindNew(Syntax.Binders, Vars);
  const Type *Result = applyToVars(Ctx, Con->Parent, Params);
  if (Syntax.Result) {
    for (const ast::Type *Predicate : Syntax.Context)
      Reader.bindFree(*Predicate, Vars);
    for (const ast::Field &F : Syntax.Fields)
      Reader.bindFree(*F.Ty, Vars);
    Reader.bindFree(*Syntax.Result, Vars);
    const Type *Written = Reader.read(*Syntax.Result);
    if (getHeadDecl(Written) != Con->Parent)
      Failed.mistake(Syntax.Result->Range, "a constructor of " +
                                               quote(Con->Parent->Id) +
                                               " must return that type");
    if (Failed)
      llvm::append_range(Vars, Params);
    else
      Result = Written;
  }

  ConInfo &Info = Con->edit();
  SmallVector<const Type *> Context, Fields;
  SmallVector<Name> Names;
  Reader.readContext(Syntax.Context, Context);
  for (const ast::Field &F : Syntax.Fields) {
    if (F.IsStrict && !Data.IsNewtype && Fields.size() < 64)
      Info.StrictFields |= uint64_t{1} << Fields.size();
    Fields.push_back(Reader.read(*F.Ty));
    if (F.Id)
      Names.push_back(F.Id.Base);
  }
  Info.Fields = Ctx.copy(Fields);
  Info.FieldNames = Ctx.copy(Names);
  Info.Signature =
      Ctx.getForallType(Vars, Context, Ctx.getFunctionType(Fields, Result));
  normaliseResult(Ctx, Con->Parent, Result, Vars, Context, Info);
  inferKinds(Ctx, *Sym.Home, Reader.takeNotes(), Info.Signature, Syntax.Range,
             Failed);
  // Such a kind may depend on that of the type that is matched.
  for (const RigidVar *Var : Info.Existentials)
    if (Var->getVarKind() && Var->getVarKind()->hasRigid() &&
        (!Kind || Kind->hasRigid()))
      Var->setVarKind(nullptr);
}

/// Null if the type of the field mentions an existential.
static const Type *getSelectorType(Context &Ctx, const Symbol &Field,
                                   FirstFailure &Failed) {
  for (const ConDecl *Con : Field.Parent->getTyCon()->info().Constructors) {
    const ConInfo &Info = Con->info();
    const Name *Found =
        llvm::find(Info.FieldNames, Ctx.getName(getLabel(Field)));
    if (Found == Info.FieldNames.end())
      continue;
    Failed.adopt(Symbol::of(Con)->Failed);
    const auto *Forall = dyn_cast<ForallType>(Info.Signature);
    SmallVector<const Type *> Fields;
    const Type *Record =
        splitFunction(Forall ? Forall->getBody() : Info.Signature, Fields);
    const Type *Ty =
        Ctx.getFunctionType(Record, Fields[Found - Info.FieldNames.begin()]);
    SmallVector<const RigidVar *> Vars = getRigidVars(Ty);
    if (Vars.size() != getRigidVars(Record).size())
      return nullptr;
    return Ctx.getForallType(Vars, {}, Ty);
  }
  return nullptr;
}

static const Type *getMethodType(Session &Sess, const Symbol &Method,
                                 const ast::Decl &Signature,
                                 FirstFailure &Failed) {
  const TyConDecl *Class = Method.Parent->getTyCon();
  Class->getDeclKind();
  ArrayRef<const RigidVar *> Params = Class->info().Params;
  TypeReader Reader(Sess, *Method.Home, Failed);
  Reader.bind(Params);
  return quantify(
      Sess.Ctx, Params, applyToVars(Sess.Ctx, Class, Params),
      Reader.readSignature(*cast<ast::SignatureDecl>(Signature).Ty));
}

static const Type *getDefaultType(Session &Sess, const Symbol &Default,
                                  FirstFailure &Failed) {
  for (const ast::Decl *D :
       cast<ast::ClassDecl>(Default.Parent->Definition)->Members)
    if (const auto *Signature = dyn_cast<ast::SignatureDecl>(D))
      if (Signature->IsDefault && D->Names[0].Base == Default.getName())
        return getMethodType(Sess, Default, *D, Failed);
  const Type *Ty = Default.Partner->getGlobal()->getType();
  Failed.adopt(Default.Partner->Failed);
  return Ty;
}

bool sema::needsInference(Session &Sess, const Symbol &Sym) {
  if (Sym.Form != Symbol::Value ||
      !isa<ast::FunctionDecl, ast::PatternDecl>(Sym.Definition))
    return false;
  if (!Sym.Signature || isa<ast::PatternDecl>(Sym.Definition))
    return true;
  FirstFailure Failed(Sess.Ctx);
  const auto *Signature = dyn_cast<ast::SignatureDecl>(Sym.Signature);
  return Signature && Sess.complete(*Sym.Home, *Signature, Failed) &&
         isPartial(*Signature->Ty);
}

static const Type *getValueType(Session &Sess, Symbol &Sym,
                                FirstFailure &Failed) {
  if (needsInference(Sess, Sym)) {
    if (!Sym.Home->IsInferred)
      Sess.withSolver(*Sym.Home,
                      [&](Solver &S) { inferModule(Sess, *Sym.Home, S); });
    if (!Sym.Signature || !isa<ast::PatternDecl>(Sym.Definition))
      return Sym.getGlobal()->edit().Ty;
  }
  if (!Sym.Signature || isa<ast::BrokenDecl>(Sym.Signature) ||
      !Sess.complete(*Sym.Home, *Sym.Signature, Failed))
    return nullptr;
  const auto *Foreign = dyn_cast<ast::ForeignDecl>(Sym.Signature);
  return TypeReader(Sess, *Sym.Home, Failed)
      .readSignature(Foreign ? *Foreign->Ty
                             : *cast<ast::SignatureDecl>(Sym.Signature)->Ty);
}

const Type *sema::loadGlobalType(Session &Sess, Symbol &Sym,
                                 FirstFailure &Failed) {
  Context &Ctx = Sess.Ctx;
  switch (Sym.Form) {
  case Symbol::Field:
    return getSelectorType(Ctx, Sym, Failed);
  case Symbol::Method:
    return getMethodType(Sess, Sym, *Sym.Signature, Failed);
  case Symbol::DefaultMethod:
    return getDefaultType(Sess, Sym, Failed);
  case Symbol::InstanceMethod:
  case Symbol::Dictionary: {
    const InstanceInfo &Info = Sym.Parent->getInstance()->info();
    const Type *Ty = Info.Head;
    if (Sym.Form == Symbol::InstanceMethod) {
      SmallVector<const Type *> Args;
      getHead(Info.Head, &Args);
      Ty = specialiseMethod(Ctx, *Sym.Partner, Args);
      Failed.adopt(Sym.Partner->Failed);
    }
    return Ty ? quantify(Ctx, Info.Vars, Info.Context, Ty) : nullptr;
  }
  default:
    return getValueType(Sess, Sym, Failed);
  }
}
