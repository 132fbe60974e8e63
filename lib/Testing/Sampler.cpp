//===- Sampler.cpp - Values of any type, by size or at random -------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Sampler.h"
#include "llvm/ADT/SetVector.h"

using namespace swathe;
using namespace swathe::inputs;

/// Of one type and one size.
static constexpr size_t MaxPerSize = 128;
/// Only a type that nests itself grows larger.
static constexpr unsigned MaxTypeSize = 64;
static constexpr char32_t Characters[] = U"ab cA0Z1,z\n-9_\u00e9.";

static Builtin getRole(const Type *T) {
  return getHeadDecl(T) ? getHeadDecl(T)->Role : Builtin::None;
}

static bool isScalar(const Type *T) {
  return llvm::is_contained(
      {Builtin::Int, Builtin::Integer, Builtin::Double, Builtin::Char},
      getRole(T));
}

// Numbers come in the order 0, 1, 2, -1, 3, -2.

static int64_t getNumber(int64_t Size) {
  return Size < 2 ? Size : Size % 2 ? -(Size / 2) : Size / 2 + 1;
}

static unsigned getPosition(int64_t Number) {
  return Number < 0 ? 1 - 2 * Number : Number < 2 ? Number : 2 * Number - 2;
}

const Sample *Sampler::makeScalar(const Type *T, unsigned Size) {
  Literal Constant{Literal::Int, getNumber(Size), {}};
  if (getRole(T) == Builtin::Integer)
    Constant.TheSort = Literal::Integer;
  else if (getRole(T) == Builtin::Double)
    Constant = {Literal::Double,
                llvm::bit_cast<int64_t>(static_cast<double>(Constant.Bits) / 2),
                {}};
  else if (constexpr unsigned Count = std::size(Characters) - 1;
           getRole(T) == Builtin::Char)
    Constant = {Literal::Char, Size < Count ? Characters[Size] : Size, {}};
  return Memory.make<Sample>(T, nullptr, ArrayRef<const Sample *>(), Size,
                             Ctx.make<LiteralTerm>(Constant));
}

const Sample *Sampler::make(const Type *T, const Form &F,
                            ArrayRef<const Sample *> Parts) {
  unsigned Size = F.Weight;
  SmallVector<const Term *, 4> Args;
  for (const Sample *Part : Parts) {
    Size += Part->Size;
    Args.push_back(Part->Text);
  }
  return Memory.make<Sample>(T, &F, Memory.copy(Parts), Size,
                             Ctx.makeApp(F.Head, Args));
}

/// Adds none if some constructor needs a dictionary or hides a type.
void Sampler::addConstructors(const Type *T, std::vector<Form> &Forms) {
  for (const ConDecl *Con : getHeadDecl(T)->info().Constructors) {
    const Type *Signature = Con->info().Signature;
    const auto *Forall = dyn_cast_if_present<ForallType>(Signature);
    if (!Signature || (Forall && !Forall->getContext().empty()))
      return Forms.clear();
    ArrayRef<const RigidVar *> Vars;
    if (Forall)
      Vars = Forall->getVars();
    Form New{Ctx.make<ConTerm>(Con), {}};
    const Type *Result =
        splitFunction(Forall ? Forall->getBody() : Signature, New.Fields);
    SmallVector<const Type *, 4> Types(Vars.size());
    if (!matchType(Result, T, Vars, Types) && !Result->hasFamily())
      continue;
    if (Result->hasFamily() || llvm::is_contained(Types, nullptr))
      return Forms.clear();
    for (const Type *&Field : New.Fields)
      Field = substitute(Ctx, Field, Vars, Types);
    New.Weight = !New.Fields.empty();
    Forms.push_back(std::move(New));
  }
}

