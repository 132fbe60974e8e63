//===- Predictor.cpp - The clues to each choice of an answer --------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Predictor.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"
#include <numeric>

using namespace swathe;
using namespace swathe::model;

/// Counts are clues by their share of the total, in bits, and by the total.
static constexpr unsigned NumShares = 16;
static constexpr unsigned NumTotals = 5;
static constexpr unsigned NumCountWeights =
    NumPlaceViews * NumSources * 2 * 3 * NumShares * NumTotals;
static_assert(NumCountWeights < NumClueWeights * 2 / 3);

namespace {
/// The other clues. Their numbers are part of the file format.
enum Fact : uint8_t {
  Popularity,
  Provenance,
  Nearness,
  Namesake,
  SharedParts,
  Mentioned,
  Form,
  Usage,
  Recency,
  Turn,
  Backlog,
  AfterVariable,
  BeforeVariable,
  SameAsNeighbour,
  SamePosition,
  SameField,
  SameName,
  ArityShare,
  ArityDeclared,
  ArityApplied,
  ArityBacklog,
  Closest,
  LastSeen
};
} // namespace

template <typename... Details>
static unsigned getWeight(Fact F, Details... About) {
  return NumCountWeights + combine(F, static_cast<uint32_t>(About)...) %
                               (NumClueWeights - NumCountWeights);
}

static unsigned getShare(unsigned Count, unsigned Total) {
  // The first bit is worth splitting.
  if (uint64_t{Count} * 4 > uint64_t{Total} * 3)
    return 0;
  return std::min(llvm::Log2_32(Total / Count) + 1, NumShares - 1);
}

static unsigned getMagnitude(unsigned Total) {
  return (Total > 1) + (Total > 3) + (Total > 15) + (Total > 127);
}

static int getSignedLog(int N) {
  auto Bits = static_cast<int>(llvm::bit_width<unsigned>(std::abs(N)));
  return N < 0 ? -std::min(Bits, 6) : std::min(Bits, 6);
}

Gap::Gap(const Outline &Code, unsigned Index, unsigned NumOwn)
    : Begin(Index), End(Code.getOperand(Index, NumOwn)),
      At(Code.Nodes[Index].At),
      Around(&Code.Equations[Code.Nodes[Index].Equation]) {
  At.Ahead = Code.getSequel(Index, NumOwn);
}

Local model::getLocal(const Outline &Code, const Gap &G, int Index,
                      unsigned Now) {
  const Variable &Var = Code.Variables[Index];
  Local L{Var};
  for (unsigned Use : Var.Uses) {
    L.UsesAround += !G.contains(Use);
    L.UsesWithin += G.contains(Use) && Use < Now;
  }
  L.IsSelf = llvm::is_contained(G.Around->Within, Index);
  if (Var.Birth > G.Begin) {
    L.Text = {};
    L.Name = 0;
  }
  return L;
}

Predictor::Predictor(const Tables &Prior, const Neighbourhood *Near,
                     const Gap &G)
    : Prior(Prior), Near(Near), G(G), ByWord(1024),
      ByWordIndex(Prior.Words.size()) {
  for (unsigned Reserved = 0; Reserved <= MaxLocals; ++Reserved)
    addTarget(0);
  intern(SelfRole);
  intern(MatchedRole);
  for (unsigned Kind = 0; Kind < NumBinders; ++Kind)
    for (unsigned Position = 0; Position < NumPositions; ++Position)
      for (unsigned Field = 0; Field < NumPositions; ++Field)
        intern(getRole(static_cast<Binder>(Kind), Position, Field));
}

unsigned Predictor::addTarget(Word W) {
  Words.push_back(W);
  Counts.push_back(0);
  return Words.size() - 1;
}

unsigned Predictor::intern(Word W) {
  if (!W)
    return 0;
  auto [Known, IsNew] = ByWord.try_emplace(W, Words.size());
  if (IsNew) {
    if (std::optional<unsigned> Index = Prior.findWord(W))
      ByWordIndex[*Index] = Known->second;
    addTarget(W);
  }
  return Known->second;
}

