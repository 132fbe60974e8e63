//===- Machine.h - Call by need with explicit stacks ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_MACHINE_H
#define LIB_EVAL_MACHINE_H

#include "Program.h"
#include "Reader.h"

namespace swathe::eval {

/// An eval/apply machine. A failure is a cell like any other, which each frame
/// that would inspect it passes on, so nothing unwinds the stack.
class Machine {
public:
  Machine(Runtime &RT, Program &Prog);

  /// Begins a call that may take \p Fuel steps.
  void begin(uint64_t Fuel);
  /// Ends it, and with it all scratch cells and fillings.
  void end();
  /// Until the end of the call, the stub of a hole stands for \p Definition.
  void fill(const GlobalDecl *Stub, Cell *Definition) {
    Fillings.emplace_back(Stub, Definition);
  }

  /// Evaluates \p C to weak head normal form.
  Cell *force(Cell *C);
  /// Evaluates \p C fully. See Reader for the other parameters.
  Cell *normalise(Cell *C, unsigned NodeLimit, ArrayRef<const Value *> Call);

private:
  /// What to do with the next result. It owns the slots from Base to Top, and
  /// the next activation begins at Top.
  struct Frame {
    enum Sort : uint8_t {
      Stop,
      /// Chooses a branch of the Code in Subject.
      Select,
      /// Applies it to the slots.
      Apply,
      /// Stores it in the scratch thunk in Subject.
      Update,
      /// Stores it in the permanent thunk in Subject; Count is the number of
      /// provisional results that had been used before.
      Cache,
      /// It is argument Count of the Operation in Subject.
      Argument,
      /// Passes it to the reader.
      Read
    };
    const void *Subject;
    unsigned Base;
    unsigned Top;
    unsigned Count;
    Sort TheSort;
  };
  /// How to restore a Provisional cell.
  struct TrailEntry {
    Cell *Thunk;
    Form OldForm;
    Cell::Word OldHead;
  };

  // Each of these makes a transition. It returns the cell to evaluate next, or
  // null to execute the code at PC.
  Cell *execute();
  Cell *executeCall(const Code &Call);
  Cell *select(const Code &Case, Cell *Scrutinee);
  Cell *enter(Cell *Lazy);
  Cell *enterThunk(Cell *Thunk);
  Cell *enterApplication(Cell *Application);
  Cell *enterGlobal(Cell *Global);
  Cell *activate(const Function &Fn, Cell *Closure);
  Cell *call(Cell *Callee, unsigned NumArgs);
  Cell *callExactly(Cell *Callee, unsigned NumArgs);
  Cell *callOperation(const Operation &B);
  Cell *runOperation(const Operation &B, Cell **Args);
  Cell *resume(Cell *Result);
  Cell *cache(const Frame &F, Cell *Result);
  Cell *continueReading(Reader::Progress Progress);

  Cell *build(const Code &C);
  Cell *buildCompound(const Code &C);
  void buildOperands(Cell *Target, ArrayRef<Code> Operands);
  void buildRecursive(const Code &LetRec);
  /// The result of inspecting \p C, which is not what was needed.
  Cell *reject(Cell *C);
  Cell *extend(Form F, Cell::Word Head, ArrayRef<const Value *> Prefix,
               unsigned NumArgs);

  unsigned getTop() const { return Frames.back().Top; }
  /// Where the arguments of the next call go.
  Cell **getArguments() { return Slots.data() + getTop(); }
  void push(Frame::Sort S, const void *Subject, unsigned NumSlots = 0,
            unsigned Count = 0);
  void reserve(size_t NumSlots) {
    if (LLVM_UNLIKELY(NumSlots > Slots.size()))
      growSlots(NumSlots);
  }
  void growSlots(size_t NumSlots);

  Runtime &RT;
  Program &Prog;
  Reader Reading;

  const Code *PC = nullptr;
  /// The slots of the current activation, and the end of them.
  Cell **Env = nullptr;
  Cell **EnvEnd = nullptr;
  SmallVector<Cell *, 0> Slots;
  SmallVector<Frame, 0> Frames;

  SmallVector<TrailEntry, 0> Trail;
  SmallVector<std::pair<const GlobalDecl *, Cell *>, 2> Fillings;
  /// Counts uses of holes and of Provisional cells. A constant is kept only if
  /// this did not change while it was evaluated.
  unsigned ProvisionalUses = 0;
};

} // namespace swathe::eval

#endif // LIB_EVAL_MACHINE_H
