//===- Generate.cpp - Inferring types while enumerating -------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Bank.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::search;
using llvm::SaveAndRestore;

namespace {
/// `C; Gamma |- Ty => e; C'`: enumerates applications of names. The solver
/// threads C through the arguments from left to right, so each choice narrows
/// the types that are left.
class Generation {
public:
  using Consumer = function_ref<void(const Candidate &)>;

  Generation(Workspace &W, Bank &Terms, Frame &Where, bool GuessesTypes)
      : W(W), S(W.Types.activate(Where.getGivens())), Terms(Terms),
        Where(Where), GuessesTypes(GuessesTypes) {}

  /// Yields each term of type \p T, or if that is null of any type, whose at
  /// most \p MaxNames names cost exactly \p Level.
  void run(const Type *T, unsigned Level, unsigned MaxNames, Consumer Yield);

  /// Whether any name will do: `id`, `flip` and the like, and the functions of
  /// all containers, with no surcharge, at each of them.
  bool TakesAnyName = false;

private:
  /// An argument that is still to be generated.
  struct Subgoal {
    const Type *Ty;
    /// In a recursive call, the parameter that it is passed as.
    int Param = -1;
    /// Whether it must, or else must not, be a strict part of that parameter.
    bool MustShrink = false;
  };
  /// A name in the term so far, which is kept in prefix order.
  struct Choice {
    /// Null for the variable at `Index`.
    const Head *Name;
    unsigned Index;
    ArrayRef<const Type *> Types;
    unsigned NumArgs;
    Inference Posed;
  };

  void genUnify();
  void genVar(const Head &Name, const Inference &Posed);
  void genApp(const Choice &C, ArrayRef<const Type *> Params, unsigned Cost);
  void genArguments(ArrayRef<const Type *> Params, int First, int Shrinking);
  void guessTypes(const Choice &C, size_t Next, function_ref<void()> Continue);
  bool fits(unsigned Cost, size_t NumArgs) const;
  bool solveWanteds();
  const Candidate *build(size_t &Next);

  Workspace &W;
  Solver &S;
  Bank &Terms;
  Frame &Where;
  bool GuessesTypes;
  Consumer Yield;
  /// The next subgoal is last.
  SmallVector<Subgoal> Agenda;
  SmallVector<Choice> Choices;
  /// The predicates of the chosen names that wait for their types.
  SmallVector<const Type *> Wanteds;
  unsigned CostLeft = 0, MaxNames = 0;
};

class Generator : public Bank {
public:
  Generator(Workspace &W, bool GuessesTypes)
      : Bank(W), GuessesTypes(GuessesTypes) {}

  ArrayRef<const Candidate *> draw(Scope &Where, const Type *T,
                                   unsigned Level) override;
  void forEachType(Scope &Where, unsigned Level,
                   function_ref<void(const Type *, bool)> Visit) override;

private:
  bool GuessesTypes;
  llvm::DenseMap<std::tuple<Scope *, const Type *, unsigned>,
                 ArrayRef<const Candidate *>>
      Drawn;
  /// The types that inference has found, with the level of each.
  struct Found {
    unsigned Level = 0;
    llvm::MapVector<const Type *, unsigned> Types;
  };
  std::map<Scope *, Found> Inferred;
};
} // namespace

void Generation::run(const Type *T, unsigned Level, unsigned NewMaxNames,
                     Consumer NewYield) {
  SolverScope Undo(S);
  Yield = NewYield;
  CostLeft = Level;
  MaxNames = NewMaxNames;
  Agenda = {{T ? T : S.freshMeta()}};
  genUnify();
}

