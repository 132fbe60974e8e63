//===- Compiler.cpp - From terms to code ----------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#include "Compiler.h"
#include "Program.h"
#include "swathe/IR/Decl.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/SaveAndRestore.h"
#include <optional>

using namespace swathe;
using namespace swathe::eval;

const Term *eval::stripMarkers(const Term *T) {
  while (true) {
    if (const auto *Annotated = dyn_cast<AnnotatedTerm>(T))
      T = Annotated->Body;
    else if (const auto *E = dyn_cast<EvidenceTerm>(T); E && E->Proof)
      T = E->Proof;
    else
      return T;
  }
}

const Term *eval::stripLambdas(const Term *T,
                               SmallVectorImpl<const LocalVar *> &Params) {
  while (const auto *Lambda = dyn_cast<LambdaTerm>(stripMarkers(T))) {
    llvm::append_range(Params, Lambda->Params);
    T = Lambda->Body;
  }
  return T;
}

unsigned eval::collectLocals(const Term *T,
                             SmallVectorImpl<const LocalVar *> &Vars) {
  llvm::SmallPtrSet<const LocalVar *, 16> Seen;
  SmallVector<const Term *, 32> Work{T};
  unsigned NumNodes = 0;
  for (; !Work.empty(); ++NumNodes) {
    T = Work.pop_back_val();
    if (const auto *Local = dyn_cast<LocalTerm>(T)) {
      if (Seen.insert(Local->Var).second)
        Vars.push_back(Local->Var);
      continue;
    }
    forEachChild(T, [&](const Term *Child) {
      if (Child)
        Work.push_back(Child);
    });
  }
  return NumNodes;
}

namespace {

/// The function being compiled, or one around it.
struct Activation {
  Activation *Outer;
  Function *Fn;
  /// For each capture: the index of its binding, its slot here, and the code
  /// that loads it in the outer function.
  SmallVector<unsigned, 8> Captured = {};
  SmallVector<unsigned, 8> CaptureSlots = {};
  SmallVector<Code, 4> CaptureLoads = {};
};

struct Binding {
  const LocalVar *Var;
  Activation *Owner;
  unsigned Slot;
  /// Whether some code loads the slot.
  bool IsLoaded = false;
  /// For a non-recursive `let`: where a use in tail position jumps to, and the
  /// number of scrutinees around the `let`.
  Code *JoinPoint = nullptr;
  unsigned ScrutineeDepth = 0;
};

/// A deeply nested term, to be compiled once the C++ stack has unwound.
struct Postponed {
  Function *Fn;
  SmallVector<const LocalVar *> Params;
  const Term *Body;
};

class Compiler {
public:
  Compiler(Program &Prog, llvm::BumpPtrAllocator &Memory)
      : Prog(Prog), Memory(Memory) {}
  const Function *run(ArrayRef<const LocalVar *> Params, const Term *Body);

private:
  /// Code to execute for the value of \p T.
  Code compileStrict(const Term *T);
  /// Code that builds a cell for \p T without evaluating it.
  Code compileLazy(const Term *T);
  std::optional<Code> compileAtom(const Term *T);
  std::optional<Code> compileConstruction(const Term *T);
  Code compileCall(const Term *T);
  Code compileLet(const LetTerm &Let);
  Code compileLetRec(const LetTerm &Let);
  Code compileCase(const CaseTerm &Case);
  Code compileNewtypeCase(const CaseTerm &Case);
  Branch compileBranch(const Alternative &Alt);
  /// Allocates a closure if \p T is a lambda, and otherwise a thunk.
  Code compileSuspension(const Term *T, const LocalVar *Self = nullptr);
  Code compileFunction(Function *Fn, ArrayRef<const LocalVar *> Params,
                       const Term *Body, const LocalVar *Self);
  Code postpone(const Term *T);

  Cell *getDictionary(const Term *T);
  Cell *foldHead(const Term *Head, ArrayRef<const Term *> &Args);
  Cell *getConstantCall(const Term *T);
  bool isAtom(const Term *T);

  unsigned bind(const LocalVar *Var);
  Binding *find(const LocalVar *Var);
  unsigned getSlot(Binding &B, Activation &User);
  Code load(const LocalVar *Var);

  static Code constant(Cell *C) { return {.Op = Code::Constant, .Head = C}; }
  Code make(Code::Opcode Op, ArrayRef<Code> Operands, unsigned Slot = 0);

  static constexpr unsigned MaxDepth = 200;

  Program &Prog;
  llvm::BumpPtrAllocator &Memory;
  Activation *Current = nullptr;
  SmallVector<Binding, 16> Scope;
  std::vector<Postponed> Backlog;
  unsigned Depth = 0;
  unsigned ScrutineeDepth = 0;
};

} // namespace

