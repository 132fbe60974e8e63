//===- Apply.cpp - Asking a rule about a goal -----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Graph.h"
#include "swathe/Search/Explain.h"
#include "llvm/Support/Debug.h"
#include "llvm/Support/raw_ostream.h"

#define DEBUG_TYPE "rules"

using namespace swathe;
using namespace swathe::search;

LLVM_INSTANTIATE_REGISTRY(RefinementRegistry)

/// What one rule sees of the graph while it refines one goal at one cost.
class search::RuleApplication final : public Refiner {
public:
  RuleApplication(GoalGraph &Graph, const ActiveRule &By, GoalNode &G,
                  unsigned Level)
      : Refiner(Graph.W.Ctx, Graph.W.P, Graph.W.Eval, Graph.W.Costs,
                Graph.Terms),
        Graph(Graph), W(Graph.W), By(By), G(G), Level(Level) {}

  bool hasExamples() const override { return W.Examples.constrainHoles(); }
  bool isBlind() const override { return W.Examples.isBlind(); }
  unsigned getSmallLevel() const override { return budget::SmallLevel; }
  bool mustStop() override {
    W.Clock.spend(budget::PerValue);
    return W.Clock.isOver();
  }
  bool isNovel(llvm::hash_code Key) override {
    // DenseSet reserves the two largest keys.
    return G.Keys.insert(llvm::hash_combine(&By, Key) >> 1).second;
  }
  ArrayRef<Fit> classify(unsigned At) override {
    return At ? Graph.classify(G.Of, At) : ArrayRef<Fit>();
  }
  void forEachScrutinee(const Type *T, unsigned At,
                        function_ref<void(const Candidate &)> Visit) override;

  const Goal &getGoal(Scope &Where, const Type *T,
                      ArrayRef<const Value *> Expected) override;
  const Goal &restrict(RowSet Rows) override {
    return Graph.getGoal(G.Of, G.Rows & Rows);
  }
  const Goal &continueIn(Scope &Inner, const Type *T) override;

  void addTerms(const Fit &Group) override;
  void addTerm(const Candidate &Term) override;
  void addBinder(const Goal &Body, unsigned Cost) override;
  void addCall(const Callee &F, ArrayRef<Operand> Args, unsigned Cost) override;
  void addMatch(const Candidate &Scrutinee, ArrayRef<Branch> Branches,
                unsigned Cost) override;

private:
  Step &addStep(Step::Form Form, ArrayRef<const Candidate *> Args,
                ArrayRef<Branch> Premises, unsigned Cost);
  void account(Step &S, const Candidate &Drawn);

  GoalGraph &Graph;
  Workspace &W;
  const ActiveRule &By;
  GoalNode &G;
  unsigned Level;
};

/// Whether \p Call is a recursive call that does more than descend: it moves a
/// parameter, or passes a matched one on whole.
static bool isOddRecursion(const Candidate &Call) {
  if (!Call.hasHead(Callee::Recursive))
    return false;
  int First = Use::of(*Call.Head).P->From->FirstParam;
  for (auto [Index, Arg] : llvm::enumerate(Call.Args))
    if (Arg->Size.Param >= 0 && Arg->Size.Param != First + int(Index))
      return true;
  return Call.Cost > Call.Level;
}

void RuleApplication::forEachScrutinee(
    const Type *T, unsigned At, function_ref<void(const Candidate &)> Visit) {
  for (const Candidate *Call : Terms.draw(G.Where, T, At))
    if (Call->TheForm == Candidate::Call && Call->IsFirm && Call->Uses &&
        !Call->hasHead(Callee::Constructor) && !isOddRecursion(*Call) &&
        (!Call->HasUnknown || Call->Level <= budget::SmallLevel) &&
        (!Call->IsPartial || G.Tested) && !mustStop())
      Visit(*Call);
}

const Goal &RuleApplication::getGoal(Scope &Where, const Type *T,
                                     ArrayRef<const Value *> Expected) {
  SmallVector<const Value *> All(Expected);
  All.resize(Where.getRows().size());
  return Graph.getGoal(Frame::of(Where), Where.normalize(T), All,
                       &Where == &G.Where ? G.Rows : Where.getAllRows());
}

