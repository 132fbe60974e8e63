//===- Instances.cpp - Instances and family equations ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Deriving.h"
#include "Kinds.h"

using namespace swathe;
using namespace swathe::sema;

/// The class that \p T applies, or null. Its arguments go to \p Args.
static Symbol *findClass(Session &Sess, const Module &M, const ast::Type &T,
                         SmallVectorImpl<const ast::Type *> &Args,
                         FirstFailure &Failed) {
  const auto *Con =
      dyn_cast<ast::ConExpr>(&TypeReader(Sess, M, Failed).split(T, Args));
  Symbol *Class = Con ? Sess.resolve(M, Con->Id, true, Failed) : nullptr;
  if (Class && Class->Form == Symbol::Class)
    return Class;
  if (Class && Class->Form == Symbol::UnknownType)
    Failed.unsupported(T.Range,
                       "the class " + quote(Con->Id) + " is not known");
  Failed.mistake(T.Range, "this is not a class");
  return nullptr;
}

static Symbol &addInstance(Session &Sess, Module &M, Symbol &Class,
                           const ast::Decl &Syntax, SMRange Range) {
  Symbol &Sym = Sess.createSymbol(Symbol::Instance,
                                  Sess.Ctx.make<InstanceDecl>(Class.getName()),
                                  &M, Range);
  Sym.Partner = &Class;
  Sym.Definition = &Syntax;
  M.Instances.push_back(&Sym);
  return Sym;
}

static void declareEquation(Session &Sess, Module &M, const ast::Decl &D) {
  const auto *Syntax = dyn_cast<ast::FamilyInstanceDecl>(&D);
  if (!Syntax)
    return;
  FirstFailure Failed(Sess.Ctx);
  FamilyEquation Equation;
  const Symbol *Family =
      TypeReader(Sess, M, Failed).readEquation(Syntax->Equation, Equation);
  if (Family && Family->getTyCon()->info().IsClosed)
    Failed.mistake(D.Range, quote(Family->getName()) + " is closed");
  if (Failed)
    M.Strays.emplace_back(&D, Failed.get());
  else
    M.Equations.emplace_back(Family->getTyCon(), Equation);
}

/// Adds the equations that the class of an instance gives by default to those
/// of its associated families that the instance leaves out.
static void addDefaultEquations(Session &Sess, Module &M,
                                const Symbol &Instance, size_t FirstOwn) {
  Context &Ctx = Sess.Ctx;
  const Symbol &Class = *Instance.Partner;
  for (const ast::Decl *D : cast<ast::ClassDecl>(Class.Definition)->Members) {
    const auto *Syntax = dyn_cast<ast::FamilyInstanceDecl>(D);
    FirstFailure Failed(Ctx);
    FamilyEquation Default;
    const Symbol *Family = Syntax ? TypeReader(Sess, *Class.Home, Failed)
                                        .readEquation(Syntax->Equation, Default)
                                  : nullptr;
    if (!Family || !Instance.getInstance()->info().Head ||
        llvm::is_contained(
            llvm::make_first_range(llvm::drop_begin(M.Equations, FirstOwn)),
            Family->D))
      continue;
    SmallVector<const Type *> Args, Patterns(Default.Patterns);
    getHead(Instance.getInstance()->info().Head, &Args);
    SmallVector<const Type *> Types(Default.Vars);
    for (auto [Param, Pattern] : llvm::zip(Family->getHead()->Params, Patterns))
      for (auto [Shared, Arg] : llvm::zip(Class.getHead()->Params, Args))
        if (Shared.Id.Base == Param.Id.Base) {
          std::replace(Types.begin(), Types.end(), Pattern, Arg);
          Pattern = Arg;
        }
    M.Equations.push_back(
        {Family->getTyCon(),
         {Ctx.copy(
              getRigidVars(Ctx.getFamilyType(Family->getTyCon(), Patterns))),
          Ctx.copy(Patterns),
          substitute(Ctx, Default.Result, Default.Vars, Types)}});
  }
}

