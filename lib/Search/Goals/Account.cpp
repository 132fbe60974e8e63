//===- Account.cpp - The derivation and the cost of a plan ----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Plan.h"
#include "swathe/IR/Printer.h"
#include "llvm/ADT/MapVector.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// Writes down what the search recorded in a plan and its terms. It asks the
/// solver nothing.
class Recorder {
public:
  explicit Recorder(const Workspace &W) : W(W), Ctx(W.Ctx) {}

  Derivation recordRoot(const Plan &P);

private:
  Derivation conclude(StringRef Rule, const Goal &G, const Term *T) const;
  Derivation record(const Plan &P);
  Derivation recordBinder(const Plan &P, const Plan &Body, StringRef Rule);
  Derivation recordBranch(const Plan &P, const Plan &Body, const ConDecl *Con);
  Derivation recordHead(const Use &F);
  Derivation generate(const Candidate &C);
  const Type *show(const Type *T);

  const Workspace &W;
  Context &Ctx;
  /// The number shown for each unification variable of the term at hand.
  llvm::DenseMap<unsigned, unsigned> Numbers;
  unsigned NumShown = 0;
};

/// Costs by what they are for, in the order in which they come up.
using Bill = llvm::MapVector<std::string, int, std::map<std::string, unsigned>>;
} // namespace

/// \p T with its unification variables numbered as the derivation meets them.
const Type *Recorder::show(const Type *T) {
  return rewrite(Ctx, T, [&](const Type *Part) -> const Type * {
    const auto *Meta = dyn_cast<MetaVar>(Part);
    if (!Meta)
      return Part->hasMeta() ? nullptr : Part;
    unsigned &Number = Numbers[Meta->getIndex()];
    return Ctx.getMetaVar(Number ? Number : Number = ++NumShown, 0);
  });
}

Derivation Recorder::conclude(StringRef Rule, const Goal &G,
                              const Term *T) const {
  Derivation D{Rule.str(), G.Ty, T, {}, {}, {}};
  for (unsigned Row : listRows(G.Shown))
    D.Expected.push_back(toString(G.Expected[Row]));
  return D;
}

Derivation Recorder::recordHead(const Use &F) {
  const Head &H = *F.P->From;
  Derivation D{H.Proposer.empty() ? "gen-var" : H.Proposer.str(),
               Ctx.getFunctionType(F.Params, F.Result),
               F.P->Function,
               {},
               {},
               {}};
  for (const Type *Predicate : H.Context)
    D.Required.push_back(substitute(Ctx, Predicate, H.Vars, F.P->Types));
  return D;
}

Derivation Recorder::generate(const Candidate &C) {
  const Inference *Posed = Node::of(C).Posed;
  const Type *Opened = Posed ? show(Posed->Opened) : C.Ty;
  Derivation D{
      "gen-var", Posed ? show(Posed->Goal) : C.Ty, C.getTerm(Ctx), {}, {}, {}};
  if (C.TheForm == Candidate::Lambda) {
    D.Rule = "gen-lam";
    D.Assumed = Frame::of(*C.Inner).getNewGivens();
  } else if (C.TheForm == Candidate::Call && !C.Head->Name) {
    D.Rule = C.hasHead(Callee::Conditional) ? "gen-case" : "gen-app";
  } else {
    Derivation Name =
        C.TheForm == Candidate::Call ? recordHead(Use::of(*C.Head)) : D;
    if (Posed) {
      Name.Goal = C.Args.empty() ? D.Goal : show(Posed->Instance);
      Name.Required.clear();
      if (Posed->Goal != Posed->Result)
        Name.Required = {Ctx.getEquality(D.Goal, show(Posed->Result))};
      for (const Type *Predicate : Posed->Predicates)
        Name.Required.push_back(show(Predicate));
    }
    if (C.Args.empty())
      D = std::move(Name);
    else
      D = {"gen-app", D.Goal, D.Conclusion, {}, {}, {std::move(Name)}};
  }
  for (const Candidate *Arg : C.Args)
    D.Premises.push_back(generate(*Arg));
  if (!Posed || Posed->Opened == Posed->Goal)
    return D;
  return {"gen-unify", Opened, D.Conclusion, {}, {}, {D}};
}

