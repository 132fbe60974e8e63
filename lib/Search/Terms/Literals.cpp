//===- Literals.cpp - The constants worth trying --------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Literals.h"
#include "Observations.h"
#include "swathe/IR/Context.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/ConvertUTF.h"

using namespace swathe;
using namespace swathe::search;

namespace {
/// The constants in the inputs, or in the output, of one call.
struct Contents {
  llvm::SetVector<const Value *> Atoms;
  SmallVector<std::u32string, 2> Strings;

  llvm::DenseSet<const Value *> Seen;

  void add(const Value *V);
};

class Suggester {
public:
  explicit Suggester(Context &Ctx) : Ctx(Ctx) {}

  void add(Literal Constant, Feature Source);
  void addFromCode(const Term *T);
  void addFromCalls(ArrayRef<Equation> Calls);
  std::vector<Suggestion> take() { return std::move(Found); }

private:
  void addAtom(const Value *Atom, Feature Source);
  void addString(const std::u32string &Text, Feature Source);
  void addInsertions(const Contents &In, const std::u32string &Output);
  void addSharedEnds(ArrayRef<std::u32string> Outputs);
  void addRelations(ArrayRef<Equation> Calls);

  Context &Ctx;
  std::vector<Suggestion> Found;
  unsigned NumIncidental = 0;
};
} // namespace

static bool isWhole(const Value *V) {
  return V->getKind() == Value::Kind::Int ||
         V->getKind() == Value::Kind::Integer;
}

static bool isString(const Value *V) {
  return V->getCon() && V->getCon()->Parent->Role == Builtin::List &&
         !V->getOperands().empty() &&
         V->getOperands()[0]->getKind() == Value::Kind::Char;
}

void Contents::add(const Value *V) {
  if (!V->getOperands().empty() && !isString(V) && !Seen.insert(V).second)
    return;
  if (isString(V)) {
    std::u32string &Text = Strings.emplace_back();
    for (; isString(V); V = V->getOperands()[1]) {
      Atoms.insert(V->getOperands()[0]);
      Text.push_back(static_cast<char32_t>(V->getOperands()[0]->getBits()));
    }
  } else if (isWhole(V) || V->getKind() == Value::Kind::Char ||
             V->getKind() == Value::Kind::Double) {
    Atoms.insert(V);
  } else {
    for (const Value *Operand : V->getOperands())
      add(Operand);
  }
}

void Suggester::add(Literal Constant, Feature Source) {
  if (Constant.TheSort == Literal::Int)
    Constant.TheSort = Literal::Integer;
  for (Suggestion &Known : Found)
    if (Known.Constant == Constant) {
      Known.Source = std::min(Known.Source, Source);
      return;
    }
  if (Source < Feature::IncidentalLiteral ||
      ++NumIncidental <= budget::MaxIncidental)
    Found.push_back({Constant, Source});
}

void Suggester::addAtom(const Value *Atom, Feature Source) {
  Literal::Sort Sort = isWhole(Atom)                          ? Literal::Integer
                       : Atom->getKind() == Value::Kind::Char ? Literal::Char
                                                              : Literal::Double;
  add({Sort, Atom->getBits(), {}}, Source);
}

void Suggester::addString(const std::u32string &Text, Feature Source) {
  std::string Bytes;
  SmallVector<llvm::UTF32> Points(Text.begin(), Text.end());
  if (!Text.empty() && llvm::convertUTF32ToUTF8String(Points, Bytes))
    add({Literal::String, 0, Ctx.save(Bytes)}, Source);
}

void Suggester::addFromCode(const Term *T) {
  if (const auto *Constant = dyn_cast<LiteralTerm>(T))
    add(Constant->Constant, Feature::CommonLiteral);
  forEachChild(T, [&](const Term *Child) { addFromCode(Child); });
}

/// Suggests what is left of \p Output when the inputs are cut out of it.
void Suggester::addInsertions(const Contents &In,
                              const std::u32string &Output) {
  SmallVector<std::u32string, 2> Pieces = In.Strings;
  for (const Value *Atom : In.Atoms)
    if (isWhole(Atom)) {
      std::string Digits = std::to_string(Atom->getBits());
      Pieces.emplace_back(Digits.begin(), Digits.end());
    }
  std::u32string Gap;
  for (size_t At = 0; At < Output.size();) {
    size_t Longest = 0;
    for (const std::u32string &Piece : Pieces)
      if (Output.compare(At, Piece.size(), Piece) == 0)
        Longest = std::max(Longest, Piece.size());
    if (Longest == 0) {
      Gap.push_back(Output[At++]);
      continue;
    }
    addString(std::exchange(Gap, {}), Feature::SuggestedLiteral);
    At += Longest;
  }
  // A whole output is a constant only if no input could have spelt it.
  bool IsSpelt = Gap == Output && llvm::any_of(In.Atoms, [](const Value *Atom) {
                   return Atom->getKind() == Value::Kind::Char;
                 });
  addString(Gap, IsSpelt ? Feature::CopiedLiteral : Feature::SuggestedLiteral);
}

