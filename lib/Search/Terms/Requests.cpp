//===- Requests.cpp - What rules ask of the bank --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bank.h"
#include "swathe/IR/Rewrite.h"

using namespace swathe;
using namespace swathe::search;

ArrayRef<const Candidate *> Bank::draw(Scope &Where, const Type *T,
                                       unsigned Level) {
  assert(Where.normalize(T) == T && "the type is not in normal form");
  if (Level == 0)
    return {};
  Slot &S = getSlot(Frame::of(Where), T);
  grow(S, Level);
  return S.getNodes(Level);
}

void Bank::forEachType(Scope &Where, unsigned Level,
                       function_ref<void(const Type *, bool)> Visit) {
  if (Level < FirstCallLevel)
    return;
  TypeSpace &Space = Frame::of(Where).getSpace();
  const Type *Bool = W.Ctx.getBuiltinType(Builtin::Bool);
  Visit(Bool, false);
  for (const Type *T : Space.Near)
    if (T != Bool)
      Visit(T, false);
  // Types one call away are dear to find, so they join late.
  unsigned Late =
      W.Costs.get(Feature::LibraryCall) + 2 * W.Costs.get(Feature::Variable);
  if (Level < Late)
    return;
  W.Productions.findSources(Space, 1);
  for (const Type *T : Space.Sources[1])
    if (const TyConDecl *Con = getHeadDecl(T); Con && T != Bool &&
                                               Con->Role != Builtin::List &&
                                               !Space.Near.contains(T))
      Visit(T, Level == Late);
}

void Bank::forEachCallee(Scope &Where, const Type *T, unsigned Level,
                         function_ref<void(const Callee &)> Visit) {
  Slot &S = getSlot(Frame::of(Where), T);
  grow(S, Level);
  // By position, since visiting may add to the slot.
  for (size_t At = 0; At < S.Uses.size() && S.Uses[At]->Level <= Level; ++At)
    if (S.Uses[At]->State != Use::Useless)
      Visit(*S.Uses[At]);
}

void Bank::forEachArguments(
    const Callee &F, unsigned Level, unsigned Open,
    function_ref<void(ArrayRef<const Candidate *>)> Visit) {
  assert(Open < F.Params.size() && "no such argument");
  Use &U = Use::of(F);
  chooseArguments(U, Level + W.Costs.get(Feature::Variable), Open,
                  [&](ArrayRef<const Candidate *> Args) {
                    auto IsKnown = [](auto *C) { return !C || !C->HasUnknown; };
                    if (llvm::all_of(Args, IsKnown) && prepare(U))
                      Visit(Args);
                  });
}

Use &Bank::createReadyUse(Frame &Where, const Production &P) {
  Use &U = createUse(Where, P);
  U.State = Use::Ready;
  if (W.Examples.constrainHoles())
    U.evaluateHead(W);
  return U;
}

ArrayRef<const Callee *> Bank::getConstructors(Scope &Where, const Type *T) {
  Frame &In = Frame::of(Where);
  auto [Known, IsNew] = Constructors.try_emplace({&In, T});
  if (!IsNew)
    return Known->second;
  SmallVector<const Production *> Productions;
  for (const Head *H : W.Heads.getConstructorHeads(T))
    W.Productions.instantiate(In.getSpace(), *H, T, 0, Productions);
  SmallVector<const Callee *> Callees;
  for (const Production *P : Productions)
    if (W.Productions.confirm(In.getGivens(), *P))
      Callees.push_back(&createReadyUse(In, *P));
  return Known->second = W.Memory.copy(Callees);
}

