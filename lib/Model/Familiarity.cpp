//===- Familiarity.cpp - What a name costs, wherever it is put ------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Familiarity.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/StringExtras.h"
#include <cmath>

using namespace swathe;
using namespace swathe::model;

/// What it is worth to know that a function has the right type, in bits.
static constexpr float TypeBits = 5;
/// A unit of cost.
static constexpr float BitsPerUnit = 2;
/// No library function is as likely as one of the user's own, unless something
/// hints at it; and none is out of reach.
static constexpr unsigned MinLibraryCost = 4, MaxLibraryCost = 7;

float model::getRarity(const Tables &Prior, ArrayRef<Word> Words) {
  const Row *Overall = Prior.findRow(getKey(Anywhere, {}));
  if (!Overall)
    return 0;
  ArrayRef<Entry> Entries = Prior.getEntries(*Overall);
  float Count = 0.5F;
  for (Word W : Words) {
    const Entry *Found = llvm::partition_point(
        Entries, [&](Entry E) { return Prior.Words[E.WordIndex] < W; });
    if (Found != Entries.end() && Prior.Words[Found->WordIndex] == W)
      Count += static_cast<float>(uint16_t{Found->Count});
  }
  return std::log2(static_cast<float>(uint32_t{Overall->Total}) / Count);
}

Familiarity::Familiarity(const Tables &Prior, const Outline *Code, Context &Ctx,
                         const Problem &P, Evaluator &Eval)
    : Prior(Prior), Code(Code) {
  if (!Code)
    return;
  OfExamples.emplace(Ctx, P, Eval);
  for (const Node &N : Code->Nodes) {
    if (N.Name != form::Hole || llvm::none_of(P.Holes, [&](const Hole &H) {
          return H.Range.Start == N.HeadRange.Start;
        }))
      continue;
    const Equation &Around = Code->Equations[N.Equation];
    for (StringRef Text : {Around.Function, Around.TopFunction})
      for (Word Part : splitName(Text))
        Hints.insert(Part);
    // Haddock puts the names that it links to in quotes.
    for (StringRef Quoted : llvm::split(Around.Comment.take_back(4096), '\''))
      if (Quoted.size() > 1)
        Hints.insert(makeWord(Quoted));
  }
}

bool Familiarity::isHinted(const GlobalDecl &Function) const {
  return Code && (Hints.contains(makeWord(Function.Id.str())) ||
                  OfExamples->suggest(Function));
}

unsigned Familiarity::getLibraryCost(const GlobalDecl &Function) const {
  auto [Entry, IsNew] = Known.try_emplace(&Function);
  if (!IsNew)
    return Entry->second;
  Word Name = makeWord(Function.Id.str());
  float Units = (getRarity(Prior, Name) - TypeBits) / BitsPerUnit;
  unsigned Cost =
      std::clamp<long>(std::lround(Units), MinLibraryCost, MaxLibraryCost);
  if (isHinted(Function))
    Cost = Cost == MinLibraryCost ? Cost - 1 : MinLibraryCost;
  else if (Code && Code->Globals.contains(Name))
    Cost = MinLibraryCost;
  return Entry->second = Cost;
}

float Familiarity::getRarityHere(const GlobalDecl &Function) const {
  Word Name = makeWord(Function.Id.str());
  float Bits = getRarity(Prior, Name);
  bool IsFavoured =
      isHinted(Function) || (Code && Code->Globals.contains(Name));
  return IsFavoured ? std::min(Bits, TypeBits + 2 * BitsPerUnit) : Bits;
}

bool Familiarity::isWritten(const Literal &Constant) const {
  return Code && Code->Globals.contains(makeWord(spell(Constant)));
}
