//===- Checker.cpp - Scopes, and checking top-level definitions -----------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "Caveats.h"

using namespace swathe;
using namespace swathe::sema;

Checker::Checker(Session &Sess, Module &M, Solver &S)
    : Sess(Sess), Ctx(Sess.Ctx), M(M), S(S), Failed(Ctx),
      Wanteds(Sess, M, S, Failed), Types(Sess, M, Failed), Matches(Ctx) {
  Types.MakeWildcard = [this] { return freshType(); };
}

Checker::Scope::Scope(Checker &C)
    : C(C), NumLocals(C.Locals.size()), NumTypeVars(C.Types.Scope.size()),
      Depth(C.Wanteds.getDepth()) {
  ++C.Nesting;
}

Checker::Scope::~Scope() {
  --C.Nesting;
  C.Wanteds.closeTo(Depth);
  C.Types.Scope.truncate(NumTypeVars);
  for (; C.Locals.size() > NumLocals; C.Locals.pop_back())
    if (const Binder *B = C.Locals.back(); B->Id)
      C.Visible[B->Id] = B->Shadows;
}

Binder *Checker::bind(Name Id, const Type *Ty, SMRange Range) {
  auto *B = Ctx.make<Binder>();
  B->Id = Id;
  B->Range = Range;
  B->Ty = Ty;
  B->Var = Ctx.make<LocalVar>(Id);
  B->Use = Ctx.make<LocalTerm>(B->Var);
  B->Position = Locals.size();
  if (Id)
    B->Shadows = std::exchange(Visible[Id], B);
  Locals.push_back(B);
  return B;
}

Binder *Checker::bindDictionary(const Type *Predicate, SMRange Range) {
  Binder *B = needsEvidence(Predicate) ? bind({}, Predicate, Range) : nullptr;
  if (B)
    B->Var->IsEvidence = true;
  Wanteds.assume({Predicate, B ? B->Var : nullptr, Range});
  return B;
}

Binder *Checker::makeGlobalBinder(Symbol &Sym) {
  auto *B = Ctx.make<Binder>();
  B->Id = Sym.getName();
  B->Range = Sym.D->Range;
  B->Use = Ctx.make<GlobalTerm>(Sym.getGlobal());
  B->Global = &Sym;
  B->Signature = dyn_cast_if_present<ast::SignatureDecl>(Sym.Signature);
  Globals.push_back(B);
  return B;
}

Binder *Checker::findLocal(const ast::Ident &Id) const {
  return Id.Qualifier ? nullptr : Visible.lookup(Id.Base);
}

Symbol *Checker::findGlobal(const ast::Ident &Id) {
  // No compiler reads an example, so it may be as lax as its author.
  if (Symbol *Own =
          FindConstant && !Id.Qualifier ? M.Own.find(Id.Base, false) : nullptr)
    return Own;
  Symbol *Sym = Sess.resolve(M, Id, false, Failed);
  if (Sym && M.isFilled(Id.Range) && isBehindSplice(M, Id.Range, *Sym))
    Failed.mistake(Id.Range, quote(Id) + " is not in scope before the splice "
                                         "that precedes it");
  return Sym;
}

void Checker::reportUntyped(const Symbol &Sym, SMRange Range) {
  const Failure *Cause = Sym.Failed;
  std::string Text = "it needs " + quote(Sym.getName()) + ", which has no type";
  Diagnostic &D = Cause && Cause->IsUnsupported
                      ? Failed.unsupported(Range, Text)
                      : Failed.mistake(Range, Text);
  if (Cause && !Sym.Home->isBundled())
    D.addNote(Cause->Error.Range, Cause->Error.Message);
}

const ConDecl *Checker::findConstructor(const ast::Ident &Id) {
  if (const ConDecl *Con = getSyntacticConstructor(Ctx, Id.Base))
    return Con;
  const Symbol *Sym = findGlobal(Id);
  if (!Sym)
    return nullptr;
  const auto *Con = dyn_cast<ConDecl>(Sym->D);
  if (Con && Con->info().Signature && !Sym->Failed)
    return Con;
  reportUntyped(*Sym, Id.Range);
  return nullptr;
}

const ast::Expr *Checker::group(const ast::ChainExpr &Chain) {
  auto GetFixity = [&](const ast::Ident &Id) {
    const Binder *Local = findLocal(Id);
    return Local ? Local->Fix : getFixity(Ctx, M, Id, false);
  };
  // A wrong fixity must not hide that an operator is unknown.
  DiagnosticList Diags;
  const ast::Expr *Grouped = ast::resolveChain(Chain, GetFixity, Ctx, Diags);
  if (!Grouped)
    for (const ast::ChainLink &Link : Chain.Links.drop_front())
      inferHead(*Link.Operator);
  Failed.adopt(Diags);
  return Grouped;
}

