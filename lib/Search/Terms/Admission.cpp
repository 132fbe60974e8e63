//===- Admission.cpp - Which terms to keep --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bank.h"
#include "llvm/ADT/bit.h"

using namespace swathe;
using namespace swathe::search;

/// Whether a recursive call passes a smaller value in some parameter's place,
/// or has two parameters change places as one of them shrinks. It must not pass
/// one part twice.
static bool mayShrink(ArrayRef<const Candidate *> Args, int First) {
  for (const Candidate *Arg : Args)
    if (Arg->Size.IsSmaller && llvm::count(Args, Arg) > 1)
      return false;
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    auto From = static_cast<size_t>(Arg->Size.Param - First);
    if (Arg->Size.IsSmaller && From < Args.size() &&
        (From == Index || Args[From]->Size.Param == First + int(Index)))
      return true;
  }
  return false;
}

/// Whether a library call on constants alone is worth having: `[0 ..]` and
/// `negate 1` are, but `2 * 2` and `length []` are not.
static bool isUsefulConstant(const Production &P, const Frame &Where,
                             ArrayRef<const Candidate *> Args) {
  return P.Args.empty() || Where.getAllVars() == 0 ||
         (P.Args.size() == 1 && !isFunction(P.Args[0]) &&
          (P.Result->getSize() > P.Args[0]->getSize() ||
           Args[0]->hasHead(Callee::Constant)));
}

static bool isAnchored(const Production &P, ArrayRef<const Candidate *> Args) {
  for (auto [Index, Arg] : llvm::enumerate(Args))
    if ((P.Anchors >> Index & 1) && Arg->IsFirm)
      return true;
  return P.Anchors == 0;
}

/// Whether a call only gives back what it is given: it maps the identity, or,
/// where no value would show that, takes apart what its argument just built.
static bool isDetour(const Use &U, ArrayRef<const Candidate *> Args) {
  const Head &H = *U.P->From;
  if (!U.isComponent())
    return false;
  if (H.MappingParam >= 0 && Args.size() == 2) {
    const Candidate &Function = *Args[H.MappingParam];
    return Function.TheForm == Candidate::Lambda &&
           Function.Args[0]->TheForm == Candidate::Variable &&
           Function.Args[0]->Index == U.Where->getVariables().size() &&
           U.P->Args[1 - H.MappingParam] == U.P->Result;
  }
  return U.Where->getRows().empty() && Args.size() == 1 &&
         Args[0]->hasHead(Callee::Constructor) && !Args[0]->Args.empty() &&
         llvm::is_contained(Args[0]->Head->Params, U.P->Result);
}

static bool isFirm(const Production &P, ArrayRef<const Candidate *> Args) {
  const Head &H = *P.From;
  if (H.TheSort == Callee::Constant)
    return P.Result->getSize() > 1;
  if (H.TheSort != Callee::Constructor)
    return !H.IsResultOverloaded;
  // In `[x, y]`, the elements settle the type.
  bool IsList = cast<ConTerm>(H.Function)->Con->Parent->Role == Builtin::List;
  for (auto [Arg, Ty] : llvm::zip(Args, P.Args))
    if (Arg->IsFirm && (Ty == P.Result || IsList))
      return true;
  return false;
}

/// What linearity and order charge for a call.
static unsigned chargeDisorder(const CostModel &Costs, const Use &U,
                               ArrayRef<const Candidate *> Args) {
  if (U.Where->hasEvidence() || U.TheSort == Callee::Conditional)
    return 0;
  unsigned Charge = 0;
  for (size_t Later = 1; Later < Args.size(); ++Later)
    for (size_t Earlier = 0; Earlier < Later; ++Earlier) {
      VarSet First = Args[Earlier]->Uses, Second = Args[Later]->Uses;
      if (First & Second & U.Where->getLinearVars())
        Charge += Costs.get(Feature::RepeatedUse);
      VarSet OnlyFirst = First & ~Second, OnlySecond = Second & ~First;
      if (U.P->Args[Earlier] == U.P->Args[Later] && OnlySecond &&
          OnlyFirst > (OnlySecond & -OnlySecond))
        Charge += Costs.get(Feature::Inversion);
    }
  return Charge;
}