static void declareInstance(Session &Sess, Module &M,
                            const ast::InstanceDecl &D) {
  FirstFailure Failed(Sess.Ctx);
  SmallVector<const ast::Type *, 2> Args;
  Symbol *Class = findClass(Sess, M, *D.Head, Args, Failed);
  const TyConDecl *Key = Class && !Args.empty()
                             ? TypeReader(Sess, M, Failed).findHead(*Args[0])
                             : nullptr;
  if (Failed) {
    M.Strays.emplace_back(&D, Failed.get());
    return;
  }
  // GHC lists the instances that the bundled library has, too.
  if (M.From == ModuleSource::Interface && Key && Args.size() == 1 &&
      llvm::any_of(Class->getTyCon()->Instances, [&](const InstanceDecl *I) {
        return I->Key == Key && Symbol::of(I)->Home->isBundled();
      }))
    return;
  Symbol &Sym = addInstance(Sess, M, *Class, D, D.Head->Range);
  Sym.getInstance()->Key = Key;
  Sym.Derived = D.Derived ? &*D.Derived : nullptr;
  size_t FirstOwn = M.Equations.size();
  for (const ast::Decl *Member : D.Members)
    declareEquation(Sess, M, *Member);
  if (!Class->Home->isBundled())
    addDefaultEquations(Sess, M, Sym, FirstOwn);
}

static void declareDerived(Session &Sess, Module &M, const ast::DataDecl &D) {
  if (D.Instance)
    return;
  Symbol *Data = M.Own.find(D.Head.Id.Base, true);
  for (const ast::Deriving &Clause : D.Derivings) {
    FirstFailure Failed(Sess.Ctx);
    SmallVector<const ast::Type *, 2> Args;
    Symbol *Class = findClass(Sess, M, *Clause.Class, Args, Failed);
    // Nothing that Swathe runs can miss an instance of an unknown class.
    if (Failed && !Failed.get()->IsUnsupported)
      M.Strays.emplace_back(&D, Failed.get());
    if (Failed || Data->Definition != &D)
      continue;
    Symbol &Sym = addInstance(Sess, M, *Class, D, Clause.Class->Range);
    Sym.Parent = Data;
    Sym.Derived = &Clause;
    Sym.getInstance()->Key =
        Args.empty() ? Data->getTyCon()
                     : TypeReader(Sess, M, Failed).findHead(*Args[0]);
  }
}

void sema::declareInstances(Session &Sess, Module &M) {
  for (const ast::Decl *D : M.Decls) {
    if (const auto *Instance = dyn_cast<ast::InstanceDecl>(D))
      declareInstance(Sess, M, *Instance);
    else if (const auto *Data = dyn_cast<ast::DataDecl>(D))
      declareDerived(Sess, M, *Data);
    else
      declareEquation(Sess, M, *D);
  }
}

void sema::attachMembers(Session &Sess, Symbol &Instance) {
  Module &M = *Instance.Home;
  const auto &Syntax = *cast<ast::InstanceDecl>(Instance.Definition);
  FirstFailure Unreadable(Sess.Ctx);
  Sess.complete(M, Syntax, Unreadable);
  for (const ast::Decl *D : Syntax.Members) {
    FirstFailure Failed(Sess.Ctx);
    const auto *Broken = dyn_cast<ast::BrokenDecl>(D);
    if (Broken)
      Failed.adopt(getFailure(Sess.Ctx, M, *Broken));
    if (isa<ast::PatternDecl>(D) || (Broken && D->Names.empty())) {
      Failed.mistake(D->Range, "an instance cannot have a pattern binding");
      M.Strays.emplace_back(D, Failed.get());
      Unreadable.adopt(Failed.get());
      continue;
    }
    for (const ast::Ident &Id : D->Names) {
      auto Found = llvm::find_if(Instance.Children, [&](const Symbol *Method) {
        return Method->getName() == Id.Base;
      });
      if (Found == Instance.Children.end()) {
        Failed.unsupported(Id.Range, quote(Id) + " is no known method of " +
                                         quote(Instance.getName()));
        M.Strays.emplace_back(D, Failed.get());
      } else if (isa<ast::SignatureDecl>(D)) {
        (*Found)->Signature = D;
      } else if (isa<ast::FunctionDecl>(D) ||
                 (Broken && !Broken->IsSignature)) {
        (*Found)->Definition = D;
        (*Found)->D->Range = Id.Range;
        (*Found)->Failed = Failed.get();
      }
    }
  }
  for (Symbol *Method : Instance.Children)
    if (!Method->Definition)
      Method->Failed = Unreadable.get();
}

