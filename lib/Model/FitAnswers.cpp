//===- FitAnswers.cpp - Learning the weights of traits --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

// A hole is made, checked and guessed. If the original is among the guesses,
// the weights are moved to make it the likeliest of them.

#include "Draft.h"
#include "Fitting.h"
#include "llvm/ADT/StringExtras.h"
#include <cmath>

using namespace swathe;
using namespace swathe::model;

static constexpr size_t HolesPerModule = 10;
static constexpr unsigned MaxHoleSize = 12;
static constexpr unsigned NumGuesses = 24;
static constexpr unsigned NumSteps = 400;
static constexpr float LearningRate = 0.5F;
/// How many holes it takes to move a weight far from where it starts.
static constexpr float Inertia = 1;

namespace {
/// The guesses for one hole.
struct Contest {
  std::vector<Traits> Entrants;
  size_t Winner;
};
} // namespace

static uint32_t getPrint(const Outline &Code, Site Where) {
  Gap G(Code, Where.Index, Where.NumOwn);
  uint32_t Print = 0;
  for (unsigned Index = G.Begin; Index < G.End; ++Index) {
    const Node &N = Code.Nodes[Index];
    bool IsOwn = N.Var >= 0 && Code.Variables[N.Var].Birth > G.Begin;
    bool IsCut = Index == G.Begin && Where.NumOwn < N.NumArgs;
    Print = extendPrint(Print, IsOwn ? N.Role : N.Name,
                        IsCut ? getArity(Where.NumOwn) : N.Applied);
  }
  return Print;
}

/// \p Source with a hole at \p Where, and all else in its column; empty if no
/// hole can stand there.
static std::string punch(const Outline &Code, StringRef Source, Site Where) {
  const Node &N = Code.Nodes[Where.Index];
  bool IsWhole = Where.NumOwn == N.NumArgs;
  SMRange Range = IsWhole ? N.Range : N.HeadRange;
  StringRef Old(Range.Start.getPointer(),
                Range.End.getPointer() - Range.Start.getPointer());
  if ((!IsWhole && Where.NumOwn != 0) || Old.count('(') != Old.count(')') ||
      Code.getOperand(Where.Index, Where.NumOwn) - Where.Index > MaxHoleSize ||
      Code.Globals.lookup(N.Name).TheSort == Global::Constant)
    return "";
  std::string Text = Source.str();
  size_t Begin = Old.begin() - Source.begin();
  for (char &C : MutableArrayRef(&Text[Begin], Old.size()))
    C = llvm::isSpace(C) ? C : ' ';
  Text[Begin] = '_';
  return Text;
}

static size_t findBest(const Contest &C, const Traits &Weights) {
  return llvm::min_element(C.Entrants,
                           [&](const Traits &A, const Traits &B) {
                             return weigh(A, Weights) < weigh(B, Weights);
                           }) -
         C.Entrants.begin();
}

/// Minimises the bits of the winners, by AdaGrad on all contests at once.
static void descend(ArrayRef<Contest> Contests, Traits &Weights) {
  const Traits Start = Weights;
  Traits Squares{};
  std::vector<float> Odds;
  for (unsigned Step = 0; Step < NumSteps; ++Step) {
    Traits Slope{};
    for (const Contest &C : Contests) {
      Odds.clear();
      for (const Traits &Entrant : C.Entrants)
        Odds.push_back(weigh(Entrant, Weights));
      float Least = *llvm::min_element(Odds), Sum = 0;
      for (float &Bits : Odds)
        Sum += Bits = std::exp2(Least - Bits);
      for (size_t Index = 0; Index < Odds.size(); ++Index) {
        float Error = static_cast<float>(Index == C.Winner) - Odds[Index] / Sum;
        for (unsigned T = 0; T < trait::Count; ++T)
          Slope[T] += Error * C.Entrants[Index][T];
      }
    }
    for (unsigned T = 0; T < trait::Count; ++T) {
      Slope[T] += Inertia * (Weights[T] - Start[T]);
      Squares[T] += Slope[T] * Slope[T];
      Weights[T] -= LearningRate * Slope[T] / std::sqrt(Squares[T] + 1);
    }
  }
}

Accuracy model::fitAnswers(const Tables &Model, ArrayRef<Lesson> Lessons,
                           Trainer::Checker Check, Traits &Weights,
                           Trainer::Progress Report) {
  Accuracy Result;
  std::vector<Contest> Contests;
  Dice Chance;
  for (size_t Number = 0; Number < Lessons.size(); ++Number) {
    Report(Number, Lessons.size());
    const ast::Module &Syntax = *Lessons[Number].Code.Syntax;
    Outline Code(Syntax);
    size_t Count = std::min(HolesPerModule, Code.Nodes.size() / 16 + 1);
    for (Site Where : chooseSites(Code, Count, Chance)) {
      std::string Text = punch(Code, Syntax.Source, Where);
      if (Text.empty())
        continue;
      uint32_t Original = getPrint(Code, Where);
      Check(Number, Text,
            [&](Context &Ctx, const Problem &P, const Surroundings &Around) {
              Neighbourhood Near(Around);
              Setting S(Ctx, P, P.Holes.front(), Model, &Near);
              Contest C{{}, SIZE_MAX};
              for (const Guess &G : guess(S, S.Weights, NumGuesses,
                                          [](const Term *) { return true; })) {
                if (G.Print == Original && C.Winner == SIZE_MAX)
                  C.Winner = C.Entrants.size();
                C.Entrants.push_back(G.Amounts);
              }
              ++Result.Tried;
              if (C.Winner != SIZE_MAX)
                Contests.push_back(std::move(C));
            });
    }
  }
  Weights = getTraitWeights(Model);
  descend(Contests, Weights);
  for (const Contest &C : Contests)
    Result.Right += findBest(C, Weights) == C.Winner;
  return Result;
}
