//===- EnterScope.cpp - Creating scopes and their rows --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Sampler.h"
#include "Scope.h"

using namespace swathe;
using namespace swathe::bestfirst;

static constexpr unsigned MaxSmallerRows = 8;
static constexpr unsigned NumSampledRows = 8;
static constexpr unsigned MinLambdaRows = 8;
static constexpr unsigned MaxLambdaRows = 14;

void Scope::addRow(Row Env, int Origin) {
  complete(Env);
  if (Rows.size() == MaxRows || (Origin < 0 && llvm::is_contained(Rows, Env)))
    return;
  Rows.push_back(std::move(Env));
  Origins.push_back(Origin);
}

void Scope::chooseRecursion(const Hole &H, bool BindsParameters) {
  for (const EnclosingFunction &Function : H.Enclosing) {
    HoleContext Around = analyzeHole(W.P, H, Function);
    if (Function.Ty &&
        (Around.NumParams > 0 || (Around.IsTail && BindsParameters))) {
      Self = W.Memory.make<Recursion>(Function, std::move(Around));
      return;
    }
  }
}

/// Appends the parts of \p V that have its own type, outermost first.
static void collectSmaller(Evaluator &Eval, const Value *V,
                           SmallVectorImpl<const Value *> &Parts) {
  if (V->getKind() == Value::Kind::Int ||
      V->getKind() == Value::Kind::Integer) {
    auto Sort =
        V->getKind() == Value::Kind::Int ? Literal::Int : Literal::Integer;
    if (V->getBits() > 0)
      for (int64_t Number : {V->getBits() - 1, int64_t{0}})
        Parts.push_back(Eval.getLiteral({Sort, Number, {}}));
    return;
  }
  SmallVector<const Value *> Queue{V};
  for (size_t Next = 0; Next < Queue.size() && V->getCon(); ++Next) {
    const ConDecl *Con = Queue[Next]->getCon();
    ArrayRef<const Value *> Fields =
        Queue[Next]->getOperands().drop_front(Con->getNumDictionaries());
    for (auto [Field, Ty] : llvm::zip(Fields, Con->info().Fields))
      if (getHeadDecl(Ty) == Con->Parent && Field->getCon() &&
          !llvm::is_contained(Queue, Field))
        Queue.push_back(Field);
  }
  // The smallest comes second, so that a base case always gets a row.
  if (Queue.size() > 3)
    std::swap(Queue[2], Queue.back());
  Parts.append(Queue.begin() + 1, Queue.end());
}

void Scope::addSmallerRows() {
  unsigned NumInputs = getNumInputs();
  std::vector<std::pair<unsigned, Row>> Found;
  for (const Row &Real : Rows)
    for (unsigned Index = 0; Index < NumInputs; ++Index) {
      SmallVector<const Value *> Parts;
      if (Vars[Index].IsUsable && Vars[Index].Size.Param >= 0 &&
          getHeadDecl(Vars[Index].Ty))
        collectSmaller(W.Eval, Real[Index], Parts);
      for (auto [Rank, Part] : llvm::enumerate(Parts)) {
        if (Rank == MaxSmallerRows)
          break;
        Row Env(Real.begin(), Real.begin() + NumInputs);
        Env[Index] = Part;
        Found.emplace_back(Rank, std::move(Env));
      }
    }
  llvm::stable_sort(Found, llvm::less_first());
  bool IsAwake = canRecurse();
  unsigned NumAdded = 0;
  for (auto &[Rank, Env] : Found) {
    Row Whole = Env;
    complete(Whole);
    if (llvm::is_contained(Rows, Whole) || llvm::is_contained(Dormant, Whole))
      continue;
    if (IsAwake)
      addRow(Env, -1);
    else
      Dormant.push_back(Whole);
    if (++NumAdded == MaxSmallerRows)
      return;
  }
}

void Scope::addSampledRows() {
  unsigned NumInputs = getNumInputs();
  std::vector<Row> Real = Rows;
  for (unsigned Seed = 0; Seed < NumSampledRows; ++Seed) {
    const Row &Model = Real[Seed % Real.size()];
    Sampler Values(W, *this, Model);
    Row Env(Model.begin(), Model.begin() + NumInputs);
    for (unsigned Index = 0; Index < NumInputs; ++Index)
      if (Vars[Index].IsUsable)
        Env[Index] = Values.sample(Vars[Index].Ty, mixSeed(Seed, Index));
    addRow(Env, -1);
  }
}