void Suggester::addSharedEnds(ArrayRef<std::u32string> Outputs) {
  if (Outputs.size() < 2)
    return;
  std::u32string Prefix = Outputs[0], Suffix = Outputs[0];
  for (const std::u32string &Text : Outputs) {
    while (!Text.starts_with(Prefix))
      Prefix.pop_back();
    while (!Text.ends_with(Suffix))
      Suffix.erase(0, 1);
    if (llvm::count(Outputs, Text) > 1)
      addString(Text, Feature::SuggestedLiteral);
  }
  addString(Prefix, Feature::SuggestedLiteral);
  addString(Suffix, Feature::SuggestedLiteral);
}

/// Counts the differences and quotients of numbers in like places.
static void relate(const Value *In, const Value *Out,
                   llvm::MapVector<int64_t, unsigned> &Votes) {
  constexpr int64_t Largest = int64_t{1} << 31;
  if (isWhole(In) && isWhole(Out)) {
    if (In->getBits() < -Largest || In->getBits() > Largest ||
        Out->getBits() < -Largest || Out->getBits() > Largest)
      return;
    int64_t X = std::abs(In->getBits()), Y = std::abs(Out->getBits());
    ++Votes[std::abs(Out->getBits() - In->getBits())];
    if (X != 0 && Y != 0 && std::max(X, Y) % std::min(X, Y) == 0)
      ++Votes[std::max(X, Y) / std::min(X, Y)];
  } else if (In->getCon() && In->getCon() == Out->getCon() &&
             In->getSize() <= budget::MaxValueSize) {
    for (auto [Left, Right] : llvm::zip(In->getOperands(), Out->getOperands()))
      relate(Left, Right, Votes);
  }
}

/// Suggests an offset or a factor that several outputs agree on.
void Suggester::addRelations(ArrayRef<Equation> Calls) {
  llvm::MapVector<int64_t, unsigned> Votes;
  for (auto [Call, Expected] : Calls)
    for (const Value *Input : Call->getOperands())
      if (Expected)
        relate(Input, Expected, Votes);
  for (auto [Number, Count] : Votes)
    if (Count > 1 && Count * 3 > Votes.size())
      add({Literal::Integer, Number, {}}, Feature::RelatedLiteral);
}

void Suggester::addFromCalls(ArrayRef<Equation> Calls) {
  SmallVector<std::u32string> Outputs;
  llvm::MapVector<const Value *, unsigned> Added, Removed;
  unsigned NumCalls = 0;
  for (auto [Call, Expected] : Calls) {
    if (!Expected || isClaim(Expected))
      continue;
    ++NumCalls;
    Contents In, Out;
    In.add(Call);
    Out.add(Expected);
    for (const Value *Atom : Out.Atoms)
      Added[Atom] += !In.Atoms.contains(Atom);
    for (const Value *Atom : In.Atoms)
      Removed[Atom] += !Out.Atoms.contains(Atom) && !isWhole(Atom);
    // Text that decides something else may be a keyword.
    if (Out.Strings.empty())
      for (const std::u32string &Text : In.Strings)
        addString(Text, Feature::IncidentalLiteral);
    for (const std::u32string &Text : Out.Strings) {
      addInsertions(In, Text);
      Outputs.push_back(Text);
    }
  }
  addSharedEnds(Outputs);
  addRelations(Calls);
  // A constant that most calls add, or remove, is part of the program.
  for (const auto *Changes : {&Added, &Removed})
    for (auto [Atom, Count] : *Changes) {
      bool IsSystematic = Count > 1 && Count * 2 > NumCalls;
      addAtom(Atom, IsSystematic ? Feature::SuggestedLiteral
                                 : Feature::IncidentalLiteral);
    }
}

std::vector<Suggestion> search::suggestLiterals(Context &Ctx, const Problem &P,
                                                const Observations &Examples) {
  Suggester Result(Ctx);
  Result.add({Literal::Integer, 0, {}}, Feature::CommonLiteral);
  Result.add({Literal::Integer, 1, {}}, Feature::CommonLiteral);
  Result.add({Literal::Integer, 2, {}}, Feature::SuggestedLiteral);
  if (const Term *Body = P.Function ? P.Function->getBody() : nullptr)
    Result.addFromCode(Body);
  for (size_t Hole = 0; Hole < P.Holes.size(); ++Hole)
    Result.addFromCalls(Examples.getCalls(Hole));
  for (const Literal &Constant : P.Literals)
    if (Examples.isBlind() || Constant.TheSort != Literal::String)
      Result.add(Constant, Feature::IncidentalLiteral);
  std::vector<Suggestion> All = Result.take();
  for (size_t Hole = 0; Hole < P.Holes.size(); ++Hole)
    for (Suggestion &S : All)
      S.IsOutput |= S.Source == Feature::IncidentalLiteral &&
                    S.Constant.TheSort == Literal::Integer &&
                    llvm::count_if(Examples.getCalls(Hole), [&](Equation Call) {
                      return Call.Expected && isWhole(Call.Expected) &&
                             Call.Expected->getBits() == S.Constant.Bits;
                    }) == 1;
  return All;
}