const Goal &RuleApplication::continueIn(Scope &Inner, const Type *T) {
  assert(Inner.getParent() == &G.Where && "not directly inside the goal");
  SmallVector<const Value *> Expected;
  RowSet Rows = 0;
  for (auto [Index, Origin] : llvm::enumerate(Inner.getOrigins())) {
    Expected.push_back(Origin < 0 ? nullptr : G.Expected[Origin]);
    Rows |= RowSet{Origin < 0 || (G.Rows >> Origin & 1)} << Index;
  }
  return Graph.getGoal(Frame::of(Inner), Inner.normalize(T ? T : G.Ty),
                       Expected, Rows);
}

void RuleApplication::addTerms(const Fit &Group) {
  assert(By.Traits.MayClose && "the rule's traits promise no finished terms");
  GoalNode::Leaves New{&Group, &By, std::max(Level, 1U)};
  auto IsEarlier = [&](auto &Old) { return Old.Level <= New.Level; };
  G.Finished.insert(llvm::partition_point(G.Finished, IsEarlier), New);
  By.Stats->Steps += Group.Terms.size();
}

void RuleApplication::addTerm(const Candidate &Term) {
  Fit Alone = Graph.judge(G.Of, Term);
  Alone.Terms = W.Memory.copy(ArrayRef<const Candidate *>(&Term));
  if ((Alone.Possible & G.Tested) == G.Tested)
    addTerms(*W.Memory.make<Fit>(Alone));
}

/// Notes what \p S owes to a term that it draws.
void RuleApplication::account(Step &S, const Candidate &Drawn) {
  S.Uses |= Drawn.Uses;
  S.IsRecursive |= Drawn.IsRecursive;
  if (Drawn.TheForm != Candidate::Variable)
    S.Cost = std::max<int>(S.Cost + Drawn.Cost - Drawn.Level, 0);
  RowSet Dropped = 0;
  for (unsigned Row : listRows(Drawn.HasUnknown ? G.Tested : 0)) {
    if (hasUnknown(Drawn.Values[Row]))
      Graph.IsNeeded[Likely] = S.IsHopeful = true;
    Dropped |= RowSet{isUnknown(Drawn.Values[Row])} << Row;
  }
  if (S.Premises.size() > 1)
    S.Unexplained += Graph.chargeUnexplained(G, Dropped, budget::Unexplained);
}

Step &RuleApplication::addStep(Step::Form Form,
                               ArrayRef<const Candidate *> Args,
                               ArrayRef<Branch> Premises, unsigned Cost) {
  W.Clock.spend(budget::PerGoal);
  ++By.Stats->Steps;
  Step &S = *W.Memory.make<Step>();
  S.TheForm = Form;
  S.By = &By;
  S.Args = W.Memory.copy(Args);
  S.Premises = W.Memory.copy(Premises);
  // Only a smaller type keeps a free step from being taken for ever.
  S.Level = S.Cost =
      isFunction(G.Ty) && Form == Step::Bind && Premises[0].Body->Ty != G.Ty
          ? Cost
          : std::max(Cost, 1U);
  for (const Candidate *Arg : Args)
    if (Arg)
      account(S, *Arg);
  for (const Branch &B : Premises) {
    const Scope &Inner = B.Body->Where;
    assert((&Inner == &G.Where || Inner.getParent() == &G.Where) &&
           "a premise is in the goal's scope, or directly inside it");
    if (&Inner != &G.Where)
      for (const Candidate *Definition : Frame::of(Inner).getDefinitions())
        account(S, *Definition);
  }
  G.Steps.push_back(&S);
  LLVM_DEBUG(llvm::dbgs() << By.Name << " at " << Cost << ": ";
             G.print(llvm::dbgs()); llvm::dbgs() << '\n');
  return S;
}

void RuleApplication::addBinder(const Goal &Body, unsigned Cost) {
  GoalNode::of(Body).IsRoot |= G.IsRoot && Frame::of(Body.Where).isEntry();
  addStep(Step::Bind, {}, Branch{nullptr, &Body}, Cost);
}

