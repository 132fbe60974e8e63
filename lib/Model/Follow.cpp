//===- Follow.cpp - Pricing a term that the search has found --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Draft.h"

using namespace swathe;
using namespace swathe::model;

/// The price of a head that the model would not have thought of.
static constexpr float UnforeseenBits = 12;

static bool isEvidence(const Term *T) {
  const auto *Use = dyn_cast<LocalTerm>(T);
  return isa<EvidenceTerm>(T) || (Use && Use->Var->IsEvidence);
}

/// The head of \p T and the arguments that are written.
static const Term *splitCall(const Term *T,
                             SmallVectorImpl<const Term *> &Args) {
  const Term *Head = getHead(T, &Args);
  llvm::erase_if(Args, isEvidence);
  return Head;
}

static SmallVector<const LocalVar *, 4>
getWritten(ArrayRef<const LocalVar *> Vars) {
  return llvm::to_vector<4>(llvm::make_filter_range(
      Vars, [](const LocalVar *Var) { return !Var->IsEvidence; }));
}

static bool isVariable(const Term *T, const LocalVar *Var) {
  return isa<LocalTerm>(T) && cast<LocalTerm>(T)->Var == Var;
}

/// Whether \p T is a list that ends in `[]`.
static bool getElements(Context &Ctx, const Term *T,
                        SmallVectorImpl<const Term *> &Elements) {
  for (;;) {
    SmallVector<const Term *, 2> Args;
    const auto *Head = dyn_cast<ConTerm>(splitCall(T, Args));
    if (!Head || Head->Con != Ctx.getCons() || Args.size() != 2)
      return Head && Head->Con == Ctx.getNil();
    Elements.push_back(Args[0]);
    T = Args[1];
  }
}

Option Draft::findOption(Fit Sought) {
  for (const Option &O : getOptions())
    if (O.Index == Sought.Index && O.IsLocal == Sought.IsLocal &&
        O.NumArgs == Sought.NumArgs && O.IsSection == Sought.IsSection)
      return O;
  return {Sought, UnforeseenBits, UnforeseenBits};
}

Draft::Goal Draft::followForm(Word Form) {
  Goal Met = pay(findOption({S.Heads.getForm(Form)}), Form, 0);
  Met.In = Met.In.enter(Form, 0);
  return Met;
}

void Draft::followCall(const Term *Head, ArrayRef<const Term *> Args,
                       bool IsSection) {
  std::optional<unsigned> Index = S.Heads.find(Head);
  for (unsigned Local = 0; Local < Variables.size(); ++Local)
    if (isVariable(Head, Variables[Local].Var))
      Index = Local;
  if (Index && Args.size() <= UINT8_MAX) {
    take(findOption({*Index, isa<LocalTerm>(Head),
                     static_cast<uint8_t>(Args.size()), IsSection}));
    for (const Term *Arg : Args)
      follow(Arg);
    return;
  }
  SmallVector<const Term *, 4> Parts(Args);
  if (isa<LambdaTerm, CaseTerm, LetTerm, AnnotatedTerm>(Head))
    Parts.insert(Parts.begin(), Head);
  Option Unknown{
      {S.Heads.getForm(form::Other)}, UnforeseenBits, UnforeseenBits};
  Path += 2 * (Parts.size() + 1);
  Goal Met = pay(Unknown, form::Other, 0);
  SmallVector<const Type *, 4> Operands(Parts.size());
  for (const Type *&Operand : Operands)
    Operand = Types.freshMeta();
  pushOperands(Met.In.enter(form::Other, 0), Operands);
  enterNextGoal();
  for (const Term *Part : Parts)
    follow(Part);
}