const Candidate *Generation::build(size_t &Next) {
  const Choice &C = Choices[Next++];
  SmallVector<const Candidate *, 4> Args;
  for (unsigned I = 0; I < C.NumArgs; ++I)
    if (!Args.emplace_back(build(Next)))
      return nullptr;
  // A type that nothing constrains may be any.
  SmallVector<const Type *, 4> Types;
  for (const Type *T : C.Types)
    Types.push_back(rewrite(W.Ctx, S.resolve(T), [&](const Type *Part) {
      return isa<MetaVar>(Part) ? W.Ctx.getTupleType({}) : nullptr;
    }));
  unsigned Surcharge =
      C.Name && !TakesAnyName ? chargeContainers(W.Costs, *C.Name, Types) : 0;
  if (Surcharge == budget::Infinite)
    return nullptr;
  Node *N = nullptr;
  if (!C.Name)
    N = W.Memory.make<Node>(Node::of(Where.getVariable(C.Index)));
  else if (const Callee *F = Terms.specialize(Where, *C.Name, Types, C.NumArgs))
    N = Terms.apply(*F, Args);
  if (N) {
    auto *Posed = W.Memory.make<Inference>(C.Posed);
    Posed->Predicates = W.Memory.copy(C.Posed.Predicates);
    N->Posed = Posed;
    N->Cost += Surcharge;
  }
  return N;
}

/// Takes the next subgoal, at the type that the constraints so far give it.
void Generation::genUnify() {
  if (Agenda.empty()) {
    // A predicate that is still open is ambiguous.
    size_t First = 0;
    if (const Candidate *Term = Wanteds.empty() ? build(First) : nullptr)
      Yield(*Term);
    return;
  }
  Subgoal Next = Agenda.pop_back_val();
  const Type *T = S.normalize(Next.Ty);
  Inference Posed{Next.Ty, T, nullptr, nullptr, {}};
  for (auto [Index, Var] : llvm::enumerate(Where.getVariables())) {
    bool Shrinks = Var.Size.IsSmaller && Var.Size.Param == Next.Param;
    if (Var.IsUsable && Shrinks == Next.MustShrink && !isa<ForallType>(Var.Ty))
      genApp(
          {nullptr, unsigned(Index), {}, 0, {Next.Ty, T, Var.Ty, Var.Ty, {}}},
          {}, W.Costs.get(Feature::Variable));
  }
  if (!Next.MustShrink) {
    auto Try = [&](ArrayRef<const Head *> Names) {
      for (const Head *Name : Names)
        genVar(*Name, Posed);
    };
    Try(Where.getLocalHeads());
    Try(W.Heads.getComponents(false));
    Try(W.Heads.getComponents(true));
    if (TakesAnyName)
      Try(W.Heads.getPlumbing());
    // Constants are found by their types, so an open one is any near type. A
    // term of any type is one to match on, which no constant should head.
    const Type *Result = Scheme(T).Result;
    llvm::SmallSetVector<const Type *, 8> Types;
    if (Result->hasMeta() && !Choices.empty())
      for (const Type *Near : Where.getSpace().Near)
        if (isa<MetaVar>(Result) || getHeadDecl(Near) == getHeadDecl(Result))
          Types.insert(Near);
    Types.insert(Result);
    llvm::SmallPtrSet<const TyConDecl *, 8> Seen;
    for (const Type *Source : Types) {
      if (Seen.insert(getHeadDecl(Source)).second)
        Try(W.Heads.getConstructorHeads(Source));
      if (!Source->hasMeta() && T == Result)
        for (const Head *Name : W.Heads.getConstants(Source))
          if (Name->TheSort != Callee::Library)
            genVar(*Name, Posed);
    }
  }
  Agenda.push_back(Next);
}

/// Whether what is left can be spent on a name of this \p Cost, on \p NumArgs
/// arguments and on the agenda.
bool Generation::fits(unsigned Cost, size_t NumArgs) const {
  size_t Open = NumArgs + Agenda.size();
  return Choices.size() + Open < MaxNames &&
         (Open ? Cost + Open <= CostLeft : Cost == CostLeft);
}