ArrayRef<Form> Sampler::getForms(const Type *T) {
  auto [Known, IsNew] = AllForms.try_emplace(T);
  std::vector<Form> &Forms = Known->second;
  const TyConDecl *Data = getHeadDecl(T);
  if (!IsNew || !Data || T->getSize() > MaxTypeSize)
    return Forms;
  auto Maker = llvm::find_if(Claim.Makers, [&](auto &M) { return M.Ty == T; });
  if (Maker != Claim.Makers.end()) {
    if (Maker->Function)
      Forms.push_back({Maker->Function, {Maker->Source}});
  } else if (TypePair Arrow = matchFunction(T)) {
    Forms.push_back(
        {Claim.Tabulate, {Arrow.Right, Ctx.getListType(Arrow.Right)}});
  } else if (Claim.Same && Data == Claim.Same->Parent) {
    if (const Type *Compared = cast<AppType>(T)->getArgument();
        canMake(Compared))
      Forms.push_back(
          {Ctx.makeApp(Ctx.make<ConTerm>(Claim.Same), getEquality(Compared)),
           {}});
  } else if (Data->TheSort == TyConDecl::Data) {
    addConstructors(T, Forms);
  }
  return Forms;
}

unsigned Sampler::getLeastSize(const Type *T) {
  auto Known = LeastSizes.find(T);
  return isScalar(T)                 ? 0
         : Known == LeastSizes.end() ? Unbounded
                                     : Known->second;
}

unsigned Sampler::getLeastSize(const Form &F) {
  unsigned Size = F.Weight;
  for (const Type *Field : F.Fields)
    Size += getLeastSize(Field);
  return std::min(Size, Unbounded);
}

bool Sampler::canMake(const Type *T) {
  llvm::SetVector<const Type *> Reached;
  Reached.insert(T);
  for (size_t Next = 0; Next < Reached.size(); ++Next) {
    if (isScalar(Reached[Next]))
      continue;
    if (getForms(Reached[Next]).empty())
      return false;
    for (const Form &F : getForms(Reached[Next]))
      Reached.insert(F.Fields.begin(), F.Fields.end());
  }
  for (bool HasChanged = true; std::exchange(HasChanged, false);)
    for (const Type *Each : Reached)
      for (const Form &F : getForms(Each))
        if (unsigned Size = getLeastSize(F); Size < getLeastSize(Each)) {
          LeastSizes[Each] = Size;
          HasChanged = true;
        }
  return llvm::all_of(Reached, [&](const Type *Each) {
    return getLeastSize(Each) < Unbounded;
  });
}

ArrayRef<const Sample *> Sampler::getAll(const Type *T, unsigned Size) {
  if (auto Known = BySize.find({T, Size}); Known != BySize.end())
    return Known->second;
  SmallVector<const Sample *> All;
  if (isScalar(T))
    All.push_back(makeScalar(T, Size));
  for (const Form &F : getForms(T)) {
    std::vector<Row> Rows;
    if (F.Weight <= Size)
      enumerate(F.Fields, Size - F.Weight, MaxPerSize, Rows);
    for (const Row &Parts : Rows)
      All.push_back(make(T, F, Parts));
  }
  return BySize[{T, Size}] = Memory.copy(All);
}

void Sampler::enumerate(ArrayRef<const Type *> Types, unsigned Size,
                        size_t Limit, std::vector<Row> &Rows) {
  if (Types.empty()) {
    if (Size == 0 && Rows.size() < Limit)
      Rows.emplace_back();
    return;
  }
  unsigned Reserved = 0;
  for (const Type *T : Types.drop_back())
    Reserved += getLeastSize(T);
  for (unsigned Own = Types.size() == 1 ? Size : 0; Own + Reserved <= Size;
       ++Own)
    for (const Sample *Last : getAll(Types.back(), Own)) {
      size_t First = Rows.size();
      if (First >= Limit)
        return;
      enumerate(Types.drop_back(), Size - Own, Limit, Rows);
      for (Row &R : llvm::drop_begin(Rows, First))
        R.push_back(Last);
    }
}

