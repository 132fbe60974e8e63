//===- Follow.cpp - The rules, led by a given answer ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Canonical.h"
#include "Plan.h"
#include "swathe/IR/Rewrite.h"
#include "swathe/Search/Derive.h"
#include "swathe/Search/Explain.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Asks the rules for their steps as a search does, but takes the one that has
/// the form of the target. The bank builds only what resembles a part of that.
class Follower final : TermFilter {
public:
  Follower(const SearchTask &Task, const CostModel &Costs,
           ArrayRef<const Example *> Examples, const Filling &Answer);

  Justification run();

private:
  bool allows(const Head &H) const override;
  bool admits(const Candidate &C) const override;
  bool resembles(const Candidate &C, const Term *Target) const;
  bool isSame(const Term *Found, const Term *Target) const {
    return isSameTerm(Form.get(Found), Form.get(Target));
  }
  const GlobalDecl *findMissingComponent() const;

  std::optional<Plan> follow(GoalNode &G, const Term *Target);
  std::optional<Plan> follow(GoalNode &G, const Step &S, const Term *Target);
  const Term *enter(const GoalNode &G, const Goal &Body, const Term *Target);

  Workspace W;
  Bank Terms;
  GoalGraph Graph;
  mutable Canonicalizer Form;
  const Filling &Answer;
  /// Every subterm of the answer, in canonical form.
  SmallVector<const Term *> Parts;
  const Term *Unreached = nullptr;
};
} // namespace

Follower::Follower(const SearchTask &Task, const CostModel &Costs,
                   ArrayRef<const Example *> Examples, const Filling &Answer)
    : W(Task, Costs, Examples), Terms(W), Graph(W, Terms), Form(W),
      Answer(Answer) {
  W.Filter = this;
  W.Clock.setAllowance(std::end(budget::Patience)[-1]);
  for (const Term *T : Answer)
    Parts.push_back(Form.get(T));
  for (size_t Next = 0; Next < Parts.size(); ++Next)
    forEachChild(Parts[Next], [&](const Term *T) { Parts.push_back(T); });
}

bool Follower::allows(const Head &H) const {
  const Term *Name = getHead(Form.get(H.Function));
  return !H.Proposer.empty() || llvm::any_of(Parts, [&](const Term *Part) {
    return isSameTerm(Name, Part);
  });
}

bool Follower::admits(const Candidate &C) const {
  return llvm::any_of(Parts,
                      [&](const Term *Part) { return resembles(C, Part); });
}

/// Whether \p C may be \p Target, once the variables of that are known.
bool Follower::resembles(const Candidate &C, const Term *Target) const {
  SmallVector<const Term *, 4> Args;
  if (C.TheForm == Candidate::Lambda) {
    const auto *Lambda = dyn_cast<LambdaTerm>(Target);
    return resembles(*C.Args[0], Lambda ? Lambda->Body : Target);
  }
  const Term *Root = getHead(Target, &Args);
  // It may stand for a field, or for one less than a counter.
  if (C.TheForm == Candidate::Variable)
    return isa<LocalTerm>(Target) || Form.isProjection(Root) ||
           (C.Size.IsSmaller && isWholeNumber(C.Ty));
  if (C.hasHead(Callee::Conditional))
    return isa<CaseTerm>(Target) && C.Args.size() <= getSize(Target);
  if (C.hasHead(Callee::Application))
    return Args.size() > C.Args[0]->Args.size();
  const Term *Name = Form.get(C.Head->Name);
  if (isa<LocalTerm>(Name) ? !isa<LocalTerm>(Root) && !Form.isProjection(Root)
                           : !isSameTerm(Name, C.Args.empty() ? Target : Root))
    return false;
  if (Form.isProjection(Root) && isa<LocalTerm>(Name))
    Args.erase(Args.begin());
  for (auto [Index, Arg] : llvm::enumerate(C.Args))
    if (Index < Args.size() ? !resembles(*Arg, Args[Index])
                            : Arg->TheForm != Candidate::Variable)
      return false;
  return true;
}

/// What \p Body must be for the lambda or let around it to be \p Target; null
/// if that has another form.
const Term *Follower::enter(const GoalNode &G, const Goal &Body,
                            const Term *Target) {
  const Frame &Inner = Frame::of(Body.Where);
  if (&Inner == &G.Where || Inner.isInlined())
    return Target;
  SmallVector<const Term *, 4> Vars;
  for (const LocalVar *Var : Inner.getBound())
    if (!Var->IsEvidence)
      Vars.push_back(W.Ctx.make<LocalTerm>(Var));
  ArrayRef<const Candidate *> Definitions = Inner.getDefinitions();
  if (Definitions.empty())
    return applyAndReduce(W.Ctx, Target, Vars);
  const auto *Let = dyn_cast<LetTerm>(Target);
  if (!Let || Let->Bindings.size() != 1)
    return nullptr;
  auto [Name, Definition] = Let->Bindings.front();
  if (!Inner.getStub())
    return isSame(Definitions[0]->getTerm(W.Ctx), Definition)
               ? replaceLocal(W.Ctx, Let->Body, Name, Vars[0])
               : nullptr;
  const auto *Ours = cast<LetTerm>(Inner.wrap(Vars[0]));
  const Term *Go = getHead(Ours->Body);
  return isSame(Ours->Body, replaceLocal(W.Ctx, Let->Body, Name, Go))
             ? applyAndReduce(W.Ctx, replaceLocal(W.Ctx, Definition, Name, Go),
                              Vars)
             : nullptr;
}

