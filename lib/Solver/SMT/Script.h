//===- Script.h - Writing SMT-LIB 2 ---------------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef LIB_SOLVER_SMT_SCRIPT_H
#define LIB_SOLVER_SMT_SCRIPT_H

#include "Engine.h"
#include "swathe/Support/LLVM.h"
#include "llvm/ADT/SetVector.h"
#include <memory>
#include <set>

namespace swathe::smt {

/// Writes commands, one to a line, and declares symbols as they are needed.
class ScriptWriter {
public:
  explicit ScriptWriter(raw_ostream &OS) : OS(OS) {}

  /// Sets the logic, and declares `Ty`.
  void start();
  void push();
  void pop();
  void add(const Terms &Formulas);
  void getValues(const Terms &Types);

private:
  void printTerm(const Terms &All, Terms::Ref Root);

  raw_ostream &OS;
  /// The symbols in scope, oldest first, and how many each `push` found.
  llvm::SetVector<std::string, std::vector<std::string>, std::set<std::string>>
      Declared;
  SmallVector<size_t> Marks;
};

/// Also writes what \p Inner is asked to \p OS, with the status of each check.
std::unique_ptr<Engine> addScript(std::unique_ptr<Engine> Inner,
                                  raw_ostream &OS);

} // namespace swathe::smt

#endif // LIB_SOLVER_SMT_SCRIPT_H