/// Chooses a name, with fresh unification variables for its type variables.
void Generation::genVar(const Head &Name, const Inference &Posed) {
  // The heads of two types rule out most names at once.
  auto MayTake = [&](size_t NumArgs) {
    const TyConDecl *Wanted = getHeadDecl(Posed.Goal);
    const TyConDecl *Given = NumArgs < Name.Params.size()
                                 ? W.Ctx.getBuiltin(Builtin::Arrow)
                                 : getHeadDecl(Name.Result);
    return fits(Name.Cost, NumArgs) && (!Wanted || !Given || Wanted == Given);
  };
  size_t Least = Name.TheSort == Callee::Recursive ? 1
                 : Name.TheSort == Callee::Local   ? Name.Vars.empty()
                                                   : 0;
  // A result that is a variable may turn out to be a function.
  size_t Most = Name.Params.size() + llvm::is_contained(Name.Vars, Name.Result);
  for (size_t NumArgs = Least; NumArgs <= Most; ++NumArgs) {
    if (!MayTake(NumArgs) || W.Clock.isOver())
      continue;
    W.Clock.spend(budget::PerTerm);
    SolverScope Undo(S);
    SmallVector<const Type *, 4> Types(Name.Vars.size()), Predicates, Params;
    for (auto [T, Var] : llvm::zip(Types, Name.Vars))
      T = Var == Name.Result && NumArgs > Name.Params.size()
              ? W.Ctx.getFunctionType({S.freshMeta()}, S.freshMeta())
              : S.freshMeta();
    for (const Type *Predicate : Name.Context)
      Predicates.push_back(substitute(W.Ctx, Predicate, Name.Vars, Types));
    const Type *Instance =
        substitute(W.Ctx, W.Ctx.getFunctionType(Name.Params, Name.Result),
                   Name.Vars, Types);
    const Type *Result = Instance;
    while (Params.size() < NumArgs) {
      Params.push_back(matchFunction(Result).Left);
      Result = matchFunction(Result).Right;
    }
    if (llvm::none_of(Params, llvm::IsaPred<ForallType>))
      genApp({&Name,
              0,
              Types,
              unsigned(NumArgs),
              {Posed.Opened, Posed.Goal, Instance, Result, Predicates}},
             Params, Name.Cost);
  }
}

/// Requires the result to be the goal, and goes on to the arguments.
void Generation::genApp(const Choice &C, ArrayRef<const Type *> Params,
                        unsigned Cost) {
  if (!fits(Cost, Params.size()))
    return;
  W.Clock.spend(budget::PerValue);
  SolverScope Undo(S);
  Verdict Fits = S.require(C.Posed.Goal, C.Posed.Result);
  if (Fits == Verdict::No)
    return;
  SaveAndRestore KeepWanteds(Wanteds);
  llvm::append_range(Wanteds, C.Posed.Predicates);
  if (Fits == Verdict::Unknown)
    Wanteds.push_back(W.Ctx.getEquality(C.Posed.Goal, C.Posed.Result));
  Choices.push_back(C);
  SaveAndRestore Spend(CostLeft, CostLeft - Cost);
  guessTypes(C, GuessesTypes ? 0 : C.Types.size(), [&] {
    if (!C.Name || C.Name->TheSort != Callee::Recursive)
      return genArguments(Params, 0, -1);
    for (int Param = 0; Param < int(Params.size()); ++Param)
      genArguments(Params, C.Name->FirstParam, Param);
  });
  Choices.pop_back();
}

/// \p Shrinking is the first argument that makes a recursive call structural.
void Generation::genArguments(ArrayRef<const Type *> Params, int First,
                              int Shrinking) {
  SolverScope Undo(S);
  SaveAndRestore KeepWanteds(Wanteds);
  if (!solveWanteds())
    return;
  ++W.Stats.TermsGenerated;
  W.Clock.spend(budget::PerTerm);
  for (int Param = Params.size(); Param--;)
    Agenda.push_back({Params[Param], Param <= Shrinking ? First + Param : -1,
                      Param == Shrinking});
  genUnify();
  Agenda.pop_back_n(Params.size());
}

