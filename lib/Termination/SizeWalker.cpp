//===- SizeWalker.cpp - Abstract interpretation of sizes ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "SizeWalker.h"
#include "Containers.h"
#include "swathe/IR/Decl.h"
#include "llvm/Support/SaveAndRestore.h"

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

const SizeWalker::Binding *SizeWalker::find(const LocalVar *Var) const {
  for (const Binding &B : llvm::reverse(Bindings))
    if (B.Var == Var)
      return &B;
  return nullptr;
}

Sized *SizeWalker::lookup(const LocalVar *Var) const {
  const Binding *B = find(Var);
  return B ? B->Value : nullptr;
}

SmallVector<Sized *> SizeWalker::getParams() const {
  SmallVector<Sized *> Params;
  for (const Frame &F : Frames)
    llvm::append_range(Params, F.Params);
  return Params;
}

static int getStubArity(const Term *Head) {
  const auto *Global = dyn_cast<GlobalTerm>(Head);
  return Global ? Global->Global->StubArity : -1;
}

/// The index in the problem, or -1.
int SizeWalker::findHole(const Term *Head) const {
  for (auto [Index, H] : llvm::enumerate(P.Holes))
    if (H.Stub == getReferent(Head))
      return int(Index);
  return -1;
}

SizeWalker::Taint SizeWalker::getTaint(ArrayRef<const Term *> Terms) const {
  Taint Result = Taint::None;
  for (const Term *T : Terms) {
    if (const auto *Local = dyn_cast<LocalTerm>(T)) {
      const Binding *B = find(Local->Var);
      Result = std::max(Result, B ? B->From : Taint::None);
    } else if (getStubArity(getHead(T)) >= 0) {
      size_t Index = findHole(getHead(T));
      bool IsFilled = Index < Query.Filling.size() && Query.Filling[Index];
      Result = std::max(Result, IsFilled ? Taint::Answer : Taint::Open);
    } else if (isa<AnnotatedTerm>(T)) {
      Result = std::max(Result, Taint::Answer);
    } else if (!isa<EvidenceTerm>(T)) {
      forEachChild(T, [&](const Term *Child) {
        Result = std::max(Result, getTaint(Child));
      });
    }
  }
  return Result;
}

void SizeWalker::walk(const GlobalDecl &Function, unsigned NumArgs) {
  SmallVector<Sized *, 4> Args;
  while (Args.size() < NumArgs)
    Args.push_back(makeUnknown());
  if (const Term *Body = Function.getBody())
    visitFrame({&Function, Args}, Body, Args);
}

Sized *SizeWalker::visitFrame(Frame New, const Term *Body,
                              ArrayRef<Sized *> Args) {
  llvm::SaveAndRestore Afresh(Control, Taint::None);
  Frames.push_back(std::move(New));
  Sized *Result = visit(Body, {Args, /*IsTail=*/true, {/*IsReturned=*/true}});
  Frames.pop_back();
  return Result;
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
    return visitCase(*cast<CaseTerm>(T), How);
  case Term::Kind::Annotated: {
    llvm::SaveAndRestore Inside(IsInAnswer, true);
    return visit(cast<AnnotatedTerm>(T)->Body, How);
  }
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
  Sized *Result = nullptr;
  for (auto [Index, Param] : llvm::enumerate(Lambda.Params)) {
    if (llvm::is_contained(Query.Fixpoints, Param)) {
      LambdaTerm Rest(Lambda.Params.drop_front(Index + 1), Lambda.Body);
      LocalTerm Self(Param);
      Bindings.push_back({Param, nullptr, Taint::None, Binding::Definition,
                          &Lambda, unsigned(getParams().size())});
      visit(&Self, {});
      visitFrame({Param, {}}, &Rest);
      Result = finish(makeUnknown(), How);
      break;
    }
    Sized *Value = makeUnknown();
    if (!Param->IsEvidence && !How.Args.empty()) {
      Value = How.Args.front();
      How.Args = How.Args.drop_front();
    } else if (!Param->IsEvidence) {
      IsSaturated = false;
      if (How.IsTail)
        Frames.back().Params.push_back(Value);
    }
    Bindings.push_back({Param, Value, How.OfArgs});
  }
  if (How.Args.empty() && !isFunction(Lambda.Body))
    How.OfArgs = Taint::None;
  Result = Result ? Result : visit(Lambda.Body, How);
  Frames.back().Params.truncate(NumParams);
  Bindings.truncate(NumBindings);
  return IsSaturated ? Result : makeUnknown();
}

