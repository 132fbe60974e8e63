//===- Bank.cpp - Which terms to build ------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bank.h"

using namespace swathe;
using namespace swathe::search;

Bank::Bank(Workspace &W)
    : W(W), Probe(W.Eval.getStuck(
                W.Ctx.make<GlobalDecl>(W.Ctx.getName("probe")), {})) {}

Slot &Bank::getSlot(Frame &Where, const Type *T, Slot::Form Form) {
  Slot *&Known = Slots[{&Where, T, Form}];
  if (!Known) {
    W.Clock.spend(budget::PerGoal);
    Known = W.Memory.make<Slot>();
    Known->Where = &Where;
    Known->Ty = T;
    Known->TheForm = Form;
  }
  return *Known;
}

Use &Bank::createUse(Frame &Where, const Production &P) {
  W.Clock.spend(budget::PerGoal);
  Use &U = *W.Memory.make<Use>();
  const Head &H = *P.From;
  static_cast<Callee &>(U) = {H.TheSort,      H.IsPartial, !H.Context.empty(),
                              H.MappingParam, P.Cost,      0,
                              H.Function,     P.Args,      P.Result};
  U.P = &P;
  U.Where = &Where;
  if (P.From->TheSort == Callee::Local)
    for (const Variable &Var : Where.getVariables())
      if (Var.Local == cast<LocalTerm>(P.From->Function)->Var) {
        U.Uses = Var.Uses;
        U.Size = Var.Size.IsSmaller ? Var.Size : SizeFact();
      }
  return U;
}

Use &Bank::addUse(Slot &S, const Production &P, unsigned Level) {
  Use &U = *S.Uses.emplace_back(&createUse(*S.Where, P));
  U.Home = &S;
  U.Level = Level;
  for (const Type *Arg : P.Args) {
    bool IsApplied = U.TheSort == Callee::Application && U.Slots.empty();
    U.Slots.push_back(
        &getSlot(*S.Where, Arg, IsApplied ? Slot::Neutral : Slot::Any));
  }
  return U;
}

bool Bank::prepare(Use &U) {
  if (U.State != Use::Unprepared)
    return U.State == Use::Ready;
  U.State = Use::Useless;
  if (!W.Productions.confirm(U.Where->getGivens(), *U.P))
    return false;
  if (W.Examples.constrainHoles())
    U.evaluateHead(W);
  // No example could confirm a call of a function that cannot be run.
  if (U.Code && !U.Code->isProper() && !U.P->From->IsRequested &&
      U.isComponent())
    return false;
  if (U.TheSort == Callee::Library && !W.Filter && !U.Functions.empty() &&
      U.Functions.front()->isProper() &&
      !U.Home->Functions
           .insert(llvm::hash_combine(ArrayRef(U.Functions), U.P->Args) >> 1)
           .second)
    return false;
  U.State = Use::Ready;
  return true;
}

void Bank::addVariables(Slot &S) {
  for (auto [Index, Var] : llvm::enumerate(S.Where->getVariables()))
    if (Var.IsUsable && Var.Ty == S.Ty) {
      Node Copy = Node::of(S.Where->getVariable(Index));
      admit(S, Copy);
    }
}

/// Adds the productions that depend on the scope, not just on its types.
void Bank::addLocalUses(Slot &S) {
  Frame &Where = *S.Where;
  TypeSpace &Space = Where.getSpace();
  SmallVector<const Production *> Local;
  for (const Head *H : Where.getLocalHeads())
    W.Productions.instantiate(Space, *H, S.Ty, 0, Local);
  for (const Type *T : Space.Near)
    if (matchFunction(T) && Scheme(T).Result == S.Ty) {
      Head *Apply = W.Heads.create(Callee::Application, nullptr,
                                   W.Ctx.getFunctionType(T, T),
                                   W.Costs.get(Feature::Application));
      Local.push_back(W.Productions.specialize(*Space.Givens, *Apply, {}));
    }
  for (const Production *P : Local)
    addUse(S, *P, FirstCallLevel);
}

