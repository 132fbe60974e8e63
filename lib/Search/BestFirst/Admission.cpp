//===- Admission.cpp - Which terms to keep --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bank.h"
#include "llvm/ADT/bit.h"

using namespace swathe;
using namespace swathe::bestfirst;

/// Where no row tells terms apart, this many are kept for each set of
/// variables: few if types alone decide, more if whole runs may yet.
static constexpr unsigned TermsPerUsage = 2;
static constexpr unsigned CheckedTermsPerUsage = 6;

/// How much larger than the examples a value may be before it is bulky.
static constexpr unsigned BulkFactor = 4;
static constexpr unsigned BulkMargin = 24;
/// A function that runs away on endless arguments this much more often than it
/// ends is given no more of them.
static constexpr int MaxRunaways = 3;

/// Whether a recursive call passes a smaller value in some parameter's place,
/// or has two parameters change places as one of them shrinks. It must not pass
/// one part twice.
static bool mayShrink(ArrayRef<const Node *> Args) {
  for (const Node *Arg : Args)
    if (Arg->Size.IsSmaller && llvm::count(Args, Arg) > 1)
      return false;
  for (auto [Index, Arg] : llvm::enumerate(Args)) {
    auto From = static_cast<size_t>(Arg->Size.Param);
    if (Arg->Size.IsSmaller && From < Args.size() &&
        (From == Index || Args[From]->Size.Param == static_cast<int>(Index)))
      return true;
  }
  return false;
}

/// Whether a library call on constants alone is worth having: `[0 ..]` and
/// `negate 1` are, but `2 * 2` and `length []` are not.
static bool isUsefulConstant(const Production &P, const Scope &Where,
                             ArrayRef<const Node *> Args) {
  return P.Args.empty() || Where.getAllVars() == 0 ||
         (P.Args.size() == 1 && !isFunction(P.Args[0]) &&
          (P.Result->getSize() > P.Args[0]->getSize() ||
           Args[0]->hasHead(Head::Constant)));
}

static bool isAnchored(const Production &P, ArrayRef<const Node *> Args) {
  for (auto [Index, Arg] : llvm::enumerate(Args))
    if ((P.Anchors >> Index & 1) && Arg->IsFirm)
      return true;
  return P.Anchors == 0;
}

/// Whether a call only gives back what it is given: it maps the identity, or,
/// where no value would show that, takes apart what its argument just built.
static bool isDetour(const Use &U, ArrayRef<const Node *> Args) {
  const Head &H = *U.P->From;
  if (H.TheSort != Head::Library && H.TheSort != Head::Own)
    return false;
  if (H.MappingParam >= 0 && Args.size() == 2) {
    const Node &Function = *Args[H.MappingParam];
    return Function.TheSort == Node::Lambda &&
           Function.Args[0]->TheSort == Node::Variable &&
           Function.Args[0]->Index == U.Where->getVariables().size() &&
           U.P->Args[1 - H.MappingParam] == U.P->Result;
  }
  return U.Where->getRows().empty() && Args.size() == 1 &&
         Args[0]->hasHead(Head::Constructor) && !Args[0]->Args.empty() &&
         llvm::is_contained(Args[0]->Callee->P->Args, U.P->Result);
}

static bool isFirm(const Production &P, ArrayRef<const Node *> Args) {
  const Head &H = *P.From;
  if (H.TheSort == Head::Constant)
    return P.Result->getSize() > 1;
  if (H.TheSort != Head::Constructor)
    return !H.IsResultOverloaded;
  for (auto [Arg, Ty] : llvm::zip(Args, P.Args))
    if (Arg->IsFirm && Ty == P.Result)
      return true;
  return false;
}

/// What linearity and order charge for a call.
static unsigned chargeDisorder(const Use &U, ArrayRef<const Node *> Args) {
  const cost::Relevance &Weights = U.Where->getRelevance();
  if (Weights.RepeatedUse == 0 || U.P->From->TheSort == Head::Conditional)
    return 0;
  unsigned Charge = 0;
  for (size_t Later = 1; Later < Args.size(); ++Later)
    for (size_t Earlier = 0; Earlier < Later; ++Earlier) {
      VarSet First = Args[Earlier]->Uses, Second = Args[Later]->Uses;
      if (First & Second & U.Where->getLinearVars())
        Charge += Weights.RepeatedUse;
      VarSet OnlyFirst = First & ~Second, OnlySecond = Second & ~First;
      if (U.P->Args[Earlier] == U.P->Args[Later] && OnlySecond &&
          OnlyFirst > (OnlySecond & -OnlySecond))
        Charge += Weights.Inversion;
    }
  return Charge;
}