/// One node for a let or a forall, and one for each parameter of a lambda.
Derivation Recorder::recordBinder(const Plan &P, const Plan &Body,
                                  StringRef Rule) {
  const Frame &Inner = Body.For->getFrame();
  const Term *Whole = Inner.wrap(Body.makeTerm(Ctx));
  Derivation D = conclude(Rule, *P.For, Whole), *Last = &D;
  D.Assumed = Inner.getNewGivens();
  for (const Candidate *Definition : Inner.getDefinitions())
    D.Premises.push_back(generate(*Definition));
  const auto *Lambda = dyn_cast<LambdaTerm>(Whole);
  if (Lambda && P.Taken->TheForm == Step::Bind && matchFunction(D.Goal))
    for (size_t Done = 1; Done < Inner.getBound().size(); ++Done) {
      Derivation Rest = conclude(
          Rule, *P.For,
          Ctx.makeLambda(Lambda->Params.drop_front(Done), Lambda->Body));
      Rest.Goal = matchFunction(Last->Goal).Right;
      Last = &Last->Premises.emplace_back(std::move(Rest));
    }
  Last->Premises.push_back(record(Body));
  return D;
}

Derivation Recorder::recordBranch(const Plan &P, const Plan &Body,
                                  const ConDecl *Con) {
  const Frame &Inner = Body.For->getFrame();
  bool IsNew = &Inner != &P.For->Where;
  const Term *Result = Body.makeTerm(Ctx);
  Alternative Alt =
      IsNew ? Inner.makeAlternative(Con, Result) : Alternative{Con, {}, Result};
  Derivation D{"refine-match",
               P.For->Ty,
               Ctx.makeCase(P.Taken->Args[0]->getTerm(Ctx), Alt),
               {},
               {},
               {}};
  if (IsNew)
    D.Assumed = Inner.getNewGivens();
  D.Premises.push_back(record(Body));
  if (getHeadDecl(Body.For->Ty) != getHeadDecl(P.For->Ty))
    D.Premises = {{"refine-unify", P.For->Ty, Result, {}, {}, D.Premises}};
  return D;
}

Derivation Recorder::record(const Plan &P) {
  Numbers.clear();
  if (P.Leaf) {
    Derivation D = conclude(P.By->Name, *P.For, P.Leaf->getTerm(Ctx));
    if (P.Leaf->hasHead(Callee::Constructor) && P.Leaf->Args.empty())
      D.Required = recordHead(Use::of(*P.Leaf->Head)).Required;
    else
      D.Premises.push_back(generate(*P.Leaf));
    return D;
  }
  const Step &S = *P.Taken;
  if (S.TheForm == Step::Bind)
    return recordBinder(P, P.Premises.front(), S.By->Name);
  Derivation D = conclude(S.By->Name, *P.For, P.makeTerm(Ctx));
  if (S.TheForm == Step::Match) {
    D.Premises.push_back(generate(*S.Args.front()));
    for (const Alternative &Alt : cast<CaseTerm>(D.Conclusion)->Alternatives)
      for (auto [B, Body] : llvm::zip(S.Premises, P.Premises))
        if (B.Con == Alt.Con)
          D.Premises.push_back(recordBranch(P, Body, B.Con));
    return D;
  }
  if (S.Function->TheSort == Callee::Constructor)
    D.Required = recordHead(*S.Function).Required;
  else
    D.Premises.push_back(recordHead(*S.Function));
  const Plan *Next = P.Premises.begin();
  for (auto [Arg, T] : llvm::zip(S.Args, S.Function->Params)) {
    Numbers.clear();
    const Plan *Body = Arg ? nullptr : Next++;
    if (Arg || &Body->For->Where == &P.For->Where) {
      D.Premises.push_back(Arg ? generate(*Arg) : record(*Body));
      continue;
    }
    Derivation &Lambda =
        D.Premises.emplace_back(recordBinder(P, *Body, "gen-lam"));
    Lambda.Goal = T;
    Lambda.Expected.clear();
  }
  return D;
}