Code Compiler::make(Code::Opcode Op, ArrayRef<Code> Operands, unsigned Slot) {
  if (Op == Code::Call || Op == Code::Unwrap)
    Current->Fn->MaxArguments =
        std::max<unsigned>(Current->Fn->MaxArguments, Operands.size());
  return {.Op = Op, .Slot = Slot, .Operands = Operands.copy(Memory)};
}

unsigned Compiler::bind(const LocalVar *Var) {
  Scope.push_back({Var, Current, Current->Fn->NumSlots});
  return Current->Fn->NumSlots++;
}

Binding *Compiler::find(const LocalVar *Var) {
  for (Binding &B : llvm::reverse(Scope))
    if (B.Var == Var)
      return &B;
  return nullptr;
}

/// The slot of \p B in \p User, which captures it if need be.
unsigned Compiler::getSlot(Binding &B, Activation &User) {
  B.IsLoaded = true;
  if (B.Owner == &User)
    return B.Slot;
  unsigned Index = &B - Scope.data();
  if (auto *It = llvm::find(User.Captured, Index); It != User.Captured.end())
    return User.CaptureSlots[It - User.Captured.begin()];
  User.Captured.push_back(Index);
  User.CaptureLoads.push_back({.Slot = getSlot(B, *User.Outer)});
  return User.CaptureSlots.emplace_back(User.Fn->NumSlots++);
}

Code Compiler::load(const LocalVar *Var) {
  if (Binding *B = find(Var))
    return {.Slot = getSlot(*B, *Current)};
  return constant(Prog.getFailed());
}

/// The shared cell of a proof that is made of globals alone, or null.
Cell *Compiler::getDictionary(const Term *T) {
  SmallVector<const Term *> Args;
  const auto *Head = dyn_cast<GlobalTerm>(getHead(stripMarkers(T), &Args));
  if (!Head || Depth >= MaxDepth)
    return nullptr;
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  SmallVector<const Value *> Operands{Prog.getGlobal(Head->Global)};
  for (const Term *Arg : Args)
    if (!Operands.emplace_back(getDictionary(Arg)))
      return nullptr;
  return Args.empty() ? Cell::from(Operands[0]) : Prog.getApplication(Operands);
}

/// Takes the constant dictionaries from the front of \p Args, and a method's
/// literals after them, so that `(+) dNumInt` and `fromInteger dNumInt 1` are
/// worked out once. Null if the head is not a global.
Cell *Compiler::foldHead(const Term *Head, ArrayRef<const Term *> &Args) {
  const auto *Global = dyn_cast<GlobalTerm>(Head);
  if (!Global)
    return nullptr;
  SmallVector<const Value *> Operands{Prog.getGlobal(Global->Global)};
  for (; !Args.empty(); Args = Args.drop_front()) {
    const auto *Constant = dyn_cast<LiteralTerm>(Args[0]);
    Cell *Arg = nullptr;
    if (isa<EvidenceTerm>(Args[0]))
      Arg = getDictionary(Args[0]);
    else if (Constant && Global->Global->Class && Args.size() == 1)
      Arg = Prog.getLiteral(Constant->Constant);
    if (!Arg)
      break;
    Operands.push_back(Arg);
  }
  return Operands.size() == 1 ? Cell::from(Operands[0])
                              : Prog.getApplication(Operands);
}

/// The shared cell of an application that `foldHead` takes whole, or null.
Cell *Compiler::getConstantCall(const Term *T) {
  if (isa<EvidenceTerm>(T))
    if (Cell *Dictionary = getDictionary(T))
      return Dictionary;
  SmallVector<const Term *> AllArgs;
  const Term *Head = getHead(stripMarkers(T), &AllArgs);
  ArrayRef<const Term *> Args = AllArgs;
  Cell *Folded = foldHead(Head, Args);
  return Args.empty() ? Folded : nullptr;
}

bool Compiler::isAtom(const Term *T) {
  return isa<LocalTerm, GlobalTerm, ConTerm, LiteralTerm>(stripMarkers(T)) ||
         getConstantCall(T);
}

std::optional<Code> Compiler::compileAtom(const Term *T) {
  const Term *Bare = stripMarkers(T);
  if (const auto *Local = dyn_cast<LocalTerm>(Bare))
    return load(Local->Var);
  if (const auto *Con = dyn_cast<ConTerm>(Bare))
    return constant(Prog.getConstructor(Con->Con));
  if (const auto *Constant = dyn_cast<LiteralTerm>(Bare))
    return constant(Prog.getLiteral(Constant->Constant));
  if (isa<FailTerm, EvidenceTerm>(Bare))
    return constant(Prog.getFailed());
  if (Cell *Folded = getConstantCall(T))
    return constant(Folded);
  return std::nullopt;
}

