//===- Setting.cpp - What the model knows about one hole ------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Draft.h"
#include "swathe/Termination/Termination.h"
#include <cmath>

using namespace swathe;
using namespace swathe::model;

/// Larger expressions are not looked for elsewhere in the module.
static constexpr unsigned MaxFamiliarSize = 16;

static Gap findGap(const Hole &H, const Neighbourhood *Near) {
  if (Near)
    for (auto [Index, N] : llvm::enumerate(Near->Code.Nodes))
      if (N.Name == form::Hole && N.HeadRange.Start == H.Range.Start)
        return {Near->Code, static_cast<unsigned>(Index), 0};
  return {};
}

Setting::Setting(Context &Ctx, const Problem &P, const Hole &H,
                 const Tables &Prior, const Neighbourhood *Near)
    : Ctx(Ctx), P(P), H(H), Site(findGap(H, Near)), Seer(Prior, Near, Site),
      Heads(Ctx, P, H, Near, Seer), Weights(getTraitWeights(Prior)),
      Prior(Prior), Near(Near) {
  addLocals();
  if (Site.Around) {
    findPrints();
    findExtent();
  } else {
    IsWholeBody = IsWholeFunction =
        !H.Enclosing.empty() && analyzeHole(P, H, H.Enclosing.front()).IsTail;
  }
  Seer.findFixedClues(Found);
  FixedScores.resize(Seer.getNumTargets());
  for (Clue C : Found)
    FixedScores[C.Target] += Prior.getWeight(C.Weight);
}

void Setting::addLocals() {
  SmallVector<int> Visible;
  if (Site.Around)
    Visible = Near->Code.getVisible(Near->Code.Nodes[Site.Begin].Scope);
  for (const ScopeVar &InScope : H.Locals) {
    const LocalVar *Var = InScope.Var;
    const auto Self =
        llvm::find_if(H.Enclosing, [&](const EnclosingFunction &Function) {
          const auto *Use = dyn_cast<LocalTerm>(Function.Callee);
          return Use && Use->Var == Var;
        });
    if (!InScope.IsUsable && Self == H.Enclosing.end())
      continue;
    const int *Known = llvm::find_if(Visible, [&](int Index) {
      return Near->Code.Variables[Index].Text == Var->Id.str();
    });
    Local L;
    if (Known != Visible.end()) {
      L = getLocal(Near->Code, Site, *Known, Site.Begin);
    } else {
      // Whether the code around the hole uses it is not known.
      L.Text = Var->Id.str();
      L.Name = makeWord(L.Text, WordClass::Local);
      L.Kind = InScope.IsParameter ? Binder::Parameter : Binder::Definition;
      L.Depth = Locals.size() + 1;
      L.UsesAround = Site.Around || !InScope.IsParameter;
    }
    L.IsSelf = Self != H.Enclosing.end();
    Seer.addLocalName(L.Name);
    Locals.push_back(L);
    Variables.push_back({Var, Heads.open(L.IsSelf ? Self->Ty : Var->Ty)});
  }
  // The farthest make room for those that an answer binds.
  size_t NumKept =
      std::min<size_t>(Locals.size(), Predictor::MaxLocals * 2 / 3);
  Locals.erase(Locals.begin(), Locals.end() - NumKept);
  Variables.erase(Variables.begin(), Variables.end() - NumKept);
}

void Setting::findExtent() {
  auto IsBody = [](const Node &N) { return N.At.In.Parent == RightHandSide; };
  ArrayRef<Node> Nodes = Near->Code.Nodes;
  llvm::SmallDenseSet<int> AroundHoles;
  for (const Node &N : Nodes)
    if (N.Name == form::Hole)
      for (int Var : Near->Code.getVisible(N.Scope))
        AroundHoles.insert(Var);
  for (auto [Index, Var] : llvm::enumerate(Near->Code.Variables))
    IsLax |= Var.Uses.empty() && !Var.Text.starts_with("_") &&
             !AroundHoles.contains(static_cast<int>(Index));

  // Lambdas at the top of a right-hand side only bind more parameters.
  unsigned Top = Site.Begin;
  while (Nodes[Top].At.In.Parent == form::Lambda &&
         Nodes[Top - 1].Name == form::Lambda)
    --Top;
  IsWholeBody = IsBody(Nodes[Top]) && Site.At.Ahead.NumArgs == 0;
  IsWholeFunction =
      IsWholeBody && llvm::count_if(Nodes, [&](const Node &N) {
                       const Equation &E = Near->Code.Equations[N.Equation];
                       return IsBody(N) &&
                              E.Declaration == Site.Around->Declaration &&
                              E.About.Function == Site.At.About.Function;
                     }) == 1;
}

