//===- Prompts.cpp - Running prompts as GHCi does -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Prompts.h"
#include "llvm/ADT/SetVector.h"

using namespace swathe;
using namespace swathe::sema;

Module &Session::loadScope(const Module &Outer, const ast::PromptScope &Scope) {
  auto *Syntax = Ctx.make<ast::Module>(*Outer.Syntax);
  Syntax->Imports = Scope.Imports;
  Syntax->Decls = Scope.Decls;
  Syntax->Extensions = Scope.Extensions;
  Module &M = *Ctx.make<Module>();
  M.Id = Outer.Id;
  M.From = Outer.From;
  M.Syntax = Syntax;
  M.Imports = Outer.Imports;
  M.DefinesUnknownNames = Outer.DefinesUnknownNames;
  for (const ast::Import &I : Scope.Imports) {
    if (I.ModuleName.Base == M.Id)
      M.Imports.push_back({&Outer, &I, I.Alias.Base, {}});
    else
      addImport(M, I.ModuleName.Base, &I);
  }
  declareSymbols(*this, M);
  for (Symbol *S : Outer.Own.all())
    M.Own.add(S);
  declareInstances(*this, M);
  return M;
}

/// Adds the user's modules that \p M imports, directly or not.
static void collectImports(const Module &M,
                           llvm::SetVector<const Module *> &Found) {
  for (const Import &I : M.Imports)
    if (I.From->From == ModuleSource::User && Found.insert(I.From))
      collectImports(*I.From, Found);
}

static bool isOrphan(const Symbol &Instance) {
  const TyConDecl *Key = Instance.getInstance()->Key;
  return Instance.Partner->Home != Instance.Home &&
         (!Key || Key->Module != Instance.Home->Id);
}

static std::vector<const InstanceDecl *> &getRivals(const Symbol &Instance) {
  return Instance.Partner->getTyCon()->Instances;
}

/// Elaborates the code of \p M now, while its instances are visible.
static void loadMethods(const Module &M, ast::DeclList Decls) {
  for (const Symbol *Instance : M.Instances) {
    if (const GlobalDecl *Dictionary =
            Instance->getInstance()->info().Dictionary)
      Dictionary->getBody();
    for (const Symbol *Method : Instance->Children)
      Method->getGlobal()->getBody();
  }
  if (llvm::any_of(Decls, llvm::IsaPred<ast::ClassDecl>))
    for (const Symbol *S : M.Own.all())
      if (S->Home == &M && S->Form == Symbol::Method && S->Partner)
        S->Partner->getGlobal()->getBody();
}

void PromptModule::addLayer(Session &Sess, const ast::PromptScope &Scope) {
  Module *&Known = Layers.front()->PromptModules[&Scope];
  bool IsNew = !Known;
  if (IsNew)
    Known = &Sess.loadScope(get(), Scope);
  Module &Layer = *Known;

  llvm::SetVector<const Module *> Imported;
  Imported.insert(Layers.begin(), Layers.end());
  collectImports(get(), Imported);
  size_t NumOld = Imported.size();
  collectImports(Layer, Imported);
  for (const Module *New : llvm::drop_begin(Imported, NumOld))
    for (const Symbol *Instance : New->Instances)
      if (isOrphan(*Instance)) {
        Orphans.push_back(Instance);
        if (!llvm::is_contained(getRivals(*Instance), Instance->D))
          getRivals(*Instance).push_back(Instance->getInstance());
      }

  Layers.push_back(&Layer);
  Session::publish(Layer);
  if (IsNew)
    loadMethods(Layer, Scope.Decls);
}

PromptModule::PromptModule(Session &Sess, Module &Root,
                           const ast::Prompt *Source)
    : Layers{&Root} {
  SmallVector<const ast::PromptScope *> Scopes;
  for (const auto *S = Source ? Source->Scope : nullptr; S; S = S->Outer)
    Scopes.push_back(S);
  for (const ast::PromptScope *Scope : llvm::reverse(Scopes))
    addLayer(Sess, *Scope);
}

PromptModule::~PromptModule() {
  for (const Module *Layer : llvm::drop_begin(Layers))
    Session::withdraw(*Layer);
  for (const Symbol *Instance : Orphans)
    llvm::erase(getRivals(*Instance), Instance->getInstance());
}

const Type *sema::matchAction(Checker &C, const Type *Ty) {
  C.Wanteds.solve();
  const auto *App = dyn_cast<AppType>(C.S.normalize(Ty));
  const Type *IO = C.Ctx.getConType(C.Sess.getWiredType("IO"));
  if (!App || (App->getFunction() != IO && !isa<MetaVar>(App->getFunction())))
    return nullptr;
  if (App->getFunction() == IO)
    return App->getArgument();
  {
    SolverScope Undo(C.S);
    bool Fits = C.S.require(App->getFunction(), IO) == Verdict::Yes;
    C.Wanteds.forEachUnsolved([&](const Wanted &W) {
      if (Fits && W.Slot && occursIn(IO, C.S.resolve(W.Predicate)))
        Fits = solveClass(C.S, {}, W.Predicate).Holds != Verdict::No;
    });
    if (!Fits)
      return nullptr;
  }
  C.S.require(App->getFunction(), IO);
  return App->getArgument();
}

const Term *Checker::checkPrompts(ArrayRef<const ast::Prompt *> Earlier,
                                  Continuation Body) {
  if (Earlier.empty() || Failed)
    return Body();
  Scope Inner(*this);
  const ast::Stmt &Action = Earlier.front()->Action;
  auto Rest = [&] { return checkPrompts(Earlier.drop_front(), Body); };
  if (!Action.Value)
    return checkLet(Action.Decls, Rest);

  TypedTerm Value = infer(*Action.Value);
  if (Action.Pat)
    Wanteds.unify(
        Ctx.getAppType(Ctx.getConType(Sess.getWiredType("IO")), freshType()),
        Value.Ty, {Action.Value->Range, "this statement"});
  if (const Type *Result = matchAction(*this, Value.Ty)) {
    Value = {Ctx.makeApp(Ctx.make<GlobalTerm>(Sess.getWiredValue("resultOf")),
                         Value.Body),
             Result};
    // What has run has one type, which later prompts cannot choose.
    if (DefaultsAtPrompts)
      Wanteds.applyDefaults(Defaulting::Interactive, {});
  }
  if (!Action.Pat) {
    const LocalVar *It = bind(Ctx.getName("it"), Value.Ty)->Var;
    return Ctx.makeLet(LetBinding{It, Value.Body}, Rest());
  }
  Shared *Fail = Matches.share();
  const Term *Match = checkMatch(*Action.Pat, Value, Fail, Rest);
  return Matches.define(Fail, getFailure(Fail->Uses == 0, Action.Range), Match);
}

TypedTerm Checker::inferPrompt(const ast::Prompt &P) {
  const Type *Ty = nullptr;
  const Term *Body = checkPrompts(ast::getNeededPrompts(P), [&] {
    TypedTerm Value = infer(*P.Action.Value);
    Ty = Value.Ty;
    return Value.Body;
  });
  return Failed ? getPlaceholder() : TypedTerm{Body, Ty};
}
