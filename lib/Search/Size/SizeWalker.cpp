//===- SizeWalker.cpp - Abstract interpretation of sizes ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "SizeWalker.h"
#include "Containers.h"
#include "swathe/IR/Decl.h"

using namespace swathe;

const void *SizeWalker::getReferent(const Term *T) {
  if (const auto *Global = dyn_cast<GlobalTerm>(T))
    return Global->Global;
  const auto *Local = dyn_cast<LocalTerm>(T);
  return Local ? Local->Var : nullptr;
}

Sized *SizeWalker::makeUnknown() { return new (Memory) Sized; }

Sized *SizeWalker::makeBounded(const Sized *Parent, Order ToParent) {
  Sized *Value = makeUnknown();
  Value->Parent = Parent;
  Value->ToParent = ToParent;
  Value->BoundsResults = Parent->BoundsResults;
  return Value;
}

Sized *SizeWalker::lookup(const LocalVar *Var) const {
  for (const Binding &B : llvm::reverse(Bindings))
    if (B.Var == Var)
      return B.Value;
  return nullptr;
}

bool SizeWalker::isEnclosing(const LocalVar *Var) const {
  return llvm::any_of(P.Holes, [&](const Hole &H) {
    return llvm::any_of(H.Enclosing, [&](const EnclosingFunction &F) {
      return getReferent(F.Callee) == Var;
    });
  });
}

void SizeWalker::walk(const GlobalDecl &Function) {
  if (const Term *Body = Function.getBody())
    visitFunction(&Function, Function.Id, Body);
}

void SizeWalker::visitFunction(const void *Function, Name Id,
                               const Term *Body) {
  Frames.push_back({Function, Id, {}});
  visit(Body, {{}, /*IsTail=*/true});
  Frames.pop_back();
}

Sized *SizeWalker::finish(Sized *Value, Use How) {
  if (How.IsTail && Frames.size() == 1)
    onResult(*Value);
  return Value;
}

Sized *SizeWalker::visit(const Term *T, Use How) {
  switch (T->getKind()) {
  case Term::Kind::Lambda:
    return visitLambda(*cast<LambdaTerm>(T), How);
  case Term::Kind::Let:
    return visitLet(*cast<LetTerm>(T), How);
  case Term::Kind::Case:
    visitCase(*cast<CaseTerm>(T), How);
    return makeUnknown();
  case Term::Kind::Annotated:
    return visit(cast<AnnotatedTerm>(T)->Body, How);
  case Term::Kind::Fail:
  case Term::Kind::Evidence:
    return makeUnknown();
  case Term::Kind::Literal: {
    const Literal &Constant = cast<LiteralTerm>(T)->Constant;
    Sized *Value = makeUnknown();
    if (Constant.TheSort <= Literal::Integer && Constant.Text.empty())
      Value->Constant = Constant.Bits;
    return finish(Value, How);
  }
  default:
    return visitApplication(T, How);
  }
}

Sized *SizeWalker::visitLambda(const LambdaTerm &Lambda, Use How) {
  size_t NumBindings = Bindings.size();
  size_t NumParams = Frames.back().Params.size();
  bool IsSaturated = true;
  for (const LocalVar *Param : Lambda.Params) {
    Sized *Value = makeUnknown();
    if (!Param->IsEvidence && !How.Args.empty()) {
      Value = How.Args.front();
      How.Args = How.Args.drop_front();
    } else if (!Param->IsEvidence) {
      IsSaturated = false;
      if (How.IsTail)
        Frames.back().Params.push_back(Value);
    }
    Bindings.push_back({Param, Value});
  }
  Sized *Result = visit(Lambda.Body, How);
  Frames.back().Params.truncate(NumParams);
  Bindings.truncate(NumBindings);
  return IsSaturated ? Result : makeUnknown();
}

static bool isStub(const Term *Head) {
  const auto *Global = dyn_cast<GlobalTerm>(Head);
  return Global && Global->Global->StubArity >= 0;
}

/// The uses of \p Var, other than as one of the locals of a hole.
static unsigned countRealUses(const LocalVar *Var, const Term *T) {
  if (const auto *Local = dyn_cast<LocalTerm>(T))
    return Local->Var == Var;
  unsigned Uses = 0;
  auto Count = [&](const Term *Child) { Uses += countRealUses(Var, Child); };
  const auto *App = dyn_cast<AppTerm>(T);
  if (!App || !isStub(App->Function)) {
    forEachChild(T, Count);
    return Uses;
  }
  size_t NumLocals = cast<GlobalTerm>(App->Function)->Global->StubArity;
  llvm::for_each(App->Args.drop_front(std::min(NumLocals, App->Args.size())),
                 Count);
  return Uses;
}

