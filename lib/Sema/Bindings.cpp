//===- Bindings.cpp - Checking groups of bindings -------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "swathe/Syntax/Walk.h"

using namespace swathe;
using namespace swathe::sema;

static bool hasFullSignature(const Binding &B) {
  const ast::SignatureDecl *Signature =
      isa<ast::FunctionDecl>(B.Syntax) ? B.Binders.front()->Signature : nullptr;
  return Signature && !isPartial(*Signature->Ty);
}

std::vector<Binding> Checker::declareLocals(ast::DeclList Decls) {
  std::vector<Binding> Bindings;
  size_t First = Locals.size();
  auto Declare = [&](const ast::Ident &Id) {
    Binder *B = bind(Id.Base, nullptr, Id.Range);
    B->IsParameter = B->IsReady = false;
    if (B->Shadows && B->Shadows->Position >= First)
      Failed.mistake(Id.Range, quote(Id) + " is defined twice");
    Bindings.back().Binders.push_back(B);
  };
  for (const ast::Decl *D : Decls) {
    if (!isa<ast::FunctionDecl, ast::PatternDecl>(D))
      continue;
    Bindings.push_back({D, {}});
    llvm::for_each(D->Names, Declare);
    // What a record wildcard binds is not written down.
    const auto *Syntax = dyn_cast<ast::PatternDecl>(D);
    const auto *Record = dyn_cast_if_present<ast::RecordExpr>(
        Syntax ? Syntax->Binding.Patterns.front() : nullptr);
    if (Record && Record->HasWildcard)
      for (Name Id : getOmittedFields(*Record))
        Declare({Id, {}, Record->Range});
  }
  for (const ast::Decl *D : Decls) {
    if (!isa<ast::SignatureDecl, ast::FixityDecl>(D))
      continue;
    for (const ast::Ident &Id : D->Names) {
      Binder *B = findLocal(Id);
      if (!B || B->Position < First)
        Failed.mistake(Id.Range, quote(Id) + " is not defined here");
      else if (const auto *Infix = dyn_cast<ast::FixityDecl>(D))
        B->Fix = Infix->Fix;
      else
        B->Signature = cast<ast::SignatureDecl>(D);
    }
  }
  for (const Binding &B : Bindings)
    if (hasFullSignature(B))
      B.Binders[0]->Ty = Types.readSignature(*B.Binders[0]->Signature->Ty);
  return Bindings;
}

/// Visits the variables that \p D uses, those behind `C {..}` included.
void Checker::forEachUse(const ast::Decl &D, ast::IdentVisitor Visit) {
  ast::forEachFreeVariable(D, Visit);
  if (M.isBundled())
    return;
  forEachReboundName(Ctx, M, D, Visit);
  ast::forEachExpr(D, [&](const ast::Expr &E) {
    const auto *Record = dyn_cast<ast::RecordExpr>(&E);
    if (Record && Record->HasWildcard)
      for (Name Id : getOmittedFields(*Record))
        Visit({Id, {}, E.Range});
  });
}

/// The recursive groups of \p Bindings, each after those that it uses. Those
/// that reach a hole go last, so that it may use all the others.
std::vector<SmallVector<unsigned, 1>>
Checker::orderBindings(MutableArrayRef<Binding> Bindings, size_t FirstLocal) {
  SmallVector<unsigned> Owner;
  for (auto [I, B] : llvm::enumerate(Bindings))
    Owner.append(B.Binders.size(), I);
  std::vector<SmallVector<unsigned, 2>> Uses;
  for (Binding &B : Bindings) {
    B.ReachesHole = hasHoles(
        *B.Syntax, [&](const ast::Ident &Id) { return isHoleName(Id); });
    forEachUse(*B.Syntax, [&](const ast::Ident &Id) {
      const Binder *Used = findLocal(Id);
      if (Used && Used->Position >= FirstLocal)
        B.Uses.push_back(Owner[Used->Position - FirstLocal]);
      else if (Used && !Used->IsClosed)
        B.IsClosed = false;
    });
    Uses.push_back(B.Uses);
  }

  std::vector<SmallVector<unsigned, 1>> First, Last;
  for (SmallVector<unsigned, 1> &Group : findComponents(Uses)) {
    bool ReachesHole = false, IsClosed = true;
    for (unsigned I : Group)
      for (unsigned J : llvm::concat<const unsigned>(ArrayRef(I), Uses[I])) {
        ReachesHole |= Bindings[J].ReachesHole;
        IsClosed &= Bindings[J].IsClosed;
      }
    for (unsigned I : Group) {
      Bindings[I].ReachesHole = ReachesHole;
      Bindings[I].IsClosed = IsClosed;
    }
    (ReachesHole ? Last : First).push_back(std::move(Group));
  }
  llvm::append_range(First, Last);
  return First;
}

