//===- Evaluator.cpp - Lazy evaluation under a fuel limit -----------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "swathe/Eval/Evaluator.h"
#include "CallMemo.h"
#include "Comparison.h"
#include "Compiler.h"
#include "swathe/IR/Decl.h"

using namespace swathe;
using namespace swathe::eval;

namespace {

/// A term as a function of the variables in it.
struct CompiledTerm {
  Cell *Closure = nullptr;
  /// Never empty; a null variable makes up the number.
  ArrayRef<const LocalVar *> Vars;
  unsigned NumNodes = 0;
};

} // namespace

/// A closed term, such as the side of an example, may be this large whatever
/// its text.
static constexpr unsigned ClosedTermNodes = 4096;

/// How large a result may be, given the size of what it is made from. Powers of
/// two let equal endless lists be cut at the same place.
static unsigned getNodeLimit(uint64_t InputSize) {
  return std::bit_ceil(200 + 2 * std::min<uint64_t>(InputSize, 1 << 20));
}

struct Evaluator::Impl {
  Impl(Context &Ctx, const Deadline &Limit)
      : RT(Ctx, Limit), Prog(RT), M(RT, Prog) {}

  const CompiledTerm &getCompiled(const Term *T);
  Cell *instantiate(const Term *T);
  Cell *getShared(const Term *T);
  void fill(const Problem &P, ArrayRef<const Term *> Terms,
            llvm::BumpPtrAllocator &Memory);
  const Value *run(ArrayRef<const Value *> Call, unsigned NodeLimit);
  CallMemo::Key getKey(const Value *Function, ArrayRef<const Value *> Args);
  const Value *applyAnew(const Value *Function, ArrayRef<const Value *> Args,
                         const CallMemo::Key &Key);
  ExampleResult compare(const Example &E);

  Runtime RT;
  Program Prog;
  Machine M;
  CallMemo Memo;
  llvm::DenseMap<const Term *, CompiledTerm> Compiled;
  llvm::DenseMap<const Term *, Cell *> Shared;
  /// The code of the fillings of one `check`.
  llvm::BumpPtrAllocator TrialCode;
  uint64_t Fuel = 100'000;
  /// The size of the largest data that a closed term gave. A call must be able
  /// to match an example's result, however small its arguments.
  unsigned LargestConstant = 0;
};

const CompiledTerm &Evaluator::Impl::getCompiled(const Term *T) {
  CompiledTerm &Known = Compiled[T];
  if (Known.Closure)
    return Known;
  SmallVector<const LocalVar *> Vars;
  Known.NumNodes = collectLocals(T, Vars);
  if (Vars.empty())
    Vars.push_back(nullptr);
  Known.Vars = ArrayRef(Vars).copy(Prog.getCodeMemory());
  Known.Closure = Prog.getClosure(compile(Prog, Prog.getCodeMemory(), Vars, T));
  return Known;
}

/// A scratch thunk for the closed term \p T.
Cell *Evaluator::Impl::instantiate(const Term *T) {
  const CompiledTerm &Code = getCompiled(T);
  SmallVector<Cell *> Call(Code.Vars.size() + 1, Prog.getFailed());
  Call[0] = Code.Closure;
  return RT.Heap.create(Form::Application, 0, Call);
}

/// A thunk for the closed term \p T that keeps its value across calls.
Cell *Evaluator::Impl::getShared(const Term *T) {
  Cell *&Known = Shared[T];
  return Known ? Known : Known = Prog.createConstant(T);
}

void Evaluator::Impl::fill(const Problem &P, ArrayRef<const Term *> Terms,
                           llvm::BumpPtrAllocator &Memory) {
  for (auto [H, Body] : llvm::zip(P.Holes, Terms)) {
    if (!Body)
      continue;
    SmallVector<const LocalVar *, 16> Params;
    for (const ScopeVar &Local : H.Locals)
      Params.push_back(Local.Var);
    const Function *Fn = compile(Prog, Memory, Params, Body);
    M.fill(H.Stub, RT.Heap.allocate(Fn->Arity ? Form::Closure : Form::Thunk,
                                    Cell::toWord(Fn), 0));
  }
}

const Value *Evaluator::Impl::run(ArrayRef<const Value *> Call,
                                  unsigned NodeLimit) {
  M.begin(Fuel);
  Cell *Root = RT.Heap.allocate(Form::Application, 0, Call.size());
  llvm::copy(Call, Root->getStorage());
  const Value *Result = M.normalise(Root, NodeLimit, Call);
  M.end();
  return Result;
}

inline CallMemo::Key Evaluator::Impl::getKey(const Value *Function,
                                             ArrayRef<const Value *> Args) {
  CallMemo::Key Key{Function->getID() + 1};
  if (LLVM_UNLIKELY(Args.size() >= Key.size())) {
    // A Value that is no argument of any call stands for them all.
    Key[1] = RT.Values.get(Form::NativeCall, nullptr, Args)->getID() + 1;
    return Key;
  }
  for (size_t I = 0; I < Args.size(); ++I)
    Key[I + 1] = Args[I]->getID() + 1;
  return Key;
}