/// Compiles a saturated application of a constructor without strict fields.
std::optional<Code> Compiler::compileConstruction(const Term *T) {
  SmallVector<const Term *> Args;
  const auto *Head = dyn_cast<ConTerm>(getHead(T, &Args));
  if (!Head || Head->Con->getArity() != Args.size() ||
      Head->Con->info().StrictFields)
    return std::nullopt;
  SmallVector<Code, 4> Fields;
  for (const Term *Arg : Args)
    Fields.push_back(compileLazy(Arg));
  Code Result = make(Code::Allocate, Fields);
  Result.Head = Head->Con;
  return Result;
}

Code Compiler::compileCall(const Term *T) {
  SmallVector<const Term *> AllArgs;
  const Term *Head = getHead(T, &AllArgs);
  ArrayRef<const Term *> Args = AllArgs;
  Cell *Folded = foldHead(Head, Args);
  SmallVector<Code, 4> Operands{Folded ? constant(Folded) : compileLazy(Head)};
  for (const Term *Arg : Args)
    Operands.push_back(compileLazy(Arg));
  return make(Code::Call, Operands);
}

Code Compiler::compileLazy(const Term *T) {
  if (std::optional<Code> Atom = compileAtom(T))
    return *Atom;
  if (Depth >= MaxDepth)
    return postpone(T);
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  T = stripMarkers(T);
  if (std::optional<Code> Data = compileConstruction(T))
    return *Data;
  const auto *App = dyn_cast<AppTerm>(T);
  if (App && isAtom(App->Function) &&
      llvm::all_of(App->Args, [&](const Term *Arg) { return isAtom(Arg); }))
    return compileCall(T);
  return compileSuspension(T);
}

Code Compiler::compileStrict(const Term *T) {
  if (const auto *Local = dyn_cast<LocalTerm>(stripMarkers(T)))
    if (Binding *B = find(Local->Var); B && B->JoinPoint &&
                                       B->Owner == Current &&
                                       B->ScrutineeDepth == ScrutineeDepth)
      return {.Op = Code::Jump, .Operands = {B->JoinPoint, 1}};
  if (std::optional<Code> Atom = compileAtom(T))
    return *Atom;
  if (Depth >= MaxDepth)
    return postpone(T);
  llvm::SaveAndRestore Nested(Depth, Depth + 1);
  T = stripMarkers(T);
  if (const auto *Let = dyn_cast<LetTerm>(T))
    return compileLet(*Let);
  if (const auto *Case = dyn_cast<CaseTerm>(T))
    return compileCase(*Case);
  if (isa<LambdaTerm>(T))
    return compileSuspension(T);
  if (std::optional<Code> Data = compileConstruction(T))
    return *Data;
  return compileCall(T);
}

static bool mentions(const Term *T, const LocalVar *Var) {
  SmallVector<const LocalVar *, 16> Vars;
  collectLocals(T, Vars);
  return llvm::is_contained(Vars, Var);
}

/// A binding that is used only in tail position, as the next equation is after
/// a failed match, needs no thunk: its uses jump to its code.
Code Compiler::compileLet(const LetTerm &Let) {
  if (Let.Bindings.size() != 1)
    return compileLetRec(Let);
  auto [Var, Definition] = Let.Bindings.front();
  if (mentions(Definition, Var))
    return compileLetRec(Let);

  unsigned Slot = bind(Var);
  Code *JoinPoint = Scope.back().JoinPoint = new (Memory) Code;
  Scope.back().ScrutineeDepth = ScrutineeDepth;
  Code Body = compileStrict(Let.Body);
  if (!Scope.pop_back_val().IsLoaded) {
    *JoinPoint = compileStrict(Definition);
    return Body;
  }
  JoinPoint->Slot = Slot;
  return make(Code::Let, {compileLazy(Definition), Body}, Slot);
}

Code Compiler::compileLetRec(const LetTerm &Let) {
  unsigned FirstSlot = Current->Fn->NumSlots;
  for (const LetBinding &B : Let.Bindings)
    bind(B.Var);
  SmallVector<Code, 4> Operands;
  for (const LetBinding &B : Let.Bindings)
    Operands.push_back(compileSuspension(B.Definition, B.Var));
  Operands.push_back(compileStrict(Let.Body));
  Scope.pop_back_n(Let.Bindings.size());
  return make(Code::LetRec, Operands, FirstSlot);
}

