//===- Machine.cpp - Call by need with explicit stacks --------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Machine.h"
#include "swathe/IR/Decl.h"
#include "llvm/Support/ErrorHandling.h"
#include "llvm/Support/MathExtras.h"

using namespace swathe;
using namespace swathe::eval;

/// Constant data is kept across calls until this many cells have been.
static constexpr size_t MaxPreservedCells = size_t{1} << 15;

Machine::Machine(Runtime &RT, Program &Prog) : RT(RT), Prog(Prog), Reading(RT) {
  Frames.push_back({nullptr, 0, 0, 0, Frame::Stop});
}

void Machine::begin(uint64_t Fuel) {
  RT.setLastStep(llvm::SaturatingAdd(RT.getStepsTaken(), Fuel));
}

void Machine::end() {
  for (auto [Thunk, OldForm, OldHead] : Trail)
    if (Thunk->is(Form::Provisional))
      Thunk->become(OldForm, OldHead);
  Trail.clear();
  Fillings.clear();
  RT.Heap.reset();
}

/// Invalidates Env, so it is called only between activations.
void Machine::growSlots(size_t NumSlots) {
  size_t OldSize = Slots.size();
  Slots.resize_for_overwrite(std::max<size_t>(NumSlots * 2, 256));
  RT.Heap.addBytesInUse((Slots.size() - OldSize) * sizeof(Cell *));
}

inline void Machine::push(Frame::Sort S, const void *Subject, unsigned NumSlots,
                          unsigned Count) {
  unsigned Base = getTop();
  Frames.push_back({Subject, Base, Base + NumSlots, Count, S});
}

Cell *Machine::reject(Cell *C) {
  if (C->is(Form::Stuck))
    return RT.Heap.create(Form::Blocked, 0, C);
  return C->isAbortive() ? C : RT.Values.getFailed();
}

//===----------------------------------------------------------------------===//
// Allocation
//===----------------------------------------------------------------------===//

LLVM_ATTRIBUTE_ALWAYS_INLINE Cell *Machine::build(const Code &C) {
  if (C.Op == Code::Load)
    return Env[C.Slot];
  return C.Op == Code::Constant ? C.getConstant() : buildCompound(C);
}

LLVM_ATTRIBUTE_ALWAYS_INLINE void
Machine::buildOperands(Cell *Target, ArrayRef<Code> Operands) {
  const Value **Next = Target->getStorage();
  for (const Code &Operand : Operands)
    *Next++ = build(Operand);
}

Cell *Machine::buildCompound(const Code &C) {
  if (C.Op == Code::Unwrap) {
    Cell *Wrapped = build(C.Operands[1])->resolve();
    if (Wrapped->is(Form::Data) && Wrapped->size() == 1)
      return Wrapped->getOperand(0);
    return RT.Heap.create(Form::Application, 0,
                          {C.Operands[0].getConstant(), Wrapped});
  }
  Form F = C.Op == Code::Call ? Form::Application : C.NewForm;
  Cell *Result = RT.Heap.allocate(F, Cell::toWord(C.Head), C.Operands.size());
  buildOperands(Result, C.Operands);
  return Result;
}

void Machine::buildRecursive(const Code &LetRec) {
  ArrayRef<Code> Definitions = LetRec.Operands.drop_back();
  Cell **Next = Env + LetRec.Slot;
  for (const Code &D : Definitions)
    *Next++ =
        RT.Heap.allocate(D.NewForm, Cell::toWord(D.Head), D.Operands.size());
  Next = Env + LetRec.Slot;
  for (const Code &D : Definitions)
    buildOperands(*Next++, D.Operands);
}