void Bank::addBranchingUses(Slot &S) {
  Frame &Where = *S.Where;
  auto Create = [&](ArrayRef<const Type *> Params) -> Use & {
    Head *H = W.Heads.create(Callee::Conditional, nullptr,
                             W.Ctx.getFunctionType(Params, S.Ty),
                             W.Costs.get(Feature::InnerMatch));
    return addUse(S, *W.Productions.specialize(Where.getGivens(), *H, {}), 0);
  };
  if (!Where.getRows().empty())
    Create({W.Ctx.getBuiltinType(Builtin::Bool), S.Ty, S.Ty});
  ArrayRef<Variable> Vars = Where.getVariables();
  for (unsigned Index = Where.getParent()->getVariables().size();
       Index < Vars.size(); ++Index) {
    const Variable &Var = Vars[Index];
    const auto *Cons =
        Var.IsUsable ? search::getConstructors(W.P, Var.Ty) : nullptr;
    if (!Cons || Cons->size() < 2 || Cons->size() > budget::MaxInnerBranches ||
        getHeadDecl(Var.Ty)->Role == Builtin::Bool)
      continue;
    Use &U = Create({});
    U.Scrutinee = &Where.getVariable(Index);
    U.Uses = Var.Uses;
    for (const ConDecl *Con : *Cons)
      if (Frame *Branch = Where.enterBranch(*U.Scrutinee, *Con))
        U.Slots.push_back(&getSlot(*Branch, Branch->normalize(S.Ty)));
  }
}

void Bank::activateUses(Slot &S, unsigned Level) {
  if (S.TheForm == Slot::Branching) {
    if (Level ==
        W.Costs.get(Feature::InnerMatch) + 2 * W.Costs.get(Feature::Variable))
      addBranchingUses(S);
    return;
  }
  if (Level < FirstCallLevel)
    return;
  if (Level == FirstCallLevel)
    addLocalUses(S);
  for (const Production *P :
       W.Productions.getProductions(S.Where->getSpace(), S.Ty, Level))
    if (!W.Filter || W.Filter->allows(*P->From))
      addUse(S, *P, Level);
}

namespace {
/// Shares a cost out among the arguments of a call, then takes their product.
class ArgumentChooser {
public:
  ArgumentChooser(Bank &Terms, const Effort &Clock, const Use &U, int Skipped,
                  function_ref<void(ArrayRef<const Candidate *>)> Visit)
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
    for (unsigned Cost = IsLast ? std::max(Left, 1U) : S.getLeastLevel();
         Cost + getLeastLevel(Position + 1) <= Left; ++Cost) {
      Terms.grow(S, Cost);
      if (S.getNodes(Cost).empty())
        continue;
      Costs[Order[Position]] = Cost;
      share(Position + 1, Left - Cost);
    }
  }

private:
  unsigned getLeastLevel(unsigned From) const {
    unsigned Sum = 0;
    for (unsigned Index : llvm::drop_begin(Order, From))
      Sum += U.Slots[Index]->getLeastLevel();
    return Sum;
  }

  void combine(unsigned Index) {
    if (Index == Args.size())
      return Visit(Args);
    if (Costs[Index] == 0)
      return combine(Index + 1);
    for (const Candidate *Arg : U.Slots[Index]->getNodes(Costs[Index])) {
      if (Clock.isOver())
        return;
      Args[Index] = Arg;
      combine(Index + 1);
    }
  }

  Bank &Terms;
  const Effort &Clock;
  const Use &U;
  function_ref<void(ArrayRef<const Candidate *>)> Visit;
  SmallVector<unsigned, 4> Order, Costs;
  SmallVector<const Candidate *, 4> Args;
};
} // namespace

void Bank::chooseArguments(
    Use &U, unsigned Level, int Skipped,
    function_ref<void(ArrayRef<const Candidate *>)> Visit) {
  W.Clock.spend(2);
  if (U.State == Use::Useless || Level < U.Level)
    return;
  unsigned Fixed =
               U.P->Cost + (Skipped < 0 ? 0 : W.Costs.get(Feature::Variable)),
           Least = Fixed;
  for (auto [Index, S] : llvm::enumerate(U.Slots))
    Least += static_cast<int>(Index) == Skipped ? 0 : S->getLeastLevel();
  for (unsigned Cost = Level == U.Level ? Least : std::max(Least, Level);
       Cost <= Level; ++Cost)
    ArgumentChooser(*this, W.Clock, U, Skipped, Visit).share(0, Cost - Fixed);
}

