//===- Derive.cpp - The derivation of an answer ---------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Search/Derive.h"
#include "Typing.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseMap.h"

using namespace swathe;

namespace {
/// Applies to each node of a term the one rule that can conclude it. The term
/// is known to be well typed, so the solver's verdicts are not needed.
class Replay {
public:
  Replay(Solver &S, const Problem &P, const Hole &H)
      : S(S), Ctx(S.getContext()), P(P), H(H) {}

  Derivation refineHole(const Term *Answer);

private:
  Derivation refine(const Term *T, const Type *Goal);
  Derivation refinePoly(const Term *T, const Type *Goal);
  Derivation refineLam(const LambdaTerm &Lambda, const Type *Goal);
  Derivation refineData(const Term *T, const ConDecl &Con,
                        ArrayRef<const Term *> Args, const Type *Goal);
  Derivation refineCase(const CaseTerm &Case, const Type *Goal);
  Derivation refineMatch(const CaseTerm &Case, const Alternative &Alt,
                         const Type *DataType, const Type *Goal);
  Derivation generate(const Term *T, const Type *Goal);
  Derivation generateSpine(const Term *Head, ArrayRef<const Term *> Args,
                           const Type *Goal);
  Derivation generateVar(const Term *Head, const Term *T, const Type *Goal);
  Derivation generateHigherRank(const Term *Head, ArrayRef<const Term *> Args,
                                const Type *Goal);

  const Type *getTypeOf(const Term *Head);
  const Type *createMeta();
  const Type *show(const Type *T);
  Derivation conclude(StringRef Rule, const Term *T, const Type *Goal);
  void require(Derivation &D, const Type *Predicate);
  void assume(Derivation &D, ArrayRef<const Type *> Predicates);

  Solver &S;
  Context &Ctx;
  const Problem &P;
  const Hole &H;
  SmallVector<ClassGiven> Classes;
  llvm::DenseMap<const LocalVar *, const Type *> Bound;
  /// The number shown for the unification variable of each index.
  llvm::DenseMap<unsigned, unsigned> Numbers;
};
} // namespace

static SmallVector<const Term *> dropEvidence(ArrayRef<const Term *> Args) {
  SmallVector<const Term *> Rest(Args);
  llvm::erase_if(Rest, llvm::IsaPred<EvidenceTerm>);
  return Rest;
}

/// `f` for `\x -> f x`, as the answer is printed; otherwise \p T.
static const Term *etaReduce(Context &Ctx, const Term *T) {
  const auto *Lambda = dyn_cast<LambdaTerm>(T);
  if (!Lambda)
    return T;
  SmallVector<const Term *> Args;
  const Term *Head = getHead(etaReduce(Ctx, Lambda->Body), &Args);
  for (const LocalVar *Param : llvm::reverse(Lambda->Params)) {
    const auto *Last =
        Args.empty() ? nullptr : dyn_cast<LocalTerm>(Args.pop_back_val());
    if (!Last || Last->Var != Param || countUses(Param, T) != 1)
      return T;
  }
  return Ctx.makeApp(Head, Args);
}

/// Applies `etaReduce` to the arguments throughout \p T.
static const Term *reduceArguments(Context &Ctx, const Term *T) {
  if (const auto *Lambda = dyn_cast<LambdaTerm>(T))
    return Ctx.makeLambda(Lambda->Params, reduceArguments(Ctx, Lambda->Body));
  if (const auto *Case = dyn_cast<CaseTerm>(T)) {
    SmallVector<Alternative> Alts(Case->Alternatives);
    for (Alternative &Alt : Alts)
      Alt.Body = reduceArguments(Ctx, Alt.Body);
    return Ctx.makeCase(reduceArguments(Ctx, Case->Scrutinee), Alts);
  }
  SmallVector<const Term *> Args;
  const Term *Head = getHead(T, &Args);
  for (const Term *&Arg : Args)
    Arg = etaReduce(Ctx, reduceArguments(Ctx, Arg));
  return Ctx.makeApp(Head, Args);
}

/// \p T with its unification variables numbered as the derivation meets them.
const Type *Replay::show(const Type *T) {
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    const auto *Meta = dyn_cast<MetaVar>(Part);
    if (!Meta)
      return Part->hasMeta() ? nullptr : Part;
    unsigned Next = Numbers.size() + 1;
    return Ctx.getMetaVar(
        Numbers.try_emplace(Meta->getIndex(), Next).first->second, 0);
  });
}

const Type *Replay::createMeta() {
  const Type *Meta = S.freshMeta();
  show(Meta);
  return Meta;
}

Derivation Replay::conclude(StringRef Rule, const Term *T, const Type *Goal) {
  return {Rule.str(), show(Goal), T, {}, {}, {}};
}

void Replay::require(Derivation &D, const Type *Predicate) {
  D.Required.push_back(show(Predicate));
  if (TypePair Sides = matchEquality(Predicate))
    S.require(Sides.Left, Sides.Right);
  else
    solveClass(S, Classes, Predicate);
}

