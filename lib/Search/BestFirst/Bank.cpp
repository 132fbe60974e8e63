//===- Bank.cpp - Which terms to build ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bank.h"

using namespace swathe;
using namespace swathe::bestfirst;

static constexpr unsigned MaxLambdaDepth = 3;
/// A match inside an argument has at most this many branches.
static constexpr unsigned MaxInnerBranches = 3;

Slot &Bank::getSlot(Scope &Where, const Type *T, Slot::Form Form) {
  Slot *&Known = Slots[{&Where, T, Form}];
  if (!Known) {
    W.Clock.spend(Effort::PerGoal);
    Known = W.Memory.make<Slot>();
    Known->Where = &Where;
    Known->Ty = T;
    Known->TheForm = Form;
  }
  return *Known;
}

Use &Bank::createUse(Scope &Where, const Production &P) {
  W.Clock.spend(Effort::PerGoal);
  Use &U = *W.Memory.make<Use>();
  U.P = &P;
  U.Where = &Where;
  for (const Type *Arg : P.Args) {
    bool IsApplied = P.From->TheSort == Head::Application && U.Slots.empty();
    U.Slots.push_back(
        &getSlot(Where, Arg, IsApplied ? Slot::Neutral : Slot::Any));
  }
  if (P.From->TheSort == Head::Local)
    for (const Variable &Var : Where.getVariables())
      if (Var.Local == cast<LocalTerm>(P.From->Function)->Var) {
        U.Uses = Var.Uses;
        U.Size = Var.Size.IsSmaller ? Var.Size : SizeFact();
      }
  return U;
}

bool Bank::prepare(Slot &S, Use &U) {
  if (U.State != Use::Unprepared)
    return U.State == Use::Ready;
  U.State = Use::Useless;
  if (!W.Productions.confirm(S.Where->getGivens(), *U.P))
    return false;
  if (W.Examples.constrainHoles())
    U.evaluateHead(W);
  const Head &H = *U.P->From;
  if (H.TheSort == Head::Library && !U.Functions.empty()) {
    auto IsAlias = [&](const Use *Other) {
      return Other->State == Use::Ready && Other->Functions == U.Functions &&
             Other->P->Args == U.P->Args && Other->P->Cost <= U.P->Cost;
    };
    if (U.Functions.front()->isProper() && llvm::any_of(S.Uses, IsAlias))
      return false;
  }
  U.State = Use::Ready;
  return true;
}

void Bank::addVariables(Slot &S) {
  for (auto [Index, Var] : llvm::enumerate(S.Where->getVariables()))
    if (Var.IsUsable && Var.Ty == S.Ty) {
      Node Copy = S.Where->getNode(Index);
      admit(S, Copy);
    }
}

/// Adds the productions that depend on the scope, not just on its types.
void Bank::addLocalUses(Slot &S, Stage When) {
  Scope &Where = *S.Where;
  TypeSpace &Space = Where.getSpace();
  SmallVector<const Production *> Local;
  if (When == Stage::Own) {
    for (const Head *H : Where.getLocalHeads())
      W.Productions.instantiate(Space, *H, S.Ty, false, Local);
    for (const Type *T : Space.Near)
      if (Scheme Parts(T); matchFunction(T) && Parts.Result == S.Ty) {
        Head *Apply = W.Heads.create(Head::Application, nullptr,
                                     W.Ctx.getFunctionType(T, T), 1U);
        Local.push_back(W.Productions.specialize(*Space.Givens, *Apply, {}));
      }
  }
  for (const Production *P : Local)
    S.Uses.push_back(&createUse(Where, *P));
}

void Bank::addBranchingUses(Slot &S) {
  Scope &Where = *S.Where;
  auto Create = [&](ArrayRef<const Type *> Params) -> Use & {
    Head *H =
        W.Heads.create(Head::Conditional, nullptr,
                       W.Ctx.getFunctionType(Params, S.Ty), cost::InnerMatch);
    S.Uses.push_back(&createUse(
        Where, *W.Productions.specialize(Where.getGivens(), *H, {})));
    return *S.Uses.back();
  };
  if (!Where.getRows().empty())
    Create({W.Ctx.getBuiltinType(Builtin::Bool), S.Ty, S.Ty});
  ArrayRef<Variable> Vars = Where.getVariables();
  for (unsigned Index = Where.getParent()->getVariables().size();
       Index < Vars.size(); ++Index) {
    const Variable &Var = Vars[Index];
    const auto *Cons = Var.IsUsable ? getConstructors(W.P, Var.Ty) : nullptr;
    if (!Cons || Cons->size() < 2 || Cons->size() > MaxInnerBranches ||
        getHeadDecl(Var.Ty)->Role == Builtin::Bool)
      continue;
    Use &U = Create({});
    U.Scrutinee = &Where.getNode(Index);
    U.Uses = Var.Uses;
    for (const ConDecl *Con : *Cons)
      if (Scope *Branch = Where.enterBranch(*U.Scrutinee, Var.Ty, Con))
        U.Slots.push_back(&getSlot(*Branch, Branch->normalize(S.Ty)));
  }
}

void Bank::activateUses(Slot &S, unsigned Cost) {
  if (S.TheForm == Slot::Branching) {
    if (Cost == cost::InnerMatch + 2 * cost::Variable)
      addBranchingUses(S);
    return;
  }
  for (; S.NumStagesLoaded < NumStages; ++S.NumStagesLoaded) {
    auto When = static_cast<Stage>(S.NumStagesLoaded);
    if (Cost < std::max(getThreshold(When), cost::Constructor))
      break;
    addLocalUses(S, When);
    S.Waiting[S.NumStagesLoaded] =
        W.Productions.getProductions(S.Where->getSpace(), S.Ty, When);
  }
  for (ArrayRef<const Production *> &Waiting : S.Waiting)
    for (; !Waiting.empty() && Waiting.front()->LeastCost <= Cost;
         Waiting = Waiting.drop_front())
      S.Uses.push_back(&createUse(*S.Where, *Waiting.front()));
}

