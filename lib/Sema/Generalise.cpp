//===- Generalise.cpp - Generalising inferred types -----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "llvm/ADT/SetVector.h"

using namespace swathe;
using namespace swathe::sema;

template <typename Range>
static bool mentionsAny(const Type *T, const Range &Vars) {
  return llvm::any_of(Vars, [&](const Type *Var) { return occursIn(Var, T); });
}

static ast::ExprList getContext(const ast::SignatureDecl &Signature) {
  const auto *Forall = dyn_cast<ast::ForallType>(Signature.Ty);
  return Forall ? Forall->Context : ast::ExprList();
}

bool sema::allowsMoreContext(const ast::SignatureDecl *Signature) {
  return !Signature ||
         llvm::any_of(getContext(*Signature), llvm::IsaPred<ast::WildcardExpr>);
}

const Type *sema::closeType(Context &Ctx, const Type *T) {
  SmallVector<const RigidVar *> Vars;
  llvm::DenseSet<Name> Taken;
  llvm::SmallDenseMap<const Type *, const Type *> Rigid;
  const Type *Body = rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    if (!isa<MetaVar>(Part))
      return Part->hasMeta() ? nullptr : Part;
    const Type *&Slot = Rigid[Part];
    if (!Slot)
      Slot = Vars.emplace_back(Ctx.createRigidVar(inventName(Ctx, Taken)));
    return Slot;
  });
  return quantify(Ctx, Vars, {}, Body);
}

Name sema::inventName(Context &Ctx, llvm::DenseSet<Name> &Taken) {
  for (unsigned I = Taken.size() < 20 ? 0 : Taken.size();; ++I) {
    Name Id = Ctx.getName(I < 20 ? std::string(1, char('a' + I))
                                 : "t" + std::to_string(I - 19));
    if (Taken.insert(Id).second)
      return Id;
  }
}

/// Binds the variables that belong to the group alone to rigid ones, and hands
/// the others to the enclosing level.
SmallVector<const RigidVar *>
Checker::quantifyVariables(ArrayRef<Binder *> Binders, bool IsRestricted,
                           size_t NumOuterTypeVars) {
  SmallVector<const Type *> Free, Pinned;
  for (const Binder *B : Binders)
    collectVariables(S.resolve(B->Ty), Free);
  size_t NumInTypes = Free.size();
  Wanteds.forEachUnsolved(
      [&](const Wanted &W) {
        SmallVector<const Type *> Vars;
        collectVariables(S.resolve(W.Predicate), Vars);
        const TyConDecl *Class = getHeadDecl(W.Predicate);
        if (IsRestricted || !W.Slot)
          llvm::append_range(Pinned, Vars);
        else if (Class && !Class->info().Dependencies.empty() &&
                 mentionsAny(S.resolve(W.Predicate), Free))
          collectVariables(S.resolve(W.Predicate), Free);
        // As in GHC, what is wanted under a GADT match keeps no variable free.
      },
      /*PastEqualities=*/false);

  llvm::DenseSet<Name> Taken;
  llvm::SmallDenseMap<const Type *, Name> Written;
  for (auto [Id, Ty] : ArrayRef(Types.Scope).drop_front(NumOuterTypeVars)) {
    const Type *Var = S.resolve(Ty);
    if (!isa<MetaVar>(Var) || !Written.try_emplace(Var, Id).second)
      Failed.mistake(Binders.front()->Range,
                     "the definition is less general than its signature: " +
                         quote(Id) + " is " + quote(Var));
    Taken.insert(Id);
  }

  SmallVector<const RigidVar *> Vars;
  for (auto [I, Var] : llvm::enumerate(Free)) {
    const auto *Meta = dyn_cast<MetaVar>(Var);
    if (!Meta || Meta->getLevel() < S.getLevel())
      continue;
    if (!llvm::is_contained(Pinned, Var)) {
      Name Id = Written.lookup(Var);
      Vars.push_back(
          Ctx.createRigidVar(Id ? Id : inventName(Ctx, Taken), S.getLevel()));
      S.require(Var, Vars.back());
    } else if (I < NumInTypes) {
      S.leave();
      const Type *Outer = freshType();
      S.enter();
      S.require(Var, Outer);
    }
  }
  return Vars;
}

/// Whether a context may have \p Predicate, which must be about \p Vars.
static bool isQuantifiable(const Type *Predicate,
                           ArrayRef<const RigidVar *> Vars, unsigned Level,
                           bool IsFlexible) {
  SmallVector<const Type *> Free, Args;
  collectVariables(Predicate, Free);
  getHead(Predicate, &Args);
  bool IsInner = llvm::any_of(Free, [&](const Type *Var) {
    const auto *Rigid = dyn_cast<RigidVar>(Var);
    return Rigid ? Rigid->getLevel() > Level
                 : cast<MetaVar>(Var)->getLevel() >= Level;
  });
  size_t NumVariables = llvm::count_if(Args, [&](const Type *Arg) {
    return !isa<ConType>(getHead(Arg)) &&
           (IsFlexible || !isa<FamilyType>(getHead(Arg)));
  });
  return !IsInner && mentionsAny(Predicate, Vars) &&
         (IsFlexible ? NumVariables > 0 : NumVariables == Args.size());
}

