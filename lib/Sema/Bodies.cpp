//===- Bodies.cpp - The bodies of globals, on first use -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "DataFamilies.h"
#include "Deriving.h"
#include "Desugar.h"

using namespace swathe;
using namespace swathe::sema;

static const Term *makeFieldSelector(Context &Ctx, const Symbol &Field) {
  ArrayRef<const ConDecl *> Cons =
      Field.Parent->getTyCon()->info().Constructors;
  SmallVector<Alternative> Alternatives;
  for (const ConDecl *Con : Cons) {
    ArrayRef<Name> Names = Con->info().FieldNames;
    const Name *Found = llvm::find(Names, Ctx.getName(getLabel(Field)));
    if (Found == Names.end())
      continue;
    ArrayRef<const LocalVar *> Vars = makeVariables(Ctx, Con->getArity());
    Alternatives.push_back(
        {Con, Vars,
         Ctx.make<LocalTerm>(Vars[Vars.size() - (Names.end() - Found)])});
  }
  if (Alternatives.empty() ||
      Alternatives.size() < getSiblings(Alternatives.front().Con).size())
    Alternatives.push_back({nullptr, {}, Ctx.make<FailTerm>("no such field")});
  const auto *Record = Ctx.make<LocalVar>();
  return Ctx.makeLambda(
      Record, Ctx.makeCase(Ctx.make<LocalTerm>(Record), Alternatives));
}

static const Term *makeMethodSelector(Context &Ctx, const Symbol &Method) {
  const TyConInfo &Class = Method.Parent->getTyCon()->info();
  const ConDecl *Con = Class.Constructors.front();
  const auto *Dictionary = Ctx.make<LocalVar>(Name(), nullptr, true);
  return Ctx.makeLambda(
      Dictionary,
      makeProjection(Ctx, Ctx.make<LocalTerm>(Dictionary), Con,
                     Con->getArity() - Class.Methods.size() + Method.Index));
}

/// \p Global, applied to the dictionaries \p Params.
static const Term *passOn(Context &Ctx, const GlobalDecl *Global,
                          ArrayRef<const LocalVar *> Params) {
  SmallVector<const Term *> Args;
  for (const LocalVar *Param : Params)
    Args.push_back(Ctx.make<EvidenceTerm>(Ctx.make<LocalTerm>(Param)));
  return Ctx.makeApp(Ctx.make<GlobalTerm>(Global), Args);
}

static const Term *makeDictionary(Checker &C, const Symbol &Sym) {
  const Symbol &Instance = *Sym.Parent;
  const TyConInfo &Class = Instance.Partner->getTyCon()->info();
  SMRange Range = Sym.D->Range;
  return C.skolemise(Sym.getGlobal()->getType(), 0, Range, [&](auto *Head) {
    SmallVector<const Type *> Args;
    getHead(Head, &Args);
    SmallVector<const Term *> Fields;
    SmallVector<const LocalVar *> Params;
    for (const Given &G : C.Wanteds.getGivens())
      if (G.Evidence)
        Params.push_back(G.Evidence);
    Args.resize(Class.Params.size(), Head);
    for (const Type *Super : Class.Superclasses)
      if (const Term *Dictionary =
              C.Wanteds.want(substitute(C.Ctx, Super, Class.Params, Args),
                             {Range, "the superclasses of this instance"}))
        Fields.push_back(Dictionary);
    for (const Symbol *Method : Instance.Children)
      Fields.push_back(passOn(C.Ctx, Method->getGlobal(), Params));
    return makeConstructor(C.Ctx, Class.Constructors.front(), Fields);
  });
}

void Session::withSolver(const Module &M, function_ref<void(Solver &)> Work) {
  if (M.From != ModuleSource::User || !MakeSolver)
    return Work(*createNativeSolver(Ctx));
  std::unique_ptr<Solver> S = Idle.empty() ? MakeSolver() : Idle.pop_back_val();
  S->allowArithmetic(M.allowsArithmetic());
  S->push();
  Work(*S);
  S->pop();
  Idle.push_back(std::move(S));
}

static const Term *elaborate(Session &Sess, Symbol &Sym,
                             function_ref<void(Checker &)> Check) {
  Sess.withSolver(*Sym.Home, [&](Solver &S) {
    Checker C(Sess, *Sym.Home, S);
    C.Wanteds.ChecksKinds = false;
    Check(C);
    if (C.solveAll())
      C.publish();
    else
      Sym.Failed = C.Failed.get();
  });
  return Sym.getGlobal()->getBody();
}