void Replay::assume(Derivation &D, ArrayRef<const Type *> Predicates) {
  for (const Type *Predicate : Predicates) {
    D.Assumed.push_back(show(Predicate));
    assumePredicate(S, Predicate, Classes);
  }
}

const Type *Replay::getTypeOf(const Term *Head) {
  for (const EnclosingFunction &F : H.Enclosing) {
    const auto *Callee = dyn_cast<LocalTerm>(F.Callee);
    const auto *Local = dyn_cast<LocalTerm>(Head);
    if (Callee && Local && Callee->Var == Local->Var)
      return F.Ty;
  }
  if (const auto *Local = dyn_cast<LocalTerm>(Head))
    return Bound.contains(Local->Var) ? Bound[Local->Var] : Local->Var->Ty;
  if (const auto *Global = dyn_cast<GlobalTerm>(Head))
    return Global->Global->getType();
  if (const auto *Con = dyn_cast<ConTerm>(Head))
    return Con->Con->info().Signature;
  const auto *Constant = dyn_cast<LiteralTerm>(Head);
  return Constant ? getLiteralType(Ctx, Constant->Constant) : nullptr;
}

Derivation Replay::refineHole(const Term *Answer) {
  enterHole(S, H, Classes);
  if (!llvm::isa_and_present<ForallType>(P.Function->getType()) &&
      H.Givens.empty())
    return refine(Answer, H.Goal);
  Derivation D = conclude("refine-poly", Answer, H.Goal);
  for (const Given &G : H.Givens)
    D.Assumed.push_back(G.Predicate);
  D.Premises.push_back(refine(Answer, H.Goal));
  return D;
}

Derivation Replay::refine(const Term *T, const Type *Goal) {
  if (isa<ForallType>(Goal))
    return refinePoly(T, Goal);
  if (const auto *Case = dyn_cast<CaseTerm>(T))
    return refineCase(*Case, Goal);
  SmallVector<const Term *> Args;
  const auto *Con = dyn_cast<ConTerm>(getHead(T, &Args));
  const Type *Normal = S.normalize(Goal);
  bool IsData = Con && Con->Con->Parent == getDataDecl(Normal);
  if (!IsData && !isa<LambdaTerm>(T)) {
    Derivation D = conclude("refine-guess", T, Goal);
    D.Premises.push_back(generate(T, Goal));
    return D;
  }
  if (getHeadDecl(Goal) != getHeadDecl(Normal)) {
    Derivation D = conclude("refine-unify", T, Goal);
    D.Premises.push_back(refine(T, Normal));
    return D;
  }
  return IsData ? refineData(T, *Con->Con, dropEvidence(Args), Goal)
                : refineLam(*cast<LambdaTerm>(T), Goal);
}

Derivation Replay::refinePoly(const Term *T, const Type *Goal) {
  Derivation D = conclude("refine-poly", T, Goal);
  size_t NumClasses = Classes.size();
  S.enter();
  Instance Opened = skolemize(S, Goal);
  assume(D, Opened.Predicates);
  D.Premises.push_back(refine(T, Opened.Body));
  S.leave();
  Classes.truncate(NumClasses);
  return D;
}

Derivation Replay::refineLam(const LambdaTerm &Lambda, const Type *Goal) {
  const LocalVar *Param = Lambda.Params.front();
  const Term *Body = Ctx.makeLambda(Lambda.Params.drop_front(), Lambda.Body);
  if (Param->IsEvidence)
    return refine(Body, Goal);
  Derivation D = conclude("refine-lam", &Lambda, Goal);
  TypePair Arrow = matchFunction(Goal);
  if (!Arrow) {
    Arrow = {createMeta(), createMeta()};
    require(
        D, Ctx.getEquality(Goal, Ctx.getFunctionType(Arrow.Left, Arrow.Right)));
  }
  Bound[Param] = Arrow.Left;
  D.Premises.push_back(refine(Body, Arrow.Right));
  return D;
}

Derivation Replay::refineData(const Term *T, const ConDecl &Con,
                              ArrayRef<const Term *> Args, const Type *Goal) {
  Derivation D = conclude("refine-data", T, Goal);
  ConInstance Opened = openForBuild(S, Con, Goal);
  for (const Type *Predicate : Opened.Predicates)
    require(D, Predicate);
  for (auto [Arg, Field] : llvm::zip(Args, Opened.Fields))
    D.Premises.push_back(refine(Arg, S.resolve(Field)));
  return D;
}

Derivation Replay::refineCase(const CaseTerm &Case, const Type *Goal) {
  Derivation D = conclude("refine-case", &Case, Goal);
  const Type *DataType = createMeta();
  D.Premises.push_back(generate(Case.Scrutinee, DataType));
  for (const Alternative &Alt : Case.Alternatives)
    D.Premises.push_back(refineMatch(Case, Alt, S.normalize(DataType), Goal));
  return D;
}

