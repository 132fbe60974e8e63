//===- Canonical.cpp - One form for terms that say the same ---------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Canonical.h"
#include "swathe/IR/Rewrite.h"

using namespace swathe;
using namespace swathe::search;

Canonicalizer::Canonicalizer(Workspace &W) : W(W), Ctx(W.Ctx) {}

const Term *Canonicalizer::project(const Term *Whole, unsigned Field) {
  while (Projections.size() <= Field)
    Projections.push_back(Ctx.make<GlobalDecl>(Ctx.getName("field")));
  return Ctx.makeApp(Ctx.make<GlobalTerm>(Projections[Field]), Whole);
}

bool Canonicalizer::isProjection(const Term *Function) const {
  const auto *Global = dyn_cast<GlobalTerm>(Function);
  return Global && llvm::is_contained(Projections, Global->Global);
}

void Canonicalizer::enter(const Frame &Where) {
  ArrayRef<Variable> Vars = Where.getVariables();
  if (Where.isInlined())
    Definitions[Where.getBound()[0]] =
        get(Where.getDefinitions()[0]->getTerm(Ctx));
  for (const Frame::Unpacking &U : Where.getUnpackings())
    for (unsigned Field = 0; Field < U.Con->getArity(); ++Field)
      Definitions[Vars[U.First + Field].Local] =
          project(get(Ctx.make<LocalTerm>(Vars[U.Whole].Local)), Field);
}

static bool isEvidence(const Term *T) {
  const auto *Local = dyn_cast<LocalTerm>(T);
  return isa<EvidenceTerm>(T) || (Local && Local->Var->IsEvidence);
}

/// Whether \p Global is plumbing, a name for a constructor, or a selector.
bool Canonicalizer::isTransparent(const GlobalDecl &Global) const {
  if (llvm::any_of(W.Heads.getPlumbing(), [&](const Head *H) {
        return cast<GlobalTerm>(H->Function)->Global == &Global;
      }))
    return Global.getBody() != nullptr;
  if (&Global == W.P.Names->getPreludeValue("otherwise"))
    return true;
  const auto *Lambda = dyn_cast_if_present<LambdaTerm>(Global.getBody());
  const auto *Case = Lambda ? dyn_cast<CaseTerm>(Lambda->Body) : nullptr;
  return Case && !Global.Class && Lambda->Params.size() == 1 &&
         isa<LocalTerm>(Case->Scrutinee) && Case->Alternatives.size() == 1 &&
         isa<LocalTerm>(Case->Alternatives[0].Body) &&
         Case->Alternatives[0].Con &&
         Case->Alternatives[0].Con->Parent->info().Constructors.size() == 1;
}

const Term *Canonicalizer::getApp(const Term *T) {
  SmallVector<const Term *, 4> Args;
  const Term *Function = getHead(T, &Args);
  llvm::erase_if(Args, isEvidence);
  for (const Term *&Arg : Args)
    Arg = get(Arg);
  if (const auto *Name = dyn_cast<GlobalTerm>(Function)) {
    const GlobalDecl *Global = Name->Global;
    if (Global->Implements)
      Function = Ctx.make<GlobalTerm>(Global = Global->Implements);
    const auto *Number =
        Args.size() == 1 ? dyn_cast<LiteralTerm>(Args[0]) : nullptr;
    if (Number && Global == W.P.Names->getPreludeValue("fromInteger"))
      return Number;
    if (Number && Global == W.P.Names->getPreludeValue("negate") &&
        Number->Constant.TheSort == Literal::Integer)
      return Ctx.make<LiteralTerm>(
          Literal{Literal::Integer, -Number->Constant.Bits, {}});
    if (isTransparent(*Global))
      Function = get(Global->getBody());
  } else {
    Function = get(Function);
  }
  if (Args.empty())
    return Function;
  if (isProjection(Function) && Args.size() == 1) {
    SmallVector<const Term *, 4> Fields;
    size_t Field = llvm::find(Projections, cast<GlobalTerm>(Function)->Global) -
                   Projections.begin();
    if (isa<ConTerm>(getHead(Args[0], &Fields)) && Field < Fields.size())
      return Fields[Field];
  }
  if (isa<LambdaTerm>(Function))
    return get(applyAndReduce(Ctx, Function, Args));
  SmallVector<const Term *, 4> All;
  Function = getHead(Function, &All);
  llvm::append_range(All, Args);
  return Ctx.makeApp(Function, All);
}

