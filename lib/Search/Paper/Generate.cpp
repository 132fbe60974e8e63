//===- Generate.cpp - The generation judgement ----------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Generate.h"
#include "swathe/IR/Context.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace swathe;
using namespace swathe::paper;
using llvm::SaveAndRestore;

Generator::Generator(Search &S, const Goal &G, ArrayRef<ClassGiven> Classes)
    : S(S), In(*G.In), Classes(Classes), HasWorlds(!G.Worlds.empty()),
      Pool(S, In) {}

void Generator::generate(const Type *Ty, unsigned Size,
                         ArrayRef<const ConDecl *> NewExcluded,
                         Consumer NewYield) {
  Yield = NewYield;
  Excluded = NewExcluded;
  SizeLeft = Size;
  Agenda = {{Ty}};
  genUnify();
}

void Generator::generateScrutinees(const Type *Meta, unsigned Size,
                                   Consumer NewYield) {
  SaveAndRestore Scrutinizing(IsScrutinee, true);
  generate(Meta, Size, {}, NewYield);
}

const Term *Generator::build(size_t &NextChoice, size_t &NextWanted) {
  Choice C = Choices[NextChoice++];
  SmallVector<const Term *> Args;
  for (unsigned I = 0; I < C.NumPredicates; ++I)
    if (const Term *Evidence = Wanteds[NextWanted++].Evidence)
      Args.push_back(Evidence);
  for (unsigned I = 0; I < C.NumArgs; ++I)
    Args.push_back(build(NextChoice, NextWanted));
  return S.Ctx.makeApp(C.Ref, Args);
}

/// Takes the next subgoal, at the type that the constraints so far give it.
void Generator::genUnify() {
  if (Agenda.empty()) {
    // A predicate that is still open is ambiguous.
    if (llvm::all_of(Wanteds, [](const Wanted &W) { return W.IsSolved; })) {
      size_t NextChoice = 0, NextWanted = 0;
      Yield(build(NextChoice, NextWanted), NumCalls != 0);
    }
    return;
  }
  Subgoal Next = Agenda.pop_back_val();
  const Type *Ty = S.Types.normalize(Next.Ty);
  for (const Entry &Local : In.Locals) {
    bool Shrinks = Local.Size.IsSmaller && Local.Size.Param == Next.Param;
    if (Shrinks == Next.MustShrink)
      genVar(Local, Ty);
  }
  if (!Next.MustShrink) {
    if (!In.H->Enclosing.empty())
      genVar({In.H->Enclosing.front().Callee, In.H->Enclosing.front().Ty}, Ty,
             /*IsCallee=*/true);
    for (const Entry &Component : S.Components)
      if (HasWorlds || !Component.NeedsExamples)
        genVar(Component, Ty);
    if (!isa<MetaVar>(Ty))
      genConstants(Ty, Ty);
    else if (!IsScrutinee || !Choices.empty())
      for (const Type *Head : Pool.getHeads())
        genConstants(Head, Ty);
    genProposals(Ty);
  }
  Agenda.push_back(Next);
}

/// Tries the constructors and literals of the type constructor of \p Source.
void Generator::genConstants(const Type *Source, const Type *Ty) {
  while (TypePair Arrow = matchFunction(Source))
    Source = Arrow.Right;
  if (const TyConDecl *Decl = getDataDecl(Source))
    for (const ConDecl *Con : Decl->info().Constructors)
      if (!Choices.empty() || !llvm::is_contained(Excluded, Con))
        if (const Term *Ref = Pool.getConstructor(Con))
          genVar({Ref, Con->info().Signature}, Ty);
  for (const Entry &Constant : Pool.getLiterals())
    if (getHead(Constant.Scheme) == getHead(Source))
      genVar(Constant, Ty);
}

void Generator::genProposals(const Type *Ty) {
  if (isa<MetaVar>(Ty))
    return;
  SmallVector<Proposal> Proposals;
  for (const std::unique_ptr<Rule> &Extension : S.Rules)
    Extension->propose(S.Ctx, S.P, Ty, Proposals);
  for (const Proposal &Offer : Proposals)
    if (fits(Offer.Arguments.size()))
      genApp({}, Offer.Head, Offer.Arguments, Ty, Ty, /*IsCallee=*/false);
}

/// Whether the size that is left can be spent on a name with \p NumArgs
/// arguments and on the agenda.
bool Generator::fits(size_t NumArgs) const {
  size_t Open = NumArgs + Agenda.size();
  return Open ? Open < SizeLeft : SizeLeft == 1;
}

