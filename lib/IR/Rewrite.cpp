//===- Rewrite.cpp - Rewriting and comparing terms ------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/IR/Rewrite.h"
#include "swathe/IR/Context.h"

using namespace swathe;

static SmallVector<const Term *, 4> getChildren(const Term *T) {
  SmallVector<const Term *, 4> Children;
  forEachChild(T, [&](const Term *Child) { Children.push_back(Child); });
  return Children;
}

const Term *
swathe::mapChildren(Context &Ctx, const Term *T,
                    function_ref<const Term *(const Term *)> Rewrite) {
  SmallVector<const Term *, 4> Parts;
  bool Changes = false;
  forEachChild(T, [&](const Term *Child) {
    Parts.push_back(Rewrite(Child));
    Changes |= Parts.back() != Child;
  });
  if (!Changes)
    return T;
  if (isa<AppTerm>(T))
    return Ctx.makeApp(Parts[0], ArrayRef(Parts).drop_front());
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    return Ctx.makeLambda(Lambda->Params, Parts[0]);
  if (isa<EvidenceTerm>(T))
    return Ctx.make<EvidenceTerm>(Parts[0]);
  if (const auto *Annotated = dyn_cast<AnnotatedTerm>(T))
    return Ctx.make<AnnotatedTerm>(Parts[0], Annotated->Ty,
                                   Annotated->IsArgument);
  if (const auto *Let = dyn_cast<LetTerm>(T)) {
    SmallVector<LetBinding> Bindings(Let->Bindings);
    for (auto [Binding, Definition] : llvm::zip(Bindings, Parts))
      Binding.Definition = Definition;
    return Ctx.makeLet(Bindings, Parts.back());
  }
  SmallVector<Alternative> Alts(cast<CaseTerm>(T)->Alternatives);
  for (auto [Alt, Body] : llvm::zip(Alts, llvm::drop_begin(Parts)))
    Alt.Body = Body;
  return Ctx.makeCase(Parts[0], Alts);
}

const Term *swathe::replaceLocal(Context &Ctx, const Term *T,
                                 const LocalVar *Var, const Term *Replacement) {
  if (const auto *Local = dyn_cast<LocalTerm>(T))
    return Local->Var == Var ? Replacement : T;
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T);
      Lambda && llvm::is_contained(Lambda->Params, Var))
    return T;
  return mapChildren(Ctx, T, [&](const Term *Child) {
    return replaceLocal(Ctx, Child, Var, Replacement);
  });
}

const Term *swathe::applyAndReduce(Context &Ctx, const Term *Function,
                                   ArrayRef<const Term *> Args) {
  for (; !Args.empty() && isa<LambdaTerm>(Function); Args = Args.drop_front()) {
    const auto *Lambda = cast<LambdaTerm>(Function);
    Function = replaceLocal(
        Ctx, Ctx.makeLambda(Lambda->Params.drop_front(), Lambda->Body),
        Lambda->Params.front(), Args.front());
  }
  return Ctx.makeApp(Function, Args);
}

void swathe::collectLocals(const Term *T,
                           SmallVectorImpl<const LocalVar *> &Vars) {
  const auto *Local = dyn_cast<LocalTerm>(T);
  if (Local && !llvm::is_contained(Vars, Local->Var))
    Vars.push_back(Local->Var);
  forEachChild(T, [&](const Term *Child) { collectLocals(Child, Vars); });
}

bool swathe::mentionsAny(const Term *T, ArrayRef<const GlobalDecl *> Globals) {
  const auto *Reference = dyn_cast<GlobalTerm>(T);
  bool Found = Reference && llvm::is_contained(Globals, Reference->Global);
  forEachChild(T, [&](const Term *Child) {
    Found = Found || mentionsAny(Child, Globals);
  });
  return Found;
}

/// Appends the variables that \p T binds for any of its direct subterms.
static void collectBinders(const Term *T,
                           SmallVectorImpl<const LocalVar *> &Vars) {
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    llvm::append_range(Vars, Lambda->Params);
  if (const auto *Let = dyn_cast<LetTerm>(T))
    for (const LetBinding &Binding : Let->Bindings)
      Vars.push_back(Binding.Var);
  if (const auto *Case = dyn_cast<CaseTerm>(T))
    for (const Alternative &Alt : Case->Alternatives)
      llvm::append_range(Vars, Alt.Vars);
}

/// \p Left and \p Right are the binders around \p A and \p B, in step.
static bool isSame(const Term *A, const Term *B,
                   SmallVector<const LocalVar *, 8> Left,
                   SmallVector<const LocalVar *, 8> Right) {
  if (A->getKind() != B->getKind())
    return false;
  if (const auto *Local = dyn_cast<LocalTerm>(A)) {
    const LocalVar *Other = cast<LocalTerm>(B)->Var;
    for (auto [L, R] : llvm::reverse(llvm::zip(Left, Right)))
      if (L == Local->Var || R == Other)
        return L == Local->Var && R == Other;
    return Local->Var == Other;
  }
  if (const auto *Global = dyn_cast<GlobalTerm>(A))
    return Global->Global == cast<GlobalTerm>(B)->Global;
  if (const auto *Con = dyn_cast<ConTerm>(A))
    return Con->Con == cast<ConTerm>(B)->Con;
  if (const auto *Constant = dyn_cast<LiteralTerm>(A))
    return Constant->Constant == cast<LiteralTerm>(B)->Constant;
  if (isa<EvidenceTerm>(A))
    return true;
  if (const auto *Case = dyn_cast<CaseTerm>(A);
      Case && !llvm::equal(Case->Alternatives, cast<CaseTerm>(B)->Alternatives,
                           [](const Alternative &X, const Alternative &Y) {
                             return X.Con == Y.Con;
                           }))
    return false;
  collectBinders(A, Left);
  collectBinders(B, Right);
  return Left.size() == Right.size() &&
         llvm::equal(getChildren(A), getChildren(B),
                     [&](const Term *X, const Term *Y) {
                       return isSame(X, Y, Left, Right);
                     });
}

bool swathe::isSameTerm(const Term *A, const Term *B) {
  return A == B || isSame(A, B, {}, {});
}