void Checker::requireExtension(ast::Extension E, StringRef Text,
                               SMRange Range) {
  if (!M.has(E) && M.isFilled({Range.Start, SMLoc::getFromPointer(
                                                Range.Start.getPointer() + 1)}))
    Failed.mistake(Range, "this needs the extension " + Text);
}

TypedTerm Checker::getPlaceholder() {
  assert(Failed && "nothing went wrong");
  return {Ctx.make<FailTerm>(Unreachable), freshType()};
}

void Checker::checkGlobal(Symbol &Sym) {
  const ast::Decl &Syntax = *Sym.Definition;
  if (!Sess.complete(M, Syntax, Failed))
    return;
  HasHoles |= Syntax.HasHoles;
  Binder &B = *makeGlobalBinder(Sym);
  const ast::SignatureDecl *Signature = B.Signature;
  B.Ty = Sym.getGlobal()->getType();
  if (!B.Ty) {
    Failed.adopt(Sym.Failed);
    return reportUntyped(Sym, B.Range);
  }
  const auto *Forall = dyn_cast<ForallType>(B.Ty);
  size_t NumScoped = 0;
  if (Sym.HasInferredType)
    NumScoped = Forall ? Forall->getVars().size() : 0;
  else if (Sym.Form == Symbol::Value)
    NumScoped = Signature ? countScoped(*Signature->Ty) : 0;
  else if (M.has(ast::Extension::ScopedTypeVariables))
    NumScoped = Sym.Form == Symbol::DefaultMethod
                    ? Sym.Parent->getHead()->Params.size()
                    : Sym.Parent->getInstance()->info().Vars.size();

  SMRange Range = Signature ? Signature->Range : B.Range;
  B.Definition = skolemise(B.Ty, NumScoped, Range, [&](const Type *Ty) {
    Scope Inner(*this);
    if (Sym.HasInferredType && Forall) {
      // Without a signature, recursion is monomorphic.
      SmallVector<const Type *> Skolems;
      for (auto [Var, Entry] : llvm::zip(Forall->getVars(), Types.Scope)) {
        Skolems.push_back(Entry.second);
        if (llvm::is_contained(Sym.OpenVars, Var))
          Wanteds.OpenSkolems.push_back(Entry.second);
        if (!Signature || !countScoped(*Signature->Ty))
          Entry.first = {};
      }
      B.Ty = substitute(
          Ctx, Ctx.getForallType({}, Forall->getContext(), Forall->getBody()),
          Forall->getVars(), Skolems);
    } else if (Sym.Form != Symbol::Value && Signature) {
      size_t NumOuter = Types.Scope.size();
      Wanteds.unify(Ty, readPartialSignature(*Signature->Ty),
                    {Range, "the signature of a method"});
      if (!countScoped(*Signature->Ty))
        Types.Scope.truncate(NumOuter);
    }
    checkFunction(B, Syntax, Ty);
    return B.Definition;
  });
}

void Checker::inferGlobals(ArrayRef<Symbol *> Group, bool IsGeneralised) {
  std::vector<Binding> Bindings;
  for (Symbol *Sym : Group) {
    if (Bindings.empty() || Bindings.back().Syntax != Sym->Definition)
      Bindings.push_back({Sym->Definition, {}});
    HasHoles |= Sym->Definition->HasHoles;
    Sess.complete(M, *Sym->Definition, Failed);
    Bindings.back().Binders.push_back(Inferred[Sym] = makeGlobalBinder(*Sym));
  }
  SmallVector<Binding *> Members(llvm::make_pointer_range(Bindings));
  inferGroup(Members, IsGeneralised);
}

void Checker::defineGlobal(Symbol &Sym, const Term *Definition) {
  makeGlobalBinder(Sym)->Definition = Definition;
}

bool Checker::dependsOnModule() {
  return UsesOpenType || llvm::any_of(Inferred, [&](const auto &Entry) {
           return S.resolve(Entry.second->Ty)->hasMeta();
         });
}

bool Checker::solveAll(Defaulting Mode) {
  if (!Allowed.Excuses.empty() && !Failed)
    applyExcuses();
  if (Holes.empty() || Failed)
    Wanteds.applyDefaults(Mode, {});
  else
    solveAroundHoles(Mode);
  Wanteds.reportUnsolved();
  return !Failed;
}

const Term *Checker::finish(const Term *T) {
  return simplify(Sess, T, Matches.Replaced, Fractions, Holes.empty());
}

void Checker::publishTypes(bool Closed) {
  for (const Binder *B : Globals) {
    if (!Inferred.contains(B->Global))
      continue;
    const Type *Ty = S.resolve(B->Ty);
    B->Global->getGlobal()->edit().Ty = Closed ? closeType(Ctx, Ty) : Ty;
  }
}

void Checker::publish() {
  for (const Binder *B : Globals)
    B->Global->getGlobal()->setBody(finish(B->Definition));
  publishTypes(true);
  publishHoles();
}