/// Cuts a recursive group into those that remain when signatures break cycles.
static std::vector<SmallVector<Binding *>>
splitAtSignatures(MutableArrayRef<Binding> Bindings, ArrayRef<unsigned> Group) {
  if (Group.size() == 1)
    return {{&Bindings[Group.front()]}};
  std::vector<SmallVector<unsigned, 2>> Unsigned(Group.size());
  for (auto [Edges, I] : llvm::zip(Unsigned, Group))
    for (unsigned J : Bindings[I].Uses)
      if (const unsigned *At = llvm::lower_bound(Group, J);
          At != Group.end() && *At == J && !hasFullSignature(Bindings[J]))
        Edges.push_back(At - Group.begin());
  std::vector<SmallVector<Binding *>> Cycles;
  for (ArrayRef<unsigned> Part : findComponents(Unsigned)) {
    Cycles.emplace_back();
    for (unsigned I : Part)
      Cycles.back().push_back(&Bindings[Group[I]]);
  }
  return Cycles;
}

const Term *Checker::checkLet(ast::DeclList Decls, Continuation Body) {
  if (Decls.empty())
    return Body();
  Scope Inner(*this);
  size_t FirstLocal = Locals.size();
  std::vector<Binding> Bindings = declareLocals(Decls);
  for (ArrayRef<unsigned> Group : orderBindings(Bindings, FirstLocal)) {
    for (ArrayRef<Binding *> Cycle : splitAtSignatures(Bindings, Group))
      checkRecursive(Cycle);
    for (unsigned I : Group)
      for (Binder *B : Bindings[I].Binders)
        B->IsReady = true;
  }
  SmallVector<LetBinding> Definitions;
  for (const Binding &Member : Bindings)
    for (const Binder *B : Member.Binders)
      Definitions.push_back({B->Var, B->Definition});
  return Failed ? getPlaceholder().Body
                : Ctx.makeLet(Definitions, force(Bindings, Body()));
}

void Checker::checkRecursive(ArrayRef<Binding *> Group) {
  bool IsClosed = Group.front()->IsClosed;
  if (Failed)
    return;
  if (hasFullSignature(*Group.front())) {
    Binder &B = *Group.front()->Binders.front();
    B.Definition = skolemise(B.Ty, countScoped(*B.Signature->Ty),
                             B.Signature->Range, [&](const Type *Ty) {
                               checkFunction(B, *Group.front()->Syntax, Ty);
                               return B.Definition;
                             });
  } else {
    // The uses of a definition are all that tells the types of its holes, and
    // of what is skipped in it.
    bool ReachesHole = Group.front()->ReachesHole;
    bool IsGeneralised = (!ReachesHole || Allowed.Generalises) &&
                         (IsClosed || !M.has(ast::Extension::MonoLocalBinds)) &&
                         llvm::none_of(Group, [&](const Binding *Member) {
                           return Allowed.skipsPartOf(Member->Syntax->Range);
                         });
    inferGroup(Group, IsGeneralised);
    for (const Binding *Member : Group)
      if (ReachesHole && IsGeneralised &&
          isa<ast::FunctionDecl>(Member->Syntax))
        Member->Binders.front()->Unfinished = Member->Syntax;
  }
  for (const Binding *Member : Group)
    for (Binder *B : Member->Binders) {
      SmallVector<const Type *> Free;
      if (M.has(ast::Extension::MonoLocalBinds) && B->Ty)
        collectVariables(S.resolve(B->Ty), Free);
      B->IsClosed = Free.empty() && (IsClosed || hasFullSignature(*Member));
    }
}

void Checker::checkFunction(Binder &B, const ast::Decl &Syntax,
                            const Type *Ty) {
  Enclosing.push_back(&B);
  B.Definition =
      checkClauses(cast<ast::FunctionDecl>(Syntax).Clauses, Ty, Syntax.Range);
  Enclosing.pop_back();
}

/// Infers `x = f y` from the inside out, since `f` may have a higher rank than
/// a unification variable can stand for. False for any other definition.
bool Checker::inferAlias(Binder &B, const ast::FunctionDecl &Syntax) {
  const ast::Clause &Only = Syntax.Clauses.front();
  if (B.Signature || Syntax.HasHoles || !Only.Patterns.empty() ||
      !Only.Where.empty() || !Only.Bodies.front().Guards.empty())
    return false;
  TypedTerm Value = infer(*Only.Bodies.front().Body);
  B.Definition = Value.Body;
  if (Value.Ty->hasForall() && !B.IsUsed)
    B.Ty = Value.Ty;
  else
    Wanteds.unify(B.Ty, Value.Ty, {Syntax.Range, "this definition"});
  return true;
}