static Node describeCall(Use &U, ArrayRef<const Node *> Args) {
  const Head &H = *U.P->From;
  Node N;
  N.Callee = &U;
  N.Args = Args;
  N.Uses = U.Uses;
  N.Size = U.Size;
  N.IsRecursive = H.TheSort == Head::Recursive;
  N.IsPartial = H.IsPartial;
  N.IsIncidental =
      H.TheSort == Head::Constant && H.Cost >= cost::IncidentalLiteral;
  N.Rank = U.P->Cost;
  if (N.IsRecursive)
    N.Uses |= U.Where->getRecursionBit();
  for (const Node *Arg : Args) {
    bool IsRecursedOn = H.TheSort == Head::Recursive && Arg->Size.IsSmaller;
    N.Rank += IsRecursedOn ? Arg->Cost : Arg->Rank;
    if (H.IsPartial && Arg->IsPartial)
      N.Rank += cost::StackedPartial;
    N.Uses |= Arg->Uses;
    N.IsRecursive |= Arg->IsRecursive;
    N.IsPartial |= Arg->IsPartial;
    N.IsIncidental |= Arg->IsIncidental;
  }
  N.Uses &= U.Where->getAllVars();
  return N;
}

void Bank::addCall(Slot &S, Use &U, ArrayRef<const Node *> Args,
                   unsigned Cost) {
  W.Clock.spend(2);
  const Head &H = *U.P->From;
  if (!isAnchored(*U.P, Args) || isDetour(U, Args) ||
      (H.TheSort == Head::Recursive && !mayShrink(Args)))
    return;
  Node N = describeCall(U, Args);
  N.Cost = Cost;
  // A call that is built later than its parts add up to pays the difference.
  N.Rank += Cost - U.P->Cost;
  for (const Node *Arg : Args)
    N.Rank -= Arg->Cost;
  if (H.TheSort == Head::Library && N.Uses == 0 &&
      !isUsefulConstant(*U.P, *S.Where, Args))
    return;
  unsigned Surcharge = 0;
  if (U.Scrutinee) {
    for (auto [Branch, Arg] : llvm::zip(U.Slots, Args))
      Surcharge +=
          Branch->Where->getPenalty(Branch->Where->getNewVars() & ~Arg->Uses);
  } else {
    if (H.TheSort == Head::Conditional &&
        (Args[1] == Args[2] || Args[0]->Uses == 0))
      return;
    Surcharge = chargeDisorder(U, Args);
    for (auto [Index, Arg] : llvm::enumerate(Args))
      if (H.TheSort == Head::Recursive && Arg->Size.Param >= 0 &&
          Arg->Size.Param != static_cast<int>(Index))
        Surcharge += cost::MovedParameter;
  }
  if (!prepare(S, U))
    return;
  N.IsFirm = isFirm(*U.P, Args);
  if (H.TheSort == Head::Constructor)
    N.Size = S.Where->getRebuiltSize(cast<ConTerm>(H.Function)->Con, Args);
  offer(S, N, Surcharge);
}

const Node &Bank::makeCall(Scope &Where, const Production &P,
                           ArrayRef<const Node *> Args) {
  Use &U = createUse(Where, P);
  U.evaluateHead(W);
  Node &N = *W.Memory.make<Node>(describeCall(U, W.Memory.copy(Args)));
  SmallVector<const Value *, 16> Values;
  computeValues(Where, N, Values);
  N.Values = W.Memory.copy(Values).data();
  return N;
}

void Bank::offer(Slot &S, Node &N, unsigned Surcharge) {
  if (Surcharge == 0)
    return admit(S, N);
  N.Rank += Surcharge;
  N.Cost += std::min(Surcharge, cost::MaxDelay);
  if (S.Where->getRows().empty() &&
      isRedundant(S, N, S.Behaviours.lookup(N.Uses)))
    return;
  W.Clock.spend(Effort::PerTerm);
  N.Args = W.Memory.copy(N.Args);
  S.Deferred[N.Cost].push_back(W.Memory.make<Node>(N));
}

/// The value of a match in each row is that of the branch that the row takes.
static void mergeBranches(Workspace &W, const Node &N,
                          SmallVectorImpl<const Value *> &Values) {
  Values.assign(N.Callee->Where->getRows().size(), W.Examples.getUnknown());
  for (auto [Branch, Body] : llvm::zip(N.Callee->Slots, N.Args))
    for (auto [Index, Origin] : llvm::enumerate(Branch->Where->getOrigins()))
      if (Origin >= 0)
        Values[Origin] = Body->Values[Index];
}

