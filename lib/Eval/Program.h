//===- Program.h - The constants that code refers to ----------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_EVAL_PROGRAM_H
#define LIB_EVAL_PROGRAM_H

#include "Code.h"
#include "Runtime.h"
#include "llvm/ADT/DenseMap.h"
#include <deque>

namespace swathe::eval {

/// Gives each global, constructor and literal its permanent cell, on first use.
class Program {
public:
  explicit Program(Runtime &RT) : RT(RT) {}

  Cell *getGlobal(const GlobalDecl *Global);
  /// A function, unless \p Con has no fields.
  Cell *getConstructor(const ConDecl *Con);
  Cell *getLiteral(const Literal &Constant);
  /// The one thunk that applies the first of \p Operands to the others.
  Cell *getApplication(ArrayRef<const Value *> Operands);
  /// The function that gives the field of a newtype.
  Cell *getUnwrap();
  Cell *getFailed() const { return RT.Values.getFailed(); }
  /// The Value of a function that captures nothing.
  Cell *getClosure(const Function *Fn) {
    return RT.Values.get(Form::Closure, Fn);
  }
  Cell *createOperation(Operation B);

  /// The cell that defines \p Global, whose body is compiled now.
  Cell *load(const GlobalDecl &Global);
  /// A thunk for the closed term \p T.
  Cell *createConstant(const Term *T);

  /// Where code lives that is kept for good.
  llvm::BumpPtrAllocator &getCodeMemory() { return Memory; }

private:
  Cell *loadPrimitive(const GlobalDecl &Global);

  Runtime &RT;
  llvm::BumpPtrAllocator Memory;
  std::deque<Operation> Operations;
  llvm::DenseMap<const void *, Cell *> Declarations;
  llvm::DenseMap<ArrayRef<const Value *>, Cell *> Applications;
  Cell *Unwrap = nullptr;
};

} // namespace swathe::eval

#endif // LIB_EVAL_PROGRAM_H