Node Bank::describeCall(const Use &U, ArrayRef<const Candidate *> Args) const {
  const Head &H = *U.P->From;
  Node N;
  N.Head = &U;
  N.Args = Args;
  N.Ty = U.Result;
  N.IsFirm = isFirm(*U.P, Args);
  N.Uses = U.Uses;
  N.Size = U.Size;
  N.IsRecursive = H.TheSort == Callee::Recursive;
  N.IsPartial = H.IsPartial;
  N.IsIncidental = H.IsIncidental;
  N.Cost = U.Cost + H.Surcharge;
  if (N.IsRecursive)
    N.Uses |= U.Where->getRecursionBit();
  for (const Candidate *Arg : Args) {
    bool IsRecursedOn = H.TheSort == Callee::Recursive && Arg->Size.IsSmaller;
    N.Cost += IsRecursedOn ? Arg->Level : Arg->Cost;
    if (H.IsPartial && Arg->IsPartial)
      N.Cost += W.Costs.get(Feature::StackedPartial);
    N.Uses |= Arg->Uses;
    N.IsRecursive |= Arg->IsRecursive;
    N.IsPartial |= Arg->IsPartial;
    N.IsIncidental |= Arg->IsIncidental;
  }
  N.Uses &= U.Where->getAllVars();
  return N;
}

void Bank::addCall(Slot &S, Use &U, ArrayRef<const Candidate *> Args,
                   unsigned Level) {
  W.Clock.spend(2);
  const Head &H = *U.P->From;
  if (!isAnchored(*U.P, Args) || isDetour(U, Args) ||
      (H.TheSort == Callee::Recursive && !H.MayBeProductive &&
       !mayShrink(Args, H.FirstParam)))
    return;
  Node N = describeCall(U, Args);
  N.Level = Level;
  N.Ty = S.Ty;
  // A call that is built later than its parts add up to pays the difference.
  N.Cost += Level - U.Cost;
  for (const Candidate *Arg : Args)
    N.Cost -= Arg->Level;
  if (H.TheSort == Callee::Library && N.Uses == 0 &&
      !isUsefulConstant(*U.P, *S.Where, Args))
    return;
  unsigned Surcharge = 0;
  if (U.Scrutinee) {
    for (auto [Branch, Arg] : llvm::zip(U.Slots, Args))
      Surcharge +=
          Branch->Where->getPenalty(Branch->Where->getNewVars() & ~Arg->Uses);
  } else {
    if (H.TheSort == Callee::Conditional &&
        (Args[1] == Args[2] || Args[0]->Uses == 0))
      return;
    Surcharge = chargeDisorder(W.Costs, U, Args);
    for (auto [Index, Arg] : llvm::enumerate(Args))
      if (H.TheSort == Callee::Recursive && Arg->Size.Param >= 0 &&
          Arg->Size.Param != H.FirstParam + int(Index))
        Surcharge += W.Costs.get(Feature::MovedParameter);
  }
  if (!prepare(U))
    return;
  if (H.TheSort == Callee::Constructor)
    N.Size = S.Where->getRebuiltSize(cast<ConTerm>(H.Function)->Con, Args);
  if (H.Native && H.Native->Obeys == native::Kernel::Selects &&
      Args.back()->Size.IsSmaller)
    N.Size = Args.back()->Size;
  offer(S, N, Surcharge);
}

void Bank::offer(Slot &S, Node &N, unsigned Surcharge) {
  if (W.Filter && !W.Filter->admits(N))
    return;
  if (Surcharge == 0)
    return admit(S, N);
  N.Cost += Surcharge;
  N.Level += std::min(Surcharge, budget::MaxDelay);
  if (S.Where->getRows().empty() &&
      isRedundant(S, N, S.Behaviours.lookup(N.Uses)))
    return;
  W.Clock.spend(budget::PerTerm);
  N.Args = W.Memory.copy(N.Args);
  S.Deferred[N.Level].push_back(W.Memory.make<Node>(N));
}

