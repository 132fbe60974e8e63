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
    const ConDecl *Con =
        Record && Record->HasWildcard
            ? findConstructor(cast<ast::ConExpr>(Record->Head)->Id)
            : nullptr;
    for (Name Id : Con ? Con->info().FieldNames : ArrayRef<Name>())
      if (llvm::none_of(Record->Fields,
                        [&](const auto &F) { return F.Field.Base == Id; }))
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

const Term *Checker::checkLet(ast::DeclList Decls, Continuation Body) {
  if (Decls.empty())
    return Body();
  Scope Inner(*this);
  size_t First = Locals.size();
  std::vector<Binding> Bindings = declareLocals(Decls);
  SmallVector<unsigned> Owner;
  for (auto [I, B] : llvm::enumerate(Bindings))
    Owner.append(B.Binders.size(), I);

  std::vector<SmallVector<unsigned, 2>> Uses(Bindings.size());
  SmallVector<bool> ReachesHole, IsClosed(Bindings.size(), true);
  for (unsigned I = 0; I < Bindings.size(); ++I) {
    ReachesHole.push_back(hasHoles(
        *Bindings[I].Syntax, [&](const auto &Id) { return isHoleName(Id); }));
    ast::forEachFreeVariable(*Bindings[I].Syntax, [&](const ast::Ident &Id) {
      const Binder *Used = findLocal(Id);
      if (Used && Used->Position >= First)
        Uses[I].push_back(Owner[Used->Position - First]);
      else if (Used && !Used->IsClosed)
        IsClosed[I] = false;
    });
  }

  // Definitions that reach a hole go last, so that it may use all the others.
  std::vector<SmallVector<unsigned, 1>> Groups = findComponents(Uses);
  for (ArrayRef<unsigned> Group : Groups) {
    bool Reaches = false, Closed = true;
    for (unsigned I : Group)
      for (unsigned J : llvm::concat<const unsigned>(ArrayRef(I), Uses[I])) {
        Reaches |= ReachesHole[J];
        Closed &= IsClosed[J];
      }
    for (unsigned I : Group) {
      ReachesHole[I] = Reaches;
      IsClosed[I] = Closed;
    }
  }
  SmallVector<ArrayRef<unsigned>> Order;
  for (bool Last : {false, true})
    for (ArrayRef<unsigned> Group : Groups)
      if (ReachesHole[Group[0]] == Last)
        Order.push_back(Group);
  for (ArrayRef<unsigned> Group : Order) {
    SmallVector<Binding *> Members;
    std::vector<SmallVector<unsigned, 2>> Unsigned(Group.size());
    for (auto [Edges, I] : llvm::zip(Unsigned, Group)) {
      Members.push_back(&Bindings[I]);
      for (unsigned J : Uses[I])
        if (const unsigned *At = llvm::lower_bound(Group, J);
            At != Group.end() && *At == J && !hasFullSignature(Bindings[J]))
          Edges.push_back(At - Group.begin());
    }
    // A signature breaks a cycle.
    for (ArrayRef<unsigned> Part : findComponents(Unsigned)) {
      SmallVector<Binding *> Cycle;
      for (unsigned I : Part)
        Cycle.push_back(Members[I]);
      checkRecursive(Cycle, ReachesHole[Group[0]], IsClosed[Group[0]]);
    }
    for (const Binding *Member : Members)
      for (Binder *B : Member->Binders)
        B->IsReady = true;
  }

  SmallVector<LetBinding> Definitions;
  for (const Binding &Member : Bindings)
    for (const Binder *B : Member.Binders)
      Definitions.push_back({B->Var, B->Definition});
  return Failed ? getPlaceholder().Body : Ctx.makeLet(Definitions, Body());
}

void Checker::checkRecursive(ArrayRef<Binding *> Group, bool ReachesHole,
                             bool IsClosed) {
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
    // The uses of a definition are all that tells the types of its holes.
    inferGroup(Group, !ReachesHole &&
                          (IsClosed || !M.has(ast::Extension::MonoLocalBinds)));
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

void Checker::checkMonomorphic(Binding &B) {
  const auto *Syntax = dyn_cast<ast::PatternDecl>(B.Syntax);
  if (!Syntax)
    return checkFunction(*B.Binders[0], *B.Syntax, B.Binders[0]->Ty);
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
      B->Ty =
          B->Signature ? readPartialSignature(*B->Signature->Ty) : freshType();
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