Sampler::Row Sampler::getSmallest(const Type *T, size_t Count) {
  Row Found;
  for (unsigned Extra = 0; Extra <= 2 * Count && Found.size() < Count; ++Extra)
    llvm::append_range(
        Found,
        getAll(T, getLeastSize(T) + Extra).take_front(Count - Found.size()));
  return Found;
}

/// One that is equal to another, or next to a number of the module, is what
/// many a case and many a precondition needs.
const Sample *Sampler::drawScalar(const Type *T, unsigned Scale) {
  unsigned Choice = Random() % 8;
  if (!Drawn.empty() && Choice < 2)
    if (const Sample *Earlier = Drawn[Random() % Drawn.size()];
        Earlier->Ty == T)
      return Earlier;
  bool IsChar = getRole(T) == Builtin::Char;
  unsigned Size =
      Random() % (IsChar ? std::size(Characters) - 1 : 4 + 2 * Scale);
  if (!Claim.Literals.empty() && Choice == 2) {
    const Literal &Near = Claim.Literals[Random() % Claim.Literals.size()];
    if (IsChar && Near.TheSort == Literal::Char && Near.Bits >= ' ')
      Size = Near.Bits;
    else if (!IsChar && Near.TheSort != Literal::Char)
      Size = getPosition(Near.Bits + static_cast<int>(Random() % 3) - 1);
  }
  return Drawn.emplace_back(makeScalar(T, Size));
}

const Sample *Sampler::draw(const Type *T, unsigned Scale) {
  if (isScalar(T))
    return drawScalar(T, RowScale);
  ArrayRef<Form> Forms = getForms(T);
  auto IsSelf = [&](const Type *Field) { return Field == T; };
  // A list is as likely to have each length up to the scale.
  SmallVector<const Form *> Urn;
  for (const Form &F : Forms)
    if (Scale > 0 || getLeastSize(F) == getLeastSize(T))
      Urn.append(llvm::any_of(F.Fields, IsSelf) ? std::max(Scale, 1U) : 1, &F);
  const Form &F = *Urn[Random() % Urn.size()];
  unsigned Left = Scale - std::min(Scale, F.Weight);
  size_t NumSelves = llvm::count_if(F.Fields, IsSelf);
  unsigned ForOthers = NumSelves ? std::min(Left, 3U) : Left;
  Row Parts;
  for (const Type *Field : F.Fields) {
    unsigned Share = ForOthers;
    if (IsSelf(Field))
      Left -= Share = --NumSelves ? Random() % (Left + 1) : Left;
    Parts.push_back(draw(Field, Share));
  }
  return make(T, F, Parts);
}

Sampler::Row Sampler::draw(ArrayRef<const Type *> Types, unsigned Seed,
                           unsigned Scale) {
  // Neighbouring seeds give related numbers at first.
  Random.seed((Seed + 1) * 0x9E3779B1U);
  Random.discard(4);
  Drawn.clear();
  RowScale = Scale * Scale / 3;
  Row Values;
  for (const Type *T : Types)
    Values.push_back(draw(T, Scale));
  return Values;
}

Sampler::Row Sampler::shrink(const Sample &S) {
  Row Smaller = getSmallest(S.Ty, 2);
  if (!S.Shape && S.Size > 2)
    for (unsigned Size :
         {getPosition(std::abs(getNumber(S.Size))),
          getPosition(getNumber(S.Size) / 2), S.Size - 2, S.Size - 1})
      Smaller.push_back(makeScalar(S.Ty, Size));
  for (auto [Index, Part] : llvm::enumerate(S.Parts)) {
    if (Part->Ty == S.Ty)
      Smaller.push_back(Part);
    Row Parts(S.Parts);
    for (const Sample *Less : shrink(*Part)) {
      Parts[Index] = Less;
      Smaller.push_back(make(S.Ty, *S.Shape, Parts));
    }
  }
  llvm::erase_if(Smaller,
                 [&](const Sample *Less) { return Less->Size >= S.Size; });
  llvm::stable_sort(Smaller,
                    [](auto *A, auto *B) { return A->Size < B->Size; });
  return Smaller;
}