/// The uses of \p Var, but for those as a local that a hole may not name.
unsigned SizeWalker::countRealUses(const LocalVar *Var, const Term *T) const {
  if (const auto *Local = dyn_cast<LocalTerm>(T))
    return Local->Var == Var;
  unsigned Uses = 0;
  const auto *App = dyn_cast<AppTerm>(T);
  if (!App || getStubArity(App->Function) < 0) {
    forEachChild(T,
                 [&](const Term *Part) { Uses += countRealUses(Var, Part); });
    return Uses;
  }
  int Found = findHole(App->Function);
  for (auto [Index, Arg] : llvm::enumerate(App->Args))
    if (int(Index) >= getStubArity(App->Function) ||
        (Found >= 0 && P.Holes[Found].Locals[Index].IsUsable))
      Uses += countRealUses(Var, Arg);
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

/// Visits binding \p Index, after those from \p First to \p End that it uses.
void SizeWalker::visitDefinition(size_t Index, size_t First, size_t End) {
  if (Bindings[Index].Sort != Binding::Definition ||
      std::exchange(Bindings[Index].IsStarted, true))
    return;
  const Term *Body = Bindings[Index].Body;
  for (size_t Other = First; Other < End; ++Other)
    if (!Bindings[Other].IsStarted && countRealUses(Bindings[Other].Var, Body))
      visitDefinition(Other, First, End);
  Sized *Value = visitFrame({Bindings[Index].Var, {}}, Body);
  Bindings[Index].Value = Value;
  Bindings[Index].From = getTaint(Body);
}

Sized *SizeWalker::visitLet(const LetTerm &Let, Use How) {
  size_t First = Bindings.size(), End = First + Let.Bindings.size();
  unsigned NumOuter = getParams().size();
  for (auto [Var, Body] : Let.Bindings) {
    unsigned Uses = Var->Id ? 0 : countRealUses(Var, &Let);
    auto Sort = !Uses || Uses != countTailUses(Var, Let.Body)
                    ? Binding::Definition
                : Uses == 1 ? Binding::Inlined
                            : Binding::JoinPoint;
    Bindings.push_back({Var, nullptr, Taint::None, Sort, Body, NumOuter});
  }
  for (size_t Index = First; Index < End; ++Index)
    visitDefinition(Index, First, End);
  Sized *Result = visit(Let.Body, How);
  for (size_t Index = First; Index < End; ++Index)
    if (Bindings[Index].Sort == Binding::JoinPoint) {
      llvm::SaveAndRestore AfterTests(Control, Bindings[Index].From);
      visit(Bindings[Index].Body, How);
    }
  Bindings.truncate(First);
  return Result;
}

static void markTested(Sized &Value) {
  if (!std::exchange(Value.IsTested, true))
    for (Sized *Arg : Value.Args)
      markTested(*Arg);
}

Sized *SizeWalker::visitCase(const CaseTerm &Case, Use How) {
  Sized *Scrutinee = visit(Case.Scrutinee, {});
  Taint From = getTaint(Case.Scrutinee);
  if (Case.Alternatives.size() == 1)
    return visitAlternative(*Scrutinee, From, Case.Alternatives.front(), How);
  markTested(*Scrutinee);
  llvm::SaveAndRestore AfterTest(Control, std::max(Control, From));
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
    visitAlternative(*Scrutinee, From, Alt, How);
    for (const LowerBound &Bound : llvm::reverse(Learnt))
      Bound.Number->LowerBound = Before.pop_back_val();
  }
  return makeUnknown();
}

