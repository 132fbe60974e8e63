//===- Refine.cpp - The refinement judgement ------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Generate.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::paper;

static constexpr unsigned MaxScrutineeSize = 4;
static constexpr size_t MaxMatchDepth = 4;

/// For a goal that is a forall: its variables become rigid.
static void refinePoly(Search &S, Goal &G) {
  auto *Inner = S.Ctx.make<Scope>(*G.In);
  Instance Opened = skolemize(S.Types, G.Ty);
  SmallVector<const LocalVar *> Dictionaries;
  for (const Type *Predicate : Opened.Predicates)
    assume(S.Ctx, *Inner, Predicate, Dictionaries);
  Goal *Body = S.Ctx.make<Goal>(Inner, Opened.Body, std::vector<World>());
  Premise Only{Body, nullptr, S.Ctx.copy(Dictionaries)};
  G.Steps.push_back(
      {Step::Lambda, nullptr, 0, false, S.Ctx.copy(ArrayRef(Only))});
}

/// Binds each world's input, and leaves its output as the goal.
static void refineLam(Search &S, Goal &G, TypePair Arrow) {
  auto *Inner = S.Ctx.make<Scope>(*G.In);
  SizeFact Size{G.IsTail ? int(Inner->NumParams++) : -1};
  const LocalVar *Param = bind(S.Ctx, *Inner, Arrow.Left, Size);
  Goal *Body =
      S.Ctx.make<Goal>(Inner, Arrow.Right, std::vector<World>(), G.IsTail);
  for (const World &W : G.Worlds) {
    if (W.Args.empty())
      continue;
    World &Next = Body->Worlds.emplace_back(W);
    Next.Env.push_back({Param, W.Args.front()});
    Next.Args = W.Args.drop_front();
  }
  Premise Only{Body, nullptr, S.Ctx.copy(ArrayRef(Param))};
  G.Steps.push_back(
      {Step::Lambda, nullptr, 0, false, S.Ctx.copy(ArrayRef(Only))});
}

/// Applies when every world expects \p Con, and the givens entail its context.
static void refineData(Search &S, Goal &G, const ConDecl &Con,
                       ArrayRef<ClassGiven> Classes) {
  if (!isVisible(S.P, &Con) || llvm::any_of(G.Worlds, [&](const World &W) {
        return W.Expected->getCon() && W.Expected->getCon() != &Con;
      }))
    return G.Refined.push_back(&Con);
  SolverScope Undo(S.Types);
  ConInstance Opened = openForBuild(S.Types, Con, G.Ty);
  for (const Type *Predicate : Opened.Predicates)
    if (TypePair Sides = matchEquality(Predicate))
      if (S.Types.require(Sides.Left, Sides.Right) != Verdict::Yes)
        return;
  // Only generation can choose an existential type.
  if (llvm::any_of(Opened.Existentials, [&](const Type *Meta) {
        return S.Types.resolve(Meta)->hasMeta();
      }))
    return;
  G.Refined.push_back(&Con);
  SmallVector<const Term *> Dictionaries;
  for (const Type *Predicate : Opened.Predicates)
    if (needsEvidence(Predicate) &&
        !Dictionaries.emplace_back(
            getEvidence(S, solveClass(S.Types, Classes, Predicate))))
      return;
  SmallVector<Premise> Fields;
  for (auto [Index, Field] : llvm::enumerate(Opened.Fields)) {
    Goal *Sub = S.Ctx.make<Goal>(G.In, S.Types.resolve(Field),
                                 std::vector<World>(), false, false);
    for (const World &W : G.Worlds)
      if (W.Expected->getCon())
        Sub->Worlds.emplace_back(W).Expected =
            W.Expected->getOperands()[Dictionaries.size() + Index];
    Fields.push_back({Sub});
  }
  G.Steps.push_back({Step::Data,
                     S.Ctx.makeApp(S.Ctx.make<ConTerm>(&Con), Dictionaries), 1,
                     false, S.Ctx.copy(Fields)});
}

/// Keeps the generated terms that no world contradicts. A recursive call is
/// stuck on the open hole, and so contradicts nothing yet.
static void refineGuess(Search &S, Goal &G, Generator &Terms, unsigned Size) {
  Terms.generate(G.Ty, Size, G.Refined, [&](const Term *T, bool IsRecursive) {
    for (const World &W : G.Worlds)
      if (contradicts(S.Eval.evaluate(T, W.Env), W.Expected))
        return;
    ++S.Stats.TermsKept;
    G.Steps.push_back({Step::Guess, T, Size, IsRecursive});
  });
}

