//===- EnterFrame.cpp - Creating scopes and their rows --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Frame.h"
#include "Sampler.h"

using namespace swathe;
using namespace swathe::search;

/// \p Env has a value for each variable, unpacked fields included.
void Frame::addRow(Row Env, int Origin) {
  assert(Env.size() == Vars.size() && "the row is not extended");
  if (Rows.size() == budget::MaxRows ||
      (Origin < 0 && llvm::is_contained(Rows, Env)))
    return;
  Rows.push_back(std::move(Env));
  Origins.push_back(Origin);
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

/// Makes up rows in which one of the parameters is smaller.
void Frame::addSmallerRows() {
  std::vector<std::pair<unsigned, Row>> Found;
  for (const Row &Real : Rows)
    for (unsigned Index = 0; Index < getNumInputs(); ++Index) {
      SmallVector<const Value *> Parts;
      if (Vars[Index].IsUsable && Vars[Index].Size.Param >= 0 &&
          getHeadDecl(Vars[Index].Ty))
        collectSmaller(W.Eval, Real[Index], Parts);
      for (auto [Rank, Part] :
           llvm::enumerate(ArrayRef(Parts).take_front(budget::MadeUpRows))) {
        Row Env = Real;
        Env[Index] = Part;
        Found.emplace_back(Rank, std::move(Env));
      }
    }
  llvm::stable_sort(Found, llvm::less_first());
  bool IsAwake = canRecurse();
  unsigned NumAdded = 0;
  for (auto &[Rank, Changed] : Found) {
    Row Env = refresh(Changed);
    if (llvm::is_contained(Rows, Env) || llvm::is_contained(Dormant, Env))
      continue;
    if (IsAwake)
      addRow(Env, -1);
    else
      Dormant.push_back(Env);
    if (++NumAdded == budget::MadeUpRows)
      return;
  }
}

/// Makes up rows with other values for the variables from \p First on.
void Frame::addSampledRows(unsigned First) {
  size_t NumReal = Rows.size();
  for (unsigned Seed = 0; NumReal && Seed < budget::MadeUpRows; ++Seed) {
    Row Env = Rows[Seed % NumReal];
    Sampler Values(W, *this, Env);
    for (unsigned Index = First; Index < getNumInputs(); ++Index)
      if (Vars[Index].IsUsable)
        Env[Index] = Values.sample(Vars[Index].Ty, mixSeed(Seed, Index));
    addRow(refresh(Env), -1);
  }
}

void Frame::chooseRecursion(const Hole &H) {
  for (const EnclosingFunction &Function : H.Enclosing) {
    HoleContext Around = analyzeHole(W.P, H, Function);
    if (Function.Ty &&
        (Around.NumParams > 0 || (Around.IsTail && isFunction(Focus)))) {
      Self = W.Memory.make<Recursion>(Function, std::move(Around));
      return;
    }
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

/// Whether \p Local is a value that the user has defined by a recursive call
/// which may not end, so that no answer to the hole could mention it.
static bool wouldLoop(Workspace &W, unsigned HoleIndex, const ScopeVar &Local) {
  if (Local.IsParameter || !Local.Var->Ty || isFunction(Local.Var->Ty))
    return false;
  Filling Terms(W.P.Holes.size());
  Terms[HoleIndex] = W.Ctx.make<LocalTerm>(Local.Var);
  if (terminates(W.P, Terms))
    return false;
  // The hole may be in a loop whatever fills it.
  Terms[HoleIndex] = W.Ctx.make<ConTerm>(W.Ctx.getNil());
  return terminates(W.P, Terms);
}

Frame *Frame::createRoot(Workspace &W, unsigned HoleIndex,
                         ArrayRef<const Type *> Choices, bool Diversify) {
  const Hole &H = W.P.Holes[HoleIndex];
  Frame &Root = *W.Memory.make<Frame>(W);
  Root.HasEvidence = W.Examples.constrainHoles();
  Root.Diversifies = Diversify;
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
  Root.chooseRecursion(H);
  for (const ScopeVar &Local : H.Locals) {
    Penalty Unused;
    bool IsUsable = Local.IsUsable && !wouldLoop(W, HoleIndex, Local);
    if (IsUsable && !isUsedAround(W.P, Local.Var))
      Unused = Root.charge(Feature::UnusedParameter, Feature::IgnoredParameter);
    Variable &Var = Root.addVariable(Local.Var, IsUsable, Unused);
    if (Root.Self)
      Var.Size = Root.Self->Around.Sizes.lookup(Local.Var);
  }
  Root.IsEntry = !isFunction(Root.Focus);
  if (Root.IsEntry)
    Root.unpackFrom(0);
  for (auto [Origin, Call] : llvm::enumerate(W.Examples.getCalls(HoleIndex))) {
    Row Env;
    for (const Value *Operand : Call.Actual->getOperands())
      Env.push_back(W.Examples.resolve(Operand));
    if (Env.size() < H.Locals.size() ||
        (Root.IsEntry && Env.size() > H.Locals.size()))
      continue;
    Root.Arguments.emplace_back(llvm::drop_begin(Env, H.Locals.size()));
    Env.truncate(H.Locals.size());
    Root.addRow(Root.extend(Env, {}), static_cast<int>(Origin));
  }
  if (Root.IsEntry)
    Root.settleEntry();
  return &Root;
}

/// Completes the scope whose inputs are the operands of a hole's calls.
void Frame::settleEntry() {
  if (!HasEvidence)
    weighParameters();
  if (W.Examples.isBlind() && Rows.empty())
    addRow(extend(Row(getNumInputs(), W.Examples.getUnknown()), {}), -1);
  if (Diversifies || W.Examples.isBlind())
    addSampledRows(0);
  if (!Self)
    return;
  // Only a negative number tells `n <= 0`, which ends a recursion, from `n ==
  // 0`.
  for (unsigned Index = 0; W.Examples.isBlind() && Index < getNumInputs();
       ++Index)
    if (Vars[Index].IsUsable && isWholeNumber(Vars[Index].Ty)) {
      Row Env = Rows.front();
      bool IsInt = getHeadDecl(Vars[Index].Ty)->Role == Builtin::Int;
      Env[Index] =
          W.Eval.getLiteral({IsInt ? Literal::Int : Literal::Integer, -1, {}});
      addRow(Env, -1);
    }
  addSmallerRows();
  if (llvm::any_of(Self->Around.Shapes, [](const KnownShape &Shape) {
        return Shape.Size.Param >= 0 && countRecursiveFields(Shape.Con) > 0;
      }))
    expectRecursion();
}

/// The lambda that a whole hole is. Its parameters may be the function's.
Frame *Frame::enterHoleBody(const Type *&T) {
  Frame &Body = createChild();
  Body.IsEntry = true;
  Body.Diversifies = Diversifies;
  if (!Body.assumeContext(T))
    return nullptr;
  Body.bindParameters(T);
  Body.Focus = T;
  if (Self && Self->Around.IsTail) {
    int Param = static_cast<int>(Self->Around.NumParams);
    for (Variable &Var : llvm::drop_begin(Body.Vars, Vars.size()))
      if (Var.IsUsable)
        Var.Size.Param = Param++;
  }
  Body.unpackFrom(0);
  for (auto [Origin, Env, Args] : llvm::enumerate(Rows, Arguments))
    if (Args.size() == Body.Bound.size())
      Body.addRow(Body.extend(Env, Args), static_cast<int>(Origin));
  Body.settleEntry();
  T = Body.Focus;
  return &Body;
}

bool Frame::assumeContext(const Type *&T) {
  const auto *Forall = dyn_cast<ForallType>(T);
  if (!Forall)
    return true;
  // As one type, so that the context and the body share their skolems.
  Scheme Open(W.Types.skolemize(
      W.Ctx.getForallType({}, Forall->getContext(), Forall->getBody()),
      Forall->getVars()));
  Givens = W.Types.assume(*Givens, Open.Context, Bound);
  if (!Givens)
    return false;
  for (const LocalVar *Dictionary : Bound)
    addVariable(Dictionary, false, {});
  T = normalize(W.Ctx.getFunctionType(Open.Params, Open.Result));
  return true;
}

void Frame::bindParameters(const Type *&T) {
  SmallVector<const Type *, 4> Params;
  T = splitFunction(T, Params);
  for (const Type *Param : Params)
    bind(Param);
}

Frame *Frame::enterForall(const Type *&T) {
  Frame &Body = createChild();
  if (!Body.assumeContext(T))
    return nullptr;
  Body.unpackFrom(Body.Vars.size());
  for (const Row &Env : Rows)
    Body.addRow(
        Body.extend(Env, Row(Body.Bound.size(), W.Examples.getUnknown())), -1);
  return &Body;
}

Frame *Frame::enterLambda(const Type *&T, ArrayRef<LambdaInput> Inputs) {
  Frame &Body = createChild();
  ++Body.LambdaDepth;
  if (!Body.assumeContext(T))
    return nullptr;
  Body.bindParameters(T);
  // The elements of a smaller container may be smaller themselves.
  for (Variable &Param : llvm::drop_begin(Body.Vars, Vars.size()))
    for (const Variable &Var : Vars)
      if (Var.IsUsable && Param.IsUsable && Var.Size.IsSmaller &&
          Var.Ty != Param.Ty && getHeadDecl(Param.Ty) &&
          occursIn(Param.Ty, Var.Ty))
        Param.Size = Var.Size;
  Body.unpackFrom(Vars.size());
  for (auto [Origin, Args] : Inputs)
    Body.addRow(Body.extend(Rows[Origin], Args), static_cast<int>(Origin));
  T = Body.normalize(T);
  return &Body;
}

Frame *Frame::enterLambda(const Type *&T) {
  if (!Parent && !IsEntry && T == Focus)
    return enterHoleBody(T);
  // Functions with the same parameters share a scope, whatever they return.
  Scheme Parts(T);
  bool IsShared = !isa<ForallType>(T);
  const Type *Key = W.Ctx.getFunctionType(Parts.Params, W.Ctx.getTupleType({}));
  if (Frame *Known = IsShared ? Lambdas.lookup(Key) : nullptr) {
    T = Known->normalize(Parts.Result);
    return Known;
  }
  Frame *Body = enterLambda(T, {});
  if (!Body)
    return nullptr;
  if (IsShared)
    Lambdas[Key] = Body;

  unsigned NumModels = std::min<size_t>(Rows.size(), budget::MaxLambdaRows);
  std::vector<Sampler> Samplers;
  unsigned Wanted = NumModels;
  for (const Row &Model : ArrayRef(Rows).take_front(NumModels)) {
    Samplers.emplace_back(W, *this, Model);
    Wanted += Parts.Params.empty() ? 1 : Samplers.back().count(Parts.Params[0]);
  }
  Wanted = std::clamp(Wanted, budget::MadeUpRows, budget::MaxLambdaRows);
  for (unsigned Seed = 0;
       NumModels && Seed < 2 * Wanted && Body->Rows.size() < Wanted; ++Seed) {
    Row Args;
    for (auto [Index, Local] : llvm::enumerate(Body->Bound))
      Args.push_back(Local->IsEvidence
                         ? W.Examples.getUnknown()
                         : Samplers[Seed % NumModels].sample(
                               Local->Ty, Index == 0 ? Seed / NumModels
                                                     : mixSeed(Seed, Index)));
    Body->addRow(Body->extend(Rows[Seed % NumModels], Args), -1);
  }
  return Body;
}

Frame *Frame::enterBranch(const Candidate &Scrutinee, const ConDecl &Matched) {
  assert(getHeadDecl(Scrutinee.Ty) == Matched.Parent &&
         "another type's pattern");
  auto [Entry, IsNew] = Branches.try_emplace({&Scrutinee, &Matched});
  Pattern Match =
      IsNew ? W.Types.match(*Givens, &Matched, Scrutinee.Ty) : Pattern();
  if (!Match.Givens)
    return Entry->second;
  Frame &Branch = createChild();
  Entry->second = &Branch;
  Branch.Givens = Match.Givens;
  Branch.Con = &Matched;
  Branch.Bound = Match.Vars;
  auto Takes = [&](const Value *V) {
    return V->getCon() == &Matched || isUnknown(V);
  };
  if (llvm::none_of(ArrayRef(Scrutinee.Values, Rows.size()), Takes))
    Branch.HasEvidence = false;

  Variable *Whole = nullptr;
  if (Scrutinee.TheForm == Candidate::Variable) {
    Whole = &Branch.Vars[Scrutinee.Index];
    Whole->IsMatched = true;
    Whole->Cost += W.Costs.get(Feature::MatchedVariable);
    // A constant reads better than a variable that is known to be it.
    Whole->IsUsable = Matched.getArity() > 0;
  }
  Branch.addFields(Match.Vars, Whole);
  Branch.unpackFrom(Vars.size());
  if (Scrutinee.Size.Param >= 0 && countRecursiveFields(&Matched) > 0)
    Branch.expectRecursion();

  bool IsCertain = Matched.Parent->info().Constructors.size() == 1;
  auto Continue = [&](const Row &Env, const Value *V, int Origin) {
    if (V->getCon() == &Matched)
      Branch.addRow(Branch.extend(Env, V->getOperands()), Origin);
    else if (isUnknown(V))
      Branch.addRow(Branch.extend(Env, Row(Matched.getArity(), V)),
                    IsCertain ? Origin : -1);
  };
  for (auto [Index, Env] : llvm::enumerate(Rows))
    Continue(Env, Scrutinee.Values[Index], static_cast<int>(Index));
  if (Whole)
    for (const Row &Env : Dormant)
      Continue(Env, Env[Scrutinee.Index], -1);
  return &Branch;
}

Frame &Frame::enterLet(ArrayRef<Binding> Bindings) {
  const Binding &B = Bindings.front();
  Frame &Body = createChild();
  Body.IsInlined = B.IsInlined;
  for (const Binding &Each : Bindings) {
    Body.Definitions.push_back(Each.Definition);
    Variable &Named = Body.bind(Each.Definition->Ty);
    Named.Size = Each.Size;
    // A smaller value stands to its parameter as the field of a pattern does.
    for (Variable &Var : MutableArrayRef(Body.Vars).take_front(Vars.size()))
      if (Each.Size.IsSmaller && Var.Size.Param == Each.Size.Param &&
          (Var.Uses & Each.Definition->Uses)) {
        Var.IsMatched = true;
        Named.Depth = Var.Depth + 1;
        Named.Uses |= Each.Definition->Uses;
      }
  }
  Body.unpackFrom(Vars.size());
  auto Continue = [&](const Row &Env, int Origin) {
    auto Resolve = [&](const Value *V) { return W.Examples.resolve(V); };
    auto Get = [&](const Candidate &C) {
      return Origin < 0 ? search::evaluate(W, C, Env, Resolve)
                        : C.Values[Origin];
    };
    if (B.Unless && Get(*B.Unless)->getCon() != W.Ctx.getBool(false))
      return;
    Row Values;
    for (const Binding &Each : Bindings)
      Values.push_back(Get(*Each.Definition));
    Body.addRow(Body.extend(Env, Values), Origin);
  };
  for (auto [Index, Env] : llvm::enumerate(Rows))
    Continue(Env, static_cast<int>(Index));
  if (B.Size.IsSmaller)
    for (const Row &Env : Dormant)
      Continue(Env, -1);
  return Body;
}

Frame &Frame::enterHelper(ArrayRef<const Candidate *> Arguments,
                          const Type *Result) {
  Frame &Body = createChild();
  Body.Definitions.assign(Arguments.begin(), Arguments.end());
  Body.Stub = W.Ctx.make<GlobalDecl>(W.Ctx.getName("go"));
  SmallVector<const Type *, 2> Params;
  for (const Candidate *Arg : Arguments)
    Params.push_back(Arg->Ty);
  const auto *Go =
      W.Ctx.make<LocalVar>(Name(), W.Ctx.getFunctionType(Params, Result));
  Body.addVariable(Go, false, {});
  int Param =
      Self ? Self->FirstParam + Scheme(Self->Function.Ty).Params.size() : 0;
  Body.Self = W.Memory.make<Recursion>(
      EnclosingFunction{W.Ctx.make<LocalTerm>(Go), Go->Ty}, HoleContext(),
      Param, Self);
  for (const Candidate *Arg : Arguments) {
    Body.bind(Arg->Ty).Size.Param = Param++;
    // The parameter takes the place of the variable that it starts as, unless
    // an outer loop may want to start over with that.
    if (Arg->TheForm == Candidate::Variable && !canRecurse())
      Body.Vars[Arg->Index].IsUsable = false;
  }
  Body.unpackFrom(Vars.size());
  for (auto [Index, Env] : llvm::enumerate(Rows)) {
    Row Values;
    for (const Candidate *Arg : Arguments)
      Values.push_back(Arg->Values[Index]);
    Body.addRow(Body.extend(Env, Values), static_cast<int>(Index));
  }
  Body.addSampledRows(Vars.size());
  return Body;
}