static void setOverlap(const Module &M, ast::Overlap Pragma,
                       InstanceInfo &Info) {
  if (Pragma == ast::Overlap::None &&
      (M.has(ast::Extension::OverlappingInstances) ||
       M.has(ast::Extension::IncoherentInstances)))
    Pragma = ast::Overlap::Both;
  Info.IsOverlappable =
      Pragma == ast::Overlap::Overlappable || Pragma == ast::Overlap::Both;
  Info.IsOverlapping =
      Pragma == ast::Overlap::Overlapping || Pragma == ast::Overlap::Both;
}

void sema::loadInstance(Session &Sess, Symbol &Sym, FirstFailure &Failed) {
  Context &Ctx = Sess.Ctx;
  InstanceInfo Info;
  const auto *Syntax = dyn_cast<ast::InstanceDecl>(Sym.Definition);
  if (Syntax) {
    TypeReader Reader(Sess, *Sym.Home, Failed);
    SmallVector<const RigidVar *> Vars;
    SmallVector<const Type *> Context;
    Reader.bindNew(Syntax->Binders, Vars);
    Reader.bindFree(*Syntax->Head, Vars);
    for (const ast::Type *Predicate : Syntax->Context)
      Reader.bindFree(*Predicate, Vars);
    Reader.readContext(Syntax->Context, Context);
    Info = {Ctx.copy(Vars), Ctx.copy(Context),
            Reader.read(*Syntax->Head, TypeReader::Predicate)};
    Info.Kinds =
        inferPatternKinds(Ctx, *Sym.Home, Reader.takeNotes(), Info.Head,
                          Context, Syntax->Head->Range, Failed);
  } else {
    Info = inferDerivedInstance(Sess, Sym, Failed);
  }
  if (Failed)
    return;
  setOverlap(*Sym.Home, Syntax ? Syntax->Overlaps : ast::Overlap::None, Info);

  auto AddGlobal = [&](Symbol::Sort Form, Name Id) -> Symbol & {
    Symbol &New = Sess.createSymbol(Form, Ctx.make<GlobalDecl>(Id), Sym.Home,
                                    Sym.D->Range);
    New.Parent = &Sym;
    return New;
  };
  const TyConDecl *Key = Sym.getInstance()->Key;
  std::string Title =
      ("$" + Sym.getName().str() + (Key ? Key->Id.str() : "")).str();
  Info.Dictionary =
      AddGlobal(Symbol::Dictionary, Ctx.getName(Title)).getGlobal();
  Sym.getInstance()->edit() = Info;
  for (const GlobalDecl *Selector : Sym.Partner->getTyCon()->info().Methods) {
    Symbol &Method = AddGlobal(Symbol::InstanceMethod, Selector->Id);
    Method.Partner = Symbol::of(Selector);
    Method.D->Fix = Selector->Fix;
    Method.getGlobal()->Implements = Selector;
    Method.getGlobal()->Termination = Selector->Termination;
    Sym.Children.push_back(&Method);
  }
  if (Syntax && !Syntax->Deferred)
    attachMembers(Sess, Sym);
}