/// The value of a scrutinee in each world; false if a case on it is useless.
static bool scrutinize(Search &S, const Goal &G, const Term *T,
                       SmallVectorImpl<const Value *> &Values) {
  for (const World &W : G.Worlds) {
    Value::Kind K = Values.emplace_back(S.Eval.evaluate(T, W.Env))->getKind();
    if (K == Value::Kind::Failed || K == Value::Kind::OutOfFuel)
      return false;
  }
  // A test that comes out the same in all worlds only adds untested code.
  const ConDecl *First = Values.empty() ? nullptr : Values.front()->getCon();
  return isa<LocalTerm>(T) || !First || First->Parent->Role != Builtin::Bool ||
         !llvm::all_equal(Values);
}

static void addCase(Search &S, Goal &G, Entry Scrutinee, unsigned Size,
                    bool IsRecursive) {
  const TyConDecl *Decl = getDataDecl(Scrutinee.Scheme);
  SmallVector<const Value *> Values;
  if (!Decl || Scrutinee.Scheme->hasMeta() ||
      !llvm::all_of(Decl->info().Constructors,
                    [&](const ConDecl *Con) { return isVisible(S.P, Con); }) ||
      llvm::any_of(
          G.In->Matched,
          [&](const Term *Done) { return isSameTerm(Done, Scrutinee.Ref); }) ||
      !scrutinize(S, G, Scrutinee.Ref, Values))
    return;
  for (const Entry &Local : G.In->Locals)
    if (Local.Ref == Scrutinee.Ref)
      Scrutinee.Size = Local.Size;
  SmallVector<Premise> Branches;
  for (const ConDecl *Con : Decl->info().Constructors)
    if (std::optional<Premise> Branch =
            refineMatch(S, G, Scrutinee, *Con, Values))
      Branches.push_back(*Branch);
  if (!Branches.empty() || S.P.Names->hasExtension("EmptyCase"))
    G.Steps.push_back({Step::Case, Scrutinee.Ref, Size + 1, IsRecursive,
                       S.Ctx.copy(Branches), Scrutinee.Scheme});
}

/// Generates scrutinees at a unification variable, and so infers their types.
static void refineCase(Search &S, Goal &G, Generator &Terms, unsigned Size) {
  SolverScope Undo(S.Types);
  const Type *Meta = S.Types.freshMeta();
  Terms.generateScrutinees(Meta, Size, [&](const Term *T, bool IsRecursive) {
    addCase(S, G, {T, S.Types.normalize(Meta)}, Size, IsRecursive);
  });
}

void paper::refine(Search &S, Goal &G, unsigned Budget) {
  if (G.ExpandedTo >= Budget)
    return;
  Assumptions Givens(S.Types, *G.In);
  if (G.ExpandedTo == 0) {
    ++S.Stats.Goals;
    // refine-unify
    G.Ty = S.Types.normalize(G.Ty);
  }
  if (TypePair Arrow = matchFunction(G.Ty); Arrow || isa<ForallType>(G.Ty)) {
    G.ExpandedTo = ~0U;
    return Arrow ? refineLam(S, G, Arrow) : refinePoly(S, G);
  }
  const TyConDecl *Decl = getDataDecl(G.Ty);
  if (Decl && G.ExpandedTo == 0)
    for (const ConDecl *Con : Decl->info().Constructors)
      refineData(S, G, *Con, Givens.Classes);
  size_t NumData = G.Steps.size();
  Generator Terms(S, G, Givens.Classes);
  while (G.ExpandedTo < Budget) {
    unsigned Cost = ++G.ExpandedTo;
    refineGuess(S, G, Terms, Cost);
    // At equal cost a variable is tried before a constructor.
    if (Cost == 1)
      std::rotate(G.Steps.begin(), G.Steps.begin() + NumData, G.Steps.end());
    else if (G.MayMatch && Cost - 1 <= MaxScrutineeSize &&
             G.In->Matched.size() < MaxMatchDepth)
      refineCase(S, G, Terms, Cost - 1);
  }
}