Predictor::Targets Predictor::addGlobal(Word Name, StringRef Text, Origin From,
                                        bool IsSelf) {
  Globals.push_back({addTarget(0), Name, Text, From, IsSelf});
  bool IsMatched = G.Around && Name != form::List &&
                   llvm::is_contained(G.Around->Matched, Name);
  return {Globals.back().Target, intern(Name),
          intern(IsSelf      ? SelfRole
                 : IsMatched ? MatchedRole
                             : 0)};
}

Predictor::Targets Predictor::getTargets(const Moment &Now,
                                         unsigned LocalIndex) const {
  assert(LocalIndex < MaxLocals && "too many variables");
  const Local &L = Now.Locals[LocalIndex];
  return {1 + LocalIndex, ByWord.lookup(L.Name), ByWord.lookup(L.getRole())};
}

unsigned Predictor::count(uint32_t Key, Source From) {
  for (unsigned Target : Counted)
    Counts[Target] = 0;
  Counted.clear();
  Nearest = nullptr;
  auto Add = [&](unsigned Target, unsigned Count) {
    if (Target == 0)
      return;
    if (Counts[Target] == 0)
      Counted.push_back(Target);
    Counts[Target] += Count;
  };
  if (From == Corpus) {
    const Row *R = Prior.findRow(Key);
    for (Entry E : R ? Prior.getEntries(*R) : ArrayRef<Entry>())
      Add(ByWordIndex[E.WordIndex], E.Count);
    return R ? uint32_t{R->Total} : 0;
  }
  if (!Near)
    return 0;
  unsigned Total = 0;
  (From == Module ? Near->OfModule : Near->OfProject)
      .forEach(Key, [&](const Sighting &Seen) {
        if (From == Module && G.contains(Seen.Index))
          return;
        ++Total;
        if (From == Module && Seen.Index != NoNode &&
            (!Nearest ||
             G.getDistance(Seen.Index) < G.getDistance(Nearest->Index)))
          Nearest = &Seen;
        Add(ByWord.lookup(Seen.Name), 1);
        if (Seen.Role)
          Add(ByWord.lookup(Seen.Role), 1);
      });
  return Total;
}

void Predictor::findCountClues(View V, const Place &At, bool IsFirst,
                               Clues &Found) {
  uint32_t Key = getKey(V, At);
  for (Source From : {Corpus, Project, Module}) {
    if (!Key || !isCounted(V, From))
      continue;
    unsigned Total = count(Key, From);
    unsigned Base = ((V * NumSources + From) * 2 + IsFirst) * NumTotals +
                    getMagnitude(Total);
    for (unsigned Target : Counted) {
      unsigned Class = static_cast<unsigned>(getClass(Words[Target])) - 1;
      Found.push_back({Target, (Base * 3 + Class) * NumShares +
                                   getShare(Counts[Target], Total)});
    }
    if (!Nearest || V < NumFixedViews)
      continue;
    unsigned Distance = llvm::bit_width(G.getDistance(Nearest->Index)) / 2;
    for (Word W : {Nearest->Name, Nearest->Role})
      if (unsigned Target = ByWord.lookup(W))
        Found.push_back({Target, getWeight(Closest, V, getClass(W), IsFirst,
                                           std::min(Distance, 4U))});
  }
}

static llvm::DenseSet<Word> findNames(StringRef Comment) {
  llvm::DenseSet<Word> Names;
  auto IsInName = [](char C) { return llvm::isAlnum(C) || C == '_'; };
  while (!(Comment = Comment.drop_until(IsInName)).empty()) {
    StringRef Name = Comment.take_while(IsInName);
    Names.insert(makeWord(Name));
    Comment = Comment.drop_front(Name.size());
  }
  return Names;
}

/// The parts of the names and strings that are written close to the gap.
static llvm::DenseSet<Word> findNearbyParts(const Outline &Code, const Gap &G) {
  constexpr unsigned Radius = 8;
  llvm::DenseSet<Word> Parts;
  auto Add = [&](Word Name) {
    if (const auto *Known = Code.Globals.find(Name);
        Known != Code.Globals.end())
      for (Word Part : splitName(Known->second.Text.take_front(40)))
        Parts.insert(Part);
  };
  llvm::for_each(G.Around->Matched, Add);
  for (unsigned Index = std::max(G.Around->Begin + Radius, G.Begin) - Radius;
       Index < std::min(G.Around->End, G.End + Radius); ++Index)
    if (!G.contains(Index))
      Add(Code.Nodes[Index].Name);
  return Parts;
}