const Term *Canonicalizer::getLambda(const LambdaTerm &Lambda) {
  SmallVector<const LocalVar *, 4> Params;
  for (const LocalVar *Param : Lambda.Params)
    if (!Param->IsEvidence)
      Params.push_back(Param);
  const Term *Body = get(Lambda.Body);
  if (const auto *Inner = dyn_cast<LambdaTerm>(Body)) {
    llvm::append_range(Params, Inner->Params);
    Body = Inner->Body;
  }
  SmallVector<const Term *, 4> Args;
  const Term *Function = getHead(Body, &Args);
  while (!Params.empty() && !Args.empty() && isa<LocalTerm>(Args.back()) &&
         cast<LocalTerm>(Args.back())->Var == Params.back() &&
         countUses(Params.back(), Body) == 1) {
    Params.pop_back();
    Args.pop_back();
  }
  return Ctx.makeLambda(Params, Ctx.makeApp(Function, Args));
}

const Term *Canonicalizer::getLet(const LetTerm &Let) {
  for (auto [Index, Binding] : llvm::enumerate(Let.Bindings)) {
    auto [Var, Definition] = Binding;
    if (countUses(Var, Definition) > 0 ||
        (Var->Id && countUses(Var, &Let) > 1 && getSize(Definition) > 1 &&
         !isa<LambdaTerm>(Definition)))
      continue;
    SmallVector<LetBinding> Rest(Let.Bindings);
    Rest.erase(Rest.begin() + Index);
    return get(replaceLocal(Ctx, Ctx.makeLet(Rest, Let.Body), Var, Definition));
  }
  return mapChildren(Ctx, &Let, [&](const Term *Child) { return get(Child); });
}

const Term *Canonicalizer::getCase(const CaseTerm &Case) {
  const Term *Subject = get(Case.Scrutinee);
  if (Case.Alternatives.empty() || !Case.Alternatives[0].Con)
    return mapChildren(Ctx, &Case, [&](const Term *T) { return get(T); });
  ArrayRef<const ConDecl *> Cons =
      Case.Alternatives[0].Con->Parent->info().Constructors;
  SmallVector<const Term *> Fields;
  const Term *Root = getHead(Subject, &Fields);
  bool IsPlace = isa<LocalTerm>(Subject) || isProjection(Root);
  SmallVector<Alternative, 4> Alts;
  for (const ConDecl *Con : Cons) {
    const auto *Alt = llvm::find_if(
        Case.Alternatives, [&](auto &A) { return A.Con == Con || !A.Con; });
    if (Alt == Case.Alternatives.end() || isa<FailTerm>(Alt->Body))
      continue;
    bool IsKnown = isa<ConTerm>(Root) && cast<ConTerm>(Root)->Con == Con &&
                   Fields.size() == Con->getArity();
    if (IsKnown || (IsPlace && Cons.size() == 1)) {
      const Term *Body = Alt->Body;
      for (auto [Index, Var] : llvm::enumerate(Alt->Vars))
        if (!Var->IsEvidence)
          Body =
              replaceLocal(Ctx, Body, Var,
                           IsKnown ? Fields[Index] : project(Subject, Index));
      return get(Body);
    }
    SmallVector<const LocalVar *> Vars(Alt->Vars);
    while (Vars.size() < Con->getArity())
      Vars.push_back(Ctx.make<LocalVar>());
    Alts.push_back({Con, Ctx.copy(Vars), get(Alt->Body)});
  }
  return Ctx.makeCase(Subject, Alts);
}

const Term *Canonicalizer::get(const Term *T) {
  if (const auto *Local = dyn_cast<LocalTerm>(T))
    return Definitions.contains(Local->Var) ? Definitions[Local->Var] : T;
  if (const auto *Annotated = dyn_cast<AnnotatedTerm>(T))
    return get(Annotated->Body);
  if (isa<AppTerm, GlobalTerm>(T))
    return getApp(T);
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    return getLambda(*Lambda);
  if (const auto *Let = dyn_cast<LetTerm>(T))
    return getLet(*Let);
  if (const auto *Case = dyn_cast<CaseTerm>(T))
    return getCase(*Case);
  const auto *Constant = dyn_cast<LiteralTerm>(T);
  if (!Constant)
    return T;
  Literal Bare = Constant->Constant;
  double Real = llvm::bit_cast<double>(Bare.Bits);
  if (Bare.TheSort == Literal::Double && std::abs(Real) < 1e15 &&
      Real == static_cast<int64_t>(Real))
    Bare = {Literal::Integer, static_cast<int64_t>(Real), {}};
  else if (Bare.TheSort == Literal::Int)
    Bare.TheSort = Literal::Integer;
  else if (Bare.TheSort == Literal::String && Bare.Text.empty())
    return Ctx.make<ConTerm>(Ctx.getNil());
  return Ctx.make<LiteralTerm>(Bare);
}
