//===- Printer.h - The text form of the IR --------------------------------===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_IR_PRINTER_H
#define SWATHE_IR_PRINTER_H

#include "swathe/Support/LLVM.h"
#include <string>

namespace swathe {

class GlobalDecl;
class NameScope;
class Term;
class Type;
struct Problem;

/// Prints a type as Haskell. With \p Names, constructors are spelled as that
/// module would. A unification variable is `?N`.
void printType(raw_ostream &OS, const Type *T, const NameScope *Names = {});
std::string toString(const Type *T, const NameScope *Names = {});

/// Prints a term with its evidence, on one line.
void printTerm(raw_ostream &OS, const Term *T);
std::string toString(const Term *T);

/// Prints the type and the body.
void printGlobal(raw_ostream &OS, const GlobalDecl &Global);
void printProblem(raw_ostream &OS, const Problem &P);

} // namespace swathe

#endif // SWATHE_IR_PRINTER_H