void Predictor::findGlobalClues(Clues &Found) {
  uint32_t Everywhere = getKey(Anywhere, G.At);
  count(Everywhere, Module);
  std::vector<unsigned> Uses = Counts;
  unsigned Total = count(Everywhere, Corpus);

  std::vector<unsigned> Distances(Words.size(), NoNode);
  if (Near)
    Near->OfModule.forEach(Everywhere, [&](const Sighting &Seen) {
      unsigned &Least = Distances[ByWord.lookup(Seen.Name)];
      if (!G.contains(Seen.Index))
        Least = std::min(Least, G.getDistance(Seen.Index));
    });

  llvm::DenseSet<Word> InComment, Nearby;
  SmallVector<Word, 4> InName;
  if (Near && G.Around) {
    InComment = findNames(G.Around->Comment.take_back(4096));
    Nearby = findNearbyParts(Near->Code, G);
    InName = splitName(G.Around->Function);
    llvm::append_range(InName, splitName(G.Around->TopFunction));
  }
  for (const Choice &C : Globals) {
    auto Add = [&](Fact F, auto... About) {
      Found.push_back({C.Target, getWeight(F, About...)});
    };
    if (llvm::is_contained(form::All, C.Name)) {
      Add(Form, C.Name);
      continue;
    }
    unsigned Target = ByWord.lookup(C.Name);
    unsigned Used = std::min(Uses[Target], 2U);
    unsigned Rarity =
        Counts[Target] ? llvm::Log2_32(Total / Counts[Target]) : 99;
    Add(Popularity, C.From, Used != 0, std::min(Rarity, MaxRarity));
    if (!Near || !G.Around)
      continue;

    const auto *Entry = Near->Code.Globals.find(C.Name);
    Global Info = Entry == Near->Code.Globals.end() ? Global() : Entry->second;
    bool IsOwn = C.From == Origin::Module && Info.Declaration >= 0;
    if (IsOwn || Info.TheSort == Global::Constant)
      Add(Provenance, IsOwn, Info.TheSort, Info.IsExported, Used, C.IsSelf);
    if (Used != 0)
      Add(LastSeen, Used, Info.TheSort == Global::Constant,
          std::min(llvm::bit_width(Distances[Target]), 10));
    if (IsOwn && Info.TheSort == Global::Function && !C.IsSelf)
      Add(Nearness, Used != 0,
          getSignedLog(Info.Declaration -
                       static_cast<int>(G.Around->Declaration)));
    if (C.Name == G.At.About.TopFunction || C.Name == G.At.About.Function)
      Add(Namesake, C.IsSelf, G.Around->Matched.empty());
    if (InComment.contains(C.Name))
      Add(Mentioned, C.From, C.IsSelf, Rarity < MaxRarity);
    if (C.IsSelf)
      continue;
    SmallVector<Word, 4> Parts = splitName(C.Text.take_front(40));
    size_t OfName = llvm::count_if(
        Parts, [&](Word Part) { return llvm::is_contained(InName, Part); });
    size_t OfNearby =
        llvm::count_if(Parts, [&](Word Part) { return Nearby.contains(Part); });
    for (auto [Kind, Shared] : {std::pair(0, OfName), std::pair(1, OfNearby)})
      if (Shared != 0)
        Add(SharedParts, Kind, std::min<size_t>(Shared, 2), Used != 0,
            Shared == Parts.size(), Info.TheSort == Global::Constant);
  }
}

void Predictor::findFixedClues(Clues &Found) {
  for (unsigned V = 0; V < NumFixedViews; ++V)
    findCountClues(static_cast<View>(V), G.At, false, Found);
  findGlobalClues(Found);
}