void Checker::checkMonomorphic(Binding &B) {
  if (const auto *Function = dyn_cast<ast::FunctionDecl>(B.Syntax)) {
    if (!inferAlias(*B.Binders[0], *Function))
      checkFunction(*B.Binders[0], *Function, B.Binders[0]->Ty);
    return;
  }
  const auto *Syntax = cast<ast::PatternDecl>(B.Syntax);
  const ast::Clause &Clause = Syntax->Binding;
  const Type *Ty = freshType();
  const Term *Value =
      checkUnguarded(Clause.Bodies, Clause.Where, Ty, Clause.Range);

  // One more binder, without a name, holds the result of the match.
  Binder *Whole = nullptr;
  if (!B.Binders.empty() && B.Binders[0]->Global) {
    auto *Global = Ctx.make<GlobalDecl>(B.Binders[0]->Id);
    Symbol &Sym = Sess.createSymbol(Symbol::Value, Global, &M, Syntax->Range);
    Global->Source = nullptr;
    Whole = makeGlobalBinder(Sym);
  } else {
    Whole = Ctx.make<Binder>();
    Whole->Var = Ctx.make<LocalVar>();
    Whole->Use = Ctx.make<LocalTerm>(Whole->Var);
  }
  for (const Binder *Part : project(*Clause.Patterns[0], {Value, Ty}, *Whole)) {
    auto *Outer = llvm::find_if(
        B.Binders, [&](const Binder *Named) { return Named->Id == Part->Id; });
    if (Outer == B.Binders.end()) {
      Failed.unsupported(Part->Range, "a record wildcard is unsupported here");
      continue;
    }
    Wanteds.unify((*Outer)->Ty, Part->Ty, {Part->Range, "this pattern"});
    (*Outer)->Definition = Part->Definition;
  }
  B.Binders.push_back(Whole);
}

/// Reads a signature whose variables are to be inferred, like its wildcards.
/// They stay in scope.
const Type *Checker::readPartialSignature(const ast::Type &Signature) {
  SmallVector<const RigidVar *> Named;
  const auto *Forall = dyn_cast<ast::ForallType>(&Signature);
  Types.bindFree(Signature, Named);
  if (Forall)
    Types.bindNew(Forall->Binders, Named);
  for (auto &Entry : MutableArrayRef(Types.Scope).take_back(Named.size()))
    Entry.second = freshType();
  SmallVector<const Type *> Context;
  if (Forall)
    Types.readContext(Forall->Context, Context);
  for (const Type *Predicate : Context)
    Wanteds.want(Predicate, {Signature.Range, "this signature"});
  return Types.read(Forall ? *Forall->Body : Signature);
}

/// What is known of the type of \p B before its definition is checked.
const Type *Checker::getFirstType(const Binding &Member, const Binder &B) {
  if (B.Signature)
    return readPartialSignature(*B.Signature->Ty);
  const Type *Shape = Allowed.Shapes.lookup(Member.Syntax);
  if (!Shape)
    return freshType();
  return instantiate({B.Use, quantify(Ctx, getRigidVars(Shape), {}, Shape)},
                     B.Range)
      .Ty;
}

void Checker::inferGroup(ArrayRef<Binding *> Group, bool IsGeneralised) {
  IsGeneralised &= llvm::all_of(Group, [](const Binding *B) {
    return isa<ast::FunctionDecl>(B->Syntax);
  });
  Scope Inner(*this);
  size_t NumOuterTypeVars = Types.Scope.size();
  if (IsGeneralised)
    Wanteds.open();
  for (const Binding *Member : Group)
    for (Binder *B : Member->Binders)
      B->Ty = getFirstType(*Member, *B);
  for (Binding *Member : Group)
    if (!Failed)
      checkMonomorphic(*Member);
  if (IsGeneralised && !Failed)
    generalise(Group, NumOuterTypeVars);
  for (const Binding *Member : Group)
    for (const Binder *B : Member->Binders)
      if (B->Ty && S.resolve(B->Ty)->getSize() > MaxTypeSize)
        Failed.mistake(B->Range, "the type of " + quote(B->Id) +
                                     " has more than " + Twine(MaxTypeSize) +
                                     " parts, which is the limit");
}