const Callee *Bank::specialize(Frame &Where, const Head &H,
                               ArrayRef<const Type *> Types, unsigned NumArgs) {
  const Type *Whole = Where.normalize(substitute(
      W.Ctx, W.Ctx.getFunctionType(H.Params, H.Result), H.Vars, Types));
  auto [Known, IsNew] = Specialized.try_emplace({&Where, &H, Whole, NumArgs});
  Production *P =
      IsNew ? W.Productions.specialize(Where.getGivens(), H, Types) : nullptr;
  if (!P)
    return Known->second;
  SmallVector<const Type *, 4> Params;
  const Type *Result = splitFunction(Whole, Params);
  if (NumArgs > Params.size())
    return nullptr;
  P->Args = W.Memory.copy(ArrayRef(Params).take_front(NumArgs));
  P->Result =
      W.Ctx.getFunctionType(ArrayRef(Params).drop_front(NumArgs), Result);
  return Known->second = &createReadyUse(Where, *P);
}

const Callee *Bank::instantiate(Scope &Where, const GlobalDecl *Function,
                                ArrayRef<const Type *> Params,
                                const Type *Result) {
  const Head *H = W.Heads.find(Function);
  if (!H)
    return nullptr;
  SmallVector<const Type *, 4> Types(H->Vars.size());
  if (!matchType(W.Ctx.getFunctionType(H->Params, H->Result),
                 W.Ctx.getFunctionType(Params, Result), H->Vars, Types) ||
      llvm::is_contained(Types, nullptr))
    return nullptr;
  return specialize(Frame::of(Where), *H, Types, Params.size());
}

const Value *Bank::call(const Callee &F, unsigned Row,
                        ArrayRef<const Value *> Args) {
  W.Clock.spend(budget::PerTerm);
  Use &U = Use::of(F);
  assert(Row < U.Where->getRows().size() && "no such row");
  if (!prepare(U))
    return W.Eval.getFailed();
  return U.Functions.empty() ? U.call(W, nullptr, Args)
                             : W.Eval.apply(U.Functions[Row], Args);
}

/// A lasting copy of \p N with its values, which is in no slot.
Node *Bank::keep(Frame &Where, Node &N) {
  N.Level = N.Cost;
  SmallVector<const Value *, 16> Values;
  if (!computeValues(Where, N, Values))
    return nullptr;
  N.Args = W.Memory.copy(N.Args);
  N.Values = W.Memory.copy(Values).data();
  return W.Memory.make<Node>(N);
}

Node *Bank::apply(const Callee &F, ArrayRef<const Candidate *> Args) {
  assert(Args.size() == F.Params.size() && "a call has all its arguments");
  Use &U = Use::of(F);
  if (!prepare(U))
    return nullptr;
  Node N = describeCall(U, Args);
  return keep(*U.Where, N);
}

const Candidate *Bank::abstract(Frame &Inner, const Type *T,
                                const Candidate &Body) {
  const Candidate *Only = &Body;
  Node N = describeLambda(Inner, T, Only);
  return keep(Frame::of(*Inner.getParent()), N);
}

const Candidate *Bank::choose(Frame &Where, ArrayRef<const Candidate *> Args) {
  const Type *T = Args[1]->Ty;
  Head *H = W.Heads.create(Callee::Conditional, nullptr,
                           W.Ctx.getFunctionType({Args[0]->Ty, T, T}, T),
                           W.Costs.get(Feature::Match));
  return apply(*specialize(Where, *H, {}, Args.size()), Args);
}

const Candidate *Bank::getNumber(Scope &Where, int64_t Number, const Type *T) {
  const Head *H = W.Heads.getNumber(Number, T);
  const Callee *F = H ? specialize(Frame::of(Where), *H, {}, 0) : nullptr;
  return F ? apply(*F, {}) : nullptr;
}

const Candidate *Bank::write(Scope &Where, const Term *Text, const Type *T,
                             unsigned Cost) {
  Head *H = W.Heads.create(Callee::Own, Text, T, Cost);
  H->IsRequested = true;
  const Callee *F = specialize(Frame::of(Where), *H, {}, 0);
  if (!F)
    return nullptr;
  for (const Variable &Var : Where.getVariables())
    if (countUses(Var.Local, Text) > 0)
      Use::of(*F).Uses |= Var.Uses;
  Node *N = apply(*F, {});
  if (N)
    N->IsRecursive = N->HasUnknown;
  return N;
}