/// Whether \p Rest has less left to explain than \p G in several rows. A step
/// to it is borne out by the examples, and so takes little reach.
static bool explains(const Goal &G, const Goal &Rest) {
  return &Rest.Where == &G.Where && Rest.Tested == G.Tested &&
         llvm::count_if(listRows(G.Tested), [&](unsigned Row) {
           return Rest.Expected[Row]->getSize() < G.Expected[Row]->getSize();
         }) > 1;
}

void RuleApplication::addCall(const Callee &F, ArrayRef<Operand> Args,
                              unsigned Cost) {
  assert(Args.size() == F.Params.size() && "a call has all its arguments");
  SmallVector<const Candidate *, 4> Drawn;
  SmallVector<Branch, 4> Premises;
  for (Operand Arg : Args)
    if (!Drawn.emplace_back(dyn_cast<const Candidate *>(Arg)))
      Premises.push_back({nullptr, cast<const Goal *>(Arg)});
  assert(!Premises.empty() && "a call without premises is a finished term");
  Step &S = addStep(Step::Call, Drawn, Premises, Cost);
  S.Function = &Use::of(F);
  if (Premises.size() == 1 && Args.size() > 1 && explains(G, *Premises[0].Body))
    S.Level = std::min(S.Level, budget::ReachPerLevel);
  S.Uses |= S.Function->Uses;
  S.IsRecursive |= F.TheSort == Callee::Recursive;
}

void RuleApplication::addMatch(const Candidate &Scrutinee,
                               ArrayRef<Branch> Branches, unsigned Cost) {
  Step &S = addStep(Step::Match, &Scrutinee, Branches, Cost);
  if (G.IsRoot && G.getFrame().isEntry())
    for (const Branch &B : Branches)
      if (&B.Body->Where != &G.Where && B.Body->Where.canRecurse() &&
          !Scrutinee.IsRecursive)
        Graph.RootMatches.try_emplace(&B.Body->Where, &G, &S);
}

GoalGraph::GoalGraph(Workspace &W, Bank &Terms, ArrayRef<StringRef> Unused)
    : W(W), Terms(Terms) {
  for (const RefinementRegistry::entry &Entry : RefinementRegistry::entries()) {
    StringRef Name = Entry.getName();
    if (llvm::is_contained(W.Task.DisabledRules, Name) ||
        llvm::is_contained(Unused, Name))
      continue;
    std::unique_ptr<RefinementRule> Code = Entry.instantiate();
    RuleTraits Traits = Code->getTraits(W.Costs);
    Rules.push_back(
        {Name, std::move(Code), Traits, &W.Stats.Rules[Name.str()]});
  }
  // Ties between steps must not depend on the linker.
  llvm::sort(Rules, [](auto &A, auto &B) { return A.Name < B.Name; });
}

bool GoalGraph::canSpeculate() const {
  return llvm::any_of(Rules, [](auto &R) { return R.Traits.IsSpeculative; });
}

void GoalGraph::apply(unsigned Index, GoalNode &G) {
  const ActiveRule &By = Rules[Index];
  unsigned Cost = G.NextCost[Index]++;
  RuleApplication Context(*this, By, G, Cost);
  if (!W.Stats.TimesRules)
    return By.Code->refine(Context, G, Cost);
  auto Start = Deadline::Clock::now();
  By.Code->refine(Context, G, Cost);
  By.Stats->Seconds +=
      std::chrono::duration<double>(Deadline::Clock::now() - Start).count();
}

std::vector<RuleInfo> swathe::listRules() {
  std::vector<RuleInfo> All;
  for (const RefinementRegistry::entry &Entry : RefinementRegistry::entries())
    All.push_back({Entry.getName(), Entry.getDesc()});
  for (const RuleRegistry::entry &Entry : RuleRegistry::entries())
    All.push_back({Entry.getName(), Entry.getDesc()});
  llvm::sort(All, [](auto &A, auto &B) { return A.Name < B.Name; });
  return All;
}