/// Whether the user's own code mentions \p Var, so that an answer need not.
static bool isUsedAround(const Problem &P, const LocalVar *Var) {
  const Term *Body = P.Function ? P.Function->getBody() : nullptr;
  unsigned InStubs = llvm::count_if(P.Holes, [&](const Hole &H) {
    return llvm::any_of(
        H.Locals, [&](const ScopeVar &Local) { return Local.Var == Var; });
  });
  return Body && countUses(Var, Body) > InStubs;
}

Scope *Scope::createRoot(Workspace &W, unsigned HoleIndex,
                         ArrayRef<const Type *> Choices, bool Diversify) {
  const Hole &H = W.P.Holes[HoleIndex];
  ArrayRef<Observations::Equation> Calls = W.Examples.getCalls(HoleIndex);
  Scope &Root = *W.Memory.make<Scope>(W);
  if (W.Examples.constrainHoles())
    Root.Weights = &cost::WithExamples;
  SmallVector<ClassGiven> Givens;
  for (const Given &G : H.Givens)
    Givens.push_back({G.Predicate, G.Evidence
                                       ? W.Ctx.make<LocalTerm>(G.Evidence)
                                       : nullptr});
  for (const Type *Equality : Choices)
    Givens.push_back({Equality, nullptr});
  Root.Givens = W.Types.assume(W.Types.getEmpty(), Givens);
  if (!Root.Givens)
    return nullptr;

  Root.Focus = Root.normalize(H.Goal);
  Root.chooseRecursion(H, isFunction(Root.Focus));
  for (const ScopeVar &Local : H.Locals) {
    unsigned Penalty = Local.IsUsable && !isUsedAround(W.P, Local.Var)
                           ? Root.Weights->UnusedParameter
                           : 0;
    unsigned Index = Root.addVariable(Local.Var, Local.IsUsable, Penalty);
    if (Root.Self)
      Root.Vars[Index].Size = Root.Self->Around.Sizes.lookup(Local.Var);
  }
  if (!Root.bindParameters(Root.Focus))
    return nullptr;
  unsigned NumInputs = Root.Vars.size();
  if (Root.Self && Root.Self->Around.IsTail) {
    int Param = static_cast<int>(Root.Self->Around.NumParams);
    for (Variable &Var : llvm::drop_begin(Root.Vars, H.Locals.size()))
      if (Var.IsUsable)
        Var.Size.Param = Param++;
  }
  Root.unpackFrom(0);
  if (Root.Weights == &cost::FromTypes)
    Root.weighParameters();

  for (auto [Origin, Call] : llvm::enumerate(Calls)) {
    Row Env;
    for (const Value *Operand : Call.Actual->getOperands())
      Env.push_back(W.Examples.resolve(Operand));
    if (Env.size() == NumInputs)
      Root.addRow(Env, static_cast<int>(Origin));
  }
  if (W.Examples.isBlind() && Root.Rows.empty())
    Root.addRow(Row(NumInputs, W.Examples.getUnknown()), -1);
  if (!Root.Rows.empty() && (Diversify || W.Examples.isBlind()))
    Root.addSampledRows();
  if (Root.Self) {
    Root.addSmallerRows();
    if (llvm::any_of(Root.Self->Around.Shapes, [](const KnownShape &Shape) {
          return Shape.Size.Param >= 0 && countRecursiveFields(Shape.Con) > 0;
        }))
      Root.expectRecursion();
  }
  return &Root;
}

Scope *
Scope::enterFunction(const Type *&T,
                     ArrayRef<std::pair<unsigned, const Value *>> Inputs) {
  Scope &Body = createChild();
  ++Body.LambdaDepth;
  if (!Body.bindParameters(T))
    return nullptr;
  // The elements of a smaller container may be smaller themselves.
  for (Variable &Param : llvm::drop_begin(Body.Vars, Vars.size()))
    for (const Variable &Var : Vars)
      if (Var.IsUsable && Param.IsUsable && Var.Size.IsSmaller &&
          Var.Ty != Param.Ty && getHeadDecl(Param.Ty) &&
          occursIn(Param.Ty, Var.Ty))
        Param.Size = Var.Size;
  Body.unpackFrom(Vars.size());
  for (auto [Origin, Call] : Inputs) {
    Row Env = Rows[Origin];
    llvm::append_range(Env, Call->getOperands());
    Body.addRow(Env, static_cast<int>(Origin));
  }
  return &Body;
}

