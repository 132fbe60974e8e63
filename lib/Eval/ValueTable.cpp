//===- ValueTable.cpp - Permanent cells -----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "ValueTable.h"
#include "swathe/IR/Decl.h"
#include "llvm/Support/MathExtras.h"

using namespace swathe;
using namespace swathe::eval;

bool Cell::isDictionary() const {
  return is(Form::Data) &&
         getHead<ConDecl>()->Parent->TheSort == TyConDecl::Class;
}

static Value::Kind getVisibleKind(const Cell &C) {
  switch (C.getForm()) {
  case Form::Int:
    return Value::Kind::Int;
  case Form::Integer:
    return Value::Kind::Integer;
  case Form::Double:
    return Value::Kind::Double;
  case Form::Char:
    return Value::Kind::Char;
  case Form::Failed:
    return Value::Kind::Failed;
  case Form::OutOfFuel:
    return Value::Kind::OutOfFuel;
  case Form::Stuck:
    return Value::Kind::Stuck;
  case Form::Blocked:
    return Value::Kind::Blocked;
  case Form::Data:
    return C.isDictionary() ? Value::Kind::Opaque : Value::Kind::Data;
  default:
    return Value::Kind::Opaque;
  }
}

static constexpr uint16_t getBit(Value::Kind K) { return 1 << unsigned(K); }

void Cell::makeValue(unsigned NewID) {
  TheKind = getVisibleKind(*this);
  KindsInside = getBit(TheKind);
  ID = NewID;
  Size = 1;
  if (isLeaf() || (TheKind == Kind::Opaque && is(Form::Data)))
    return;
  if (TheKind == Kind::Opaque) {
    // A function is incomplete if what it captures is, but it may well ignore
    // a failure.
    constexpr uint16_t Incomplete =
        getBit(Kind::Stuck) | getBit(Kind::Blocked) | getBit(Kind::OutOfFuel);
    for (const Value *Operand : operands())
      KindsInside |= from(Operand)->KindsInside & Incomplete;
    return;
  }
  for (const Value *Operand : operands()) {
    KindsInside |= from(Operand)->KindsInside;
    Size = llvm::SaturatingAdd(Size, Operand->getSize());
  }
}

ValueTable::ValueTable()
    : Buckets(256), Failed(get(Form::Failed, nullptr)),
      OutOfFuel(get(Form::OutOfFuel, nullptr)) {}

/// This word precedes each permanent cell.
static Cell *&getFirstUser(const Value *V) {
  return reinterpret_cast<Cell **>(Cell::from(V))[-1];
}

Cell *ValueTable::create(Form F, Cell::Word Head,
                         ArrayRef<const Value *> Operands) {
  void *Place = Memory.Allocate(
      sizeof(Cell *) + Cell::getBytes(Operands.size()), alignof(Cell));
  Cell **FirstUser = new (Place) Cell *();
  Cell *C = new (FirstUser + 1) Cell(F, Head, Operands.size());
  llvm::copy(Operands, C->getStorage());
  C->makePermanent();
  return C;
}

Cell *ValueTable::createOpaque(Cell *Contents) {
  return createValue(Form::Recipe, 0, {Contents});
}

static bool hasParts(const Cell &C, Form F, Cell::Word Head,
                     ArrayRef<const Value *> Operands) {
  if (!C.is(F) || C.getBits() != Head || C.size() != Operands.size())
    return false;
  // Unlike memcmp, this is inlined, and there are seldom more than two.
  for (unsigned I = 0; I < C.size(); ++I)
    if (C.getStorage()[I] != Operands[I])
      return false;
  return true;
}

Cell *ValueTable::createValue(Form F, Cell::Word Head,
                              ArrayRef<const Value *> Operands) {
  Cell *C = create(F, Head, Operands);
  C->makeValue(NumValues++);
  return C;
}

/// A probe of the large hash table misses the cache. The first value to be
/// built on another is therefore kept with it instead: with its newest operand,
/// which has just been touched.
Cell *ValueTable::get(Form F, Cell::Word Head,
                      ArrayRef<const Value *> Operands) {
  if (Operands.empty() || F == Form::Integer)
    return getHashed(F, Head, Operands);
  const Value *Newest = Operands.front();
  for (const Value *Operand : Operands.drop_front())
    if (Operand->getID() > Newest->getID())
      Newest = Operand;
  Cell *&First = getFirstUser(Newest);
  if (!First)
    return First = createValue(F, Head, Operands);
  return hasParts(*First, F, Head, Operands) ? First
                                             : getHashed(F, Head, Operands);
}

Cell *ValueTable::getHashed(Form F, Cell::Word Head,
                            ArrayRef<const Value *> Operands) {
  uint64_t Hash = mixHash(uint64_t(F) << 56, Head);
  for (const Value *Operand : Operands)
    Hash = mixHash(Hash, Cell::toWord(Operand));
  size_t Mask = Buckets.size() - 1;
  size_t Index = Hash & Mask;
  for (; Cell *C = Buckets[Index].Entry; Index = (Index + 1) & Mask)
    if (Buckets[Index].Hash == Hash && hasParts(*C, F, Head, Operands))
      return C;

  Cell *C = createValue(F, Head, Operands);
  Buckets[Index] = {Hash, C};
  if (++NumHashed > Buckets.size() / 4 * 3)
    grow();
  return C;
}

void ValueTable::grow() {
  std::vector<Bucket> Old(Buckets.size() * 2);
  Old.swap(Buckets);
  size_t Mask = Buckets.size() - 1;
  for (const Bucket &B : Old) {
    if (!B.Entry)
      continue;
    size_t Index = B.Hash & Mask;
    while (Buckets[Index].Entry)
      Index = (Index + 1) & Mask;
    Buckets[Index] = B;
  }
}

/// The permanent counterpart of \p C. Its operands have yet to be moved if it
/// is added to \p Unscanned.
Cell *ValueTable::move(Cell *C, SmallVectorImpl<Cell *> &Unscanned) {
  C = C->resolve();
  if (C->isPermanent())
    return C;
  if (C->is(Form::BlackHole))
    return OutOfFuel;
  if (C->isLeaf())
    return get(C->getForm(), C->getBits(), C->operands());
  Cell *Copy = create(C->getForm(), C->getBits(), C->operands());
  if (Copy->isDictionary())
    Copy->makeValue(NumValues++);
  C->forwardTo(Copy);
  Unscanned.push_back(Copy);
  ++NumPreserved;
  return Copy;
}

Cell *ValueTable::preserve(Cell *Root) {
  SmallVector<Cell *, 16> Unscanned;
  Root = move(Root, Unscanned);
  while (!Unscanned.empty()) {
    Cell *C = Unscanned.pop_back_val();
    for (unsigned I = 0; I < C->size(); ++I)
      C->setOperand(I, move(C->getOperand(I), Unscanned));
  }
  return Root;
}