/// Chooses a name, with fresh unification variables for its type variables.
void Generator::genVar(const Entry &Name, const Type *Ty, bool IsCallee) {
  if (S.mustStop())
    return;
  SolverScope Undo(S.Types);
  Instance Head = instantiate(S.Types, Name.Scheme);
  SmallVector<const Type *, 4> Params;
  const Type *Result = Head.Body;
  while (true) {
    if (fits(Params.size()))
      genApp(Head, Name.Ref, Params, Result, Ty, IsCallee);
    TypePair Arrow = matchFunction(Result);
    if (!Arrow)
      break;
    Params.push_back(Arrow.Left);
    Result = Arrow.Right;
  }
  // A result that is a variable may turn out to be a function.
  if (!isa<MetaVar, RigidVar>(Result) || !fits(Params.size() + 1))
    return;
  Params.push_back(S.Types.freshMeta());
  Head.Arguments.push_back(Params.back());
  genApp(Head, Name.Ref, Params, Result,
         S.Ctx.getFunctionType(Params.back(), Ty), IsCallee);
}

/// Applies gen-app once for each of \p Params, the function before its
/// argument.
void Generator::genApp(const Instance &Head, const Term *Ref,
                       ArrayRef<const Type *> Params, const Type *Result,
                       const Type *Ty, bool IsCallee) {
  SolverScope Undo(S.Types);
  Verdict Fits = S.Types.require(Ty, Result);
  if (Fits == Verdict::No || llvm::any_of(Params, llvm::IsaPred<ForallType>))
    return;
  SaveAndRestore KeepWanteds(Wanteds);
  for (const Type *Predicate : Head.Predicates)
    Wanteds.push_back({Predicate});
  if (Fits == Verdict::Unknown)
    Wanteds.push_back({S.Ctx.getEquality(Ty, Result)});
  Choices.push_back({Ref, unsigned(Wanteds.size() - KeepWanteds.get().size()),
                     unsigned(Params.size())});
  SaveAndRestore Spend(SizeLeft, SizeLeft - 1);
  SaveAndRestore Count(NumCalls, NumCalls + IsCallee);
  auto Continue = [&] {
    if (!IsCallee)
      return genArguments(Params, -1);
    for (int Param = 0; Param < int(Params.size()); ++Param)
      if (S.P.RecursiveArg < 0 || S.P.RecursiveArg == Param)
        genArguments(Params, Param);
  };
  if (S.GuessesTypes)
    guessTypes(Head, 0, Continue);
  else
    Continue();
  Choices.pop_back();
}

/// \p Shrinking is the first argument that makes a recursive call structural.
void Generator::genArguments(ArrayRef<const Type *> Params, int Shrinking) {
  SolverScope Undo(S.Types);
  SaveAndRestore KeepWanteds(Wanteds);
  if (!solveWanteds())
    return;
  ++S.Stats.TermsGenerated;
  for (int Param = Params.size(); Param--;) {
    bool Counts =
        Param == Shrinking || (Param < Shrinking && S.P.RecursiveArg < 0);
    Agenda.push_back({Params[Param], Counts ? Param : -1, Param == Shrinking});
  }
  genUnify();
  Agenda.pop_back_n(Params.size());
}

/// The baseline: commits to a type for each variable that the goal left open.
void Generator::guessTypes(const Instance &Head, size_t Next,
                           function_ref<void()> Continue) {
  if (Next == Head.Arguments.size())
    return Continue();
  const Type *Meta = S.Types.resolve(Head.Arguments[Next]);
  if (!isa<MetaVar>(Meta))
    return guessTypes(Head, Next + 1, Continue);
  SmallVector<const Type *, 2> Applied;
  collectApplied(Head.Body, Applied);
  for (const Type *Guess : llvm::is_contained(Applied, Head.Arguments[Next])
                               ? Pool.getTypeConstructors()
                               : Pool.getTypes()) {
    SolverScope Undo(S.Types);
    if (!S.mustStop() && S.Types.require(Meta, Guess) == Verdict::Yes)
      guessTypes(Head, Next + 1, Continue);
  }
}

/// Solves what can be solved by now; false if something never can be.
bool Generator::solveWanteds() {
  for (Wanted &W : Wanteds) {
    if (W.IsSolved)
      continue;
    ClassSolution Solution;
    if (TypePair Sides = matchEquality(W.Predicate))
      Solution.Holds = S.Types.require(Sides.Left, Sides.Right);
    else
      Solution = solveClass(S.Types, Classes, W.Predicate);
    W.IsSolved = Solution.Holds == Verdict::Yes;
    if (W.IsSolved && needsEvidence(W.Predicate) &&
        !(W.Evidence = getEvidence(S, Solution)))
      return false;
    if (Solution.Holds == Verdict::No)
      return false;
  }
  return true;
}