Sized *SizeWalker::visitAlternative(Sized &Scrutinee, Taint From,
                                    const Alternative &Alt, Use How) {
  if (!Alt.Con)
    return visit(Alt.Body, How);
  llvm::SaveAndRestore ConBefore(Scrutinee.Con);
  llvm::SaveAndRestore FieldsBefore(Scrutinee.Fields);
  if (Scrutinee.Con != Alt.Con) {
    SmallVector<Sized *, 4> Fields;
    bool IsEndless = isEndless(*Alt.Con->Parent);
    for (const Type *Declared : Alt.Con->info().Fields) {
      Fields.push_back(
          makeBounded(&Scrutinee, IsEndless ? Order::Unknown : Order::Smaller));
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
    Bindings.push_back({Var, Field, From});
  Matches.push_back({&Scrutinee, &Alt});
  Sized *Result = visit(Alt.Body, How);
  Matches.pop_back();
  Bindings.truncate(NumBindings);
  return Result;
}

/// Whether \p T is a lambda, or a definition that lacks arguments.
bool SizeWalker::isFunction(const Term *T) const {
  SmallVector<const Term *, 8> Args;
  const Term *Head = getHead(T, &Args);
  size_t NumArgs =
      Args.size() - llvm::count_if(Args, llvm::IsaPred<EvidenceTerm>);
  if (const auto *Global = dyn_cast<GlobalTerm>(Head))
    return NumArgs < ValueFlow(Global->Global->getType()).getParams().size();
  if (const auto *Local = dyn_cast<LocalTerm>(Head))
    if (const Binding *B = find(Local->Var); B && B->Body)
      Head = B->Body;
  const auto *Lambda = dyn_cast<LambdaTerm>(Head);
  return Lambda && NumArgs < Lambda->Params.size();
}

/// Function arguments come last, so that they can be told what they will be
/// applied to.
ArrayRef<Sized *> SizeWalker::visitArguments(const Term *Head, Taint OfHead,
                                             ArrayRef<const Term *> Args,
                                             Use How) {
  if (Args.empty())
    return How.Args;
  const auto *Global = dyn_cast<GlobalTerm>(Head);
  ValueFlow Flow(Global ? Global->Global->getType() : nullptr);
  auto GetParam = [&](size_t Index) {
    return Index < Flow.getParams().size() ? Flow.getParams()[Index] : nullptr;
  };
  llvm::SaveAndRestore AfterTests(Control);
  SmallVector<Sized *, 4> Values;
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    const Type *Param = GetParam(Index);
    bool IsFunction = (Param && matchFunction(Param)) || isFunction(Arg);
    Values.push_back(IsFunction ? nullptr : visit(Arg, {}));
    // As in `&&` and `when`, it may decide whether later arguments are run.
    if (const TyConDecl *Decl = Param ? getHeadDecl(Param) : nullptr;
        Decl && Decl->Role == Builtin::Bool && !IsFunction) {
      Control = std::max(Control, getTaint(Arg));
      markTested(*Values.back());
    }
  }
  llvm::append_range(Values, How.Args);
  if (Global && !Global->Global->Implements && Query.Follows &&
      Query.Follows(Global->Global, {}) && !Global->Global->Class)
    OfHead = std::max(OfHead, Taint::Answer);
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    if (Values[Index])
      continue;
    SmallVector<const Type *, 2> Taken;
    if (const Type *Param = GetParam(Index))
      splitFunction(Param, Taken);
    SmallVector<Sized *, 2> Supplied;
    for (const Type *T : Taken) {
      std::optional<unsigned> From = Flow.findSource(T);
      if (!From || *From >= Values.size() || !Values[*From])
        Supplied.push_back(makeUnknown());
      else
        Supplied.push_back(makeBounded(Values[*From], GetParam(*From) == T
                                                          ? Order::AtMost
                                                          : Order::Smaller));
    }
    Use Applied{Supplied};
    Applied.OfArgs =
        std::max({OfHead, How.OfArgs, getTaint(Args.take_front(Index)),
                  getTaint(Args.drop_front(Index + 1))});
    visit(Arg, Applied);
    const auto *Local = dyn_cast<LocalTerm>(Arg);
    Sized *Known = Local ? lookup(Local->Var) : nullptr;
    Values[Index] = Known ? Known : makeUnknown();
  }
  return ArrayRef(Values).copy(Memory);
}

ArrayRef<Sized *> SizeWalker::visitFields(const ConDecl &Con,
                                          ArrayRef<const Term *> Args,
                                          Use How) {
  SmallVector<Sized *, 4> Values;
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    ResultPlace Place = How.Place;
    if (Place.IsReturned) {
      Place.IsDelayed |= !Con.Parent->info().IsNewtype && Index < 64 &&
                         !(Con.info().StrictFields >> Index & 1);
      Place.IsEndless |= isEndless(*Con.Parent);
    }
    Values.push_back(visit(Arg, {{}, /*IsTail=*/false, Place}));
  }
  llvm::append_range(Values, How.Args);
  return ArrayRef(Values).copy(Memory);
}