/// How many of the last parameters of \p Inner just go on as the last arguments
/// of \p Body, so that a reader sees a partial application and no lambda.
static unsigned countPassedOn(const Frame &Inner, const Candidate &Body) {
  if (Body.TheForm != Candidate::Call || Body.hasHead(Callee::Conditional))
    return 0;
  size_t First = Inner.getParent()->getVariables().size();
  size_t Param = Inner.getNumInputs(), Arg = Body.Args.size();
  while (Param > First && Arg > 0 &&
         Body.Args[Arg - 1]->TheForm == Candidate::Variable &&
         Body.Args[Arg - 1]->Index == Param - 1)
    --Param, --Arg;
  VarSet Rest = Use::of(*Body.Head).Uses;
  for (const Candidate *Earlier : Body.Args.take_front(Arg))
    Rest |= Earlier->Uses;
  return Param > First || (Rest & Inner.getNewVars()) ? 0
                                                      : Body.Args.size() - Arg;
}

Node Bank::describeLambda(const Frame &Inner, const Type *T,
                          const Candidate *const &Body) const {
  Node N{*Body};
  N.Cost -= countPassedOn(Inner, *Body) * W.Costs.get(Feature::Variable);
  N.TheForm = Candidate::Lambda;
  N.Ty = T;
  N.Inner = &Inner;
  N.Args = Body;
  N.Uses &= Frame::of(*Inner.getParent()).getAllVars();
  N.Size = {};
  return N;
}

void Bank::addLambdas(Slot &S, unsigned Level) {
  if (Level == 1 && S.Where->getLambdaDepth() < budget::MaxNesting) {
    const Type *Result = S.Ty;
    if (Frame *Inner = S.Where->enterLambda(Result)) {
      S.Bodies.push_back(&getSlot(*Inner, Result));
      if (!isFunction(Result))
        S.Bodies.push_back(&getSlot(*Inner, Result, Slot::Branching));
    }
  }
  for (Slot *Bodies : S.Bodies) {
    const Frame &Inner = *Bodies->Where;
    grow(*Bodies, Level);
    for (const Candidate *const &Body : Bodies->getNodes(Level)) {
      unsigned NumPassed = countPassedOn(Inner, *Body);
      // The variable itself is in the slot already.
      if (NumPassed > 0 && NumPassed == Body->Args.size() &&
          Body->hasHead(Callee::Local) &&
          Use::of(*Body->Head).P->From->Vars.empty())
        continue;
      Node N = describeLambda(Inner, S.Ty, Body);
      offer(S, N, Inner.getPenalty(Inner.getNewVars() & ~Body->Uses));
    }
  }
}

void Bank::addLevel(Slot &S) {
  assert(!S.IsGrowing && "a level is built from lower ones");
  S.IsGrowing = true;
  unsigned Level = S.getLevel() + 1;
  if (!W.Clock.isOver()) {
    if (Level == W.Costs.get(Feature::Variable) && S.TheForm == Slot::Any)
      addVariables(S);
    if (S.TheForm == Slot::Any && isFunction(S.Ty))
      addLambdas(S, Level);
    else
      activateUses(S, Level);
    for (Use *U : S.Uses)
      chooseArguments(*U, Level, -1, [&](ArrayRef<const Candidate *> Args) {
        addCall(S, *U, Args, Level);
      });
    if (auto Due = S.Deferred.extract(Level))
      for (Node *N : Due.mapped())
        if (!W.Clock.isOver())
          admit(S, *N);
  }
  S.NumEmpty += S.Fresh.empty() && S.NumEmpty == S.getLevel();
  S.Levels.push_back(W.Memory.copy(std::exchange(S.Fresh, {})));
  S.IsGrowing = false;
}