Branch Compiler::compileBranch(const Alternative &Alt) {
  ArrayRef<const LocalVar *> Vars =
      Alt.Vars.take_front(Alt.Con ? Alt.Con->getArity() : 0);
  for (const LocalVar *Var : Vars)
    bind(Var);
  Code Body = compileStrict(Alt.Body);
  SmallVector<FieldSlot> Fields;
  for (unsigned Field = Vars.size(); Field-- > 0;)
    if (Binding B = Scope.pop_back_val(); B.IsLoaded)
      Fields.push_back({Field, B.Slot});
  return {Alt.Con, ArrayRef(Fields).copy(Memory), Body};
}

/// Matching on a newtype's constructor evaluates nothing.
Code Compiler::compileNewtypeCase(const CaseTerm &Case) {
  const Alternative &Alt = Case.Alternatives.front();
  Code Field = make(Code::Unwrap,
                    {constant(Prog.getUnwrap()), compileLazy(Case.Scrutinee)});
  unsigned Slot = bind(Alt.Vars.front());
  Code Body = compileStrict(Alt.Body);
  Scope.pop_back();
  return make(Code::Let, {Field, Body}, Slot);
}

static bool isNewtypePattern(const Alternative &Alt) {
  return Alt.Con && Alt.Vars.size() == 1 && Alt.Con->Parent->info().IsNewtype;
}

Code Compiler::compileCase(const CaseTerm &Case) {
  if (!Case.Alternatives.empty() && isNewtypePattern(Case.Alternatives.front()))
    return compileNewtypeCase(Case);
  ++ScrutineeDepth;
  Code Result = make(Code::Case, compileStrict(Case.Scrutinee));
  --ScrutineeDepth;
  SmallVector<Branch, 2> Branches;
  for (const Alternative &Alt : Case.Alternatives)
    Branches.push_back(compileBranch(Alt));
  Result.Branches = ArrayRef(Branches).copy(Memory);
  return Result;
}

/// Fills in \p Fn, and returns the code that allocates its closure or thunk.
Code Compiler::compileFunction(Function *Fn, ArrayRef<const LocalVar *> Params,
                               const Term *Body, const LocalVar *Self) {
  Activation Inner{Current, Fn};
  llvm::SaveAndRestore Entered(Current, &Inner);
  size_t OuterScope = Scope.size();
  Fn->Arity = Params.size();
  for (const LocalVar *Param : Params)
    bind(Param);
  Fn->SelfSlot =
      bind(Params.empty() || llvm::is_contained(Params, Self) ? nullptr : Self);
  Fn->Body = compileStrict(Body);
  Fn->CaptureSlots = ArrayRef(Inner.CaptureSlots).copy(Memory);
  Scope.truncate(OuterScope);
  return {.Op = Code::Allocate,
          .NewForm = Params.empty() ? Form::Thunk : Form::Closure,
          .Head = Fn,
          .Operands = ArrayRef(Inner.CaptureLoads).copy(Memory)};
}

Code Compiler::compileSuspension(const Term *T, const LocalVar *Self) {
  SmallVector<const LocalVar *> Params;
  T = stripLambdas(T, Params);
  return compileFunction(new (Memory) Function, Params, T, Self);
}

/// Makes \p T a function of the variables that it uses, and calls that.
Code Compiler::postpone(const Term *T) {
  Postponed Later{new (Memory) Function, {}, T};
  if (llvm::any_of(Scope, [](const Binding &B) { return B.Var; }))
    collectLocals(T, Later.Params);
  llvm::erase_if(Later.Params, [&](const LocalVar *V) { return !find(V); });
  Code Callee{.Op = Code::Allocate,
              .NewForm = Later.Params.empty() ? Form::Thunk : Form::Closure,
              .Head = Later.Fn};
  SmallVector<Code> Operands{Callee};
  for (const LocalVar *Var : Later.Params)
    Operands.push_back(load(Var));
  Backlog.push_back(std::move(Later));
  return Operands.size() == 1 ? Callee : make(Code::Call, Operands);
}

const Function *Compiler::run(ArrayRef<const LocalVar *> Params,
                              const Term *Body) {
  auto *Fn = new (Memory) Function;
  compileFunction(Fn, Params, Body, nullptr);
  while (!Backlog.empty()) {
    Postponed Next = std::move(Backlog.back());
    Backlog.pop_back();
    compileFunction(Next.Fn, Next.Params, Next.Body, nullptr);
  }
  return Fn;
}

const Function *eval::compile(Program &Prog, llvm::BumpPtrAllocator &Memory,
                              ArrayRef<const LocalVar *> Params,
                              const Term *Body) {
  return Compiler(Prog, Memory).run(Params, Body);
}