/// A cell whose operands are \p Prefix and then the pending arguments.
Cell *Machine::extend(Form F, Cell::Word Head, ArrayRef<const Value *> Prefix,
                      unsigned NumArgs) {
  Cell *C = RT.Heap.allocate(F, Head, Prefix.size() + NumArgs);
  std::copy_n(getArguments(), NumArgs, llvm::copy(Prefix, C->getStorage()));
  return C;
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

LLVM_ATTRIBUTE_ALWAYS_INLINE Cell *Machine::activate(const Function &Fn,
                                                     Cell *Closure) {
  if (!RT.spend())
    return RT.Values.getOutOfFuel();
  reserve(size_t{getTop()} + Fn.NumSlots + Fn.MaxArguments);
  Cell **Slot = Env = getArguments();
  EnvEnd = Slot + Fn.NumSlots;
  Slot[Fn.SelfSlot] = Closure;
  const Value **Captured = Closure->getStorage();
  for (unsigned Index : Fn.CaptureSlots)
    Slot[Index] = Cell::from(*Captured++);
  PC = &Fn.Body;
  return nullptr;
}

Cell *Machine::runOperation(const Operation &B, Cell **Args) {
  switch (B.TheSort) {
  case Operation::Primitive:
    return B.Compute(RT, Args);
  case Operation::Inspector:
    for (Cell *Arg : ArrayRef(Args, B.Arity))
      if (Arg->is(Form::Stuck))
        return reject(Arg);
    return B.Compute(RT, Args);
  case Operation::Seq:
    return Args[0]->is(Form::Stuck) ? reject(Args[0]) : Args[1];
  case Operation::Constructor:
    return extend(Form::Data, Cell::toWord(B.Con), {}, B.Arity);
  case Operation::Instance: {
    Cell *Call = extend(Form::Application, 0, B.Target, B.Arity);
    bool IsShared = std::all_of(Args, Args + B.Arity,
                                [](const Cell *Arg) { return Arg->isValue(); });
    return IsShared ? Prog.getApplication(Call->operands()) : Call;
  }
  case Operation::Native:
    if (!RT.spend())
      return RT.Values.getOutOfFuel();
    return continueReading(
        Reading.start(extend(Form::NativeCall, Cell::toWord(&B), {}, B.Arity)));
  }
  llvm_unreachable("covered switch");
}

static bool isUnderEvaluation(const Cell *C) {
  return (C->is(Form::Provisional) ? C->getTarget() : C)->is(Form::BlackHole);
}

/// Evaluates the strict arguments, then runs \p B.
Cell *Machine::callOperation(const Operation &B) {
  Cell **Args = getArguments();
  for (unsigned I = 0, E = std::min(B.Arity, 64U); I < E; ++I) {
    if (!(B.StrictArguments >> I & 1))
      continue;
    Cell *Arg = Args[I] = Args[I]->resolve();
    // A newtype is evaluated only once its field is.
    while (
        (B.TheSort == Operation::Seq || B.TheSort == Operation::Constructor) &&
        Arg->is(Form::Data) && Arg->size() == 1 &&
        Arg->getHead<ConDecl>()->Parent->info().IsNewtype) {
      if (!RT.spend())
        return RT.Values.getOutOfFuel();
      Arg = Arg->getOperand(0)->resolve();
      if (B.TheSort == Operation::Seq)
        Args[I] = Arg;
    }
    if (Arg->is(B.Accepts))
      continue;
    // A recursive dictionary is among the arguments of its own parts.
    if (B.TheSort == Operation::Instance && isUnderEvaluation(Arg))
      continue;
    if (Arg->isLazy()) {
      // The field of a newtype does not take the place of the argument.
      push(Frame::Argument, &B, B.Arity, Arg == Args[I] ? I : B.Arity);
      return Arg;
    }
    if (B.TheSort == Operation::Primitive ||
        (Arg->isAbortive() && B.TheSort != Operation::Instance))
      return reject(Arg);
  }
  return runOperation(B, Args);
}

/// Calls a Closure or an Operation with as many arguments as it takes, leaving
/// any others for its result.
inline Cell *Machine::callExactly(Cell *Callee, unsigned NumArgs) {
  bool IsClosure = Callee->is(Form::Closure);
  unsigned Arity = IsClosure ? Callee->getHead<Function>()->Arity
                             : Callee->getHead<Operation>()->Arity;
  if (NumArgs < Arity)
    return extend(Form::Partial, 0, Callee, NumArgs);
  if (NumArgs > Arity) {
    Cell **Args = getArguments();
    std::rotate(Args, Args + Arity, Args + NumArgs);
    push(Frame::Apply, nullptr, NumArgs - Arity);
  }
  return IsClosure ? activate(*Callee->getHead<Function>(), Callee)
                   : callOperation(*Callee->getHead<Operation>());
}

/// Applies \p Callee to the slots above the top frame.
Cell *Machine::call(Cell *Callee, unsigned NumArgs) {
  Callee = Callee->resolve();
  while (Callee->is(Form::Partial)) {
    unsigned NumHeld = Callee->size() - 1;
    reserve(size_t{getTop()} + NumHeld + NumArgs);
    Cell **Args = getArguments();
    std::copy_backward(Args, Args + NumArgs, Args + NumArgs + NumHeld);
    for (unsigned I = 0; I < NumHeld; ++I)
      Args[I] = Callee->getOperand(I + 1);
    NumArgs += NumHeld;
    Callee = Callee->getOperand(0)->resolve();
  }
  if (Callee->is(Form::Closure) || Callee->is(Form::Operation))
    return callExactly(Callee, NumArgs);
  if (Callee->isLazy()) {
    push(Frame::Apply, nullptr, NumArgs);
    return Callee;
  }
  if (Callee->is(Form::Stuck))
    return extend(Form::Stuck, Callee->getBits(), Callee->operands(), NumArgs);
  return reject(Callee);
}

//===----------------------------------------------------------------------===//
// Code
//===----------------------------------------------------------------------===//

/// Builds the arguments beyond the activation, then slides them down over it
/// unless a frame still needs it.
LLVM_ATTRIBUTE_ALWAYS_INLINE Cell *Machine::executeCall(const Code &Call) {
  Cell *Callee = build(Call.Operands[0])->resolve();
  unsigned NumArgs = Call.Operands.size() - 1;
  Cell **Built = EnvEnd;
  for (unsigned I = 0; I < NumArgs; ++I)
    Built[I] = build(Call.Operands[I + 1]);
  if (Cell **Args = getArguments(); Args != Built)
    for (unsigned I = 0; I < NumArgs; ++I)
      Args[I] = Built[I]->resolve();
  if (Callee->is(Form::Closure) &&
      Callee->getHead<Function>()->Arity == NumArgs)
    return activate(*Callee->getHead<Function>(), Callee);
  return call(Callee, NumArgs);
}

LLVM_ATTRIBUTE_ALWAYS_INLINE Cell *Machine::select(const Code &Case,
                                                   Cell *Scrutinee) {
  const ConDecl *Con = nullptr;
  if (LLVM_LIKELY(Scrutinee->is(Form::Data)))
    Con = Scrutinee->getHead<ConDecl>();
  else if (Scrutinee->isAbortive() || Scrutinee->is(Form::Stuck))
    return reject(Scrutinee);
  for (const Branch &B : Case.Branches) {
    if (B.Con != Con && B.Con)
      continue;
    for (auto [Field, Slot] : B.Fields)
      Env[Slot] = Scrutinee->getOperand(Field);
    PC = &B.Body;
    return nullptr;
  }
  return RT.Values.getFailed();
}

inline Cell *Machine::execute() {
  while (true) {
    const Code &C = *PC;
    switch (C.Op) {
    case Code::Call:
      if (Cell *Next = executeCall(C))
        return Next;
      continue;
    case Code::Case:
      PC = C.Operands.data();
      if (PC->Op == Code::Load) {
        if (Cell *Known = Env[PC->Slot]->resolve(); !Known->isLazy()) {
          if (Cell *Next = select(C, Known))
            return Next;
          continue;
        }
      }
      Frames.push_back({&C, unsigned(Env - Slots.data()),
                        unsigned(EnvEnd - Slots.data()), 0, Frame::Select});
      continue;
    case Code::Let:
      Env[C.Slot] = build(C.Operands[0]);
      PC = &C.Operands[1];
      continue;
    case Code::LetRec:
      buildRecursive(C);
      [[fallthrough]];
    case Code::Jump:
      PC = &C.Operands.back();
      continue;
    default:
      return build(C);
    }
  }
}

//===----------------------------------------------------------------------===//
// Thunks
//===----------------------------------------------------------------------===//

Cell *Machine::enterApplication(Cell *Application) {
  unsigned NumArgs = Application->size() - 1;
  if (NumArgs == 0)
    return Application->getOperand(0);
  reserve(size_t{getTop()} + NumArgs);
  Cell **Args = getArguments();
  for (unsigned I = 0; I < NumArgs; ++I)
    Args[I] = Application->getOperand(I + 1)->resolve();
  return call(Application->getOperand(0), NumArgs);
}

inline Cell *Machine::enterThunk(Cell *Thunk) {
  Form OldForm = Thunk->getForm();
  const Function *Fn = Thunk->getHead<Function>();
  if (LLVM_UNLIKELY(Thunk->isPermanent())) {
    Trail.push_back({Thunk, OldForm, Thunk->getBits()});
    Thunk->become(Form::Provisional,
                  Cell::toWord(RT.Heap.allocate(Form::BlackHole, 0, 0)));
    push(Frame::Cache, Thunk, 0, ProvisionalUses);
  } else {
    Thunk->become(Form::BlackHole, 0);
    push(Frame::Update, Thunk);
  }
  return OldForm == Form::Thunk ? activate(*Fn, Thunk)
                                : enterApplication(Thunk);
}

Cell *Machine::enterGlobal(Cell *C) {
  const GlobalDecl *Global = C->getHead<GlobalDecl>();
  if (Global->StubArity >= 0) {
    ++ProvisionalUses;
    for (auto [Stub, Definition] : Fillings)
      if (Stub == Global)
        return Definition;
    if (!Global->getBody())
      return RT.Values.get(Form::Stuck, Global);
  }
  C->forwardTo(Prog.load(*Global));
  return C;
}

inline Cell *Machine::enter(Cell *Lazy) {
  switch (Lazy->getForm()) {
  case Form::Forward:
    return Lazy->getTarget();
  case Form::Thunk:
  case Form::Application:
    return enterThunk(Lazy);
  case Form::Recipe:
    return RT.spend() ? enterApplication(Lazy) : RT.Values.getOutOfFuel();
  case Form::Global:
    return enterGlobal(Lazy);
  case Form::Provisional:
    ++ProvisionalUses;
    return Lazy->getTarget();
  default:
    // A thunk that needs itself would use any amount of fuel.
    return RT.Values.getOutOfFuel();
  }
}

//===----------------------------------------------------------------------===//
// Results
//===----------------------------------------------------------------------===//

/// Keeps the value of a constant for later calls, if it will be the same then.
Cell *Machine::cache(const Frame &F, Cell *Result) {
  Cell *Thunk = Cell::from(static_cast<const Cell *>(F.Subject));
  bool IsAffordable = !Result->is(Form::Data) || Result->isPermanent() ||
                      Result->isDictionary() ||
                      RT.Values.getNumPreserved() < MaxPreservedCells;
  if (F.Count == ProvisionalUses && !Result->isAbortive() && IsAffordable) {
    Result = RT.Values.preserve(Result);
    Thunk->forwardTo(Result);
  } else {
    ++ProvisionalUses;
    Thunk->getTarget()->forwardTo(Result);
  }
  return Result;
}

Cell *Machine::continueReading(Reader::Progress Progress) {
  // What a native function is given depends on the fuel.
  ++ProvisionalUses;
  if (!Progress.IsFinished)
    push(Frame::Read, nullptr);
  return Progress.Result;
}

inline Cell *Machine::resume(Cell *Result) {
  Frame F = Frames.pop_back_val();
  switch (F.TheSort) {
  case Frame::Select:
    Env = Slots.data() + F.Base;
    EnvEnd = Slots.data() + F.Top;
    return select(*static_cast<const Code *>(F.Subject), Result);
  case Frame::Update:
    Cell::from(static_cast<const Cell *>(F.Subject))->forwardTo(Result);
    return Result;
  case Frame::Apply:
    return call(Result, F.Top - F.Base);
  case Frame::Argument: {
    const auto &B = *static_cast<const Operation *>(F.Subject);
    if (F.Count < B.Arity)
      Slots[F.Base + F.Count] = Result;
    return callOperation(B);
  }
  case Frame::Cache:
    return cache(F, Result);
  case Frame::Read:
    return continueReading(Reading.resume(Result));
  case Frame::Stop:
    break;
  }
  llvm_unreachable("the last frame is never popped");
}

Cell *Machine::force(Cell *C) {
  while (true) {
    if (!C)
      C = execute();
    if (C->isLazy())
      C = enter(C);
    else if (Frames.size() == 1)
      return C;
    else
      C = resume(C);
  }
}

Cell *Machine::normalise(Cell *C, unsigned NodeLimit,
                         ArrayRef<const Value *> Call) {
  Reading.setNodeLimit(NodeLimit);
  C = force(C);
  if (C->isValue())
    return C;
  Reader::Progress Progress = Reading.start(C, Call);
  while (!Progress.IsFinished)
    Progress = Reading.resume(force(Progress.Result));
  return Progress.Result;
}