namespace {
/// Shares a cost out among the arguments of a call, then takes their product.
class ArgumentChooser {
public:
  ArgumentChooser(Bank &Terms, const Effort &Clock, const Use &U, int Skipped,
                  function_ref<void(ArrayRef<const Node *>)> Visit)
      : Terms(Terms), Clock(Clock), U(U), Visit(Visit), Costs(U.Slots.size()),
        Args(U.Slots.size()) {
    // Data first: a lambda needs a scope, which is wasted if there is no data.
    for (bool Functions : {false, true})
      for (auto [Index, S] : llvm::enumerate(U.Slots))
        if (isFunction(S->Ty) == Functions &&
            static_cast<int>(Index) != Skipped)
          Order.push_back(Index);
  }

  void share(unsigned Position, unsigned Left) {
    if (Position == Order.size()) {
      if (Left == 0)
        combine(0);
      return;
    }
    Slot &S = *U.Slots[Order[Position]];
    bool IsLast = Position + 1 == Order.size();
    for (unsigned Cost = IsLast ? std::max(Left, 1U) : S.getLeastCost();
         Cost + getLeastCost(Position + 1) <= Left; ++Cost) {
      Terms.grow(S, Cost);
      if (S.getNodes(Cost).empty())
        continue;
      Costs[Order[Position]] = Cost;
      share(Position + 1, Left - Cost);
    }
  }

private:
  unsigned getLeastCost(unsigned From) const {
    unsigned Sum = 0;
    for (unsigned Index : llvm::drop_begin(Order, From))
      Sum += U.Slots[Index]->getLeastCost();
    return Sum;
  }

  void combine(unsigned Index) {
    if (Index == Args.size())
      return Visit(Args);
    if (Costs[Index] == 0)
      return combine(Index + 1);
    // By position, since visiting may add to the slot.
    const Slot &S = *U.Slots[Index];
    for (unsigned At = S.Ends[Costs[Index] - 1], End = S.Ends[Costs[Index]];
         At < End && !Clock.isOver(); ++At) {
      Args[Index] = S.Nodes[At];
      combine(Index + 1);
    }
  }

  Bank &Terms;
  const Effort &Clock;
  const Use &U;
  function_ref<void(ArrayRef<const Node *>)> Visit;
  SmallVector<unsigned, 4> Order, Costs;
  SmallVector<const Node *, 4> Args;
};
} // namespace

void Bank::forEachArguments(Use &U, unsigned Cost, int Skipped,
                            function_ref<void(ArrayRef<const Node *>)> Visit) {
  W.Clock.spend(2);
  unsigned Least = 0;
  for (auto [Index, S] : llvm::enumerate(U.Slots))
    Least += static_cast<int>(Index) == Skipped ? 0 : S->getLeastCost();
  if (Least <= Cost && U.State != Use::Useless)
    ArgumentChooser(*this, W.Clock, U, Skipped, Visit).share(0, Cost);
}

/// Whether \p Body just passes the parameters of \p Inner on to a variable.
static bool isEtaExpansion(const Scope &Inner, const Node &Body) {
  size_t First = Inner.getParent()->getVariables().size();
  if (!Body.hasHead(Head::Local) || !Body.Callee->P->From->Vars.empty() ||
      (Body.Callee->Uses & Inner.getNewVars()) ||
      Inner.getVariables().size() != First + Body.Args.size())
    return false;
  return llvm::all_of(Body.Args, [&](const Node *Arg) {
    return Arg->TheSort == Node::Variable && Arg->Index == First++;
  });
}

void Bank::addLambdas(Slot &S, unsigned Cost) {
  if (Cost == 1 && S.Where->getLambdaDepth() < MaxLambdaDepth) {
    const Type *Result = S.Ty;
    if (Scope *Inner = S.Where->enterFunction(Result)) {
      S.Bodies.push_back(&getSlot(*Inner, Result));
      if (!isFunction(Result))
        S.Bodies.push_back(&getSlot(*Inner, Result, Slot::Branching));
    }
  }
  for (Slot *Bodies : S.Bodies) {
    const Scope &Inner = *Bodies->Where;
    grow(*Bodies, Cost);
    for (const Node *const &Body : Bodies->getNodes(Cost)) {
      if (matchFunction(S.Ty) && isEtaExpansion(Inner, *Body))
        continue;
      Node N = *Body;
      N.TheSort = Node::Lambda;
      N.Inner = &Inner;
      N.Args = Body;
      N.Uses &= S.Where->getAllVars();
      N.Size = {};
      N.AsTerm = nullptr;
      offer(S, N, Inner.getPenalty(Inner.getNewVars() & ~Body->Uses));
    }
  }
}

void Bank::addLevel(Slot &S) {
  unsigned Cost = S.getLevel() + 1;
  if (!W.Clock.isOver()) {
    if (Cost == cost::Variable && S.TheForm == Slot::Any)
      addVariables(S);
    if (S.TheForm == Slot::Any && isFunction(S.Ty))
      addLambdas(S, Cost);
    else
      activateUses(S, Cost);
    for (Use *U : S.Uses)
      if (U->P->Cost <= Cost)
        forEachArguments(
            *U, Cost - U->P->Cost, -1,
            [&](ArrayRef<const Node *> Args) { addCall(S, *U, Args, Cost); });
    if (auto Due = S.Deferred.extract(Cost))
      for (Node *N : Due.mapped())
        if (!W.Clock.isOver())
          admit(S, *N);
  }
  S.Ends.push_back(S.Nodes.size());
}
