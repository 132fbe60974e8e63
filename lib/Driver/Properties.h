//===- Properties.h - Properties and laws, for the driver -------*- C++ -*-===//
//
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//

#ifndef SWATHE_LIB_DRIVER_PROPERTIES_H
#define SWATHE_LIB_DRIVER_PROPERTIES_H

#include "Session.h"
#include "swathe/Testing/Tester.h"

namespace swathe {

/// The properties and the laws of one problem.
class PropertySuite {
public:
  /// Appends the instances of the properties of \p P to its examples. All must
  /// outlive it.
  PropertySuite(Session &S, const Revision &Current, Problem &P,
                const Deadline &Limit);

  /// Tests the properties in \p Filled, and notes them in \p Candidate. Returns
  /// why it is refused, or the empty string.
  std::string checkProperties(const Revision &Filled, Answer &Candidate);
  /// The same for the laws, which refuse nothing.
  void checkLaws(const Revision &Filled, Answer &Candidate);
  /// "this example", or "this property, at x = 1,".
  std::string introduce(const Example &E);
  /// A warning about each property that could not confirm an answer.
  std::vector<Message> Doubts;

private:
  void doubt(const Property &Claim, const Twine &Why);

  Session &S;
  const Revision &Current;
  const Problem &P;
  const Deadline &Limit;
  Evaluator Eval;
  /// Of each property.
  SmallVector<Coverage> Tried;
  /// For each law, whether it depends on a hole and nothing else breaks it.
  SmallVector<bool> IsOpenLaw;
};

/// A warning for each property of \p Current that fails without any hole.
/// Unless \p OnlyFailures, also for each that cannot be tested.
void testFinishedProperties(Session &S, const Revision &Current,
                            const Deadline &Limit, bool OnlyFailures,
                            DiagnosticList &Diags);

} // namespace swathe

#endif // SWATHE_LIB_DRIVER_PROPERTIES_H