Sized *SizeWalker::visitHole(unsigned Index, ArrayRef<const Term *> Args,
                             Use How) {
  size_t NumBindings = Bindings.size();
  const Hole &H = P.Holes[Index];
  for (auto [Local, Arg] : llvm::zip(H.Locals, Args))
    if (const auto *Alias = dyn_cast<LocalTerm>(Arg))
      if (Alias->Var != Local.Var)
        Bindings.push_back({Local.Var, lookup(Alias->Var), getTaint(Alias)});
  SmallVector<const Term *> Extra(Args.drop_front(H.Locals.size()));
  Sized *Result = makeUnknown();
  if (Index < Query.Filling.size() && Query.Filling[Index]) {
    AnnotatedTerm Answer(Query.Filling[Index], nullptr);
    AppTerm Applied(&Answer, Extra);
    Result = Extra.empty() ? visit(&Answer, How) : visit(&Applied, How);
  } else {
    llvm::erase_if(Extra, llvm::IsaPred<EvidenceTerm>);
    GlobalTerm Stub(H.Stub);
    How.Args = visitArguments(&Stub, Taint::Open, Extra, How);
    onHole(H, How);
    finish(Result, How);
  }
  Bindings.truncate(NumBindings);
  return Result;
}

Sized *SizeWalker::visitLocal(CallSite Site) {
  Use How = Site.How;
  const Binding *Found = find(cast<LocalTerm>(Site.Head)->Var);
  if (!Found)
    return finish(makeUnknown(), How);
  Binding &B = Bindings[Found - Bindings.begin()];
  if (B.Sort == Binding::Inlined)
    return visit(B.Body, How);
  if (B.Sort == Binding::JoinPoint) {
    B.From = std::max(B.From, Control);
    return makeUnknown();
  }
  if (B.Sort == Binding::Definition) {
    Site.NumOuter = B.NumOuter;
    Site.IsWalked = B.Value;
    onCall(Site);
  }
  if (B.Value && How.Args.empty())
    return finish(B.Value, How);
  return finish(B.Value && B.Value->BoundsResults
                    ? makeBounded(B.Value, Order::AtMost)
                    : makeUnknown(),
                How);
}

Sized *SizeWalker::visitApplication(const Term *T, Use How) {
  SmallVector<const Term *, 8> Args, Dictionaries;
  const Term *Head = getHead(T, &Args);
  if (int Index = findHole(Head);
      Index >= 0 && Args.size() >= P.Holes[Index].Locals.size())
    return visitHole(Index, Args, How);
  if (getStubArity(Head) >= 0)
    Args.erase(Args.begin(), Args.begin() + std::min<size_t>(getStubArity(Head),
                                                             Args.size()));

  // An answer may be applied to the user's arguments.
  Taint OfHead = isa<LambdaTerm>(Head) ? Taint::None : getTaint(Head);
  bool IsAnswer = isa<AnnotatedTerm>(Head);
  while (const auto *Answer = dyn_cast<AnnotatedTerm>(Head)) {
    SmallVector<const Term *, 4> Own;
    Head = getHead(Answer->Body, &Own);
    for (const Term *&Arg : Own)
      if (!isa<EvidenceTerm>(Arg))
        Arg = new (Memory) AnnotatedTerm(Arg, nullptr);
    Args.insert(Args.begin(), Own.begin(), Own.end());
  }
  llvm::copy_if(Args, std::back_inserter(Dictionaries),
                llvm::IsaPred<EvidenceTerm>);
  llvm::erase_if(Args, llvm::IsaPred<EvidenceTerm>);
  const auto *Con = dyn_cast<ConTerm>(Head);
  How.Args = Con ? visitFields(*Con->Con, Args, How)
                 : visitArguments(Head, OfHead, Args, How);
  llvm::SaveAndRestore Inside(IsInAnswer, IsInAnswer || IsAnswer);
  if (isa<LocalTerm>(Head))
    return visitLocal({Head, Dictionaries, Args, How});
  if (!isa<GlobalTerm, ConTerm>(Head)) {
    How.OfArgs = std::max(How.OfArgs, getTaint(Args));
    return visit(Head, How);
  }
  if (Sized *Known = Con ? nullptr : onCall({Head, Dictionaries, Args, How}))
    return finish(Known, How);

  Sized *Value = makeUnknown();
  if (!Con) {
    Value->Callee = cast<GlobalTerm>(Head)->Global;
    Value->Dictionary = Dictionaries.empty() ? nullptr : Dictionaries.front();
    Value->Args = How.Args.copy(Memory);
    if (IsInAnswer)
      Numbers.noteEquality(*Value);
  } else if (How.Args.size() == Con->Con->info().Fields.size()) {
    Value->Con = Con->Con;
    Value->Fields = How.Args;
  }
  return finish(Value, How);
}