/// The uses of \p Var as the value of \p T.
static unsigned countTailUses(const LocalVar *Var, const Term *T) {
  if (const auto *Local = dyn_cast<LocalTerm>(T))
    return Local->Var == Var;
  unsigned Uses = 0;
  if (const auto *Case = dyn_cast<CaseTerm>(T))
    for (const Alternative &Alt : Case->Alternatives)
      Uses += countTailUses(Var, Alt.Body);
  if (const auto *Let = dyn_cast<LetTerm>(T)) {
    Uses += countTailUses(Var, Let->Body);
    for (const LetBinding &B : Let->Bindings)
      if (!B.Var->Id && countTailUses(B.Var, Let->Body))
        Uses += countTailUses(Var, B.Definition);
  }
  return Uses;
}

Sized *SizeWalker::visitLet(const LetTerm &Let, Use How) {
  size_t First = Bindings.size();
  for (const LetBinding &B : Let.Bindings)
    Bindings.push_back({B.Var, nullptr});
  unsigned DoubtsBefore = Doubts;
  for (auto [Index, B] : llvm::enumerate(Let.Bindings)) {
    if (isMeasured(Let, Index)) {
      visitFunction(B.Var, B.Var->Id, B.Definition);
      continue;
    }
    // An unnamed definition holds the equations that follow a failed match.
    // Laziness runs it only where it is used, under the tests made there.
    unsigned Uses = B.Var->Id ? 0 : countRealUses(B.Var, &Let);
    bool IsJoinPoint = Uses && Uses == countTailUses(B.Var, Let.Body);
    if (IsJoinPoint && Uses == 1) {
      Bindings[First + Index].Deferred = B.Definition;
      continue;
    }
    Sized *Value = visit(B.Definition, IsJoinPoint ? How : Use());
    Bindings[First + Index].Value = Value;
    Bindings[First + Index].HasReported = IsJoinPoint;
  }
  for (Binding &B : llvm::drop_begin(Bindings, First))
    B.IsDoubtful = Doubts != DoubtsBefore;
  Sized *Result = visit(Let.Body, How);
  Bindings.truncate(First);
  return Result;
}

void SizeWalker::visitCase(const CaseTerm &Case, Use How) {
  Sized *Scrutinee = visit(Case.Scrutinee, {});
  for (const Alternative &Alt : Case.Alternatives) {
    const ConDecl *Outcome = Alt.Con;
    const ConDecl *First = Case.Alternatives.front().Con;
    if (!Outcome && First && First->Parent->Role == Builtin::Bool)
      Outcome = First->Parent->info().Constructors[!First->Tag];
    SmallVector<LowerBound, 2> Learnt;
    if (Outcome)
      Numbers.learn(*Scrutinee, *Outcome, Learnt);
    SmallVector<std::optional<int64_t>, 2> Before;
    for (auto [Number, Least] : Learnt) {
      Before.push_back(Number->LowerBound);
      Number->LowerBound = std::max(Least, Before.back().value_or(Least));
    }
    if (Alt.Con)
      visitAlternative(*Scrutinee, Alt, How);
    else
      visit(Alt.Body, How);
    for (const LowerBound &Bound : llvm::reverse(Learnt))
      Bound.Number->LowerBound = Before.pop_back_val();
  }
}

void SizeWalker::visitAlternative(Sized &Scrutinee, const Alternative &Alt,
                                  Use How) {
  const ConDecl *ConBefore = Scrutinee.Con;
  ArrayRef<Sized *> FieldsBefore = Scrutinee.Fields;
  if (Scrutinee.Con != Alt.Con) {
    SmallVector<Sized *, 4> Fields;
    for (const Type *Declared : Alt.Con->info().Fields) {
      Fields.push_back(makeBounded(&Scrutinee, Order::Smaller));
      // The fields of a tuple or a list inherit this from their container.
      if (!isa<RigidVar>(Declared) && Alt.Con->Parent->Role == Builtin::None)
        Fields.back()->BoundsResults = !consumes(Declared, Alt.Con->Parent);
    }
    Scrutinee.Con = Alt.Con;
    Scrutinee.Fields = ArrayRef(Fields).copy(Memory);
  }
  size_t NumBindings = Bindings.size();
  for (auto [Var, Field] :
       llvm::zip(llvm::reverse(Alt.Vars), llvm::reverse(Scrutinee.Fields)))
    Bindings.push_back({Var, Field});
  Matches.push_back({&Scrutinee, &Alt});
  visit(Alt.Body, How);
  Matches.pop_back();
  Bindings.truncate(NumBindings);
  Scrutinee.Con = ConBefore;
  Scrutinee.Fields = FieldsBefore;
}

