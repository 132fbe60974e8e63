//===- Simplify.cpp - The final form of elaborated terms ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Checker.h"
#include "llvm/ADT/bit.h"

using namespace swathe;
using namespace swathe::sema;

namespace {

struct Simplifier {
  const Term *visit(const Term *T);
  const Term *replace(const Term *T) const;
  const Term *visitApp(const Term *T);
  const Term *visitLet(const LetTerm *Let);
  const Term *selectMethod(const GlobalDecl *Method,
                           ArrayRef<const Term *> Args, const Term *Written);
  const Term *foldLiteral(const GlobalDecl *Method, Builtin Role,
                          const Term *Arg, const Term *Written);

  Session &Sess;
  Context &Ctx;
  const Replacements &Replaced;
  const llvm::DenseMap<const Term *, double> &Fractions;
  bool DropAliases;
  llvm::DenseMap<const LocalVar *, const Term *> Aliases{0};
};

} // namespace

const Term *Simplifier::replace(const Term *T) const {
  while (isa<LocalTerm, GlobalTerm>(T)) {
    const Term *Next = Replaced.lookup(T);
    if (const auto *Local = dyn_cast<LocalTerm>(T); Local && !Next)
      Next = Aliases.lookup(Local->Var);
    if (!Next)
      break;
    T = Next;
  }
  return T;
}

/// The literal that a conversion or a negation at a primitive type gives, or
/// null. \p Written is \p Arg before it was simplified.
const Term *Simplifier::foldLiteral(const GlobalDecl *Method, Builtin Role,
                                    const Term *Arg, const Term *Written) {
  if ((Role != Builtin::Int && Role != Builtin::Integer &&
       Role != Builtin::Double) ||
      !Symbol::of(Method)->Home->isBundled())
    return nullptr;
  auto MakeDouble = [&](double Value) {
    return makeLiteral(Ctx, Literal::Double, llvm::bit_cast<int64_t>(Value));
  };
  StringRef Id = Method->Id.str();
  if (Id == "fromRational" && Fractions.contains(Written))
    return MakeDouble(Fractions.lookup(Written));
  const auto *Operand = dyn_cast<LiteralTerm>(Arg);
  if (!Operand || !Operand->Constant.Text.empty() ||
      (Id != "fromInteger" && Id != "negate"))
    return nullptr;
  int64_t Bits = Operand->Constant.Bits;
  if (Role == Builtin::Double)
    return MakeDouble(Id == "negate" ? -llvm::bit_cast<double>(Bits)
                                     : double(Bits));
  return makeLiteral(Ctx,
                     Role == Builtin::Int ? Literal::Int : Literal::Integer,
                     Id == "negate" ? -Bits : Bits);
}

/// A call of the instance's own method, if the dictionary is that of a known
/// instance; else null.
const Term *Simplifier::selectMethod(const GlobalDecl *Method,
                                     ArrayRef<const Term *> Args,
                                     const Term *Written) {
  const auto *Evidence = dyn_cast<EvidenceTerm>(Args.front());
  if (!Evidence || !Evidence->Proof)
    return nullptr;
  SmallVector<const Term *> Operands;
  const auto *Head = dyn_cast<GlobalTerm>(getHead(Evidence->Proof, &Operands));
  const Symbol *Dictionary = Head ? Symbol::of(Head->Global) : nullptr;
  if (!Dictionary || Dictionary->Form != Symbol::Dictionary)
    return nullptr;
  const Symbol &Instance = *Dictionary->Parent;
  const TyConDecl *Key = Instance.getInstance()->Key;
  if (Key && Args.size() == 2)
    if (const Term *Constant = foldLiteral(Method, Key->Role, Args[1], Written))
      return Constant;
  for (const Term *&Operand : Operands)
    if (!isa<EvidenceTerm>(Operand))
      Operand = Ctx.make<EvidenceTerm>(Operand);
  llvm::append_range(Operands, Args.drop_front());
  const Symbol *Own = Instance.Children[Symbol::of(Method)->Index];
  return Ctx.makeApp(Ctx.make<GlobalTerm>(Own->getGlobal()), Operands);
}

const Term *Simplifier::visitApp(const Term *T) {
  const auto *Original = cast<AppTerm>(T);
  SmallVector<const Term *, 4> Args;
  while (const auto *App = dyn_cast<AppTerm>(T)) {
    Args.insert(Args.begin(), App->Args.begin(), App->Args.end());
    T = replace(App->Function);
  }
  const Term *Last = Args.back();
  for (const Term *&Arg : Args)
    Arg = visit(Arg);
  if (const auto *Head = dyn_cast<GlobalTerm>(T); Head && Head->Global->Class)
    if (const Term *Direct = selectMethod(Head->Global, Args, Last))
      return Direct;
  T = visit(T);
  bool IsSame = T == Original->Function && Original->Args.equals(Args);
  return IsSame ? Original : Ctx.makeApp(T, Args);
}

const Term *Simplifier::visitLet(const LetTerm *Let) {
  SmallVector<LetBinding> Kept;
  for (const LetBinding &B : Let->Bindings) {
    const auto *Target = dyn_cast<LocalTerm>(replace(B.Definition));
    if (DropAliases && Target && Target->Var != B.Var)
      Aliases[B.Var] = Target;
    else
      Kept.push_back(B);
  }
  for (LetBinding &B : Kept)
    B.Definition = visit(B.Definition);
  return Ctx.makeLet(Kept, visit(Let->Body));
}

const Term *Simplifier::visit(const Term *T) {
  T = replace(T);
  if (isa<AppTerm>(T))
    return visitApp(T);
  if (const auto *Let = dyn_cast<LetTerm>(T))
    return visitLet(Let);
  if (const auto *Evidence = dyn_cast<EvidenceTerm>(T)) {
    const Term *Proof = Evidence->Proof ? visit(Evidence->Proof) : nullptr;
    return Proof == Evidence->Proof ? T : Ctx.make<EvidenceTerm>(Proof);
  }
  if (const auto *Answer = dyn_cast<AnnotatedTerm>(T))
    return Ctx.make<AnnotatedTerm>(visit(Answer->Body), Answer->Ty);
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T)) {
    const Term *Body = visit(Lambda->Body);
    return Body == Lambda->Body ? T
                                : Ctx.make<LambdaTerm>(Lambda->Params, Body);
  }
  const auto *Case = dyn_cast<CaseTerm>(T);
  if (!Case)
    return T;
  const Term *Scrutinee = visit(Case->Scrutinee);
  SmallVector<Alternative, 2> Alternatives(Case->Alternatives);
  bool IsSame = Scrutinee == Case->Scrutinee;
  for (Alternative &Alt : Alternatives) {
    const Term *Body = visit(Alt.Body);
    IsSame &= std::exchange(Alt.Body, Body) == Body;
  }
  return IsSame ? T : Ctx.make<CaseTerm>(Scrutinee, Ctx.copy(Alternatives));
}

const Term *
sema::simplify(Session &Sess, const Term *T, const Replacements &Replaced,
               const llvm::DenseMap<const Term *, double> &Fractions,
               bool DropAliases) {
  return Simplifier{Sess, Sess.Ctx, Replaced, Fractions, DropAliases}.visit(T);
}