Scope *Scope::enterFunction(const Type *&T) {
  // Functions with the same parameters share a scope, whatever they return.
  Scheme Parts(T);
  bool IsShared = !isa<ForallType>(T);
  const Type *Key = W.Ctx.getFunctionType(Parts.Params, W.Ctx.getTupleType({}));
  if (Scope *Known = IsShared ? Functions.lookup(Key) : nullptr) {
    T = Known->normalize(Parts.Result);
    return Known;
  }
  Scope *Body = enterFunction(T, {});
  if (!Body)
    return nullptr;
  T = Body->normalize(T);
  if (IsShared)
    Functions[Key] = Body;

  unsigned NumModels = std::min<size_t>(Rows.size(), MaxLambdaRows);
  std::vector<Sampler> Samplers;
  unsigned Wanted = 0;
  for (const Row &Model : ArrayRef(Rows).take_front(NumModels)) {
    Samplers.emplace_back(W, *this, Model);
    Wanted += Parts.Params.empty() ? 1 : Samplers.back().count(Parts.Params[0]);
  }
  Wanted = std::clamp(Wanted + NumModels, MinLambdaRows, MaxLambdaRows);
  for (unsigned Seed = 0;
       NumModels && Seed < 2 * Wanted && Body->Rows.size() < Wanted; ++Seed) {
    Row Env = Rows[Seed % NumModels];
    for (auto [Index, Local] : llvm::enumerate(Body->Bound))
      Env.push_back(Local->IsEvidence
                        ? W.Examples.getUnknown()
                        : Samplers[Seed % NumModels].sample(
                              Local->Ty, Index == 0 ? Seed / NumModels
                                                    : mixSeed(Seed, Index)));
    Body->addRow(Env, -1);
  }
  return Body;
}

Scope *Scope::enterBranch(const Node &Scrutinee, const Type *T,
                          const ConDecl *Matched) {
  auto [Entry, IsNew] = Branches.try_emplace({&Scrutinee, Matched});
  Pattern Match = IsNew ? W.Types.match(*Givens, Matched, T) : Pattern();
  if (!Match.Givens)
    return Entry->second;
  Scope &Branch = createChild();
  Entry->second = &Branch;
  Branch.Givens = Match.Givens;
  Branch.Con = Matched;
  Branch.Bound = Match.Vars;
  auto Takes = [&](const Value *V) {
    return V->getCon() == Matched || V == W.Examples.getUnknown();
  };
  if (llvm::none_of(ArrayRef(Scrutinee.Values, Rows.size()), Takes))
    Branch.Weights = &cost::FromTypes;

  Variable *Whole = nullptr;
  if (Scrutinee.TheSort == Node::Variable) {
    Whole = &Branch.Vars[Scrutinee.Index];
    Whole->IsMatched = Whole->IsReused = true;
    // A constant reads better than a variable that is known to be it.
    Whole->IsUsable = Matched->getArity() > 0;
  }
  Branch.addFields(Match.Vars, Whole);
  Branch.unpackFrom(Vars.size());
  if (Scrutinee.Size.Param >= 0 && countRecursiveFields(Matched) > 0)
    Branch.expectRecursion();

  bool IsCertain = Matched->Parent->info().Constructors.size() == 1;
  auto Continue = [&](Row Env, const Value *V, int Origin) {
    if (!Takes(V))
      return;
    if (V->getCon())
      llvm::append_range(Env, V->getOperands());
    else
      Env.append(Matched->getArity(), V);
    Branch.addRow(std::move(Env), V->getCon() || IsCertain ? Origin : -1);
  };
  for (auto [Index, Env] : llvm::enumerate(Rows))
    Continue(Env, Scrutinee.Values[Index], static_cast<int>(Index));
  if (Whole)
    for (const Row &Env : Dormant)
      Continue(Env, Env[Scrutinee.Index], -1);
  return &Branch;
}

Scope &Scope::enterCountdown(const Node &Test, const Node &Decrement) {
  Scope *&Known = Branches[{&Test, nullptr}];
  if (Known)
    return *Known;
  Scope &Branch = createChild();
  Known = &Branch;
  Branch.Con = W.Ctx.getBool(false);
  Branch.Definition = &Decrement;
  Variable &Counter = Branch.Vars[Decrement.Args[0]->Index];
  Counter.IsMatched = true;
  Variable Outer = Counter;
  Variable &Less = Branch.Vars[Branch.addVariable(
      W.Ctx.make<LocalVar>(Name(), Outer.Ty), true, Weights->UnusedParameter)];
  Less.Size = {Outer.Size.Param, true};
  Less.Depth = Outer.Depth + 1;
  for (auto [Index, Env] : llvm::enumerate(Rows))
    if (Test.Values[Index]->getCon() == Branch.Con)
      Branch.addRow(Env, static_cast<int>(Index));
  auto Unchanged = [](const Value *V) { return V; };
  for (const Row &Env : Dormant)
    if (Test.evaluate(W, Env, Unchanged)->getCon() == Branch.Con)
      Branch.addRow(Env, -1);
  return Branch;
}