/// The value of a match in each row is that of the branch that the row takes.
static void mergeBranches(Workspace &W, const Node &N,
                          SmallVectorImpl<const Value *> &Values) {
  Values.assign(Use::of(*N.Head).Where->getRows().size(),
                W.Examples.getUnknown());
  for (auto [Branch, Body] : llvm::zip(Use::of(*N.Head).Slots, N.Args))
    for (auto [Index, Origin] : llvm::enumerate(Branch->Where->getOrigins()))
      if (Origin >= 0)
        Values[Origin] = Body->Values[Index];
}

static bool isBulky(const Workspace &W, const Type &T,
                    ArrayRef<const Value *> Values) {
  return llvm::any_of(Values, [&](const Value *V) {
    return V->getSize() > W.Examples.getBulkySize() ||
           (V->getKind() == Value::Kind::Opaque && !isFunction(&T) &&
            getHeadDecl(&T));
  });
}

/// False if the term is of no use: it always fails, runs away, or needs code
/// that cannot be run.
bool Bank::computeValues(Frame &Where, Node &N,
                         SmallVectorImpl<const Value *> &Values) {
  ArrayRef<Row> Rows = Where.getRows();
  if (N.TheForm == Candidate::Variable) {
    Values.append(N.Values, N.Values + Rows.size());
    return true;
  }
  N.HasUnknown = false;
  if (N.TheForm == Candidate::Lambda) {
    W.Clock.spend(Rows.empty() ? 0 : budget::PerGoal);
    for (const Row &Env : Rows)
      Values.push_back(Where.evaluate(N.getTerm(W.Ctx), Env));
    N.HasUnknown = N.Args[0]->HasUnknown;
    return true;
  }
  const Use &U = Use::of(*N.Head);
  if (U.Scrutinee) {
    mergeBranches(W, N, Values);
    N.HasUnknown = llvm::any_of(Values, hasUnknown);
    return true;
  }

  bool MayBeUnknown = N.IsRecursive || U.P->From->IsRequested ||
                      U.P->From->TheSort == Callee::Local || !U.Free.empty() ||
                      llvm::any_of(N.Args, [](const Candidate *Arg) {
                        return Arg->HasUnknown;
                      });
  unsigned Bulky = 0;
  for (auto [Index, Arg] : llvm::enumerate(N.Args))
    if (Arg->IsBulky && Arg->TheForm == Candidate::Call && !Rows.empty() &&
        Arg->Values[0]->getKind() == Value::Kind::Opaque)
      Bulky |= 1U << Index % 32;
  if (Bulky && Runaways.lookup({U.P->From, Bulky}) >= budget::MaxRunaways)
    return false;
  bool Succeeds = Rows.empty();
  SmallVector<const Value *, 4> Operands(N.Args.size());
  for (size_t Index = 0; Index < Rows.size(); ++Index) {
    W.Clock.spend(budget::PerValue);
    for (auto [Operand, Arg] : llvm::zip(Operands, N.Args))
      Operand = Arg->Values[Index];
    const Value *V =
        U.call(W, U.Functions.empty() ? nullptr : U.Functions[Index], Operands);
    if (!V->isProper()) {
      if (V->contains(Value::Kind::OutOfFuel)) {
        if (Bulky)
          ++Runaways[{U.P->From, Bulky}];
        return false;
      }
      V = W.Examples.resolve(V);
      N.HasUnknown |= hasUnknown(V);
      if (N.HasUnknown && !MayBeUnknown)
        return false;
    }
    Succeeds |= !V->contains(Value::Kind::Failed);
    Values.push_back(V);
  }
  if (Bulky && Succeeds && !isBulky(W, *U.P->Result, Values))
    Runaways[{U.P->From, Bulky}] -= budget::MaxRunaways;
  return Succeeds;
}

