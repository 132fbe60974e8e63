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
  // No example could confirm a call of a function that cannot be run.
  if (U.Code && !U.Code->isProper() && !U.P->From->IsRequested &&
      (U.P->From->TheSort == Head::Library || U.P->From->TheSort == Head::Own))
    return false;
  if (U.P->From->TheSort == Head::Library && !U.Functions.empty() &&
      U.Functions.front()->isProper() &&
      !S.Functions
           .insert(llvm::hash_combine(ArrayRef(U.Functions), U.P->Args) >> 1)
           .second)
    return false;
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
void Bank::addLocalUses(Slot &S) {
  Scope &Where = *S.Where;
  TypeSpace &Space = Where.getSpace();
  SmallVector<const Production *> Local;
  for (const Head *H : Where.getLocalHeads())
    W.Productions.instantiate(Space, *H, S.Ty, 0, Local);
  for (const Type *T : Space.Near)
    if (matchFunction(T) && Scheme(T).Result == S.Ty) {
      Head *Apply =
          W.Heads.create(Head::Application, nullptr,
                         W.Ctx.getFunctionType(T, T), cost::Application);
      Local.push_back(W.Productions.specialize(*Space.Givens, *Apply, {}));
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
  if (Cost < cost::Constructor)
    return;
  if (Cost == cost::Constructor)
    addLocalUses(S);
  for (const Production *P :
       W.Productions.getProductions(S.Where->getSpace(), S.Ty, Cost)) {
    S.Uses.push_back(&createUse(*S.Where, *P));
    S.Uses.back()->FirstLevel = Cost;
  }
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

void Bank::forEachArguments(Use &U, unsigned Level, int Skipped,
                            function_ref<void(ArrayRef<const Node *>)> Visit) {
  W.Clock.spend(2);
  if (U.State == Use::Useless || Level < U.FirstLevel)
    return;
  unsigned Fixed = U.P->Cost + (Skipped < 0 ? 0 : cost::Variable),
           Least = Fixed;
  for (auto [Index, S] : llvm::enumerate(U.Slots))
    Least += static_cast<int>(Index) == Skipped ? 0 : S->getLeastCost();
  for (unsigned Cost = Level == U.FirstLevel ? Least : std::max(Least, Level);
       Cost <= Level; ++Cost)
    ArgumentChooser(*this, W.Clock, U, Skipped, Visit).share(0, Cost - Fixed);
}

/// How many of the last parameters of \p Inner just go on as the last arguments
/// of \p Body, so that a reader sees a partial application and no lambda.
static unsigned countPassedOn(const Scope &Inner, const Node &Body) {
  if (Body.TheSort != Node::Call || Body.hasHead(Head::Conditional))
    return 0;
  size_t First = Inner.getParent()->getVariables().size();
  size_t Param = Inner.getNumInputs(), Arg = Body.Args.size();
  while (Param > First && Arg > 0 &&
         Body.Args[Arg - 1]->TheSort == Node::Variable &&
         Body.Args[Arg - 1]->Index == Param - 1)
    --Param, --Arg;
  VarSet Rest = Body.Callee->Uses;
  for (const Node *Earlier : Body.Args.take_front(Arg))
    Rest |= Earlier->Uses;
  return Param > First || (Rest & Inner.getNewVars()) ? 0
                                                      : Body.Args.size() - Arg;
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
      unsigned NumPassed = countPassedOn(Inner, *Body);
      // The variable itself is in the slot already.
      if (NumPassed > 0 && NumPassed == Body->Args.size() &&
          Body->hasHead(Head::Local) && Body->Callee->P->From->Vars.empty())
        continue;
      Node N = *Body;
      N.Rank -= NumPassed * cost::Variable;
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
      forEachArguments(*U, Cost, -1, [&](ArrayRef<const Node *> Args) {
        addCall(S, *U, Args, Cost);
      });
    if (auto Due = S.Deferred.extract(Cost))
      for (Node *N : Due.mapped())
        if (!W.Clock.isOver())
          admit(S, *N);
  }
  S.Ends.push_back(S.Nodes.size());
}