static bool isBulky(const Workspace &W, const Type &T,
                    ArrayRef<const Value *> Values) {
  return llvm::any_of(Values, [&](const Value *V) {
    return V->getSize() >
               BulkFactor * W.Examples.getLargestSize() + BulkMargin ||
           (V->getKind() == Value::Kind::Opaque && !isFunction(&T) &&
            getHeadDecl(&T));
  });
}

/// False if the term is of no use: it always fails, runs away, or needs code
/// that cannot be run.
bool Bank::computeValues(Scope &Where, Node &N,
                         SmallVectorImpl<const Value *> &Values) {
  ArrayRef<Row> Rows = Where.getRows();
  if (N.TheSort == Node::Variable) {
    Values.append(N.Values, N.Values + Rows.size());
    return true;
  }
  N.HasUnknown = false;
  if (N.TheSort == Node::Lambda) {
    W.Clock.spend(Rows.empty() ? 0 : Effort::PerGoal);
    for (const Row &Env : Rows)
      Values.push_back(Where.evaluate(N.getTerm(W.Ctx), Env));
    N.HasUnknown = N.Args[0]->HasUnknown;
    return true;
  }
  const Use &U = *N.Callee;
  if (U.Scrutinee) {
    mergeBranches(W, N, Values);
    N.HasUnknown = llvm::any_of(Values, Observations::hasUnknown);
    return true;
  }

  bool MayBeUnknown =
      N.IsRecursive || U.P->From->IsRequested ||
      U.P->From->TheSort == Head::Local || !U.Free.empty() ||
      llvm::any_of(N.Args, [](const Node *Arg) { return Arg->HasUnknown; });
  unsigned Bulky = 0;
  for (auto [Index, Arg] : llvm::enumerate(N.Args))
    if (Arg->IsBulky && Arg->TheSort == Node::Call && !Rows.empty() &&
        Arg->Values[0]->getKind() == Value::Kind::Opaque)
      Bulky |= 1U << Index % 32;
  if (Bulky && Runaways.lookup({U.P->From, Bulky}) >= MaxRunaways)
    return false;
  bool Succeeds = Rows.empty();
  SmallVector<const Value *, 4> Operands(N.Args.size());
  for (size_t Index = 0; Index < Rows.size(); ++Index) {
    W.Clock.spend(Effort::PerValue);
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
      N.HasUnknown |= Observations::hasUnknown(V);
      if (N.HasUnknown && !MayBeUnknown)
        return false;
    }
    Succeeds |= !V->contains(Value::Kind::Failed);
    Values.push_back(V);
  }
  if (Bulky && Succeeds && !isBulky(W, *U.P->Result, Values))
    Runaways[{U.P->From, Bulky}] -= MaxRunaways;
  return Succeeds;
}

/// Whether \p N adds nothing to \p Twin and the nodes after it.
bool Bank::isRedundant(const Slot &S, const Node &N, const Node *Twin) const {
  if (!Twin || N.TheSort == Node::Variable)
    return false;
  if (S.Where->getRows().empty()) {
    unsigned Count = 0;
    for (; Twin; Twin = Twin->Twin)
      Count += Twin->Rank <= N.Rank;
    return Count >=
           (W.Examples.constrainHoles() ? CheckedTermsPerUsage : TermsPerUsage);
  }
  bool IsNearTie = N.Cost <= Twin->Cost + cost::NearTie;
  for (; Twin; Twin = Twin->Twin)
    if (Twin->Rank <= N.Rank &&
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
  W.Clock.spend(Effort::PerTerm);
  SmallVector<const Value *, 16> Values;
  if (!computeValues(*S.Where, N, Values))
    return;
  if (!N.IsBulky && N.TheSort == Node::Call && isBulky(W, *S.Ty, Values)) {
    N.IsBulky = true;
    unsigned Delay = cost::Bulky;
    for (const Node *Arg : N.Args)
      Delay += Arg->IsBulky ? cost::Bulky : 0;
    N.Rank -= cost::Bulky;
    return offer(S, N, Delay);
  }
  // Terms are told apart by their values; failing that, by their variables.
  Node **First = nullptr;
  bool IsClosure = N.TheSort == Node::Lambda && !Values.empty();
  if (!N.HasUnknown && !IsClosure) {
    uint64_t Key = Values.empty() ? N.Uses : hashValues(Values);
    if (S.TheForm == Slot::Branching && !Values.empty() &&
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
  S.Nodes.push_back(Kept);
  ++NumNodes;
  ++W.Stats.TermsKept;
}