/// Makes a call that is not in the memo, and adds it.
const Value *Evaluator::Impl::applyAnew(const Value *Function,
                                        ArrayRef<const Value *> Args,
                                        const CallMemo::Key &Key) {
  SmallVector<const Value *, 8> Call{Function};
  uint64_t InputSize = LargestConstant / 4;
  for (const Value *Arg : Args) {
    Call.push_back(Arg);
    InputSize += Arg->getSize();
  }
  uint64_t Refusals = RT.getNumRefusals();
  const Value *Result = run(Call, getNodeLimit(InputSize));
  bool IsFinal = RT.getNumRefusals() == Refusals;
  Memo.insert(Key, IsFinal ? UINT64_MAX : Fuel, Result);
  return Result;
}

ExampleResult Evaluator::Impl::compare(const Example &E) {
  if (E.Shown) {
    ExampleResult Text =
        compareText(M, RT, instantiate(E.Shown), E.ExpectedText);
    if (!Text.Blocker || !E.Expected || Text.Blocker->StubArity >= 0)
      return Text;
  }
  if (!E.Actual || !E.Expected)
    return {ExampleResult::Failed};
  return compareValues(M, RT, instantiate(E.Actual), getShared(E.Expected));
}

Evaluator::Evaluator(Context &Ctx, const Deadline &Limit)
    : P(std::make_unique<Impl>(Ctx, Limit)) {}

Evaluator::~Evaluator() = default;

uint64_t Evaluator::setFuel(uint64_t Steps) {
  return std::exchange(P->Fuel, Steps);
}

uint64_t Evaluator::getStepsTaken() const { return P->RT.getStepsTaken(); }

const Value *Evaluator::evaluate(const Term *T, ArrayRef<ValueBinding> Env) {
  const CompiledTerm &Code = P->getCompiled(T);
  SmallVector<const Value *, 8> Call{Code.Closure};
  uint64_t InputSize = Code.NumNodes;
  for (const LocalVar *Var : Code.Vars) {
    const Value *Bound = getFailed();
    for (const ValueBinding &B : Env)
      if (B.Var == Var && B.Val)
        Bound = B.Val;
    Call.push_back(Bound);
    InputSize += Bound->getSize();
  }
  if (!Env.empty())
    return P->run(Call, getNodeLimit(InputSize + P->LargestConstant / 4));
  const Value *Result =
      P->run(Call, std::max(getNodeLimit(InputSize), ClosedTermNodes));
  if (Result->isProper())
    P->LargestConstant = std::max(
        P->LargestConstant, std::min(Result->getSize(), 4 * ClosedTermNodes));
  return Result;
}

const Value *Evaluator::apply(const Value *Function,
                              ArrayRef<const Value *> Args) {
  if (Args.empty())
    return Function;
  CallMemo::Key Key = P->getKey(Function, Args);
  if (const Value *Known = P->Memo.lookup(Key, P->Fuel))
    return Known;
  return P->applyAnew(Function, Args, Key);
}

ExampleResult Evaluator::check(const Example &E, const Problem &Holes,
                               ArrayRef<const Term *> Terms) {
  P->M.begin(P->Fuel);
  P->fill(Holes, Terms, P->TrialCode);
  ExampleResult Result = P->compare(E);
  P->M.end();
  P->TrialCode.Reset();
  return Result;
}

ExampleResult
Evaluator::check(const Example &E,
                 ArrayRef<std::pair<const GlobalDecl *, const Value *>> Stubs) {
  P->M.begin(P->Fuel);
  for (auto [Stub, Definition] : Stubs)
    P->M.fill(Stub, Cell::from(Definition));
  ExampleResult Result = P->compare(E);
  P->M.end();
  return Result;
}

const Value *Evaluator::evaluateFilled(const Term *T, const Problem &Holes,
                                       ArrayRef<const Term *> Terms) {
  P->M.begin(P->Fuel);
  // The result may hold functions, and with them this code.
  P->fill(Holes, Terms, P->Prog.getCodeMemory());
  unsigned NodeLimit = getNodeLimit(P->getCompiled(T).NumNodes);
  const Value *Result = P->M.normalise(
      P->instantiate(T), std::max(NodeLimit, ClosedTermNodes), {});
  P->M.end();
  return Result;
}

const Value *Evaluator::getData(const ConDecl *Con,
                                ArrayRef<const Value *> Operands) {
  assert(Operands.size() == Con->getArity() && "wrong number of operands");
  return P->RT.Values.get(Form::Data, Con, Operands);
}

const Value *Evaluator::getLiteral(const Literal &Constant) {
  return P->Prog.getLiteral(Constant);
}

const Value *Evaluator::getStuck(const GlobalDecl *Global,
                                 ArrayRef<const Value *> Args) {
  return P->RT.Values.get(Form::Stuck, Global, Args);
}

const Value *Evaluator::getFailed() { return P->Prog.getFailed(); }

const Value *Evaluator::createFunction(unsigned Arity,
                                       NativeFunction Callback) {
  if (Arity == 0)
    return Callback({});
  Operation B;
  B.TheSort = Operation::Native;
  B.Arity = Arity;
  B.Callback = std::move(Callback);
  return P->Prog.createOperation(std::move(B));
}