Derivation Replay::refineMatch(const CaseTerm &Case, const Alternative &Alt,
                               const Type *DataType, const Type *Goal) {
  Derivation D =
      conclude("refine-match", Ctx.makeCase(Case.Scrutinee, Alt), Goal);
  size_t NumClasses = Classes.size();
  S.enter();
  if (Alt.Con && Alt.Con->Parent == getDataDecl(DataType)) {
    ConInstance Opened = openForMatch(S, *Alt.Con, DataType);
    assume(D, Opened.Predicates);
    for (auto [Var, Field] :
         llvm::zip(Alt.Vars.take_back(Opened.Fields.size()), Opened.Fields))
      Bound[Var] = Field;
  }
  D.Premises.push_back(refine(Alt.Body, Goal));
  S.leave();
  Classes.truncate(NumClasses);
  return D;
}

Derivation Replay::generate(const Term *T, const Type *Goal) {
  if (isa<MetaVar, RigidVar, FamilyType>(Goal))
    if (const Type *Normal = S.normalize(Goal);
        Normal != Goal && !isa<MetaVar>(Normal)) {
      Derivation D = conclude("gen-unify", T, Goal);
      D.Premises.push_back(generate(T, Normal));
      return D;
    }
  if (isa<LambdaTerm, CaseTerm>(T) || isa<ForallType>(Goal))
    return refine(T, Goal);
  if (const auto *Annotated = dyn_cast<AnnotatedTerm>(T)) {
    S.require(Goal, Annotated->Ty);
    return generate(Annotated->Body, Goal);
  }
  SmallVector<const Term *> Args;
  const Term *Head = getHead(T, &Args);
  const Type *Scheme = getTypeOf(Head);
  while (llvm::isa_and_present<ForallType>(Scheme))
    Scheme = cast<ForallType>(Scheme)->getBody();
  return Scheme && Scheme->hasForall() ? generateHigherRank(Head, Args, Goal)
                                       : generateSpine(Head, Args, Goal);
}

Derivation Replay::generateSpine(const Term *Head, ArrayRef<const Term *> Args,
                                 const Type *Goal) {
  const Term *T = Ctx.makeApp(Head, Args);
  if (llvm::all_of(Args, llvm::IsaPred<EvidenceTerm>))
    return isa<LambdaTerm, CaseTerm, AnnotatedTerm>(Head)
               ? generate(Head, Goal)
               : generateVar(Head, T, Goal);
  if (isa<EvidenceTerm>(Args.back()))
    return generateSpine(Head, Args.drop_back(), Goal);
  Derivation D = conclude("gen-app", T, Goal);
  const Type *Param = createMeta();
  D.Premises.push_back(
      generateSpine(Head, Args.drop_back(), Ctx.getFunctionType(Param, Goal)));
  D.Premises.push_back(generate(Args.back(), Param));
  return D;
}

Derivation Replay::generateVar(const Term *Head, const Term *T,
                               const Type *Goal) {
  Derivation D = conclude("gen-var", T, Goal);
  if (const Type *Scheme = getTypeOf(Head)) {
    Instance Opened = instantiate(S, Scheme);
    require(D, Ctx.getEquality(Goal, Opened.Body));
    for (const Type *Predicate : Opened.Predicates)
      require(D, Predicate);
  }
  return D;
}

/// No variable can stand for a forall, so the parameters come from the head.
Derivation Replay::generateHigherRank(const Term *Head,
                                      ArrayRef<const Term *> Args,
                                      const Type *Goal) {
  Instance Opened = instantiate(S, getTypeOf(Head));
  const Type *Rest = Opened.Body;
  Derivation D = conclude("gen-var", Head, Rest);
  SmallVector<TypePair> Arrows;
  SmallVector<const Term *> Values = dropEvidence(Args);
  while (Arrows.size() < Values.size()) {
    TypePair Arrow = matchFunction(S.normalize(Rest));
    if (!Arrow) {
      Arrow = {createMeta(), createMeta()};
      S.require(Rest, Ctx.getFunctionType(Arrow.Left, Arrow.Right));
    }
    Arrows.push_back(Arrow);
    Rest = instantiate(S, Arrow.Right).Body;
  }
  require(D, Ctx.getEquality(Goal, Rest));
  for (const Type *Predicate : Opened.Predicates)
    require(D, Predicate);
  for (auto [Arg, Arrow] : llvm::zip(Values, Arrows)) {
    Derivation Call =
        conclude("gen-app", Ctx.makeApp(D.Conclusion, Arg), Arrow.Right);
    Call.Premises.push_back(std::move(D));
    Call.Premises.push_back(generate(Arg, Arrow.Left));
    D = std::move(Call);
  }
  return D;
}

Derivation swathe::derive(Solver &Types, const Problem &P, const Hole &H,
                          const Term *Answer) {
  SolverScope Scope(Types);
  return Replay(Types, P, H)
      .refineHole(reduceArguments(Types.getContext(), Answer));
}