/// Function arguments come last, so that they can be told what they will be
/// applied to.
ArrayRef<Sized *> SizeWalker::visitArguments(const Term *Head,
                                             ArrayRef<const Term *> Args,
                                             ArrayRef<Sized *> Later) {
  if (Args.empty())
    return Later;
  const auto *Global = dyn_cast<GlobalTerm>(Head);
  ValueFlow Flow(Global ? Global->Global->getType() : nullptr);
  ArrayRef<const Type *> Params = Flow.getParams();
  SmallVector<Sized *, 4> Values;
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    bool IsFunction = Index < Params.size() && matchFunction(Params[Index]);
    Values.push_back(IsFunction ? nullptr : visit(Arg, {}));
  }
  llvm::append_range(Values, Later);
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    if (Values[Index])
      continue;
    SmallVector<const Type *, 2> Taken;
    splitFunction(Params[Index], Taken);
    SmallVector<Sized *, 2> Supplied;
    for (const Type *T : Taken) {
      std::optional<unsigned> From = Flow.findSource(T);
      if (!From || *From >= Values.size())
        Supplied.push_back(makeUnknown());
      else
        Supplied.push_back(makeBounded(Values[*From], Params[*From] == T
                                                          ? Order::AtMost
                                                          : Order::Smaller));
    }
    visit(Arg, {Supplied});
    const auto *Local = dyn_cast<LocalTerm>(Arg);
    Sized *Known = Local ? lookup(Local->Var) : nullptr;
    Values[Index] = Known ? Known : makeUnknown();
  }
  return ArrayRef(Values).copy(Memory);
}

Sized *SizeWalker::visitHole(unsigned Index, ArrayRef<const Term *> Args,
                             Use How) {
  size_t NumBindings = Bindings.size();
  ArrayRef<ScopeVar> Locals = P.Holes[Index].Locals;
  for (auto [Local, Arg] : llvm::zip(Locals, Args))
    if (const auto *Alias = dyn_cast<LocalTerm>(Arg))
      if (Alias->Var != Local.Var)
        Bindings.push_back({Local.Var, lookup(Alias->Var)});
  SmallVector<Sized *, 4> Extra;
  for (const Term *Arg : Args.drop_front(Locals.size()))
    if (!isa<EvidenceTerm>(Arg))
      Extra.push_back(visit(Arg, {}));
  llvm::append_range(Extra, How.Args);
  Sized *Result = onHole(Index, {Extra, How.IsTail});
  Bindings.truncate(NumBindings);
  return Result;
}

Sized *SizeWalker::visitLocal(const LocalVar *Var, Use How) {
  auto Found = llvm::find_if(llvm::reverse(Bindings),
                             [&](const Binding &B) { return B.Var == Var; });
  if (Found == Bindings.rend())
    return finish(makeUnknown(), How);
  Binding B = *Found;
  if (B.Deferred)
    return visit(B.Deferred, How);
  if (B.IsDoubtful) {
    ++Doubts;
    onDoubtfulUse(Var);
  }
  if (B.HasReported)
    return makeUnknown();
  if (!B.Value)
    return finish(makeUnknown(), How);
  if (How.Args.empty())
    return finish(B.Value, How);
  return finish(B.Value->BoundsResults ? makeBounded(B.Value, Order::AtMost)
                                       : makeUnknown(),
                How);
}

Sized *SizeWalker::visitApplication(const Term *T, Use How) {
  SmallVector<const Term *, 8> Args;
  const Term *Head = getHead(T, &Args);
  const void *Referent = getReferent(Head);
  for (auto [Index, H] : llvm::enumerate(P.Holes))
    if (Referent == H.Stub && Args.size() >= H.Locals.size())
      return visitHole(Index, Args, How);

  const Term *Dictionary = Args.empty() ? nullptr : Args.front();
  llvm::erase_if(Args, llvm::IsaPred<EvidenceTerm>);
  How.Args = visitArguments(Head, Args, How.Args);
  for (const Frame &F : Frames)
    if (F.Function == Referent)
      return finish(onCall(F, How.Args), How);
  if (const auto *Local = dyn_cast<LocalTerm>(Head))
    return visitLocal(Local->Var, How);
  if (!isa<GlobalTerm, ConTerm>(Head))
    return visit(Head, How);

  Sized *Value = makeUnknown();
  if (const auto *Global = dyn_cast<GlobalTerm>(Head)) {
    Value->Callee = Global->Global;
    Value->Dictionary = Dictionary;
    Value->Args = How.Args.copy(Memory);
  } else if (const ConDecl *Con = cast<ConTerm>(Head)->Con;
             How.Args.size() == Con->info().Fields.size()) {
    Value->Con = Con;
    Value->Fields = How.Args.copy(Memory);
  }
  return finish(Value, How);
}