/// Calls a default that has a signature, and so a context, of its own.
static const Term *callSignedDefault(Checker &C, const Symbol &Method) {
  const InstanceInfo &Info = Method.Parent->getInstance()->info();
  const Symbol &Default = *Method.Partner->Partner;
  SMRange Range = Method.D->Range;
  return C.skolemise(
      Method.getGlobal()->getType(), SIZE_MAX, Range, [&](const Type *Ty) {
        SmallVector<const Type *> Args,
            Skolems(llvm::make_second_range(C.Types.Scope));
        const Type *Head = substitute(C.Ctx, Info.Head, Info.Vars, Skolems);
        getHead(Head, &Args);
        const Term *Call =
            C.Ctx.makeApp(C.Ctx.make<GlobalTerm>(Default.getGlobal()),
                          C.Wanteds.want(Head, {Range, "this instance"}));
        TypedTerm T = C.instantiate(
            {Call, specialiseMethod(C.Ctx, Default, Args)}, Range);
        C.Wanteds.unify(Ty, T.Ty, {Range, "a default method"});
        return T.Body;
      });
}

/// The definition of a method that its instance leaves out; null if opaque.
static const Term *makeDefaultCall(Session &Sess, Symbol &Method) {
  Context &Ctx = Sess.Ctx;
  const Symbol *Default = Method.Partner->Partner;
  if (Method.Home->From == ModuleSource::Interface)
    return nullptr;
  if (!Default)
    return Method.Partner->Home->From == ModuleSource::Interface
               ? nullptr
               : Ctx.make<FailTerm>("the instance lacks this method");
  if (!Default->getGlobal()->getType())
    return nullptr;
  if (Default->getGlobal()->getType() != Method.Partner->getGlobal()->getType())
    return elaborate(Sess, Method, [&](Checker &C) {
      C.defineGlobal(Method, callSignedDefault(C, Method));
    });
  const InstanceInfo &Info = Method.Parent->getInstance()->info();
  SmallVector<const LocalVar *> Params;
  for (const Type *Predicate : Info.Context)
    if (needsEvidence(Predicate))
      Params.push_back(Ctx.make<LocalVar>(Name(), nullptr, true));
  const Term *Self =
      Ctx.make<EvidenceTerm>(passOn(Ctx, Info.Dictionary, Params));
  return Ctx.makeLambda(
      Params, Ctx.makeApp(Ctx.make<GlobalTerm>(Default->getGlobal()), Self));
}

static const Term *makeOmittedMethod(Session &Sess, Symbol &Method) {
  const Symbol &Instance = *Method.Parent;
  Recipe R = Recipe::Defaults;
  if (Instance.Derived) {
    const auto *Head = dyn_cast<AppType>(Instance.getInstance()->info().Head);
    R = getRecipe(Instance, Head ? getHeadDecl(Head->getArgument()) : nullptr);
  }
  if (R == Recipe::Opaque || !Method.getGlobal()->getType())
    return nullptr;
  if (!isDerived(R, Method))
    return makeDefaultCall(Sess, Method);
  const Term *Body = elaborate(Sess, Method, [&](Checker &C) {
    C.defineGlobal(Method, deriveMethod(C, R, Method));
  });
  if (Body || R != Recipe::Newtype || !Method.Partner->Partner)
    return Body;
  // A newtype cannot be mapped through every type that it can be coerced in.
  Method.Failed = nullptr;
  return makeDefaultCall(Sess, Method);
}

const Term *Session::loadBody(GlobalDecl &D) {
  Symbol &Sym = *Symbol::of(&D);
  if (Sym.Form == Symbol::InstanceMethod && Sym.Parent->Definition->Deferred)
    attachMembers(*this, *Sym.Parent);
  if (Sym.Failed)
    return nullptr;
  if (Sym.Form == Symbol::Field)
    return makeFieldSelector(Ctx, Sym);
  if (Sym.Form == Symbol::Method)
    return makeMethodSelector(Ctx, Sym);
  if (Sym.Form == Symbol::Dictionary)
    return elaborate(*this, Sym, [&](Checker &C) {
      C.defineGlobal(Sym, makeDictionary(C, Sym));
    });
  if (!Sym.Definition)
    return makeOmittedMethod(*this, Sym);
  if (!isa<ast::FunctionDecl, ast::PatternDecl>(Sym.Definition))
    return nullptr;
  // Asking for an inferred type elaborates the whole module.
  if (!D.getType() || Sym.Home->IsInferred)
    return D.getBody();
  return elaborate(*this, Sym, [&](Checker &C) { C.checkGlobal(Sym); });
}