/// Assumes the class predicates on \p Vars that remain; returns their
/// dictionaries.
SmallVector<Binder *>
Checker::quantifyPredicates(ArrayRef<const RigidVar *> Vars, SMRange Range) {
  bool IsFlexible =
      M.has(ast::Extension::FlexibleContexts) || !M.isFilled(Range);
  SmallVector<Binder *> Dictionaries;
  llvm::SmallSetVector<const Type *, 4> Seen;
  for (size_t Done = 0; !Vars.empty() && !Failed; Done = Seen.size()) {
    Wanteds.solve();
    Wanteds.forEachUnsolved(
        [&](const Wanted &W) {
          const Type *Predicate = S.resolve(W.getResidue());
          if (W.Slot && !W.Attempt.ReachedDepthLimit &&
              isQuantifiable(Predicate, Vars, S.getLevel(), IsFlexible))
            Seen.insert(Predicate);
        },
        /*PastEqualities=*/false);
    ArrayRef<const Type *> New = Seen.getArrayRef().drop_front(Done);
    if (New.empty())
      break;
    // Leave out what a subclass brings with it.
    SmallVector<ClassGiven> Implied;
    for (const Type *Predicate : New) {
      SolverScope Undo(S);
      S.enter();
      size_t Own = Implied.size();
      assumeClass(S, {Predicate, nullptr}, Implied);
      Implied[Own].Predicate = nullptr;
    }
    for (const Type *Predicate : New)
      if (llvm::none_of(Implied, [&](const ClassGiven &G) {
            return G.Predicate == Predicate;
          }))
        Dictionaries.push_back(bindDictionary(Predicate, Range));
  }
  return Dictionaries;
}

void Checker::generalise(ArrayRef<Binding *> Group, size_t NumOuterTypeVars) {
  SmallVector<Binder *> Binders;
  bool IsRestricted = false;
  for (const Binding *Member : Group) {
    Binders.push_back(Member->Binders.front());
    IsRestricted |=
        cast<ast::FunctionDecl>(Member->Syntax)->Clauses[0].Patterns.empty() &&
        !Binders.back()->Signature && !(HasHoles && Binders.back()->Global) &&
        M.has(ast::Extension::MonomorphismRestriction) && !FindConstant;
  }
  Wanteds.solve();
  SmallVector<const RigidVar *> Vars =
      quantifyVariables(Binders, IsRestricted, NumOuterTypeVars);
  SmallVector<const Type *> Context;
  SmallVector<const LocalVar *> Params;
  SmallVector<const Term *> Args;
  for (const Binder *Dictionary :
       quantifyPredicates(Vars, Group.front()->Syntax->Range)) {
    Context.push_back(Dictionary->Ty);
    Params.push_back(Dictionary->Var);
    Args.push_back(Ctx.make<EvidenceTerm>(Dictionary->Use));
  }

  SmallVector<const Type *> Signatures;
  for (const Binder *B : Binders)
    Signatures.push_back(Ctx.getForallType({}, Context, S.resolve(B->Ty)));
  Wanteds.generaliseKinds(Vars, Signatures);

  for (Binder *B : Binders) {
    const Type *Body = S.resolve(B->Ty);
    SmallVector<const Type *> Free;
    for (const Type *Part :
         llvm::concat<const Type *const>(ArrayRef(Body), ArrayRef(Context)))
      collectVariables(Part, Free);
    SmallVector<const RigidVar *> Own(
        llvm::make_filter_range(Vars, [&](const RigidVar *Var) {
          return llvm::is_contained(Free, Var);
        }));
    B->Ty = Ctx.getForallType(Own, Context, Body);
    if (!allowsMoreContext(B->Signature) &&
        Context.size() > getContext(*B->Signature).size())
      Failed.mistake(B->Signature->Range,
                     "the signature lacks a constraint: " + quote(B->Id) +
                         " needs the type " + quote(B->Ty));
    if (Params.empty())
      continue;
    // The recursive calls, which are all the uses so far, pass them on.
    const Term *Polymorphic =
        B->Global ? static_cast<const Term *>(
                        Ctx.make<GlobalTerm>(B->Global->getGlobal()))
                  : Ctx.make<LocalTerm>(B->Var);
    Matches.Replaced[std::exchange(B->Use, Polymorphic)] =
        Ctx.makeApp(Polymorphic, Args);
    B->Definition = Ctx.makeLambda(Params, B->Definition);
  }
}