std::optional<Plan> Follower::follow(GoalNode &G, const Step &S,
                                     const Term *Target) {
  // What each premise must be, before the binders of its scope are entered.
  SmallVector<const Term *, 4> Wanted, Args;
  if (S.TheForm == Step::Bind) {
    Wanted.push_back(enter(G, *S.Premises[0].Body, Target));
  } else if (S.TheForm == Step::Call) {
    if (!S.Function->Name ||
        !isSame(S.Function->Name, getHead(Target, &Args)) ||
        Args.size() != S.Args.size())
      return std::nullopt;
    for (auto [Drawn, Arg] : llvm::zip(S.Args, Args))
      if (!Drawn)
        Wanted.push_back(enter(G, *S.Premises[Wanted.size()].Body, Arg));
      else if (!isSame(Drawn->getTerm(W.Ctx), Arg))
        return std::nullopt;
  } else {
    const auto *Case = dyn_cast<CaseTerm>(Target);
    if (!Case || !isSame(S.Args[0]->getTerm(W.Ctx), Case->Scrutinee))
      return std::nullopt;
    for (const Branch &B : S.Premises) {
      const auto *Alt = llvm::find_if(Case->Alternatives,
                                      [&](auto &A) { return A.Con == B.Con; });
      if (Alt == Case->Alternatives.end())
        return std::nullopt;
      const Term *Body = Alt->Body;
      for (auto [Theirs, Ours] :
           llvm::zip(Alt->Vars, Frame::of(B.Body->Where).getBound()))
        Body = replaceLocal(W.Ctx, Body, Theirs, W.Ctx.make<LocalTerm>(Ours));
      Wanted.push_back(Body);
    }
  }
  SmallVector<Plan, 4> Premises;
  for (auto [B, Part] : llvm::zip_equal(S.Premises, Wanted)) {
    std::optional<Plan> Found =
        Part ? follow(GoalNode::of(*B.Body), Part) : std::nullopt;
    if (!Found)
      return std::nullopt;
    Premises.push_back(*Found);
  }
  return Plan{&G, nullptr, nullptr, &S, W.Memory.copy(Premises)};
}

std::optional<Plan> Follower::follow(GoalNode &G, const Term *Target) {
  Form.enter(G.getFrame());
  Target = Form.get(Target);
  unsigned Last =
      std::min(budget::MaxLevel, (getSize(Target) + 2) * budget::ShortLevel);
  std::optional<Plan> Found;
  for (size_t Level = 1, Next = 0; Level <= Last && !Found && !W.Clock.isOver();
       ++Level) {
    Graph.forEachLeaf(
        G, Level, [&](const Candidate &Leaf, const ActiveRule &By, unsigned) {
          if (!Found && isSame(Leaf.getTerm(W.Ctx), Target))
            Found = Plan{&G, &Leaf, &By};
        });
    Graph.expand(G, Level);
    for (; Next < G.Steps.size() && !Found; ++Next)
      Found = follow(G, *G.Steps[Next], Target);
  }
  if (!Found && (!Unreached || getSize(Target) < getSize(Unreached)))
    Unreached = Target;
  return Found;
}

const GlobalDecl *Follower::findMissingComponent() const {
  for (const Term *Part : Parts) {
    const auto *Name = dyn_cast<GlobalTerm>(Part);
    auto IsListed = [&](const Component &C) {
      return C.Global == Name->Global;
    };
    auto IsEnclosing = [&](const Hole &H) {
      return llvm::any_of(H.Enclosing, [&](const EnclosingFunction &F) {
        return isSame(F.Callee, Name);
      });
    };
    if (Name && !Form.isProjection(Name) &&
        llvm::none_of(W.P.Components, IsListed) &&
        llvm::none_of(W.P.Holes, IsEnclosing))
      return Name->Global;
  }
  return nullptr;
}