void Setting::findPrints() {
  const Outline &Code = Near->Code;
  const Node &Own = Code.Nodes[Site.Begin];
  for (unsigned Index = 0; Index < Code.Nodes.size(); ++Index) {
    const Node &N = Code.Nodes[Index];
    Written.insert(N.Name);
    if (N.End - Index > MaxFamiliarSize)
      continue;
    uint32_t Print = 0;
    for (unsigned Part = Index; Part < N.End; ++Part)
      Print =
          extendPrint(Print, Code.Nodes[Part].Name, Code.Nodes[Part].Applied);
    const Equation &Around = Code.Equations[N.Equation];
    if (N.End - Index > 1)
      Prints.insert(Print);
    if (Around.Begin == Index && N.Scope < 0)
      Definitions.insert(Print);
    if (N.At.In.Parent == Own.At.In.Parent &&
        N.At.In.Outer == Own.At.In.Outer &&
        Around.Declaration == Site.Around->Declaration &&
        (N.End == Site.Begin || Index == Own.End))
      Neighbours.insert(Print);
  }
}

void Setting::compare(uint32_t Print, Traits &Amounts) const {
  Amounts[trait::Familiar] = Prints.contains(Print);
  Amounts[trait::Alias] = Definitions.contains(Print);
  Amounts[trait::Duplicate] = Neighbours.contains(Print);
}

Setting::ArityOdds Setting::getOdds(const Clues &About) const {
  ArityOdds Odds{};
  for (Clue C : About)
    Odds[C.Target] += Prior.getWeight(C.Weight);
  for (float &Score : Odds)
    Score = std::exp2(Score);
  return Odds;
}

const Setting::ArityOdds &Setting::getArityOdds(Word Name, int NumParams) {
  auto [Entry, IsNew] = Arities.try_emplace({Name, NumParams});
  if (IsNew) {
    Clues About;
    Seer.findArityClues(Name, NumParams, About);
    Entry->second = getOdds(About);
  }
  return Entry->second;
}

std::vector<Option> Setting::price(const Moment &Now, ArrayRef<Bound> InScope,
                                   const Type *Goal) {
  Found.clear();
  Seer.findClues(Now, Found);
  Scores = FixedScores;
  for (Clue C : Found)
    Scores[C.Target] += Prior.getWeight(C.Weight);
  auto GetScore = [&](const Predictor::Targets &Of) {
    return std::clamp(Scores[Of[0]] + Scores[Of[1]] + Scores[Of[2]], -60.0F,
                      60.0F);
  };
  float AllOdds = 0;
  for (const Dish &D : Heads.getDishes())
    AllOdds += std::exp2(GetScore(D.Targets));
  std::vector<Fit> Fits;
  for (unsigned Index = 0; Index < Now.Locals.size(); ++Index) {
    AllOdds += std::exp2(GetScore(Seer.getTargets(Now, Index)));
    Heads.addFits(Heads.getSignature(Heads.simplify(InScope[Index].Ty)), Goal,
                  {Index, true}, Fits);
  }
  llvm::append_range(Fits, Heads.getFits(Goal));

  Found.clear();
  Predictor::findArityClues(Now, Found);
  ArityOdds Here = getOdds(Found);
  std::vector<Option> Options;
  Options.reserve(Fits.size());
  float FittingOdds = 0;
  for (const Fit &F : Fits) {
    const Dish *D = F.IsLocal ? nullptr : &Heads.getDishes()[F.Index];
    float Odds =
        std::exp2(GetScore(D ? D->Targets : Seer.getTargets(Now, F.Index)));
    const Signature *Sig =
        D ? D->Sig : &Heads.getSignature(Heads.simplify(InScope[F.Index].Ty));
    if (Sig) {
      bool IsList = D && D->TheSort == Dish::List;
      const ArityOdds &OfHead =
          getArityOdds(D ? D->Name : Now.Locals[F.Index].Name,
                       IsList ? -1 : static_cast<int>(Sig->Params.size()));
      float Sum = 0;
      for (Arity A = 0; A < NumArities; ++A)
        Sum += OfHead[Now.getWholeArity(A)] * Here[A];
      Odds *=
          OfHead[Now.getWholeArity(F.getArity())] * Here[F.getArity()] / Sum;
    }
    float Raw = -std::log2(Odds / AllOdds);
    Options.push_back({F, Raw + F.Vagueness, Raw});
    FittingOdds += std::exp2(-Options.back().TypedBits);
  }
  float Shift = std::log2(FittingOdds);
  for (Option &O : Options)
    O.TypedBits += Shift;
  return Options;
}
