//===- Native.cpp - Flat values -------------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Eval/Native.h"
#include "ValueTable.h"
#include "swathe/IR/Context.h"

using namespace swathe;
using namespace swathe::native;

/// The words of the heap. A run that needs more stops.
static constexpr size_t HeapWords = size_t{1} << 16;
/// Larger values are left to the evaluator, which needs no stack for them.
static constexpr unsigned MaxImportSize = 1 << 12;

uint64_t Datum::hash(uint64_t Hash) const {
  if (!isList())
    return eval::mixHash(Hash,
                         getBoxed() ? getBoxed()->getID() << KindBits : Word);
  for (Datum Item : getItems())
    Hash = Item.hash(Hash);
  return eval::mixHash(Hash, getItems().size() << KindBits | List);
}

Datum Datum::copy(llvm::BumpPtrAllocator &Memory) const {
  if (!isList())
    return *this;
  Datum *Header = Memory.Allocate<Datum>(getItems().size() + 1);
  Datum *Next = Header;
  *Next++ = *getPointer<const Datum>();
  for (Datum Item : getItems())
    *Next++ = Item.copy(Memory);
  return Datum(List, Header);
}

bool Kernel::mayGive(Datum Input, Datum Result) const {
  if (Obeys == Unknown || !Input.isList())
    return true;
  ArrayRef<Datum> From = Input.getItems();
  if (Obeys == Picks)
    return llvm::is_contained(From, Result);
  if (!Result.isList())
    return true;
  ArrayRef<Datum> To = Result.getItems();
  switch (Obeys) {
  case Selects:
    for (Datum Item : From)
      To = To.drop_front(!To.empty() && To.front() == Item);
    return To.empty();
  case Extends:
    return To.take_front(From.size()) == From ||
           To.take_back(From.size()) == From;
  case Maps:
    return To.size() == From.size();
  case Zips:
    return To.size() <= From.size();
  default:
    return To.size() == From.size() || To.size() == From.size() + 1;
  }
}

Machine::Machine(Context &Ctx, Evaluator &Eval, size_t MaxLength)
    : Eval(Eval), Cons(Ctx.getCons()),
      Pair(Ctx.getTuple(2)->info().Constructors.front()),
      Nil(Eval.getData(Ctx.getNil(), {})), MaxLength(MaxLength),
      Heap(Memory.Allocate<Datum>(HeapWords), HeapWords) {
  for (bool B : {false, true})
    Bools[B] = Datum(Datum::Boxed, Eval.getData(Ctx.getBool(B), {}));
}

Datum Machine::import(const Value *V) {
  Datum Scalar;
  if (V->getKind() == Value::Kind::Int)
    Scalar = Datum::scalar(Datum::Int, V->getBits());
  else if (V->getKind() == Value::Kind::Char)
    Scalar = Datum::scalar(Datum::Char, V->getBits());
  else if (V->getKind() == Value::Kind::Integer && !V->isHuge())
    Scalar = Datum::scalar(Datum::Integer, V->getBits());
  if (Scalar)
    return Scalar;
  if (!V->isProper())
    return {};
  if (V->getSize() > MaxImportSize)
    return Datum::stop();
  size_t Length = 0;
  const Value *Rest = V;
  for (; Rest->getCon() == Cons; Rest = Rest->getOperands()[1])
    ++Length;
  if (Rest != Nil)
    return Datum(Datum::Boxed, V);
  Datum *Items = nullptr, Result = makeList(Length, Items);
  for (; Result && V != Nil; V = V->getOperands()[1])
    if (!(*Items++ = import(V->getOperands()[0])))
      return Datum::stop();
  return Result;
}

const Value *Machine::intern(Datum D) {
  assert(D && D.getKind() != Datum::Function && "no Value stands for it");
  Work += WorkPerStep / 2;
  if (D.isScalar())
    return Eval.getLiteral({D.getKind() == Datum::Int       ? Literal::Int
                            : D.getKind() == Datum::Integer ? Literal::Integer
                                                            : Literal::Char,
                            D.getNumber(),
                            {}});
  if (!D.isList())
    return D.getBoxed();
  const Value *List = Nil;
  for (Datum Item : llvm::reverse(D.getItems()))
    List = Eval.getData(Cons, {intern(Item), List});
  Work += D.getItems().size() * WorkPerStep / 2;
  return List;
}

Datum Machine::callBoxed(const Value *Function, ArrayRef<Datum> Args) {
  if (!Function)
    return {};
  SmallVector<const Value *, 4> Operands;
  for (Datum Arg : Args)
    Operands.push_back(intern(Arg));
  Work += WorkPerStep;
  Datum Result = import(Eval.apply(Function, Operands));
  return Result ? Result : Datum::stop();
}

Datum Machine::makeList(ArrayRef<Datum> Elements) {
  Datum *Items = nullptr, Result = makeList(Elements.size(), Items);
  if (Result)
    llvm::copy(Elements, Items);
  return Result;
}

Datum Machine::makePair(Datum First, Datum Second) {
  return Datum(Datum::Boxed,
               Eval.getData(Pair, {intern(First), intern(Second)}));
}