/// Whether \p N adds nothing to \p Twin and the nodes after it.
bool Bank::isRedundant(const Slot &S, const Node &N, const Node *Twin) const {
  if (!Twin || W.Filter || N.TheForm == Candidate::Variable)
    return false;
  if (S.Where->getRows().empty()) {
    // Which test ends a recursion depends on more than its variables.
    if (S.Ty == W.Ctx.getBuiltinType(Builtin::Bool) && S.Where->isEntry() &&
        S.Where->getFocus() == S.Ty &&
        N.Level <= budget::SmallLevel + budget::NearTie)
      return false;
    unsigned Count = 0;
    for (; Twin; Twin = Twin->Twin)
      Count += Twin->Cost <= N.Cost;
    return Count >= (W.Examples.constrainHoles() ? budget::CheckedTermsPerUsage
                                                 : budget::TermsPerUsage);
  }
  bool IsNearTie = N.Level <= Twin->Level + budget::NearTie;
  // On so few rows, a term that ignores a variable may agree with it by chance.
  bool IsThin = llvm::count_if(S.Where->getOrigins(),
                               [](int From) { return From >= 0; }) == 1 &&
                S.Where->isEntry();
  for (; Twin; Twin = Twin->Twin)
    if (Twin->Cost + (IsThin ? S.Where->getPenalty(N.Uses & ~Twin->Uses) : 0) <=
            N.Cost &&
        (!IsNearTie || (Twin->Uses & N.Uses) == N.Uses) &&
        (Twin->Size.Param >= 0 || N.Size.Param < 0) &&
        (!IsNearTie ||
         (Twin->IsRecursive >= N.IsRecursive && Twin->IsFirm >= N.IsFirm)))
      return true;
  return false;
}

static uint64_t hashValues(ArrayRef<const Value *> Values) {
  uint64_t Hash = 0;
  for (const Value *V : Values) {
    Hash = (Hash ^ (V->getID() + 1)) * 0x9E3779B97F4A7C15ULL;
    Hash ^= Hash >> 29;
  }
  // DenseMap reserves the two largest keys.
  return Hash >> 1;
}

void Bank::admit(Slot &S, Node &N) {
  ++W.Stats.TermsGenerated;
  W.Clock.spend(budget::PerTerm);
  SmallVector<const Value *, 16> Values;
  if (!computeValues(*S.Where, N, Values))
    return;
  if (!N.IsBulky && N.TheForm == Candidate::Call && isBulky(W, *S.Ty, Values)) {
    N.IsBulky = true;
    unsigned Delay = W.Costs.get(Feature::Bulky);
    for (const Candidate *Arg : N.Args)
      Delay += Arg->IsBulky ? W.Costs.get(Feature::Bulky) : 0;
    N.Cost -= W.Costs.get(Feature::Bulky);
    return offer(S, N, Delay);
  }
  // Terms are told apart by their values; failing that, by their variables.
  Node **First = nullptr;
  bool IsClosure = N.TheForm == Candidate::Lambda && !Values.empty();
  if (!N.HasUnknown && !IsClosure) {
    uint64_t Key = Values.empty() ? N.Uses : hashValues(Values);
    if (S.TheForm == Slot::Branching && !Values.empty() && !W.Filter &&
        getSlot(*S.Where, S.Ty).Behaviours.contains(Key))
      return;
    First = &S.Behaviours[Key];
    if (isRedundant(S, N, *First))
      return;
  }
  Node *Kept = W.Memory.make<Node>(N);
  Kept->Args = W.Memory.copy(N.Args);
  Kept->Values = W.Memory.copy(Values).data();
  Kept->Twin = nullptr;
  if (First && *First)
    Kept->Twin = std::exchange((*First)->Twin, Kept);
  else if (First)
    *First = Kept;
  S.Fresh.push_back(Kept);
  ++NumNodes;
  ++W.Stats.TermsKept;
}