/// The baseline: commits to a type for each variable that the goal left open.
/// It is a near type, or a near type constructor applied to one.
void Generation::guessTypes(const Choice &C, size_t Next,
                            function_ref<void()> Continue) {
  if (Next == C.Types.size())
    return Continue();
  const Type *Meta = S.resolve(C.Types[Next]);
  if (!isa<MetaVar>(Meta))
    return guessTypes(C, Next + 1, Continue);
  SmallVector<const Type *, 2> Applied;
  collectApplied(C.Posed.Instance, Applied);
  llvm::SmallSetVector<const Type *, 32> Constructors, Values;
  TypeSpace &Space = Where.getSpace();
  Values.insert(Space.Near.begin(), Space.Near.end());
  for (const Type *T : Space.Near)
    if (const auto *App = dyn_cast<AppType>(T))
      if (Constructors.insert(App->getFunction()) &&
          isa<ConType>(App->getFunction()))
        for (const Type *Element : Space.Near)
          Values.insert(W.Ctx.getAppType(App->getFunction(), Element));
  for (const Type *Guess :
       llvm::is_contained(Applied, C.Types[Next]) ? Constructors : Values) {
    W.Clock.spend(budget::PerValue);
    SolverScope Undo(S);
    if (!W.Clock.isOver() && S.require(Meta, Guess) == Verdict::Yes)
      guessTypes(C, Next + 1, Continue);
  }
}

/// Solves what can be solved by now; false if something never can be.
bool Generation::solveWanteds() {
  bool IsRefuted = false;
  llvm::erase_if(Wanteds, [&](const Type *Predicate) {
    TypePair Sides = matchEquality(Predicate);
    Verdict Holds =
        IsRefuted ? Verdict::No
        : Sides   ? S.require(Sides.Left, Sides.Right)
                  : solveClass(S, Where.getGivens().Classes, Predicate).Holds;
    IsRefuted = Holds == Verdict::No;
    return Holds == Verdict::Yes;
  });
  return !IsRefuted;
}

SmallVector<const Candidate *, 0>
Bank::infer(Scope &Where, const Type *T, unsigned Level, unsigned MaxNames) {
  SmallVector<const Candidate *, 0> Found;
  Generation Names(W, *this, Frame::of(Where), /*GuessesTypes=*/false);
  Names.TakesAnyName = true;
  Names.run(T, Level, MaxNames,
            [&](const Candidate &Term) { Found.push_back(&Term); });
  return Found;
}

ArrayRef<const Candidate *> Generator::draw(Scope &Where, const Type *T,
                                            unsigned Level) {
  if (auto Known = Drawn.find({&Where, T, Level}); Known != Drawn.end())
    return Known->second;
  SmallVector<const Candidate *, 0> Found;
  Generation(W, *this, Frame::of(Where), GuessesTypes)
      .run(T, Level, Level,
           [&](const Candidate &Term) { Found.push_back(&Term); });
  NumNodes += Found.size();
  W.Stats.TermsKept += Found.size();
  return Drawn[{&Where, T, Level}] = W.Memory.copy(Found);
}

/// Generates terms at a unification variable, and so infers their types.
void Generator::forEachType(Scope &Where, unsigned Level,
                            function_ref<void(const Type *, bool)> Visit) {
  Found &Known = Inferred[&Where];
  while (Known.Level < std::min(Level, budget::SmallLevel)) {
    ++Known.Level;
    Generation(W, *this, Frame::of(Where), GuessesTypes)
        .run(nullptr, Known.Level, Known.Level, [&](const Candidate &Term) {
          Known.Types.insert({Term.Ty, Known.Level});
        });
  }
  for (auto [T, First] : llvm::to_vector(Known.Types))
    if (First <= Level)
      Visit(T, false);
}

std::unique_ptr<Bank> search::createGenerator(Workspace &W, bool GuessesTypes) {
  return std::make_unique<Generator>(W, GuessesTypes);
}