void Predictor::findLocalClues(const Moment &Now, Clues &Found) const {
  const auto &[About, In, Behind, Ahead] = Now.At;
  unsigned NumWaiting = Now.countWaiting(), NumBefore = 0;
  for (unsigned Index = 0; Index < Now.Locals.size(); ++Index) {
    const Local &L = Now.Locals[Index];
    auto Add = [&](Fact F, auto... Details) {
      Found.push_back({1 + Index, getWeight(F, Details...)});
    };
    auto GetStep = [&](unsigned Other) {
      return std::clamp(static_cast<int>(L.Depth) - static_cast<int>(Other), -3,
                        3);
    };
    bool IsWaiting = L.isWaiting();
    Add(Usage, L.Kind, std::min(L.UsesAround, 3U), std::min(L.UsesWithin, 2U),
        L.IsSelf, L.Text.starts_with("_"));
    Add(Recency, L.Kind, IsWaiting,
        llvm::bit_width(Now.Locals.size() - 1 - Index));
    Add(Backlog, IsWaiting, std::min(NumWaiting, 4U), Now.IsFirst, Now.IsLast,
        Ahead.NumArgs != 0, L.Name == 0);
    if (IsWaiting)
      Add(Turn, std::min(NumBefore++, 3U), std::min(NumWaiting, 4U),
          Now.IsLast);
    if (Behind.LastVariable)
      Add(AfterVariable, GetStep(Behind.LastVariable), IsWaiting,
          getClass(In.Before) == WordClass::Role);
    if (Ahead.NextVariable)
      Add(BeforeVariable, GetStep(Ahead.NextVariable), IsWaiting,
          Ahead.NumArgs != 0);
    if (In.Parent == L.Name)
      Add(SameAsNeighbour, 0);
    if (In.IsRecursive)
      Add(SamePosition, L.Kind, L.Position == In.Index);
    if (L.Constructor && L.Constructor == In.Parent)
      Add(SameField, L.Field == In.Index, IsWaiting);
    if (L.Name == withClass(In.Parent, WordClass::Local))
      Add(SameName, In.Index == FieldValue);
  }
}

void Predictor::findClues(const Moment &Now, Clues &Found) {
  for (unsigned V = NumFixedViews; V < NumPlaceViews; ++V)
    findCountClues(static_cast<View>(V), Now.At, Now.IsFirst, Found);
  findLocalClues(Now, Found);
}

void Predictor::findArityClues(Word Name, int NumParams, Clues &Found) const {
  std::array<unsigned, NumArities> InCorpus{}, InModule{};
  auto Add = [](MutableArrayRef<unsigned> To, Word W, unsigned Count) {
    for (Arity A = 0; A < NumArities; ++A)
      To[A] += W == getArityWord(A) ? Count : 0;
  };
  if (const Row *R = Prior.findRow(getArityKey(Name)))
    for (Entry E : Prior.getEntries(*R))
      Add(InCorpus, Prior.Words[E.WordIndex], E.Count);
  if (Near)
    Near->OfModule.forEach(getArityKey(Name), [&](const Sighting &Seen) {
      Add(InModule, Seen.Name, !G.contains(Seen.Index));
    });
  // Training knows the parameters only of what the module declares.
  if (getClass(Name) == WordClass::Global && Prior.findRow(getArityKey(Name)) &&
      (!Near || Near->Code.Globals.lookup(Name).NumParams < 0))
    NumParams = -1;
  for (Source From : {Corpus, Module}) {
    const auto &Seen = From == Corpus ? InCorpus : InModule;
    unsigned Total = std::accumulate(Seen.begin(), Seen.end(), 0U);
    for (Arity A = 0; A < NumArities; ++A)
      if (Seen[A] != 0)
        Found.push_back(
            {A, getWeight(ArityShare, From, getClass(Name), NumParams >= 0,
                          getMagnitude(Total), getShare(Seen[A], Total))});
  }
  for (Arity A = 0; A < NumArities; ++A)
    Found.push_back(
        {A, getWeight(ArityDeclared, A, std::min<int>(NumParams, ManyArguments),
                      NumParams < 0 && getClass(Name) == WordClass::Global)});
}

void Predictor::findArityClues(const Moment &Now, Clues &Found) {
  const Sequel &Ahead = Now.At.Ahead;
  unsigned NumWaiting = std::min(Now.countWaiting(), 4U);
  for (Arity A = 0; A < NumArities; ++A) {
    Found.push_back(
        {A, Ahead.NumArgs ? getWeight(ArityApplied, A, getArity(Ahead.NumArgs),
                                      Ahead.IsLoose)
                          : getWeight(ArityBacklog, A, NumWaiting, Now.IsFirst,
                                      Now.IsLast, Now.At.Behind.Prefix == 0)});
  }
}