Justification Follower::run() {
  Justification Result;
  if ((Result.MissingComponent = findMissingComponent()))
    return Result;
  Graph.start({budget::MaxLevel, budget::MaxLevel, Possible, true, false});
  for (ArrayRef<GoalNode *> Roots : Graph.createRoots(false)) {
    SmallVector<Plan, 1> Plans;
    for (auto [Root, Target] : llvm::zip_equal(Roots, Answer))
      if (std::optional<Plan> Found = follow(*Root, Target))
        Plans.push_back(*Found);
    if (Plans.size() < Roots.size())
      continue;
    Filling Ours;
    for (const Plan &P : Plans)
      Ours.push_back(P.For->getFrame().wrap(P.makeTerm(W.Ctx)));
    Result.Derived = describe(W, Plans, W.Costs.appraise(Ours, getCost(Plans)));
    return Result;
  }
  Result.Unreached = Unreached ? Unreached : Answer.front();
  for (const Term *Part : Parts)
    if (isa<LiteralTerm>(Part) &&
        llvm::none_of(W.Heads.getSuggestions(), [&](const Suggestion &S) {
          return isSame(W.Ctx.make<LiteralTerm>(S.Constant), Part);
        }))
      Result.Unreached = Part;
  return Result;
}

/// The first rule in \p D that is one of \p Names.
static StringRef findRule(const Derivation &D, ArrayRef<std::string> Names) {
  if (const auto *Found = llvm::find(Names, D.Rule); Found != Names.end())
    return *Found;
  for (const Derivation &Premise : D.Premises)
    if (StringRef Name = findRule(Premise, Names); !Name.empty())
      return Name;
  return {};
}

Justification swathe::justify(const SearchTask &Task, const Filling &Answer) {
  CostModel Uniform;
  SearchStatistics Uncounted;
  auto Follow = [&](ArrayRef<std::string> Disabled) {
    SearchTask Own{Task.Ctx,   Task.P,    Task.Types, Task.Eval,
                   Task.Limit, Uncounted, 1,          {}};
    Own.DisabledRules = Disabled;
    return Follower(Own, Task.Costs ? *Task.Costs : Uniform,
                    chooseExamples(Task.P), Answer)
        .run();
  };
  Justification Result = Follow(Task.DisabledRules);
  if (Result.Unreached && !Task.DisabledRules.empty())
    if (std::optional<Account> WithAll = Follow({}).Derived)
      for (const Derivation &D : WithAll->Derivations)
        if (StringRef Name = findRule(D, Task.DisabledRules); !Name.empty())
          return {std::nullopt, nullptr, Name, nullptr};
  return Result;
}

Derivation swathe::derive(Solver &Types, const Problem &P, const Hole &H,
                          const Term *Answer) {
  Problem Alone = P;
  Alone.Holes = {H};
  Deadline Never;
  Evaluator Eval(Types.getContext(), Never);
  SearchStatistics Stats;
  Justification Found = justify(
      {Types.getContext(), Alone, Types, Eval, Never, Stats, 1, {}}, {Answer});
  return Found.Derived ? Found.Derived->Derivations.front()
                       : Derivation{"given", H.Goal, Answer, {}, {}, {}};
}

std::vector<Refinement> swathe::listRefinements(const SearchTask &Task) {
  CostModel Uniform;
  std::vector<const Example *> Examples = chooseExamples(Task.P);
  Workspace W(Task, Task.Costs ? *Task.Costs : Uniform, Examples);
  Bank Terms(W);
  GoalGraph Graph(W, Terms);
  std::vector<SmallVector<GoalNode *, 1>> Roots = Graph.createRoots(false);
  if (Roots.empty())
    return {};
  GoalNode &G = *Roots[0][0];
  unsigned Reach = 2 * budget::SmallLevel;
  Graph.start({budget::SmallLevel, Reach, Possible});
  Graph.forEachLeaf(G, budget::SmallLevel, [](auto &, auto &, unsigned) {});
  Graph.expand(G, Reach);
  std::vector<Refinement> Found;
  for (const Step *S : llvm::to_vector(G.Steps)) {
    SmallVector<const Term *, 4> Holes;
    for (const Branch &B : S->Premises) {
      SmallVector<const Term *> Vars;
      for (const LocalVar *Var : Frame::of(B.Body->Where).getBound())
        Vars.push_back(W.Ctx.make<LocalTerm>(Var));
      Holes.push_back(
          W.Ctx.makeApp(W.Ctx.make<GlobalTerm>(W.P.Holes[0].Stub), Vars));
    }
    unsigned Cost = Graph.estimate(G, *S, Reach, G.getFrame().getAllVars());
    Found.push_back(
        {S->By->Name, S->makeTerm(W.Ctx, G, Holes), unsigned(Holes.size()),
         Cost < budget::Infinite ? std::optional(Cost) : std::nullopt});
  }
  llvm::stable_sort(Found, [](const Refinement &A, const Refinement &B) {
    return A.Estimate.value_or(UINT_MAX) < B.Estimate.value_or(UINT_MAX);
  });
  return Found;
}
