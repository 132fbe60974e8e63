//===- Properties.h - Properties and class laws, elaborated -----*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_SEMA_PROPERTIES_H
#define SWATHE_LIB_SEMA_PROPERTIES_H

#include "Checker.h"

namespace swathe::sema {

/// Elaborates the `prop>` line at \p Index. With an \p Instance, it is a law of
/// that instance's class. None if it cannot be read, which \p Why then says.
std::optional<Property> checkProperty(Session &Sess, Solver &S, Module &M,
                                      unsigned Index, Diagnostic &Why,
                                      const Symbol *Instance = nullptr);

/// The laws of the instances that \p M writes for the type of this name.
std::vector<Property> checkLaws(Session &Sess, Solver &S, Module &M, Name Id);

/// \name What those two share
/// @{
/// The head of \p Instance at types that meet its context, or null.
const Type *specialiseInstance(Checker &C, const Symbol &Instance);
/// Settles the types of `\Free -> Body`, and makes \p Out of it. Its inputs are
/// \p Free, and then the parameters of \p Body.
void finishProperty(Checker &C, ArrayRef<LocalVar *> Free, TypedTerm Body,
                    Property &Out);
/// A value of a bundled module, exported or not; null if it has none.
const Symbol *findBundled(Session &Sess, StringRef Home, const Twine &Id);
/// Whether \p T may run a method that the user wrote.
bool reachesUsersMethod(const Term *T);
/// @}

} // namespace swathe::sema

#endif // SWATHE_LIB_SEMA_PROPERTIES_H
