//===- FitChoices.cpp - Learning the weights of clues ---------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// Each choice in a hidden part of a module is one step of AdaGrad on the
// logarithm of its probability. Types play no part.

#include "Fitting.h"
#include <cmath>
#include <numeric>

using namespace swathe;
using namespace swathe::model;

static constexpr unsigned NumRounds = 2;
static constexpr size_t SitesPerVisit = 48;
static constexpr unsigned MaxSiteSize = 24;
static constexpr float LearningRate = 0.12F;
/// Keeps the first steps of a rare weight small.
static constexpr float InitialSquares = 0.3F;

std::vector<Site> model::chooseSites(const Outline &Code, size_t Count,
                                     Dice &Chance) {
  std::array<std::vector<Site>, 3> BySize;
  for (unsigned Index = 0; Index < Code.Nodes.size(); ++Index) {
    const Node &N = Code.Nodes[Index];
    auto Add = [&](unsigned NumOwn) {
      unsigned Size = Code.getOperand(Index, NumOwn) - Index;
      if (Size <= MaxSiteSize)
        BySize[(Size > 1) + (Size > 4)].push_back({Index, NumOwn});
    };
    Add(N.NumArgs);
    if (N.NumArgs != 0 && !N.IsInfix && !N.isForm())
      Add(0);
    if (N.NumJuxtaposed != 0 && N.NumJuxtaposed < N.NumArgs && !N.isForm())
      Add(N.NumJuxtaposed);
  }
  std::vector<Site> Chosen;
  for (size_t Turn = 0; Turn < Count; ++Turn) {
    std::vector<Site> &Left = BySize[Chance.roll(BySize.size())];
    if (Left.empty())
      continue;
    std::swap(Left[Chance.roll(Left.size())], Left.back());
    Chosen.push_back(Left.back());
    Left.pop_back();
  }
  return Chosen;
}

namespace {
class Learner {
public:
  Learner(const Tables &Counts, MutableArrayRef<float> Weights);
  void visit(const Lesson &L);

  Accuracy Seen;

private:
  struct Candidate {
    Word Name;
    Predictor::Targets Targets;
  };

  void hide(const Neighbourhood &Near, Site Where);
  std::vector<Candidate> addGlobals(const Neighbourhood &Near, const Gap &G,
                                    Predictor &Seer) const;
  /// Moves the weights of `Found` towards choice \p Right. True if that was
  /// the likeliest already.
  bool learn(ArrayRef<Predictor::Targets> Choices, size_t Right,
             unsigned NumTargets);
  void learnArity(const Predictor &Seer, const Moment &Now, Word Name,
                  int NumParams, Arity Own);

  const Tables &Counts;
  MutableArrayRef<float> Weights;
  std::vector<float> Squares;
  /// They stand in for what the Prelude and other imports bring into scope.
  std::vector<std::pair<Word, StringRef>> Common;
  Dice Chance;
  Clues Found;
  std::vector<float> Scores, Odds, Gradient;
};
} // namespace

Learner::Learner(const Tables &Counts, MutableArrayRef<float> Weights)
    : Counts(Counts), Weights(Weights), Squares(Weights.size(), InitialSquares),
      Gradient(Weights.size()) {
  SmallVector<StringRef, 0> Spellings = Counts.getSpellings();
  const Row *Overall = Counts.findRow(getKey(Anywhere, {}));
  for (Entry E : Overall ? Counts.getEntries(*Overall) : ArrayRef<Entry>())
    if (getClass(Counts.Words[E.WordIndex]) == WordClass::Global &&
        !Spellings[E.WordIndex].empty() &&
        llvm::Log2_32(Overall->Total / E.Count) <= Predictor::MaxRarity)
      Common.emplace_back(Counts.Words[E.WordIndex], Spellings[E.WordIndex]);
}

bool Learner::learn(ArrayRef<Predictor::Targets> Choices, size_t Right,
                    unsigned NumTargets) {
  Scores.assign(NumTargets, 0);
  for (Clue C : Found)
    Scores[C.Target] += Weights[C.Weight];
  Odds.clear();
  for (const Predictor::Targets &Of : Choices)
    Odds.push_back(Scores[Of[0]] + Scores[Of[1]] + Scores[Of[2]]);
  float Best = *llvm::max_element(Odds), Sum = 0;
  bool WasBest = Odds[Right] == Best;
  for (float &Score : Odds)
    Sum += Score = std::exp2(Score - Best);

  std::vector<float> &Errors = Scores;
  Errors.assign(NumTargets, 0);
  for (size_t Index = 0; Index < Choices.size(); ++Index)
    for (unsigned Target : Choices[Index])
      Errors[Target] += Odds[Index] / Sum - static_cast<float>(Index == Right);
  for (Clue C : Found)
    Gradient[C.Weight] += Errors[C.Target];
  for (Clue C : Found) {
    if (float Slope = std::exchange(Gradient[C.Weight], 0); Slope != 0) {
      Squares[C.Weight] += Slope * Slope;
      Weights[C.Weight] -= LearningRate * Slope / std::sqrt(Squares[C.Weight]);
    }
  }
  return WasBest;
}

