//===- Fixpoints.cpp - Recursion by way of fix ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Fixpoints.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"

using namespace swathe;

void swathe::forEachSubterm(const Term *T,
                            function_ref<void(const Term *)> Visit) {
  if (!T)
    return;
  Visit(T);
  forEachChild(T, [&](const Term *Child) { forEachSubterm(Child, Visit); });
}

/// Whether its type is `(t -> t) -> t`, where it has no other way to a `t`.
static bool isFix(const GlobalDecl &Global) {
  const Type *T = Global.getType();
  const auto *Forall = dyn_cast_if_present<ForallType>(T);
  TypePair Arrow =
      T ? matchFunction(Forall ? Forall->getBody() : T) : TypePair();
  TypePair Step = Arrow ? matchFunction(Arrow.Left) : TypePair();
  return Step && Step.Left == Arrow.Right && Step.Right == Arrow.Right &&
         (matchFunction(Arrow.Right) || (isa<RigidVar>(Arrow.Right) && Forall &&
                                         Forall->getContext().empty()));
}

/// The head of \p T, inside any answer, with its arguments but for
/// dictionaries.
static const Term *split(const Term *T, SmallVectorImpl<const Term *> &Args) {
  SmallVector<const Term *> Own;
  const Term *Head = getHead(T, &Own);
  if (const auto *Answer = dyn_cast<AnnotatedTerm>(Head))
    Head = split(Answer->Body, Args);
  llvm::erase_if(Own, llvm::IsaPred<EvidenceTerm>);
  llvm::append_range(Args, Own);
  return Head;
}

using Definitions = llvm::DenseMap<const LocalVar *, const Term *>;

/// The first parameter that \p Function still takes, or null.
static const LocalVar *findParam(const Term *Function,
                                 const Definitions &Lets) {
  SmallVector<const Term *> Args;
  const Term *T = split(Function, Args);
  if (const auto *Global = dyn_cast<GlobalTerm>(T))
    T = Global->Global->getBody();
  else if (const auto *Local = dyn_cast<LocalTerm>(T))
    T = Lets.lookup(Local->Var);
  size_t ToSkip = Args.size();
  while (T) {
    if (const auto *Answer = dyn_cast<AnnotatedTerm>(T)) {
      T = Answer->Body;
      continue;
    }
    const auto *Lambda = dyn_cast<LambdaTerm>(T);
    if (!Lambda)
      break;
    for (const LocalVar *Param : Lambda->Params)
      if (!Param->IsEvidence && ToSkip-- == 0)
        return Param;
    T = Lambda->Body;
  }
  return nullptr;
}

/// Whether \p T has an answer in it, or names a definition that has.
static bool hasAnswer(const Term *T, const Definitions &Lets, bool IsNamed) {
  bool Found = false;
  forEachSubterm(T, [&](const Term *Part) {
    const auto *Global = dyn_cast<GlobalTerm>(Part);
    const auto *Local = dyn_cast<LocalTerm>(Part);
    Found =
        Found || isa<AnnotatedTerm>(Part) ||
        (!IsNamed && (Global || Local) &&
         hasAnswer(Global ? Global->Global->getBody() : Lets.lookup(Local->Var),
                   Lets, /*IsNamed=*/true));
  });
  return Found;
}

Fixpoints swathe::findFixpoints(ArrayRef<const GlobalDecl *> Globals) {
  Fixpoints Found;
  Definitions Lets;
  for (const GlobalDecl *User : Globals)
    forEachSubterm(User->getBody(), [&](const Term *T) {
      if (const auto *Let = dyn_cast<LetTerm>(T))
        for (auto [Var, Definition] : Let->Bindings)
          Lets[Var] = Definition;
      if (!isa<AppTerm>(T))
        return;
      SmallVector<const Term *> Args;
      const auto *Head = dyn_cast<GlobalTerm>(split(T, Args));
      if (!Head || Args.empty() || !isFix(*Head->Global))
        return;
      const Term *Step = Args.front();
      const LocalVar *Param = findParam(Step, Lets);
      // The parameters of a library function are no part of this module.
      const auto *Named = dyn_cast<GlobalTerm>(split(Step, Args));
      if (Param && (!Named || Named->Global->Module == User->Module))
        Found.Params.push_back(Param);
      else
        Found.HidesAnswer |= hasAnswer(Step, Lets, /*IsNamed=*/false);
    });
  return Found;
}

void swathe::bindFixpoints(Context &Ctx, ArrayRef<const GlobalDecl *> Globals,
                           Problem &P) {
  Fixpoints Knots = findFixpoints(Globals);
  for (Hole &H : P.Holes)
    for (auto [Index, Local] : llvm::enumerate(H.Locals)) {
      if (!Local.IsUsable || !llvm::is_contained(Knots.Params, Local.Var))
        continue;
      Local.IsUsable = Local.IsParameter = false;
      auto IsOutside = [&, Index = Index](const EnclosingFunction &F) {
        const auto *Other = dyn_cast<LocalTerm>(F.Callee);
        return !Other ||
               llvm::any_of(ArrayRef(H.Locals).take_front(Index),
                            [&](ScopeVar V) { return V.Var == Other->Var; });
      };
      H.Enclosing.insert(llvm::find_if(H.Enclosing, IsOutside),
                         {Ctx.make<LocalTerm>(Local.Var), Local.Var->Ty});
    }
}