/// The front end has made the variables of the signature rigid.
Derivation Recorder::recordRoot(const Plan &P) {
  Derivation D = record(P);
  if (const Term *Whole = P.For->getFrame().wrap(D.Conclusion);
      Whole != D.Conclusion)
    D = {"unpack", D.Goal, Whole, {}, {}, {D}};
  std::vector<const Type *> Givens = P.For->getFrame().getNewGivens();
  if (Givens.empty() &&
      !llvm::isa_and_present<ForallType>(W.P.Function->getType()))
    return D;
  return {"refine-poly", D.Goal, D.Conclusion, Givens, {}, {D}};
}

static std::string describe(const Callee &F) {
  if (F.TheSort == Callee::Recursive || F.TheSort == Callee::Local)
    return F.TheSort == Callee::Local ? "local calls" : "recursive calls";
  if (!F.Name)
    return F.TheSort == Callee::Conditional ? "inner matches" : "applications";
  if (const auto *Global = dyn_cast<GlobalTerm>(F.Name))
    return "'" + Global->Global->Id.str().str() + "'";
  if (const auto *Con = dyn_cast<ConTerm>(F.Name))
    return "'" + Con->Con->Id.str().str() + "'";
  return F.TheSort == Callee::Constant ? "constants" : "terms of rules";
}

static void itemize(const Candidate &C, Bill &Parts) {
  int Own = C.Cost;
  for (const Candidate *Arg : C.Args)
    Own -= Arg->Cost;
  Parts[C.TheForm == Candidate::Call     ? describe(*C.Head)
        : C.TheForm == Candidate::Lambda ? "the parameters of lambdas"
                                         : "variables"] += Own;
  for (const Candidate *Arg : C.Args) {
    itemize(*Arg, Parts);
    // What is recursed on pays no surcharge.
    if (C.hasHead(Callee::Recursive) && Arg->Size.IsSmaller &&
        Arg->TheForm == Candidate::Variable) {
      Parts["variables"] -= Arg->Cost - Arg->Level;
      Parts[describe(*C.Head)] += Arg->Cost - Arg->Level;
    }
  }
}

static void itemize(const Plan &P, Bill &Parts) {
  if (P.Leaf)
    return itemize(*P.Leaf, Parts);
  const Step &S = *P.Taken;
  std::string What = S.Function ? describe(*S.Function) : S.By->Name.str();
  Parts[What] += S.Cost;
  for (const Candidate *Arg : S.Args)
    if (Arg && Arg->TheForm != Candidate::Variable && Arg->Cost <= S.Cost) {
      Parts[What] -= Arg->Cost;
      itemize(*Arg, Parts);
    }
  for (const Plan &Premise : P.Premises)
    itemize(Premise, Parts);
}

static Bill itemize(ArrayRef<Plan> Roots) {
  Bill Parts;
  for (const Plan &Root : Roots) {
    itemize(Root, Parts);
    for (Penalty Unused : Root.getPenalties())
      Parts[getDescription(Unused.Why).str()] += Unused.Cost;
  }
  return Parts;
}

unsigned search::getCost(ArrayRef<Plan> Roots) {
  int Sum = 0;
  for (const auto &Part : itemize(Roots))
    Sum += Part.second;
  return Sum;
}

Account search::describe(const Workspace &W, ArrayRef<Plan> Roots,
                         Appraisal Price) {
  Account Result;
  for (const Plan &Root : Roots)
    Result.Derivations.push_back(Recorder(W).recordRoot(Root));
  if (Price.Parts.empty()) {
    for (const auto &[What, Cost] : itemize(Roots))
      if (Cost != 0)
        Price.Parts.push_back({What, double(Cost)});
    if (double Rest = Price.Cost - getCost(Roots))
      Price.Parts.push_back({"the answer as a whole", Rest});
  }
  Result.Price = std::move(Price);
  return Result;
}