void Learner::learnArity(const Predictor &Seer, const Moment &Now, Word Name,
                         int NumParams, Arity Own) {
  Found.clear();
  Seer.findArityClues(Name, NumParams, Found);
  for (Clue &C : Found)
    C.Target += NumArities;
  Predictor::findArityClues(Now, Found);
  SmallVector<Predictor::Targets, NumArities> Choices;
  for (Arity A = 0; A < NumArities; ++A)
    Choices.push_back({A, NumArities + Now.getWholeArity(A), 2 * NumArities});
  learn(Choices, Own, 2 * NumArities + 1);
}

std::vector<Learner::Candidate> Learner::addGlobals(const Neighbourhood &Near,
                                                    const Gap &G,
                                                    Predictor &Seer) const {
  const Outline &Code = Near.Code;
  std::vector<Candidate> All;
  llvm::DenseSet<Word> Added(2048), Written(1024);
  auto Add = [&](Word Name, StringRef Text) {
    if (Added.insert(Name).second)
      All.push_back(
          {Name, Seer.addGlobal(Name, Text, Near.getOrigin(Name, true),
                                Name == G.At.About.TopFunction)});
  };
  for (unsigned Index = 0; Index < Code.Nodes.size(); ++Index)
    if (!G.contains(Index))
      Written.insert(Code.Nodes[Index].Name);
  for (Word Form : form::All)
    Add(Form, "");
  Add(G.At.About.TopFunction, G.Around->TopFunction);
  // That a name is written only in the gap must not give it away.
  for (const auto &[Name, Info] : Code.Globals)
    if (Info.Declaration >= 0 || Info.IsListed || Written.contains(Name))
      Add(Name, Info.Text);
  for (const Outline &Imported : Near.Imports)
    for (const auto &[Name, Info] : Imported.Globals)
      if (Info.Declaration >= 0 && Info.IsExported)
        Add(Name, Info.Text);
  for (auto [Name, Text] : Common)
    Add(Name, Text);
  return All;
}

void Learner::hide(const Neighbourhood &Near, Site Where) {
  const Outline &Code = Near.Code;
  Gap G(Code, Where.Index, Where.NumOwn);
  Predictor Seer(Counts, &Near, G);
  std::vector<Candidate> Globals = addGlobals(Near, G, Seer);
  for (int Var : Code.getVisible(Code.Nodes[G.Begin].Scope))
    Seer.addLocalName(Code.Variables[Var].Name);
  Clues Fixed;
  Seer.findFixedClues(Fixed);

  std::vector<Predictor::Targets> Choices;
  for (const Candidate &C : Globals)
    Choices.push_back(C.Targets);
  for (unsigned Index = G.Begin; Index < G.End; ++Index) {
    const Node &N = Code.Nodes[Index];
    bool IsFirst = Index == G.Begin;
    SmallVector<int> InScope = Code.getVisible(N.Scope);
    ArrayRef<int> Visible = ArrayRef(InScope).take_back(Predictor::MaxLocals);
    SmallVector<Local> Locals;
    for (int Var : Visible)
      Locals.push_back(getLocal(Code, G, Var, Index));
    Moment Now{N.At, Locals, IsFirst, N.End >= G.End};
    Now.At.Ahead = IsFirst ? G.At.Ahead : Sequel();
    Choices.resize(Globals.size());
    for (unsigned Position = 0; Position < Locals.size(); ++Position)
      Choices.push_back(Seer.getTargets(Now, Position));

    size_t Right =
        llvm::find_if(Globals,
                      [&](const Candidate &C) { return C.Name == N.Name; }) -
        Globals.begin();
    if (N.Var >= 0)
      Right = Globals.size() + (llvm::find(Visible, N.Var) - Visible.begin());
    if (Right >= (N.Var >= 0 ? Choices.size() : Globals.size()))
      continue;
    Found = Fixed;
    Seer.findClues(Now, Found);
    Seen.Right += learn(Choices, Right, Seer.getNumTargets());
    ++Seen.Tried;

    if (N.isForm() && N.Name != form::List)
      continue;
    const Local *Var = N.Var >= 0 ? &Locals[Right - Globals.size()] : nullptr;
    learnArity(Seer, Now, Var ? Var->Name : N.Name,
               Var ? Var->NumParams : Code.Globals.lookup(N.Name).NumParams,
               Now.At.Ahead.NumArgs ? getArity(Where.NumOwn) : N.Applied);
  }
}

void Learner::visit(const Lesson &L) {
  Neighbourhood Near(L.Code);
  // A long table has few lessons, and a short module few sites.
  size_t Count = std::min(SitesPerVisit, Near.Code.Nodes.size() / 5 + 1);
  for (Site Where : chooseSites(Near.Code, Count, Chance))
    hide(Near, Where);
}

Accuracy model::fitChoices(const Tables &Counts, ArrayRef<Lesson> Lessons,
                           MutableArrayRef<float> Weights,
                           Trainer::Progress Report) {
  Learner Pupil(Counts, Weights);
  std::vector<size_t> Order(Lessons.size());
  std::iota(Order.begin(), Order.end(), 0);
  for (unsigned Round = 0; Round < NumRounds; ++Round) {
    llvm::sort(Order, [&](size_t A, size_t B) {
      return std::pair(combine(Round, A), A) < std::pair(combine(Round, B), B);
    });
    Pupil.Seen = {};
    for (auto [Done, Index] : llvm::enumerate(Order)) {
      Report(Round * Order.size() + Done, NumRounds * Order.size());
      Pupil.visit(Lessons[Index]);
    }
  }
  return Pupil.Seen;
}