/// Reads a lambda as it will be written: without the parameters that it only
/// passes on, or as a section.
void Draft::followLambda(const LambdaTerm &Lambda) {
  SmallVector<const LocalVar *, 4> Params = getWritten(Lambda.Params);
  const Term *Body = Lambda.Body;
  while (const auto *Inner = dyn_cast<LambdaTerm>(Body)) {
    llvm::append_range(Params, getWritten(Inner->Params));
    Body = Inner->Body;
  }
  if (Params.empty())
    return follow(Body);
  SmallVector<const Term *, 4> Args;
  const Term *Head = splitCall(Body, Args);
  auto IsUsedOnce = [&](const LocalVar *Var) {
    return countUses(Var, Body) == 1;
  };
  if (llvm::all_of(Params, IsUsedOnce)) {
    if (llvm::equal(ArrayRef(Args).take_back(Params.size()), Params,
                    isVariable))
      return followCall(Head, ArrayRef(Args).drop_back(Params.size()), false);
    std::optional<unsigned> Index = S.Heads.find(Head);
    if (Params.size() == 1 && Args.size() == 2 && Index &&
        isVariable(Args[0], Params[0]) &&
        S.Heads.getDishes()[*Index].IsOperator &&
        S.Heads.getDishes()[*Index].Sig->Params.size() >= 2)
      return followCall(Head, Args[1], true);
  }
  takeLambda(findOption({S.Heads.getForm(form::Lambda)}), Params);
  follow(Body);
}

void Draft::followCase(const CaseTerm &Case) {
  ArrayRef<Alternative> Alts = Case.Alternatives;
  const ConDecl *First = Alts.empty() ? nullptr : Alts.front().Con;
  bool IsIf = First && First->Parent->Role == Builtin::Bool;
  Goal Met = followForm(IsIf ? form::If : form::Case);
  for (const Alternative &Alt : llvm::reverse(Alts)) {
    SmallVector<Setting::Bound, 4> Fields;
    for (const LocalVar *Var : getWritten(Alt.Vars))
      Fields.push_back({Var, S.Heads.open(Var->Ty)});
    // The solver is not told what a match refines, so it is told nothing.
    bool Refines = Alt.Con && !Alt.Con->info().Context.empty();
    pushBody({RightHandSide, 1}, Refines ? Types.freshMeta() : Met.Ty, Fields,
             Binder::Field, Alt.Con);
    Path = (Path * 31 + (Alt.Con ? makeWord(Alt.Con->Id.str()) : 0)) >> 1 | 1;
  }
  pushOperands(Met.In,
               IsIf ? S.Ctx.getBuiltinType(Builtin::Bool) : Types.freshMeta());
  enterNextGoal();
  follow(Case.Scrutinee);
  for (const Alternative &Alt : Alts)
    follow(Alt.Body);
}

void Draft::followLet(const LetTerm &Let) {
  Goal Met = followForm(form::Let);
  SmallVector<Setting::Bound, 2> Defined;
  SmallVector<const Term *, 2> Parts;
  for (const LetBinding &Bound : Let.Bindings) {
    if (Bound.Var->IsEvidence)
      continue;
    Defined.push_back({Bound.Var, S.Heads.open(Bound.Var->Ty)});
    Parts.push_back(Bound.Definition);
  }
  Path += 2 * Defined.size();
  // The body's variables outlive the definitions, which are in their scope.
  pushBody(Met.In, Met.Ty, Defined, Binder::Definition);
  enterNextGoal();
  Goals.back().Binders.clear();
  Goals.back().NumOuter = Locals.size();
  for (const Setting::Bound &Bound : llvm::reverse(Defined))
    pushOperands({RightHandSide}, Bound.Ty);
  for (const Term *Part : Parts)
    follow(Part);
  follow(Let.Body);
}

void Draft::follow(const Term *T) {
  IsFollowing = true;
  if (const auto *Annotated = dyn_cast<AnnotatedTerm>(T))
    return follow(Annotated->Body);
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    return followLambda(*Lambda);
  if (const auto *Case = dyn_cast<CaseTerm>(T))
    return followCase(*Case);
  if (const auto *Let = dyn_cast<LetTerm>(T))
    return followLet(*Let);
  SmallVector<const Term *, 4> Args;
  if (getElements(S.Ctx, T, Args) && !Args.empty() &&
      Args.size() <= UINT8_MAX) {
    take(findOption({S.Heads.getForm(form::List), false,
                     static_cast<uint8_t>(Args.size())}));
    for (const Term *Element : Args)
      follow(Element);
    return;
  }
  Args.clear();
  const Term *Head = splitCall(T, Args);
  const auto *Use = dyn_cast<GlobalTerm>(Head);
  if (Use && Args.size() == 1 && isa<LiteralTerm>(Args[0]) &&
      Use->Global->Id.str() == "fromInteger")
    return follow(Args[0]);
  followCall(Head, Args, false);
}
